"""An electrical layout under the conditions of an instant, made ready for the kernels."""

from dataclasses import dataclass

import numpy as np

from ..model.base import Floats, Ints
from ..model.conditions import Conditions
from ..model.electrical_layout import ElectricalLayout
from ..model.limits import REFERENCE_TEMPERATURE_C
from ..model.module import Diode
from .cancel import Cancel
from .kernels import device
from .kernels.network import Network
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
        unshaded = conditions.unshaded()
        self.own_table_of: Ints = np.zeros(len(layout.kind), np.int64)
        self.table_of = self.own_table_of
        self._photocurrent_a = np.zeros(len(layout.kind))
        with solver_errors():
            self.modules = [
                LitModules(kind, conditions, unshaded) for kind in layout.modules_by_kind
            ]
            self.tables, unshaded_tables = self._tabulate()
            summary = summarise(self.tables.rows, self.tables.starts)
        alone = summary.take(self.own_table_of, axis=0)
        if len(layout.leads) or layout.absent:
            alone[layout.leads] = alone[layout.is_absent] = 0
        self.p_alone_w, self.u_oc_v = alone[:, P_MPP_W], alone[:, U_OC_V]
        self.p_modules_w = sum(float(self.p_alone_w[each.elements].sum()) for each in self.modules)
        self.p_unshaded_w = float(summary[:, P_MPP_W][unshaded_tables].sum())
        self.inputs = [self._input(each, alone) for each in topologies_of(layout.graph)]

    def _tabulate(self) -> tuple[Tables, Ints]:
        """Also gives the table that each module would have without shade."""
        layout, tables, unshaded = self.layout, None, []
        devices = np.concatenate([each.distinct_devices for each in self.modules])
        limits = operating_range_of(devices, layout.rows, layout.strings)
        if layout.rows == 1 and layout.is_flawless and not self.conditions.cell_shade:
            limits = _side_by_side(devices, limits)
        for each in self.modules:
            own, first = each.tabulate(limits, self.cancel), len(tables) if tables else 0
            tables = tables.extended([own[index] for index in range(len(own))]) if tables else own
            self.own_table_of[each.elements] = first + each.table_of
            self._photocurrent_a[each.elements] = each.photocurrents_a
            unshaded.append(first + each.unshaded_table_of)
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


def operating_range_of(devices: Floats, rows: int, strings: int) -> OperatingRange:
    """No element carries more than all strings make, or blocks more than a string makes."""
    return OperatingRange(
        _CURRENT_MARGIN * strings * float(devices[:, device.PHOTOCURRENT_A].max()) + _LEAST_RANGE_A,
        _VOLTAGE_MARGIN * rows * _highest_uoc_v(devices) + _LEAST_RANGE_V,
    )


def _side_by_side(devices: Floats, limits: OperatingRange) -> OperatingRange:
    """Modules that are all in parallel draw no more than a black one would at the highest Uoc."""
    u_v, own = _highest_uoc_v(devices), devices.T
    with np.errstate(over="ignore"):
        drawn_a = own[device.SATURATION_A] * np.expm1(u_v / own[device.THERMAL_V])
    drawn_a += u_v * (own[device.SHUNT_SIEMENS] + own[device.BREAKDOWN_SIEMENS])
    most_a = float(np.maximum(drawn_a, own[device.PHOTOCURRENT_A]).max())
    return limits._replace(
        current_a=min(limits.current_a, _CURRENT_MARGIN * most_a + _LEAST_RANGE_A)
    )


def _highest_uoc_v(devices: Floats) -> float:
    ratio = devices[:, device.PHOTOCURRENT_A] / devices[:, device.SATURATION_A]
    return float((devices[:, device.THERMAL_V] * np.log1p(ratio)).max())
