"""Power with and without shade over the day, with the playhead."""

from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QHideEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QPolygonF,
    QShowEvent,
)
from PySide6.QtWidgets import QSizePolicy, QWidget

from pvstudio.language import tr
from pvstudio.model.base import Floats

from ...look import numbers
from ...look.sun_words import clock
from ...look.theme import faded, pen
from ...shared.charts.chart import paint_note
from ...shared.widgets.parts import tooltip
from ...state.day_solver import DaySolver
from ...state.lesson import LessonRun
from ...state.preferences import Preferences
from ...state.sun import SunState, at_hour, hours_of
from .dragging import SunDrag

if TYPE_CHECKING:
    from pvstudio.studies.day import Day

UNSHADED_DASHES = (3.0, 2.0)


class DayChart(QWidget):
    """It paints itself, so that a moving playhead costs one pixmap and one line."""

    def __init__(
        self, sun: SunState, solver: DaySolver, lesson: LessonRun, preferences: Preferences
    ) -> None:
        super().__init__()
        self._sun, self._solver, self._lesson = sun, solver, lesson
        self._preferences = preferences
        self._drawn: tuple[object, QPixmap] | None = None
        self._drag = SunDrag(sun, self)
        self.setAccessibleName(tr("Power over the day, with and without shade"))
        self.setToolTip(
            tooltip(tr("This is the day under a clear sky. Click or drag to move the sun."))
        )
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        for signal in solver.changed, lesson.changed, preferences.changed:
            signal.connect(self._redraw)
        sun.changed.connect(self.update)
        self._redraw()

    @property
    def day(self) -> "Day | None":
        return None if self._lesson.awaits_guess else self._solver.day

    @property
    def note(self) -> str:
        path, solver = self._sun.path, self._solver
        if self._lesson.awaits_guess:
            return tr("Make your guess first.")
        if path is not None and path.elevation_deg.max() < 0:
            return tr("This is the polar night.")
        return solver.error or ("" if solver.day else tr("Working out the day…"))

    def x_of(self, hours_h: float) -> float:
        area = self._area
        return area.left() + area.width() * hours_h / 24

    def showEvent(self, event: QShowEvent) -> None:
        self._solver.want(True)

    def hideEvent(self, event: QHideEvent) -> None:
        self._solver.want(False)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._drag.begin()
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if moment := self._sun.moment:
            share = (event.position().x() - self._area.left()) / self._area.width()
            self._drag.move(at_hour(moment, 24 * share))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._drag.finish()

    def paintEvent(self, event: QPaintEvent) -> None:
        look, area, ratio = self._preferences.look, self._area, self.devicePixelRatioF()
        key = self.size(), ratio, self._sun.path
        if self._drawn is None or self._drawn[0] != key:
            pixmap = QPixmap(self.size() * ratio)
            pixmap.setDevicePixelRatio(ratio)
            pixmap.fill(QColor(look.card))
            with QPainter(pixmap) as painter:
                self._paint_day(painter)
            self._drawn = key, pixmap
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._drawn[1])
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_axes_text(painter)
            if moment := self._sun.moment:
                x = self.x_of(hours_of(moment))
                painter.setPen(pen(look.text, 2))
                painter.drawLine(QLineF(x, area.top(), x, area.bottom()))
                painter.setPen(pen(look.text, 1.2))
                painter.setBrush(QColor(look.dots))
                painter.drawEllipse(QPointF(x, area.top()), 4.5, 4.5)
            if note := self.note:
                paint_note(painter, area, look, note)

    def _redraw(self) -> None:
        self._drawn = None
        self.setMinimumSize(16 * self._preferences.look.font_px, 70)
        self.update()

    @property
    def _area(self) -> QRectF:
        unit = self._preferences.look.font_px
        return QRectF(self.rect()).adjusted(4.0 * unit, 7, -6, -1.25 * unit)

    @property
    def _top_w(self) -> float:
        day = self.day
        return numbers.round_up(float(day.p_unshaded_w.max(initial=0))) if day else 1.0

    def _points(self, hours_h: Floats, power_w: Floats) -> list[QPointF]:
        area = self._area
        x = area.left() + area.width() * hours_h / 24
        y = area.bottom() - area.height() * power_w / self._top_w
        return list(map(QPointF, x.tolist(), y.tolist()))

    def _paint_day(self, painter: QPainter) -> None:
        look, area, day = self._preferences.look, self._area, self.day
        if (path := self._sun.path) is not None:
            changes = np.flatnonzero(np.diff(path.elevation_deg < 0, prepend=False, append=False))
            for dusk_h, dawn_h in np.append(path.hours_h, 24)[changes].reshape(-1, 2):
                night = QRectF(area)
                night.setLeft(self.x_of(dusk_h))
                night.setRight(self.x_of(dawn_h))
                painter.fillRect(night, faded(look.shadow, 0.4 if look.name == "dark" else 0.1))
        painter.setPen(pen(faded(look.shade, 0.35)))
        for x in map(self.x_of, range(0, 25, 3)):
            painter.drawLine(QLineF(x, area.top(), x, area.bottom()))
        painter.drawLine(QLineF(area.topLeft(), area.topRight()))
        painter.setPen(pen(look.shade))
        painter.drawLine(QLineF(area.bottomLeft(), area.bottomRight()))
        if day is None:
            return
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setOpacity(1.0 if self._solver.is_current else 0.4)
        unshaded = self._points(day.hours_h, day.p_unshaded_w)
        shaded = self._points(day.hours_h, day.p_ac_w)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(faded(look.mismatch, 0.45))
        painter.drawPolygon(QPolygonF(unshaded + shaded[::-1]))
        painter.setBrush(faded(look.power, 0.12))
        painter.drawPolygon(QPolygonF([area.bottomLeft(), *shaded, area.bottomRight()]))
        painter.setPen(pen(look.muted, 0.6 * look.line_px, *UNSHADED_DASHES))
        painter.drawPolyline(unshaded)
        painter.setPen(pen(look.power, 0.9 * look.line_px))
        painter.drawPolyline(shaded)

    def _paint_axes_text(self, painter: QPainter) -> None:
        look, area, align = self._preferences.look, self._area, Qt.AlignmentFlag
        painter.setFont(look.font(0.85))
        painter.setPen(QColor(look.muted))
        step_h = next((n for n in (3, 6) if n * area.width() / 24 > 3.4 * look.font_px), 12)
        for hour in range(step_h, 24, step_h):
            box = QRectF(self.x_of(hour) - 30, area.bottom() + 1, 60, 1.2 * look.font_px)
            painter.drawText(box, align.AlignCenter, clock(hour))
        if self.day and self.day.p_unshaded_w.any():
            for y, text in (area.top(), _short_power(self._top_w)), (area.bottom(), "0"):
                box = QRectF(0, y - look.font_px, area.left() - 7, 2 * look.font_px)
                painter.drawText(box, align.AlignRight | align.AlignVCenter, text)


def _short_power(power_w: float) -> str:
    factor, unit = (1e6, "MW") if power_w >= 1e6 else (1e3, "kW") if power_w >= 1e3 else (1, "W")
    return f"{numbers.short(power_w / factor)}\u00a0{unit}"
