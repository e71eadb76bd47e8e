import json

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt

from pvstudio.files.recovery_file import read_recovery
from pvstudio.model import edits
from pvstudio.model.editor_state import step_states
from pvstudio.storage import RESOURCES, data_folder
from pvstudio.studies.lesson_check import Change
from tests.lesson_answers import ANSWERS
from ui.features.lessons.commands import built_in_lessons

LESSONS = built_in_lessons()


def wait_for_lesson(user):
    user.wait_until(lambda: not user.workspace.lesson.is_busy)


def advance(user):
    wait_for_lesson(user)
    user.press(user.window.pages.lesson.advance)
    wait_for_lesson(user)


def choose_tracker(user, kind):
    box = user.window.pages.plots.tracker
    box.setCurrentIndex(box.findData(kind))
    box.activated.emit(box.currentIndex())


def do_the_task(user, answer, model):
    """With the real control wherever the task names one."""
    pages, workspace = user.window.pages, user.workspace
    has_chips = all(light.w_m2 in pages.side.light_chips for light in answer.light)
    for light in answer.light if has_chips else ():
        chip = pages.side.light_chips[light.w_m2]
        for row, column in light.modules or [(1, 1)]:
            user.wait_until_idle()
            assert user.drop_chip(chip, (row - 1, column - 1))
    if answer.wiring:
        user.press(user.window.toolbar.buttons[answer.wiring.removesuffix("-square")])
    if answer.bypass_diodes is not None:
        pages.side.diodes.bypass.click()
    if answer.tracker:
        choose_tracker(user, answer.tracker)
    if not has_chips or answer.cover or answer.cloud or answer.temperature_c is not None:
        workspace.document.commit(model.scenario, "")
    if answer.play:
        workspace.playback.rate = 20
        workspace.playback.play()
        user.wait_until(lambda: not workspace.playback.is_playing)
    if answer.population:
        pages.show_page("studies")
        user.press(pages.studies.tabs["population"])
        panel = pages.studies.panels["population"]
        user.press(panel.run_button)
        user.wait_until(lambda: not panel.worker.is_busy)


def test_the_menu_has_every_lesson_in_order():
    assert [lesson.title for lesson in LESSONS] == list(ANSWERS)


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.title)
def test_the_right_action_passes_each_step_and_a_wrong_one_does_not(user, lesson):
    run, panel, document = user.workspace.lesson, user.window.pages.lesson, user.workspace.document
    run.begin(lesson)
    steps = zip(lesson.steps, step_states(lesson), ANSWERS[lesson.title], strict=True)
    for index, (step, (_, model), answer) in enumerate(steps):
        wait_for_lesson(user)
        assert run.index == index
        assert not panel.advance.isEnabled()
        assert not panel.instruction.isVisible()
        right = [each.text.text() for each in panel.choices].index(answer.choice)
        guesses_right = index == 0
        user.press(panel.choices[right if guesses_right else int(right == 0)].radio)
        advance(user)
        advance(user)  # Having done nothing.
        assert run.phase == "try"
        document.commit(document.committed.replace(irradiance_w_m2=123), "")
        advance(user)
        assert "Not yet" in panel.problem.text()
        user.press(panel.reset)
        do_the_task(user, step.task.answer, model)
        advance(user)
        assert run.phase == "explain", panel.problem.text()
        assert "{" not in panel.question.text() + panel.explanation.text()
        outcome = "You guessed right." if guesses_right else f"The answer is: {answer.choice}"
        assert panel.outcome.text() == outcome
        value = Change(run.checker.before, run.checker.model)[step.predict.quantity]
        assert value == pytest.approx(answer.value, abs=answer.within)
        if index + 1 < len(lesson.steps):
            advance(user)


def test_show_me_passes_and_finishing_offers_the_next_lesson(user):
    run, panel = user.workspace.lesson, user.window.pages.lesson
    run.begin(LESSONS[5])
    run.go_to(1)
    wait_for_lesson(user)
    user.press(panel.choices[2].radio)
    advance(user)
    user.press(panel.show_me)
    wait_for_lesson(user)
    assert user.window.pages.plots.tracker.currentData() == "global-scan"
    assert panel.outcome.text() == "You guessed right."
    user.will_answer("Next Lesson")
    advance(user)
    assert run.lesson == LESSONS[6]


def test_a_lesson_sets_open_work_aside_with_its_history(user, tmp_path):
    document, commands = user.workspace.document, user.window.commands
    assert commands.files.save_to(tmp_path / "mine.pvstudio")
    saved = user.scenario
    user.press(user.window.toolbar.buttons["tct"])
    work = user.scenario
    user.workspace.lesson.begin(LESSONS[1])
    assert document.path is None
    assert not commands.edit.undo.isEnabled()
    document.commit(edits.rewired(user.scenario, "parallel"), "")
    user.wait_until(lambda: not user.workspace.recovery.is_busy)
    kept = [read_recovery(path)[0] for path in (data_folder() / "recovery").glob("*.json")]
    assert work in kept
    user.will_answer("Cancel")
    assert not user.window.close()
    assert user.workspace.lesson.lesson == LESSONS[1]
    user.press(user.window.pages.lesson.leave)
    assert (user.scenario, document.path) == (work, tmp_path / "mine.pvstudio")
    assert user.window.isWindowModified()
    commands.edit.undo.trigger()
    assert user.scenario == saved
    user.assert_plots_are_fresh()


def test_a_number_counts_when_a_button_is_pressed_without_enter(user):
    user.workspace.lesson.begin(LESSONS[0])
    user.workspace.lesson.go_to(1)
    user.workspace.lesson.submit_guess(0)
    user.window.pages.lesson.choices[0].radio.setChecked(True)
    field = user.window.pages.side.values.temperature
    field.setFocus()
    field.selectAll()
    user.type("65")
    advance(user)
    assert user.workspace.lesson.phase == "explain"


def test_a_new_step_puts_the_brush_away(user):
    cells = user.window.pages.side.cells
    cells.darkness.setValue(35)
    cells.chips["cell"].click()
    assert user.workspace.canvas_mode.brush
    user.workspace.lesson.begin(LESSONS[3])
    assert (user.workspace.canvas_mode.brush, cells.darkness.value()) == (None, 90)


@pytest.mark.parametrize("look", ["light", "projector"])
def test_a_lesson_fits_the_screen(user, look):
    user.window.commands.view.looks[look].trigger()
    user.workspace.lesson.begin(LESSONS[7])
    user.press(user.window.toolbar.buttons["magic"])
    wait_for_lesson(user)
    assert user.window.minimumSizeHint().width() <= 1280


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ("{after.output_w}", "{after.__class__}", "steps, entry 1, explain"),
        ('"perturb-observe"', '"psychic"', "steps, entry 1, task.answer.tracker"),
        ('"below": 5', '"below": "five"', "predict.choices, entry 1, below"),
        ('"rows": 4', '"rows": 0', "steps, entry 1, scenario.array.rows"),
        ('"version": 1', '"version": 99', "version"),
        ('"steps": [', '"steps": [,', "line 6"),
    ],
)
def test_a_faulty_lesson_names_the_place(user, tmp_path, old, new, place):
    text = (RESOURCES / "lessons" / "06-stuck-tracker.pvlesson").read_text("utf-8")
    (tmp_path / "bad.pvlesson").write_text(text.replace(old, new), "utf-8")
    before = user.scenario
    user.window.open_file(tmp_path / "bad.pvlesson")
    assert place in user.message()
    assert user.scenario is before


def pages_of(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


MARKUP = "<b>bold</b> & <img src=x>"


def test_the_worksheet_keeps_the_answers_for_the_key(user, tmp_path):
    data = json.loads((RESOURCES / "lessons" / "06-stuck-tracker.pvlesson").read_text("utf-8"))
    (tmp_path / "own.pvlesson").write_text(json.dumps(data | {"title": MARKUP}))
    user.window.open_file(tmp_path / "own.pvlesson")
    assert user.window.pages.lesson.title.textFormat() == Qt.TextFormat.PlainText
    texts = {}
    for name in ("worksheet", "key"):
        user.will_answer(tmp_path / f"{name}.pdf")
        getattr(user.window.commands.lessons, name).trigger()
        texts[name] = " ".join(pages_of(tmp_path / f"{name}.pdf"))
        assert MARKUP in texts[name]
        assert "555 W" in texts[name]  # The two peaks are those of lesson_answers.py.
    assert "B) On a much lower peak It stays at 174 W" in texts["key"]
    assert "C) Far more" in texts["key"]
    assert "A)" not in texts["key"]
    assert "It stays at" not in texts["worksheet"]


@pytest.mark.parametrize("notes", ["", MARKUP, MARKUP + " word" * 1500, MARKUP + "\nline" * 400])
def test_the_report_is_one_page_and_markup_stays_text(user, tmp_path, notes):
    user.start_with(name=MARKUP, notes=notes)
    user.will_answer(tmp_path / "report.pdf")
    user.window.commands.exports.report.trigger()
    (page,) = pages_of(tmp_path / "report.pdf")
    assert page.count(MARKUP) == 1 + bool(notes)
    assert ("The rest is in" in page) == (len(notes) > 100)
