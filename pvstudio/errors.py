"""The errors that PV Studio raises on purpose. Their messages are written for users."""


class InputError(ValueError):
    """A file or value cannot be used. The message names the place and the cause."""


class SolveError(RuntimeError):
    """The solver did not converge, so there is no answer to show."""


class CancelledError(Exception):
    """The caller asked for the work to stop."""


class AmbiguousInputError(InputError):
    """The input has two readings. The window asks, and a command names the option."""

    def __init__(self, question: str, option: str, choices: dict[str, str]) -> None:
        """`choices` gives, for each value of the option, its meaning in words."""
        ways = " or ".join(f"--{option.replace('_', '-')} {value}" for value in choices)
        super().__init__(f"{question} Say which with {ways}")
        self.question, self.option, self.choices = question, option, choices
