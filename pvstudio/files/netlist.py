"""The circuit as a SPICE netlist that sweeps its curve and prints its peak power.

Light and temperature are already in the element values, so the simulator stays at 25 °C.
"""

import itertools
from collections.abc import Iterator

import numpy as np

from ..circuit.cells import CellRuns
from ..circuit.kernels import device
from ..circuit.parameters import group_devices, module_devices
from ..circuit.topology import electrical_ties
from ..model.base import Floats
from ..model.limits import REFERENCE_THERMAL_V
from ..model.scenario import Scenario

_POINTS_PER_ROW = 150


def netlist(scenario: Scenario, points: int | None = None) -> str:
    return "\n".join(_Writer(scenario).lines(points)) + "\n"


def _comment(text: str) -> str:
    """On one line, and starting with a word of ours: ngspice runs comments that start *#."""
    return "* " + " ".join("".join(c if c.isprintable() else " " for c in text[:200]).split())


def _taps(name: str, upper: str, lower: str, groups: int) -> list[tuple[str, str]]:
    """The nodes at the two ends of each of a module's bypass groups."""
    inner = (f"{name}g{group}" for group in range(1, groups))
    return list(itertools.pairwise([upper, *inner, lower]))


class _Writer:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario, self._array = scenario, scenario.array
        self._ties = electrical_ties(scenario.array)
        self._rows, self._strings = self._ties.shape[0] + 1, self._ties.shape[1] + 1
        self._places = scenario.array.places_by_number()
        self._light_w_m2 = scenario.irradiance_grid().ravel()[self._places]
        self._temperature_c = scenario.temperature_grid().ravel()[self._places]
        self._devices = module_devices(scenario.module, self._light_w_m2, self._temperature_c)
        self._shades = {(s.row, s.column): np.array(s.shade) for s in scenario.cell_shade}
        self._models: dict[str, str] = {}

    def lines(self, points: int | None) -> Iterator[str]:
        array = self._array
        yield _comment(f"PV Studio scenario: {self._scenario.name}")
        yield _comment(
            f"{array.rows} x {array.columns} {array.wiring}, {self._scenario.module.name}"
        )
        yield "* Run: ngspice -b THIS_FILE"
        yield ".options temp=25 tnom=25 reltol=1e-5 itl1=1000 itl2=1000"
        for index in range(len(self._places)):
            yield from self._module(index)
        if diode := array.blocking_diode:
            thermal_v = diode.ideality * REFERENCE_THERMAL_V
            model = self._model(diode.saturation_current_a, thermal_v, diode.series_resistance_ohm)
            for string in range(self._strings):
                yield f"Dblock{string + 1} {self._node(0, string)} {self._plus(string)} {model}"
        yield from (f".model {name} D({values})" for values, name in self._models.items())
        yield from self._analysis(points or max(1000, min(_POINTS_PER_ROW * self._rows, 20_000)))

    def _plus(self, string: int) -> str:
        return f"plus{string + 1}" if self._array.wiring == "ms" else "plus"

    def _node(self, level: int, string: int) -> str:
        """The junction above row `level`, from 0."""
        if level == self._rows:
            return "0"
        if level == 0:
            return f"top{string + 1}" if self._array.blocking_diode else self._plus(string)
        while string > 0 and self._ties[level - 1, string - 1]:
            string -= 1
        return f"n{level}_{string + 1}"

    def _module(self, index: int) -> Iterator[str]:
        string, level = divmod(index, self._rows)
        row, column = (int(part) + 1 for part in divmod(self._places[index], self._array.columns))
        upper, lower, name = (
            self._node(level, string),
            self._node(level + 1, string),
            f"m{index + 1}",
        )
        yield (
            f"* Module {index + 1} at row {row}, column {column}: "
            f"{self._light_w_m2[index]:g} W/m2, {self._temperature_c[index]:g} C"
        )
        if (row, column) in self._shades:
            yield from self._shaded_module(name, upper, lower, index, self._shades[row, column])
        elif self._scenario.module.bypass_columns:
            groups = group_devices(self._scenario.module, self._devices[index : index + 1])
            taps = _taps(name, upper, lower, len(groups))
            for number, (values,) in enumerate(groups):
                yield from self._cells(f"{name}_{number}", *taps[number], values)
                yield from self._bypass(f"{name}_{number}", *taps[number], values, 1)
        else:  # Evenly lit groups of one size, and their diodes, act as one.
            yield from self._cells(name, upper, lower, self._devices[index])
            yield from self._bypass(name, upper, lower, self._devices[index], 1)

    def _shaded_module(
        self, name: str, upper: str, lower: str, index: int, shade: Floats
    ) -> Iterator[str]:
        conditions = self._light_w_m2[index : index + 1], self._temperature_c[index : index + 1]
        runs = CellRuns(self._scenario.module, *conditions, shade[None])
        taps = _taps(name, upper, lower, runs.groups)
        for group, chains in enumerate(runs.of_module(0)):
            ends = taps[group]
            yield from self._bypass(f"{name}_{group}", *ends, self._devices[index], runs.groups)
            for chain in chains:
                nodes = [ends[0], *(f"{name}c{run}" for run in chain[1:]), ends[1]]
                for run, above, below in zip(chain, nodes, nodes[1:], strict=False):
                    yield from self._cells(f"{name}_{run}", above, below, runs.devices[run])

    def _cells(self, name: str, upper: str, lower: str, values: Floats) -> Iterator[str]:
        inner = f"{name}j" if values[device.SERIES] else upper
        shunt_s = values[device.SHUNT_CONDUCTANCE]
        yield f"I{name} {lower} {inner} {values[device.PHOTO]:.10g}"
        yield f"D{name} {inner} {lower} {self._model(*values[[device.SATURATION, device.THERMAL]])}"
        if values[device.SERIES]:
            yield f"Rs{name} {inner} {upper} {values[device.SERIES]:.10g}"
        if shunt_s > 1e-18:
            yield f"Rp{name} {inner} {lower} {1 / shunt_s:.10g}"
        volts = f"V({inner},{lower})"
        if breakdown_s := values[device.BREAKDOWN_CONDUCTANCE]:
            gap = f"max(1+{volts}/{-values[device.BREAKDOWN_VOLTAGE]:.10g},1e-6)"
            power = f"pow({gap},{-values[device.BREAKDOWN_EXPONENT]:.10g})"
            yield f"B{name} {inner} {lower} I={breakdown_s:.10g}*{volts}*{power}"
        if recombining_w := values[device.PHOTO] * values[device.D2MUTAU]:
            built_in_v = values[device.BUILT_IN_VOLTAGE]
            # A straight line takes over just short of the pole, which ngspice cannot cross.
            field, least = f"({built_in_v:.10g}-{volts})", f"{1e-3 * built_in_v:.10g}"
            held = f"max({field},{least})"
            yield f"Br{name} {inner} {lower} I={recombining_w:.10g}*(2-{field}/{held})/{held}"

    def _bypass(
        self, name: str, upper: str, lower: str, values: Floats, parts: int
    ) -> Iterator[str]:
        if saturation_a := values[device.BYPASS_SATURATION]:
            thermal_v, series_ohm = values[[device.BYPASS_THERMAL, device.BYPASS_SERIES]] / parts
            yield f"Db{name} {lower} {upper} {self._model(saturation_a, thermal_v, series_ohm)}"

    def _model(self, saturation_a: float, thermal_v: float, series_ohm: float = 0.0) -> str:
        values = (
            f"IS={saturation_a:.10g} N={thermal_v / REFERENCE_THERMAL_V:.10g} RS={series_ohm:.10g}"
        )
        return self._models.setdefault(values, f"diode{len(self._models) + 1}")

    def _analysis(self, points: int) -> Iterator[str]:
        suns = self._devices[:, device.PHOTO] / self._devices[:, device.SATURATION]
        open_v = (self._devices[:, device.THERMAL] * np.log1p(suns)).reshape(-1, self._rows)
        highest_v = max(float(open_v.max(axis=0).sum()), 1e-3)
        yield "Vload plus 0 0"
        meters = ["Vload"]
        if self._array.wiring == "ms":  # Every string is swept, and has a peak of its own.
            meters = [f"Vstring{string + 1}" for string in range(self._strings)]
            yield from (f"{meter} {self._plus(n)} plus 0" for n, meter in enumerate(meters))
        yield f".dc Vload 0 {highest_v:.10g} {highest_v / (points - 1):.10g}"
        yield ".save V(plus) " + "\n+ ".join(f"I({meter})" for meter in meters)
        yield from (".control", "run", "let p_mpp_w = 0")
        yield from (f"let p_mpp_w = p_mpp_w + vecmax(V(plus) * I({meter}))" for meter in meters)
        yield from ("print p_mpp_w", "quit", ".endc", ".end")
