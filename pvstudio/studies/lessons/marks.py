"""What the solver makes of a student's work. The window, the printed pages and the class use it."""

import dataclasses
from typing import Literal, NamedTuple

from ...errors import InputError
from ...language import tr
from ...model.lessons.editor_state import EditorState
from ...model.lessons.faults import faulty_modules
from ...model.lessons.lesson import Lesson, Step
from ...model.lessons.quantities import Formatter
from ...model.lessons.question import Question
from ...model.lessons.work import LessonWork, StepWork, student_key
from ..snapshot import Snapshot
from .judge import Judge
from .quantities import Change, Memory
from .refusal import Refusal

# "none" is not tried. "later" is right, but not at the first try.
Outcome = Literal["none", "wrong", "right", "later", "shown"]


class Texts(NamedTuple):
    """Those of a step, with their numbers filled in."""

    predict: str
    instruction: str
    ask: str
    reflect: str
    explain: str


@dataclasses.dataclass(frozen=True)
class StepMark:
    judge: Judge
    work: StepWork
    texts: Texts
    guess: Outcome
    task: Outcome
    answer: Outcome
    refusal: Refusal | None  # Of the array that was last checked.
    right_guess: float | None  # A number, or the place of a choice from 1.
    right_answer: float | None
    best_score: float | None  # The student's own, in a challenge.

    @property
    def step(self) -> Step:
        return self.judge.step

    @property
    def is_task_done(self) -> bool:
        return self.step.task is None or self.task not in ("none", "wrong")

    @property
    def is_answered(self) -> bool:
        return self.step.ask is None or self.answer not in ("none", "wrong")

    @property
    def is_finished(self) -> bool:
        has_guess = self.step.predict is None or self.guess != "none"
        has_words = not self.step.reflect or self.work.words_were_sent
        return has_guess and self.is_task_done and self.is_answered and has_words


def judge_of(step: Step, states: tuple[EditorState, EditorState], memory: Memory) -> Judge:
    return memory.kept((step, states), lambda: Judge(step, *states, memory))


def mark_step(judge: Judge, work: StepWork, memory: Memory, show: Formatter) -> StepMark:
    """The texts after the task have the student's own numbers, once it is done."""
    step, checked, refusal = judge.step, work.checked, None
    task: Outcome = "none"
    if step.task and work.task_was_shown:
        task = "shown"
    elif step.task and checked:
        refusal = judge.refusal(checked, memory, show)
        task = "wrong" if refusal else "right" if work.attempts <= 1 else "later"
    model = judge.change_to(judge.model, memory)
    own = judge.change_to(checked, memory) if checked and task in ("right", "later") else model
    right_guess, right_answer = _right(step.predict, model), _right(step.ask, own)
    guesses = () if work.guess is None else (work.guess,)
    answer = _outcome(step.ask, work.answers, right_answer)
    texts = (
        step.predict.question if step.predict else "",
        step.task.instruction if step.task else "",
        step.ask.question if step.ask else "",
        step.reflect,
        step.explain,
    )
    return StepMark(
        judge=judge,
        work=work,
        texts=Texts(*(own.filled(text, show) for text in texts)),
        guess=_outcome(step.predict, guesses, right_guess),
        task=task,
        answer="shown" if step.ask and work.answer_was_shown else answer,
        refusal=refusal,
        right_guess=right_guess,
        right_answer=right_answer,
        best_score=_best_score(judge, work, memory),
    )


def mark_lesson(work: LessonWork, student: str, memory: Memory, show: Formatter) -> list[StepMark]:
    """As far as the student has come."""
    lesson, states = work.lesson, work.lesson.states(student_key(student))
    return [
        mark_step(_numbered_judge(lesson, index, states[index], memory), each, memory, show)
        for index, each in enumerate(work.steps)
    ]


def model_marks(lesson: Lesson, memory: Memory, show: Formatter) -> list[StepMark]:
    """Each step with its right answers. A step that its own answer does not pass is an error."""
    marks = []
    for index, states in enumerate(lesson.states()):
        judge = _numbered_judge(lesson, index, states, memory)
        marks.append(mark_step(judge, StepWork(checked=judge.model), memory, show))
        spend = judge.step.challenge and judge.step.challenge.spend
        if spend == "repairs" and not faulty_modules(judge.start.scenario):
            message = tr("step {number}: the array has no fault to repair")
            raise InputError(message.format(number=index + 1))
        if judge.step.challenge and judge.model == judge.start:
            message = tr(
                "step {number}: nothing within the budget beats the start. Set up another array, "
                "or change the budget. Ties and swaps need several strings and uneven shade"
            )
            raise InputError(message.format(number=index + 1))
        if judge.step.challenge and not judge.refusal(judge.start, memory, show):
            message = tr("step {number}: the start already meets the goal")
            raise InputError(message.format(number=index + 1))
        if refusal := marks[-1].refusal:
            message = tr("step {number}: the task’s own answer does not pass. {reason}")
            raise InputError(message.format(number=index + 1, reason=refusal.text))
    return marks


class WorkedStep(NamedTuple):
    mark: StepMark
    before: Snapshot
    after: Snapshot


def worked_steps(lesson: Lesson, memory: Memory, show: Formatter) -> list[WorkedStep]:
    return [
        WorkedStep(
            mark, memory.of(mark.judge.start).picture(), memory.of(mark.judge.model).picture()
        )
        for mark in model_marks(lesson, memory, show)
    ]


def _numbered_judge(
    lesson: Lesson, index: int, states: tuple[EditorState, EditorState], memory: Memory
) -> Judge:
    try:
        return judge_of(lesson.steps[index], states, memory)
    except InputError as error:
        message = tr("step {number}: {cause}")
        raise InputError(message.format(number=index + 1, cause=error)) from error


def _right(question: Question | None, change: Change) -> float | None:
    if question is None:
        return None
    return question.right_answer(change[question.quantity] if question.quantity else None)


def _outcome(question: Question | None, given: tuple[float, ...], right: float | None) -> Outcome:
    if question is None or right is None or not given:
        return "none"
    if not question.accepts(given[-1], right):
        return "wrong"
    return "right" if len(given) == 1 else "later"


def _best_score(judge: Judge, work: StepWork, memory: Memory) -> float | None:
    if (challenge := judge.step.challenge) is None:
        return None
    own = [work.best] if work.task_was_shown else [work.best, work.checked]
    scores = [judge.score(state, memory) for state in own if state]
    allowed = (score.value for score in scores if score and score.is_allowed)
    return max(allowed, key=challenge.merit, default=None)
