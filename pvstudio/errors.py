"""The errors that PV Studio raises on purpose. Their messages are written for users."""


class InputError(ValueError):
    """A file or value cannot be used. The message names the place and the cause."""


class SolveError(RuntimeError):
    """The solver did not converge, so there is no answer to show."""


class CancelledError(Exception):
    """The caller asked for the work to stop."""
