"""The year of the open scenario: which weather it has, its run, and whether that is current."""

import functools
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from pvstudio.light.skies import is_elsewhere

from .document import Document
from .tools import Tools
from .worker import Worker
from .year_jobs import By, Comparison, Inputs, YearResult, compare, inputs_of, solve_year
from .year_weather import WeatherChoice, lesson_choice, usual_choice


class _Task(NamedTuple):
    inputs: Inputs
    by: By | None  # None for the year itself.


class YearRun(QObject):
    """It works only while it is watched. A comparison follows the year, if one is wanted."""

    changed = Signal()

    def __init__(self, document: Document, tools: Tools, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._tools = document, tools
        self.latest: YearResult | None = None  # It may be out of date.
        self.file: WeatherChoice | None = None  # The last one that was opened.
        self.error = ""
        self._chosen: WeatherChoice | None = None
        self._chosen_for = document.current
        self._comparisons: dict[By, Comparison] = {}
        self._wanted: By | None = None
        self._is_watched = False
        self._inputs: Inputs | None = None
        self._task: _Task | None = None  # Running, or else cancelled or failed.
        self.worker = Worker(self)
        self.worker.finished.connect(self._take)
        self.worker.failed.connect(self._fail)
        document.replaced.connect(self._forget)
        document.committed_changed.connect(self._follow)
        tools.changed.connect(self._follow)

    @property
    def weather(self) -> WeatherChoice | None:
        """None with painted light."""
        if (site := self._document.committed.site) is None:
            return None
        if self._tools.weather:
            return lesson_choice(self._tools.weather)
        return self._chosen or usual_choice(site.location)

    @property
    def result(self) -> YearResult | None:
        """Only a current one."""
        return self.latest if self.latest and self.latest.inputs == self._inputs else None

    def comparison(self, by: By) -> Comparison | None:
        """Only a current one. It stays current while its own variants are tried."""
        found = self._comparisons.get(by)
        return found if found and found.result_for(self._inputs) else None

    def choose(self, weather: WeatherChoice) -> None:
        self._chosen, self._chosen_for = weather, self._document.current
        self.file = weather if weather.file else self.file
        self._follow()

    def watch(self, is_watched: bool) -> None:
        self._is_watched = is_watched
        self._follow()

    def want(self, by: By | None) -> None:
        if by != self._wanted:
            self._wanted = by
            self._follow()

    def run_or_cancel(self) -> None:
        if self.worker.is_busy:
            self.worker.cancel()
            self.changed.emit()
        else:
            self._task = None
            self._follow()

    def _forget(self) -> None:
        """Another scenario keeps a file of the user's, unless that is from far away."""
        site, file = self._document.committed.site, self._chosen and self._chosen.file
        if not file or (site and is_elsewhere(file.location, site.location)):
            is_back = self._document.current is self._chosen_for  # It was only set aside.
            self._chosen = self._chosen if self._document.before_lesson or is_back else None
        self.latest, self._task, self._comparisons = None, None, {}
        self.worker.cancel()

    def _follow(self) -> None:
        scenario, weather = self._document.committed, self.weather
        is_on = self._is_watched and not self._tools.is_locked
        self._inputs = inputs_of(scenario, weather) if weather and is_on else None
        for each in self._comparisons.values():
            self.latest = self.result or each.result_for(self._inputs) or self.latest
        if (task := self._next_task()) != self._task:
            self._task, self.error = task, ""
            self.worker.cancel()
            if task:
                self._start(task)
        self.changed.emit()

    def _next_task(self) -> _Task | None:
        if self._inputs is None:
            return None
        if self.result is None:
            return _Task(self._inputs, None)
        is_lacking = self._wanted and not self.comparison(self._wanted)
        return _Task(self._inputs, self._wanted) if is_lacking else None

    def _start(self, task: _Task) -> None:
        if task.by and self.result:
            self.worker.submit(functools.partial(compare, self.result, task.by, self.worker.report))
        else:
            self.worker.submit(functools.partial(solve_year, task.inputs, self.worker.report))

    def _take(self, found: YearResult | Comparison) -> None:
        if isinstance(found, Comparison):
            self._comparisons[found.by] = found
        else:
            self.latest, self._comparisons = found, {}
        self._follow()

    def _fail(self, message: str) -> None:
        self.error = message
        self.changed.emit()
