"""The circuit as a SPICE netlist that sweeps its curve and prints its peak power.

Light and temperature are already in the element values, so the simulator stays at 25 °C.
"""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from ..circuit.cells import CellRuns
from ..circuit.kernels import device
from ..circuit.parameters import group_devices, module_devices
from ..light.sources import conditions_at
from ..model.base import Floats, Place
from ..model.circuit_graph import ABOVE_FIRST_ROW
from ..model.conditions import Conditions
from ..model.electrical_layout import LEAST_OHM, ElectricalLayout
from ..model.limits import REFERENCE_THERMAL_V
from ..model.module import Diode
from ..model.override import DiodeState
from ..model.scenario import Scenario

_POINTS_PER_ROW = 150
_SOUND: tuple[DiodeState, ...] = ("ok",)
_GAP_OHM = 1e9  # SPICE needs a path to every node, and fails more often with a weaker one.


def netlist(scenario: Scenario, points: int | None = None) -> str:
    array = scenario.array
    names = ", ".join(module.name for module in ElectricalLayout.of(scenario).modules)
    titles = [
        f"PV Studio scenario: {scenario.name}",
        f"{array.rows} x {array.columns} {array.wiring}, {names}",
    ]
    if scenario.inverter:
        titles.append(
            "The inverter is not part of this circuit: p_mpp_w is the peak of the array as it is "
            "wired, with no voltage window, optimisers or micro-inverters."
        )
    return netlist_of(ElectricalLayout.of(scenario), conditions_at(scenario), titles, points)


def netlist_of(
    layout: ElectricalLayout,
    conditions: Conditions,
    titles: Sequence[str],
    points: int | None = None,
) -> str:
    """SPICE takes the first line for a title, so there must be one."""
    return "\n".join([*map(_comment, titles), *_Writer(layout, conditions).lines(points)]) + "\n"


def _comment(text: str) -> str:
    """On one line, and starting with a word of ours: ngspice runs comments that start *#."""
    return "* " + " ".join("".join(c if c.isprintable() else " " for c in text[:200]).split())


def _taps(name: str, upper: str, lower: str, groups: int) -> list[tuple[str, str]]:
    """The nodes at the two ends of each of a module's bypass groups."""
    inner = (f"{name}g{group}" for group in range(1, groups))
    return list(itertools.pairwise([upper, *inner, lower]))


def _node_names(layout: ElectricalLayout) -> dict[int, str]:
    """A node is named after the row above it, and the first of the strings that it joins."""
    graph, names = layout.graph, {}
    for number, each in enumerate(graph.inputs, 1):
        names[each.plus_node] = f"plus{number}" if _has_several_meters(layout) else "plus"
        names[each.minus_node] = "0"
    for element in np.argsort(graph.string, kind="stable").tolist():
        row, string = graph.row[element], graph.string[element] + 1
        name = f"top{string}" if row == ABOVE_FIRST_ROW else f"n{row + 1}_{string}"
        names.setdefault(int(graph.lower_node[element]), name)
    return names


def _has_several_meters(layout: ElectricalLayout) -> bool:
    return layout.is_multi_string or layout.inputs > 1


class _Writer:
    def __init__(self, layout: ElectricalLayout, conditions: Conditions) -> None:
        self._layout, self._conditions, self._nodes = layout, conditions, _node_names(layout)
        self._devices = np.zeros((len(layout.kind), device.PARAMETER_COUNT))
        for module, elements, places, _ in layout.modules_by_kind:
            light_w_m2, temperature_c = conditions.irradiance_w_m2, conditions.temperature_c
            self._devices[elements] = module_devices(
                module, light_w_m2.ravel()[places], temperature_c.ravel()[places]
            )
        self._models: dict[str, str] = {}

    def lines(self, points: int | None) -> Iterator[str]:
        layout = self._layout
        yield "* Run: ngspice -b THIS_FILE"
        yield ".options temp=25 tnom=25 reltol=1e-5 itl1=1000 itl2=1000"
        for number, place in enumerate(np.argsort(layout.element_at, axis=None).tolist(), 1):
            yield from self._module(number, divmod(place, layout.element_at.shape[1]))
        for element in layout.leads.tolist():
            yield from self._lead(element)
        yield from (f".model {name} D({values})" for values, name in self._models.items())
        yield from self._analysis(points or max(1000, min(_POINTS_PER_ROW * layout.rows, 20_000)))

    def _ends(self, element: int) -> tuple[str, str]:
        graph = self._layout.graph
        return self._nodes[graph.upper_node[element]], self._nodes[graph.lower_node[element]]

    def _lead(self, element: int) -> Iterator[str]:
        layout, (upper, lower) = self._layout, self._ends(element)
        diode, string = layout.kinds[layout.kind[element]], layout.graph.string[element] + 1
        if cable_ohm := layout.resistance_ohm[element]:
            end = f"cable{string}" if diode else lower
            yield f"Rcable{string} {upper} {end} {cable_ohm:.10g}"
            upper = end
        if isinstance(diode, Diode):
            thermal_v = diode.ideality * REFERENCE_THERMAL_V
            model = self._model(diode.saturation_current_a, thermal_v, diode.series_resistance_ohm)
            yield f"Dblock{string} {lower} {upper} {model}"

    def _module(self, number: int, place: Place) -> Iterator[str]:
        module, element = self._layout.module_at(place), self._layout.element_at[place]
        name, (upper, lower), values = f"m{number}", self._ends(element), self._devices[element]
        light_w_m2 = self._conditions.irradiance_w_m2[place]
        temperature_c = self._conditions.temperature_c[place]
        layout, states = self._layout, self._layout.failed_diodes_at(place)
        title = f"* Module {number} at row {place[0] + 1}, column {place[1] + 1}"
        if layout.is_out[element]:
            yield f"{title}: {'absent' if layout.is_absent[element] else 'unplugged'}"
            if upper != lower:
                yield f"Rgap{name} {upper} {lower} {_GAP_OHM:g}"
            return
        yield f"{title}: {light_w_m2:g} W/m2, {temperature_c:g} C"
        if connector_ohm := layout.resistance_ohm[element]:
            yield f"Rplug{name} {upper} {name}p {connector_ohm:.10g}"
            upper = f"{name}p"
        states = states or _SOUND * len(module.group_columns)
        if (shade := self._conditions.cell_shade.get(place)) is not None:
            runs = CellRuns(module, np.array([light_w_m2]), np.array([temperature_c]), shade[None])
            yield from self._shaded_module(name, upper, lower, values, runs, states)
        elif module.bypass_columns or layout.failed_diodes_at(place):
            groups = group_devices(module, values[None])
            taps = _taps(name, upper, lower, len(groups))
            for group, (own,) in enumerate(groups):
                yield from self._cells(f"{name}_{group}", *taps[group], own)
                yield from self._bypass(f"{name}_{group}", *taps[group], own, 1, states[group])
        else:  # Evenly lit groups of one size, and their diodes, act as one.
            yield from self._cells(name, upper, lower, values)
            yield from self._bypass(name, upper, lower, values, 1, "ok")

    def _shaded_module(
        self,
        name: str,
        upper: str,
        lower: str,
        values: Floats,
        runs: CellRuns,
        states: Sequence[DiodeState],
    ) -> Iterator[str]:
        taps = _taps(name, upper, lower, runs.groups)
        for group, chains in enumerate(runs.of_module(0)):
            ends = taps[group]
            yield from self._bypass(f"{name}_{group}", *ends, values, runs.groups, states[group])
            for chain in chains:
                nodes = [ends[0], *(f"{name}c{run}" for run in chain[1:]), ends[1]]
                for run, above, below in zip(chain, nodes, nodes[1:], strict=False):
                    yield from self._cells(f"{name}_{run}", above, below, runs.devices[run])

    def _cells(self, name: str, upper: str, lower: str, values: Floats) -> Iterator[str]:
        inner = f"{name}j" if values[device.SERIES_OHM] else upper
        shunt_s = values[device.SHUNT_SIEMENS]
        yield f"I{name} {lower} {inner} {values[device.PHOTOCURRENT_A]:.10g}"
        model = self._model(*values[[device.SATURATION_A, device.THERMAL_V]])
        yield f"D{name} {inner} {lower} {model}"
        if values[device.SERIES_OHM]:
            yield f"Rs{name} {inner} {upper} {values[device.SERIES_OHM]:.10g}"
        if shunt_s > 1e-18:
            yield f"Rp{name} {inner} {lower} {1 / shunt_s:.10g}"
        volts = f"V({inner},{lower})"
        if breakdown_s := values[device.BREAKDOWN_SIEMENS]:
            gap = f"max(1+{volts}/{-values[device.BREAKDOWN_V]:.10g},1e-6)"
            power = f"pow({gap},{-values[device.BREAKDOWN_EXPONENT]:.10g})"
            yield f"B{name} {inner} {lower} I={breakdown_s:.10g}*{volts}*{power}"
        if recombining_w := values[device.PHOTOCURRENT_A] * values[device.D2MUTAU_V]:
            built_in_v = values[device.BUILT_IN_V]
            # A straight line takes over just short of the pole, which ngspice cannot cross.
            field, least = f"({built_in_v:.10g}-{volts})", f"{1e-3 * built_in_v:.10g}"
            held = f"max({field},{least})"
            yield f"Br{name} {inner} {lower} I={recombining_w:.10g}*(2-{field}/{held})/{held}"

    def _bypass(
        self, name: str, upper: str, lower: str, values: Floats, parts: int, state: DiodeState
    ) -> Iterator[str]:
        if state == "short":
            yield f"Rshort{name} {lower} {upper} {LEAST_OHM:g}"
        elif state == "ok" and (saturation_a := values[device.BYPASS_SATURATION_A]):
            thermal_v, series_ohm = (
                values[[device.BYPASS_THERMAL_V, device.BYPASS_SERIES_OHM]] / parts
            )
            yield f"Db{name} {lower} {upper} {self._model(saturation_a, thermal_v, series_ohm)}"

    def _model(self, saturation_a: float, thermal_v: float, series_ohm: float = 0.0) -> str:
        values = (
            f"IS={saturation_a:.10g} N={thermal_v / REFERENCE_THERMAL_V:.10g} RS={series_ohm:.10g}"
        )
        return self._models.setdefault(values, f"diode{len(self._models) + 1}")

    def _analysis(self, points: int) -> Iterator[str]:
        layout = self._layout
        modules = layout.element_at[~layout.is_absent[layout.element_at]]
        photo_a, saturation_a, thermal_v = self._devices[modules][
            :, [device.PHOTOCURRENT_A, device.SATURATION_A, device.THERMAL_V]
        ].T
        open_v = np.zeros(len(layout.kind))
        open_v[modules] = thermal_v * np.log1p(photo_a / saturation_a)
        highest_v = max(float(layout.graph.as_wired(open_v).max(axis=1).sum()), 1e-3)
        yield "Vload plus 0 0"
        meters = ["Vload"]
        if _has_several_meters(layout):  # Every input is swept, and has a peak of its own.
            meters = [f"Vstring{number + 1}" for number in range(layout.inputs)]
            yield from (f"{meter} plus{number} plus 0" for number, meter in enumerate(meters, 1))
        yield f".dc Vload 0 {highest_v:.10g} {highest_v / (points - 1):.10g}"
        yield ".save V(plus) " + "\n+ ".join(f"I({meter})" for meter in meters)
        yield from (".control", "run", "let p_mpp_w = 0")
        yield from (f"let p_mpp_w = p_mpp_w + vecmax(V(plus) * I({meter}))" for meter in meters)
        yield from ("print p_mpp_w", "quit", ".endc", ".end")
