"""Taking snapshots one after another without repeating work."""

from ..circuit.activity import activities, conducting
from ..circuit.assembly import Circuit
from ..circuit.cancel import Cancel
from ..circuit.operating_point import operating_point_of
from ..circuit.results import Output
from ..circuit.solver import outputs_of, solution_of
from ..model.geometry import CloudEdge, light_at
from ..model.limits import REFERENCE_IRRADIANCE_W_M2
from ..model.scenario import Scenario
from .snapshot import Snapshot


class SnapshotSolver:
    """Remembers the last curve and the last unshaded curve. For one thread at a time."""

    def __init__(self) -> None:
        self._last: tuple[Scenario, float | None, Circuit, tuple[Output, ...]] | None = None
        self._last_unshaded: tuple[tuple[object, ...], tuple[Output, ...]] | None = None

    def take(
        self,
        scenario: Scenario,
        t_s: float | None = None,
        held_u_v: float | tuple[float, ...] | None = None,
        cancel: Cancel | None = None,
    ) -> Snapshot:
        light_w_m2 = light_at(scenario, t_s)
        if self._last is None or self._last[0] is not scenario or self._last[1] != t_s:
            circuit = Circuit(scenario, light_w_m2, cancel)
            self._last = scenario, t_s, circuit, outputs_of(circuit)
        _, _, circuit, outputs = self._last
        circuit.cancel = cancel or Cancel()  # The request that made it may have been cancelled.
        point = operating_point_of(circuit, outputs, held_u_v)
        diodes_on = conducting(point.bypass_i_a, scenario.module.photocurrent_a)
        at_place = scenario.array.module_numbers() - 1
        return Snapshot(
            scenario=scenario,
            t_s=t_s,
            held_u_v=held_u_v,
            irradiance_w_m2=light_w_m2,
            solution=solution_of(circuit, outputs),
            outputs=outputs,
            unshaded=self._unshaded(scenario, cancel),
            point=point,
            activities=activities(
                point.module_u_v * point.module_i_a,
                diodes_on,
                circuit.p_unshaded_w / at_place.size,
            ),
            diodes_on=diodes_on,
            module_p_mpp_w=circuit.module_p_mpp_w[at_place],
            tables=circuit.tables,
            table_numbers=circuit.module_tables[at_place],
        )

    def _unshaded(self, scenario: Scenario, cancel: Cancel | None) -> tuple[Output, ...]:
        static_w_m2 = scenario.irradiance_grid()
        full_sun = max(REFERENCE_IRRADIANCE_W_M2, float(static_w_m2.max()))
        if scenario.cloud:  # Measured light can be brighter than the static light.
            full_sun = max(full_sun, CloudEdge.of(scenario).brightest_w_m2(static_w_m2))
        key = (scenario.module, scenario.array, scenario.temperature_c, full_sun)
        if self._last_unshaded is None or self._last_unshaded[0] != key:
            clear = scenario.replace(irradiance_w_m2=full_sun, cell_shade=())
            self._last_unshaded = key, outputs_of(Circuit(clear, cancel=cancel))
        return self._last_unshaded[1]
