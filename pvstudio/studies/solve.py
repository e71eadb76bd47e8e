"""One scenario at one instant: its layout and its conditions are handed to the solver."""

from collections.abc import Sequence

from ..circuit.assembly import Circuit
from ..circuit.cancel import Cancel
from ..circuit.operating_point import OperatingPoint, operating_point_of
from ..circuit.results import Solution
from ..circuit.solver import outputs_of, solution_of
from ..model.electrical_layout import ElectricalLayout
from ..model.light_sources import conditions_at
from ..model.scenario import Scenario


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
        "ms", each string's own results are in `strings`.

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
        The terminal voltage in V; by default, that of the global peak. For the wiring "ms", give
        one voltage for all strings or one for each. A voltage above Uoc means open circuit.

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
    circuit = circuit_of(scenario)
    return operating_point_of(circuit, outputs_of(circuit), u_v)


def circuit_of(
    scenario: Scenario, t_s: float | None = None, cancel: Cancel | None = None
) -> Circuit:
    """At a time of the cloud's passage, or without the cloud for None."""
    return Circuit(ElectricalLayout.of(scenario), conditions_at(scenario, t_s), cancel)


def solve_at(
    scenario: Scenario, t_s: float | None = None, cancel: Cancel | None = None
) -> Solution:
    circuit = circuit_of(scenario, t_s, cancel)
    return solution_of(circuit, outputs_of(circuit), scenario.name, scenario.array.wiring)
