"""Studies → A year in the made-up language."""

import pytest

from tests.language.tour import assert_no_faults
from tests.ui.test_studies import open_study
from tests.ui.year_user import FAR_AWAY, open_tab, open_year, roof, weather_file


@pytest.mark.parametrize("look", ["light", "projector"])
def test_a_year(tour, tmp_path):
    user = tour.user
    tour.know("Greensboro Miami Sand Point days epw Jan Mar March Apr April")
    open_study(user, "year")
    tour.look("a year with painted light")
    inverter = {"kind": "string", "efficiency": 0.95, "max_ac_w": 900}
    panel = open_year(user, roof(FAR_AWAY, inverter=inverter), weather_file(tmp_path))
    for name in "calendar", "modules", "inverters", "wirings":
        open_tab(user, panel, name)
        tour.look(f"a year's {name}")
    tour.look_at_menu(panel.export.menu)
    assert_no_faults(tour)
