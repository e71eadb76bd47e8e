"""How a lesson behaves in the window. tests/ui/test_course.py takes every one of them."""

import json

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from pvstudio.files.recovery_file import read_recovery
from pvstudio.model import edits
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.load import resistor
from pvstudio.storage import data_folder
from tests.files.samples import lesson as lesson_data
from tests.files.samples import step as step_data
from tests.ui.pupil import COURSE, VERSION_1, Pupil, choose
from tests.ui.user import CTRL, LEFT, PLAIN, SHIFT, Key

MARKUP = "<b>bold</b> & <img src=x>"
TIES = "Ties between strings"


@pytest.fixture
def pupil(user):
    return Pupil(user)


def test_a_step_shows_only_its_own_tools(pupil):
    window = pupil.user.window
    pages, buttons = window.pages, window.toolbar.buttons
    controls = {
        "light": pages.side.light_chips[0],
        "diodes": pages.side.diodes.bypass,
        "temperature": pages.side.values.temperature,
        "series": buttons["series"],
        "tct": buttons["tct"],
        "size": window.toolbar.size_fields,
        "compare": buttons["compare"],
        "tracker": pages.plots.tracker,
        "plots": pages.plots,
        "power": pages.plots.readout,
        "dial": pages.bench.load.dial,
        "record": pages.bench.record,
        "cloud": pages.cloud,
    }

    def shown_in(title, index):
        pupil.begin(title, index)
        return {name for name, control in controls.items() if control.isVisible()}

    assert shown_in("One module on the bench", 0) == {"dial"}
    assert shown_in("One module on the bench", 2) == {"dial", "record", "plots"}
    assert shown_in("Series and parallel", 0) == {"series", "plots", "power"}
    assert shown_in("One dark module", 1) == {"diodes", "plots", "power"}
    assert shown_in("A cloud edge", 0) == {"cloud", "plots", "power"}


@pytest.mark.parametrize("lesson", [COURSE["One dark module"], VERSION_1[2]], ids=["2", "1"])
def test_nothing_can_be_tried_before_the_guess(pupil, lesson):
    user, workspace = pupil.user, pupil.user.workspace
    pupil.begin(lesson)
    start = user.scenario
    user.view.setFocus()
    user.click((2, 0))
    user.type("0\n")
    assert user.window.pages.canvas.toast.text() == "Make your guess first."
    user.drop_chip(user.window.pages.side.light_chips[0], (1, 0))
    user.wheel((2, 0), -3)
    for key, modifier in (
        (Key.Key_2, CTRL),
        (Key.Key_Space, PLAIN),
        (Key.Key_F5, PLAIN),
        (Key.Key_B, CTRL),
        (Key.Key_2, Qt.KeyboardModifier.AltModifier),
    ):
        user.key(key, modifier)
    plots = user.window.pages.plots.curves.viewport()
    user.drag_along(user.plot_point(100), user.plot_point(60), widget=plots)
    assert user.scenario == start
    assert (workspace.playback.t_s, workspace.operating_point.held_u_v) == (None, None)
    assert (user.window.pages.page, workspace.arranger.is_busy) == ("array", False)
    pupil.give(1)
    assert user.drop_chip(user.window.pages.side.light_chips[0], (1, 0))
    assert user.light[1, 0] == 0


def test_what_the_step_does_not_offer_cannot_be_changed_by_a_key(pupil):
    user = pupil.user
    pupil.begin(TIES, 3)
    start = user.scenario
    user.click((0, 3))
    user.type("0\n")
    assert user.window.pages.canvas.toast.text() == "In this step the light must stay as it is."
    user.key(Key.Key_Left, CTRL)
    user.drag_along((0, 0), (2, 2))
    assert user.scenario == start
    user.key(Key.Key_T)
    assert user.scenario.array.tie_mask().sum() == 1


def test_the_array_holds_still_while_a_question_about_it_is_open(pupil):
    user = pupil.user
    pupil.begin("One dark module")
    pupil.give(1)
    user.drop_chip(user.window.pages.side.light_chips[0], (4, 0))
    pupil.advance()
    done = user.scenario
    user.view.setFocus()
    user.key(Key.Key_Z, CTRL)
    user.drop_chip(user.window.pages.side.light_chips[400], (0, 0))
    assert (pupil.run.phase, user.scenario) == ("ask", done)
    pupil.give(3)
    assert pupil.panel.problem.text() == "3\xa0A is too little. Look again."
    pupil.view.answer.number.setText("7,3 a")
    pupil.advance()
    user.window.commands.edit.undo.trigger()
    assert user.light.min() == 1000


def test_the_earlier_curve_stays_and_the_axes_hold_still(pupil):
    user, curves = pupil.user, pupil.user.window.pages.plots.curves
    user.press(user.window.pages.plots.pin)
    own_pins = user.workspace.pins.kept
    pupil.begin("Series and parallel")
    assert curves.pins == ()
    assert curves.current.y_range[1] < 10  # Room for 32 A would hint at the answer.
    pupil.give(1)
    ranges = curves.power.x_range, curves.power.y_range, curves.current.y_range
    user.press(user.window.toolbar.buttons["parallel"])
    user.snapshot()
    assert (curves.power.x_range, curves.power.y_range, curves.current.y_range) == ranges
    ends_v = {round(line.xData.max()) for line in curves.power.lines if line.isVisible()}
    assert ends_v == {33, 132}  # The datasheet's 33.1 V, and four of them.
    user.press(pupil.panel.leave)
    assert curves.pins == own_pins
    assert curves.backdrop is None


def test_the_curve_is_drawn_only_after_the_readings(pupil):
    user, curves = pupil.user, pupil.user.window.pages.plots.curves
    pupil.begin("One module on the bench", 2)
    pupil.give(1)
    pupil.be_shown()
    assert len(curves.readings) == 8
    assert not any(line.isVisible() for line in curves.power.lines)
    assert not user.window.commands.exports.plots.isEnabled()
    pupil.finish_step()
    assert user.plotted_peak_w() == pytest.approx(189.87, rel=0.002)


def test_a_double_click_or_a_held_key_skips_nothing(pupil):
    pupil.begin("One dark module", 1)
    pupil.give(500)
    pupil.be_shown()
    pupil.view.words.insertPlainText("It needs them.")
    QTest.mouseClick(pupil.panel.advance, LEFT)
    pupil.wait()
    middle = pupil.panel.advance.rect().center().toPointF()

    for kind in QEvent.Type.MouseButtonDblClick, QEvent.Type.MouseButtonRelease:
        event = QMouseEvent(kind, middle, middle, LEFT, LEFT, PLAIN)
        QApplication.sendEvent(pupil.panel.advance, event)
    held = QKeyEvent(QEvent.Type.KeyPress, Key.Key_Return, PLAIN, "", True)
    QApplication.sendEvent(pupil.panel.advance, held)
    assert (pupil.run.index, pupil.run.phase) == (1, "explain")


def test_a_lesson_by_keyboard_alone(pupil):
    user, run = pupil.user, pupil.run

    def enter():
        user.type("\n")
        pupil.wait()

    pupil.begin("One module on the bench")
    enter()
    assert pupil.panel.problem.text() == "Choose one of the answers first."
    user.key(Key.Key_Down)
    user.key(Key.Key_Down)
    enter()
    user.key(Key.Key_End)
    enter()
    user.type("33")
    enter()
    assert pupil.view.parts["explain"].result.text() == "You guessed right."
    enter()
    user.key(Key.Key_Up)
    enter()
    user.key(Key.Key_Home)
    enter()
    user.type("8")
    enter()
    enter()
    assert pupil.panel.problem.text().startswith("Write what you think")
    user.type("None")
    user.key(Key.Key_Return, SHIFT)
    user.type("at all")
    enter()
    assert (run.index, run.phase, run.step_work.words) == (1, "explain", "None\nat all")


def test_enter_in_a_number_field_first_takes_the_number(pupil):
    pupil.begin("Light and heat", 2)
    pupil.give(1)
    field = pupil.user.window.pages.side.values.temperature
    assert field.hasFocus()
    pupil.user.fill(field, "65")
    pupil.wait()
    assert (pupil.user.scenario.temperature_c, pupil.run.step_work.attempts) == (65, 0)
    pupil.user.type("\n")
    pupil.wait()
    assert pupil.run.phase == "ask"


def test_enter_checks_and_does_not_press_the_tool_that_has_the_focus(pupil):
    pupil.begin(TIES)
    pupil.give(1)
    pupil.user.press(pupil.user.window.toolbar.buttons["tct"])
    pupil.user.type("\n")
    pupil.wait()
    assert (pupil.user.scenario.array.wiring, pupil.run.phase) == ("tct", "ask")


def test_with_the_keyboard_enter_chooses_a_wiring_and_then_checks(pupil):
    user = pupil.user
    pupil.begin(TIES)
    pupil.give(1)
    QTest.keyClick(user.window.windowHandle(), Key.Key_Tab)  # From SP to TCT.
    user.wait_until(user.window.focus_ring.isVisible)
    user.type("\n")
    assert (user.scenario.array.wiring, pupil.run.step_work.attempts) == ("tct", 0)
    user.type("\n")
    pupil.wait()
    assert pupil.run.phase == "ask"


def test_back_shows_the_step_as_it_was_left(pupil):
    pupil.begin("One dark module")
    assert not pupil.panel.back.isEnabled()
    pupil.give(3)
    pupil.user.drop_chip(pupil.user.window.pages.side.light_chips[0], (5, 0))
    pupil.advance()
    pupil.finish_step()
    pupil.advance()
    pupil.user.press(pupil.panel.back)
    pupil.wait()
    assert (pupil.run.index, pupil.run.phase, pupil.user.light[5, 0]) == (0, "explain", 0)
    assert pupil.view.parts["predict"].result.text() == "Your guess: Nearly all of it"
    assert pupil.view.parts["explain"].result.text().endswith("The answer is: About a sixth")


def test_start_over_resets_the_tools_too(pupil):
    user, side = pupil.user, pupil.user.window.pages.side
    pupil.begin(VERSION_1[3])
    pupil.give(1)
    user.press(side.shadow_tabs[side.cells])
    side.cells.darkness.setValue(35)
    side.shadows.shade.setValue(50)
    user.press(side.cells.chips["cell"])
    user.click((0, 0))
    choose(user.window.pages.plots.tracker, "global-scan")
    user.workspace.operating_point.set_load(resistor(2))
    user.window.commands.bench.record.trigger()
    user.wait_until(lambda: user.workspace.readings.rows)
    user.press(pupil.panel.reset)
    assert user.workspace.stage.state == pupil.run.states[0]
    assert user.workspace.canvas_mode.brush is None
    assert (side.cells.darkness.value(), side.shadows.shade.value()) == (90, 300)
    assert pupil.run.step_work.guess == 1


def test_show_me_comes_after_a_try_and_is_noted(pupil):
    pupil.begin("How an inverter finds the peak", 1)
    assert not pupil.panel.show_me.isVisible()
    pupil.be_shown()
    assert pupil.user.window.pages.plots.tracker.currentData() == "global-scan"
    assert pupil.run.step_work.task_was_shown
    assert pupil.view.parts["task"].result.text() == "This was shown to you."


def test_a_challenge_keeps_the_best_within_the_budget(user):
    pupil = Pupil(user, name="")  # With the shade of course_answers.py.
    pupil.run.begin(COURSE[TIES], index=3)
    pupil.wait()
    values = pupil.view.scores.values

    def tie(*ties):
        for each in ties:
            user.click(user.tie_point(each))
            pupil.wait()
        return [values[key].text().replace("\u202f", "") for key in ("now", "best", "spent")]

    assert values["solver"].text() == "2\u202f157\xa0W"
    assert tie((0, 1), (1, 0), (1, 2)) == ["2157\xa0W", "2157\xa0W", "3"]
    now, best, spent = tie((2, 0))
    assert (now.endswith("(does not count)"), best, spent) == (True, "2157\xa0W", "4")
    pupil.advance()
    assert pupil.panel.problem.text() == "Not yet. You have used 4, but your budget is 3."
    user.press(pupil.view.scores.to_best)
    assert not pupil.panel.problem.isVisible()
    pupil.advance()
    assert pupil.run.phase == "reflect"


def test_the_solvers_array_is_not_the_students_best(pupil):
    pupil.begin(TIES, 3)
    pupil.be_shown()
    assert pupil.view.scores.values["now"].text() == pupil.view.scores.values["solver"].text()
    assert pupil.run.step_work.best is None
    assert pupil.run.best_score < pupil.run.mark.judge.target


def test_neighbours_get_different_shade(user):
    lights = set()
    for name in "Student 1", "Student 2", "STUDENT  1":
        Pupil(user, name).begin(TIES, 3)
        lights.add(user.light.tobytes())
        user.workspace.lesson.leave()
    assert len(lights) == 2


def test_a_lesson_sets_open_work_aside_with_its_history(pupil, tmp_path):
    user = pupil.user
    document, commands = user.workspace.document, user.window.commands
    assert commands.files.save_to(tmp_path / "mine.pvstudio")
    saved = user.scenario
    user.press(user.window.toolbar.buttons["tct"])
    user.workspace.operating_point.set_load(resistor(7))
    work = user.scenario
    pupil.begin("Series and parallel")
    pupil.give(1)
    assert (document.path, user.workspace.operating_point.load) == (None, None)
    assert not commands.edit.undo.isEnabled()
    document.commit(edits.rewired(user.scenario, "parallel"), "")
    user.wait_until(lambda: not user.workspace.recovery.is_busy)
    kept = [read_recovery(path)[0] for path in (data_folder() / "recovery").glob("*.json")]
    assert work in kept
    user.will_answer("Cancel")
    assert not user.window.close()
    user.press(pupil.panel.leave)
    user.press(user.window.screens.to_editor)
    assert (user.scenario, document.path) == (work, tmp_path / "mine.pvstudio")
    assert user.workspace.operating_point.load == resistor(7)
    assert user.window.toolbar.buttons["tct"].isVisible()
    commands.edit.undo.trigger()
    assert user.scenario == saved
    user.assert_plots_are_fresh()


def test_markup_and_very_long_words_stay_text(pupil):
    text = MARKUP + " " + "w" * 300
    question = {"question": text, "choices": [{"text": text}, {"text": "b"}], "right": 1}
    step = {"scenario": {"array": {"rows": 1, "columns": 1}}, "predict": question}
    pupil.begin(Lesson(title=MARKUP, steps=[step | {"reflect": text, "explain": text}]))
    width_px = pupil.panel.width()
    pupil.give(1)
    pupil.write(text)
    labels = [each for each in pupil.panel.findChildren(QLabel) if MARKUP in each.text()]
    assert len(labels) == 7
    assert {each.textFormat() for each in labels} == {Qt.TextFormat.PlainText}
    assert pupil.panel.width() == width_px < 340


def test_too_many_words_are_not_cut_in_silence(pupil):
    pupil.begin(
        Lesson(
            title="T", steps=[{"scenario": {"array": {"rows": 1, "columns": 1}}, "reflect": "?"}]
        )
    )
    pupil.write("x" * 3001)
    assert pupil.panel.problem.text() == "That is 3001 letters, and there is room for 3000."
    assert len(pupil.view.words.text) == 3001


def test_a_step_that_cannot_be_solved_says_so_and_can_be_passed_over(pupil):
    challenge = {"score": "p_mpp_w", "spend": "modules", "budget": 2}
    goals = [{"quantity": "after.p_mpp_w", "at_least": 1e6}]
    task = {"instruction": "Try.", "challenge": challenge, "goals": goals}
    first = {"scenario": {"array": {"rows": 1, "columns": 1}}, "task": task}
    pupil.begin(Lesson(title="T", steps=[first, {"reflect": "Why?"}]))
    assert "no way to meet its goals" in pupil.panel.problem.text()
    pupil.advance()
    assert (pupil.run.index, pupil.run.phase) == (1, "reflect")


def test_the_terms_of_a_step_are_listed_with_it(pupil):
    pupil.begin("One dark module", 1)
    assert "Bypass diode" in [term.name for term in pupil.view.terms.terms]


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ("{change.p_mpp_w}", "{after.__class__}", "steps, entry 1, explain"),
        ('"perturb-observe"', '"psychic"', "steps, entry 1, task.answer.tracker"),
        ('"below": 8.5', '"below": "five"', "predict.choices, entry 1, below"),
        ('"rows": 4', '"rows": 0', "steps, entry 1, scenario.array.rows"),
        ('"version": 1', '"version": 99', "version"),
        ('"steps": [', '"steps": [,', "line 1"),
    ],
)
def test_a_faulty_lesson_names_the_place(user, tmp_path, old, new, place):
    step = step_data({"tracker": "perturb-observe"}, {"array": {"rows": 4, "columns": 1}})
    (tmp_path / "bad.pvlesson").write_text(json.dumps(lesson_data(step)).replace(old, new), "utf-8")
    before = user.scenario
    user.window.open_file(tmp_path / "bad.pvlesson")
    assert place in user.message()
    assert user.scenario is before


def test_the_tracker_on_the_screen_is_the_one_that_is_scored(pupil):
    user = pupil.user
    pupil.begin("How an inverter finds the peak", 2)
    user.wait_until(lambda: user.snapshot().point.p_w > 1100)  # On the peak of six modules.
    user.drop_chip(user.window.pages.side.light_chips[200], (5, 0))
    user.wait_until(lambda: len(user.workspace.operating_point.trail) >= 10)
    assert user.snapshot().point.p_w < 300  # Six modules at the dim one's 1.5 A.


def test_swapping_does_not_move_the_picture(pupil):
    user = pupil.user
    pupil.begin("Moving the modules", 1)
    grid = user.view.picture.grid
    for first, second in ((0, 0), (3, 1)), ((1, 2), (2, 3)):
        user.drag_along(grid.slot_rect(first).center(), grid.slot_rect(second).center())
        pupil.wait()
        assert user.view.picture.grid.slot_rect((3, 3)) == grid.slot_rect((3, 3))
    assert pupil.view.scores.values["spent"].text() == "2"


def test_a_ring_shows_the_focus_while_the_keyboard_is_used(pupil):
    user, ring = pupil.user, pupil.user.window.focus_ring
    pupil.begin("One dark module")
    QTest.keyClick(user.window.windowHandle(), Key.Key_Tab)
    user.wait_until(ring.isVisible)
    control = user.window.focusWidget()
    assert ring.geometry().contains(control.mapTo(user.window, control.rect().center()))
    QTest.mouseClick(user.window.windowHandle(), LEFT)
    assert not ring.isVisible()


def test_the_notes_of_a_steps_scenario_are_shown(pupil):
    step = step_data(
        {"temperature_c": 60}, {"array": {"rows": 1, "columns": 1}, "notes": "Read me."}
    )
    pupil.begin(Lesson(title="T", steps=[step]))
    assert pupil.view.introduction.text() == "Read me."
