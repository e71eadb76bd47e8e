"""The form for a step's task."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr
from pvstudio.model.lessons.action import Action
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.lessons.lesson import ReadingsGoal, Task
from pvstudio.model.lessons.quantities import BEFORE
from pvstudio.model.lessons.tools import changed_aspects, tool_for

from ...look.lesson_words import goal_text, score_text
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import STRETCH, button, column, container, label, row
from ...state.preferences import Preferences
from .challenge_form import ChallengeForm, first_challenge
from .fields import LessonText, choices_box, choose
from .goals_form import GoalsForm
from .thumbnail import Thumbnail
from .tools_form import tool_titles

if TYPE_CHECKING:
    from pvstudio.studies.lessons.marks import StepMark


class TaskForm(QWidget):
    changed = Signal()
    capture_requested = Signal()

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._answer = Action()
        self.text = LessonText(tr("What the student is to do"), BEFORE)
        self.kind = choices_box(
            tr("It is done when"),
            {
                "same": tr("The array comes out like mine"),
                "goals": tr("The array meets my conditions"),
                "readings": tr("There are enough readings"),
                "challenge": tr("A challenge is won within a budget"),
            },
        )
        self.count = NumberField(tr("Number of readings"), 3, 15)
        self.across = choices_box(
            tr("What changes between the readings"),
            {
                "voltage": tr("Along the curve, with different loads"),
                "light": tr("In different light"),
                "temperature": tr("At different temperatures"),
            },
        )
        self._readings = container(
            row(label(self.count.accessibleName()), self.count, (self.across, 1))
        )
        self.challenge, self.goals = ChallengeForm(), GoalsForm()
        self.picture, self.summary = Thumbnail(preferences), label(wrap=True)
        self.capture = button(tr("Do the task and capture it…"), self.capture_requested.emit)
        answer = row(
            self.picture, (column(self.summary, row(self.capture, STRETCH), STRETCH), 1), spacing=10
        )
        kind = row(label(self.kind.accessibleName()), (self.kind, 1))
        self.setLayout(
            column(self.text, kind, self._readings, self.challenge, self.goals, answer, spacing=5)
        )
        self.kind.activated.connect(self._choose_kind)
        for signal in (
            *(self.text.changed, self.count.valueChanged, self.across.activated),
            *(self.challenge.changed, self.goals.changed),
        ):
            signal.connect(self.changed)

    def task(self) -> Task:
        kind = self.kind.currentData()
        readings = ReadingsGoal(count=int(self.count.value()), across=self.across.currentData())
        return Task.model_construct(
            instruction=self.text.text,
            answer=Action() if kind == "challenge" else self._answer,
            goals=() if kind == "same" else self.goals.goals(),
            readings=readings if kind == "readings" else None,
            challenge=self.challenge.challenge() if kind == "challenge" else None,
        )

    def show_task(self, task: Task) -> None:
        self._answer, readings = task.answer, task.readings or ReadingsGoal(count=8)
        self.text.show_text(task.instruction)
        kinds = {"challenge": task.challenge, "readings": task.readings, "goals": task.goals}
        choose(self.kind, next((kind for kind, part in kinds.items() if part), "same"))
        self.count.show_value(readings.count)
        choose(self.across, readings.across)
        self.challenge.show_challenge(task.challenge or first_challenge())
        self.goals.show_goals(task.goals)
        self._arrange()

    def show_outcome(self, start: EditorState, end: EditorState, mark: "StepMark | None") -> None:
        """`mark` is None until the solver has caught up."""
        challenge = mark.step.challenge if mark else None
        self.picture.show_state(mark.judge.model if mark and challenge else end)
        self.picture.setVisible(start != end or challenge is not None)
        if mark and challenge:
            text = tr("The goal is {goal}. The solver’s best, shown here, has {best}.").format(
                goal=goal_text(challenge, mark.judge.target),
                best=score_text(challenge, mark.judge.solvers_best),
            )
        else:
            text = _summary(start, end, self.kind.currentData())
        self.summary.setText(text)

    def _choose_kind(self) -> None:
        self._arrange()
        if self.kind.currentData() == "goals" and not self.goals.rows:
            self.goals.add_goal()
        self.changed.emit()

    def _arrange(self) -> None:
        kind = self.kind.currentData()
        self._readings.setVisible(kind == "readings")
        self.challenge.setVisible(kind == "challenge")
        self.goals.setVisible(
            kind in ("goals", "challenge") or (kind == "readings" and bool(self.goals.rows))
        )
        self.capture.setVisible(kind != "challenge")


def _summary(start: EditorState, end: EditorState, kind: str) -> str:
    titles = tool_titles()
    lines = [titles[tool_for(aspect)] for aspect in changed_aspects(start, end)]
    lines += [tr("Playing the cloud")] * end.has_played + [titles["studies"]] * bool(end.population)
    if lines:
        uses = tr("Your answer uses: {tools}").format(tools=" · ".join(dict.fromkeys(lines)))
        leeway = tr("The student’s shade may stand elsewhere, if the circuit behaves the same.")
        if end.scenario.site:
            leeway = tr("The student’s scene may differ a little, if it gives the same power.")
        return f"{uses}\n{leeway}" if kind == "same" else uses
    return {
        "challenge": tr("The solver finds the best answer itself."),
        "readings": tr("If the array must be changed before the readings, capture that."),
    }.get(kind, tr("Show the program one right way. It is what Show me and the key use."))
