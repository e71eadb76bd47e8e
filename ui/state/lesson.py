"""A lesson under way: which step, what the student has done, and what the solver made of it."""

import functools
from typing import TYPE_CHECKING, Literal

from PySide6.QtCore import QObject, Signal

from pvstudio.model.lessons.editor_state import EditorState, bare
from pvstudio.model.lessons.lesson import Lesson, Step
from pvstudio.model.lessons.sites import at_time_of
from pvstudio.model.lessons.work import MAX_ATTEMPTS, LessonWork, StepWork, student_key

from ..look.built_in_texts import worded_lesson
from .scoreboard import Scoreboard
from .stage import Stage
from .step_rules import Phase, apply_rules, backdrop_for
from .step_solver import SolvedStep, StepSolver, solve_years
from .student import Student
from .worker import Worker

if TYPE_CHECKING:
    from pvstudio.studies.lessons.judge import Score
    from pvstudio.studies.lessons.marks import StepMark


class LessonRun(QObject):
    changed = Signal()
    step_began = Signal()  # Also when it is started over.
    phase_began = Signal()

    def __init__(self, stage: Stage, student: Student) -> None:
        super().__init__(stage)
        self._stage, self._student = stage, student
        self.work: LessonWork | None = None
        self.lesson: Lesson | None = None  # In the window's language.
        self.is_trial = False  # A teacher's, of which nothing is kept.
        self.student_name = ""  # Of whoever began it.
        self.index = 0
        self.phase: Phase | Literal[""] = ""  # Empty until the step's own numbers are solved.
        self.mark: StepMark | None = None
        self.error = ""
        self.scoreboard = Scoreboard(self)
        self.best_score: float | None = None
        self._states: list[tuple[EditorState, EditorState]] = []
        self._solved: SolvedStep | None = None
        self._solver, self._worker = StepSolver(), Worker(self)
        self._ahead = Worker(self)  # Its errors show when their step is reached.
        self._worker.finished.connect(self._take)
        self._worker.failed.connect(self._fail)
        self.scoreboard.scored.connect(self._note_score)
        stage.changed.connect(self._follow_stage)
        stage.left.connect(self._end)

    @property
    def is_busy(self) -> bool:
        return self._worker.is_busy

    @property
    def step(self) -> Step:
        assert self.lesson is not None
        return self.lesson.steps[self.index]

    @property
    def states(self) -> tuple[EditorState, EditorState]:
        """Where this step starts, and where its model answer ends."""
        return self._states[self.index]

    @property
    def step_work(self) -> StepWork:
        assert self.work is not None
        return self.work.of_step(self.index)

    @property
    def spent(self) -> int:
        """Of a challenge's budget. Unlike the score, it needs no solve."""
        assert self.step.challenge is not None
        return self.step.challenge.spent(self.states[0].scenario, self._stage.state.scenario)

    @property
    def awaits_guess(self) -> bool:
        return bool(self.lesson and self.step.predict) and self.step_work.guess is None

    @property
    def is_refused(self) -> bool:
        """Whether the array is still the one that Check refused."""
        is_wrong = self.phase == "task" and self.mark and self.mark.refusal and not self.is_busy
        return bool(is_wrong) and self.step_work.checked == self._stage.state

    def begin(self, lesson: Lesson, *, is_trial: bool = False, index: int | None = None) -> None:
        """By default at the first step that the student has not finished."""
        saved = None if is_trial else self._student.works.get(lesson)
        self.work = work = saved or LessonWork(lesson=lesson)
        self.lesson, self.is_trial = worded_lesson(lesson), is_trial
        self.student_name = "" if is_trial else self._student.name
        self._states = lesson.states(student_key(self.student_name))
        unfinished = (n for n in range(len(lesson.steps)) if not work.of_step(n).is_finished)
        self.go_to(next(unfinished, 0) if index is None else index)

    def begin_again(self) -> None:
        assert self.work is not None
        if not self.is_trial:
            self._student.keep(LessonWork(lesson=self.work.lesson))
        self.begin(self.work.lesson, is_trial=self.is_trial)

    def leave(self) -> None:
        if self.lesson is not None:
            self._stage.leave()

    def go_to(self, index: int) -> None:
        self.index, self.phase, self.mark, self.best_score = index, "", None, None
        self.scoreboard.clear()
        self._ahead.cancel()
        self._solved = None
        self._show_backdrop()
        self._show(self.step_work.last_state or self.states[0])
        self._solve()

    def start_over(self) -> None:
        """The guess and the count of attempts stay."""
        self._show(self.states[0])
        self._follow_stage()
        self.phase_began.emit()

    def submit_guess(self, guess: float) -> None:
        self._solve(guess=guess)

    def check(self) -> None:
        attempts = min(self.step_work.attempts + 1, MAX_ATTEMPTS)
        self._solve(checked=self._stage.state, left=None, attempts=attempts)

    def submit_answer(self, answer: float) -> None:
        self._solve(answers=self.step_work.with_answer(answer).answers)

    def set_words(self, words: str) -> None:
        self._update(words=words)

    def send_words(self) -> None:
        self._solve(words_were_sent=True)

    def show_me(self) -> None:
        assert self.mark is not None
        if self.phase == "ask":
            self._solve(answer_was_shown=True)
            return
        model = self.mark.judge.model
        self._update(task_was_shown=True, checked=self._stage.state)
        self._stage.apply(model)
        if model.has_played:
            self._stage.playback.seek(0.0)
            self._stage.playback.play()
        self._solve()

    def return_to_best(self) -> None:
        if self.step_work.best:
            self._stage.apply(self.step_work.best)

    def _show(self, state: EditorState) -> None:
        """Stored work has only what the solver reads, so the rest comes from the lesson."""
        whole = self.states[0].scenario
        kept = {key: getattr(whole, key) for key in ("name", "notes", "measured_curve")}
        self._stage.show(state.replace(scenario=state.scenario.replace(**kept)))
        apply_rules(self._stage, self.step, self.states, self.phase or "predict")
        self.step_began.emit()

    def _update(self, **changes: object) -> None:
        assert self.work is not None
        if (changed := self.step_work.replace(**changes)) != self.step_work:
            self.work = self.work.with_step(self.index, changed)
            if not self.is_trial and self._student.name == self.student_name:
                self._student.keep(self.work)

    def _solve(self, **changes: object) -> None:
        self._update(**changes)
        self.error = ""
        job = functools.partial(self._solver.solve, self.step, self.states, self.step_work)
        self._worker.submit(job)
        self.changed.emit()

    def _take(self, solved: SolvedStep) -> None:
        self.mark = mark = solved.mark
        self._raise_best(mark.best_score)
        old_phase, self.phase = self.phase, self._phase_of(mark)
        self._update(is_finished=self.phase == "explain")
        if self.phase != old_phase:
            if self.phase == "ask" and self.step.task:  # The question is about this very array.
                done = mark.judge.model if mark.task == "shown" else mark.work.checked
                if done and bare(done.scenario) != self._stage.state.scenario:
                    self._stage.apply(done)
            self._solved = solved
            self._show_backdrop()
            apply_rules(self._stage, self.step, self.states, self.phase)
            self._score()
            self._solve_ahead()
        self.changed.emit()
        if self.phase != old_phase:
            self.phase_began.emit()

    def _solve_ahead(self) -> None:
        """While the student writes or reads. Earlier, it would slow down their own solves."""
        assert self.lesson is not None
        steps, index = self.lesson.steps, self.index + 1
        is_free = self.phase in ("reflect", "explain") and not self._ahead.is_busy
        if is_free and index < len(steps) and steps[index].needs_a_year:
            self._ahead.submit(functools.partial(solve_years, steps[index], self._states[index]))

    def _show_backdrop(self) -> None:
        backdrop = None
        if solved := self._solved:
            # Axes that made room for the answer would hint at it.
            reach = solved.before if self.phase == "predict" else solved.after
            backdrop = backdrop_for(self._stage.state, solved.before, reach)
        if backdrop != self._stage.pins.backdrop:
            self._stage.pins.set_backdrop(backdrop)

    def _phase_of(self, mark: "StepMark") -> Phase:
        if self.awaits_guess:
            return "predict"
        if not mark.is_task_done:
            return "task"
        if not mark.is_answered:
            return "ask"
        return "explain" if mark.is_finished else "reflect"

    def _fail(self, message: str) -> None:
        self.error = message
        self.changed.emit()

    def _follow_stage(self) -> None:
        if self.lesson is None:
            return
        state, start = self._stage.state, self.states[0]
        stored = self.step_work.checked or start.replace(scenario=bare(start.scenario))
        self._update(left=None if state == stored else state)
        self._show_backdrop()
        self._score()
        self.changed.emit()

    def _score(self) -> None:
        if self.mark and self.step.challenge:
            self.scoreboard.follow(self.mark.judge, self._stage.state)

    def _note_score(self, state: EditorState, score: "Score | None") -> None:
        """After Show me, a good array is no longer the student's own."""
        is_own = score and score.is_allowed and not self.step_work.task_was_shown
        start = bare(self.states[0].scenario)
        is_start = at_time_of(state.scenario, start.site) == start
        if score and is_own and not is_start and self._raise_best(score.value):
            self._update(best=state)
        self.changed.emit()

    def _raise_best(self, score: float | None) -> bool:
        challenge, best = self.step.challenge, self.best_score
        if challenge is None or score is None:
            return False
        is_better = best is None or challenge.merit(score) > challenge.merit(best)
        self.best_score = score if is_better else best
        return is_better

    def _end(self) -> None:
        if self.lesson is not None:
            self.lesson = self.work = self.mark = self._solved = None
            self.phase = ""
            self._worker.cancel()
            self._ahead.cancel()
            self.scoreboard.clear()
            self.changed.emit()
