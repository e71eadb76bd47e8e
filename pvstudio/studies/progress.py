"""How long work tells its caller where it is."""

from collections.abc import Callable

# Called with the amount done and the total.
Progress = Callable[[int, int], None]


def ignore_progress(done: int, total: int) -> None:
    """For callers that show none."""


def part_of(progress: Progress, part: int, parts: int) -> Progress:
    """Progress within one of several equal parts, counted from 0."""
    return lambda done, total: progress(round(1000 * (part + done / max(total, 1)) / parts), 1000)
