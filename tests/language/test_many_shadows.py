"""Studies → Many shadows in the made-up language."""

from tests.language.tour import assert_no_faults, both_looks
from tests.ui.shadows_user import every_sight


@both_looks
def test_many_shadows(tour):
    tour.stop()  # The walk answers its dialogs itself.
    for where in every_sight(tour.user, lambda dialog: tour.look("a dialog", dialog)):
        tour.look(where)
    panel = tour.window.pages.studies.panels["shadows"]
    for each in panel.export, *panel.candidates.menus.values():
        tour.look_at_menu(each.menu())
    panel.export.menu().actions()[-1].trigger()
    assert_no_faults(tour)
