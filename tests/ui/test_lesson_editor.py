"""Writing a lesson in the window."""

import pytest

from pvstudio.files.lesson_file import read_lesson
from pvstudio.model.lessons.action import Action
from tests.ui.pupil import COURSE, VERSION_1, Pupil, choose


def open_editor(user):
    user.window.writing.open.trigger()
    return user.window.writing.page


@pytest.fixture
def page(user):
    return open_editor(user)


def type_in(user, field, text):
    field = getattr(field, "box", field)
    field.setFocus()
    field.selectAll()
    user.type(text)


def status(user, page):
    user.wait_until(lambda: not page.writing.is_busy)
    return page.status.text()


def capture(user, button, edit):
    user.press(button)
    user.snapshot()
    assert user.window.banner.isVisible()
    edit()
    user.press(user.window.banner.capture)
    assert user.window.screens.current == "writing"


def write_a_lesson(user, page):
    step, window = page.step, user.window
    type_in(user, page.about.title, "Two in a row")
    user.press(page.about.onward)
    capture(user, step.set_up, lambda: user.fill(window.toolbar.size_fields.rows, "2"))
    type_in(user, step.predict.text, "Is much lost?")
    for row, text in zip(step.predict.rows, ("No", "Yes"), strict=False):
        type_in(user, row.text, text)
    user.press(step.predict.rows[1].right)
    type_in(user, step.task.text, "Cover one.")
    capture(
        user, step.task.capture, lambda: user.drop_chip(window.pages.side.light_chips[0], (0, 0))
    )
    step.has["ask"].click()
    type_in(user, step.ask.text, "What was the power?")
    choose(step.ask.answer_by, "solved")
    choose(step.ask.quantity.moment, "before")


def test_a_lesson_is_written_tried_and_saved(user, page, tmp_path, private_data_folder):
    own = user.scenario
    assert status(user, page) == "Give the lesson a title."
    write_a_lesson(user, page)
    assert status(user, page) == "The lesson is complete, and your own answers pass."
    assert page.step.ask.solved.text() == "The solver’s answer: 380\xa0W"  # Two of 190 W.
    user.press(page.try_it)
    pupil = Pupil(user, name="")
    pupil.wait()
    pupil.give("Yes")
    user.drop_chip(user.window.pages.side.light_chips[0], (1, 0))
    pupil.advance()
    pupil.give(380)
    assert pupil.view.parts["explain"].result.text() == "You guessed right."
    pupil.advance()
    assert (user.window.screens.current, user.scenario) == ("writing", own)
    assert not (private_data_folder / "students").exists()
    user.will_answer(tmp_path / "mine.pvlesson")
    user.press(page.save)
    (step,) = read_lesson(tmp_path / "mine.pvlesson").steps
    assert (step.scenario.array.shape, step.predict.right) == ((2, 1), 2)
    assert step.task.answer == Action(light=[{"w_m2": 0, "modules": [[1, 1]]}])
    assert step.tools == ("curves", "power", "light")
    status(user, page)
    assert not list(private_data_folder.glob("*.pvlesson"))


def test_an_unfinished_lesson_says_what_is_missing_and_is_kept_for_the_next_start(open_window):
    user = open_window()
    page = open_editor(user)
    type_in(user, page.about.title, "Half done")
    seen = []
    user.will_answer(lambda box: (seen.append(box.text()), box.accept()))
    user.press(page.save)
    assert "Step 1: Write the question." in seen[0]
    assert page.steps.index == 0
    type_in(user, page.step.predict.rows[1].text, "Second")
    assert user.window.close()
    page = open_editor(open_window())
    page.steps.choose(0)
    assert page.about.title.text() == "Half done"
    assert [row.text.text() for row in page.step.predict.rows[:2]] == ["", "Second"]


@pytest.mark.parametrize("lesson", [*COURSE.values(), *VERSION_1], ids=lambda lesson: lesson.title)
def test_any_lesson_goes_through_the_forms_unchanged(page, lesson):
    page.commands.start_from(lesson)
    page.about.changed.emit()
    for index in range(len(lesson.steps)):
        page.steps.choose(index)
        page.step.explain.changed.emit()
    assert page.commands.finished_lesson("") == lesson


def test_an_answer_that_misses_its_own_goal_is_pointed_out(user, page):
    write_a_lesson(user, page)
    choose(page.step.task.kind, "goals")
    user.fill(page.step.task.goals.rows[0].bounds["at_least"][1], "300")
    assert status(user, page).startswith("Step 1: the task’s own answer does not pass. Power at")


def test_a_challenge_shows_the_solvers_best(user, page):
    write_a_lesson(user, page)
    task = page.step.task
    choose(task.kind, "challenge")
    choose(task.challenge.spend, "modules")
    user.fill(task.challenge.budget, "4")
    status(user, page)
    assert task.summary.text().endswith("has 759\xa0W.")  # Four of 189.87 W.


def test_capturing_nothing_is_refused_and_cancel_changes_nothing(user, page):
    page.steps.choose(0)
    draft = page.writing.draft
    user.press(page.step.task.capture)
    user.press(user.window.banner.capture)
    assert "Nothing has changed." in user.message()
    user.press(user.window.toolbar.buttons["parallel"])
    user.press(user.window.banner.back)
    assert (user.window.screens.current, page.writing.draft) == ("writing", draft)


def test_an_answer_that_no_longer_fits_its_array_must_be_captured_again(user, page):
    page.commands.start_from(COURSE["One dark module"])  # Its answer covers the third module.
    page.steps.choose(0)
    capture(user, page.step.set_up, lambda: user.fill(user.window.toolbar.size_fields.rows, "2"))
    assert status(user, page) == "Step 1: Do the task yourself, and capture it."


def test_steps_are_added_moved_and_removed(user, page):
    lesson = COURSE["One dark module"]
    page.commands.start_from(lesson)
    page.steps.choose(1)
    user.press(page.steps.up)
    first, second = page.writing.draft.steps
    assert first.scenario.irradiance_grid()[:, 0].tolist() == [1000, 1000, 0, 1000, 1000, 1000]
    assert (first.predict, second) == (lesson.steps[1].predict, lesson.steps[0])
    user.press(page.steps.add)
    assert (page.steps.index, status(user, page)) == (1, "Step 2: Write the question.")
    user.will_answer("Remove")
    user.press(page.steps.remove)
    assert page.writing.draft.steps == (first, second)


def test_removing_a_choice_keeps_the_mark_on_the_right_one(user, page):
    page.commands.start_from(COURSE["One module on the bench"])
    page.steps.choose(0)
    user.press(page.step.predict.rows[0].remove)
    question = page.writing.draft.steps[0].predict
    assert question.choices[question.right - 1].text == "A voltage, but no current"


def test_another_lesson_does_not_replace_an_unsaved_one_without_asking(user, page):
    type_in(user, page.about.title, "Mine")
    user.will_answer("Cancel")
    page.commands.new.trigger()
    assert page.writing.draft.title == "Mine"


def test_a_step_can_start_with_the_teachers_own_array(user):
    user.start_with(2, 5, "tct", notes="Only for me.")
    page = open_editor(user)
    page.steps.choose(0)
    user.press(page.step.use_own)
    assert page.writing.draft.steps[0].scenario == user.scenario.replace(notes="")
