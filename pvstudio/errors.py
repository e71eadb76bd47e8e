"""The errors that PV Studio raises on purpose. Their messages are written for users."""

import re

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
        ways = " or ".join(f"{flag} {_as_typed(value)}" for value in values[:_MOST_LISTED])
        if len(values) > _MOST_LISTED:
            ways += f", or one of {len(values) - _MOST_LISTED} more"
        super().__init__(f"{question} Say which with {ways}")
        self.question, self.option, self.choices = question, option, choices


def _as_typed(value: str) -> str:
    """A choice may be the user's own text, such as the name of a sheet."""
    if re.fullmatch(r"[\w.-]+", value):
        return value
    return f"'{value}'" if '"' in value else f'"{value}"'
