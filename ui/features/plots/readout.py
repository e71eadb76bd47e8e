"""The power in large figures, and a bar that shows where the rest went."""

import math

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import (
    QColor,
    QFontMetrics,
    QGuiApplication,
    QHelpEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from pvstudio.language import tr
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.theme import LIGHT, Look, faded
from ...shared.drawing.paint_modules import paint_hatching
from ...shared.widgets.fitting import shrunk_to_fit
from ...shared.widgets.parts import tooltip
from .shares import Share, is_plain, meaning_of_share, shares_of

_NAME_SCALE = 0.92
_TOP_EMS, _SHARE_EMS = 4.4, 2.6  # Above the shares, and of each one's name and figure.
_GAP_PX = 6
_MOST_LINES = 3  # The smallest shares that do not fit are only in the bar and its tooltip.


class Readout(QWidget):
    """Every figure is in watts, so the bar has one base: the unshaded power."""

    def __init__(self) -> None:
        super().__init__()
        self.snapshot: Snapshot | None = None
        self.shares: list[Share] = []
        self._listed: list[Share] = []
        self._look, self._is_stale = LIGHT, False
        self._lines, self.hides_faults = 1, False
        self.setAccessibleName(tr("Power and losses"))
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def set_look(self, look: Look) -> None:
        self._look = look
        self.updateGeometry()
        self.show_snapshot(self.snapshot, is_stale=self._is_stale)

    def show_snapshot(self, snapshot: Snapshot | None, *, is_stale: bool = False) -> None:
        self.snapshot, self._is_stale = snapshot, is_stale
        if snapshot:
            self.shares = shares_of(snapshot, self._look, hides_faults=self.hides_faults)
        self._fit()
        self.setAccessibleDescription(", ".join(map(_named, self.shares)) if snapshot else "")
        self.update()

    def sizeHint(self) -> QSize:
        height_ems = _TOP_EMS + _SHARE_EMS * self._lines
        return QSize(22 * self._look.font_px, round(height_ems * self._look.font_px))

    def minimumSizeHint(self) -> QSize:
        return QSize(17 * self._look.font_px, self.sizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """During a drag, a share that comes and goes must not move the plots to and fro."""
        self._listed = list(self.shares)
        while self.snapshot and self._lines_needed() > _MOST_LINES:
            self._listed.remove(min(self._listed[1:], key=lambda share: share.power_w))
        least = self._lines if QGuiApplication.mouseButtons() else 1
        lines = max(self._lines_needed() if self.snapshot else 1, least)
        if lines != self._lines:
            self._lines = lines
            self.updateGeometry()

    def _lines_needed(self) -> int:
        counts = range(1, len(self._listed) + 1)
        fits = (n for n in counts if sum(self._column_widths_px(n)) <= self.width())
        return next(fits, len(self._listed))

    def _column_widths_px(self, lines: int) -> list[float]:
        """With room for the largest figure that a share can have, so that they hold still."""
        assert self.snapshot is not None
        shares = self._listed
        width_of = QFontMetrics(self._look.font(_NAME_SCALE)).horizontalAdvance
        most_px = max(width_of(_watts(each)) for each in (self.snapshot.losses.whole_w, 9.99))
        widths_px = [max(self._look.font_px + width_of(each.name), most_px) for each in shares]
        count = math.ceil(len(shares) / lines)
        return [max(widths_px[column::count]) + _GAP_PX for column in range(count)]

    def _boxes(self) -> list[QRectF]:
        """Where the name and figure of each share go."""
        unit = self._look.font_px
        widths_px = self._column_widths_px(self._lines_needed())
        spare_px = (self.width() - sum(widths_px)) / len(widths_px)
        places = (divmod(index, len(widths_px)) for index in range(len(self._listed)))
        return [
            QRectF(
                sum(widths_px[:column]) + column * spare_px,
                (_TOP_EMS + line * _SHARE_EMS) * unit,
                widths_px[column] + spare_px,
                _SHARE_EMS * unit,
            )
            for line, column in places
        ]

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.snapshot:
            whole_w = self.snapshot.losses.whole_w
            text = tr("The whole bar is the {power} that the array would give without shade.")
            if not is_plain(self.snapshot):
                text = tr(
                    "The whole bar is the {power} that the modules would give without shade or "
                    "faults, each on its own."
                )
            text = text.format(power=_watts(whole_w))
            text = "\n".join(
                [text, *(_named(each) for each in self.shares if each not in self._listed)]
            )
            for share, box in zip(self._listed, self._boxes(), strict=True):
                if box.contains(event.pos()):
                    text = meaning_of_share(share, self.snapshot)
            QToolTip.showText(event.globalPos(), tooltip(text), self)
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self._look.card))
            painter.setOpacity(0.4 if self._is_stale else 1.0)
            if self.snapshot:
                self._paint_headline(painter, self.snapshot)
                self._paint_shares(painter, self.snapshot.losses.whole_w or 1.0)

    def _paint_headline(self, painter: QPainter, snapshot: Snapshot) -> None:
        look, power = self._look, _watts(self.shares[0].power_w)
        baseline = QPointF(0, 2.0 * look.font_px)
        painter.setPen(QColor(look.text))
        painter.setFont(look.font(2.1, bold=True))
        painter.drawText(baseline, power)
        baseline += QPointF(painter.fontMetrics().horizontalAdvance(power) + 0.7 * look.font_px, 0)
        whole, room_px = _watts(snapshot.losses.whole_w), self.width() - baseline.x() - 1
        painter.setPen(QColor(look.muted))
        longer = tr("of {power} without shade")
        if not is_plain(snapshot):
            longer = tr("of {power} at best")
        for text in longer, tr("of {power}", "a part of the whole"):
            filled = text.format(power=whole)
            painter.setFont(shrunk_to_fit(look.font(), filled, room_px, 0.8))
            if painter.fontMetrics().horizontalAdvance(filled) <= room_px:
                painter.drawText(baseline, filled)
                return

    def _paint_shares(self, painter: QPainter, total_w: float) -> None:
        look, unit = self._look, self._look.font_px
        bar = QRectF(0, 2.7 * unit, 0, 1.15 * unit)
        painter.setFont(look.font(_NAME_SCALE))
        for share in self.shares:
            bar.setLeft(bar.right())
            bar.setWidth(self.width() * max(share.power_w, 0) / total_w)
            _paint_swatch(painter, bar, share)
        for share, box in zip(self._listed, self._boxes(), strict=True):
            left, top = box.left(), box.top()
            _paint_swatch(painter, QRectF(left, top + 0.1 * unit, 0.75 * unit, 0.75 * unit), share)
            painter.setPen(QColor(look.muted))
            painter.drawText(QPointF(left + unit, top + 0.8 * unit), share.name)
            painter.setPen(QColor(look.text))
            painter.drawText(QPointF(left, top + 2.1 * unit), _watts(share.power_w))


def _watts(power_w: float) -> str:
    return numbers.quantity(power_w, "W")


def _named(share: Share) -> str:
    return f"{share.name} {_watts(share.power_w)}"


def _paint_swatch(painter: QPainter, rect: QRectF, share: Share) -> None:
    painter.fillRect(rect, QColor(share.colour))
    if share.is_hatched:
        paint_hatching(painter, rect, faded("#ffffff", 0.55))
