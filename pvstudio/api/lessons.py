"""The judge's memory, joined to the weather that the program carries."""

from ..circuit.cancel import Cancel
from ..files.lesson_weather import lesson_weather
from ..studies.lessons.quantities import Memory


def lesson_memory(cancel: Cancel | None = None) -> Memory:
    return Memory(cancel, lesson_weather)
