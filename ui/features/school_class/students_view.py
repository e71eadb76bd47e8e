"""A row for each student."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from pvstudio.language import tr
from pvstudio.studies.lessons.class_results import Tally

from ...look import numbers
from ...look.theme import Look
from ...shared.widgets.parts import STRETCH, Card, button, column, combo_box, label, row
from ...shared.widgets.result_table import Entry
from .pupil_table import PupilTable
from .register import Pupil, Register


class _Count(NamedTuple):
    title: str
    meaning: str
    of: Callable[[Tally], tuple[int, int | None]]  # The count, and how many there could be.


def _counts() -> list[_Count]:
    return [
        _Count(
            tr("Steps finished"),
            tr("The steps that the student went through to the end, with or without Show me."),
            lambda tally: (tally.steps_finished, tally.steps),
        ),
        _Count(
            tr("Guesses right"),
            tr("A guess is made before trying, so a wrong one is a normal part of learning."),
            lambda tally: (tally.guesses_right, tally.guesses),
        ),
        _Count(
            tr("Tasks done"),
            tr("The tasks and challenges that were done without Show me."),
            lambda tally: (tally.tasks_done, tally.tasks),
        ),
        _Count(
            tr("Answers right"),
            tr("The questions that were answered correctly in the end, without Show me."),
            lambda tally: (tally.answers_right, tally.answers),
        ),
        _Count(
            tr("Attempts"),
            tr("How often the student pressed Check or gave an answer."),
            lambda tally: (tally.attempts, None),
        ),
        _Count(
            tr("Show me", "button"),
            tr("How often the student asked to be shown the answer."),
            lambda tally: (tally.shown, None),
        ),
    ]


class StudentsView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._pupils: list[Pupil] = []
        self._counts = _counts()
        self._titles = [
            (tr("Student"), ""),
            *((each.title, each.meaning) for each in self._counts),
            (tr("Notes", "on a hand-in"), tr("Open a student’s work to read the notes in full.")),
        ]
        self.lesson = combo_box(tr("Lesson"), {})
        titles = {title: title for title, _ in self._titles}
        self.order = combo_box(tr("Sort by"), titles, fits_text=True)
        self.reverse = button(tr("Reverse", "the order of a table"), self._sort, checkable=True)
        self.table = PupilTable(tr("Students"))
        self.table.horizontalHeader().setSectionsClickable(True)
        self.see = button(tr("See this student’s work"), self.table.open_current)
        self.setLayout(
            column(
                row(
                    *(label(tr("Lesson")), (self.lesson, 3), STRETCH),
                    *(label(tr("Sort by")), self.order, self.reverse),
                ),
                (Card(column(self.table, margin=6)), 1),
                row(STRETCH, self.see),
            )
        )
        self.first_control = self.table
        self.lesson.activated.connect(self._show)
        self.order.activated.connect(self._sort)
        self.table.horizontalHeader().sectionClicked.connect(self._sort_by)

    def show_register(self, register: Register, look: Look) -> None:
        self._pupils, self.table.look, chosen = register.pupils, look, self.lesson.currentText()
        self.lesson.clear()
        self.lesson.addItems([tr("All lessons"), *register.lesson_names])
        self.lesson.setCurrentText(chosen)
        self._show()

    def _sort_by(self, place: int) -> None:
        self.reverse.setChecked(place == self.order.currentIndex() and not self.reverse.isChecked())
        self.order.setCurrentIndex(place)
        self._sort()

    def _sort(self) -> None:
        self._show()
        self.table.selectRow(0)
        self.table.scrollToTop()

    def _show(self) -> None:
        table, place, is_reversed = self.table, self.order.currentIndex(), self.reverse.isChecked()
        file = table.pupil.result.file if table.pupil else None
        pupils, titles = self._sorted(place), list(self._titles)
        if is_reversed:
            pupils.reverse()
        titles[place] = f"{titles[place][0]}\u00a0{'▾' if is_reversed else '▴'}", titles[place][1]
        table.set_titles(titles)
        table.show_pupils(pupils, self._entries)
        table.selectRow(next((n for n, each in enumerate(pupils) if each.result.file == file), 0))

    def _sorted(self, place: int) -> list[Pupil]:
        if place == 0:
            return list(self._pupils)
        if place > len(self._counts):
            return sorted(self._pupils, key=lambda e: (not e.result.is_edited, -len(e.flags)))
        return sorted(self._pupils, key=lambda e: self._counts[place - 1].of(self._tally(e))[0])

    def _tally(self, pupil: Pupil) -> Tally:
        return pupil.tallies[self.lesson.currentIndex()]

    def _entries(self, pupil: Pupil) -> list[Entry]:
        flags = pupil.flags
        short = f"{flags[0]} +{len(flags) - 1}" if flags[1:] else ""
        return [
            *(Entry(_count_text(*each.of(self._tally(pupil)))) for each in self._counts),
            Entry(", ".join(flags), short_text=short, meaning="\n".join(pupil.result.notes)),
        ]


def _count_text(count: int, total: int | None) -> str:
    if total is None:
        return numbers.fixed(count, 0)
    return f"{count} / {total}" if total else "–"
