"""Why a task is not done yet."""

from typing import NamedTuple


class Refusal(NamedTuple):
    kind: str  # Such as an aspect of the array.
    text: str  # What was found, and what is wanted.
