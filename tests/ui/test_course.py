"""Every lesson is taken in the real window, with the answers that were found without it."""

import pytest

from pvstudio.model.lessons.quantities import PLACEHOLDER
from tests.lessons import version_1_answers
from tests.lessons.course_answers import ANSWERS
from tests.lessons.course_ways import WAYS
from tests.lessons.student import after
from tests.ui.pupil import COURSE, VERSION_1, Pupil


def set_up(pupil, state):
    """As the controls do it, so through the guard. Readings are recorded one by one."""
    user, workspace = pupil.user, pupil.user.workspace
    document, point = workspace.document, workspace.operating_point
    for reading in state.readings:
        changes = {"irradiance_w_m2": reading.irradiance_w_m2}
        document.commit(document.committed.replace(**changes), "")
        point.set_load(reading.load)
        user.press(user.window.pages.bench.record)
        user.wait_until(lambda: not workspace.readings.is_waiting)
    document.commit(state.scenario, "")
    point.set_load(state.load)
    if state.tracker:
        point.choose_tracker(state.tracker.kind)
    if state.has_played:
        workspace.playback.rate = 50
        user.press(user.window.pages.cloud.transport.play)
        user.wait_until(lambda: not workspace.playback.is_playing)
    if state.population:
        user.press(user.window.toolbar.buttons["studies"])
        panel = user.window.pages.studies.panels["population"]
        panel.count.setValue(state.population)
        user.press(panel.run_button)
        user.wait_until(lambda: not panel.worker.is_busy)


@pytest.mark.parametrize("title", COURSE)
def test_a_lesson_of_the_course(user, title):
    pupil = Pupil(user, name="")
    run, panel, parts = pupil.run, pupil.panel, pupil.view.parts
    run.begin(COURSE[title])
    for index, (answer, ways) in enumerate(zip(ANSWERS[title], WAYS[title], strict=True)):
        pupil.wait()
        assert run.index == index
        if answer.guess is not None:
            assert not parts["task"].isVisible()
            pupil.give(answer.guess)
        if ways:
            pupil.advance()  # Having done nothing.
            assert panel.problem.text().startswith("Not yet. ")
            set_up(pupil, after(run.mark.judge, *ways.other))
            pupil.advance()
        assert run.phase != "task", panel.problem.text()
        if answer.answer is not None:
            done = not ways or run.mark.judge.model == run.step_work.checked
            pupil.give(answer.answer if done or run.step.ask.choices else run.mark.right_answer)
            assert parts["ask"].result.text().startswith("That is right")
        if run.step.reflect:
            assert not parts["explain"].isVisible()
            pupil.write("My own words.")
        assert parts["explain"].isVisible()
        assert not PLACEHOLDER.search(" ".join(part.text.text() for part in parts.values()))
        if answer.guess is not None:
            assert (
                parts["explain"]
                .result.text()
                .startswith(("You guessed right", "Your guess was close"))
            )
        pupil.advance()
    assert user.window.screens.current == "course"
    assert title in user.window.screens.built["course"].notice.text()


@pytest.mark.parametrize("lesson", VERSION_1, ids=lambda lesson: lesson.title)
def test_a_lesson_of_version_1_has_the_same_answers(user, lesson):
    pupil = Pupil(user)
    pupil.begin(lesson)
    for answer in version_1_answers.ANSWERS[lesson.title]:
        pupil.give(answer.choice)
        assert user.window.toolbar.buttons["tct"].isVisible()
        set_up(pupil, pupil.run.states[1])
        pupil.advance()
        assert pupil.view.parts["explain"].result.text() == "You guessed right."
        pupil.advance()
    assert user.workspace.student.works[lesson].finished_steps == len(lesson.steps)
