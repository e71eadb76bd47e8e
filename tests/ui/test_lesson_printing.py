"""Worksheets, keys and hand-ins, printed from the real window and read back."""

import re
import unicodedata
from pathlib import Path

import pypdf
import pytest
from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit

from pvstudio.files import course
from pvstudio.files.lesson_file import read_lesson
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.lessons.quantities import PLACEHOLDER
from pvstudio.model.lessons.work import LessonWork, StepWork, Work
from tests.made_up_class import ODD_WORDS, perfect_work
from tests.ui.user import Key
from ui.features.lesson_printing.progress import PrintProgress
from ui.shared.printing.blocks import Block, leading, paragraph, table
from ui.shared.printing.booklet import HEIGHT_PX, pages_of

OLD_LESSON = Path(__file__).parents[1] / "samples/course-1/04-one-cell.pvlesson"
TURN = "Make your guess before you turn the page."
ONE_MODULE = {"array": {"rows": 1, "columns": 1}}


def squeezed(text):
    """Without spaces and ligatures, which the layout decides."""
    return "".join(unicodedata.normalize("NFKC", text).split())


class Pdf:
    def __init__(self, path):
        self.pages = [squeezed(page.extract_text()) for page in pypdf.PdfReader(path).pages]
        self.text = "".join(self.pages)

    def __contains__(self, text):
        return squeezed(text) in self.text

    def page_of(self, text, first=0):
        return next(n for n, page in enumerate(self.pages) if n >= first and squeezed(text) in page)


def wording(text):
    """The longest piece without a solved number."""
    return max(PLACEHOLDER.split(text)[::2], key=len)


def built_in(name):
    return course.built_in_lessons()[course.LESSONS / f"{name}.pvlesson"]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "printed.pdf"


@pytest.fixture
def printed(user, path):
    def print_them(*lessons, with_answers=False):
        path.unlink(missing_ok=True)
        user.will_answer(path)
        assert user.window.commands.printing.print_lessons(
            "Lab", lessons, with_answers=with_answers
        )
        return Pdf(path)

    return print_them


@pytest.fixture
def handed_in(user, tmp_path):
    def hand_in(work):
        user.will_answer(QFileDialog.accept)
        user.window.commands.student.pdf_requested.emit(work, tmp_path / "Ada.L.pvwork")
        return Pdf(hand_in.path)

    hand_in.path = tmp_path / "Ada.L.pdf"
    return hand_in


@pytest.mark.parametrize("lab", [1, 2, 3, 4, 5, "version 1"])
def test_a_worksheet_has_every_part_and_each_guess_ends_its_page(printed, path, lab):
    lessons = course.labs().get(lab) or [read_lesson(OLD_LESSON)]
    lessons = [each for each in lessons if each != built_in("3-4-wiring-under-clouds")]  # Slow.
    pdf, page = printed(*lessons), 0
    for lesson in lessons:
        assert all(text in pdf for text in (lesson.title, lesson.aim, lesson.introduction))
        for step in lesson.steps:
            assert wording(step.explain) not in pdf
            if step.predict:
                page = pdf.page_of(wording(step.predict.question), page)
                end = f"{TURN} Lab Page {page + 1} of {len(pdf.pages)}"
                assert pdf.pages[page].endswith(squeezed(end))
                assert all(squeezed(each.text) in pdf.pages[page] for each in step.predict.choices)
                page += 1
            task, ask = step.task and step.task.instruction, step.ask and step.ask.question
            for text in task or "", ask or "", step.reflect:
                page = pdf.page_of(wording(text), page)
    guesses = sum(bool(step.predict) for lesson in lessons for step in lesson.steps)
    assert len(pdf.pages) <= guesses + 3
    assert path.stat().st_size < 3e6


def test_a_hidden_fault_is_in_the_key_and_a_finished_step_only(printed, handed_in):
    faulty = ONE_MODULE | {"overrides": [{"row": 1, "column": 1, "resistance_ohm": 2}]}
    task = {"instruction": "Mend it.", "answer": {"overrides": [{"row": 1, "column": 1}]}}
    step = {"scenario": faulty, "tools": ["repair", "hidden-faults"], "task": task}
    hidden, plain = (Lesson(title="Roof", steps=[s]) for s in (step, step | {"tools": ["repair"]}))
    assert "Bad connector" in printed(plain)
    assert "Bad connector" not in printed(hidden)
    assert "Hidden in row 1, column 1: Bad connector" in printed(hidden, with_answers=True)
    for is_finished in False, True:
        own = StepWork(checked=hidden.states()[0][0], attempts=1, task_was_shown=is_finished)
        work = Work(student="Ada", lessons=[LessonWork(lesson=hidden, steps=[own])])
        assert ("Bad connector" in handed_in(work)) == is_finished
        handed_in.path.unlink()


def test_the_answers_are_in_the_key_and_nowhere_in_the_worksheet(printed):
    bench = built_in("1-1-bench")
    sheet, key = printed(bench), printed(bench, with_answers=True)
    # The data sheet of the module gives 33.1 V, 8.02 A and 190 W.
    for answer in "33.1", "8.02", "190", "71.5":
        assert (answer in key, answer in sheet) == (True, False)
    assert not re.search(r"\d\.\d+[VA]", sheet.text)
    assert "Resistor 3 Ω" in sheet
    assert "Load Voltage (V) Current (A) Power (W)" in sheet
    assert "Current, I (A)" in sheet
    for line in (
        "Answer: A voltage, but no current",
        "Answer: 33.1 V, give or take 0.66 V",
        "Answer: 71.5 %, give or take 2.0 percentage points",
        "Short 0 8.02 0",
        *(wording(step.explain) for step in bench.steps),
    ):
        assert line in key


def test_bypassed_modules_are_framed_only_in_the_key(printed, path):
    def has_orange():
        drawn = b"".join(page.get_contents().get_data() for page in pypdf.PdfReader(path).pages)
        return bool(re.search(rb"0\.878\d* 0\.423\d* 0 ", drawn))

    for with_answers in False, True:
        printed(built_in("2-1-dark-module"), with_answers=with_answers)
        assert has_orange() == with_answers


def test_a_key_of_version_1(printed):
    assert "Answer: About a third" in printed(read_lesson(OLD_LESSON), with_answers=True)


def test_a_challenge_has_its_goal_unless_that_depends_on_the_name(printed):
    fixed, varied = built_in("2-3-shaded-curve"), built_in("3-2-moving-modules")
    varied = varied.replace(steps=varied.steps[1:])
    sheet = printed(fixed)
    assert "Goal: at least 4 Budget: 3 modules to change Try What you changed" in sheet
    sheet, key = printed(varied), printed(varied, with_answers=True)
    assert "it and your goal are on the screen" in sheet
    assert not any(text in sheet for text in ("at least", "300", "600"))
    assert re.search(r"thegoalisatleast\d+W,withabudgetof4swaps.Thesolver’sbestis\d+W", key.text)
    assert "only an example" in key


def test_markup_and_very_long_texts_stay_text_and_whole(printed, handed_in):
    def long(mark):
        return f"<b>{mark}</b> &amp; {{0}} " + " ".join(f"{mark}{n}" for n in range(550))

    choices = [{"text": long(mark)} for mark in "abcdef"]
    step = {
        "scenario": ONE_MODULE,
        "predict": {"question": long("q"), "choices": choices, "right": 2},
        "reflect": "z" * 3000,
        "explain": long("x"),
    }
    lesson = Lesson(title="<h1>" + "t" * 196, introduction=long("i"), steps=[step])
    done = StepWork(guess=1, words=long("w"), words_were_sent=True)
    work = Work(student="<i>Ada</i>", lessons=[LessonWork(lesson=lesson, steps=[done])])
    for pdf, footer, marks in (
        (printed(lesson), "Lab", "iqabcdef"),
        (printed(lesson, with_answers=True), "Answerkey:Lab", "qbx"),
        (handed_in(work), "Theworkof<i>Ada</i>", "qabw"),
    ):
        pdf.text = re.sub(rf"{footer}Page\d+of{len(pdf.pages)}", "", pdf.text)
        assert all(text in pdf for text in (lesson.title, "z" * 3000, *map(long, marks)))


def test_no_page_overflows_strands_a_heading_or_cuts_a_table(qapp):
    heading = leading(paragraph("Heading"))
    rows, text = table(["a"], [["1"]] * 12, [100]), paragraph("word " * 3000)
    for used_px in range(600, HEIGHT_PX, 13):
        pages = pages_of([Block(used_px, print), *heading, *rows, *text])
        assert any(all(block in page for block in heading + rows) for page in pages)
        for page in pages:
            assert sum(each.gap_px + each.height_px for each in page) - page[0].gap_px <= HEIGHT_PX


def test_a_hand_in_has_the_work_and_its_verdicts(handed_in):
    (work,) = perfect_work("Ada", [built_in("1-1-bench")]).lessons
    first = work.steps[0].replace(guess=3, attempts=4, answers=[12.5], answer_was_shown=True)
    second = work.steps[1].replace(task_was_shown=True, words="\n".join(ODD_WORDS))
    pdf = handed_in(Work(student="Ada", lessons=[work.with_step(0, first).with_step(1, second)]))
    for line in (
        "The work of Ada",
        "Steps finished: 4 of 4",
        "Guessed: A current, but no voltage It turned out otherwise: A voltage, but no current",
        "The task is done. It was checked 4 times.",
        "Answered: 12.5 V “Show me” was used for the answer. The answer is: 33.1 V",
        "“Show me” was used for the task.",
        "The answer was right at the first try.",
        "Open 33.1 0 0",
        *ODD_WORDS[:5],
    ):
        assert line in pdf


@pytest.mark.parametrize("reached", ["predict", "task", "ask"])
def test_a_hand_in_keeps_the_answers_of_an_unfinished_step(handed_in, reached):
    lesson = built_in("1-1-bench")
    start, end = lesson.states()[0]
    step = {
        "predict": StepWork(),
        "task": StepWork(guess=1, attempts=1, checked=start),
        "ask": StepWork(guess=1, attempts=1, checked=end, answers=[5], is_finished=True),
    }[reached]
    pdf = handed_in(Work(student="Ada", lessons=[LessonWork(lesson=lesson, steps=[step])]))
    assert "This step is not finished." in pdf
    assert not any(text in pdf for text in ("33.1", "A voltage, but no current", "otherwise"))
    assert (lesson.steps[0].task.instruction in pdf) == (reached != "predict")
    assert (lesson.steps[0].ask.question in pdf) == (reached == "ask")


def test_the_menu_prints_the_key_of_a_lab_with_the_keyboard(user, path):
    def choose(dialog):
        QTest.keyClicks(dialog.choices, "Lab 2")
        QTest.keyClick(dialog.key, Key.Key_Space)
        QTest.keyClick(dialog, Key.Key_Return)

    def save(dialog):
        assert dialog.findChild(QLineEdit).text() == "Lab-2-Shade-on-a-string-key.pdf"
        dialog.findChild(QLineEdit).setText(str(path))
        dialog.accept()

    user.will_answer(choose, save)
    entries = user.window.navigation.teachers_menu.actions()
    next(each for each in entries if "Print a Lab" in each.text()).trigger()
    assert "Answer key: Lab 2: Shade on a string" in Pdf(path)
    assert all(lesson.title in Pdf(path) for lesson in course.labs()[2])


def test_a_given_lesson_the_open_one_and_a_file_can_be_printed(user, path, tmp_path):
    def row(index):
        def choose(dialog):
            dialog.choices.setCurrentRow(index % dialog.choices.count())
            dialog.accept()

        return choose

    printing, bench = user.window.commands.printing, built_in("1-1-bench")
    user.window.commands.lessons.begin(bench.replace(title="On the stage"), is_trial=True)
    for answers, title in (
        ([lambda dialog: dialog.accept()], "My own"),
        ([row(1)], "On the stage"),
        ([row(4)], "Light and heat"),
        ([row(-1), OLD_LESSON], read_lesson(OLD_LESSON).title),
    ):
        user.will_answer(*answers, path)
        printing.choose(bench.replace(title="My own"))
        assert Pdf(path).text.startswith(squeezed(title))
        path.unlink()
    (damaged := tmp_path / "damaged.pvlesson").write_text("{")
    user.will_answer(row(-1), damaged)
    printing.choose()
    assert "could not be opened" in user.message()


@pytest.mark.parametrize("at_pct", [0, 75], ids=["solving", "drawing"])
def test_cancel_writes_nothing_and_the_next_print_works(user, printed, path, at_pct):
    def cancel():
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, PrintProgress) and dialog.bar.value() >= at_pct:
            QTest.keyClick(dialog, Key.Key_Escape)

    timer = QTimer(interval=0)
    timer.timeout.connect(cancel)
    timer.start()
    user.will_answer(path)
    lessons = course.labs()[1]
    assert not user.window.commands.printing.print_lessons("Lab", lessons, with_answers=True)
    timer.stop()
    assert not path.exists()
    assert QApplication.activeModalWidget() is None
    assert "One dark module" in printed(built_in("2-1-dark-module"))


def test_a_lesson_that_cannot_be_solved_is_named(user, path):
    task = {"instruction": "Do it.", "goals": [{"quantity": "after.p_mpp_w", "at_least": 1e6}]}
    lesson = Lesson(title="Too much", steps=[{"scenario": ONE_MODULE, "task": task}])
    user.will_answer(path)
    assert not user.window.commands.printing.print_lessons("Lab", [lesson], with_answers=False)
    assert re.search("could not be solved.*Too much.*does not pass", user.message(), re.DOTALL)
    assert not path.exists()
