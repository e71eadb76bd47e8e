"""The P–U and I–U plots, one above the other on the same voltage axis."""

import functools

import numpy as np
from PySide6.QtGui import QFontMetrics, QPainter

from pvstudio.circuit.results import Curve, Output
from pvstudio.language import tr
from pvstudio.model.load import Load
from pvstudio.model.measured_curve import MeasuredCurve
from pvstudio.model.reading import Reading
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.theme import DASHES, LIGHT, Look, pen
from ...state.pins import Backdrop, Pin
from .chart import Chart, ChartView, paint_note
from .inverter_limits import paint_inverter_limits
from .peak_marks import MARK_REACH_PX, MarkPainter

_UNSHADED_DASHES = (3.0, 3.0)
_BEFORE_DASHES, _LOAD_DASHES = (6.0, 2.0), (1.0, 1.5)
_MOST_STRINGS_MARKED, _MOST_UNITS_NAMED = 12, 4
_CURVES_OF_CROWD = 5
_MOST_MEASURED_DOTS = 250


def _dots_of(measured: MeasuredCurve) -> Curve:
    u_v, i_a = measured.points()
    count = min(len(u_v), _MOST_MEASURED_DOTS)
    shown = np.linspace(0, len(u_v) - 1, count).round().astype(int)
    return Curve(u_v[shown], i_a[shown], (u_v * i_a)[shown])


@functools.lru_cache(maxsize=3)
def _marks_of(outputs: tuple[Output, ...]) -> set[str]:
    """Enough to tell one curve from another."""
    return {
        f"{each.p_mpp_w:.4g} {each.u_oc_v:.4g} {each.i_sc_a:.4g}"
        for each in _distinct(outputs).values()
    }


@functools.lru_cache(maxsize=3)  # It is asked many times for each frame.
def _distinct(outputs: tuple[Output, ...]) -> dict[int, Output]:
    """By their index. Equal curves would only hide each other."""
    last = {(each.p_mpp_w, each.u_oc_v): index for index, each in enumerate(outputs)}
    return {index: outputs[index] for index in last.values()}


def _drawn(snapshot: Snapshot) -> dict[int, Output]:
    """Many modules' curves would fill the plot, so some from weakest to strongest stand for all."""
    distinct = _distinct(snapshot.outputs)
    if not snapshot.has_units or len(distinct) <= _MOST_STRINGS_MARKED:
        return distinct
    ranked = sorted(distinct, key=lambda index: distinct[index].p_mpp_w)
    chosen = np.linspace(0, len(ranked) - 1, _CURVES_OF_CROWD).round().astype(int)
    return {ranked[each]: distinct[ranked[each]] for each in chosen}


def _is_crowd(snapshot: Snapshot) -> bool:
    outputs = _distinct(snapshot.outputs) if snapshot.has_units else snapshot.outputs
    return len(outputs) > _MOST_STRINGS_MARKED


def _unshaded_name(snapshot: Snapshot) -> str:
    if snapshot.has_units:
        return tr("one module, no shade")
    if snapshot.solution.strings and snapshot.layout.inputs < snapshot.layout.strings:
        return tr("one input, no shade")
    if snapshot.solution.strings:
        return tr("one string, no shade")
    if any(each.has_fault for each in snapshot.scenario.overrides):
        return tr("without shade or faults", "legend of a plot")
    return tr("without shade", "legend of a plot")


class CurvePlots(ChartView):
    """Shows whatever snapshot it is given, so that exports can use one of their own."""

    _voltage_symbol = ""  # pyqtgraph resizes the view while it is made.
    _titled_for: tuple[str, str] | None = None

    def __init__(self) -> None:
        super().__init__(tr("Power and current against voltage"))
        self.power, self.current = self.add_chart(0), self.add_chart(1)
        self.power.add_overlay(self._paint_power_marks, overhang_px=MARK_REACH_PX)
        self.current.add_overlay(self._paint_current_marks, overhang_px=MARK_REACH_PX)
        self.snapshot: Snapshot | None = None
        self.pins: tuple[Pin, ...] = ()
        self.backdrop: Backdrop | None = None
        self.reach: Snapshot | None = None  # The axes have room for its curves too.
        self.readings: tuple[Reading, ...] = ()
        self.shows_curves = True  # Otherwise the student is to find them.
        self.measured: MeasuredCurve | None = None
        self._dots: Curve | None = None
        self.trail: tuple[tuple[float, float], ...] = ()  # The tracker's last U and P.
        self.fits_the_curve = False
        self.note_share: float | None = None  # Of the work that the note speaks of.
        self._look, self._note = LIGHT, ""
        self.ci.layout.setRowStretchFactor(0, 10)
        self.ci.layout.setRowStretchFactor(1, 9)

    def set_look(self, look: Look, voltage_symbol: str) -> None:
        self._look = look
        self.setBackground(look.card)
        # Half of a four-digit voltage may stand beyond the end of its axis.
        self.ci.setContentsMargins(0, 4, QFontMetrics(look.font(0.88)).horizontalAdvance("00"), 0)
        self._voltage_symbol, self._titled_for = voltage_symbol, None
        self._show_titles()
        self.show_snapshot(self.snapshot, self._note)

    def resizeEvent(self, event: object) -> None:
        super().resizeEvent(event)
        if self._voltage_symbol:
            self._show_titles()

    def _show_titles(self) -> None:
        """Low charts have only symbols, which can still be read."""
        look, titles = self._look, (tr("Power, P (W)"), tr("Current, I (A)"))
        longest_px = max(map(QFontMetrics(look.font(0.8)).horizontalAdvance, titles))
        if longest_px > self.height() / 2 - 2 * look.font_px:
            titles = "P (W)", "I (A)"
        if titles != self._titled_for:
            self._titled_for = titles
            across = tr("Voltage, {symbol} (V)").format(symbol=self._voltage_symbol)
            self.power.set_look(look, "", titles[0])
            self.current.set_look(look, across, titles[1])

    def show_snapshot(
        self, snapshot: Snapshot | None, note: str = "", *, holds_axes: bool = False
    ) -> None:
        self.snapshot, self._note = snapshot, note
        measured = snapshot.scenario.measured_curve if snapshot else None
        if measured is not self.measured:
            self.measured, self._dots = measured, _dots_of(measured) if measured else None
        if snapshot and not holds_axes:
            self._fit_axes(snapshot)
        for chart, key, colour in (
            (self.power, "p_w", self._look.power),
            (self.current, "i_a", self._look.current),
        ):
            chart.begin()
            if snapshot and self.shows_curves:
                self._draw(chart, snapshot, key, colour)
            if snapshot and snapshot.load:
                self._draw_load_line(chart, snapshot.load)
            chart.end()

    def _fit_axes(self, snapshot: Snapshot) -> None:
        """Usually to the unshaded curve, which neither shade nor a cloud changes."""
        is_fitted = (
            self.fits_the_curve and not self.backdrop and any(o.p_mpp_w for o in snapshot.outputs)
        )
        outputs = [*_distinct(snapshot.outputs if is_fitted else snapshot.unshaded).values()]
        if snapshot.layout.unplugged:  # Without its shortest string, an array has a higher Uoc.
            outputs += _drawn(snapshot).values()
        outputs += [output for pin in self.pins for output in pin.outputs]
        outputs += [output for each in self.backdrop or () for output in each.unshaded]
        if self.reach and not is_fitted:
            outputs += _distinct(self.reach.unshaded).values()
        curves = [output.curve for output in outputs] + ([self._dots] if self._dots else [])
        if self.readings:
            curves.append(Curve(*np.array([(r.u_v, r.i_a, r.p_w) for r in self.readings]).T))
        u_v, i_a, p_w = (
            max(float(getattr(c, key).max()) for c in curves) for key in ("u_v", "i_a", "p_w")
        )
        if snapshot.load and snapshot.load.voltage_v:  # Its line, unless the curve would be tiny.
            u_v = min(max(u_v, 1.05 * snapshot.load.voltage_v), 3 * u_v)
        if snapshot.inverter:  # The start of a window that the curve does not reach.
            u_v = min(max(u_v, 1.1 * snapshot.inverter.window_v[0]), 3 * u_v)
        voltages = (0.0, numbers.round_up(1.02 * u_v))
        self.power.set_ranges(voltages, (0.0, 1.2 * p_w or 1.0))
        self.current.set_ranges(voltages, (0.0, 1.12 * i_a or 1.0))

    def _draw(self, chart: Chart, snapshot: Snapshot, key: str, colour: str) -> None:
        look, unshaded = self._look, snapshot.best_unshaded.curve
        unshaded_pen = pen(look.shade, 0.6 * look.line_px, *_UNSHADED_DASHES)
        chart.line(*chart.thinned(unshaded.u_v, getattr(unshaded, key)), unshaded_pen)
        self._draw_pins(chart, key)
        for output in list(_distinct(self._earlier(snapshot)).values())[:_MOST_STRINGS_MARKED]:
            points = chart.thinned(output.curve.u_v, getattr(output.curve, key))
            chart.line(*points, pen(look.muted, 0.8 * look.line_px, *_BEFORE_DASHES))
        curves = {index: output.curve for index, output in _drawn(snapshot).items()}
        lines = {n: chart.thinned(curve.u_v, getattr(curve, key)) for n, curve in curves.items()}
        if _is_crowd(snapshot):
            joined = np.hstack(
                [
                    np.pad(np.array(line), ((0, 0), (0, 1)), constant_values=np.nan)
                    for line in lines.values()
                ]
            )
            chart.line(joined[0], joined[1], pen(colour))
            return
        for index, line in lines.items():
            width_px = look.line_px + 0.4 * (len(snapshot.outputs) == 1)
            chart.line(*line, pen(self._colour(index, colour), width_px))

    def _draw_pins(self, chart: Chart, key: str) -> None:
        for pin in self.pins:
            colour, dashes = self._pin_style(pin)
            for output in list(_distinct(pin.outputs).values())[:_MOST_STRINGS_MARKED]:
                points = chart.thinned(output.curve.u_v, getattr(output.curve, key))
                chart.line(*points, pen(colour, 0.8 * self._look.line_px, *dashes))

    def _draw_load_line(self, chart: Chart, load: Load) -> None:
        if chart is self.current:
            u_v, i_a = load.line_within(chart.x_range[1], chart.y_range[1])
            chart.line(u_v, i_a, pen(self._look.mismatch, self._look.line_px, *_LOAD_DASHES))

    def _earlier(self, snapshot: Snapshot) -> tuple[Output, ...]:
        """The curves with which a lesson's step began, unless they are drawn anyway."""
        before = self.backdrop.before.outputs if self.backdrop else ()
        is_drawn = _marks_of(before) in (_marks_of(snapshot.outputs), _marks_of(snapshot.unshaded))
        return () if is_drawn else before

    def _pin_style(self, pin: Pin) -> tuple[str, tuple[float, ...]]:
        return self._look.series_colour((1, 3, 6, 4)[pin.style]), DASHES[pin.style + 1]

    def _colour(self, index: int, single: str) -> str:
        several = self.snapshot and len(self.snapshot.outputs) > 1 and not self.snapshot.has_units
        return self._look.series_colour(index) if several else single

    def _paint_power_marks(self, painter: QPainter) -> None:
        chart, snapshot = self.power, self.snapshot
        marks = MarkPainter(painter, chart.rect, self._look)
        if snapshot:
            pinned = [(pin.name, *self._pin_style(pin)) for pin in self.pins if self.shows_curves]
            if self.measured:
                name = self.measured.name or tr("measured", "a curve’s name")
                pinned.append((name, self._look.text, (1, 2.5)))
            if self.shows_curves and self._earlier(snapshot):
                pinned.insert(
                    0, (tr("before", "legend of a plot"), self._look.muted, _BEFORE_DASHES)
                )
            if self.shows_curves and _marks_of(snapshot.outputs) != _marks_of(snapshot.unshaded):
                pinned.insert(0, (_unshaded_name(snapshot), self._look.shade, _UNSHADED_DASHES))
            if self.shows_curves and snapshot.has_units and _is_crowd(snapshot):
                pinned.append((tr("some of the modules", "legend of a plot"), self._look.power, ()))
            marks.legend(pinned)
            paint_inverter_limits(painter, marks, chart, snapshot, self._look)
            marks.dots(chart.to_pixels(*point) for point in self.trail)
            self._paint_peaks(marks, chart, snapshot)
        if self._note:
            paint_note(painter, chart.rect, self._look, self._note, self.note_share)

    def _paint_current_marks(self, painter: QPainter) -> None:
        chart = self.current
        if snapshot := self.snapshot:
            marks = MarkPainter(painter, chart.rect, self._look)
            if snapshot.load:
                u_v, i_a = snapshot.load.line_within(chart.x_range[1], chart.y_range[1])
                on_line = chart.to_pixels(float(np.mean(u_v)), float(np.mean(i_a)))
                if u_v[0] <= chart.x_range[1]:
                    marks.label(on_line, tr("load line", "legend of a plot"), self._look.mismatch)
            self._paint_peaks(marks, chart, snapshot)
        if self._note:
            paint_note(painter, chart.rect, self._look, "")

    def _paint_peaks(self, marks: MarkPainter, chart: Chart, snapshot: Snapshot) -> None:
        is_power, look, point = chart is self.power, self._look, snapshot.point
        if dots := self._dots:
            points = map(chart.to_pixels, dots.u_v, dots.p_w if is_power else dots.i_a)
            marks.dots(points, 1.0 if len(dots.u_v) < 60 else 0.6)  # Many would hide the model.
        marks.crosses(chart.to_pixels(r.u_v, r.p_w if is_power else r.i_a) for r in self.readings)
        if not any(output.p_mpp_w for output in snapshot.outputs):
            return
        is_single, is_crowd = len(snapshot.outputs) == 1, _is_crowd(snapshot)
        working = zip(point.u_v.tolist(), point.i_a.tolist(), snapshot.outputs, strict=True)
        own = {(u, i) for u, i, output in working if output.u_oc_v or not snapshot.has_units}
        u_v, i_a = np.array(sorted(own)).T
        if is_crowd:
            marks.small_rings(chart.distinct_pixels(u_v, u_v * i_a if is_power else i_a))
        for at in () if is_crowd else map(chart.to_pixels, u_v, u_v * i_a if is_power else i_a):
            marks.operating_point(at, with_line=is_single)
        if is_crowd or not self.shows_curves:
            return
        has_labels = not snapshot.has_units or len(_distinct(snapshot.outputs)) <= _MOST_UNITS_NAMED
        peaks = [
            (peak.p_w == output.p_mpp_w, peak.p_w, index, peak)
            for index, output in _distinct(snapshot.outputs).items()
            for peak in output.peaks
        ]
        for is_global, p_w, index, peak in sorted(peaks, key=lambda each: each[:2], reverse=True):
            colour = self._colour(index, look.power if is_power else look.current)
            at = chart.to_pixels(peak.u_v, p_w if is_power else peak.i_a)
            marks.peak(at, colour, is_global=is_global)
            if is_power and has_labels and (is_global or is_single):
                text_colour = colour if is_global else look.muted
                marks.label(at, numbers.quantity(p_w, "W"), text_colour, bold=is_global)
