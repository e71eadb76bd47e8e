"""Painted light and a cloud, as sources of the conditions of an instant."""

import numpy as np
import pytest

from pvstudio import Array, Cloud, Scenario
from pvstudio.light.sources import conditions_at, frozen_at, light_source_of

SHADE = np.zeros((9, 6))
SHADE[0, 1] = 0.75
PAINTED = Scenario(
    array=Array(rows=2, columns=1),
    irradiance_w_m2=[[800], [400]],
    temperature_c=[[30], [40]],
    cell_shade=[{"row": 2, "column": 1, "shade": SHADE}],
)
CLOUDY = PAINTED.replace(cloud=Cloud(shading_strength=0.6, b_s=2, speed_m_s=5, direction_deg=0))
HALF_SHADED_S = 3.835 * 2 + 0.986 * np.cos(np.pi / 4) / 2 / 5


def test_painted_light_has_no_end_and_reaches_each_cell():
    source = light_source_of(PAINTED)
    assert (source.duration_s, source.brightest_w_m2) == (None, 800)
    assert source.at(1e6).cell_irradiance_w_m2((1, 0), (9, 6))[0, :3].tolist() == [400, 100, 400]
    assert (source.at(0).cell_irradiance_w_m2((0, 0), (9, 6)) == 800).all()


def test_a_cloud_dims_the_painted_light_and_keeps_the_rest():
    now = light_source_of(CLOUDY).at(HALF_SHADED_S)
    assert now.irradiance_w_m2.ravel() == pytest.approx([560, 280])
    assert now.cell_irradiance_w_m2((1, 0), (9, 6))[0, 1] == pytest.approx(70)
    assert now.temperature_c.tolist() == [[30], [40]]
    assert conditions_at(CLOUDY).irradiance_w_m2.tolist() == [[800], [400]]


def test_an_instant_can_be_kept_as_painted_light():
    kept = frozen_at(CLOUDY, HALF_SHADED_S)
    assert (kept.cloud, kept.cell_shade) == (None, PAINTED.cell_shade)
    assert kept.irradiance_grid().ravel() == pytest.approx([560, 280])
