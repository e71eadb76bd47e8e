"""The power in large figures, and a bar that shows where the rest went."""

import itertools
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QHelpEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from pvstudio.language import tr
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.theme import LIGHT, Look, faded
from ...shared.drawing.paint_modules import paint_hatching
from ...shared.widgets.fitting import shrunk_to_fit
from ...shared.widgets.parts import tooltip

_COLUMNS = {3: (0, 0.29, 0.75), 4: (0, 0.23, 0.49, 0.78)}  # Where each share's figures start.
_NAME_SIZES = {3: 0.92, 4: 0.85}
_SHARE_EMS = 2.6  # The height of a share's name and figures.


class Share(NamedTuple):
    name: str
    power_w: float
    colour: str
    is_hatched: bool
    meaning: str


def _names() -> tuple[str, ...]:
    return (
        tr("Output", "power that is delivered"),
        tr("Tracking", "a loss"),
        tr("Mismatch", "a loss"),
        tr("Shade", "a loss"),
    )


def shares_of(snapshot: Snapshot, look: Look) -> list[Share]:
    """The parts that add up to the unshaded power."""
    solution = snapshot.solution
    output, tracking, mismatch, shade = _names()
    shares = [
        Share(
            output,
            solution.p_mpp_w - snapshot.tracking_loss_w,
            look.power,
            False,
            tr("The power that the array delivers."),
        ),
        Share(
            mismatch,
            solution.mismatch_loss_w,
            look.mismatch,
            True,
            tr(
                "Lost because unequally lit modules hold each other back. Rewiring can win "
                "this back. It is {share} of what the modules would give each on its own."
            ).format(share=numbers.percent(solution.mismatch_loss_pct)),
        ),
        Share(
            shade,
            solution.shading_loss_w,
            look.shade,
            False,
            tr("Lost because less light arrives. No wiring can win this back."),
        ),
    ]
    if snapshot.held_u_v is not None:
        meaning = tr("Tracking loss: the operating point is not on the highest peak.")
        shares.insert(1, Share(tracking, snapshot.tracking_loss_w, look.sun, False, meaning))
    return shares


def headline_of(snapshot: Snapshot) -> tuple[str, str]:
    point, power = snapshot.point, numbers.quantity(shares_of(snapshot, LIGHT)[0].power_w, "W")
    if snapshot.solution.strings:
        return power, tr("from all strings")
    volts, amps = numbers.quantity(point.u_v[0], "V"), numbers.quantity(point.i_a[0], "A")
    return power, tr("at {volts}, {amps}").format(volts=volts, amps=amps)


class Readout(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.snapshot: Snapshot | None = None
        self._look, self._is_stale = LIGHT, False
        self._has_two_lines = False
        self.setAccessibleName(tr("Power and losses"))
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def set_look(self, look: Look) -> None:
        self._look = look
        self._fit()
        self.updateGeometry()
        self.update()

    def show_snapshot(self, snapshot: Snapshot | None, *, is_stale: bool = False) -> None:
        self.snapshot, self._is_stale = snapshot, is_stale
        self.setAccessibleDescription(" ".join(headline_of(snapshot)) if snapshot else "")
        self.update()

    def sizeHint(self) -> QSize:
        height_ems = 7.0 + _SHARE_EMS * self._has_two_lines
        return QSize(22 * self._look.font_px, round(height_ems * self._look.font_px))

    def minimumSizeHint(self) -> QSize:
        return QSize(20 * self._look.font_px, self.sizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """Names that would not all fit in one line stand in pairs. The tracking loss counts
        even while it is not shown, so that dragging the ring does not move the plots."""
        names, unit = _names(), self._look.font_px
        is_tight = any(
            unit + QFontMetrics(self._look.font(_NAME_SIZES[len(shown)])).horizontalAdvance(name)
            > box.width()
            for shown in (names, (names[0], *names[2:]))
            for name, box in zip(shown, self._boxes(len(shown), in_pairs=False), strict=True)
        )
        if is_tight != self._has_two_lines:
            self._has_two_lines = is_tight
            self.updateGeometry()

    def _boxes(self, count: int, *, in_pairs: bool) -> list[QRectF]:
        """Where the name and figures of each share go."""
        unit, width = self._look.font_px, self.width()
        spans = list(itertools.pairwise((0, 0.5, 1) if in_pairs else (*_COLUMNS[count], 1)))
        return [
            QRectF(width * start, line * _SHARE_EMS * unit, width * (end - start), unit)
            for line in range(2)
            for start, end in spans
        ][:count]

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.snapshot:
            shares = shares_of(self.snapshot, self._look)
            boxes = self._boxes(len(shares), in_pairs=self._has_two_lines)
            y = max(event.y() - 4.5 * self._look.font_px, 0)
            share = [
                each
                for each, box in zip(shares, boxes, strict=True)
                if box.left() <= max(event.x(), 0) and box.top() <= y
            ][-1]
            QToolTip.showText(event.globalPos(), tooltip(f"{share.name}: {share.meaning}"), self)
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self._look.card))
            painter.setOpacity(0.4 if self._is_stale else 1.0)
            if self.snapshot:
                self._paint(painter, self.snapshot)

    def _paint(self, painter: QPainter, snapshot: Snapshot) -> None:
        rect, look = QRectF(self.rect()), self._look
        unit, shares = look.font_px, shares_of(snapshot, look)
        power, where = headline_of(snapshot)
        baseline = rect.topLeft() + QPointF(0, 2.0 * unit)
        painter.setPen(QColor(look.text))
        painter.setFont(look.font(2.1, bold=True))
        painter.drawText(baseline, power)
        baseline += QPointF(painter.fontMetrics().horizontalAdvance(power) + 0.7 * unit, 0)
        room_px = rect.right() - baseline.x()
        painter.setFont(shrunk_to_fit(look.font(), where, room_px - 1))
        painter.setPen(QColor(look.muted))
        painter.drawText(baseline, numbers.elided(where, painter.fontMetrics(), room_px))

        total_w = snapshot.solution.p_unshaded_w or 1.0
        bar = QRectF(rect.left(), rect.top() + 2.7 * unit, 0, 1.15 * unit)
        boxes = self._boxes(len(shares), in_pairs=self._has_two_lines)
        for share, box in zip(shares, boxes, strict=True):
            bar.setLeft(bar.right())
            bar.setWidth(rect.width() * max(share.power_w, 0) / total_w)
            _paint_swatch(painter, bar, share)
            left, top, room_px = box.left(), box.top(), box.width() - 3
            _paint_swatch(painter, QRectF(left, top + 4.5 * unit, 0.75 * unit, 0.75 * unit), share)
            painter.setFont(look.font(_NAME_SIZES[len(shares)]))
            painter.setPen(QColor(look.muted))
            painter.drawText(QPointF(left + unit, top + 5.2 * unit), share.name)
            texts = [
                numbers.quantity(share.power_w, "W"),
                f"{numbers.fixed(share.power_w / 1e3, 0)} kW",
            ]
            if share.is_hatched and len(shares) < 4:
                texts.insert(
                    0, f"{texts[0]} · {numbers.percent(snapshot.solution.mismatch_loss_pct)}"
                )
            fitting = (
                each for each in texts if painter.fontMetrics().horizontalAdvance(each) <= room_px
            )
            painter.setPen(QColor(look.text))
            painter.drawText(QPointF(left, top + 6.5 * unit), next(fitting, ""))


def _paint_swatch(painter: QPainter, rect: QRectF, share: Share) -> None:
    painter.fillRect(rect, QColor(share.colour))
    if share.is_hatched:
        paint_hatching(painter, rect, faded("#ffffff", 0.55))
