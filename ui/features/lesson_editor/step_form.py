"""The form for one step."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from pvstudio.language import tr
from pvstudio.model.lessons import draft as drafts
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.lessons.lesson import Step
from pvstudio.model.lessons.quantities import BEFORE, MOMENTS
from pvstudio.model.lessons.question import Prediction, Question

from ...look.lesson_words import part_title, weather_titles
from ...shared.widgets.folding import FoldButton
from ...shared.widgets.parts import STRETCH, Card, button, column, container, label, row
from ...state.preferences import Preferences
from .fields import LessonText, choices_box, choose
from .question_form import QuestionForm
from .task_form import TaskForm
from .thumbnail import Thumbnail, described
from .tools_form import ToolsForm, tool_titles

if TYPE_CHECKING:
    from pvstudio.studies.lessons.marks import StepMark


class StepForm(QWidget):
    edited = Signal(object)  # The Step.
    start_requested = Signal()
    own_array_requested = Signal()

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._step = drafts.new_step()
        self._start: EditorState | None = None
        self.picture, self._about = Thumbnail(preferences), label(wrap=True)
        self.set_up = button(tr("Set up the array…"), self.start_requested.emit)
        self.use_own = button(
            tr("Use my array"),
            self.own_array_requested.emit,
            tip=tr("Start with the array that you have open, such as a file or an example."),
        )
        self.goes_on = QCheckBox(tr("Go on from the step before"))
        self.goes_on.clicked.connect(self._switch_start)
        self.predict, self.ask = QuestionForm(Prediction, BEFORE), QuestionForm(Question, MOMENTS)
        self.task, self.tools = TaskForm(preferences), ToolsForm()
        self.reflect = LessonText(tr("A question for the student to answer in words"))
        self.explain = LessonText(tr("What the student reads at the end"), lines=4)
        self.has = {key: QCheckBox(part_title(key)) for key in ("predict", "task", "ask")}
        self.tools_fold, self._tools_line = (
            FoldButton(tr("The student’s tools"), preferences),
            label(role="hint", wrap=True),
        )
        self.tools_fold.toggled.connect(self._arrange)
        weathers = {str(key): title for key, title in weather_titles().items()}
        self.weather = choices_box(tr("Weather of a year"), weathers)
        self.weather.activated.connect(self._choose_weather)
        self._weather_line = container(row(label(self.weather.accessibleName()), (self.weather, 1)))
        buttons = row(self.set_up, self.use_own, STRETCH)
        start = column(self._about, buttons, self.goes_on, self._weather_line, STRETCH)
        parts = (
            (
                label(tr("Start", "of a lesson’s step"), "step"),
                "",
                row(self.picture, (start, 1), spacing=10),
            ),
            (
                self.has["predict"],
                tr("The student commits to it before anything can be tried."),
                self.predict,
            ),
            (self.has["task"], tr("The student changes the array, and presses Check."), self.task),
            (self.has["ask"], tr("The student tries until the answer is right."), self.ask),
            (
                label(part_title("reflect"), "step"),
                tr("You read the answer. It may be left out."),
                self.reflect,
            ),
            (
                label(part_title("explain"), "step"),
                tr("It is shown last. It may be left out."),
                self.explain,
            ),
        )
        cards = [
            Card(
                column(row(title, (label(hint, "hint", wrap=True), 1), spacing=12), body, margin=9)
            )
            for title, hint, body in parts
        ]
        tools = Card(column(row(self.tools_fold, STRETCH), self._tools_line, self.tools, margin=9))
        self.setLayout(column(*cards, tools, STRETCH, spacing=8))
        for box in self.has.values():
            box.setProperty("role", "step")
            box.clicked.connect(self._announce)
        for part in self.predict, self.task, self.ask, self.reflect, self.explain, self.tools:
            part.changed.connect(self._announce)

    def show_step(self, step: Step, *, is_first: bool) -> None:
        self._step = step
        self.goes_on.setVisible(not is_first)
        self.goes_on.setChecked(step.scenario is None)
        for key, box in self.has.items():
            box.setChecked(getattr(step, key) is not None)
        self.predict.show_question(step.predict or drafts.new_question())
        self.task.show_task(step.task or drafts.new_task())
        self.ask.show_question(step.ask or drafts.new_question())
        self.reflect.show_text(step.reflect)
        self.explain.show_text(step.explain)
        self.tools.tools = step.tools
        self._arrange()

    def show_outcome(
        self, states: tuple[EditorState, EditorState], mark: "StepMark | None"
    ) -> None:
        self._start, needed = states[0], drafts.needed_tools(self._step, *states)
        self.picture.show_state(states[0], hides_faults=self._step.hides_faults)
        self._about.setText(described(states[0]))
        self._weather_line.setVisible(any(each.scenario.site for each in states))
        choose(self.weather, states[0].weather)
        self.predict.show_solved(mark.right_guess if mark and self._step.predict else None)
        self.ask.show_solved(mark.right_answer if mark and self._step.ask else None)
        texts = self.predict.text, self.task.text, self.ask.text, self.reflect, self.explain
        for index, text in enumerate(texts):
            text.show_filled(mark.texts[index] if mark else None)
        self.task.show_outcome(*states, mark)
        self.tools.show_tools(self._step.tools, needed)
        shown = self._step.shown_tools | needed
        titles = " · ".join(title for tool, title in tool_titles().items() if tool in shown)
        self._tools_line.setText(tr("All tools") if self._step.tools is None else titles)

    def _choose_weather(self) -> None:
        self._step = self._step.model_copy(update={"weather": self.weather.currentData()})
        self._announce()

    def _switch_start(self, goes_on: bool) -> None:
        assert self._start is not None
        cleared = self._step.model_copy(update=dict.fromkeys(("scenario", "load", "tracker")))
        self._step = cleared if goes_on else drafts.starting_at(self._step, self._start)
        self._announce()

    def _announce(self) -> None:
        self._arrange()
        has = {key: box.isChecked() for key, box in self.has.items()}
        self._step = self._step.model_copy(
            update={
                "predict": self.predict.question() if has["predict"] else None,
                "task": self.task.task() if has["task"] else None,
                "ask": self.ask.question() if has["ask"] else None,
                "reflect": self.reflect.text.strip(),
                "explain": self.explain.text.strip(),
                "tools": self.tools.tools,
            }
        )
        self.edited.emit(self._step)

    def _arrange(self) -> None:
        for key, box in self.has.items():
            getattr(self, key).setVisible(box.isChecked())
        self.tools.setVisible(self.tools_fold.isChecked())
        self._tools_line.setVisible(not self.tools_fold.isChecked())
