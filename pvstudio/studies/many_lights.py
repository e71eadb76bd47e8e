"""The peak of one array under each of many grids of light, on all cores."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..circuit.cancel import Cancel
from ..circuit.peak_finder import PeakFinder
from ..circuit.results import FrozenArrays
from ..errors import InputError
from ..language import tr
from ..light.sources import painted_conditions
from ..model.base import Floats
from ..model.electrical_layout import ElectricalLayout
from ..model.limits import MAX_IRRADIANCE_W_M2
from ..model.scenario import Scenario
from .parallel import run_batches
from .progress import Progress, ignore_progress


@dataclass(frozen=True, eq=False)
class ManySolutions(FrozenArrays):
    """Each array has a value for each grid of light."""

    p_mpp_w: Floats
    p_modules_w: Floats
    u_mpp_v: Floats


def solve_many(scenario: Scenario, lights: ArrayLike) -> ManySolutions:
    """Find the global peak of one array under many grids of light, on all cores.

    It finds no curves, and so is far quicker than `solve`. The powers agree within 0.1 %.

    Parameters
    ----------
    scenario : Scenario
        Its modules, wiring, placement, faults, temperatures and shade on cells are used, and so
        are its inverter's inputs. Its own light, cloud and site are not.
    lights : array of n × rows × columns
        The irradiance on each place, from 0 to 2000 W/m².

    Returns
    -------
    ManySolutions
        `p_mpp_w`, `p_modules_w` and `u_mpp_v`, each an array of n values, as `solve` defines
        them. With the wiring "ms" or several inputs, there is no one voltage, so that is NaN.

    Raises
    ------
    InputError
        If `lights` has another shape, or a value that is no irradiance.
    SolveError
        If the solver does not converge.

    Examples
    --------
    >>> import pvstudio
    >>> scenario = pvstudio.Scenario(array=pvstudio.Array(rows=3, columns=1))
    >>> lights = [[[1000], [1000], [1000]], [[1000], [1000], [300]]]
    >>> pvstudio.solve_many(scenario, lights).p_mpp_w.round().tolist()
    [570.0, 366.0]
    """
    return run_many(scenario, lights)


def run_many(
    scenario: Scenario,
    lights: ArrayLike,
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
    threads: int | None = None,
) -> ManySolutions:
    lights_w_m2, stop = _grids_in(lights, scenario.array.shape), cancel or Cancel()
    found = np.empty((3, len(lights_w_m2)))
    if not len(lights_w_m2):
        return ManySolutions(*found)
    layout, conditions = ElectricalLayout.of(scenario), painted_conditions(scenario)
    finder = PeakFinder(layout, conditions, *_reach_w_m2(lights_w_m2), cancel=stop)

    def solve(own: slice) -> None:
        found[:, own] = finder.peaks(lights_w_m2[own].astype(float), stop)[:3]

    run_batches(solve, len(lights_w_m2), finder.states_at_once, progress, stop, threads)
    return ManySolutions(*found)


def _grids_in(lights: ArrayLike, shape: tuple[int, int]) -> NDArray[Any]:
    """An array of numbers is not copied, since it may be large."""
    sizes = {"rows": shape[0], "columns": shape[1]}
    try:
        grids = np.asarray(lights)
    except ValueError:  # Its rows differ in length.
        grids = np.array(None)
    if grids.dtype.kind not in "fiu" or np.ma.is_masked(lights):
        message = tr("lights: must be n × {rows} × {columns} numbers, with none missing")
        raise InputError(message.format(**sizes))
    if grids.shape != (0,) and grids.shape[1:] != shape:
        message = tr("lights: must be n × {rows} × {columns} numbers, but is {found}")
        raise InputError(message.format(**sizes, found=" × ".join(map(str, grids.shape or [1]))))
    return grids


def _reach_w_m2(lights_w_m2: NDArray[Any]) -> tuple[Floats, Floats]:
    """The brightest and the dimmest light on each place."""
    most, least = lights_w_m2.max(axis=0).astype(float), lights_w_m2.min(axis=0).astype(float)
    if not (least.min() >= 0 and most.max() <= MAX_IRRADIANCE_W_M2):
        is_right = (lights_w_m2 >= 0) & (lights_w_m2 <= MAX_IRRADIANCE_W_M2)
        index = tuple(map(int, np.unravel_index(is_right.argmin(), is_right.shape)))
        message = tr("lights{index}: must be from 0 to {limit:g} W/m², not {value:g}")
        raise InputError(
            message.format(index=list(index), limit=MAX_IRRADIANCE_W_M2, value=lights_w_m2[index])
        )
    return most, least
