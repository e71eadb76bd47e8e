"""The voltage and current of every module, diode and wire at one point of the curve."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..language import tr, tr_plural
from ..model.base import Bools, Floats, Place
from .assembly import Circuit
from .cells import Cells
from .kernels.network import element_states
from .results import FrozenArrays, Output
from .solver_errors import solver_errors


@dataclass(frozen=True, eq=False)
class OperatingPoint(FrozenArrays):
    """Currents are positive towards the positive terminal, and rightwards in ties.

    Arrays named `module_…` and `bypass_…` are by physical place. The others follow the
    circuit: `series` is one string, and `parallel` has one string for each module.
    """

    u_v: Floats  # One for each tracker: the array, or each string of `ms`.
    i_a: Floats
    p_w: float
    module_u_v: Floats  # rows × columns
    module_i_a: Floats  # At its terminals, so including its bypass diodes.
    bypass_u_v: Floats  # rows × columns × diodes; the group's voltage, negative when bypassed.
    bypass_i_a: Floats
    cells: tuple[Cells, ...]  # For each entry of the scenario's cell_shade.
    string_i_a: Floats  # In the wire at the top of each string, and in its blocking diode.
    positive_bus_i_a: Floats  # In each bus, on the terminal's side of a string: the
    negative_bus_i_a: Floats  # terminals are beside the first string.
    blocking_u_v: Floats  # The forward drop for each string; empty without blocking diodes.
    tie_i_a: Floats  # [row, gap] from 0; zero where there is no tie.
    junction_u_v: Floats  # [row, string]: the potential at the top of each module.


def operating_point_of(
    circuit: Circuit, outputs: Sequence[Output], u_v: float | Sequence[float] | None
) -> OperatingPoint:
    layout, graph = circuit.layout, circuit.layout.graph
    terminal_v = _terminal_voltages(outputs, u_v)
    element_v, element_a = states = np.empty((2, len(layout.kind)))
    with solver_errors():
        for part, voltage_v in zip(circuit.inputs, terminal_v.tolist(), strict=True):
            states[:, part.topology.elements] = element_states(part.network, voltage_v).T
        bypass_v, bypass_a, cells = _inside_modules(circuit, element_v, element_a)
    wired_v, wired_a = graph.as_wired(element_v), graph.as_wired(element_a)
    terminal_a = np.array([wired_a[0, part.topology.strings].sum() for part in circuit.inputs])
    return_a = graph.as_wired(element_a * graph.is_at_minus).sum(axis=0)
    return OperatingPoint(
        u_v=terminal_v,
        i_a=terminal_a,
        p_w=float(terminal_v @ terminal_a),
        module_u_v=element_v[layout.element_at],
        module_i_a=element_a[layout.element_at],
        bypass_u_v=bypass_v[layout.element_at],
        bypass_i_a=bypass_a[layout.element_at],
        cells=cells,
        string_i_a=wired_a[0].copy(),
        positive_bus_i_a=np.cumsum(wired_a[0, ::-1])[::-1],
        negative_bus_i_a=np.cumsum(return_a[::-1])[::-1],
        blocking_u_v=-element_v[layout.blocking_diodes],
        tie_i_a=_tie_currents(graph.ties, wired_a),
        junction_u_v=np.cumsum(wired_v[::-1], axis=0)[::-1],
    )


def _terminal_voltages(outputs: Sequence[Output], u_v: float | Sequence[float] | None) -> Floats:
    if u_v is None:
        return np.array([output.u_mpp_v for output in outputs])
    asked_v = np.atleast_1d(np.asarray(u_v, float))
    if asked_v.shape not in ((1,), (len(outputs),)):
        raise InputError(
            tr_plural(
                "u_v needs one voltage, since there is {count} tracker",
                "u_v needs one voltage, or one for each of {count} trackers",
                len(outputs),
            ).format(count=len(outputs))
        )
    if not (asked_v >= 0).all():
        raise InputError(tr("u_v must be a number of at least 0"))
    return np.asarray(np.minimum(asked_v, [output.u_oc_v for output in outputs]))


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


def _tie_currents(ties: Bools, wired_a: Floats) -> Floats:
    """What each junction gains flows on to the right; it sums to zero where a tie is missing."""
    return np.where(ties, np.cumsum(wired_a[1:] - wired_a[:-1], axis=1)[:, :-1], 0.0)
