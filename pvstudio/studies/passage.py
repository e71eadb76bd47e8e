"""One cloud edge crossing the array."""

from dataclasses import dataclass, field

import numpy as np

from ..circuit.assembly import Circuit
from ..circuit.cancel import Cancel
from ..circuit.results import FrozenArrays, loss_pct
from ..circuit.solver import outputs_of
from ..model.base import Floats
from ..model.geometry import STEP_S, Shadow
from ..model.scenario import Scenario
from .progress import Progress, ignore_progress


@dataclass(frozen=True, eq=False)
class Passage(FrozenArrays):
    """The totals of a passage, and its course in steps of 0.1 s."""

    name: str
    duration_s: float
    energy_j: float
    mismatch_loss_pct: float
    max_mismatch_loss_pct: float
    p_unshaded_w: float = field(repr=False)
    t_s: Floats = field(repr=False)
    mean_irradiance_w_m2: Floats = field(repr=False)
    p_mpp_w: Floats = field(repr=False)
    p_modules_w: Floats = field(repr=False)
    instant_loss_pct: Floats = field(repr=False)


def passage(scenario: Scenario) -> Passage:
    """Play the scenario's cloud edge over its static light."""
    return run_passage(scenario)


def run_passage(
    scenario: Scenario, progress: Progress = ignore_progress, cancel: Cancel | None = None
) -> Passage:
    shadow = Shadow.of(scenario)
    t_s = shadow.times_s()
    static_w_m2 = scenario.irradiance_grid()
    mean_w_m2, p_mpp_w, p_modules_w = np.empty((3, len(t_s)))
    for step, time_s in enumerate(t_s):
        light_w_m2 = static_w_m2 * shadow.transmission(time_s)
        circuit = Circuit(scenario, light_w_m2, cancel)
        mean_w_m2[step], p_modules_w[step] = light_w_m2.mean(), circuit.p_modules_w
        p_mpp_w[step] = sum(output.p_mpp_w for output in outputs_of(circuit))
        progress(step + 1, len(t_s))
    instant_pct = np.array(list(map(loss_pct, p_mpp_w.tolist(), p_modules_w.tolist())))
    return Passage(
        name=scenario.name,
        duration_s=shadow.duration_s,
        energy_j=STEP_S * float(p_mpp_w.sum()),
        mismatch_loss_pct=loss_pct(float(p_mpp_w.sum()), float(p_modules_w.sum())),
        max_mismatch_loss_pct=float(instant_pct.max()),
        p_unshaded_w=Circuit(scenario).p_unshaded_w,
        t_s=t_s,
        mean_irradiance_w_m2=mean_w_m2,
        p_mpp_w=p_mpp_w,
        p_modules_w=p_modules_w,
        instant_loss_pct=instant_pct,
    )
