"""An inverter's voltage window and its limit, on the plot of power against voltage."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from pvstudio.language import tr
from pvstudio.model.inverter import IDEAL_INVERTER
from pvstudio.studies.snapshot import Snapshot

from ...look.theme import Look, faded, pen
from .chart import Chart
from .peak_marks import MarkPainter


def paint_inverter_limits(
    painter: QPainter, marks: MarkPainter, chart: Chart, snapshot: Snapshot, look: Look
) -> None:
    if (inverter := snapshot.inverter) is None:
        return
    area, most_v = chart.rect, chart.x_range[1]
    painter.setFont(look.font(0.8))
    if inverter.window_v != IDEAL_INVERTER.window_v and inverter.window_v[0] < most_v:
        left, right = (chart.to_pixels(min(u_v, most_v), 0).x() for u_v in inverter.window_v)
        window, colour = QRectF(left, area.top(), right - left, area.height()), look.current
        painter.fillRect(window, faded(colour, 0.08))
        painter.setPen(pen(faded(colour, 0.7)))
        ends = [
            x for x, u_v in zip((left, right), inverter.window_v, strict=True) if 0 < u_v < most_v
        ]
        painter.drawLines([QLineF(x, area.top(), x, area.bottom()) for x in ends])
        # An array's peaks have their labels at the top. Dim modules' curves lie at the bottom.
        corner = Qt.AlignmentFlag.AlignRight if snapshot.has_units else Qt.AlignmentFlag.AlignBottom
        _write(
            painter,
            marks,
            window.adjusted(4, 0, -4, -2),
            tr("voltage window", "on a plot"),
            colour,
            corner,
        )
    # Where several trackers share the limit, no one curve has it.
    has_own_limit = inverter.kind == "micro" or (
        inverter.kind == "string" and len(snapshot.outputs) == 1
    )
    if has_own_limit and inverter.max_dc_w < chart.y_range[1]:
        y, colour = chart.to_pixels(0, inverter.max_dc_w).y(), look.series[6]
        painter.setPen(pen(colour, 1.3, 5, 3))
        painter.drawLine(QPointF(area.left(), y), QPointF(area.right(), y))
        below = QRectF(area.left() + 4, y + 1, area.width(), area.height())
        _write(
            painter,
            marks,
            below,
            tr("inverter’s limit", "on a plot"),
            colour,
            Qt.AlignmentFlag.AlignTop,
        )


def _write(
    painter: QPainter,
    marks: MarkPainter,
    box: QRectF,
    text: str,
    colour: str,
    side: Qt.AlignmentFlag,
) -> None:
    """Only if it fits beside the legend."""
    taken = painter.boundingRect(box, side, text)
    if taken.width() <= box.width() and marks.is_free(taken):
        painter.setPen(QColor(colour))
        painter.drawText(box, side, text)
