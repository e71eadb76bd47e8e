"""One scenario at one instant, solved only as far as is asked."""

from collections.abc import Sequence

import numpy as np

from ..circuit.assembly import Circuit
from ..circuit.cancel import Cancel
from ..circuit.feeds import Feed, Inputs, Units
from ..circuit.harvest import Harvest, harvest_of, within_window, working_voltages
from ..circuit.load_point import voltages_on
from ..circuit.one_module import OneModule
from ..circuit.operating_point import (
    OperatingPoint,
    asked_voltages,
    operating_point_of,
    point_behind_units,
)
from ..circuit.results import Solution
from ..circuit.solver import solution_of
from ..lazy import Lazy
from ..light.sources import conditions_at
from ..model.base import Floats
from ..model.electrical_layout import ElectricalLayout
from ..model.inverter import IDEAL_INVERTER
from ..model.load import Load
from ..model.scenario import Scenario
from ..model.sun.overlaps import overlap_warnings
from .inverter_checks import inverter_warnings
from .losses import Losses

# One voltage for all trackers, one for each, a load in the inverter's place, or None for the best.
Setpoint = float | Sequence[float] | Load | None


class Instant:
    """At a time of the cloud's passage, or without the cloud for None."""

    def __init__(
        self, scenario: Scenario, t_s: float | None = None, cancel: Cancel | None = None
    ) -> None:
        self.scenario, self.t_s = scenario, t_s
        conditions = conditions_at(scenario, t_s, cancel)
        self.circuit = Circuit(ElectricalLayout.of(scenario), conditions, cancel)
        self.inverter = scenario.inverter or IDEAL_INVERTER

    @Lazy
    def inputs(self) -> Inputs:
        return Inputs(self.circuit)

    @Lazy
    def feed(self) -> Feed:
        return Units(self.circuit) if self.inverter.has_units else self.inputs

    @Lazy
    def ideal(self) -> Harvest:
        return harvest_of(self.feed, self.inverter)

    @Lazy
    def solution(self) -> Solution:
        scenario, conversion = self.scenario, self.scenario.inverter and self.ideal.conversion
        return solution_of(
            self.circuit,
            self.inputs.outputs,
            scenario.name,
            scenario.array.wiring,
            (conversion.p_dc_w, conversion.p_ac_w) if conversion else None,
            (*overlap_warnings(scenario), *inverter_warnings(scenario)),
        )

    def harvest_at(self, setpoint: Setpoint) -> tuple[Feed, Harvest]:
        if setpoint is None:
            return self.feed, self.ideal
        if isinstance(setpoint, Load):
            held_v = voltages_on(setpoint, self.inputs)
            return self.inputs, harvest_of(self.inputs, IDEAL_INVERTER, held_v)
        feed, inverter = self.feed, self.inverter
        held_v = within_window(feed, inverter, asked_voltages(setpoint, len(feed.u_oc_v)))
        return feed, harvest_of(feed, inverter, held_v)

    def point_of(self, feed: Feed, harvest: Harvest) -> OperatingPoint:
        if self.scenario.inverter is None and harvest is self.ideal:
            return self._at_peak
        u_v = working_voltages(feed, harvest)
        if isinstance(feed, Units):
            return point_behind_units(feed, u_v, harvest.conversion)
        return operating_point_of(self.circuit, feed.outputs, u_v)

    def point_at(self, u_v: float | Sequence[float]) -> OperatingPoint:
        """At these very voltages, whatever the inverter's window and limit."""
        if not isinstance(feed := self.feed, Units):
            return operating_point_of(self.circuit, feed.outputs, u_v)
        held_v: Floats = np.minimum(asked_voltages(u_v, len(feed.u_oc_v)), feed.u_oc_v)
        return point_behind_units(feed, held_v, harvest_of(feed, self.inverter, held_v).conversion)

    def cut_off_w(self, feed: Feed) -> float:
        """The power of unplugged modules, and of those that they cut off from the terminals."""
        layout = self.circuit.layout
        is_cut = layout.is_out if isinstance(feed, Units) else ~layout.is_live
        return float(self.circuit.p_alone_w[is_cut].sum()) if layout.unplugged else 0.0

    def losses_of(self, feed: Feed, harvest: Harvest) -> Losses:
        circuit, conversion = self.circuit, harvest.conversion
        unplugged_w = self.cut_off_w(feed)
        before_peak_w = max(circuit.p_modules_w - unplugged_w - harvest.peak_w, 0.0)
        heat_w = before_peak_w if isinstance(feed, Units) else min(self._heat_w, before_peak_w)
        return Losses(
            output_w=conversion.p_ac_w,
            conversion_w=conversion.heat_w,
            clipping_w=conversion.clipping_w,
            tracking_w=harvest.tracking_w,
            window_w=harvest.window_w,
            wires_w=heat_w + conversion.cable_w,
            mismatch_w=before_peak_w - heat_w,
            cells_w=self._cell_loss_w,
            shade_w=max(circuit.p_unshaded_w - circuit.p_modules_w - self._cell_loss_w, 0.0),
            faults_w=unplugged_w + self._shorted_w,
        )

    @Lazy
    def _at_peak(self) -> OperatingPoint:
        return operating_point_of(self.circuit, self.inputs.outputs, None)

    @Lazy
    def _heat_w(self) -> float:
        """At the global peak, so that it does not move with the operating point."""
        layout = self.circuit.layout
        if not layout.resistances_ohm:
            return 0.0
        point = self._at_peak
        connectors_w = point.module_i_a**2 * layout.resistance_ohm[layout.element_at]
        return float(connectors_w.sum() + point.string_i_a @ point.cable_u_v)

    @Lazy
    def _cell_loss_w(self) -> float:
        """How much more the modules would give if each one's light were spread evenly over it."""
        circuit = self.circuit
        if not circuit.conditions.cell_shade:
            return 0.0
        even = Circuit(circuit.layout, circuit.conditions.evened(), circuit.cancel)
        return max(min(even.p_modules_w, circuit.p_unshaded_w) - circuit.p_modules_w, 0.0)

    @Lazy
    def _shorted_w(self) -> float:
        """What the groups behind shorted diodes would give without shade."""
        clear, total_w = self.circuit.conditions.unshaded(), 0.0
        for module, _, places, states in self.circuit.layout.modules_by_kind:
            if "short" in states:
                share = np.average(np.array(states) == "short", weights=module.group_columns)
                own = np.column_stack([clear.irradiance_w_m2.flat, clear.temperature_c.flat])[
                    places
                ]
                pairs, counts = np.unique(own, axis=0, return_counts=True)
                peaks_w = [OneModule(module, *pair).peak().p_w for pair in pairs.tolist()]
                total_w += float(share * counts @ peaks_w)
        return total_w
