"""Which maxima count as peaks, and which of two close ones is the highest."""

import numpy as np
import pytest
from pvlib.pvsystem import v_from_i
from scipy.optimize import brentq
from scipy.signal import find_peaks

import pvstudio
from pvstudio.circuit.kernels.sweep import highest_peak, sweep
from pvstudio.model.builtin_modules import NAPS
from tests.references import circuit_of

THERMAL_V = 0.025692579


def string(dim_w_m2, bright=1):
    light = [[1000]] * bright + [[dim_w_m2]]
    return pvstudio.Scenario(
        array=pvstudio.Array(rows=bright + 1, columns=1), irradiance_w_m2=light
    )


def powers_w(dim_w_m2, bright=1):
    """P(I) of that string of NAPS modules, from pvlib's cells and the bypass diodes' equation."""
    cells_a, i_a = np.linspace(0, 8.1, 40_000), np.linspace(0, 8, 40_000)

    def module_v(light_w_m2):
        cells = 8.034035e-3 * light_w_m2, 8.416706e-8, 0.329, 188, 1.3 * 54 * THERMAL_V
        u_v = v_from_i(cells_a, *cells)
        diode_a = np.geomspace(1e-9, 9, 4_000)
        diode_v = 3 * (1.5 * THERMAL_V * np.log1p(diode_a / 3.2e-6) + 0.02 * diode_a)
        bypassed_a = np.interp(-diode_v, u_v[::-1], cells_a[::-1]) + diode_a
        return np.interp(i_a, [*cells_a[u_v > 0], *bypassed_a], [*u_v[u_v > 0], *-diode_v])

    return i_a * (bright * module_v(1000) + module_v(dim_w_m2))


def two_peaks_w(dim_w_m2):
    p_w = powers_w(dim_w_m2)
    return p_w[find_peaks(p_w, prominence=1)[0]]


@pytest.mark.parametrize(("prominence_pct", "peaks"), [(0.07, 1), (0.13, 2)])
def test_a_peak_must_stand_out_by_a_thousandth_of_the_highest(prominence_pct, peaks):
    def excess_pct(dim_w_m2):
        p_w = powers_w(dim_w_m2, bright=5)
        prominences_w = np.sort([0, *find_peaks(p_w, prominence=0)[1]["prominences"]])
        return 100 * prominences_w[-2] / p_w.max() - prominence_pct

    dim_w_m2 = brentq(excess_pct, 500, 990, xtol=0.01)
    assert len(pvstudio.solve(string(dim_w_m2, bright=5)).peaks) == peaks


def test_the_higher_of_two_nearly_equal_peaks_is_found():
    tie_w_m2 = brentq(lambda dim_w_m2: np.diff(two_peaks_w(dim_w_m2))[0], 300, 600)
    for dim_w_m2 in tie_w_m2 * (1 + np.linspace(-5e-4, 5e-4, 21)):
        expected_w = two_peaks_w(dim_w_m2).max()
        assert pvstudio.solve(string(dim_w_m2)).p_mpp_w == pytest.approx(expected_w, rel=1e-5)


@pytest.mark.parametrize("starts_v", [(24.0, 35.0, 55.0), (55.0, 35.0, 24.0)])
def test_the_order_in_which_peaks_are_tried_does_not_matter(starts_v):
    network = circuit_of(string(400)).inputs[0].network
    u_v, i_a = highest_peak(network, np.array(starts_v), np.array([1.0, 0.0, 1.0]))
    assert u_v * i_a == pytest.approx(two_peaks_w(400).max(), rel=1e-5)


def test_a_sweep_that_is_told_to_stop_goes_no_further():
    network = circuit_of(string(400)).inputs[0].network
    stopped, whole = (sweep(network, 2.0, 65.0, np.array([stop])) for stop in (True, False))
    assert (len(stopped), whole[-1, 1] <= 0) == (1, True)


def test_an_absurd_module_beside_a_black_one_gives_its_right_power():
    """250 A behind 1 kΩ, so nearly a straight line. The expected power is from ngspice."""
    absurd = {"photocurrent_a": 1e-300, "alpha_isc_a_per_k": 1, "series_resistance_ohm": 1000}
    scenario = pvstudio.Scenario(
        array=pvstudio.Array(rows=3, columns=2),
        module=NAPS.replace(**absurd, bypass_diodes=0),
        irradiance_w_m2=2000,
        temperature_c=150,
        cell_shade=[{"row": 1, "column": 1, "shade": np.ones((9, 6))}],
    )
    assert pvstudio.solve(scenario).p_mpp_w == pytest.approx(0.793186, rel=1e-5)
