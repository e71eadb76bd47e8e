"""The errors that PV Studio raises on purpose. Their messages are written for users."""

import functools
import re
from collections.abc import Iterable

from .language import tr, tr_plural

_MOST_LISTED = 8


class InputError(ValueError):
    """A file or value cannot be used. The message names the place and the cause."""


class SolveError(RuntimeError):
    """The solver did not converge, so there is no answer to show."""


class CancelledError(Exception):
    """The caller asked for the work to stop."""


class AmbiguousInputError(InputError):
    """The input has several readings. The window asks, and a command names the option."""

    def __init__(self, question: str, option: str, choices: dict[str, str]) -> None:
        """`choices` gives, for each value of the option, its meaning in words."""
        flag, values = f"--{option.replace('_', '-')}", list(choices)
        ways = any_of(f"{flag} {_as_typed(value)}" for value in values[:_MOST_LISTED])
        if (more := len(values) - _MOST_LISTED) > 0:
            request = tr_plural(
                "Say which with {options}, or one of {count} more",
                "Say which with {options}, or one of {count} more",
                more,
            ).format(options=ways, count=more)
        else:
            request = tr("Say which with {options}").format(options=ways)
        super().__init__(f"{question} {request}")
        self.question, self.option, self.choices = question, option, choices


def any_of(values: Iterable[str]) -> str:
    """Such as "V or mV", for values that are the same in every language."""
    pattern = tr("{first} or {second}", "joins values, of which the user may give any one")
    return functools.reduce(lambda a, b: pattern.format(first=a, second=b), values)


def _as_typed(value: str) -> str:
    """A choice may be the user's own text, such as the name of a sheet."""
    if re.fullmatch(r"[\w.-]+", value):
        return value
    return f"'{value}'" if '"' in value else f'"{value}"'
