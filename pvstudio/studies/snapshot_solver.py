"""Solving one snapshot after another without repeating work."""

import numpy as np

from ..circuit.activity import activities, conducting
from ..circuit.assembly import Circuit
from ..circuit.cancel import Cancel
from ..circuit.load_point import voltages_on
from ..circuit.operating_point import operating_point_of
from ..circuit.results import Output
from ..circuit.solver import outputs_of, solution_of
from ..model.conditions import Conditions
from ..model.light_sources import CloudLight
from ..model.limits import REFERENCE_IRRADIANCE_W_M2
from ..model.load import Load
from ..model.scenario import Scenario
from .snapshot import Snapshot
from .solve import circuit_of


class SnapshotSolver:
    """Remembers the last curve and the last unshaded curve. For one thread at a time."""

    def __init__(self) -> None:
        self._last: tuple[Scenario, float | None, Circuit, tuple[Output, ...], float] | None = None
        self._last_unshaded: tuple[tuple[object, ...], tuple[Output, ...]] | None = None

    def solve(
        self,
        scenario: Scenario,
        t_s: float | None = None,
        setpoint: float | tuple[float, ...] | Load | None = None,
        cancel: Cancel | None = None,
    ) -> Snapshot:
        if self._last is None or self._last[0] is not scenario or self._last[1] != t_s:
            circuit = circuit_of(scenario, t_s, cancel)
            self._last = scenario, t_s, circuit, outputs_of(circuit), _cell_loss_w(circuit)
        _, _, circuit, outputs, cell_loss_w = self._last
        circuit.cancel = cancel or Cancel()  # The request that made it may have been cancelled.
        held_u_v = (
            voltages_on(setpoint, circuit, outputs) if isinstance(setpoint, Load) else setpoint
        )
        point = operating_point_of(circuit, outputs, held_u_v)
        diodes_on = conducting(point.bypass_i_a, circuit.layout)
        at_place = circuit.layout.element_at
        return Snapshot(
            scenario=scenario,
            t_s=t_s,
            held_u_v=held_u_v,
            load=setpoint if isinstance(setpoint, Load) else None,
            layout=circuit.layout,
            conditions=circuit.conditions,
            solution=solution_of(circuit, outputs, scenario.name, scenario.array.wiring),
            outputs=outputs,
            unshaded=self._unshaded(scenario, circuit),
            point=point,
            activities=activities(
                point.module_u_v * point.module_i_a,
                diodes_on,
                circuit.p_unshaded_w / at_place.size,
            ),
            diodes_on=diodes_on,
            module_p_mpp_w=circuit.p_alone_w[at_place],
            tables=circuit.tables,
            table_numbers=circuit.table_of[at_place],
            cell_loss_w=cell_loss_w,
        )

    def _unshaded(self, scenario: Scenario, shaded: Circuit) -> tuple[Output, ...]:
        layout, temperature_c = shaded.layout, shaded.conditions.temperature_c
        full_sun = max(REFERENCE_IRRADIANCE_W_M2, float(scenario.irradiance_grid().max()))
        if scenario.cloud and scenario.cloud.measured:  # It can be brighter than the static light.
            full_sun = max(full_sun, CloudLight.of(scenario).brightest_w_m2)
        key = (layout, temperature_c.tobytes(), full_sun)
        if self._last_unshaded is None or self._last_unshaded[0] != key:
            clear = Conditions(np.full(temperature_c.shape, full_sun), temperature_c)
            self._last_unshaded = key, outputs_of(Circuit(layout, clear, shaded.cancel))
        return self._last_unshaded[1]


def _cell_loss_w(circuit: Circuit) -> float:
    """How much more the modules would give if each one's light were spread evenly over it."""
    if not circuit.conditions.cell_shade:
        return 0.0
    even = Circuit(circuit.layout, circuit.conditions.evened(), circuit.cancel)
    return max(min(even.p_modules_w, circuit.p_unshaded_w) - circuit.p_modules_w, 0.0)
