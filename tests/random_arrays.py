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
