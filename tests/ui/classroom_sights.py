"""Walks through the classroom's screens. Each stops, with a name, wherever there is news to see."""

import pvstudio
from tests.ui.pupil import COURSE, VERSION_1, Pupil, choose
from ui.look.built_in_texts import worded_lesson

LESSONS = list(COURSE.values())
# In letters that cannot be taken for English.
NAME = "Αλεξάνδρα Παπαδοπούλου-Κωνσταντινίδη"
WORDS = "Επειδή οι δίοδοι άγουν. " * 6


def take_readings(user):
    bench = user.window.pages.bench
    choose(bench.load.kind, "resistor")
    for position in (0, 37, 99, 100):
        bench.load.dial.setValue(position)
        user.snapshot()
        user.press(bench.record)
    user.wait_until(lambda: len(user.workspace.readings.rows) >= 4)


def the_bench(user):
    window, pages, bench = user.window, user.window.pages, user.window.pages.bench
    user.press(window.toolbar.buttons["home"])
    yield "the start screen"
    user.press(window.screens.built["start"].doors["bench"])
    user.snapshot()
    yield "one module"
    take_readings(user)
    yield "a resistor, with readings"
    choose(bench.load.kind, "battery")
    user.drop_chip(pages.side.light_chips[200], (0, 0))
    user.fill(pages.side.values.temperature, "-12.5")
    user.view.setFocus()
    user.snapshot()
    user.press(bench.record)
    user.press(pages.plots.reveal)
    yield "a battery, with every column and the curve"
    user.press(window.toolbar.more)
    array = pvstudio.Array(rows=28, columns=3, wiring="ms")
    light = [[1000, 400, 15]] * 28
    user.workspace.document.commit(pvstudio.Scenario(array=array, irradiance_w_m2=light), "")
    user.snapshot()
    for kind in ("resistor", "battery", ""):
        choose(bench.load.kind, kind)
        user.snapshot()
        user.press(bench.record)
        yield f"multi-string on {kind or 'the inverter'}"


def the_course_page(user):
    user.window.navigation.course.trigger()
    yield "the course, with no student"
    pupil = Pupil(user, NAME)
    yield "the course, with a new student"
    for lesson in (VERSION_1[0].replace(title="Ωμέγα " * 20), LESSONS[0]):
        pupil.begin(lesson)
        pupil.give(1)
        user.press(pupil.panel.leave)
    user.window.navigation.course.trigger()
    user.window.commands.lessons.finished.emit(LESSONS[0])
    yield "the course, with work"


def a_step(pupil, lesson, index):
    """Each phase, and each refusal that a wrong try brings."""
    run, user, where = pupil.run, pupil.user, f"{LESSONS.index(lesson) + 1}.{index + 1}"
    pupil.begin(lesson, index)
    if run.phase == "predict":
        yield f"{where} predict"
        pupil.give(1)
    while (phase := run.phase) in ("task", "ask"):
        if phase == "task":
            pupil.advance()
        else:
            pupil.give(1 + (run.mark.right_answer == 1) if run.step.ask.choices else 123456)
        assert pupil.panel.problem.isVisible()
        yield f"{where} {phase}, refused"
        user.press(pupil.panel.show_me)
        user.workspace.playback.pause()
        pupil.wait()
    if run.phase == "reflect":
        yield f"{where} reflect"
        pupil.write(WORDS)
    assert run.phase == "explain"
    yield f"{where} explain"


def a_guess_that_is_awaited(user):
    pupil = Pupil(user, NAME)
    pupil.begin(LESSONS[1], 1)
    pupil.advance()
    assert pupil.panel.problem.isVisible()
    yield "no number typed"
    pupil.begin(LESSONS[3])
    pupil.advance()
    user.workspace.document.commit(user.scenario.replace(irradiance_w_m2=1), "")
    assert user.window.pages.canvas.toast.isVisible()
    yield "no choice made, and a toast"
    pupil.give(1)
    user.workspace.document.commit(user.scenario.replace(temperature_c=1), "")
    assert user.window.pages.canvas.toast.isVisible()
    yield "a task, and a toast"


def each_kind_of_step(user):
    """Readings, a number to guess, cells, a choice to get right, a tracker, ties, a cloud and
    the sun."""
    pupil = Pupil(user, NAME)
    for lesson, index in ((0, 2), (1, 1), (4, 0), (5, 0), (6, 1), (7, 3), (10, 1), (14, 0)):
        yield from a_step(pupil, LESSONS[lesson], index)


def the_lesson_editor(user):
    user.window.writing.open.trigger()
    page = user.window.writing.page
    form = page.step

    def checked():
        user.wait_until(lambda: not page.writing.is_busy)

    yield "an empty lesson"
    page.steps.choose(0)
    yield "an empty step"
    for lesson in (LESSONS[0], LESSONS[7]):
        page.writing.start_from(worded_lesson(lesson))
        page.steps.choose(None)
        checked()
        yield "a lesson's title"
    page.steps.choose(3)
    checked()
    yield "a solved challenge"
    page.steps.choose(0)
    user.press(form.tools_fold)
    for kind in ("marked", "bounded", "solved", "given"):
        for question in (form.predict, form.ask):
            choose(question.answer_by, kind)
        checked()
        yield f"questions: {kind}"
    for kind in ("same", "readings", "goals", "challenge"):
        choose(form.task.kind, kind)
        checked()
        yield f"a task: {kind}"
    choose(form.task.challenge.goal_by, "target")
    checked()
    yield "a challenge with a fixed goal"
    choose(form.task.kind, "same")
    for source in (form.set_up, form.task.capture):
        user.press(source)
        user.snapshot()
        assert user.window.banner.isVisible()
        yield "the banner"
        user.press(user.window.banner.back)


WALKS = {
    walk.__name__: walk
    for walk in (
        the_bench,
        the_course_page,
        a_guess_that_is_awaited,
        each_kind_of_step,
        the_lesson_editor,
    )
}
