"""The power in large figures, and a bar that shows where the rest went."""

import bisect
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QHelpEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from pvstudio.language import tr
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.theme import LIGHT, Look, faded
from ...shared.drawing.paint_modules import paint_hatching
from ...shared.widgets.parts import tooltip

_COLUMNS = {3: (0, 0.29, 0.75), 4: (0, 0.23, 0.49, 0.78)}  # Where each share's figures start.


class Share(NamedTuple):
    name: str
    power_w: float
    colour: str
    is_hatched: bool
    meaning: str


def shares_of(snapshot: Snapshot, look: Look) -> list[Share]:
    """The parts that add up to the unshaded power."""
    solution = snapshot.solution
    shares = [
        Share(
            tr("Output", "power that is delivered"),
            solution.p_mpp_w - snapshot.tracking_loss_w,
            look.power,
            False,
            tr("The power that the array delivers."),
        ),
        Share(
            tr("Mismatch", "a loss"),
            solution.mismatch_loss_w,
            look.mismatch,
            True,
            tr(
                "Lost because unequally lit modules hold each other back. Rewiring can win "
                "this back. It is {share} of what the modules would give each on its own."
            ).format(share=numbers.percent(solution.mismatch_loss_pct)),
        ),
        Share(
            tr("Shade", "a loss"),
            solution.shading_loss_w,
            look.shade,
            False,
            tr("Lost because less light arrives. No wiring can win this back."),
        ),
    ]
    if snapshot.held_u_v is not None:
        meaning = tr("Tracking loss: the operating point is not on the highest peak.")
        shares.insert(
            1, Share(tr("Tracking", "a loss"), snapshot.tracking_loss_w, look.sun, False, meaning)
        )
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
        self.setAccessibleName(tr("Power and losses"))
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def set_look(self, look: Look) -> None:
        self._look = look
        self.updateGeometry()
        self.update()

    def show_snapshot(self, snapshot: Snapshot | None, *, is_stale: bool = False) -> None:
        self.snapshot, self._is_stale = snapshot, is_stale
        self.setAccessibleDescription(" ".join(headline_of(snapshot)) if snapshot else "")
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(22 * self._look.font_px, round(7.0 * self._look.font_px))

    def minimumSizeHint(self) -> QSize:
        return QSize(20 * self._look.font_px, self.sizeHint().height())

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.snapshot:
            shares = shares_of(self.snapshot, self._look)
            share = shares[bisect.bisect(_COLUMNS[len(shares)], event.x() / self.width()) - 1]
            QToolTip.showText(event.globalPos(), tooltip(f"{share.name}: {share.meaning}"), self)
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self._look.card))
            painter.setOpacity(0.4 if self._is_stale else 1.0)
            if self.snapshot:
                paint_readout(painter, QRectF(self.rect()), self.snapshot, self._look)


def paint_readout(painter: QPainter, rect: QRectF, snapshot: Snapshot, look: Look) -> None:
    unit, shares = look.font_px, shares_of(snapshot, look)
    power, where = headline_of(snapshot)
    baseline = rect.topLeft() + QPointF(0, 2.0 * unit)
    painter.setPen(QColor(look.text))
    painter.setFont(look.font(2.1, bold=True))
    painter.drawText(baseline, power)
    baseline += QPointF(painter.fontMetrics().horizontalAdvance(power) + 0.7 * unit, 0)
    painter.setFont(look.font())
    painter.setPen(QColor(look.muted))
    painter.drawText(
        baseline, numbers.elided(where, painter.fontMetrics(), rect.right() - baseline.x())
    )

    total_w = snapshot.solution.p_unshaded_w or 1.0
    bar = QRectF(rect.left(), rect.top() + 2.7 * unit, 0, 1.15 * unit)
    for index, share in enumerate(shares):
        bar.setLeft(bar.right())
        bar.setWidth(rect.width() * max(share.power_w, 0) / total_w)
        _paint_swatch(painter, bar, share)
        start, end = (*_COLUMNS[len(shares)], 1)[index : index + 2]
        left, room_px = rect.left() + rect.width() * start, rect.width() * (end - start) - 3
        _paint_swatch(
            painter, QRectF(left, rect.top() + 4.5 * unit, 0.75 * unit, 0.75 * unit), share
        )
        painter.setFont(look.font(0.92 if len(shares) < 4 else 0.85))
        painter.setPen(QColor(look.muted))
        painter.drawText(QPointF(left + unit, rect.top() + 5.2 * unit), share.name)
        texts = [
            numbers.quantity(share.power_w, "W"),
            f"{numbers.fixed(share.power_w / 1e3, 0)} kW",
        ]
        if share.is_hatched and len(shares) < 4:
            texts.insert(0, f"{texts[0]} · {numbers.percent(snapshot.solution.mismatch_loss_pct)}")
        fitting = (
            each for each in texts if painter.fontMetrics().horizontalAdvance(each) <= room_px
        )
        painter.setPen(QColor(look.text))
        painter.drawText(QPointF(left, rect.top() + 6.5 * unit), next(fitting, ""))


def _paint_swatch(painter: QPainter, rect: QRectF, share: Share) -> None:
    painter.fillRect(rect, QColor(share.colour))
    if share.is_hatched:
        paint_hatching(painter, rect, faded("#ffffff", 0.55))
