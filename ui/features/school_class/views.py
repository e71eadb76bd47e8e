"""The ways to look at a marked class, as tabs."""

import functools

from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ...look.theme import LIGHT, Look
from ...shared.widgets.parts import STRETCH, button, column, row
from .files_view import FilesView
from .pupil_view import PupilView
from .questions_view import QuestionsView
from .register import ClassStep, Pupil, Register
from .students_view import StudentsView
from .words_view import WordsView

_View = StudentsView | QuestionsView | WordsView | PupilView | FilesView


class Views(QWidget):
    """Each is filled only when it is shown."""

    def __init__(self) -> None:
        super().__init__()
        self._register: Register | None = None
        self._look = LIGHT
        self._filled: set[_View] = set()
        self.students, self.questions, self.words = StudentsView(), QuestionsView(), WordsView()
        self.pupil, self.files = PupilView(), FilesView()
        self.current: _View = self.students
        titles: dict[_View, str] = {
            self.students: tr("Students"),
            self.questions: tr("Questions"),
            self.words: tr("Own words", "of the students"),
            self.pupil: tr("One student"),
            self.files: "",
        }
        self.tabs = {
            view: button(title, functools.partial(self.show_view, view), checkable=True)
            for view, title in titles.items()
        }
        for view, tab in self.tabs.items():
            view.hide()
            tab.setProperty("role", "tab")
        *main, files = self.tabs.values()
        tabs = row(*main, STRETCH, files, spacing=0)
        self.setLayout(column(tabs, *((view, 1) for view in titles), spacing=8))
        self.students.table.opened.connect(self._open_from_table)
        self.questions.pupil_opened.connect(self._open_pupil)
        self.questions.words_requested.connect(self._open_words)

    def show_register(self, register: Register, look: Look) -> None:
        self._register, self._look, self._filled = register, look, set()
        count, files = len(register.results.problems), self.tabs[self.files]
        files.setText(tr("Files left out: {count}").format(count=count))
        files.setAccessibleName(files.text())
        for tab in self.tabs.values():
            tab.setVisible(bool(register.pupils and (count or tab is not files)))
        if not register.pupils:
            self.show_view(self.files)
        else:
            self.show_view(
                self.students if files.isHidden() and files.isChecked() else self.current
            )

    def show_view(self, view: _View) -> None:
        assert self._register is not None
        had_focus = self.current.isAncestorOf(self.window().focusWidget() or self)
        self.current = view
        for each, tab in self.tabs.items():
            tab.setChecked(each is view)
            if each is not view:
                each.hide()
        if view not in self._filled:
            self._filled.add(view)
            view.show_register(self._register, self._look)
        if view.isHidden():
            view.show()
            if had_focus:
                view.first_control.setFocus()

    def _open_from_table(self, pupil: Pupil) -> None:
        """At the first step of the lesson that the table is about, or else of their work."""
        assert self._register is not None
        lesson, steps = self.students.lesson, self._register.steps
        if lesson.currentIndex():
            fitting = (each for each in steps if each.lesson_name == lesson.currentText())
        else:
            fitting = (each for each in steps if pupil in each.marks)
        self._open_pupil(pupil, next(fitting, None))

    def _open_pupil(self, pupil: Pupil, step: ClassStep | None) -> None:
        self.show_view(self.pupil)
        self.pupil.choose(pupil, step)
        self.pupil.steps.setFocus()

    def _open_words(self, step: ClassStep) -> None:
        self.show_view(self.words)
        self.words.steps.choose(step)
        self.words.sheet.setFocus()
