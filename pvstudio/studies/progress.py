"""How long work tells its caller where it is."""

from collections.abc import Callable

# Called with the amount done and the total.
Progress = Callable[[int, int], None]


def ignore_progress(done: int, total: int) -> None:
    """For callers that show none."""
