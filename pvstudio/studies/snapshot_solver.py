"""Solving one snapshot after another without repeating work."""

import numpy as np

from ..circuit.activity import activities, conducting
from ..circuit.assembly import Circuit
from ..circuit.cancel import Cancel
from ..circuit.feeds import feed_of
from ..circuit.results import Output
from ..light.sources import CloudLight
from ..model.conditions import Conditions
from ..model.electrical_layout import ElectricalLayout
from ..model.inverter import Inverter
from ..model.load import Load
from ..model.override_edits import without_faults
from ..model.scenario import Scenario
from ..model.sun.overlaps import buried_modules
from .instant import Instant
from .snapshot import Snapshot


class SnapshotSolver:
    """Remembers the last curve and the last unshaded curve. For one thread at a time."""

    def __init__(self) -> None:
        self._last: Instant | None = None
        self._last_unshaded: tuple[tuple[object, ...], tuple[Output, ...]] | None = None

    def solve(
        self,
        scenario: Scenario,
        t_s: float | None = None,
        setpoint: float | tuple[float, ...] | Load | None = None,
        cancel: Cancel | None = None,
    ) -> Snapshot:
        if self._last is None or self._last.scenario is not scenario or self._last.t_s != t_s:
            self._last = Instant(scenario, t_s, cancel)
        instant, circuit = self._last, self._last.circuit
        circuit.cancel = cancel or Cancel()  # The request that made it may have been cancelled.
        feed, harvest = instant.harvest_at(setpoint)
        point = instant.point_of(feed, harvest)
        layout, at_place = circuit.layout, circuit.layout.element_at
        diodes_on = conducting(point.bypass_i_a, layout)
        inverter = None if isinstance(setpoint, Load) else scenario.inverter
        return Snapshot(
            scenario=scenario,
            t_s=t_s,
            held_u_v=tuple(harvest.u_v.tolist()) if isinstance(setpoint, Load) else setpoint,
            load=setpoint if isinstance(setpoint, Load) else None,
            inverter=inverter,
            layout=layout,
            conditions=circuit.conditions,
            solution=instant.solution,
            outputs=feed.outputs,
            unshaded=self._unshaded(scenario, circuit, inverter),
            point=point,
            conversion=harvest.conversion,
            losses=instant.losses_of(feed, harvest),
            activities=activities(point, diodes_on, layout, circuit.p_unshaded_w),
            diodes_on=diodes_on,
            module_p_mpp_w=circuit.p_alone_w[at_place],
            tables=circuit.tables,
            table_numbers=circuit.own_table_of[at_place],
            buried_modules=buried_modules(scenario),
        )

    def _unshaded(
        self, scenario: Scenario, shaded: Circuit, inverter: Inverter | None
    ) -> tuple[Output, ...]:
        """And without faults, so that their marks on the curve can be seen."""
        clear = shaded.conditions.clear or _brightest_painted(scenario)
        light = clear.irradiance_w_m2.tobytes(), clear.temperature_c.tobytes()
        key = (shaded.layout, light, inverter and inverter.has_units)
        if self._last_unshaded is None or self._last_unshaded[0] != key:
            sound = Circuit(ElectricalLayout.of(without_faults(scenario)), clear, shaded.cancel)
            outputs = feed_of(sound, inverter).outputs
            for output in outputs:  # Drawing a module's curve must not wait for the compiler.
                _ = output.peaks
            self._last_unshaded = key, outputs
        return self._last_unshaded[1]


def _brightest_painted(scenario: Scenario) -> Conditions:
    """The same all through a passage. Measured light can be brighter than the static light."""
    light_w_m2 = scenario.irradiance_grid()
    if scenario.cloud and scenario.cloud.measured:
        light_w_m2 = np.maximum(light_w_m2, CloudLight.of(scenario).brightest_w_m2)
    return Conditions(light_w_m2, scenario.temperature_grid()).unshaded()
