"""Made-up students' work on any lessons, and folders of their hand-ins. All of it is seeded."""

import itertools
import json
import random
from pathlib import Path
from typing import NamedTuple

from pvstudio.api.lessons import lesson_memory
from pvstudio.files.work_file import EXTENSION, write_work
from pvstudio.model.lessons.quantities import plainly
from pvstudio.model.lessons.work import LessonWork, StepWork, Work, student_key
from pvstudio.studies.lessons.marks import judge_of, mark_step
from pvstudio.studies.lessons.moves import moves_from

PLAIN_WORDS = (
    "The weakest module holds the others back.",
    "More light gives more current, but hardly more voltage.",
    "idk",
    "The current has another way to go, so less is lost; I did not expect that.",
    "I think it is because " + "the same current goes through every module and " * 12 + "so on.",
)
ODD_WORDS = (
    "<b>bold</b> &amp; <img src='x.png'> **stars** [a link](x)",
    "=SUM(A1:A9)",
    '+1, -2; @three, ="four"',
    "First line\nsecond line\r\n\tand a tab",
    "{after.p_mpp_w} {0} %s %1",
    "Ток тот же. 电流相同。 التيار هو نفسه ☀️",
    "\x1b[31mred\x1b[0m",
)
ODD_NAMES = ("<i>Student</i> {}", "=Student {}", "Ученик {}", "学生 {}", 'Student, "{}"')


class MadeUpClass(NamedTuple):
    works: dict[str, Work]  # By the name of the file, for all that can be read.
    edited: list[str]  # Of those files, the ones that were changed afterwards.
    refused: list[str]  # The files that are damaged or foreign.


def student_name(number):
    """Every tenth is an awkward one."""
    pattern = "Student {}" if number % 10 else ODD_NAMES[(number // 10 - 1) % len(ODD_NAMES)]
    return pattern.format(number)


def perfect_work(student, lessons, memory=None):
    """Everything finished, and right at the first try."""
    return _Student(student, 0, 1.0, memory or lesson_memory()).work(lessons, stops=False)


def made_up_work(student, lessons, seed=0, memory=None):
    """About one student in three stops partway. Share a `memory` when making many."""
    skill = random.Random(f"{seed} {student}").uniform(0.3, 0.95)
    maker = _Student(student, seed, skill, memory or lesson_memory())
    return maker.work(lessons, stops=maker.draw.random() < 0.35)


def write_class(folder, lessons, count, *, seed=0, faulty=False):
    """`count` hand-ins that open. With `faulty`, some are edited, and bad files lie among them."""
    folder, lessons, memory = Path(folder), list(lessons), lesson_memory()
    folder.mkdir(parents=True, exist_ok=True)
    made = MadeUpClass({}, [], [])
    for number in range(1, count + 1):
        name = f"student-{number}{EXTENSION}"
        made.works[name] = made_up_work(student_name(number), lessons, seed, memory)
        write_work(made.works[name], folder / name)
        if faulty and number % 20 == 2:
            edit_hand_in(folder / name, _flatter)
            made.edited.append(name)
    if faulty:
        for name, content in bad_files((folder / f"student-1{EXTENSION}").read_bytes()).items():
            (folder / name).write_bytes(content)
            made.refused.append(name)
    return made


def edit_hand_in(path, change):
    """As with a text editor. `change` alters the file's JSON in place."""
    data = json.loads(path.read_text("utf-8"))
    change(data)
    path.write_text(json.dumps(data, indent=1), "utf-8")


def bad_files(hand_in):
    """Files that must be refused, by name, made from the bytes of a good hand-in."""
    data = json.loads(hand_in)
    return {
        "cut-short.pvwork": hand_in[: len(hand_in) // 2],
        "empty.pvwork": b"",
        "noise.pvwork": random.Random(0).randbytes(500),
        "newer.pvwork": json.dumps(data | {"version": 99}).encode(),
        "nameless.pvwork": json.dumps(data | {"student": " "}).encode(),
        "scenario.pvwork": b'{"format": "pvstudio-scenario", "version": 1}',
        "essay.docx": b"PK\x03\x04",
    }


def _flatter(data):
    for lesson in data["lessons"]:
        for step in lesson["steps"]:
            step.update(is_finished=True, attempts=1, task_was_shown=False)


class _Student:
    def __init__(self, name, seed, skill, memory):
        self.name, self.skill, self.memory = name, skill, memory
        self.draw = random.Random(f"work {seed} {name}")

    def work(self, lessons, stops):
        lessons = list(lessons)
        total = sum(len(lesson.steps) for lesson in lessons)
        left, done = self.draw.randint(1, total) if stops else total, []
        for lesson in lessons:
            pairs = list(zip(lesson.steps, lesson.states(student_key(self.name)), strict=True))
            steps = [
                self._step(judge_of(step, states, self.memory), not (stops and number == left))
                for number, (step, states) in enumerate(pairs[:left], 1)
            ]
            done.append(LessonWork(lesson=lesson, steps=steps))
            if not (left := left - len(steps)):
                break
        return Work(student=self.name, lessons=done)

    def _is_right(self):
        return self.draw.random() < self.skill

    def _step(self, judge, finishes):
        step, work = judge.step, StepWork()
        right = mark_step(judge, StepWork(checked=judge.model), self.memory, plainly)
        if step.predict:
            work = work.replace(guess=self._given(step.predict, right.right_guess))
        if not finishes:
            return work.replace(attempts=2, checked=self._half_done(judge)) if step.task else work
        if step.task:
            work = self._with_task(judge, work)
        if step.ask:
            work = self._with_answers(step.ask, right.right_answer, work)
        if step.reflect:
            words = self.draw.choice(PLAIN_WORDS * 3 + ODD_WORDS * (self.skill < 1))
            work = work.replace(words=words, words_were_sent=True)
        return work.replace(is_finished=True)

    def _given(self, question, right):
        if self._is_right():
            return right
        if question.choices:
            return self.draw.choice([n for n in range(1, len(question.choices) + 1) if n != right])
        return round(right + self.draw.uniform(2, 8) * question.tolerance(right) + 1, 2)

    def _with_answers(self, question, right, work):
        for _ in range(3):
            work = work.with_answer(self._given(question, right))
            if work.answers[-1] == right:
                return work
        return work.replace(answer_was_shown=True)

    def _with_task(self, judge, work):
        attempts = 1 if self._is_right() else self.draw.randint(2, 6)
        is_shown = attempts > 4
        own = self._half_done(judge) if is_shown else judge.model
        return work.replace(
            attempts=attempts,
            task_was_shown=is_shown,
            checked=judge.model,
            best=own if judge.step.challenge else None,
        )

    def _half_done(self, judge):
        """One move of a challenge, two readings, or else the start."""
        if (challenge := judge.step.challenge) and challenge.spend != "places":
            moves = list(itertools.islice(moves_from(judge.start.scenario, challenge), 12))
            return judge.start.replace(scenario=self.draw.choice(moves).make())
        if judge.step.task.readings:
            return judge.model.replace(readings=judge.model.readings[:2])
        return judge.start
