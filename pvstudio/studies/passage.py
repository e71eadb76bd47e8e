"""One cloud edge crossing the array."""

import functools
import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..circuit.assembly import Circuit
from ..circuit.cancel import Cancel
from ..circuit.peak_finder import PeakFinder
from ..circuit.results import FrozenArrays, loss_pct
from ..light.sources import CloudLight
from ..model.base import Floats
from ..model.cloud_edge import CloudEdge
from ..model.conditions import Conditions
from ..model.electrical_layout import ElectricalLayout
from ..model.inverter import Inverter
from ..model.limits import MAX_IRRADIANCE_W_M2
from ..model.scenario import Scenario
from .parallel import run_batches
from .progress import Progress, ignore_progress

_FINDERS_KEPT = 16
_DIM = 1 / 32  # A range that reaches below this share of the light starts from darkness.


@dataclass(frozen=True, eq=False)
class Passage(FrozenArrays):
    """The totals of a passage, and its time series in steps of 0.1 s."""

    name: str
    duration_s: float
    energy_j: float
    mismatch_loss_pct: float
    max_mismatch_loss_pct: float
    ac_energy_j: float
    p_unshaded_w: float = field(repr=False)
    t_s: Floats = field(repr=False)
    mean_irradiance_w_m2: Floats = field(repr=False)
    p_mpp_w: Floats = field(repr=False)
    p_modules_w: Floats = field(repr=False)
    instant_loss_pct: Floats = field(repr=False)
    p_ac_w: Floats = field(repr=False)


class Totals(NamedTuple):
    energy_j: float
    available_j: float
    max_mismatch_loss_pct: float

    @classmethod
    def of(cls, p_mpp_w: Floats, p_modules_w: Floats, step_s: float) -> "Totals":
        worst_pct = float(instant_losses_pct(p_mpp_w, p_modules_w).max())
        return cls(step_s * float(p_mpp_w.sum()), step_s * float(p_modules_w.sum()), worst_pct)

    @property
    def mismatch_loss_pct(self) -> float:
        return loss_pct(self.energy_j, self.available_j)


def passage(scenario: Scenario) -> Passage:
    """Play the scenario's cloud edge over its static light, in steps of 0.1 s.

    Parameters
    ----------
    scenario : Scenario
        It must have a `cloud`.

    Returns
    -------
    Passage
        `duration_s`, `energy_j`, the mismatch loss in per cent over the passage and at its worst
        instant, and arrays with a value for each time in `t_s`, such as `p_mpp_w`. These are of
        the wiring. `ac_energy_j` and `p_ac_w` are what the inverter gives.

    Raises
    ------
    InputError
        If there is no cloud, or its passage has too many steps.

    Examples
    --------
    >>> import pvstudio
    >>> edge = pvstudio.Cloud(shading_strength=0.6, b_s=1, speed_m_s=5, direction_deg=90)
    >>> scenario = pvstudio.Scenario(array=pvstudio.Array(rows=10, columns=2), cloud=edge)
    >>> round(pvstudio.passage(scenario).duration_s, 2)  # 7.67 × b, and 14.75 m at 5 m/s.
    10.62
    """
    return run_passage(scenario, threads=None)


def run_passage(
    scenario: Scenario,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
    *,
    exact: bool = False,
    threads: int | None = 1,
) -> Passage:
    """`exact` solves the whole curve at every step, to check the quick way against. For `threads`,
    None means all cores."""
    light = CloudLight.of(scenario)
    t_s = light.times_s()
    stop = cancel or Cancel()
    finder = CloudFinders(scenario, light.clear_sky, stop, exact=exact).under(light.edge)
    mean_w_m2, p_mpp_w, p_modules_w, p_ac_w = time_series(
        finder, light, stop, progress, scenario.inverter, threads
    )
    totals = Totals.of(p_mpp_w, p_modules_w, light.step_s)
    return Passage(
        name=scenario.name,
        duration_s=light.duration_s,
        energy_j=totals.energy_j,
        mismatch_loss_pct=totals.mismatch_loss_pct,
        max_mismatch_loss_pct=totals.max_mismatch_loss_pct,
        ac_energy_j=light.step_s * float(p_ac_w.sum()),
        p_ac_w=p_ac_w,
        p_unshaded_w=unshaded_power_w(scenario, light.clear_sky),
        t_s=t_s,
        mean_irradiance_w_m2=mean_w_m2,
        p_mpp_w=p_mpp_w,
        p_modules_w=p_modules_w,
        instant_loss_pct=instant_losses_pct(p_mpp_w, p_modules_w),
    )


class CloudFinders:
    """Peak finders for clouds over one clear sky. Safe to share between threads.

    A narrow range of light is quicker to prepare and to solve. Ranges are rounded to powers of two,
    so that similar clouds share a finder, and a cloud gets the same one in every study.
    """

    def __init__(
        self, scenario: Scenario, clear_sky: Conditions, cancel: Cancel, *, exact: bool = False
    ) -> None:
        layout = ElectricalLayout.of(scenario)

        @functools.lru_cache(_FINDERS_KEPT)
        def finder(*shares: float) -> PeakFinder:
            most_w_m2, least_w_m2 = (
                np.minimum(each * clear_sky.irradiance_w_m2, MAX_IRRADIANCE_W_M2) for each in shares
            )
            return PeakFinder(layout, clear_sky, most_w_m2, least_w_m2, exact=exact, cancel=cancel)

        self._finder = finder

    def under(self, edge: CloudEdge, suns: float = 1.0) -> PeakFinder:
        """`suns` scales the clear sky."""
        least, most = (suns * share for share in edge.transmission_range)
        most = 2.0 ** math.ceil(math.log2(max(most, 1.0)))
        return self._finder(most, 2.0 ** math.floor(math.log2(least)) if least >= _DIM else 0.0)


def unshaded_power_w(scenario: Scenario, clear_sky: Conditions) -> float:
    clear = clear_sky.unshaded()
    values = np.array([clear.irradiance_w_m2, clear.temperature_c], float)
    return _modules_w(ElectricalLayout.of(scenario), values.tobytes())


@functools.lru_cache(maxsize=8)
def _modules_w(layout: ElectricalLayout, light_and_temperature: bytes) -> float:
    """It is the same under every cloud, and would take a fifth of a passage's time."""
    light_w_m2, temperature_c = np.frombuffer(light_and_temperature).reshape(
        2, -1, layout.element_at.shape[1]
    )
    return Circuit(layout, Conditions(light_w_m2.copy(), temperature_c.copy())).p_modules_w


def time_series(
    finder: PeakFinder,
    light: CloudLight,
    cancel: Cancel,
    progress: Progress = ignore_progress,
    inverter: Inverter | None = None,
    threads: int | None = 1,
) -> Floats:
    """Four rows, with a value for each step: mean irradiance, p_mpp, p_modules and p_ac."""
    t_s = light.times_s()
    rows = np.empty((4, len(t_s)))

    def solve(steps: slice) -> None:
        lights_w_m2 = light.irradiance_w_m2(t_s[steps, None, None])
        rows[0, steps] = lights_w_m2.mean(axis=(1, 2))
        found = finder.peaks(lights_w_m2, cancel, inverter)
        rows[1:, steps] = found.p_mpp_w, found.p_modules_w, found.p_ac_w

    run_batches(solve, len(t_s), finder.states_at_once, progress, cancel, threads)
    return rows


def instant_losses_pct(p_mpp_w: Floats, p_modules_w: Floats) -> Floats:
    delivered = np.divide(p_mpp_w, p_modules_w, out=np.ones_like(p_mpp_w), where=p_modules_w > 0)
    return np.asarray(np.maximum(100 * (1 - delivered), 0))
