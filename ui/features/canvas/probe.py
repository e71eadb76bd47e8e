"""The card that gives the voltage, current and power of whatever is pointed at."""

import numpy as np
from PySide6.QtCore import QLineF, QObject, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QPainter

from pvstudio.language import tr
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.theme import Look, faded, pen
from ...shared.charts.peak_marks import MarkPainter
from ...shared.drawing.paint_groups import clear_of_group, paint_group
from ...shared.drawing.picture import Picture
from ...shared.drawing.writing import CENTRED
from ...state.selection import Place
from .current_dots import wire_segments
from .probe_texts import (
    describe_cell,
    describe_group,
    describe_inverter,
    describe_module,
    describe_unit,
    figures,
)
from .view import ArrayView

_DWELL_MS = 350
_REACH_PX = 5


class Probe(QObject):
    def __init__(self, view: ArrayView) -> None:
        super().__init__(view)
        self._view = view
        self._point: QPointF | None = None
        self._dwell = QTimer(self, singleShot=True, interval=_DWELL_MS)
        self._dwell.timeout.connect(view.update_overlays)
        self.lines: list[str] = []  # What the card last said.
        view.overlays.append(self._paint)

    def point_at(self, point: QPointF | None) -> None:
        """The card waits for the pointer to rest, and then follows it at once."""
        if not self.lines:
            self._dwell.start()
        self._point = point
        self._view.update_overlays()

    def describe(self, place: Place) -> list[str]:
        picture = self._view.picture
        return describe_module(picture, picture.snapshot, place) if picture.snapshot else []

    def _paint(self, painter: QPainter, picture: Picture) -> None:
        self.lines = []
        if self._point is None or picture.snapshot is None:
            return
        if (block := picture.block_at(self._point)) is not None:
            paint_group(painter, picture, block)
            self.lines = describe_group(picture, picture.snapshot, block)
            self._paint_card(painter, picture, QRectF(self._point, self._point), 0, block)
            return
        if self._dwell.isActive():
            return
        aim = picture.aim_at(self._point)
        # In a small array, plain modules are open only because there is room.
        has_cover = aim is not None and bool(np.any(picture.cell_shade.get(aim.place, 0)))
        is_about_cells = picture.shows_cells and (has_cover or self._view.zoom > 1)
        is_about_cells &= aim is not None and not picture.is_absent[aim.place]
        if place := picture.unit_at(self._point):
            self.lines = describe_unit(picture, picture.snapshot, place)
            self._paint_card(painter, picture, QRectF(self._point, self._point), 0)
        elif picture.is_on_inverter(self._point):
            can_be_chosen = self._view.tools.allows("inverter")
            self.lines = describe_inverter(picture.snapshot, can_be_chosen=can_be_chosen)
            self._paint_card(painter, picture, picture.grid.inverter_box, 0)
        elif aim and is_about_cells and picture.cell_area(aim.place).contains(self._point):
            cell = aim.cell(picture.module_at(aim.place))
            self.lines = describe_cell(picture.snapshot, aim.place, cell)
            self._paint_card(painter, picture, picture.cell_rect(aim.place, cell), 0)
        elif place := picture.place_at(self._point):
            self.lines = self.describe(place)
            group = int(picture.groups.at_place[place]) if picture.shows_blocks else None
            if group is not None:
                paint_group(painter, picture, group)
            rect = picture.rect_of(place)
            beside = (
                rect
                if rect.width() < picture.bounds.width() / 4
                else QRectF(self._point, self._point)
            )
            # On a narrow canvas, a whole card would hide the very leads that are being shown.
            is_crowded = picture.shows_blocks and picture.bounds.width() < 32 * picture.look.font_px
            has_curve = self._view.tools.shows("curves") and not (
                is_crowded or picture.is_absent[place]
            )
            plot = self._paint_card(painter, picture, beside, 8.5 if has_curve else 0, group)
            symbol = self._view.preferences["voltage_symbol"]
            if has_curve:
                _paint_curve(painter, plot, picture.snapshot, place, picture.look, symbol)
        elif not picture.is_micro and self._find_wire(painter, picture, self._point):
            self._paint_card(painter, picture, QRectF(self._point, self._point), 0)

    def _find_wire(self, painter: QPainter, picture: Picture, point: QPointF) -> bool:
        segments, currents_a, potentials_v = wire_segments(picture)
        x, y = np.sort(segments[:, 0::2]), np.sort(segments[:, 1::2])
        distance = np.hypot(
            np.clip(point.x(), x[:, 0], x[:, 1]) - point.x(),
            np.clip(point.y(), y[:, 0], y[:, 1]) - point.y(),
        )
        if distance.min(initial=np.inf) > _REACH_PX:
            return False
        nearest = int(distance.argmin())
        x1, y1, x2, y2 = segments[nearest]
        sign = 1 if currents_a[nearest] >= 0 else -1
        arrow = "←→"[int(sign * (x2 - x1) > 0)] if y1 == y2 else "↑↓"[int(sign * (y2 - y1) > 0)]
        self.lines = [
            tr("Wire", "electrical") + (f" {arrow}" if abs(currents_a[nearest]) >= 0.005 else ""),
            figures(potentials_v[nearest], abs(currents_a[nearest])),
            tr("Volts above the minus terminal"),
        ]
        painter.setPen(pen(faded(picture.look.accent, 0.45), 7))
        painter.drawLine(QLineF(x1, y1, x2, y2))
        return True

    def _paint_card(
        self,
        painter: QPainter,
        picture: Picture,
        beside: QRectF,
        plot_height: float,
        group: int | None = None,
    ) -> QRectF:
        """Gives the room below the text. `plot_height` is in lines of text.

        The card keeps clear of the `group` whose leads are shown.
        """
        look, unit, bounds = picture.look, picture.look.font_px, picture.bounds
        fonts = [look.font(bold=True), look.font(), *[look.font(0.88)] * (len(self.lines) - 2)]
        text_ems = 0.85 + 1.35 * len(self.lines)
        widths = []
        for font, line in zip(fonts, self.lines, strict=True):
            painter.setFont(font)
            widths.append(painter.fontMetrics().horizontalAdvance(line))
        card = QRectF(0, 0, max(*widths, 13 * unit) + 1.4 * unit, (text_ems + plot_height) * unit)
        card.moveTopLeft(QPointF(beside.right() + 22, beside.center().y() + 14))
        if card.right() > bounds.right() - 4:
            card.moveRight(max(beside.left() - 14, card.width() + 4))
        if card.bottom() > bounds.bottom() - 4:
            card.moveBottom(max(beside.center().y() - 14, card.height() + 4))
        if group is not None:
            card.moveTopLeft(clear_of_group(picture, group, card))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(faded("#000000", 0.18))
        painter.drawRoundedRect(card.translated(2, 3), 8, 8)
        painter.setPen(pen(look.shade))
        painter.setBrush(QColor(look.card))
        painter.drawRoundedRect(card, 8, 8)
        for index, (font, line) in enumerate(zip(fonts, self.lines, strict=True)):
            painter.setFont(font)
            painter.setPen(QColor(look.muted if index >= 2 else look.text))
            shown = numbers.elided(line, painter.fontMetrics(), bounds.width() - unit - 4)
            painter.drawText(card.topLeft() + QPointF(0.7, 1.45 + 1.35 * index) * unit, shown)
        return card.adjusted(0.9 * unit, (text_ems + 0.4) * unit, -0.9 * unit, -1.6 * unit)


def _paint_curve(
    painter: QPainter, rect: QRectF, snapshot: Snapshot, place: Place, look: Look, symbol: str
) -> None:
    """The module's own I(U), on axes that are the same for its neighbours where they can be."""
    u_v, i_a = snapshot.module_curve(*place)
    at_v, at_a = snapshot.point.module_u_v[place], snapshot.point.module_i_a[place]
    usual_v = max(float(np.interp(0, -i_a, u_v)), snapshot.point.module_u_v.max(), 1.0)
    usual_a = snapshot.layout.module_at(place).photocurrent_a
    left, right = min(-0.15 * usual_v, 1.15 * at_v), 1.15 * usual_v
    low, high = min(0.0, 1.3 * at_a), 1.2 * max(usual_a, at_a, float(np.interp(0, u_v, i_a)))

    def at(u: float, i: float) -> QPointF:
        x, y = (u - left) / (right - left), (high - i) / (high - low)
        return QPointF(rect.left() + x * rect.width(), rect.top() + y * rect.height())

    painter.setPen(pen(look.shade))
    painter.drawLines([QLineF(at(left, 0), at(right, 0)), QLineF(at(0, low), at(0, high))])
    painter.setFont(look.font(0.8))
    painter.setPen(QColor(look.muted))
    painter.drawText(at(0, high) + QPointF(5, 0.5 * look.font_px), "I")
    painter.drawText(at(right, 0) + QPointF(-0.5 * look.font_px, -4), symbol)
    for tick_v in (0.0, usual_v):
        below = QRectF(at(tick_v, low).x(), rect.bottom() + 0.8 * look.font_px, 0, 0)
        painter.drawText(below, CENTRED, numbers.quantity(tick_v, "V", 2))
    samples_v = np.unique(np.clip(u_v, left, right))
    samples_a = np.interp(samples_v, u_v, i_a).clip(2 * low - high, 2 * high)
    painter.save()
    painter.setClipRect(rect)
    painter.setPen(pen(look.current, look.line_px))
    painter.drawPolyline(list(map(at, samples_v.tolist(), samples_a.tolist())))
    painter.restore()
    MarkPainter(painter, rect, look).operating_point(at(at_v, at_a), with_line=False, size=0.6)
