"""On a screen of 1024 × 700, the window, its panels and its dialogs fit, also with a lesson."""

import os
import re
from pathlib import Path

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QApplication, QDialog, QLineEdit, QScrollBar

from pvstudio.language import tr
from tests import made_up_curves, references
from tests.language.text_faults import painted_window_faults
from tests.ui import classroom_sights
from tests.ui.painted_text import cut_numbers, painted_texts
from tests.ui.pupil import VERSION_1, Pupil
from tests.ui.shadows_user import every_sight, run
from tests.ui.test_studies import finish, open_study
from tests.ui.test_whole_numbers import SCENARIOS
from ui.features.cloud.strip_chart import StripLegend
from ui.features.help.dialogs import show_help
from ui.features.inverter.dialog import InverterDialog
from ui.features.modules.dialog import ModuleDialog
from ui.shared.widgets.parts import ElidedLabel, button, column, container, label

pytestmark = pytest.mark.usefixtures("own_dots")
SCREEN = 1024, 700
# The dark look has the sizes of the light one, so only the whole window is tried in it.
both_looks = pytest.mark.parametrize("look", ["light", "projector"])
every_look = pytest.mark.parametrize("look", ["light", "dark", "projector"])
WIDTH_PX = {"light": 720, "projector": 676}  # What a lesson leaves.
CLOUD_PX = {"light": 155, "projector": 185}
BASE = "the modules would give each on its own"


@pytest.fixture
def user(user, look):
    user.window.commands.view.looks[look].trigger()
    return user


def settle():
    for _ in range(6):  # Layouts that depend on their own size take a few rounds.
        QApplication.processEvents()


def cut_texts(window):
    """English is a fault only in the made-up language."""
    assert tr("Solving…") != "Solving…", "this needs the fixture own_dots"
    settle()
    return [fault for fault in painted_window_faults(window) if " is English, " not in fault]


def is_waiting_for_the_sun(user):
    """Meanwhile a note stands where the results are to be looked at."""
    workspace, scene = user.workspace, user.window.pages.place.scene
    return workspace.sun.is_busy or workspace.day_solver.is_busy or (scene and scene.view.is_busy)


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


def elided_label(text):
    result = ElidedLabel()
    result.setText(text)
    return result


@pytest.mark.parametrize("make", [label, button, elided_label])
@pytest.mark.parametrize("note", ["Solving…", "Searching… 40 %", "Working out the day…"])
def test_a_note_with_dots_of_its_own_counts_as_cut_only_when_it_is(qapp, make, note):
    shown = make(tr(note))
    window = container(column(shown))
    window.setMinimumWidth(400)
    window.show()
    whole_px = shown.fontMetrics().horizontalAdvance(note)
    assert shown.fontMetrics().horizontalAdvance(shown.text()) == whole_px
    assert cut_texts(window) == []
    for width_px in range(whole_px // 2, whole_px - 5, 3):
        shown.setFixedWidth(width_px)
        assert cut_texts(window), width_px


@pytest.mark.parametrize("name", ["the first", "magic", "large"])
@pytest.mark.parametrize("tab", ["wirings", "trackers"])
@both_looks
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


@pytest.mark.parametrize("tab", ["wirings", "inverters", "trackers"])
@both_looks
def test_compare_with_an_inverter(user, look, tab):
    user.start_from(references.scenario("inverters/string-two-inputs"))
    page = user.window.pages.comparisons
    user.press(user.window.toolbar.buttons["compare"])
    user.press(page.tabs[tab])
    user.wait_until(lambda: page.panels[tab].table.rows.count)
    assert_fits(page, WIDTH_PX[look], 600 - CLOUD_PX[look] * (tab != "trackers"))
    assert_shows_every_column(page.panels[tab].table)


@both_looks
def test_the_inverter_dialog(user):
    scenario = references.scenario("inverters/string-two-inputs")
    user.window.resize(*SCREEN)
    dialog = InverterDialog(scenario, None, user.workspace.preferences.look, user.window)
    dialog.show()
    try:
        for words in ("", "enphase iq7", "sma sb3.0"):
            dialog.listed.search.setText(words)
            user.wait_until(lambda: not dialog.worker.is_busy)
            settle()
            assert dialog.width() <= SCREEN[0]
            assert dialog.height() <= SCREEN[1] - 40
            assert_whole(dialog)
    finally:
        dialog.reject()


@pytest.mark.parametrize("is_narrow", [False, True])
@both_looks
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


@both_looks
def test_each_trackers_bar_has_the_colour_of_its_line(user):
    page = user.window.pages.comparisons
    user.press(user.window.toolbar.buttons["compare"])
    user.press(page.tabs["trackers"])
    panel = page.panels["trackers"]
    finish(user, panel)
    bars = [panel.table.rows.entries(row)[1].bar_colour for row in range(panel.table.rows.count)]
    assert bars == [line.stroke.color().name() for line in panel.view.charts[0].lines]


@pytest.mark.parametrize("study", ["sweep", "population", "log"])
@both_looks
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


@both_looks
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


@both_looks
def test_the_cloud_panel_keeps_its_height(user, look):
    user.open_drawer("cloud")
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


@both_looks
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


@pytest.fixture
def assert_all_fit(user, request):
    """Looks at the real window, which is free to grow, wherever a walk stops."""

    def check(walk):
        window, faults = user.window, {}
        settle()
        window.resize(*SCREEN)
        for count, where in enumerate(walk):
            settle()  # A panel starts its work once it is shown.
            user.wait_until(lambda: not (user.view.is_animating or is_waiting_for_the_sun(user)))
            for field in window.findChildren(QLineEdit):  # A selection is painted in pieces.
                field.deselect()
            found = cut_texts(window)
            if window.size().toTuple() != SCREEN:
                found.append(f"the window grew to {window.width()} × {window.height()}")
            if folder := os.environ.get("PVSTUDIO_SCREENSHOTS"):
                name = re.sub(r"\W+", "-", f"{request.node.name} {count:03} {where}")
                window.grab().save(str(Path(folder) / f"{name}.png"))
            faults = dict.fromkeys(found, where) | faults
            window.resize(*SCREEN)
        assert not faults, "\n".join(f"{where}: {fault}" for fault, where in faults.items())

    return check


def every_page(user):
    pages, buttons = user.window.pages, user.window.toolbar.buttons
    user.wait_until_idle()
    yield "folded"
    user.unfold_module()
    user.open_drawer("bench")
    classroom_sights.take_readings(user)
    yield "the bench"
    user.workspace.operating_point.set_load(None)
    user.open_drawer("cloud")
    user.press(pages.plots.pin)
    user.workspace.operating_point.choose_tracker("perturb-observe")
    user.press(pages.cloud.transport.play)
    user.workspace.playback.seek(3.0)
    user.workspace.playback.play()
    user.wait_until(lambda: user.workspace.operating_point.track)
    user.wait_until(lambda: (user.workspace.live.snapshot.t_s or 0) >= 3)
    yield "a playing cloud, a tracker and a pin"
    user.workspace.playback.pause()
    user.workspace.operating_point.choose_tracker(None)
    user.press(buttons["compare"])
    for name, tab in pages.comparisons.tabs.items():
        user.press(tab)
        user.wait_until(lambda name=name: pages.comparisons.panels[name].table.rows.count)
        yield f"Compare, {name}"
    for study in ("sweep", "population", "log"):
        panel = open_study(user, study)
        yield f"the {study}'s settings"
        if study != "log":
            user.fill(panel.points if study == "sweep" else panel.count, "2")
        user.press(panel.settings.sample_button if study == "log" else panel.run_button)
        finish(user, panel)
        yield f"the {study}'s results"
    panel = open_study(user, "shadows")
    yield "the settings of many shadows"
    run(user, panel, 8)
    yield "the results of many shadows"


@every_look
def test_the_window_with_no_lesson(user, assert_all_fit):
    assert_all_fit(every_page(user))


@both_looks
def test_the_window_with_many_shadows(user, assert_all_fit):
    def look_at(dialog):
        assert dialog.width() <= SCREEN[0]
        assert dialog.height() <= SCREEN[1] - 40
        assert_whole(dialog)

    assert_all_fit(every_sight(user, look_at))


@every_look
def test_the_window_with_a_lesson_that_has_all_tools(user, assert_all_fit):
    def walk():
        pupil = Pupil(user)
        pupil.begin(VERSION_1[6])
        yield "the guess"
        pupil.give(1)
        pupil.advance()
        yield from every_page(user)

    assert_all_fit(walk())


@every_look
@pytest.mark.parametrize(
    "walk", ["the_bench", "the_course_page", "a_guess_that_is_awaited", "the_lesson_editor"]
)
def test_the_windows_other_screens(user, assert_all_fit, walk):
    assert_all_fit(classroom_sights.WALKS[walk](user))


@pytest.mark.parametrize("look", ["projector"])
def test_the_window_in_every_step_of_the_course(user, assert_all_fit):
    pupil = Pupil(user, classroom_sights.NAME)
    assert_all_fit(
        where
        for lesson in classroom_sights.LESSONS
        for index in range(len(lesson.steps))
        for where in classroom_sights.a_step(pupil, lesson, index)
    )


@pytest.mark.parametrize("look", ["projector"])
def test_the_window_with_a_lesson_that_shows_the_scene_the_plots_and_the_year(user):
    lesson = next(
        each for each in classroom_sights.LESSONS if "scene" in (each.steps[0].tools or ())
    )
    step = lesson.steps[0].replace(tools=[*lesson.steps[0].tools, "year"])
    user.window.resize(*SCREEN)
    Pupil(user).begin(lesson.replace(steps=[step]))
    settle()
    assert user.window.pages.place.year.isVisible()
    assert user.window.size().toTuple() == SCREEN


@both_looks
@pytest.mark.parametrize("step", [(0, 2), (1, 1)], ids=["loads", "lights"])
def test_a_step_shows_its_tools_and_every_column_of_its_readings(user, step):
    pupil, pages = Pupil(user), user.window.pages
    user.window.resize(*SCREEN)
    pupil.begin(classroom_sights.LESSONS[step[0]], step[1])
    pupil.finish_step()
    settle()
    assert user.window.size().toTuple() == SCREEN
    assert pages.bench.table.rows.count >= 4
    assert_shows_every_column(pages.bench.table)
    assert not any(bar.isVisible() for bar in pages.side.findChildren(QScrollBar))


@both_looks
def test_the_bench_shows_all_six_columns(user):
    user.window.resize(*SCREEN)
    table = user.window.pages.bench.table
    for where in classroom_sights.the_bench(user):
        settle()
        if where.startswith("a battery"):
            assert table.rows.columnCount() == 6
            assert_shows_every_column(table)
    assert user.window.pages.side.shadows.isVisible()
