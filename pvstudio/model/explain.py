"""Validation errors in words, with the place counted from 1."""

import contextlib
import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from ..errors import InputError
from ..language import tr, tr_plural
from .wording import printable, suggestion

# Tags in < > tell the forms of a field apart; error messages leave them out.
ONE_NUMBER, MATRIX = "<number>", "<matrix>"

_MATRIX_KEYS = {"irradiance_w_m2", "temperature_c", "placement", "shade"}
_LONGEST_SHOWN = 40


def form_of(value: object) -> str:
    """The tag of a field that holds one number or a list."""
    return MATRIX if isinstance(value, list | tuple) else ONE_NUMBER


class FieldError(InputError):
    """An InputError that says which fields are at fault, so that nobody has to read its message."""

    def __init__(self, cause: str, *keys: str, place: str = "") -> None:
        super().__init__(f"{place}: {cause}" if place else cause)
        self.cause, self.keys, self.place = cause, keys, place


@contextlib.contextmanager
def as_input_error() -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        first = error.errors(include_url=False)[0]
        steps = [*first["loc"], *first.get("ctx", {}).get("place", ())]
        raise FieldError(_cause(first), *map(str, steps[:1]), place=_place(steps)) from None


def broken_text() -> str:
    return tr("the text holds a broken Unicode character")


def _place(steps: Sequence[str | int]) -> str:
    """Such as "cell_shade, entry 1, shade, row 2, column 3". Keys in a row are joined by dots."""
    parts: list[str] = []
    is_matrix, indexes = False, 0  # Of the last key, and since it.
    for step in steps:
        if isinstance(step, int):
            parts.append(_index_name(is_matrix, indexes).format(number=step + 1))
            indexes += 1
        elif not step.startswith("<"):
            parts.append(f"{parts.pop()}.{step}" if parts and not indexes else step)
            is_matrix, indexes = step in _MATRIX_KEYS and "measured" not in steps, 0
    return ", ".join(parts)


def _index_name(is_matrix: bool, depth: int) -> str:
    if is_matrix:
        names = [tr("row {number}", "place in a file"), tr("column {number}", "place in a file")]
    else:
        names = [tr("entry {number}", "place in a file")]
    return names[depth] if depth < len(names) else tr("value {number}", "place in a file")


def _cause(error: ErrorDetails) -> str:
    kind, given, context = error["type"], error["input"], error.get("ctx", {})
    if kind == "missing":
        return tr("this is missing")
    if kind == "frozen_instance":
        return tr("this cannot be changed in place; replace() gives a changed copy")
    if kind == "string_unicode" or isinstance(context.get("error"), UnicodeError):
        return broken_text()
    if kind == "value_error":
        return str(context["error"])
    if isinstance(given, dict) and (message := _about_object(kind)):
        text = message
    elif isinstance(given, list | tuple) and (message := _about_list(kind, context)):
        text = message.format(length=len(given), **context)
    elif message := _about_value(kind, context):
        text = message.format(value=_shown(given), **context)
    else:
        return error["msg"]
    if kind == "literal_error":
        known = re.findall(r"'([^']*)'", context["expected"])
        return f"{text} {suggestion(str(given), known)}"
    return text


def _about_value(kind: str, context: dict[str, Any]) -> str | None:
    """The message for each of pydantic's kinds of error. `context` holds the broken limit."""
    least, most = context.get("min_length", 0), context.get("max_length", 0)
    return {
        "literal_error": tr("{value} is not known."),
        "greater_than_equal": tr("must be at least {ge:g}, not {value}"),
        "greater_than": tr("must be more than {gt:g}, not {value}"),
        "less_than_equal": tr("must be at most {le:g}, not {value}"),
        "less_than": tr("must be less than {lt:g}, not {value}"),
        "float_type": tr("must be a number, not {value}"),
        "finite_number": tr("must be a finite number, not {value}"),
        "int_type": tr("must be a whole number, not {value}"),
        "bool_type": tr("must be true or false, not {value}"),
        "string_type": tr("must be text in double quotes, not {value}"),
        "tuple_type": tr("must be a list in [ ], not {value}"),
        "model_type": tr("must be an object in {{ }}, not {value}"),
        "too_short": tr_plural(
            "must have at least {min_length} entry, not {value}",
            "must have at least {min_length} entries, not {value}",
            least,
        ),
        "too_long": tr_plural(
            "must have at most {max_length} entry, not {value}",
            "must have at most {max_length} entries, not {value}",
            most,
        ),
        "string_too_short": tr_plural(
            "must have at least {min_length} character, not {value}",
            "must have at least {min_length} characters, not {value}",
            least,
        ),
        "string_too_long": tr_plural(
            "must have at most {max_length} character, not {value}",
            "must have at most {max_length} characters, not {value}",
            most,
        ),
    }.get(kind)


def _about_list(kind: str, context: dict[str, Any]) -> str | None:
    """The same where a list was given, which could be too long to show."""
    return {
        "literal_error": tr("a list of {length} is not known."),
        "float_type": tr("must be a number, not a list of {length}"),
        "int_type": tr("must be a whole number, not a list of {length}"),
        "bool_type": tr("must be true or false, not a list of {length}"),
        "string_type": tr("must be text in double quotes, not a list of {length}"),
        "model_type": tr("must be an object in {{ }}, not a list of {length}"),
        "too_short": tr_plural(
            "must have at least {min_length} entry, not a list of {length}",
            "must have at least {min_length} entries, not a list of {length}",
            context.get("min_length", 0),
        ),
        "too_long": tr_plural(
            "must have at most {max_length} entry, not a list of {length}",
            "must have at most {max_length} entries, not a list of {length}",
            context.get("max_length", 0),
        ),
    }.get(kind)


def _about_object(kind: str) -> str | None:
    return {
        "literal_error": tr("an object is not known."),
        "float_type": tr("must be a number, not an object"),
        "int_type": tr("must be a whole number, not an object"),
        "bool_type": tr("must be true or false, not an object"),
        "string_type": tr("must be text in double quotes, not an object"),
        "tuple_type": tr("must be a list in [ ], not an object"),
    }.get(kind)


def _shown(value: object) -> str:
    text = printable(json.dumps(value, ensure_ascii=False, default=str)[: _LONGEST_SHOWN + 1])
    return text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + "…"
