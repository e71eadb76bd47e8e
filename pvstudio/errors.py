"""The errors that PV Studio raises on purpose. Their messages are written for users."""

import functools
import re
from collections.abc import Iterable

from .language import tr, tr_plural

_MOST_LISTED = 8


class InputError(ValueError):
    """A file or value cannot be used.

    The message names the place and the cause, and is written to be shown to a user. It may be
    reworded in a later release. This is a kind of `ValueError`.

    Examples
    --------
    >>> import pvstudio
    >>> try:
    ...     pvstudio.Array(rows=0, columns=3)
    ... except pvstudio.InputError as error:
    ...     print(error)
    rows: must be at least 1, not 0
    """


class SolveError(RuntimeError):
    """The solver did not converge, so there is no answer to show.

    The input was valid. PV Studio raises this and never gives a guess in its place. It is a kind
    of `RuntimeError`.

    Examples
    --------
    A long batch can go on without the one answer:

    >>> import pvstudio
    >>> def peak_power_w(scenario):
    ...     try:
    ...         return pvstudio.solve(scenario).p_mpp_w
    ...     except pvstudio.SolveError:
    ...         return None
    >>> round(peak_power_w(pvstudio.Scenario(array=pvstudio.Array(rows=1, columns=1))))
    190
    """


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
