"""The voltage and current of every module, diode and wire at one point of the curve."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..model.base import Bools, Floats
from ..model.scenario import Scenario
from .assembly import Circuit
from .cells import Cells
from .kernels.device import bypass_currents
from .kernels.exact import exact_points
from .kernels.network import element_states
from .parameters import group_devices
from .results import FrozenArrays, Output
from .solver import outputs_of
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


def operating_point(
    scenario: Scenario, u_v: float | Sequence[float] | None = None
) -> OperatingPoint:
    """The inside of the array at a terminal voltage, or at its global peak by default.

    For `ms`, give one voltage for all strings or one for each. A voltage above a
    string's or the array's Uoc leaves it at open circuit.
    """
    circuit = Circuit(scenario)
    return operating_point_of(circuit, outputs_of(circuit), u_v)


def operating_point_of(
    circuit: Circuit, outputs: Sequence[Output], u_v: float | Sequence[float] | None
) -> OperatingPoint:
    terminal_v = _terminal_voltages(outputs, u_v)
    size = len(circuit.places) // len(circuit.sections)
    with solver_errors():
        states = [
            element_states(section.network, voltage)
            for section, voltage in zip(circuit.sections, terminal_v.tolist(), strict=True)
        ]
    module_v, module_a = np.concatenate([state[:size] for state in states]).T
    wired_shape = (circuit.ties.shape[1] + 1, circuit.ties.shape[0] + 1)
    wired_v, wired_a = module_v.reshape(wired_shape).T, module_a.reshape(wired_shape).T
    terminal_a = wired_a[0].reshape(len(states), -1).sum(axis=1)
    with solver_errors():
        bypass_v, bypass_a, cells = _inside_modules(circuit, module_v, module_a)
    at_place = circuit.scenario.array.module_numbers() - 1
    return OperatingPoint(
        u_v=terminal_v,
        i_a=terminal_a,
        p_w=float(terminal_v @ terminal_a),
        module_u_v=module_v[at_place],
        module_i_a=module_a[at_place],
        bypass_u_v=bypass_v[at_place],
        bypass_i_a=bypass_a[at_place],
        cells=cells,
        string_i_a=wired_a[0].copy(),
        positive_bus_i_a=np.cumsum(wired_a[0, ::-1])[::-1],
        negative_bus_i_a=np.cumsum(wired_a[-1, ::-1])[::-1],
        blocking_u_v=-np.concatenate([state[size:, 0] for state in states]),
        tie_i_a=_tie_currents(circuit.ties, wired_a),
        junction_u_v=np.cumsum(wired_v[::-1], axis=0)[::-1],
    )


def _terminal_voltages(outputs: Sequence[Output], u_v: float | Sequence[float] | None) -> Floats:
    if u_v is None:
        return np.array([output.u_mpp_v for output in outputs])
    asked_v = np.atleast_1d(np.asarray(u_v, float))
    if asked_v.shape not in ((1,), (len(outputs),)):
        raise InputError(f"u_v needs one voltage, or one for each of {len(outputs)} trackers")
    if not (asked_v >= 0).all():
        raise InputError("u_v must be a number of at least 0")
    return np.asarray(np.minimum(asked_v, [output.u_oc_v for output in outputs]))


def _inside_modules(
    circuit: Circuit, module_v: Floats, module_a: Floats
) -> tuple[Floats, Floats, tuple[Cells, ...]]:
    """The bypass groups' voltages, their diodes' currents, and the cells that have shade."""
    count, cells = circuit.scenario.module.bypass_diodes, []
    group_v = np.repeat(module_v[:, None] / max(count, 1), count, axis=1)
    if circuit.scenario.module.bypass_columns:
        group_v = _uneven_group_voltages(circuit, module_v, module_a)
    for number, index in enumerate(circuit.shaded_indices):
        assert circuit.shaded is not None
        circuit.cancel.check()
        entry = circuit.scenario.cell_shade[number]
        own_v, cell_v, cell_a = circuit.shaded.inside(number, module_v[index])
        group_v[index] = own_v[:count]
        cells.append(Cells(entry.row, entry.column, cell_v, cell_a))
    # A device's bypass parameters are those of all its diodes in series.
    diode_a = bypass_currents(np.repeat(circuit.devices, count, axis=0), count * group_v.ravel())
    if circuit.scenario.module.bypass_columns:
        # The module's table is a sum, with an error that would show in the diodes' currents.
        group_v += (module_v - group_v.sum(axis=1))[:, None] / count
    return group_v, diode_a.reshape(group_v.shape), tuple(cells)


def _uneven_group_voltages(circuit: Circuit, module_v: Floats, module_a: Floats) -> Floats:
    """Forwards, each has its cells' share. In reverse, its diode has a say too."""
    module = circuit.scenario.module
    shares = np.divide(module.group_columns, module.cell_grid[1])
    group_v = np.outer(module_v, shares)
    groups = group_devices(module, circuit.devices)
    for index in np.flatnonzero(module_v < 0):
        current_a = np.array([module_a[index]])
        group_v[index] = [exact_points(group[index], current_a, True)[0, 0] for group in groups]
    return group_v


def _tie_currents(ties: Bools, wired_a: Floats) -> Floats:
    """What each junction gains flows on to the right; it sums to zero where a tie is missing."""
    return np.where(ties, np.cumsum(wired_a[1:] - wired_a[:-1], axis=1)[:, :-1], 0.0)
