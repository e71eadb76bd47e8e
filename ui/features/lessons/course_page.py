"""The course: every lesson with its aim, its time and the student's progress."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QMenu, QWidget

from pvstudio.files.course import labs
from pvstudio.files.students import has_students
from pvstudio.language import tr
from pvstudio.model.lessons.lesson import Lesson

from ...look.built_in_texts import lab_title, worded_lesson
from ...look.lesson_words import minutes_text
from ...shared.widgets.fitting import VerticalScroller
from ...shared.widgets.parts import (
    STRETCH,
    action_button,
    button,
    column,
    container,
    label,
    menu_button,
    row,
)
from ...state.student import Student
from ...state.worker import run_and_wait
from .commands import LessonCommands
from .lesson_tile import LessonTile
from .step_view import paragraph
from .student_commands import StudentCommands


class CoursePage(QWidget):
    def __init__(
        self,
        student: Student,
        student_commands: StudentCommands,
        commands: LessonCommands,
        teachers_menu: QMenu,
    ) -> None:
        super().__init__()
        self._student, self._commands = student, commands
        self.who, self.notice = paragraph("heading"), paragraph("notice")
        self.sign_in = button("", student_commands.ask_name)
        self.hand_in = action_button(student_commands.hand_in, shows_name=True)
        self.remove = button(tr("Remove my work…"), student_commands.remove_work)
        self.hand_in.setToolTip("")
        self.open = action_button(commands.open_action, shows_name=True)
        self.teachers = menu_button(tr("For teachers ▾"), teachers_menu)
        self.tiles: dict[Lesson, LessonTile] = {}
        self._grid, self._others = QGridLayout(), QGridLayout()
        self._others_title = label(tr("Your lessons from files"), "step")
        self._list_course(run_and_wait(labs))
        self._course = list(self.tiles)
        lessons = container(column(self._others_title, self._others, self._grid, STRETCH))
        self.setLayout(
            column(
                row((self.who, 1), self.sign_in, self.hand_in, self.remove),
                *(self.notice, (VerticalScroller(lessons), 1)),
                row(self.open, STRETCH, self.teachers),
                spacing=10,
            )
        )
        self.notice.hide()
        student_commands.handed_in.connect(self.notice.hide)
        student.changed.connect(self._show_if_visible)

    def showEvent(self, event: QShowEvent) -> None:
        self.notice.hide()
        self._show()
        self._focus_next(self._course)

    def congratulate(self, lesson: Lesson) -> None:
        text = tr("You have finished “{title}”. Choose the next lesson, or hand in your work.")
        if lesson not in self._course[:-1]:
            text = tr("You have finished “{title}”. You can now hand in your work.")
        self.notice.setText(text.format(title=worded_lesson(lesson).title))
        self.notice.show()
        is_own = lesson not in self._course
        self._focus_next([] if is_own else self._course[self._course.index(lesson) :])

    def _focus_next(self, lessons: list[Lesson]) -> None:
        works = self._student.works
        unfinished = (
            e for e in lessons if e not in works or works[e].finished_steps < len(e.steps)
        )
        following = next(unfinished, None)
        (self.tiles[following] if following else self.hand_in).setFocus()

    def _list_course(self, course: dict[int, list[Lesson]]) -> None:
        """A line for each lab, so that the page does not widen with the course."""
        self._grid.setHorizontalSpacing(14)
        self._others.setHorizontalSpacing(14)
        width = max(map(len, course.values()))
        for line, (number, lessons) in enumerate(course.items()):
            minutes = sum(each.minutes or 0 for each in lessons)
            heading = row(
                (label(lab_title(number), "step", wrap=True), 1),
                label(minutes_text(minutes), "hint"),
            )
            heading.setContentsMargins(0, 6 * bool(line), 4, 0)
            self._grid.addLayout(heading, 2 * line, 0, 1, width)
            for place, lesson in enumerate(lessons):
                self._grid.addWidget(self._tile(lesson), 2 * line + 1, place)
        for place in range(width):
            for grid in self._grid, self._others:
                grid.setColumnStretch(place, 1)

    def _tile(self, lesson: Lesson) -> LessonTile:
        self.tiles[lesson] = tile = LessonTile(lesson)
        tile.clicked.connect(lambda: self._commands.begin(lesson))
        return tile

    def _show_if_visible(self) -> None:
        if self.isVisible():
            self.notice.hide()
            self._show()

    def _show(self) -> None:
        student = self._student
        name = tr("This is the work of {name}.").format(name=student.name)
        is_unknown = not student.name and has_students()  # Their progress may be here, or not.
        lead = tr("Have you worked here before?") if is_unknown else tr("Choose a lesson to begin.")
        self.who.setText(name if student.name else lead)
        self.sign_in.setVisible(bool(student.name) or is_unknown)
        self.sign_in.setText(
            tr("I am someone else…") if student.name else tr("Go on with my work…")
        )
        self.sign_in.setAccessibleName(self.sign_in.text())
        for each in self.hand_in, self.remove:
            each.setVisible(bool(student.name))
        self.remove.setEnabled(bool(student.works))
        self._list_others([each for each in student.works if each not in self._course])
        for lesson, tile in self.tiles.items():
            tile.show_work(student.works.get(lesson), is_known=not is_unknown)

    def _list_others(self, others: list[Lesson]) -> None:
        for lesson in self.tiles.keys() - {*self._course, *others}:
            self._others.removeWidget(tile := self.tiles.pop(lesson))
            tile.hide()
            tile.deleteLater()
        for index, lesson in enumerate(others):
            tile = self.tiles.get(lesson) or self._tile(lesson)
            self._others.addWidget(tile, *divmod(index, self._grid.columnCount()))
        self._others_title.setVisible(bool(others))
        self._others.setContentsMargins(0, 0, 0, 8 * bool(others))
