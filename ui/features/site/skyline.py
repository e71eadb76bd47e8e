"""The horizon all the way round, with the sun's paths behind it."""

import datetime
import functools
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPolygonF
from PySide6.QtWidgets import QSizePolicy, QWidget

from pvstudio.circuit.cancel import Cancel
from pvstudio.language import tr
from pvstudio.model.base import Floats
from pvstudio.model.sun.site import Location, Site

from ...look.sun_words import compass_points
from ...look.theme import Look, faded, pen
from ...state.worker import Worker

if TYPE_CHECKING:
    from pvstudio.studies.day import SunPath

_DAYS = (6, 21), (3, 20), (12, 21)
_SAMPLES = 721


class Skyline(QWidget):
    """The direction of the equator is in the middle."""

    def __init__(self, look: Look) -> None:
        super().__init__()
        self._look = look
        self.site: Site | None = None
        self.paths: list[SunPath] = []
        self._worker = Worker(self)
        self._worker.finished.connect(self._use_paths)
        self.setAccessibleName(tr("The horizon, and the sun’s path in June, March and December"))
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(24 * look.font_px, 9 * look.font_px)

    def show_site(self, site: Site) -> None:
        if self.site is None or self.site.location != site.location:
            self._worker.submit(functools.partial(_paths_at, site.location))
        self.site = site
        self.update()

    def stop(self) -> None:
        self._worker.close()

    def _use_paths(self, paths: "list[SunPath]") -> None:
        self.paths = paths
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (site := self.site) is None:
            return
        look, unit = self._look, self._look.font_px
        area = QRectF(self.rect()).adjusted(2.3 * unit, 0.5 * unit, -0.7 * unit, -1.4 * unit)
        first_deg = 0 if site.latitude_deg >= 0 else 180

        def points(along_deg: Floats, elevation_deg: Floats) -> list[QPointF]:
            x = area.left() + area.width() * along_deg / 360
            y = area.bottom() - area.height() * elevation_deg / 90
            return list(map(QPointF, x.tolist(), y.tolist()))

        with QPainter(self) as painter:
            painter.fillRect(area, QColor(look.accent_soft))
            self._paint_scales(painter, area, first_deg)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setClipRect(area)
            painter.setPen(pen(look.sun, 2))
            for path in self.paths:
                along_deg = (path.azimuth_deg[::4] - first_deg) % 360
                cuts = np.flatnonzero(np.abs(np.diff(along_deg)) > 180) + 1
                for part in np.split(np.array([along_deg, path.elevation_deg[::4]]), cuts, axis=1):
                    painter.drawPolyline(points(part[0], part[1]))
            along_deg = np.linspace(0, 360, _SAMPLES)
            line = points(along_deg, site.horizon_deg(along_deg + first_deg))
            painter.setPen(pen(look.current, 1.5))
            painter.setBrush(faded(look.current, 0.6))
            painter.drawPolygon(QPolygonF([area.bottomLeft(), *line, area.bottomRight()]))

    def _paint_scales(self, painter: QPainter, area: QRectF, first_deg: int) -> None:
        look, unit, align = self._look, self._look.font_px, Qt.AlignmentFlag
        painter.setFont(look.font(0.85))
        for along_deg in range(90, 360, 90):
            x, azimuth_deg = area.left() + area.width() * along_deg / 360, along_deg + first_deg
            painter.setPen(pen(faded(look.shade, 0.4)))
            painter.drawLine(QLineF(x, area.top(), x, area.bottom()))
            painter.setPen(QColor(look.muted))
            text = f"{compass_points()[azimuth_deg % 360 // 45]} {azimuth_deg % 360}°"
            box = QRectF(x - 4 * unit, area.bottom(), 8 * unit, 1.4 * unit)
            painter.drawText(box, align.AlignCenter, text)
        for elevation_deg in range(0, 91, 30):
            y = area.bottom() - area.height() * elevation_deg / 90
            painter.setPen(pen(faded(look.shade, 0.4)))
            painter.drawLine(QLineF(area.left(), y, area.right(), y))
            painter.setPen(QColor(look.muted))
            box = QRectF(0, y - unit, area.left() - 4, 2 * unit)
            painter.drawText(box, align.AlignRight | align.AlignVCenter, f"{elevation_deg}°")


def _paths_at(location: Location, cancel: Cancel) -> "list[SunPath]":
    from pvstudio.studies.day import sun_path

    return [sun_path(location, datetime.date(2026, *day)) for day in _DAYS]
