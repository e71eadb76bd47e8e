"""A line for each wiring and placement: its spread of loss, its figures and its worst shadow.

The same painting serves the screen and the exported figure.
"""

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter

from pvstudio.language import tr

from ....look import numbers
from ....look.glossary import meaning_of
from ....look.theme import Look, faded, pen
from ....shared.charts.array_styles import style_of_wiring
from ....shared.drawing.small_grids import paint_light
from ....shared.widgets.fitting import shrunk_to_fit
from .spread import Spread, paint_spread
from .words import cable, candidate_name, mean_decimals, same_circuit

if TYPE_CHECKING:
    from pvstudio.studies.many_shadows import Candidate, ManyShadows

LEAST_ROW_EM, MOST_ROW_EM = 2.6, 6.0
_SMALL, _LEAST_NAME_SCALE = 0.88, 0.75
_INSET_PX = 8
_MOST_NAME_EM, _LEAST_AXIS_EM, _TICK_EM = 20, 20, 4
_Align = Qt.AlignmentFlag
_LEFT = _Align.AlignLeft | _Align.AlignVCenter | Qt.TextFlag.TextDontClip
_RIGHT = _Align.AlignRight | _Align.AlignVCenter | Qt.TextFlag.TextDontClip


class Column(NamedTuple):
    title: str
    meaning: str
    text: Callable[["Candidate"], str]


def _columns(decimals: int) -> list[Column]:
    return [
        Column(
            tr("Mean\nloss"),
            meaning_of("mismatch-loss"),
            lambda row: numbers.percent(row.mean_loss_pct, decimals),
        ),
        Column(
            tr("Wins", "how often it is the best"),
            meaning_of("win"),
            lambda row: numbers.percent(row.wins_pct, 0),
        ),
        Column(
            tr("Draws", "how often it is the best together with others"),
            meaning_of("draw"),
            lambda row: numbers.percent(row.draws_pct, 0),
        ),
        Column(tr("Extra\ncable"), meaning_of("extra-cable"), lambda row: cable(row.extra_cable_m)),
        Column(
            tr("Worst\nshadow"),
            meaning_of("worst-shadow"),
            lambda row: numbers.percent(row.max_loss_pct),
        ),
    ]


class SpreadChart:
    """Laid out for one width. Where that is small, each name stands above the rest."""

    def __init__(self, study: "ManyShadows", look: Look, width_px: float, row_px: float) -> None:
        self.rows: Sequence[Candidate] = study.ranked
        self._study, self._look, self._width_px, self._row_px = study, look, width_px, row_px
        self._bold, self._small = look.font(bold=True), look.font(_SMALL)
        self.head_px = 2 * QFontMetrics(self._small).lineSpacing() + 6
        self.columns, em = _columns(mean_decimals(study)), look.font_px
        is_wide = width_px > 50 * em
        gap_px, side_px = (1.5 if is_wide else 0.7) * em, round(0.82 * row_px)
        self._picture = QRectF(
            width_px - _INSET_PX - side_px, (row_px - side_px) / 2, side_px, side_px
        )
        self.spans: list[tuple[float, float]] = []  # The left and right side of each column.
        right = self._picture.left() - 0.5 * em
        for column in reversed(self.columns):
            left = right - self._width_of(column, has_title=bool(self.spans))
            self.spans.insert(0, (left, right))
            right = left - gap_px
        names_px = _widest(self._bold, [candidate_name(row) for row in self.rows])
        self._name_px: float = min(names_px + 2, _MOST_NAME_EM * em)
        left = _INSET_PX + self._name_px + gap_px
        self.is_stacked = right - left < _LEAST_AXIS_EM * em
        if self.is_stacked:
            left, self._name_px = _INSET_PX + 4, self._picture.left() - 2 * _INSET_PX
        self._left, self._right = left, max(right - 0.8 * em, left + 1)
        most_pct = max(1.0, *(max(row.p95_loss_pct, row.mean_loss_pct) for row in self.rows))
        self._step_pct = _round_step(most_pct * _TICK_EM * em / (self._right - left))
        self._top_pct = numbers.round_up(most_pct)

    def x_of(self, loss_pct: float) -> float:
        return self._left + (self._right - self._left) * max(loss_pct, 0) / self._top_pct

    def paint_head(self, painter: QPainter) -> None:
        look, line_px = self._look, (self.head_px - 6) / 2
        painter.setFont(self._small)
        painter.setPen(QColor(look.muted))
        flags = _Align.AlignRight | _Align.AlignBottom | Qt.TextFlag.TextDontClip
        ends = [right for _, right in self.spans[:-1]] + [self._picture.right()]
        for column, right in zip(self.columns, ends, strict=True):
            painter.drawText(QRectF(0, 0, right, self.head_px - 4), flags, column.title)
        for tick_pct in self._ticks_pct():
            box = QRectF(self.x_of(tick_pct) - 40, line_px + 2, 80, line_px)
            painter.drawText(box, _Align.AlignCenter, numbers.short(tick_pct))
        painter.setPen(QColor(look.text))
        axis = QRectF(self._left, 0, self._right - self._left, line_px)
        title = tr("Loss in each shadow (%). Less is better.")
        if _widest(self._small, [title]) > axis.width():
            title = tr("Loss (%)")
        painter.drawText(axis, _Align.AlignCenter | Qt.TextFlag.TextDontClip, title)
        painter.setPen(pen(look.border))
        painter.drawLine(QLineF(0, self.head_px - 0.5, self._width_px, self.head_px - 0.5))

    def paint_row(self, painter: QPainter, row: "Candidate") -> None:
        look, row_px, em = self._look, self._row_px, self._look.font_px
        is_best = row in self._study.leaders and len(self._study.leaders) < len(self.rows)
        name = QRectF(_INSET_PX, 0, self._name_px, row_px)
        middle, box_px, top = row_px / 2, min(0.45 * row_px, 1.7 * em), 0.0
        if self.is_stacked:
            name = QRectF(_INSET_PX, row_px / 2 - 1.35 * em, self._name_px, 1.3 * em)
            middle, box_px, top = row_px / 2 + 0.65 * em, 0.95 * em, name.bottom()
        painter.setPen(pen(faded(look.border, 0.6)))
        painter.drawLine(QLineF(0, row_px - 0.5, self._width_px, row_px - 0.5))
        repeats = same_circuit(self._study, row)
        for x in () if repeats else map(self.x_of, self._ticks_pct()):
            painter.drawLine(QLineF(round(x) + 0.5, top, round(x) + 0.5, row_px))
        losses_pct = (
            *(row.p5_loss_pct, row.p25_loss_pct, row.median_loss_pct, row.p75_loss_pct),
            *(row.p95_loss_pct, row.mean_loss_pct),
        )
        colour = look.series_colour(style_of_wiring(row.wiring))
        if repeats:
            room = QRectF(self._left, middle - em, self._right - self._left, 2 * em)
            painter.setFont(self._small)
            painter.setPen(QColor(look.muted))
            fitting = (each for each in repeats if _widest(self._small, [each]) <= room.width())
            painter.drawText(room, _LEFT, next(fitting, ""))
        else:
            paint_spread(painter, Spread(*map(self.x_of, losses_pct)), middle, box_px, colour, look)
        font = look.font(bold=is_best)
        painter.setFont(shrunk_to_fit(font, candidate_name(row), name.width(), _LEAST_NAME_SCALE))
        short = numbers.elided(candidate_name(row), painter.fontMetrics(), name.width())
        painter.setPen(QColor(look.text))
        painter.drawText(name, _LEFT, short)
        painter.setFont(font)
        for column, (left, right) in zip(self.columns, self.spans, strict=True):
            painter.drawText(
                QRectF(left, middle - em, right - left, 2 * em), _RIGHT, column.text(row)
            )
        paint_light(painter, self._picture, self._study.shadow_set.light_w_m2(row.worst_shadow))

    def meaning_at(self, point: QPointF) -> str:
        """Of the title under a point of the head."""
        for column, (left, _) in reversed(list(zip(self.columns, self.spans, strict=True))):
            if point.x() >= left:
                return column.meaning
        return meaning_of("spread")

    def _ticks_pct(self) -> list[float]:
        count = math.floor(self._top_pct / self._step_pct + 1e-9)
        return [index * self._step_pct for index in range(count + 1)]

    def _width_of(self, column: Column, *, has_title: bool) -> int:
        """The last column's title stands over the picture too."""
        title_px = _widest(self._small, column.title.split("\n")) * has_title
        return max(title_px, _widest(self._bold, [column.text(row) for row in self.rows]))


def _widest(font: QFont, texts: Sequence[str]) -> int:
    return max(map(QFontMetrics(font).horizontalAdvance, texts))


def _round_step(least: float) -> float:
    decade = 10.0 ** math.floor(math.log10(least))
    return next(step * decade for step in (1, 2, 5, 10) if step * decade >= least)
