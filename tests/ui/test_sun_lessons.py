"""Lessons under the sun, through the scene, the day's sliders, Studies and the lesson editor."""

import functools
import threading

import pypdf
import pytest
from PySide6.QtTest import QTest

from pvstudio.light import sunlight
from pvstudio.model.lessons.work import LessonWork, StepWork, Work
from pvstudio.model.sun.racks import Mounting
from pvstudio.studies.lessons import years
from tests.lessons.student import one_step
from tests.ui.pupil import COURSE, Pupil, choose
from tests.ui.test_lesson_editor import capture, open_editor, status, type_in
from tests.ui.test_lesson_printing import Pdf
from tests.ui.user import LEFT, PLAIN
from tests.ui.year_user import finish, numbers_in, roof

CHIMNEY, PLACES = COURSE["What a chimney costs"], COURSE["Modules around a chimney"]


def click_places(user, *rows):
    view = user.window.pages.place.scene.view
    for row in rows:
        view.repaint()
        user.wait_until(lambda: view.sight is not None and not view.is_busy)
        corners = Mounting.of(user.scenario).corners((row - 1, 0))
        # Near the upper corner that is further from the chimney, which stands at the third.
        point = view.lens.point((corners[3 if row <= 3 else 2] + corners.mean(axis=0)) / 2)
        was_empty = user.scenario.absent_mask()[row - 1, 0]
        QTest.mouseClick(view, LEFT, PLAIN, point.toPoint())
        assert user.scenario.absent_mask()[row - 1, 0] != was_empty


@pytest.fixture
def slow_threads(monkeypatch):
    """Those on which the sun's light or a lesson's year was worked out."""
    threads = set()

    def watched(real, *given, **keys):
        threads.add(threading.current_thread())
        return real(*given, **keys)

    for module, name in ((sunlight, "sun_conditions"), (years, "run_year")):
        monkeypatch.setattr(module, name, functools.partial(watched, getattr(module, name)))
    return threads


def test_the_year_in_studies_is_the_one_that_is_marked(user):
    """Miami's weather, on a roof for which Studies would choose Greensboro's."""
    ask = {"question": "How much?", "quantity": "before.year_ac_kwh", "within_pct": 0.05}
    scenario = roof(CHIMNEY.steps[0].scenario.site.location)
    pupil = Pupil(user)
    pupil.begin(one_step(scenario, weather="miami", tools=["scene", "year"], ask=ask))
    user.press(user.window.toolbar.buttons["studies"])
    panel = user.window.pages.studies.panels["year"]
    finish(user, panel)
    pupil.give(numbers_in(panel.headline.text())[0])
    assert pupil.run.mark.answer == "right"
    user.press(pupil.panel.leave)
    assert user.workspace.tools.weather is None


def test_modules_are_placed_by_clicks_while_the_sun_may_move(user, slow_threads):
    pupil = Pupil(user)
    pupil.begin(PLACES, 1)
    scores = pupil.view.scores.values
    user.window.pages.day.sliders.time.setValue(14 * 60)
    pupil.wait()
    assert user.scenario.site.time == "2026-03-21T14:00"
    assert scores["best"].text() == "–"
    click_places(user, 7)
    assert (scores["now"].text(), scores["spent"].text()) == ("Solving…", "9")
    click_places(user, 1, 2, 3, 4, 12, 13, 14)
    pupil.advance()
    assert pupil.run.phase == "reflect"
    # By tests/lessons/sun_by_hand.py.
    assert numbers_in(scores["best"].text()) == numbers_in(scores["solver"].text()) == [2411]
    assert threading.main_thread() not in slow_threads


def test_a_step_keeps_the_chimney_where_it_is(user):
    pupil = Pupil(user)
    pupil.begin(CHIMNEY)
    pupil.give(1)
    start = user.scenario
    site = start.site.replace(obstacles=start.site.obstacles[:1])
    user.workspace.document.commit(start.replace(site=site), "")
    assert user.scenario == start


def test_a_teacher_writes_a_step_under_the_sun(user, slow_threads):
    user.start_from(roof())
    page = open_editor(user)
    step = page.step
    type_in(user, page.about.title, "Morning")
    user.press(page.about.onward)
    assert not step.weather.isVisible()
    user.press(step.use_own)
    assert step.weather.isVisible()
    choose(step.weather, "sand-point")
    step.has["predict"].click()
    type_in(user, step.task.text, "Go to nine.")
    capture(user, step.task.capture, lambda: user.window.pages.day.sliders.time.setValue(540))
    step.has["ask"].click()
    type_in(user, step.ask.text, "What does a year give?")
    choose(step.ask.answer_by, "solved")
    choose(step.ask.quantity.quantity, "year_ac_kwh")
    assert status(user, page) == "The lesson is complete, and your own answers pass."
    (written,) = page.commands.finished_lesson("").steps
    assert (written.weather, written.task.answer.time) == ("sand-point", "2026-03-21T09:00")
    assert {"scene", "day", "year"} <= set(written.tools)
    step.picture.repaint()
    user.wait_until(lambda: not step.picture.worker.is_busy)
    sky = step.picture.grab().toImage().pixelColor(3, 3)
    assert sky.blue() > sky.red() + 20
    assert threading.main_thread() not in slow_threads


def test_printed_pages_show_the_scene_and_its_moment(user, tmp_path, slow_threads):
    lesson = CHIMNEY.replace(steps=CHIMNEY.steps[:1])
    printing, path = user.window.commands.printing, tmp_path / "Ada.pdf"
    unfinished = StepWork(guess=1, left=lesson.states()[0][1])
    work = Work(student="Ada", lessons=[LessonWork(lesson=lesson, steps=[unfinished])])
    student = user.window.commands.student
    for print_it, month in (
        (lambda: printing.print_lessons("Lab", [lesson], with_answers=False), "June"),
        (lambda: printing.print_lessons("Lab", [lesson], with_answers=True), "December"),
        (lambda: student.pdf_requested.emit(work, path.with_suffix(".pvwork")), "December"),
    ):
        user.will_answer(path)
        print_it()
        assert f"21 {month}, 12:20" in Pdf(path)
        assert pypdf.PdfReader(path).pages[0]["/Resources"]["/XObject"]
        path.unlink()
    assert threading.main_thread() not in slow_threads
