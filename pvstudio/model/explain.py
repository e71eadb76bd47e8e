"""Validation errors in words, with the place counted from 1."""

import contextlib
import json
import re
from collections.abc import Iterator, Sequence

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from ..errors import InputError
from .wording import printable, suggestion

BROKEN_TEXT = "the text holds a broken Unicode character"
# These tags tell the two forms of a field apart; error messages leave them out.
ONE_NUMBER, MATRIX = "<number>", "<matrix>"

_MATRIX_KEYS = {"irradiance_w_m2", "temperature_c", "placement", "shade"}
_REQUIREMENTS = {
    "greater_than_equal": "be at least {ge:g}",
    "greater_than": "be more than {gt:g}",
    "less_than_equal": "be at most {le:g}",
    "less_than": "be less than {lt:g}",
    "float_type": "be a number",
    "finite_number": "be a finite number",
    "int_type": "be a whole number",
    "bool_type": "be true or false",
    "string_type": "be text in double quotes",
    "tuple_type": "be a list in [ ]",
    "model_type": "be an object in {{ }}",
    "too_long": "have at most {max_length} entries",
    "string_too_short": "have at least {min_length} character",
    "string_too_long": "have at most {max_length} characters",
    "too_short": "have at least {min_length} entries",
}


@contextlib.contextmanager
def as_input_error() -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        first = error.errors(include_url=False)[0]
        place = _place([*first["loc"], *first.get("ctx", {}).get("place", ())])
        raise InputError(f"{place}: {_cause(first)}" if place else _cause(first)) from None


def _place(steps: Sequence[str | int]) -> str:
    text, index_names = "", ["entry"]
    for step in steps:
        if isinstance(step, int):
            text += f", {index_names.pop(0) if index_names else 'value'} {step + 1}"
        elif step not in (MATRIX, ONE_NUMBER):
            text += ("" if not text else ", " if text[-1].isdigit() else ".") + step
            is_matrix = step in _MATRIX_KEYS and "measured" not in steps
            index_names = ["row", "column"] if is_matrix else ["entry"]
    return text


def _cause(error: ErrorDetails) -> str:
    kind, context = error["type"], error.get("ctx", {})
    if kind == "missing":
        return "this is missing"
    if kind == "frozen_instance":
        return "this cannot be changed in place; replace() gives a changed copy"
    if kind == "literal_error":
        known = re.findall(r"'([^']*)'", context["expected"])
        return f"{_shown(error['input'])} is not known. {suggestion(str(error['input']), known)}"
    if kind in _REQUIREMENTS:
        return f"must {_REQUIREMENTS[kind].format(**context)}, not {_shown(error['input'])}"
    if kind == "string_unicode" or isinstance(context.get("error"), UnicodeError):
        return BROKEN_TEXT
    return error["msg"].removeprefix("Value error, ")


def _shown(value: object) -> str:
    if isinstance(value, list | tuple | dict):
        return "an object" if isinstance(value, dict) else f"a list of {len(value)}"
    text = printable(json.dumps(value, ensure_ascii=False, default=str)[:41])
    return text if len(text) <= 40 else text[:40] + "…"
