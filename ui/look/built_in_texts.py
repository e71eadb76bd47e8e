"""The lessons, examples and help that ship with the program, in the window's language.

Only words are looked up. Numbers and structure always come from the English files, so a
translation cannot change an answer. The catalogue's template is made by running these functions.
"""

import contextlib
import re
from pathlib import Path
from typing import TypeVar

from pvstudio.errors import InputError
from pvstudio.files import lesson_file, scenario_file
from pvstudio.language import tr_content
from pvstudio.model.base import Value
from pvstudio.model.lesson import Lesson, Step
from pvstudio.model.scenario import Scenario
from pvstudio.storage import RESOURCES

LESSONS = RESOURCES / "lessons"
EXAMPLES = RESOURCES / "examples"
HELP = RESOURCES / "help.md"

_Part = TypeVar("_Part", bound=Value)
# A line break inside a paragraph: no blank line, table row, heading or list item follows.
_SOFT_BREAK = re.compile(r"(?<=\S)\n *(?![\s|#]|[-*] |\d+\. |\Z)")
_LINE_START = re.compile(r"(#+ |[-*] |\d+\. )?(.*)")


def lesson_paths() -> list[Path]:
    return sorted(LESSONS.glob(f"*{lesson_file.EXTENSION}"))


def translated_lesson(lesson: Lesson, path: Path) -> Lesson:
    """`lesson` is the built-in one that was read from `path`."""
    context = f"lesson {path.stem}"
    lesson = _translated(lesson, context, "title", "introduction")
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
    predict = _translated(step.predict, context, "question")
    choices = tuple(_translated(choice, context, "text") for choice in predict.choices)
    parts = {
        "predict": predict.model_copy(update={"choices": choices}),
        "task": _translated(step.task, context, "instruction"),
    }
    return _translated(step, context, "explain").model_copy(update=parts)


def _translated(part: _Part, context: str, *keys: str) -> _Part:
    """A translation that the model refuses, such as one that is too long, stays English."""
    for key in keys:
        english = getattr(part, key)
        if (text := tr_content(english, context)) != english:
            with contextlib.suppress(InputError):
                part = part.replace(**{key: text})
    return part
