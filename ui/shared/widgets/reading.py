"""Reading a user's table off the GUI thread, and asking whenever it is ambiguous."""

import dataclasses
import functools
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from pvstudio.errors import AmbiguousInputError, InputError
from pvstudio.files.tables.options import AUTO_DETECT, ReadOptions
from pvstudio.language import tr

from ...state.worker import run_and_wait
from .messages import ask, pick, tell

_Result = TypeVar("_Result")
_Reading = TypeVar("_Reading", bound=ReadOptions)
_MOST_BUTTONS = 3


def read_asking(
    parent: QWidget,
    failure: str,
    read: Callable[[_Reading], _Result],
    known: _Reading = AUTO_DETECT,  # type: ignore[assignment]
) -> _Result | None:
    """None if the user cancels, or has been told under the headline `failure` why it failed."""
    reading: _Reading | None = known
    while reading is not None:
        try:
            return run_and_wait(functools.partial(read, reading))
        except AmbiguousInputError as doubt:
            reading = settled(parent, reading, doubt)
        except InputError as error:
            tell(parent, failure, str(error))
            break
    return None


def settled(parent: QWidget, reading: _Reading, doubt: AmbiguousInputError) -> _Reading | None:
    meanings = doubt.choices.values()
    if doubt.option == "sheet":
        answer = pick(parent, f"{doubt.question} {tr('Which one should be read?')}", *meanings)
    elif len(meanings) > _MOST_BUTTONS or doubt.option == "cell_unit":
        answer = pick(parent, doubt.question, *meanings)
    else:
        answer = ask(parent, doubt.question, "", *(each.replace("&", "&&") for each in meanings))
    if answer is None:
        return None
    return dataclasses.replace(reading, **{doubt.option: list(doubt.choices)[answer]})
