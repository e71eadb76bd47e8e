"""The voltage and current of every module, diode and wire at one point of the curve."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..language import tr, tr_plural
from ..model.base import Bools, Floats, Place
from .assembly import Circuit
from .cells import Cells
from .conversion import Conversion
from .feeds import Units
from .kernels.network import element_states
from .results import FrozenArrays, Output
from .solver_errors import solver_errors

_MOST_LEAK_A = 1e-7


@dataclass(frozen=True, eq=False)
class OperatingPoint(FrozenArrays):
    """Currents are positive towards the positive terminal, and rightwards in ties.

    Arrays named `module_…`, `bypass_…` and `connector_…` are by physical place. The others follow
    the circuit: `series` is one string, and `parallel` has one string for each module.

    With optimisers, the strings are those of their outputs. With micro-inverters there are none,
    and their values are 0.
    """

    u_v: Floats  # One for each tracker: the array, each input, or each module by its number.
    i_a: Floats
    p_w: float
    module_u_v: Floats  # rows × columns; 0 at an empty place.
    module_i_a: Floats  # At its terminals, so including its bypass diodes.
    bypass_u_v: Floats  # rows × columns × diodes; the group's voltage, negative when bypassed.
    bypass_i_a: Floats
    cells: tuple[Cells, ...]  # For each entry of the scenario's cell_shade that has a module.
    string_i_a: Floats  # In the wire at the top of each string, and in its blocking diode.
    positive_bus_i_a: Floats  # In each bus, on the terminal's side of a string: the
    negative_bus_i_a: Floats  # terminals are beside the first string.
    blocking_u_v: Floats  # The forward drop for each string; empty without blocking diodes.
    tie_i_a: Floats  # [row, gap] from 0; zero where there is no tie.
    junction_u_v: Floats  # [row, string]: the potential at the top of each module.
    connector_u_v: Floats  # The drop across a bad connector, or across a gap.
    cable_u_v: Floats  # The drop along each string's cable.


def operating_point_of(
    circuit: Circuit, outputs: Sequence[Output], u_v: float | Sequence[float] | Floats | None
) -> OperatingPoint:
    """Of the array as it is wired; by default at its global peak."""
    layout, graph = circuit.layout, circuit.layout.graph
    if u_v is None:
        terminal_v = np.array([output.u_mpp_v for output in outputs])
    else:
        terminal_v = np.minimum(asked_voltages(u_v, len(outputs)), [o.u_oc_v for o in outputs])
    element_v, element_a = states = np.zeros((2, len(layout.kind)))
    with solver_errors():
        for part, voltage_v in zip(circuit.inputs, terminal_v.tolist(), strict=True):
            states[:, part.topology.elements] = element_states(part.network, voltage_v).T
    cable_v = np.zeros(layout.strings)
    if not layout.is_flawless:
        cable_v[graph.string[layout.leads]] = (element_a * layout.resistance_ohm)[layout.leads]
        # The leak through a gap is only there for the solver. Modules that a gap cuts off can
        # still drive current through each other.
        element_a *= layout.is_live | (~layout.is_out & (np.abs(element_a) > _MOST_LEAK_A))
    string_a, return_a = (
        np.bincount(graph.string, element_a * is_end, layout.strings).astype(float)
        for is_end in (graph.is_on_top, graph.is_at_minus)
    )
    terminal_a = np.bincount(graph.input_of_string, string_a).astype(float)
    wired_a = graph.as_wired(np.where(graph.is_closed, string_a[graph.string], element_a))
    return _point(
        circuit,
        element_v,
        element_a,
        u_v=terminal_v,
        i_a=terminal_a,
        string_i_a=string_a,
        positive_bus_i_a=_bus_currents(string_a),
        negative_bus_i_a=_bus_currents(return_a),
        blocking_u_v=-element_v[layout.blocking_diodes] - cable_v[: len(layout.blocking_diodes)],
        tie_i_a=_tie_currents(graph.ties, wired_a),
        junction_u_v=_potentials(graph.as_wired(element_v)),
        cable_u_v=cable_v,
    )


def point_behind_units(units: Units, u_v: Floats, conversion: Conversion) -> OperatingPoint:
    circuit, layout = units.circuit, units.circuit.layout
    i_a, spare = units.currents_a(u_v), (0, len(layout.leads))
    string_a = np.zeros(layout.strings) if conversion.string_i_a is None else conversion.string_i_a
    output_v = np.zeros_like(u_v) if conversion.unit_u_v is None else conversion.unit_u_v
    return _point(
        circuit,
        np.pad(u_v, spare),
        np.pad(i_a, spare),
        u_v=u_v.copy(),
        i_a=i_a,
        string_i_a=string_a.copy(),
        positive_bus_i_a=_bus_currents(string_a),
        negative_bus_i_a=_bus_currents(string_a),
        blocking_u_v=np.zeros(0),
        tie_i_a=np.zeros(layout.graph.ties.shape),
        junction_u_v=_potentials(output_v.reshape(layout.strings, layout.rows).T),
        cable_u_v=string_a * layout.cable_ohm,
    )


def asked_voltages(u_v: float | Sequence[float] | Floats, trackers: int) -> Floats:
    """One for each tracker."""
    asked_v = np.atleast_1d(np.asarray(u_v, float))
    if asked_v.shape not in ((1,), (trackers,)):
        raise InputError(
            tr_plural(
                "u_v needs one voltage, since there is {count} tracker",
                "u_v needs one voltage, or one for each of {count} trackers",
                trackers,
            ).format(count=trackers)
        )
    if not (asked_v >= 0).all():
        raise InputError(tr("u_v must be a number of at least 0"))
    return np.full(trackers, asked_v)


def _point(
    circuit: Circuit, element_v: Floats, element_a: Floats, **wires: Floats
) -> OperatingPoint:
    """An element's voltage is that of its module less the drop across its connector."""
    layout, at_place = circuit.layout, circuit.layout.element_at
    own_v = np.where(layout.is_out, circuit.u_oc_v, element_v + element_a * layout.resistance_ohm)
    with solver_errors():
        bypass_v, bypass_a, cells = _inside_modules(circuit, own_v, element_a)
    return OperatingPoint(
        p_w=float(wires["u_v"] @ wires["i_a"]),
        module_u_v=own_v[at_place],
        module_i_a=element_a[at_place],
        bypass_u_v=bypass_v[at_place],
        bypass_i_a=bypass_a[at_place],
        cells=cells,
        connector_u_v=(own_v - element_v)[at_place],
        **wires,
    )


def _inside_modules(
    circuit: Circuit, element_v: Floats, element_a: Floats
) -> tuple[Floats, Floats, tuple[Cells, ...]]:
    """A module with fewer bypass diodes than another has zeros in their place."""
    most_diodes = max(each.module.bypass_diodes for each in circuit.modules)
    group_v, diode_a = np.zeros((2, len(element_v), most_diodes))
    cells_at: dict[Place, Cells] = {}
    for each in circuit.modules:
        own = each.elements, slice(each.module.bypass_diodes)
        group_v[own], diode_a[own], cells = each.inside(
            element_v[each.elements], element_a[each.elements], circuit.cancel
        )
        cells_at |= {(one.row - 1, one.column - 1): one for one in cells}
    return group_v, diode_a, tuple(cells_at[place] for place in circuit.conditions.cell_shade)


def _bus_currents(string_a: Floats) -> Floats:
    return np.cumsum(string_a[::-1])[::-1]


def _potentials(wired_v: Floats) -> Floats:
    return np.cumsum(wired_v[::-1], axis=0)[::-1]


def _tie_currents(ties: Bools, wired_a: Floats) -> Floats:
    """What each junction gains flows on to the right; it sums to zero where a tie is missing."""
    return np.where(ties, np.cumsum(wired_a[1:] - wired_a[:-1], axis=1)[:, :-1], 0.0)
