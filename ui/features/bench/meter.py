"""A voltmeter or an ammeter, with a needle and its figure."""

import math

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from ...look import numbers
from ...look.theme import pen
from ...shared.widgets.explaining import explain
from ...shared.widgets.fitting import shrunk_to_fit
from ...state.preferences import Preferences

_SWING_DEG = 120
_TICKS = 5


class Meter(QWidget):
    def __init__(self, name: str, term: str, unit: str, preferences: Preferences) -> None:
        super().__init__()
        self._unit, self._preferences = unit, preferences
        self.text, self._shares = "", list[float]()
        self.setAccessibleName(name)
        explain(self, term)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        preferences.changed.connect(self.updateGeometry)

    def show_values(self, values: list[float], full_scale: float) -> None:
        """With several inputs there is a needle for each, and the figure gives their range."""
        ends = [numbers.quantity(end(values), self._unit) for end in (min, max)] if values else []
        self.text = " – ".join(dict.fromkeys(ends))
        self._shares = [min(value / (full_scale or 1.0), 1.0) for value in values[:12]]
        self.setAccessibleDescription(self.text)
        self.update()

    def sizeHint(self) -> QSize:
        look = self._preferences.look
        name_px = QFontMetrics(look.font(0.85)).horizontalAdvance(self.accessibleName())
        return QSize(max(round(5.6 * look.font_px), name_px + 8), round(6.6 * look.font_px))

    def paintEvent(self, event: QPaintEvent) -> None:
        look, rect = self._preferences.look, QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5)
        unit, middle = look.font_px, Qt.AlignmentFlag.AlignCenter
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(look.border))
            painter.setBrush(QColor(look.control))
            painter.drawRoundedRect(rect, 6, 6)
            painter.setPen(QColor(look.muted))
            painter.setFont(look.font(0.85))
            painter.drawText(QRectF(0, 2, rect.width(), 1.4 * unit), middle, self.accessibleName())
            self._paint_dial(painter, QPointF(rect.center().x(), 4.2 * unit), 2.4 * unit)
            text, font = self.text, look.font(1.25, bold=True)
            if "–" in text:
                text, font = text.replace(" – ", " –\n"), look.font(0.8, bold=True)
            painter.setPen(QColor(look.text))
            painter.setFont(shrunk_to_fit(font, max(text.split("\n"), key=len), rect.width() - 6))
            painter.drawText(QRectF(0, 4.4 * unit, rect.width(), 2.1 * unit), middle, text)

    def _paint_dial(self, painter: QPainter, pivot: QPointF, radius: float) -> None:
        def towards(share: float, length: float) -> QPointF:
            angle = math.radians(_SWING_DEG * (share - 0.5))
            return pivot + QPointF(math.sin(angle), -math.cos(angle)) * length

        look = self._preferences.look
        painter.setPen(pen(look.shade, 1.2))
        painter.drawPolyline([towards(step / 24, radius) for step in range(25)])
        for tick in range(_TICKS + 1):
            painter.drawLine(towards(tick / _TICKS, radius), towards(tick / _TICKS, radius - 4))
        painter.setPen(pen(look.absorb, 0.9 * look.line_px))
        for share in self._shares:
            painter.drawLine(pivot, towards(share, radius - 2))
        painter.setBrush(QColor(look.absorb))
        painter.drawEllipse(pivot, 2, 2)
