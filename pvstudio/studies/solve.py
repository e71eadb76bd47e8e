"""One scenario at one instant: its layout and its conditions are handed to the solver."""

from collections.abc import Sequence

from ..circuit.cancel import Cancel
from ..circuit.operating_point import OperatingPoint
from ..circuit.results import Solution
from ..model.scenario import Scenario
from .instant import Instant


def solve(scenario: Scenario) -> Solution:
    """Find the curve, peaks and losses of an array under its static light.

    Parameters
    ----------
    scenario : Scenario
        Its cloud is ignored; see `passage` for that.

    Returns
    -------
    Solution
        The global peak (`p_mpp_w`, `u_mpp_v`, `i_mpp_a`), `u_oc_v`, `i_sc_a`, all `peaks`, the
        `curve`, and the losses to shade and mismatch. Names end in their units. With the wiring
        "ms" or several inputs, each one's own results are in `strings`. The inverter takes
        `p_dc_w` and gives `p_ac_w`, and `warnings` says where it does not suit the array.

    Raises
    ------
    SolveError
        If the solver does not converge.

    Examples
    --------
    >>> import pvstudio
    >>> string = pvstudio.Array(rows=3, columns=1)
    >>> scenario = pvstudio.Scenario(array=string, irradiance_w_m2=[[1000], [1000], [300]])
    >>> solution = pvstudio.solve(scenario)
    >>> round(solution.p_mpp_w), len(solution.peaks)
    (366, 2)
    """
    return solve_at(scenario)


def operating_point(
    scenario: Scenario, u_v: float | Sequence[float] | None = None
) -> OperatingPoint:
    """Find the voltage and current of every module, diode and wire at one point of the curve.

    Parameters
    ----------
    scenario : Scenario
        Its cloud is ignored.
    u_v : float or sequence of float, optional
        The terminal voltage in V; by default, where the inverter works, which without one is the
        global peak. For several trackers, give one voltage for all or one for each: each string
        of "ms", each input, or with optimisers and micro-inverters each module by its number.
        A voltage above Uoc means open circuit.

    Returns
    -------
    OperatingPoint
        Arrays in V and A, such as `module_u_v` and `bypass_i_a`, by physical place.

    Raises
    ------
    InputError
        If a voltage is negative, or there are too many or too few.
    SolveError
        If the solver does not converge.

    Examples
    --------
    At the peak, the dim module is bypassed, so its voltage is negative.

    >>> import pvstudio
    >>> string = pvstudio.Array(rows=3, columns=1)
    >>> scenario = pvstudio.Scenario(array=string, irradiance_w_m2=[[1000], [1000], [300]])
    >>> (pvstudio.operating_point(scenario).module_u_v < 0).tolist()
    [[False], [False], [True]]
    """
    instant = Instant(scenario)
    return instant.point_of(instant.feed, instant.ideal) if u_v is None else instant.point_at(u_v)


def solve_at(
    scenario: Scenario, t_s: float | None = None, cancel: Cancel | None = None
) -> Solution:
    return Instant(scenario, t_s, cancel).solution
