"""One lesson on the course page."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressBar

from pvstudio.language import tr
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.lessons.work import LessonWork

from ...look.built_in_texts import worded_lesson
from ...look.lesson_words import minutes_text
from ...shared.widgets.parts import STRETCH, column, label, row, set_role
from ...shared.widgets.tile import Tile
from .step_view import paragraph


class LessonTile(Tile):
    def __init__(self, lesson: Lesson) -> None:
        self._steps, worded = len(lesson.steps), worded_lesson(lesson)
        super().__init__(worded.title)
        title, aim = paragraph("heading"), paragraph()
        title.setText(worded.title)
        aim.setText(worded.aim)
        self.setAccessibleDescription(worded.aim)
        self.progress = label(role="hint")
        self.progress.setAlignment(Qt.AlignmentFlag.AlignRight)
        self._bar = QProgressBar(textVisible=False, maximum=self._steps)
        self._bar.setProperty("role", "thin")
        time = label(minutes_text(lesson.minutes) if lesson.minutes else "", "hint")
        self.fill(
            column(
                title, aim, STRETCH, row(time, (self.progress, 1)), self._bar, spacing=6, margin=12
            )
        )

    def show_work(self, work: LessonWork | None, *, is_known: bool) -> None:
        done = work.finished_steps if work else 0
        self._bar.setValue(done)
        if done == self._steps:
            text = tr("Finished", "a lesson")
        elif work and work.steps:
            text = tr("{done} of {count} done", "steps of a lesson").format(
                done=done, count=self._steps
            )
        else:
            text = tr("Not started", "a lesson") if is_known else ""
        self.progress.setText(text)
        set_role(self.progress, "good" if done == self._steps else "hint")
