"""The lessons, examples and help that ship with the program, in the window's language.

Only words are looked up. Numbers and structure always come from the English files, so a
translation cannot change an answer. The catalogue's template is made by running these functions.
"""

import contextlib
import re
from pathlib import Path
from typing import TypeVar

from pvstudio.errors import InputError
from pvstudio.files import course, scenario_file
from pvstudio.language import tr, tr_content
from pvstudio.model.base import Value
from pvstudio.model.lessons.lesson import Lesson, Step
from pvstudio.model.lessons.question import Question
from pvstudio.model.scenario import Scenario
from pvstudio.storage import RESOURCES

EXAMPLES = RESOURCES / "examples"
HELP = RESOURCES / "help.md"

_Part = TypeVar("_Part", bound=Value)
# A line break inside a paragraph: no blank line, table row, heading or list item follows.
_SOFT_BREAK = re.compile(r"(?<=\S)\n *(?![\s|#]|[-*] |\d+\. |\Z)")
_LINE_START = re.compile(r"(#+ |[-*] |\d+\. )?(.*)")


def worded_lesson(lesson: Lesson) -> Lesson:
    """A built-in lesson in the window's language, and any other as it is."""
    for path, built_in in course.built_in_lessons().items():
        if lesson == built_in:
            return translated_lesson(lesson, path)
    return lesson


def lab_title(number: int) -> str:
    return {
        1: tr("Lab 1: Modules in the sun"),
        2: tr("Lab 2: Shade on a string"),
        3: tr("Lab 3: Wiring and clouds"),
        4: tr("Lab 4: Real arrays"),
        5: tr("Lab 5: The sun and its shadows"),
    }[number]


def translated_lesson(lesson: Lesson, path: Path) -> Lesson:
    """`lesson` is the built-in one that was read from `path`."""
    context = f"lesson {path.stem}"
    lesson = _translated(lesson, context, "title", "aim", "introduction")
    steps = tuple(_translated_step(step, context) for step in lesson.steps)
    return lesson.model_copy(update={"steps": steps})


def load_example(path: Path) -> Scenario:
    context = f"example {path.parent.name}/{path.stem}"
    return _translated(scenario_file.load(path), context, "name", "notes")


def help_markdown() -> str:
    """Each paragraph, heading, list item and table cell is a message."""
    lines = _SOFT_BREAK.sub(" ", HELP.read_text("utf-8")).splitlines()
    return "\n".join(map(_translated_line, lines))


def _translated_line(line: str) -> str:
    if line.startswith("|"):
        cells = (cell.strip() for cell in line.split("|"))
        return "|".join(_help_text(cell).replace("|", r"\|") for cell in cells)
    return _LINE_START.sub(lambda parts: (parts[1] or "") + _help_text(parts[2]), line, count=1)


def _help_text(text: str) -> str:
    return " ".join(tr_content(text, "help").split()) if text.strip("-:") else text


def _translated_step(step: Step, context: str) -> Step:
    parts = {
        "predict": step.predict and _translated_question(step.predict, context),
        "task": step.task and _translated(step.task, context, "instruction"),
        "ask": step.ask and _translated_question(step.ask, context),
    }
    return _translated(step, context, "reflect", "explain").model_copy(update=parts)


def _translated_question(question: Question, context: str) -> Question:
    question = _translated(question, context, "question")
    choices = tuple(_translated(choice, context, "text") for choice in question.choices)
    return question.model_copy(update={"choices": choices})


def _translated(part: _Part, context: str, *keys: str) -> _Part:
    """A translation that the model refuses, such as one that is too long, stays English."""
    for key in keys:
        english = getattr(part, key)
        if (text := tr_content(english, context)) != english:
            with contextlib.suppress(InputError):
                part = part.replace(**{key: text})
    return part
