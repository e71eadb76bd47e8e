"""Each way in which a compiled kernel gives up reaches the caller in its own words."""

import numpy as np
import pytest

from pvstudio import Array, Scenario, SolveError, solve
from pvstudio.circuit import solver
from pvstudio.circuit.elimination import planned
from pvstudio.circuit.kernels.network import Network, element_states
from pvstudio.circuit.kernels.sweep import sweep
from pvstudio.circuit.parameters import module_devices
from pvstudio.circuit.solver_errors import solver_errors
from pvstudio.circuit.tables import OperatingRange, Tables
from pvstudio.model.builtin_modules import NAPS


def tables(tolerance=1e-3):
    devices = module_devices(NAPS, np.array([1000.0]), np.array([25.0]))
    return Tables.of_devices(devices, OperatingRange(10.0, 100.0), tolerance)


def two_in_series():
    one, (upper, lower) = tables(), np.array([[1, 0], [0, 2]], np.uint32)
    shares = np.array([0.5, 1.0, 0.0])
    (_, plan), numbers = planned([(1, 0), (0, 2)], 1), np.zeros(2, np.int64)
    return Network(one.rows, one.starts, numbers, upper, lower, shares, plan, 33.0, 8.0)


FAILURES = {
    "a module's curve could not be tabulated": lambda: tables(tolerance=1e-12),
    "the circuit did not converge": lambda: element_states(two_in_series(), np.nan),
    "the curve never reached open circuit": lambda: sweep(
        two_in_series(), 1e-4, 1e-4, np.zeros(1, bool)
    ),
}


@pytest.mark.parametrize("cause", FAILURES)
def test_a_kernel_that_gives_up_says_why(cause):
    with pytest.raises(SolveError) as caught, solver_errors():
        FAILURES[cause]()
    assert str(caught.value) == f"No answer, because {cause}."


def test_a_curve_that_contradicts_its_peak_is_an_error(monkeypatch):
    monkeypatch.setattr(solver, "highest_peak", lambda *_: (1e3, 1e3))  # Far beyond Uoc.
    with pytest.raises(SolveError, match="the curve and its peak do not agree"):
        solve(Scenario(array=Array(rows=3, columns=2)))
