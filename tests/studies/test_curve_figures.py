import json

import numpy as np
import pytest

from pvstudio import InputError
from pvstudio.files.tracers.curve_file import read_curves
from pvstudio.model.measured_curve import MeasuredCurve
from pvstudio.studies.curve_figures import figures_of
from tests.made_up_curves import TRUE, stepped, swept
from tests.outside_data import outside

TRUE_FIGURES = TRUE["p_mp"], TRUE["v_oc"], TRUE["i_sc"]


def three(curve):
    found = figures_of(curve)
    return found.p_mpp_w, found.u_oc_v, found.i_sc_a


def said(curve):
    return " ".join(figures_of(curve).warnings)


@pytest.mark.parametrize(("start", "end"), [(0, 1), (0.05, 0.995), (-0.2, 1.1)])
def test_a_clean_sweep_gives_the_true_figures(start, end):
    found = figures_of(swept(start=start, end=end))
    assert (found.p_mpp_w, found.u_oc_v, found.i_sc_a) == pytest.approx(TRUE_FIGURES, rel=5e-4)
    assert (found.u_mpp_v, found.i_mpp_a) == pytest.approx((TRUE["v_mp"], TRUE["i_mp"]), rel=5e-3)
    assert found.fill_factor == pytest.approx(TRUE["p_mp"] / TRUE["v_oc"] / TRUE["i_sc"], rel=1e-3)
    assert found.warnings == ()


def test_a_sweep_far_from_the_axes_is_extrapolated_and_says_so():
    curve = swept(start=0.3, end=0.93)
    assert three(curve) == pytest.approx(TRUE_FIGURES, rel=5e-4)
    assert "Isc is extrapolated a long way" in said(curve)
    assert "Uoc is extrapolated a long way" in said(curve)


def test_what_the_sweep_does_not_reach_is_unknown():
    assert three(swept(end=0.7)) == (None, None, pytest.approx(TRUE["i_sc"], rel=1e-4))
    assert "stops before the peak" in said(swept(end=0.7))
    assert three(swept(start=0.88)) == (None, pytest.approx(TRUE["v_oc"], rel=1e-4), None)


@pytest.mark.parametrize("seed", range(5))
def test_noise_is_averaged_out(seed):
    """The highest of 1,000 points with 1 % of noise is about 2.5 % too high."""
    curve = swept(points=1_000, noise=0.01, seed=seed)
    shaken_v = curve.u_v + 0.1 * np.random.RandomState(seed + 9).standard_normal(1_000)
    for each in (curve, curve.replace(u_v=shaken_v)):
        assert three(each) == pytest.approx(TRUE_FIGURES, rel=0.004)
        assert said(each) == ""


def test_with_few_points_no_higher_peak_is_invented():
    curve = swept(points=9)
    assert three(curve)[0] == pytest.approx(max(np.multiply(curve.u_v, curve.i_a)))
    assert "true peak may lie between them" in said(curve)


def test_a_spike_is_left_out():
    i_a = np.array(swept().i_a)
    i_a[[30, 80]] = 0, 12
    curve = swept().replace(i_a=i_a)
    assert three(curve) == pytest.approx(TRUE_FIGURES, rel=5e-4)
    assert "left out: 2" in said(curve)


def test_a_dip_beside_the_peak_does_not_lower_it():
    i_a = np.array(swept(points=50).i_a)
    i_a[31:39] *= 0.9
    assert three(swept(points=50).replace(i_a=i_a))[0] == pytest.approx(TRUE["p_mp"], rel=2e-3)


def test_zeros_beyond_open_circuit_do_not_move_it():
    curve = swept(end=1.2)
    clipped = curve.replace(i_a=np.maximum(curve.i_a, 0))
    assert three(clipped) == pytest.approx(TRUE_FIGURES, rel=1e-3)


@pytest.mark.parametrize("light", [0.2, 0.5, 0.95])
def test_a_stepped_curve_gives_its_highest_peak(light):
    curve, p_mpp_w = stepped(light)
    assert three(curve) == pytest.approx((p_mpp_w, curve.u_v[-1], 8.99), rel=2e-3)
    assert figures_of(curve).has_steps


@pytest.mark.parametrize(
    ("u_v", "i_a", "cause"),
    [
        ([12.1, 12.2, 12.3], [3, 2, 1], "the voltage stays between 12.1 and 12.3 V"),
        ([0, 10, 20, 30], [1, 2, 3, 4], "the current does not fall"),
        ([0, 10, 20, 30], [2, 2, 2, 2], "the current does not fall"),
        ([0, 20, 30], [-0.01, -0.5, -3], "Was it measured in the dark?"),
    ],
)
def test_what_is_no_curve_is_refused(u_v, i_a, cause):
    with pytest.raises(InputError, match=cause):
        figures_of(MeasuredCurve(u_v=u_v, i_a=i_a))


@pytest.mark.parametrize("number", [1, 2])
def test_the_precise_curves(number):
    path = outside(f"curves/precise_iv_curves{number}.json")
    stated = json.loads(path.read_text("utf-8"))["IV Curves"]
    for trace, true in zip(read_curves(path), stated, strict=True):
        expected = [float(true[key]) for key in ("p_mp", "v_oc", "i_sc")]
        assert three(trace.curve) == pytest.approx(expected, rel=1e-3)
        assert said(trace.curve) == ""


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("curves/IV_step3.csv", (33.068 * 1.294, 36.097, 2.085)),
        ("../field/masked-cell-measured.csv", (274, 64.97, 5.755)),
    ],
)
def test_real_shaded_curves(name, expected):
    (trace,) = read_curves(outside(name))
    assert three(trace.curve) == pytest.approx(expected, rel=1e-3)
    assert figures_of(trace.curve).has_steps
