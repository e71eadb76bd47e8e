"""On a screen of 1024 × 700, the panels fit beside a lesson and the dialogs fit the screen."""

import re
from pathlib import Path

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QLineEdit

from tests import made_up_curves
from tests.language.text_faults import window_faults
from tests.ui.painted_text import cut_numbers, painted_texts
from tests.ui.test_studies import finish, open_study
from tests.ui.test_whole_numbers import SCENARIOS
from ui.features.cloud.strip_chart import StripLegend
from ui.features.help.dialogs import show_help
from ui.features.modules.dialog import ModuleDialog

# The dark look has the sizes of the light one.
pytestmark = pytest.mark.parametrize("look", ["light", "projector"])
WIDTH_PX = {"light": 720, "projector": 676}  # What a lesson leaves.
CLOUD_PX = {"light": 155, "projector": 185}
BASE = "the modules would give each on its own"


@pytest.fixture
def user(user, look):
    user.window.commands.view.looks[look].trigger()
    return user


def settle():
    for _ in range(4):  # Layouts that depend on their own size take a few rounds.
        QApplication.processEvents()


def cut_texts(window):
    """Without what is a fault only in the made-up language: English, and a name ending in dots."""
    settle()
    names = [each.text() for each in window.findChildren(QAbstractButton)]
    names += [each.placeholderText() for each in window.findChildren(QLineEdit)]
    harmless = [" is English, ", *(f"{name!r} is elided" for name in names)]
    faults = window_faults(window)
    return [fault for fault in faults if not any(each in fault for each in harmless)]


def assert_whole(widget):
    assert cut_texts(widget.window()) + cut_numbers(widget)[1] == []


def assert_fits(panel, width_px, height_px):
    panel.setFixedSize(width_px, height_px)
    assert_whole(panel)
    for least in (panel.minimumSizeHint(), panel.layout().minimumSize()):
        assert least.width() <= width_px
        assert least.height() <= height_px


def assert_shows_every_column(table):
    assert table.isVisible()
    assert not table.horizontalScrollBar().isVisible()


@pytest.mark.parametrize("name", ["the first", "magic", "large"])
@pytest.mark.parametrize("tab", ["wirings", "trackers"])
def test_compare(user, look, name, tab):
    if name in SCENARIOS:
        user.workspace.document.commit(SCENARIOS[name], "")
    page = user.window.pages.comparisons
    user.press(user.window.toolbar.buttons["compare"])
    user.press(page.tabs[tab])
    panel = page.panels[tab]
    user.wait_until(lambda: panel.table.rows.count)
    assert_fits(page, WIDTH_PX[look], 600 - CLOUD_PX[look] * (tab == "wirings"))
    assert_shows_every_column(panel.table)
    assert not panel.table.verticalScrollBar().isVisible()
    chart = panel.plot.chart if tab == "wirings" else panel.view.charts[0]
    assert chart.rect.width() > 170
    assert chart.rect.height() > 120


@pytest.mark.parametrize("is_narrow", [False, True])
def test_each_wirings_label_is_clear_of_the_curves(user, look, is_narrow):
    page = user.window.pages.comparisons
    user.press(user.window.toolbar.buttons["compare"])
    panel = page.panels["wirings"]
    user.wait_until(lambda: panel.table.rows.count)
    if is_narrow:
        page.setFixedSize(WIDTH_PX[look], 600 - CLOUD_PX[look])
    settle()
    names = {panel.table.rows.entries(row)[0].short_text for row in range(len(panel.rows))}
    labels = [each for each in painted_texts(panel.plot.viewport()) if each.text in names]
    assert {each.text for each in labels} == names
    box = panel.plot.chart.item.vb
    paths = [box.mapViewToScene(line.getPath()) for line in panel.plot.chart.lines]
    points = [QPointF(path.pointAtPercent(step / 400)) for path in paths for step in range(401)]
    for each in labels:
        (ink,) = each.inks(re.compile(".+"))
        assert not any(map(ink.contains, points)), each.text


def test_each_trackers_bar_has_the_colour_of_its_line(user):
    page = user.window.pages.comparisons
    user.press(user.window.toolbar.buttons["compare"])
    user.press(page.tabs["trackers"])
    panel = page.panels["trackers"]
    finish(user, panel)
    bars = [panel.table.rows.entries(row)[1].bar_colour for row in range(panel.table.rows.count)]
    assert bars == [line.stroke.color().name() for line in panel.view.charts[0].lines]


@pytest.mark.parametrize("study", ["sweep", "population", "log"])
def test_a_study_shows_its_settings_or_its_results(user, look, study):
    page, size = user.window.pages.studies, (WIDTH_PX[look], 630)
    panel = open_study(user, study)
    assert_fits(page, *size)
    if study != "log":
        user.fill(panel.points if study == "sweep" else panel.count, "4")
    start = panel.settings.sample_button if study == "log" else panel.run_button
    setting = start if study == "log" else panel.arrays
    user.press(start)
    finish(user, panel)
    assert_fits(page, *size)
    assert_shows_every_column(panel.table)
    assert all(chart.rect.width() > 120 for chart in panel.view.charts)
    assert panel.play.isVisible() if study == "log" else BASE in panel.caption.text()
    assert study == "log" or panel.run_button.hasFocus()
    assert not setting.isVisible()

    user.press(panel.to_settings)
    assert setting.isVisible()
    assert_fits(page, *size)
    user.press(panel.to_results)
    user.press(panel.run_button)
    finish(user, panel)
    assert not setting.isVisible()

    page.setFixedWidth(1200)
    settle()
    assert setting.isVisible()
    assert panel.table.isVisible()
    assert not panel.to_settings.isVisible()


def test_a_long_run_can_be_cancelled_beside_the_old_results(user, look):
    page, panel = user.window.pages.studies, open_study(user, "sweep")
    user.press(panel.run_button)
    finish(user, panel)
    user.fill(panel.points, "200")
    panel.arrays.wirings.choose(["bl", "hc"])
    panel.directions.choose([0, 30, 60, 90])
    assert_fits(page, WIDTH_PX[look], 630)
    user.press(panel.run_button)
    settle()
    assert panel.progress.isVisible()
    assert page.minimumSizeHint().width() <= WIDTH_PX[look]
    user.press(panel.run_button)
    assert "cancelled" in panel.notice.text()


def test_the_cloud_panel_keeps_its_height(user, look):
    cloud, point = user.window.pages.cloud, user.workspace.operating_point
    assert cloud.minimumSizeHint().width() <= WIDTH_PX[look]
    cloud.setFixedWidth(WIDTH_PX[look])
    user.wait_until_idle()
    assert_whole(cloud)
    height_px = cloud.height()
    assert height_px <= CLOUD_PX[look]
    assert any(BASE in each.text for each in painted_texts(cloud.findChild(StripLegend)))
    for tracker in (None, "perturb-observe"):
        point.choose_tracker(tracker)
        user.press(cloud.transport.play)
        user.wait_until(lambda tracker=tracker: point.track or not tracker)
        assert_whole(cloud)
        assert cloud.height() == height_px
        assert cloud.strip.chart.rect.width() > 200
        assert cloud.strip.chart.rect.height() > 65
        user.workspace.playback.pause()


def test_the_dialogs(user, tmp_path):
    window, sizes = user.window, []
    window.setFixedSize(1024, 700)

    def measure(dialog):
        if worker := getattr(dialog, "worker", None):
            user.wait_until(lambda: not worker.is_busy)
        # The library shortens its long names at any size.
        faults = [each for each in cut_texts(dialog) if not each.startswith("QListView/")]
        sizes.append((type(dialog).__name__, dialog.width(), dialog.height(), faults))

    def measure_and_close(dialog):
        measure(dialog)
        dialog.reject()

    dialog = ModuleDialog(user.workspace.document, user.workspace.preferences, window)
    dialog.show()
    for tab in dialog.tabs:
        dialog.show_tab(tab)
        measure(dialog)
    dialog.load_pan(Path(__file__).parents[1] / "field" / "module-micromorph.PAN")
    measure(dialog)
    dialog.reject()
    path = tmp_path / "curve.csv"
    path.write_text(made_up_curves.as_csv(made_up_curves.swept(noise=0.01)), "utf-8")
    for open_dialog in (
        lambda: window.open_file(path),
        window.pages.plots.tracker_settings.click,
        window.commands.wiring.geometry.trigger,
    ):
        user.will_answer(measure_and_close)
        open_dialog()
    show_help(window)
    measure_and_close(window.findChild(QDialog, "help"))
    assert len(sizes) == 8
    # The system's title bar needs room too.
    assert [each for each in sizes if each[1] > 1024 or each[2] > 670 or each[3]] == []
