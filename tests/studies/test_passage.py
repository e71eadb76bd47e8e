import numpy as np
import pytest

import pvstudio
from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import CancelledError
from pvstudio.model.cloud import TYPICAL_EDGE
from pvstudio.model.cloud_edge import CloudEdge
from pvstudio.model.geometry import ArrayGeometry
from pvstudio.studies.passage import run_passage
from tests import references


def under(cloud, rows=4, columns=3):
    return pvstudio.Scenario(array=pvstudio.Array(rows=rows, columns=columns), cloud=cloud)


@pytest.mark.parametrize(("path", "answers"), references.cases("passages"))
def test_passage_agrees_with_ngspice_and_the_papers(path, answers):
    references.assert_agrees(pvstudio.passage(pvstudio.load(path)), answers)


def test_whole_solves_give_the_losses_of_ngspice_within_0_001_points():
    cases = references.expected("passages")
    assert len(cases) == 13
    for name, answers in cases.items():
        result = run_passage(references.scenario(f"passages/{name}"), exact=True)
        for key in ("mismatch_loss_pct", "max_mismatch_loss_pct"):
            assert getattr(result, key) == pytest.approx(answers[key], abs=0.001), (name, key)


@pytest.mark.parametrize(
    ("rows", "columns", "size_m"),
    [(28, 6, (14.2, 41.3)), (21, 8, (19.6, 31)), (14, 12, (30.4, 20.7))],
)
def test_the_ground_has_the_papers_dimensions(rows, columns, size_m):
    ground = ArrayGeometry.of(under(None, rows, columns))
    assert (ground.width_m, ground.length_m) == pytest.approx(size_m, abs=0.051)


@pytest.mark.parametrize(
    ("direction_deg", "first"), [(45, (0, 0)), (135, (0, 2)), (225, (3, 2)), (-45, (3, 0))]
)
def test_the_shadow_reaches_the_nearest_corner_first(direction_deg, first):
    light = CloudEdge.of(under(TYPICAL_EDGE.replace(direction_deg=direction_deg))).transmission(6)
    assert np.unravel_index(light.argmin(), light.shape) == first


def test_energy_is_the_sum_of_the_steps_and_results_are_frozen():
    result = run_passage(under(TYPICAL_EDGE.replace(shading_strength=0)), exact=True)
    assert result.energy_j == pytest.approx(0.1 * len(result.t_s) * 12 * 189.8699, rel=1e-5)
    assert result.t_s[-1] <= result.duration_s < result.t_s[-1] + 0.1
    with pytest.raises(ValueError, match="read-only"):
        result.p_mpp_w[0] = 0


def test_a_total_eclipse_ends_in_the_dark_without_failing():
    eclipse = TYPICAL_EDGE.replace(shading_strength=1, b_s=0.01, speed_m_s=2)
    result = pvstudio.passage(under(eclipse))
    assert result.p_mpp_w[-1] == pytest.approx(0, abs=1e-6)
    assert np.isfinite(result.instant_loss_pct).all()


def test_a_passage_needs_a_cloud_and_has_a_limit():
    with pytest.raises(pvstudio.InputError, match="cloud: a passage needs one"):
        pvstudio.passage(under(None))
    with pytest.raises(pvstudio.InputError, match="the limit is 100,000"):
        pvstudio.passage(under(TYPICAL_EDGE.replace(b_s=5000)))


def test_a_passage_can_be_cancelled():
    cancel = Cancel()
    with pytest.raises(CancelledError):
        run_passage(under(TYPICAL_EDGE.replace(b_s=1000)), lambda *_: cancel.request(), cancel)


def test_the_mean_light_of_a_step_is_that_of_the_sigmoid_over_the_rows():
    arrived = 1 / (1 + np.exp(3.835 - (6 - (np.arange(4) + 0.5) * 1.475 / 7.86) / 1.48))
    mean_w_m2 = pvstudio.passage(under(TYPICAL_EDGE)).mean_irradiance_w_m2[60]
    assert mean_w_m2 == pytest.approx(1000 * (1 - 0.578 * arrived.mean()))


def test_measured_light_may_be_brighter_than_the_static_light():
    cloud = TYPICAL_EDGE.replace(measured={"step_s": 0.1, "irradiance_w_m2": [2000, 2000]})
    result = pvstudio.passage(under(cloud).replace(irradiance_w_m2=500))
    assert result.p_mpp_w == pytest.approx(12 * 189.8699, rel=1e-3)


def test_a_sweep_varies_the_edge_itself_and_not_a_measured_stretch():
    cloud = TYPICAL_EDGE.replace(measured={"step_s": 1, "irradiance_w_m2": [900, 900]})
    (row,) = pvstudio.sweep(under(cloud, 28, 6), "shading_strength", [0.92]).rows
    assert row.max_mismatch_loss_pct == pytest.approx(49.3, abs=0.1)  # Lappalainen's darkest.
