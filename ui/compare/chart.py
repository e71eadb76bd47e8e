"""The P–U curves of all wirings on one plot."""

from PySide6.QtGui import QPainter

from pvstudio.circuit.results import Solution
from pvstudio.model.array import Array

from ..look import numbers
from ..look.theme import DASHES, LIGHT, Look, pen
from ..look.words import tr
from ..plots.chart import ChartView, paint_note
from ..plots.peak_marks import MarkPainter
from .names import short_name, style_of


class ComparisonChart(ChartView):
    """Voltage is per module in series, so that Series and Parallel fit beside the others."""

    def __init__(self) -> None:
        super().__init__(tr("Power against voltage for every wiring"))
        self.chart = self.add_chart()
        self.chart.add_overlay(self._paint_marks)
        self.has_key = False
        self._look, self._note, self._current = LIGHT, "", ""
        self._peaks: list[tuple[Solution, float]] = []

    def dress(self, look: Look, voltage_symbol: str) -> None:
        self._look = look
        self.setBackground(look.card)
        x_title = tr("Voltage per module in series, {symbol} (V)").format(symbol=voltage_symbol)
        self.chart.dress(look, x_title, tr("Power, P (W)"))

    def show_rows(
        self, rows: tuple[Solution, ...], array: Array, current: str, note: str = ""
    ) -> None:
        self._current, self._note, self._peaks = current, note, []
        in_series = {"series": array.rows * array.columns, "parallel": 1}
        lengths = [in_series.get(row.wiring, array.rows) for row in rows]
        ends_v = [(row.u_oc_v or 0) / length for row, length in zip(rows, lengths, strict=True)]
        highest_v = numbers.round_up(1.02 * max(ends_v, default=0))
        highest_w = 1.15 * max((row.p_modules_w for row in rows), default=0)
        self.chart.set_ranges((0.0, highest_v), (0.0, highest_w or 1.0))
        self.chart.begin()
        for row, length in zip(rows, lengths, strict=True):
            style = style_of(row.wiring)
            width_px = self._look.line_px * (1.7 if row.wiring == current else 0.85)
            stroke = pen(self._look.series_colour(style), width_px, *DASHES[style % len(DASHES)])
            if row.curve is None:  # Multi-string has no one curve, only a total.
                self.chart.line([0, highest_v], [row.p_mpp_w] * 2, stroke)
                self._peaks.append((row, 0.3 * highest_v))
            else:
                self.chart.line(*self.chart.thinned(row.curve.u_v / length, row.curve.p_w), stroke)
                self._peaks.append((row, (row.u_mpp_v or 0) / length))
        self.chart.end()

    def _paint_marks(self, painter: QPainter) -> None:
        look, marks = self._look, MarkPainter(painter, self.chart.rect, self._look)
        styles = {row.wiring: style_of(row.wiring) for row, _ in self._peaks}
        if self.has_key:
            marks.key(
                [
                    (short_name(name), look.series_colour(style), DASHES[style % len(DASHES)])
                    for name, style in styles.items()
                ]
            )
        for row, u_v in sorted(self._peaks, key=lambda peak: peak[0].wiring != self._current):
            colour, at = (
                look.series_colour(styles[row.wiring]),
                self.chart.to_pixels(u_v, row.p_mpp_w),
            )
            if row.curve is not None:
                marks.peak(at, colour, is_global=True)
            marks.label(at, short_name(row.wiring), colour, bold=row.wiring == self._current)
        if self._note:
            paint_note(painter, self.chart.rect, look, self._note)
