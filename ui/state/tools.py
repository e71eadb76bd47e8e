"""Which panels and tools the window shows, and which of them can be used."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from pvstudio.model.lessons.editor_state import LessonWeather
from pvstudio.model.lessons.tools import ALL_TOOLS, Tool

from .document import Document

# Those of the first door: one module on the bench.
FIRST_TOOLS: frozenset[Tool] = frozenset({"light", "temperature", "meters", "load", "readings"})


class Tools(QObject):
    """Outside a lesson a tool may be out of sight, but it always works from the menus."""

    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.shown: frozenset[Tool] = ALL_TOOLS
        self._usable: frozenset[Tool] | None = None
        self.is_locked = False  # While a guess is awaited, not even the ring moves.
        self.weather: LessonWeather | None = None  # The only one for a year, during a lesson.
        document.replaced.connect(self._follow_document)

    @property
    def is_in_lesson(self) -> bool:
        return self._usable is not None

    @property
    def has_more(self) -> bool:
        return not self.is_in_lesson and self.shown != ALL_TOOLS

    @property
    def hides_faults(self) -> bool:
        """They are for the student to find."""
        return self.shows("hidden-faults")

    def shows(self, *tools: Tool) -> bool:
        """Any of them."""
        return not self.shown.isdisjoint(tools)

    def allows(self, *tools: Tool) -> bool:
        return self._usable is None or not self._usable.isdisjoint(tools)

    def offer(
        self,
        shown: Iterable[Tool],
        usable: Iterable[Tool] | None = None,
        *,
        is_locked: bool = False,
    ) -> None:
        """Only a lesson says which are `usable`."""
        offered = frozenset(shown), None if usable is None else frozenset(usable), is_locked
        if offered != (self.shown, self._usable, self.is_locked):
            self.shown, self._usable, self.is_locked = offered
            self.changed.emit()

    def set_weather(self, weather: LessonWeather | None) -> None:
        if weather != self.weather:
            self.weather = weather
            self.changed.emit()

    def offer_all(self) -> None:
        self.offer(ALL_TOOLS)

    def _follow_document(self) -> None:
        if self._document.before_lesson is None:
            self.offer_all()
