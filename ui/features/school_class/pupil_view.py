"""One student's work, a step at a time."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ...look.theme import LIGHT, Look
from ...shared.widgets.parts import STRETCH, button, column, combo_box, label, primary, row
from .register import ClassStep, Pupil, Register
from .sheet import Sheet
from .step_list import StepList
from .step_story import write_step


class PupilView(QWidget):
    array_requested = Signal(object, str)  # The EditorState, and whose it is.

    def __init__(self) -> None:
        super().__init__()
        self._look = LIGHT
        self._pupils: list[Pupil] = []
        self._steps: list[ClassStep] = []
        self.who = combo_box(tr("Student"), {})
        self.steps = self.first_control = StepList()
        self.sheet = Sheet(tr("The student’s work"))
        self.open_array = primary(button(tr("Open the array"), self._request_array))
        self.setLayout(
            column(
                row(label(tr("Student")), (self.who, 1), STRETCH, self.open_array),
                (row(self.steps, (self.sheet, 1), spacing=8), 1),
            )
        )
        self.who.activated.connect(self._list_steps)
        self.steps.chosen.connect(self._show)

    @property
    def pupil(self) -> Pupil:
        return self._pupils[self.who.currentIndex()]

    def show_register(self, register: Register, look: Look) -> None:
        self._look, self._pupils, self._steps = look, register.pupils, register.steps
        chosen = self.who.currentText()
        self.who.clear()
        self.who.addItems([each.name for each in self._pupils])
        self.who.setCurrentText(chosen)
        self._list_steps()

    def choose(self, pupil: Pupil, step: ClassStep | None) -> None:
        self.who.setCurrentIndex(self._pupils.index(pupil))
        self._list_steps()
        self.steps.choose(step)

    def _list_steps(self) -> None:
        self.steps.list_steps(self._steps, self._step_text, self._look)
        self._show()

    def _step_text(self, step: ClassStep) -> str:
        if (mark := step.marks.get(self.pupil)) is None:
            text = tr("Step {number}: not reached")
        elif not mark.is_finished:
            text = tr("Step {number}: not finished")
        elif "shown" in (mark.task, mark.answer):
            text = tr("Step {number}: used Show me")
        else:
            text = tr("Step {number}: finished")
        return text.format(number=step.number)

    def _show(self) -> None:
        step, pupil = self.steps.step, self.pupil
        mark = step.marks.get(pupil) if step else None
        self.open_array.setEnabled(mark is not None)
        with self.sheet.rewriting(self._look) as writer:
            writer.line(step.title if step else tr("This hand-in holds no work."), "heading")
            writer.line(tr("From the file “{name}”.").format(name=pupil.result.file), "past")
            for note in pupil.result.notes:
                writer.line(note, "error" if pupil.result.is_edited else "past")
            if mark:
                write_step(writer, mark)
            elif step:
                writer.line(tr("The student has not reached this step."))

    def _request_array(self) -> None:
        step = self.steps.step
        assert step is not None
        mark = step.marks[self.pupil]
        if state := mark.work.best:
            text = tr("This is the best array of {name} in “{step}”.")
        elif (state := mark.work.last_state) is None:
            text = tr("This is the array with which {name} began “{step}”.")
        elif mark.work.task_was_shown:
            text = tr("This is the array of {name} in “{step}”, after Show me was used.")
        else:
            text = tr("This is the array of {name} in “{step}”.")
        message = text.format(name=self.pupil.name, step=step.title)
        self.array_requested.emit(state or mark.judge.start, message)
