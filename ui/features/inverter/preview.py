"""What an inverter would give under the present light. This runs on a worker."""

from typing import NamedTuple

from pvstudio.circuit.cancel import Cancel
from pvstudio.model.inverter_sizing import unused_parts
from pvstudio.model.scenario import Scenario


class Preview(NamedTuple):
    p_ac_w: float
    p_modules_w: float
    warnings: tuple[str, ...]
    note: str


def preview_of(scenario: Scenario, t_s: float | None, cancel: Cancel) -> Preview:
    from pvstudio.studies.instant import Instant
    from pvstudio.studies.inverter_checks import inverter_warnings

    instant = Instant(scenario, t_s, cancel)
    return Preview(
        instant.ideal.conversion.p_ac_w,
        instant.circuit.p_modules_w,
        inverter_warnings(scenario),
        unused_parts(scenario),
    )
