"""The teacher's view of a class, in the real window."""

import csv
import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QToolButton

from pvstudio.api import marking
from pvstudio.files.course import built_in_lessons
from pvstudio.files.lesson_file import write_lesson
from pvstudio.files.work_file import write_work
from pvstudio.model.lessons.question import Question
from pvstudio.model.lessons.work import LessonWork, StepWork, Work
from tests import small_lab
from tests.made_up_class import edit_hand_in, write_class
from tests.small_lab import CHALLENGE, PAIR, READINGS_STEP, SHADE_STEP
from tests.ui.painted_text import cut_numbers
from tests.ui.user import CTRL, LEFT, PLAIN, SHIFT, Key
from ui.features.school_class.bars import Bars
from ui.features.school_class.pupil_table import PupilTable
from ui.features.school_class.spread import Given, answer_groups

MARKUP_NAME, MARKUP = "<b>Cy</b>", "<h1>big</h1> &amp; <img src='x.png'> {name}"

# The challenge starts at 430 to 455 W, whatever the name, and a tie adds some 30 W.
CHALLENGE_STEP = small_lab.CHALLENGE_STEP | {
    "task": {"instruction": "Add a tie.", "challenge": CHALLENGE | {"target": 460}}
}
LAB = small_lab.LAB.replace(steps=[SHADE_STEP, READINGS_STEP, CHALLENGE_STEP])


def right_work(name="Ann", **first_step):
    return small_lab.right_work(name, LAB, **first_step)


def hand_in(path, name, **first_step):
    small_lab.hand_in(path, name, LAB, **first_step)


def write_steps(path, name, *steps):
    write_work(Work(student=name, lessons=[LessonWork(lesson=LAB, steps=steps)]), path)


@pytest.fixture
def folder(tmp_path):
    """Ann is always right. Bo needs more tries, Cy uses Show me, and Di is stuck at once."""
    folder = tmp_path / "7b"
    hand_in(folder / "ann.pvwork", "Ann")
    hand_in(folder / "bo.pvwork", "Bo", guess=1, attempts=3, answers=[11, 12], words="No idea.")
    first, second, _ = (
        right_work(answers=[40], answer_was_shown=True, task_was_shown=True, words=MARKUP)
        .lessons[0]
        .steps
    )
    untied = StepWork(attempts=1, checked={"scenario": LAB.states("<b>cy</b>")[2][0].scenario})
    write_steps(folder / "cy.pvwork", MARKUP_NAME, first, second, untied)
    write_steps(
        folder / "di.pvwork", "Di", StepWork(guess=2, attempts=2, checked={"scenario": PAIR})
    )
    write_lesson(LAB, folder / "lab.pvlesson")
    return folder


def marked(user):
    page = user.window.classes.page
    user.wait_until(lambda: not page.worker.is_busy, 240)
    return page


def open_class(user, folder):
    user.window.classes.open(folder)
    return marked(user)


def look_at(user, view):
    user.press(user.window.classes.page.views.tabs[view])
    assert view.isVisible()
    return view


def rows_of(table):
    model = table.model()
    return [
        [model.index(row, column).data() for column in range(model.columnCount())]
        for row in range(model.rowCount())
    ]


def names_in(page):
    return [row[0] for row in rows_of(page.views.students.table)]


def plain(text):
    return text.replace("\u00a0", " ")


def bars_in(view):
    """Each as its tick, its text and its count."""
    return [
        [plain(" ".join(texts[at : at + 3])).strip() for at in range(0, len(texts), 3)]
        for bars in view.parts.findChildren(Bars)
        for texts in [[each.text() for each in bars.findChildren(QLabel)]]
    ]


def tab_to(user, widget, modifier=PLAIN):
    for _ in range(30):
        if widget.hasFocus():
            return
        user.key(Key.Key_Tab, modifier)
    raise AssertionError("Tab never gets there")


def test_the_menu_opens_a_folder_with_a_row_for_each_student(user, folder):
    (entry,) = (
        e for e in user.window.navigation.teachers_menu.actions() if "Open a &Cl" in e.text()
    )
    user.will_answer(folder)
    entry.trigger()
    page = marked(user)
    assert rows_of(page.views.students.table) == [
        [MARKUP_NAME, "2 / 3", "1 / 1", "1 / 3", "0 / 1", "4", "2", ""],
        ["Ann", "3 / 3", "1 / 1", "3 / 3", "1 / 1", "4", "0", ""],
        ["Bo", "3 / 3", "0 / 1", "3 / 3", "1 / 1", "7", "0", ""],
        ["Di", "0 / 3", "1 / 1", "0 / 3", "0 / 1", "2", "0", ""],
    ]
    assert page.count.text() == "4 hand-ins"
    assert not page.notice.isVisible()
    assert not page.views.tabs[page.views.files].isVisible()


def test_a_hand_in_that_is_double_clicked_opens_its_folder(user, folder):
    user.will_answer("Mark the Folder")
    user.window.open_file(folder / "bo.pvwork")
    assert len(names_in(marked(user))) == 4
    assert user.window.screens.current == "class"


def test_a_title_sorts_by_the_numbers_and_not_by_their_text(user, folder):
    hand_in(folder / "ed.pvwork", "Ed", attempts=20)
    page = open_class(user, folder)
    header = page.views.students.table.horizontalHeader()
    attempts = QPoint(header.sectionViewportPosition(5) + 20, 8)
    QTest.mouseClick(header.viewport(), LEFT, PLAIN, attempts)
    assert names_in(page) == ["Di", MARKUP_NAME, "Ann", "Bo", "Ed"]
    QTest.mouseClick(header.viewport(), LEFT, PLAIN, attempts)
    assert names_in(page) == ["Ed", "Bo", "Ann", MARKUP_NAME, "Di"]
    user.press(page.views.students.see)
    assert "ed.pvwork" in page.views.pupil.sheet.toPlainText()


def test_one_lesson_can_be_chosen(user, folder):
    other = LAB.replace(title="Ties", steps=[CHALLENGE_STEP])
    write_lesson(other, folder / "ties.pvlesson")
    work = right_work("Ann")
    ties = LessonWork(lesson=other, steps=work.lessons[0].steps[2:])
    write_work(work.replace(lessons=[*work.lessons, ties]), folder / "ann.pvwork")
    view = open_class(user, folder).views.students
    assert [row[1] for row in rows_of(view.table)] == ["2 / 4", "4 / 4", "3 / 4", "0 / 4"]
    view.lesson.setFocus()
    user.key(Key.Key_End)
    assert view.lesson.currentText() == "Ties"
    assert [row[1:3] for row in rows_of(view.table)[1:3]] == [["1 / 1", "–"], ["0 / 1", "–"]]


def test_the_spread_of_answers(user, folder):
    view = look_at(user, open_class(user, folder).views.questions)
    assert bars_in(view) == [
        ["Up 1", "✓ Down 3"],
        [
            *("✓ Done at the first try 1", "✓ Done after more tries 1"),
            *("Used Show me 1", "Tried, but not done 1", "Not tried 0"),
        ],
        [
            *("Much too low 0", "A little too low: 11 V 1", "✓ Right: 12 V 1"),
            *("A little too high 0", "Much too high: 40 V 1"),
        ],
    ]
    texts = {plain(each.text()) for each in view.parts.findChildren(QLabel)}
    assert {"Which?", "Dim one.", "How much?", "Why?", "The right answer is 12 V."} <= texts
    view.steps.setFocus()
    user.key(Key.Key_End)
    *reached, last = rows_of(view.parts.findChild(PupilTable))
    assert {row[0] for row in reached} == {"Ann", "Bo"}
    assert all(row[1].startswith("✓") and plain(row[2]) == "460 W" for row in reached)
    assert last[0] == MARKUP_NAME
    assert 430 < float(last[1].split()[0]) < 455


def test_each_answer_is_held_against_that_students_own_right_answer():
    choices = Question(question="?", choices=[{"text": "A"}, {"text": "B"}], right=1)
    given = [Given("x", 1, 1), Given("y", 1, 2), Given("z", 2, 2)]
    assert answer_groups(choices, given) == [
        *(("A", ["x"], True), ("A", ["y"], False), ("B", ["z"], True))
    ]
    change = Question(question="?", quantity="change.p_mpp_w")
    given = [Given("x", -100, 100), Given("y", 100, 50), Given("z", -110, 100)]
    assert [each.names for each in answer_groups(change, given)] == [[], [], ["x"], ["z"], ["y"]]


def test_markup_stays_text_and_is_copied_as_text(user, folder):
    views = open_class(user, folder).views
    sheet = look_at(user, views.words).sheet
    sheet.setFocus()
    user.key(Key.Key_A, CTRL)
    user.key(Key.Key_C, CTRL)
    copied = QApplication.clipboard().mimeData()
    assert not copied.hasHtml()
    for text in f"{MARKUP_NAME}\n{MARKUP}", "Ann\nIt is the weakest link.", "Bo\nNo idea.":
        assert text in copied.text()
    QApplication.clipboard().clear()
    assert MARKUP in look_at(user, views.pupil).sheet.toPlainText()
    look_at(user, views.questions)
    user.press(look_at(user, views.pupil).open_array)
    banner = user.window.banner.text
    assert MARKUP_NAME in banner.text()
    assert "Show me" in banner.text()
    for each in banner, *views.findChildren(QLabel):
        assert each.textFormat() == Qt.TextFormat.PlainText
        assert "<b>" not in each.toolTip()


def test_one_students_work(user, folder):
    view = look_at(user, open_class(user, folder).views.pupil)

    def story(name, step):
        view.who.setFocus()
        user.key(Key.Key_Home)
        while view.who.currentText() != name:
            user.key(Key.Key_Down)
        view.steps.setCurrentRow(step)
        return plain(view.sheet.toPlainText())

    for text in "✗ Up\nRight answer: Down", "✓ Done in 3 attempts.", "✗ 11 V\n✓ 12 V", "No idea.":
        assert text in story("Bo", 1)
    assert "25.9 V\n7.33 A\n190 W" in story("Bo", 2)
    assert "✗ Not done after 2 attempts.\nCheck says: “" in story("Di", 1)
    assert "has not reached this step" in story("Di", 2)
    assert not view.open_array.isEnabled()


def test_the_keyboard_alone_opens_an_array_and_comes_back(user, folder):
    own, page = user.scenario, open_class(user, folder)
    views = page.views
    for key in Key.Key_Down, Key.Key_Down, Key.Key_Return, Key.Key_End:
        user.key(key)
    before = views.pupil.sheet.toPlainText()
    assert "bo.pvwork" in before
    tab_to(user, views.pupil.open_array, SHIFT)
    user.key(Key.Key_Return)
    assert user.window.screens.current == "editor"
    assert user.scenario.array.tie_mask().sum() == 1
    assert user.window.banner.text.text() == "This is the array of Bo in “Small lab, step 3”."
    user.key(Key.Key_Return)
    assert user.window.screens.current == "class"
    assert views.pupil.open_array.hasFocus()
    assert views.pupil.sheet.toPlainText() == before
    assert user.scenario == own
    tab_to(user, views.tabs[views.questions], SHIFT)
    user.key(Key.Key_Return)
    tab_to(user, views.questions.parts.findChild(QToolButton))
    user.key(Key.Key_Return)
    assert views.words.sheet.hasFocus()


def test_the_array_is_the_students_best_or_else_the_start(user, folder):
    tied = right_work("Ed").lessons[0].steps[2].checked
    challenge = StepWork(best=tied, left=LAB.states("ed")[2][0])
    write_steps(folder / "di.pvwork", "Ed", StepWork(guess=1), StepWork(), challenge)
    view = open_class(user, folder).views.pupil
    user.key(Key.Key_End)
    user.key(Key.Key_Return)
    user.press(view.open_array)
    assert user.light.tolist() == [[1000], [1000]]
    user.press(user.window.banner.back)
    user.key(Key.Key_End)
    user.press(view.open_array)
    assert user.scenario.array.tie_mask().sum() == 1


def test_damaged_edited_and_doubled_files(user, folder):
    (folder / "cut.pvwork").write_bytes((folder / "ann.pvwork").read_bytes()[:300])
    (folder / "essay.docx").write_bytes(b"PK")
    edit_hand_in(folder / "bo.pvwork", lambda data: data["lessons"][0]["steps"][0].update(guess=2))
    hand_in(folder / "ann2.pvwork", "Ann")
    views = open_class(user, folder).views
    assert {row[0]: row[-1] for row in rows_of(views.students.table) if row[-1]} == {
        "Ann (ann.pvwork)": "same name",
        "Ann (ann2.pvwork)": "same name",
        "Bo": "edited",
    }
    assert views.tabs[views.files].text() == "Files left out: 2"
    text = look_at(user, views.files).sheet.toPlainText()
    assert "cut.pvwork" in text
    assert "essay.docx\nthis is not a hand-in" in text


def test_a_missing_lesson_is_explained_and_marking_again_keeps_the_place(user, folder):
    (folder / "lab.pvlesson").unlink()
    page = open_class(user, folder)
    assert page.notice.isVisible()
    assert "put your lesson file in the folder" in page.notice.text()
    user.key(Key.Key_End)
    user.key(Key.Key_Return)
    write_lesson(LAB, folder / "lab.pvlesson")
    hand_in(folder / "al.pvwork", "Al")
    user.press(page.again)
    assert marked(user).count.text() == "5 hand-ins"
    assert not page.notice.isVisible()
    assert page.views.pupil.isVisible()
    assert page.views.pupil.who.currentText() == "Di"


def test_folders_without_a_class(user, folder, tmp_path):
    page = open_class(user, folder)
    (empty := tmp_path / "empty").mkdir()
    user.will_answer(empty)
    user.press(page.other)
    assert ".pvwork" in marked(user).status.detail.text()
    assert not page.views.isVisible()
    assert not page.export.isEnabled()
    (empty / "all.zip").write_bytes(b"PK")
    user.press(page.again)
    assert marked(user).status.isVisible()
    assert page.views.files.isVisible()
    assert "all.zip" in page.views.files.sheet.toPlainText()
    write_work(Work(student="Idle"), empty / "idle.pvwork")
    user.press(page.again)
    assert marked(user).views.students.isVisible()
    for view in page.views.tabs:
        look_at(user, view)
    assert "could not be opened" in open_class(user, tmp_path / "gone").status.headline.text()
    assert open_class(user, folder).views.students.isVisible()


def test_export(user, folder, tmp_path):
    page = open_class(user, folder)
    user.will_answer(tmp_path / "marks.csv")
    user.press(page.export)
    with (tmp_path / "marks.csv").open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert [(row["Student"], row["Attempts"]) for row in rows[1:3]] == [("Ann", "4"), ("Bo", "7")]


@pytest.fixture
def gate(monkeypatch):
    """Holds the marking at one file for as long as it is shut."""
    gate, read = threading.Event(), marking.read_work
    gate.is_reached = False

    def read_when_open(path, *rest):
        assert threading.current_thread() is not threading.main_thread()
        if path.stem in ("di", "student-5"):
            gate.is_reached = True
            assert gate.wait(240)
        return read(path, *rest)

    monkeypatch.setattr(marking, "read_work", read_when_open)
    yield gate
    gate.set()


def test_cancel(user, folder, gate):
    page = user.window.classes.page
    user.window.classes.open(folder)
    user.key(Key.Key_Return)
    assert page.status.headline.text() == "The marking was cancelled."
    assert not page.worker.is_busy
    gate.set()
    user.press(page.again)
    assert len(names_in(marked(user))) == 4
    gate.clear()
    (folder / "ann.pvwork").unlink()
    user.press(page.again)
    user.press(page.status.cancel)
    gate.set()
    assert "cancelled" in marked(user).notice.text()
    assert page.views.isVisible()
    assert len(names_in(page)) == 4


def test_a_large_class_is_marked_in_the_background(user, tmp_path, gate):
    made, page = write_class(tmp_path, [LAB], 200, faulty=True), user.window.classes.page
    user.window.classes.open(tmp_path)
    user.wait_until(lambda: gate.is_reached, 240)
    assert page.status.progress.isVisible()
    QTest.qWait(150)  # Progress is reported at most ten times a second.
    shares = []
    page.status.progress.valueChanged.connect(shares.append)
    gate.set()
    rows = rows_of(marked(user).views.students.table)
    assert any(0 < each < page.status.progress.maximum() for each in shares)
    assert len(rows) == 200
    assert sum("edited" in row[-1] for row in rows) == len(made.edited)
    assert page.views.tabs[page.views.files].text().endswith(f" {len(made.refused)}")
    assert names_in(page).index("Student 2") < names_in(page).index("Student 11")


@pytest.mark.parametrize("look", ["light", "projector"])
def test_no_number_is_cut_in_a_small_window(user, tmp_path, look):
    write_class(tmp_path, [next(iter(built_in_lessons().values())), LAB], 12, faulty=True)
    hand_in(tmp_path / "long.pvwork", "Wilhelmina 12345 " * 3, words="1234567890" * 2)
    user.window.commands.view.looks[look].trigger()
    user.window.resize(1024, 700)
    views = open_class(user, tmp_path).views
    for view in views.tabs:
        steps = getattr(look_at(user, view), "steps", None)
        for row in range(steps.count() if steps else 1):
            if steps and steps.item(row).flags():
                steps.setCurrentRow(row)
            for _ in range(3):
                QApplication.processEvents()
            assert cut_numbers(user.window)[1] == []
            assert user.window.size().toTuple() == (1024, 700)
        if view is views.students:
            assert not view.table.horizontalScrollBar().isVisible()


def test_the_screen_does_not_import_numba():
    code = "import sys, ui.app.class_screen; sys.exit('numba' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
