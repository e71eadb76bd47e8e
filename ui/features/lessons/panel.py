"""The lesson beside the editor, and the buttons that move through it."""

from PySide6.QtCore import QCoreApplication, QEvent, QPoint, QTimer, Signal
from PySide6.QtWidgets import QWidget

from pvstudio.errors import InputError
from pvstudio.language import tr
from pvstudio.model.limits import MAX_LESSON_TEXT

from ...look.lesson_words import given_answer
from ...shared.widgets.fitting import SideCard, VerticalScroller, lesson_width_px, stack
from ...shared.widgets.parts import (
    ElidedLabel,
    button,
    column,
    container,
    full_width,
    label,
    primary,
    row,
)
from ...state.lesson import LessonRun
from ...state.preferences import Preferences
from .step_view import StepView, paragraph

_LEAST_LETTERS = 5


class LessonPanel(SideCard):
    """`buttons` is placed below the step's tools, where it never moves."""

    leave_requested = Signal()
    start_over_requested = Signal()
    step_requested = Signal(int)  # Past the last step, the lesson is finished.
    task_began = Signal()

    def __init__(self, lesson: LessonRun, preferences: Preferences) -> None:
        super().__init__()
        self._run, self._preferences = lesson, preferences
        self._hint = ""  # About the last press, until the next one.
        self.title, self._progress = paragraph("heading"), label(role="hint")
        self.who = ElidedLabel("hint")
        self.view, self.problem = StepView(lesson), paragraph("error")
        self.leave = button(
            tr("Leave", "button: leave the lesson"),
            self.leave_requested.emit,
            tip=tr("Stop here. You can go on later."),
        )
        self.leave.setAutoRaise(True)
        self._scroller = VerticalScroller(self.view, is_for_reading=True)
        header = row(self._progress, (self.who, 1), self.leave)
        self.setLayout(column(header, self.title, (self._scroller, 1), self.problem, margin=9))
        self.buttons = self._make_buttons()
        self._scroller.verticalScrollBar().rangeChanged.connect(self._scroll_to_now)
        self.view.words.textChanged.connect(self._keep_words)
        lesson.changed.connect(self._show)
        lesson.phase_began.connect(self._begin_phase)
        preferences.changed.connect(self._show)
        self._show()

    def submit(self) -> None:
        """What the main button does, and Enter."""
        run, self._hint = self._run, ""
        if run.is_busy or run.lesson is None:
            return
        try:
            if run.phase == "predict":
                run.submit_guess(self.view.guess.answer())
            elif run.phase == "task":
                run.check()
            elif run.phase == "ask":
                run.submit_answer(self.view.answer.answer())
                self.view.answer.take_focus()
            elif run.phase == "reflect":
                self._require_words()
                run.send_words()
            else:  # Also past a step that cannot be solved.
                self.step_requested.emit(run.index + 1)
        except InputError as error:
            self._hint = str(error)
            self._show()

    def takes_enter_from(self, control: QWidget) -> bool:
        """A tool may hold the focus unseen while the mouse is used, so Enter must not press it."""
        is_own = self.isAncestorOf(control) or self.buttons.isAncestorOf(control)
        return self._run.lesson is not None and not is_own

    def _make_buttons(self) -> QWidget:
        run = self._run
        self.advance = primary(full_width(button("", self.submit, once=True)))
        self.back = button(
            tr("Back", "button: the step before"),
            lambda: self.step_requested.emit(run.index - 1),
            tip=tr("Look at the step before."),
            once=True,
        )
        self.show_me = button(
            tr("Show me", "button"),
            run.show_me,
            tip=tr("See the answer. Your hand-in will say that you did."),
            once=True,
        )
        self.reset = button(
            tr("Start over", "button"),
            self.start_over_requested.emit,
            tip=tr("Put the array and the tools back as they were at the start of this step."),
        )
        for each in self.back, self.advance:
            each.setMinimumHeight(32)
        self._helps = container(row(full_width(self.reset), full_width(self.show_me)))
        self._moves = row(self.back, self.advance)
        return container(column(self._helps, self._moves))

    def _require_words(self) -> None:
        words = self.view.words.text
        if len(words) > MAX_LESSON_TEXT:
            message = tr("That is {count} letters, and there is room for {limit}.")
            raise InputError(message.format(count=len(words), limit=MAX_LESSON_TEXT))
        if len("".join(words.split())) < _LEAST_LETTERS:
            raise InputError(tr("Write what you think first. It need not be perfect."))

    def _keep_words(self) -> None:
        self._run.set_words(self.view.words.text[:MAX_LESSON_TEXT])

    def _begin_phase(self) -> None:
        """The keyboard lands where the work is."""
        run, view, self._hint = self._run, self.view, ""
        self._show()
        if question := {"predict": run.step.predict, "ask": run.step.ask}.get(run.phase):
            field = view.guess if run.phase == "predict" else view.answer
            field.ask(question)
            field.take_focus()
        elif run.phase == "reflect":
            view.words.show_text(run.step_work.words)
            view.words.moveCursor(view.words.textCursor().MoveOperation.End)
            view.words.setFocus()
        elif run.phase == "task":
            self.task_began.emit()
        else:
            self.advance.setFocus()
        QTimer.singleShot(0, self, self._scroll_to_now)

    def _scroll_to_now(self) -> None:
        """To the end, but never so far that the start of the present part is lost."""
        if self.problem.isVisible():  # It has only taken some room, and the text must not jump.
            if (control := self.focusWidget()) and self.view.isAncestorOf(control):
                self._scroller.ensureWidgetVisible(control, 0, 4)
        elif part := self.view.parts.get(self._run.phase):
            is_first = all(
                each.isHidden() or each.y() >= part.y() for each in self.view.parts.values()
            )
            top_px = 0 if is_first else part.mapTo(self.view, QPoint()).y()
            self._scroller.verticalScrollBar().setValue(top_px)

    def _show(self) -> None:
        run = self._run
        self.set_usual_width(lesson_width_px(self._preferences.look))
        self.buttons.setFixedWidth(self.width())
        if run.lesson is not None and self.isHidden():
            # Or the window grows to hold what the lesson has just put away.
            QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        self.setVisible(run.lesson is not None)
        if self.buttons.parent():
            self.buttons.setVisible(run.lesson is not None)
        if run.lesson is None:
            return
        count = len(run.lesson.steps)
        self.title.setText(run.lesson.title)
        self._progress.setText(tr("Step {n} of {count}").format(n=run.index + 1, count=count))
        self.who.show_text(f"· {tr('Trial', 'of a lesson') if run.is_trial else run.student_name}")
        self.view.refresh()
        self.problem.setText(run.error or self._hint or self._refusal())
        self.problem.setVisible(bool(self.problem.text()))
        self._show_buttons(is_last=run.index + 1 == count)

    def _show_buttons(self, *, is_last: bool) -> None:
        run, work = self._run, self._run.step_work
        check = tr("Check", "button: judge the student’s attempt")
        text = {
            "predict": tr("That is my guess"),
            "task": check,
            "ask": check,
            "reflect": tr("That is my answer"),
        }.get(run.phase, tr("Finish", "button") if is_last else tr("Next step"))
        is_slow = not run.phase or (run.phase == "task" and run.step.needs_a_year)
        self.advance.setText(tr("Solving…") if run.is_busy and is_slow else text)
        self.advance.setAccessibleName(self.advance.text())
        both_px = sum(each.sizeHint().width() for each in (self.back, self.advance))
        stack(self._moves, is_stacked=both_px + self._moves.spacing() > self.width())
        self.back.setEnabled(run.index > 0)
        # The way out is offered once the student has tried.
        has_tried = {"task": work.attempts > 0, "ask": bool(work.answers)}.get(run.phase, False)
        self.show_me.setVisible(has_tried)
        # It stays in sight for the whole step, so that the tools above it hold still.
        self.reset.setVisible(run.step.task is not None)
        self.reset.setEnabled(run.phase == "task")
        self._helps.setVisible(has_tried or run.step.task is not None)

    def _refusal(self) -> str:
        run, mark = self._run, self._run.mark
        if mark and mark.refusal and run.is_refused:
            return tr("Not yet. {reason}").format(reason=mark.refusal.text)
        question = run.step.ask
        if not (mark and question and run.phase == "ask" and mark.answer == "wrong"):
            return ""
        given = mark.work.answers[-1]
        if question.choices:
            text = tr("“{answer}” is not what happens. Look again.")
        elif question.answer_unit == "%" and question.accepts(
            100 * given, mark.right_answer or 0.0
        ):
            text = tr("{answer} is too little. Multiply by 100 to get per cent.")
        elif abs(given) < abs(mark.right_answer or 0.0):
            text = tr("{answer} is too little. Look again.")
        else:
            text = tr("{answer} is too much. Look again.")
        return text.format(answer=given_answer(question, given))
