"""Seeded random scenarios, from the ordinary to the extreme."""

import numpy as np

from pvstudio import Array, Diode, Module, Scenario
from pvstudio.model.builtin_modules import BUILTIN_MODULES
from pvstudio.model.wiring import WIRINGS


def _log_uniform(rng, low, high):
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def _pick(rng, *choices):
    return choices[rng.integers(len(choices))]


def random_diode(rng):
    return Diode(
        saturation_current_a=_log_uniform(rng, 1e-12, 1e-4),
        ideality=rng.uniform(1, 2),
        series_resistance_ohm=_pick(rng, 0.0, 0.005, 0.02, 0.3),
    )


def random_module(rng):
    if rng.random() < 0.3:
        return _pick(rng, *BUILTIN_MODULES.values())
    model = _pick(rng, "villalva", "cec", "pvsyst")
    half_cut, columns, rows = rng.random() < 0.3, _pick(rng, 2, 6), int(rng.integers(1, 13))
    cells, photocurrent_a, ideality = (
        rows * columns,
        _log_uniform(rng, 0.1, 20),
        rng.uniform(0.9, 2),
    )
    cell_v = rng.uniform(0.5, 0.9)
    scale_ohm = cells * cell_v / photocurrent_a
    return Module(
        name="random",
        model=model,
        cells_in_series=cells,
        photocurrent_a=photocurrent_a,
        saturation_current_a=photocurrent_a * np.exp(-cell_v / (ideality * 0.0257)),
        ideality=ideality,
        series_resistance_ohm=_pick(rng, 0.0, 0.02, 0.08, 0.08, 0.5) * scale_ohm,
        shunt_resistance_ohm=_pick(rng, None, 3 * scale_ohm, 50 * scale_ohm, 5000 * scale_ohm),
        alpha_isc_a_per_k=5e-4 * photocurrent_a,
        adjust_pct=rng.uniform(-20, 20) * (model == "cec"),
        bypass_diodes=_pick(rng, 0, 1, columns // 2, columns // 2, columns),
        bypass_diode=random_diode(rng),
        length_m=1.6,
        width_m=1.0,
        cell_rows=rows * (1 + half_cut),
        cell_columns=columns,
        half_cut=bool(half_cut),
        breakdown=_pick(
            rng,
            None,
            None,
            {"factor": 0.002, "voltage_v": -15.0, "exponent": 3.28},
            {"factor": 0.1, "voltage_v": -5.5, "exponent": 3.28},
        ),
    )


def random_light(rng, shape):
    return _pick(
        rng,
        rng.uniform(0, 1200, shape),
        rng.choice([200.0, 500.0, 1000.0], shape),
        rng.choice([0.0, 3.0, 400.0, 1000.0, 1000.0, 2000.0], shape),
        np.where(rng.random(shape) < 0.15, 0.0, 1000.0),
        np.exp(rng.uniform(0, np.log(2000), shape)),
    )


def random_cell_shade(rng, module, shape):
    places = np.argwhere(rng.random(shape) < 0.3) + 1
    levels = [0.0] * 12 + [0.3, 0.8, 1.0]
    return [
        {"row": row, "column": column, "shade": rng.choice(levels, module.cell_grid)}
        for row, column in places[:4]
    ]


def random_scenario(seed, *, wiring=None, most=7, cells=False, blocking=True):
    rng = np.random.default_rng(seed)
    shape = rows, columns = tuple(rng.integers(1, most + 1, 2).tolist())
    wiring = wiring or _pick(rng, *WIRINGS)
    ties = np.argwhere(rng.random((rows - 1, columns - 1)) < 0.4) + 1
    module = random_module(rng)
    return Scenario(
        name=f"random {seed}",
        module=module,
        array=Array(
            rows=rows,
            columns=columns,
            wiring=wiring,
            ties=ties if wiring == "custom" else (),
            placement=_pick(rng, None, rng.permutation(rows * columns).reshape(shape) + 1),
            blocking_diode=random_diode(rng) if blocking and rng.random() < 0.3 else None,
        ),
        irradiance_w_m2=random_light(rng, shape),
        temperature_c=_pick(rng, 25.0, rng.uniform(-60, 150), rng.uniform(-10, 85, shape)),
        cell_shade=random_cell_shade(rng, module, shape) if cells else (),
    )


def with_real_cells(scenario, seed):
    """The same array, of a module with uneven groups and breakdown, and perhaps recombination."""
    rng, module = np.random.default_rng(seed), scenario.module
    columns = module.cell_grid[1]
    cuts = np.flatnonzero(rng.random(columns - 1) < 0.4) + 1
    changes = {
        "cell_rows": module.cell_grid[0],
        "cell_columns": columns,
        "shunt_resistance_ohm": module.shunt_resistance_ohm or 1e4,
        "bypass_diodes": len(cuts) + 1,
        "bypass_columns": np.diff([0, *cuts, columns]),
        "breakdown": {
            "factor": _pick(rng, 0.002, 0.1),
            "voltage_v": _pick(rng, -3.0, -20.0),
            "exponent": 3.28,
        },
    }
    if rng.random() < 0.4:
        loss = {"d2mutau_v": 0.02 * module.cells_in_series, "built_in_voltage_v": 0.9}
        changes |= {"model": "pvsyst", "recombination": loss}
    return scenario.replace(module=module.replace(**changes))


def random_kind(rng):
    """Also with uneven groups, and without a stated grid."""
    module, way = random_module(rng), rng.random()
    if way < 0.2 and module.cell_columns == 6:
        groups = _pick(rng, (1, 4, 1), (2, 4), (1, 2, 3))
        return module.replace(bypass_diodes=len(groups), bypass_columns=groups)
    return module.replace(cell_rows=None, cell_columns=None) if way < 0.4 else module


def _random_places(rng, shape):
    """None, a few, many, a whole column, or the first, the last or any whole row."""
    rows, columns = np.indices(shape)
    return _pick(
        rng,
        *[rows < 0] * 5,
        *[rng.random(shape) < 0.12] * 4,
        rng.random(shape) < 0.4,
        columns == rng.integers(shape[1]),
        rows == _pick(rng, 0, shape[0] - 1, rng.integers(shape[0])),
    )


def _random_ohm(rng):
    return _pick(rng, _log_uniform(rng, 1e-7, 1e6), *[_log_uniform(rng, 0.05, 20)] * 2)


def _random_overrides(rng, usual, shape):
    kinds = [random_kind(rng) for _ in range(2)]
    other, absent, unplugged, failed, loose = (_random_places(rng, shape) for _ in range(5))
    absent[tuple(rng.integers(shape))] &= not absent.all()
    unplugged &= rng.random() < 0.6  # Or too many arrays would give nothing.
    for place in map(tuple, np.argwhere(other | absent | unplugged | failed | loose).tolist()):
        module = _pick(rng, *kinds) if other[place] else None
        count = (module or usual).bypass_diodes
        mixed = rng.choice(["ok", "open", "short"], count).tolist()
        diodes = _pick(rng, mixed, mixed, ["short"] * count, ["open"] * count)
        yield {
            "row": place[0] + 1,
            "column": place[1] + 1,
            "module": module,
            "state": "absent" if absent[place] else "open" if unplugged[place] else None,
            "diodes": diodes if failed[place] else None,
            "resistance_ohm": _random_ohm(rng) if loose[place] else 0.0,
        }


def random_real_scenario(seed, *, wiring=None, most=5, cells=False):
    """With several kinds of module, empty places, faults, cables and several inputs."""
    rng = np.random.default_rng([seed, 1])
    wiring = wiring or _pick(rng, "sp", *WIRINGS)
    plain = random_scenario(seed, wiring=wiring, most=most)
    shape = rows, columns = plain.array.shape
    strings = {"series": 1, "parallel": rows * columns}.get(wiring, columns)
    cables = [_random_ohm(rng) * (rng.random() < 0.7) for _ in range(strings)]
    inputs = np.diff([0, *np.flatnonzero(rng.random(columns - 1) < 0.5) + 1, columns])
    has_inputs = wiring == "sp" and rng.random() < 0.5
    scenario = plain.replace(
        array=plain.array.replace(cable_ohm=_pick(rng, 0.0, _random_ohm(rng), cables)),
        overrides=list(_random_overrides(rng, plain.module, shape)),
        inverter={"kind": "string", "inputs": inputs} if has_inputs else None,
    )
    places = rng.permutation(np.argwhere(rng.random(shape) < 0.4))[: 4 * cells].tolist()
    modules = {(row, column): scenario.module_at((row, column)) for row, column in places}
    levels = [0.0] * 12 + [0.3, 0.8, 1.0]
    return scenario.replace(
        cell_shade=[
            {"row": row + 1, "column": column + 1, "shade": rng.choice(levels, module.cell_grid)}
            for (row, column), module in modules.items()
            if module.has_whole_grid
        ]
    )


def with_random_inverter(scenario, seed, kind=None):
    """One whose window and limits often matter. Inputs that the scenario has are kept."""
    rng = np.random.default_rng([seed, 2])
    kind = kind or _pick(rng, "string", "string", "micro", "optimisers")
    module, array = scenario.module, scenario.array
    count = array.rows * array.columns
    rows = {"series": count, "parallel": 1}.get(array.wiring, array.rows)
    module_v = 0.65 * module.cells_in_series
    scale_v = module_v * (1 if kind == "micro" else rows)
    scale_w = module_v * module.photocurrent_a * (1 if kind == "micro" else count)
    keys = {"max_ac_w": _pick(rng, None, scale_w * _log_uniform(rng, 0.02, 0.6))}
    curve = [[0.1, 0.9], [0.3, 0.96], [0.75, 0.97], [1, 0.95]]
    keys["efficiency"] = _pick(rng, 1.0, 0.96, curve if keys["max_ac_w"] else 0.9)
    if kind == "optimisers":
        keys |= {
            "string_v": scale_v * rng.uniform(0.3, 1.3),
            "max_output_v": _pick(rng, None, module_v * rng.uniform(0.9, 2)),
            "max_output_a": _pick(rng, None, module.photocurrent_a * rng.uniform(0.3, 2)),
            "optimiser_efficiency": _pick(rng, None, 0.986),
        }
    else:
        low_v = scale_v * rng.uniform(0.1, 0.9)
        keys["min_v"] = _pick(rng, None, low_v, low_v)
        keys["max_v"] = _pick(rng, None, low_v + scale_v * rng.uniform(0.02, 0.4))
        if kind == "string" and scenario.inverter:
            keys["inputs"] = scenario.inverter.inputs
    return scenario.replace(inverter={"kind": kind, **keys})
