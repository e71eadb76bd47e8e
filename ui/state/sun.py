"""The moment under the sun, and the sun's path on that day."""

import datetime
import functools
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QObject, Signal

from pvstudio.circuit.cancel import Cancel
from pvstudio.language import tr
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun.site import Location, Site

from .document import Document
from .worker import Worker

if TYPE_CHECKING:
    from pvstudio.studies.day import SunPath


def hours_of(moment: datetime.datetime) -> float:
    return moment.hour + moment.minute / 60 + moment.second / 3600


def at_hour(day: datetime.datetime, hours_h: float) -> datetime.datetime:
    """The nearest minute of that same day."""
    hour, minute = divmod(min(max(round(60 * hours_h), 0), 24 * 60 - 1), 60)
    return day.replace(hour=hour, minute=minute, second=0)


def at_moment(scenario: Scenario, moment: datetime.datetime) -> Scenario:
    """To the minute. A moment's own weather is left behind with it."""
    site = scenario.site
    moment = moment.replace(second=0, microsecond=0)
    if site is None or site.moment == moment:
        return scenario
    return scenario.model_copy(update={"site": site.replace(time=moment, weather=None)})


class SunState(QObject):
    changed = Signal()  # The place, the moment, its weather or the path.
    switched = Signal()  # `is_on`.

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        # While the date or the place is being changed, it is that of a moment ago.
        self.path: SunPath | None = None
        self._shown = self._sky()
        self._asked_for: tuple[Location, datetime.date] | None = None
        self._worker = Worker(self, grace_s=float("inf"))
        self._worker.finished.connect(self._use_path)
        document.replaced.connect(self._forget_path)
        document.replaced.connect(self.changed)
        document.changed.connect(self._follow_document)

    @property
    def site(self) -> Site | None:
        return self._document.scenario.site

    @property
    def is_on(self) -> bool:
        return self.site is not None

    @property
    def is_busy(self) -> bool:
        return self._worker.is_busy

    @property
    def moment(self) -> datetime.datetime | None:
        """None under painted light."""
        return self.site.moment if self.site else None

    @property
    def position(self) -> tuple[float, float] | None:
        """The sun's azimuth and elevation in degrees, once its path is known."""
        if (path := self.path) is None or (moment := self.moment) is None:
            return None
        nearest = int(np.abs(path.hours_h - hours_of(moment)).argmin())
        return float(path.azimuth_deg[nearest]), float(path.elevation_deg[nearest])

    def preview_moment(self, moment: datetime.datetime) -> None:
        self._document.preview(at_moment(self._document.committed, moment))

    def commit_moment(self) -> None:
        """Ends a drag, as one undo step."""
        self._document.commit(self._document.scenario, tr("move the sun", "undo step"))

    def cancel_moment(self) -> None:
        self._document.cancel_preview()

    def go_to(self, moment: datetime.datetime, merge_key: object = None) -> None:
        moved = at_moment(self._document.committed, moment)
        self._document.commit(moved, tr("move the sun", "undo step"), merge_key)

    def _sky(self) -> tuple[object, ...] | None:
        site = self.site
        return (site.location, site.time, site.weather) if site else None

    def _forget_path(self) -> None:
        self._worker.cancel()
        self.path = self._asked_for = None

    def _follow_document(self) -> None:
        site, moment = self.site, self.moment
        if site is None or moment is None:
            self._forget_path()
        elif self._asked_for != (site.location, moment.date()):
            self._asked_for = site.location, moment.date()
            self._worker.submit(functools.partial(_path_of, *self._asked_for))
        was, self._shown = self._shown, self._sky()
        if (was is None) != (self._shown is None):
            self.switched.emit()
        if was != self._shown:
            self.changed.emit()

    def _use_path(self, path: "SunPath") -> None:
        self.path = path
        self.changed.emit()


def _path_of(location: Location, date: datetime.date, cancel: Cancel) -> "SunPath":
    from pvstudio.studies.day import sun_path

    return sun_path(location, date)
