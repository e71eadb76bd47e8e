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
from .messages import ask_from_list, ask_question, show_message

_Result = TypeVar("_Result")
_Options = TypeVar("_Options", bound=ReadOptions)
_MOST_BUTTONS = 3


def read_with_questions(
    parent: QWidget,
    failure: str,
    read: Callable[[_Options], _Result],
    known: _Options = AUTO_DETECT,  # type: ignore[assignment]
) -> _Result | None:
    """None if the user cancels, or has been told under the headline `failure` why it failed."""
    options: _Options | None = known
    while options is not None:
        try:
            return run_and_wait(functools.partial(read, options))
        except AmbiguousInputError as ambiguity:
            options = ask_how_to_read(parent, options, ambiguity)
        except InputError as error:
            show_message(parent, failure, str(error))
            break
    return None


def ask_how_to_read(
    parent: QWidget, options: _Options, ambiguity: AmbiguousInputError
) -> _Options | None:
    meanings = ambiguity.choices.values()
    if ambiguity.option == "sheet":
        answer = ask_from_list(
            parent, f"{ambiguity.question} {tr('Which one should be read?')}", *meanings
        )
    elif len(meanings) > _MOST_BUTTONS or ambiguity.option in ("cell_unit", "stack_unit"):
        answer = ask_from_list(parent, ambiguity.question, *meanings)
    else:
        answer = ask_question(
            parent, ambiguity.question, "", *(each.replace("&", "&&") for each in meanings)
        )
    if answer is None:
        return None
    return dataclasses.replace(options, **{ambiguity.option: list(ambiguity.choices)[answer]})
