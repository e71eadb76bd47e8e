"""The lesson editor: the steps on the left, and the chosen one's form on the right."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from pvstudio.errors import InputError
from pvstudio.language import tr
from pvstudio.model.lessons import draft as drafts
from pvstudio.model.lessons.action import Action, require_few_shaded_cells
from pvstudio.model.lessons.capture import captured_action
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.lessons.lesson import Step

from ...look.words import sentence
from ...shared.dialogs.messages import show_message
from ...shared.widgets.fitting import StatusLabel, VerticalScroller
from ...shared.widgets.parts import (
    ElidedLabel,
    action_button,
    button,
    column,
    container,
    menu_button,
    primary,
    row,
    set_role,
)
from ...state.errand import Errand
from ...state.preferences import Preferences
from .about_form import AboutForm
from .commands import WritingCommands, gap_text
from .step_form import StepForm
from .step_list import StepList
from .writing import Writing


class LessonEditorPage(QWidget):
    trial_requested = Signal(object, int)  # The Lesson, and the step to begin at.
    print_requested = Signal(object)

    def __init__(self, errand: Errand, preferences: Preferences) -> None:
        super().__init__()
        self._errand = errand
        self._focus_on_return: QWidget | None = None
        self.writing = writing = Writing(self)
        self.commands = commands = WritingCommands(writing, preferences, self)
        self.start_from = menu_button(
            tr("New or open ▾", "button"),
            commands.start_menu,
            tip=tr("Begin anew, open a file, or change a lesson of the course."),
        )
        self._file = ElidedLabel("hint")
        self.print = button(tr("Print…", "button"), self._print)
        self.try_it = button(
            tr("Try it as a student"),
            self._try,
            tip=tr("This begins at the chosen step. Nothing that you do there is kept."),
        )
        self.save_as = action_button(commands.save_as, shows_name=True)
        self.save = primary(action_button(commands.save, shows_name=True))
        self.steps, self.about, self.step = StepList(writing), AboutForm(), StepForm(preferences)
        self.status = StatusLabel()
        self._scroller = VerticalScroller(container(column(self.about, self.step)))
        self.setLayout(
            column(
                row(
                    self.start_from,
                    (self._file, 1),
                    self.print,
                    self.try_it,
                    self.save_as,
                    self.save,
                ),
                (row((self.steps, 1), (self._scroller, 4), spacing=10), 1),
                self.status,
                spacing=8,
            )
        )
        self.about.changed.connect(lambda: writing.edit(self.about.applied(writing.draft)))
        self.about.onward.clicked.connect(self._go_to_first_step)
        self.step.edited.connect(self._edit_step)
        self.step.start_requested.connect(self._capture_start)
        self.step.own_array_requested.connect(self._use_own_array)
        self.step.task.capture_requested.connect(self._capture_answer)
        self.steps.chosen.connect(self._show_from_top)
        commands.gap_found.connect(self.steps.choose)
        commands.started.connect(lambda: self.steps.choose(None))
        writing.replaced.connect(self._show_form)
        writing.changed.connect(self._show_outcome)
        self._show_form()

    def showEvent(self, event: QShowEvent) -> None:
        (
            self._focus_on_return
            or (self.about.title if self.steps.index is None else self.steps.rows)
        ).setFocus()
        self._focus_on_return = None

    def _edit_step(self, step: Step) -> None:
        index = self.steps.index
        assert index is not None
        self.writing.edit_step(index, step)
        if self.writing.draft.steps[index] is not step:  # Its answer no longer fits.
            self._show_form()

    def _go_to_first_step(self) -> None:
        self.steps.choose(0)
        self.step.set_up.setFocus()

    def _show_from_top(self) -> None:
        self._show_form()
        self._scroller.verticalScrollBar().setValue(0)

    def _show_form(self) -> None:
        index, draft = self.steps.index, self.writing.draft
        self.about.setVisible(index is None)
        self.step.setVisible(index is not None)
        self.about.show_lesson(draft)
        if index is not None:
            self.step.show_step(draft.steps[index], is_first=index == 0)
        self._show_outcome()

    def _show_outcome(self) -> None:
        writing, index = self.writing, self.steps.index
        checked, gap = writing.checked, next(drafts.gaps_in(writing.draft), None)
        if index is not None:
            mark = checked.marks[index] if checked and checked.marks else None
            self.step.show_outcome(writing.states(index), mark)
        name = writing.path.name if writing.path else ""
        unsaved = tr("“{name}” has unsaved changes.") if name else tr("This is not saved yet.")
        self._file.show_text(unsaved.format(name=name) if writing.is_unsaved else name)
        if gap:
            text, role = gap_text(gap), "heading"
        elif checked is None:
            text, role = tr("Checking the answers…"), "hint"
        elif checked.problem:
            text, role = sentence(checked.problem), "error"
        else:
            text, role = tr("The lesson is complete, and your own answers pass."), "good"
        set_role(self.status, role)
        self.status.show_text(text)

    def _start_with(self, state: EditorState) -> None:
        index = self.steps.index
        assert index is not None
        require_few_shaded_cells(state.scenario, len(state.scenario.cell_shade))
        self.writing.edit_step(index, drafts.starting_at(self.writing.draft.steps[index], state))

    def _use_own_array(self) -> None:
        try:
            self._start_with(self._errand.own_state)
        except InputError as error:
            show_message(self, tr("This array cannot be used in a lesson."), sentence(str(error)))
        self._show_form()

    def _capture_start(self) -> None:
        index = self.steps.index
        assert index is not None
        text = tr(
            "Set up the array with which step {n} starts. Then press Capture (Ctrl+Enter)."
        ).format(n=index + 1)
        self._go_to_editor(index, text, self._start_with, self.step.set_up)

    def _capture_answer(self) -> None:
        index = self.steps.index
        assert index is not None

        def take(state: EditorState) -> None:
            step, answer = (
                self.writing.draft.steps[index],
                captured_action(self.writing.states(index)[0], state),
            )
            assert step.task is not None
            if answer == Action() and not step.task.readings:
                raise InputError(tr("Nothing has changed. Do what the student is to do."))
            task = step.task.model_copy(update={"answer": answer})
            self.writing.edit_step(index, step.model_copy(update={"task": task}))

        text = tr("Do your task as a student would. Then press Capture (Ctrl+Enter).")
        if instruction := " ".join(self.step.task.text.text[:200].split()):
            text = f"{text}\n“{instruction}”"
        self._go_to_editor(index, text, take, self.step.task.capture)

    def _go_to_editor(
        self, index: int, text: str, take: Callable[[EditorState], None], source: QWidget
    ) -> None:
        def try_to_take(state: EditorState) -> str:
            try:
                take(state)
            except InputError as error:
                return sentence(str(error))
            self._show_form()
            return ""

        self._focus_on_return = source
        self._errand.begin(self.writing.states(index)[0], text, try_to_take)

    def _try(self) -> None:
        if lesson := self.commands.finished_lesson(tr("The lesson cannot be tried yet.")):
            self._focus_on_return = self.try_it
            self.trial_requested.emit(lesson, self.steps.index or 0)

    def _print(self) -> None:
        if lesson := self.commands.finished_lesson(tr("The lesson cannot be printed yet.")):
            self.print_requested.emit(lesson)
