"""The ground and the shadow, against figures worked out from docs/model.md."""

import pytest

from pvstudio import Array, Cloud, Scenario
from pvstudio.light.sources import CloudLight, conditions_at
from pvstudio.model.cloud import swept_values
from pvstudio.model.cloud_edge import CloudEdge
from pvstudio.model.geometry import ArrayGeometry, direction_of

EDGE = Cloud(shading_strength=0.6, b_s=2, speed_m_s=5, direction_deg=90)


@pytest.mark.parametrize(("tilt_deg", "depth_m"), [(0, 0.986), (60, 0.493), (90, 0)])
def test_a_steeper_string_takes_less_ground(tilt_deg, depth_m):
    array = Array(rows=1, columns=3, tilt_deg=tilt_deg, string_gap_m=1.5)
    assert ArrayGeometry.of(Scenario(array=array)).width_m == pytest.approx(3 * depth_m + 2 * 1.5)


def test_half_of_the_shadow_has_arrived_on_its_middle_line():
    shadow = CloudEdge.of(Scenario(array=Array(rows=4, columns=2), cloud=EDGE))
    t_s = 3.835 * 2 + 1.5 * 1.475 / 5  # When the middle reaches the centre of the second row.
    assert shadow.middle_m(t_s) == pytest.approx((0, 1.5 * 1.475))
    assert shadow.transmission(t_s)[1] == pytest.approx([0.7, 0.7])


def test_measured_light_may_brighten_a_module_up_to_the_limit():
    cloud = EDGE.replace(measured={"step_s": 1, "irradiance_w_m2": [1500, 1500]})
    scenario = Scenario(
        array=Array(rows=2, columns=1), irradiance_w_m2=[[800], [1600]], cloud=cloud
    )
    assert conditions_at(scenario, 0.5).irradiance_w_m2.tolist() == [[1200], [2000]]
    assert CloudLight.of(scenario.replace(irradiance_w_m2=800)).brightest_w_m2 == 1200


def test_a_direction_is_the_bearing_less_the_azimuth():
    assert [direction_of(bearing_deg, 180) for bearing_deg in (180, 270, 30)] == [0, 90, 210]


@pytest.mark.parametrize(
    ("key", "middle"),
    [("b_s", 0.2), ("speed_m_s", 0.2), ("shading_strength", 0.25), ("direction_deg", 0.25)],
)
def test_b_and_speed_are_swept_in_even_ratios_and_the_others_in_even_steps(key, middle):
    assert swept_values(key, 3, 0.1, 0.4) == [0.1, middle, 0.4]
