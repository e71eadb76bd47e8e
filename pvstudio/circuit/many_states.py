"""The powers of one array in many states, each with its own light on every cell."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..model.base import Floats, Ints
from ..model.electrical_layout import ElectricalLayout, ModulesOfKind
from ..model.inverter import Inverter
from .assembly import operating_range_of
from .cancel import Cancel
from .kernels.smooth import add_smoothly
from .kernels.table import P_MPP_W, U_MPP_V, U_OC_V, summarise
from .kernels.units import best_voltages, unit_currents
from .levelled import COARSE_TOLERANCES, Levelled
from .solver import swept_table
from .solver_errors import solver_errors
from .tables import Tables, behind_resistor, gap_table, lead_table
from .topology import Topology, topologies_of


class LitKind(NamedTuple):
    """Some modules of one kind."""

    kind: ModulesOfKind
    light_w_m2: Floats  # [state, module, cell]
    temperature_c: Floats  # [state, module]


def peaks_alone_w(lit: LitKind) -> Floats:
    """[state, module]: each one's own peak power."""
    with solver_errors():
        levelled = Levelled.of_cells(*lit)
        tables = levelled.tables(operating_range_of(levelled.devices, 1, 1))
        return summarise(tables.rows, tables.starts)[:, P_MPP_W].reshape(lit.temperature_c.shape)


class ManyCircuits:
    """As `Circuit`, for peaks only. Arrays are [state, element].

    Cells of one module whose light differs by under 1 % count as equally lit.
    """

    def __init__(self, layout: ElectricalLayout, kinds: Sequence[LitKind], cancel: Cancel) -> None:
        self._layout, self._cancel, states = layout, cancel, len(kinds[0].temperature_c)
        self._table_of = np.zeros((states, len(layout.kind)), np.int64)
        with solver_errors():
            levelled = [Levelled.of_cells(*lit) for lit in kinds]
            devices = np.concatenate([each.devices for each in levelled])
            self._limits = operating_range_of(devices, layout.rows, layout.strings)
            own = Tables.chained([each.tables(self._limits) for each in levelled])
        first, resistance_ohm = 0, np.zeros(len(own))
        for each in kinds:
            numbers = first + np.arange(each.temperature_c.size).reshape(states, -1)
            self._table_of[:, each.kind.elements], first = numbers, first + numbers.size
            resistance_ohm[numbers] = layout.resistance_ohm[each.kind.elements]
        alone = summarise(own.rows, own.starts)[self._table_of]
        alone[:, layout.leads] = alone[:, layout.is_absent] = 0
        self.p_alone_w, self._u_oc_v = alone[..., P_MPP_W], alone[..., U_OC_V]
        self._scale_a = np.max(self.p_alone_w / np.maximum(alone[..., U_MPP_V], 1e-9), axis=1)
        if resistance_ohm.any():
            rows = behind_resistor(own.rows, resistance_ohm.repeat(np.diff(own.starts)))
            own = Tables(rows, own.starts)
        self._tables = self._with_wires(own)
        with solver_errors():
            self._inputs = [self._input(each) for each in topologies_of(layout.graph)]

    def trackers_w(self, inverter: Inverter) -> tuple[Floats, Floats]:
        """[state, tracker]: the global peak, and the most power within the window."""
        if inverter.has_units:
            numbers = self._table_of[:, : self._layout.element_at.size]
            peak_w, best_w = _best_w(self._tables, numbers.ravel(), inverter)
            return peak_w.reshape(numbers.shape), best_w.reshape(numbers.shape)
        found = [_best_w(each, np.arange(len(each)), inverter) for each in self._inputs]
        peak_w, best_w = np.stack(found, axis=-1)
        return peak_w, best_w

    def _with_wires(self, tables: Tables) -> Tables:
        layout, more = self._layout, [gap_table(self._limits)]
        self._table_of[:, layout.is_out] = len(tables)
        numbers: dict[tuple[object, float], int] = {}
        for lead in layout.leads.tolist():
            key = diode, ohm = layout.kinds[layout.kind[lead]], float(layout.resistance_ohm[lead])
            if key not in numbers:
                numbers[key] = len(tables) + len(more)
                more.append(lead_table(diode, ohm, self._limits))
            self._table_of[:, lead] = numbers[key]
        return tables.extended(more)

    def _input(self, topology: Topology) -> Tables:
        """One table for each state."""
        tables, elements = self._tables, topology.elements
        if ladder := topology.series_parallel:
            members = np.ascontiguousarray(self._table_of[:, elements[ladder.elements]])
            return Tables(
                *add_smoothly(
                    tables.rows, tables.starts, members, *ladder[1:], COARSE_TOLERANCES[1]
                )
            )
        found, is_live = [], self._layout.is_live[elements]
        for state, u_oc_v in enumerate(self._u_oc_v):
            table = gap_table(self._limits)
            if self.p_alone_w[state, elements].any(where=is_live):
                row_v = self._layout.graph.as_wired(u_oc_v)[:, topology.strings].max(axis=1)
                numbers, scale_a = self._table_of[state, elements], float(self._scale_a[state])
                network = topology.network(tables, numbers, float(row_v.max()), scale_a)
                swept = swept_table(network, topology.rows, float(row_v.sum()), self._cancel)
                table = swept if len(swept) > 1 else table
            found.append(table)
        return Tables.joined(found)


def _best_w(tables: Tables, numbers: Ints, inverter: Inverter) -> tuple[Floats, Floats]:
    summary, (low_v, high_v) = summarise(tables.rows, tables.starts)[numbers], inverter.window_v
    peak_w, peak_v = summary[:, P_MPP_W], summary[:, U_MPP_V]
    best_w, is_outside = peak_w.copy(), (peak_v < low_v) | (peak_v > high_v)
    if is_outside.any():
        own = tables.rows, tables.starts, numbers[is_outside]
        u_v = np.nan_to_num(best_voltages(*own, low_v, high_v), posinf=0.0)
        best_w[is_outside] = np.minimum(u_v * unit_currents(*own, u_v), peak_w[is_outside])
    return peak_w, best_w
