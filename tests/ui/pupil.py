"""Taking a lesson through the real widgets."""

from pathlib import Path

from pvstudio.files.course import built_in_lessons
from pvstudio.files.lesson_file import read_lesson

COURSE = {lesson.title: lesson for lesson in built_in_lessons().values()}
VERSION_1 = [
    read_lesson(path)
    for path in sorted((Path(__file__).parents[1] / "samples" / "course-1").glob("*.pvlesson"))
]


class Pupil:
    def __init__(self, user, name="Student 1"):
        self.user, self.run, self.panel = user, user.workspace.lesson, user.window.pages.lesson
        self.view = self.panel.view
        if name:
            user.workspace.student.sign_in(name)

    def wait(self):
        self.user.wait_until(lambda: not (self.run.is_busy or self.run.scoreboard.is_busy))
        self.user.snapshot()

    def begin(self, lesson, index=None):
        lesson = COURSE[lesson] if isinstance(lesson, str) else lesson
        self.user.window.commands.lessons.begin(lesson, index=index)
        self.wait()

    def advance(self):
        self.wait()
        self.user.press(self.panel.advance)
        self.wait()

    def give(self, answer):
        """A choice by its text or its place from 1, or a number, to the question that is asked."""
        is_guess = self.run.phase == "predict"
        field = self.view.guess if is_guess else self.view.answer
        question = self.run.step.predict if is_guess else self.run.step.ask
        if question.choices:
            texts = [each.text.text() for each in field.choices]
            index = texts.index(answer) if isinstance(answer, str) else answer - 1
            self.user.press(field.choices[index].radio)
        else:
            field.number.selectAll()
            field.number.setFocus()
            self.user.type(f"{answer:g}")
        self.advance()

    def write(self, words):
        self.view.words.insertPlainText(words)
        self.advance()

    def reach_task(self):
        if self.run.phase == "predict":
            self.give(1)

    def be_shown(self):
        """Tries once, as one must before Show me is offered."""
        self.advance() if self.run.phase == "task" else self.give(self._a_wrong_answer())
        self.user.press(self.panel.show_me)
        self.wait()

    def finish_step(self):
        """By the quickest way, up to the explanation."""
        self.reach_task()
        while self.run.phase in ("task", "ask"):
            self.be_shown()
        if self.run.phase == "reflect":
            self.write("Because of the diodes.")
        assert self.run.phase == "explain"

    def _a_wrong_answer(self):
        return 1 + (self.run.mark.right_answer == 1) if self.run.step.ask.choices else 123456


def choose(box, key):
    box.setCurrentIndex(box.findData(key))
    box.activated.emit(box.currentIndex())
