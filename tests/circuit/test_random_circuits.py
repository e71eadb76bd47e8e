"""Random circuits against ngspice. More of them: python -m tests.benchmarks.random_circuits"""

import pytest

import pvstudio
from pvstudio.files.netlist import netlist
from tests.kirchhoff import assert_kirchhoff
from tests.ngspice import needs_ngspice, ngspice_peak_w, with_true_reverse_currents
from tests.random_arrays import random_real_scenario, random_scenario
from tests.real_laws import errors_against_plain_spice, highest_v

TOO_HARD = {63, 78, 79, 90, 96, 99, 100, 103, 125}  # For ngspice, with one netlist or both.


def real_scenario(seed):
    return random_real_scenario(seed, most=10 if seed % 20 == 19 else 5, cells=seed % 3 == 0)


def error_against_ngspice(seed, timeout_s=300, *, real=False, amend=str):
    """Our relative error. Kirchhoff's laws are checked first, so also where ngspice gives up."""
    scenario = random_scenario(seed, most=16 if seed % 20 == 0 else 6, cells=seed % 3 == 0)
    scenario = real_scenario(seed) if real else scenario
    ours = pvstudio.solve(scenario)
    assert_kirchhoff(scenario, pvstudio.operating_point(scenario))
    theirs_w = ngspice_peak_w(amend(netlist(scenario)), timeout_s)
    if real and highest_v(ours) < 0.01:  # Shorted diodes lie across the terminals, or a gap.
        return (ours.p_mpp_w - theirs_w) / max(ours.p_unshaded_w, 1.0)
    # Black strings give only a leak, which is judged against a thousandth of the unshaded power.
    return (ours.p_mpp_w - theirs_w) / max(theirs_w, 1e-3 * ours.p_unshaded_w)


@needs_ngspice
@pytest.mark.parametrize("seed", [*range(48), 1716])
def test_peak_power_is_that_of_ngspice(seed):
    assert abs(error_against_ngspice(seed)) < 1e-4


@needs_ngspice
@pytest.mark.parametrize("seed", [4890, 6495, 6891, 10497])
def test_where_a_black_cells_saturation_current_is_the_limit_it_is_ngspice_that_approximates(seed):
    assert abs(error_against_ngspice(seed)) > 1e-3
    assert abs(error_against_ngspice(seed, amend=with_true_reverse_currents)) < 1e-4


@needs_ngspice
@pytest.mark.parametrize("seed", sorted({*range(100, 130)} - TOO_HARD))
def test_so_is_that_of_arrays_with_faults(seed):
    assert abs(error_against_ngspice(seed, real=True)) < 1e-4


@needs_ngspice
@pytest.mark.parametrize("seed", sorted({23, 122, *range(60, 110)} - TOO_HARD))
def test_a_netlist_made_straight_from_the_scenario_agrees(seed):
    power, current = errors_against_plain_spice(real_scenario(seed))
    assert abs(power) < 1e-4
    assert current < 1e-3
