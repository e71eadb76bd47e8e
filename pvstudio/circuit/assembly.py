"""An electrical layout under the conditions of an instant, made ready for the kernels."""

from dataclasses import dataclass

import numpy as np

from ..model.base import Floats, Ints
from ..model.conditions import Conditions
from ..model.electrical_layout import ElectricalLayout
from ..model.limits import REFERENCE_TEMPERATURE_C
from ..model.module import Diode
from .cancel import Cancel
from .kernels.network import Network
from .kernels.survey import extremes_of
from .kernels.table import P_MPP_W, U_OC_V, scales_of, summarise
from .lit_modules import LitModules
from .solver_errors import solver_errors
from .tables import OperatingRange, Tables, behind_resistor, diode_table, gap_table, resistor_table
from .topology import Topology, topologies_of

# Tables reach further than a solution can, and have some length even in the dark.
_CURRENT_MARGIN, _VOLTAGE_MARGIN = 1.1, 2.0
_LEAST_RANGE_A, _LEAST_RANGE_V = 1e-6, 1.0


@dataclass(frozen=True)
class InputCircuit:
    """The part of an array that is on one tracker."""

    topology: Topology
    network: Network
    open_voltage_estimate_v: float
    is_dark: bool


class Circuit:
    """Arrays have a value for each element of the layout.

    `own_table_of` is the module alone. `table_of` is what the circuit meets at its place: the
    module behind its connector, or a gap.
    """

    def __init__(
        self, layout: ElectricalLayout, conditions: Conditions, cancel: Cancel | None = None
    ) -> None:
        self.layout, self.conditions, self.cancel = layout, conditions, cancel or Cancel()
        unshaded, topologies = conditions.unshaded(), topologies_of(layout.graph)
        self.own_table_of: Ints = np.zeros(len(layout.kind), np.int64)
        self.table_of = self.own_table_of
        self._photocurrent_a = np.zeros(len(layout.kind))
        with solver_errors():
            self.modules = [
                LitModules(kind, conditions, unshaded) for kind in layout.modules_by_kind
            ]
            self.tables, unshaded_tables = self._tabulate(topologies)
            summary = summarise(self.tables.rows, self.tables.starts)
        alone = summary.take(self.own_table_of, axis=0)
        if len(layout.leads) or layout.absent:
            alone[layout.leads] = alone[layout.is_absent] = 0
        self.p_alone_w, self.u_oc_v = alone[:, P_MPP_W], alone[:, U_OC_V]
        self.p_modules_w = sum(float(self.p_alone_w[each.elements].sum()) for each in self.modules)
        self.p_unshaded_w = float(summary[:, P_MPP_W][unshaded_tables].sum())
        self.p_unshaded_w += sum(each.untabulated_w for each in self.modules)
        self.inputs = [self._input(each, alone) for each in topologies]

    def _tabulate(self, topologies: tuple[Topology, ...]) -> tuple[Tables, Ints]:
        """Also gives the numbers of the modules' `unshaded_tables`."""
        layout, tables, unshaded = self.layout, None, []
        devices = np.concatenate([each.distinct_devices for each in self.modules])
        is_sound = layout.is_flawless and not self.conditions.cell_shade
        is_side_by_side = is_sound and all(each.is_untied for each in topologies)
        limits = operating_range_of(
            devices, layout.rows, layout.strings, is_side_by_side=is_side_by_side
        )
        for each in self.modules:
            own, first = each.tabulate(limits, self.cancel), len(tables) if tables else 0
            tables = tables.extended([own[index] for index in range(len(own))]) if tables else own
            self.own_table_of[each.elements] = first + each.table_of
            self._photocurrent_a[each.elements] = each.photocurrents_a
            unshaded.append(first + each.unshaded_tables)
        assert tables is not None
        for index, kind in enumerate(layout.kinds):
            if isinstance(kind, Diode):
                self.own_table_of[layout.kind == index] = len(tables)
                tables = tables.extended([diode_table(kind, REFERENCE_TEMPERATURE_C, limits)])
        if not layout.is_flawless:
            tables = self._with_wires(tables, limits)
        return tables, np.concatenate(unshaded)

    def _with_wires(self, tables: Tables, limits: OperatingRange) -> Tables:
        layout, more = self.layout, [gap_table(limits)]
        self.table_of = self.own_table_of.copy()
        numbers: dict[tuple[int | None, float], int] = {}
        for element, resistance_ohm in layout.resistances_ohm.items():
            own = int(self.own_table_of[element]) if layout.kinds[layout.kind[element]] else None
            if (own, resistance_ohm) not in numbers:
                numbers[own, resistance_ohm] = len(tables) + len(more)
                more.append(
                    resistor_table(resistance_ohm, limits)
                    if own is None
                    else behind_resistor(tables[own], resistance_ohm)
                )
            self.table_of[element] = numbers[own, resistance_ohm]
        self.table_of[layout.is_out] = self.own_table_of[layout.is_absent] = len(tables)
        return tables.extended(more)

    def _input(self, topology: Topology, alone: Floats) -> InputCircuit:
        whole_v, scale_v, scale_a, is_dark = scales_of(
            alone, self._photocurrent_a, self.layout.is_live, topology.grid
        )
        network = topology.network(self.tables, self.table_of[topology.elements], scale_v, scale_a)
        return InputCircuit(topology, network, whole_v, is_dark)


def operating_range_of(
    devices: Floats, rows: int, strings: int, *, is_side_by_side: bool = False
) -> OperatingRange:
    """No element carries more than all strings make, or blocks more than a string makes.

    The bound is lower for sound strings of one length that meet only at the terminals. Each has a
    module that is not below 0 V, so it gives no more than a photocurrent. And each has one that is
    not above the highest Uoc, so it draws no more than a module can there.
    """
    made_a, u_oc_v, drawn_a = extremes_of(devices)
    most_a = min(strings * made_a, max(made_a, drawn_a)) if is_side_by_side else strings * made_a
    return OperatingRange(
        _CURRENT_MARGIN * most_a + _LEAST_RANGE_A, _VOLTAGE_MARGIN * rows * u_oc_v + _LEAST_RANGE_V
    )
