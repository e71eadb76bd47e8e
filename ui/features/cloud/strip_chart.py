"""Light, power and mismatch loss over the whole passage, with the playhead."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFontMetrics,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr
from pvstudio.model.inverter import Inverter
from pvstudio.model.limits import REFERENCE_IRRADIANCE_W_M2

from ...look import numbers
from ...look.theme import pen
from ...shared.charts.chart import ChartView, paint_note
from ...shared.widgets.fitting import SteadyHeight
from ...shared.widgets.parts import tooltip
from ...state.lesson import LessonRun
from ...state.operating_point import OperatingPointControl
from ...state.passage_solver import PassageSolver
from ...state.playback import Playback
from ...state.preferences import Preferences

_LIGHT_DASHES = (2.5, 2.0)


def _has_mismatch(inverter: Inverter | None) -> bool:
    """A passage gives that of the wiring, which optimisers and micro-inverters do not have."""
    return not (inverter and inverter.has_units)


def _meaning(inverter: Inverter | None) -> str:
    sentences = [tr("Light and power are in per cent of their values in full sun.")]
    if inverter:
        sentences = [
            tr(
                "Light is in per cent of full sun, and AC power in per cent of what the modules "
                "give in full sun."
            )
        ]
    if _has_mismatch(inverter):
        sentences.append(tr("Mismatch is in per cent of what the modules could give separately."))
    return " ".join([*sentences, tr("Click or drag to move through time.")])


class StripChart(ChartView):
    def __init__(
        self,
        playback: Playback,
        passage_solver: PassageSolver,
        operating_point: OperatingPointControl,
        lesson: LessonRun,
        preferences: Preferences,
    ) -> None:
        super().__init__(tr("Light, power and mismatch loss against time"))
        self._playback, self._passage_solver = playback, passage_solver
        self._operating_point, self._lesson = operating_point, lesson
        self._preferences = preferences
        self.chart = self.add_chart()
        self.chart.add_overlay(self._paint_overlay)
        self.ci.setContentsMargins(0, 6, 10, 0)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._playhead = self.chart.item.vb.scene().addLine(0, 0, 0, 1)
        self._playhead.setParentItem(self.chart.item.vb)
        self._playhead.setZValue(200)
        self.chart.item.vb.sigResized.connect(self._move_playhead)
        passage_solver.changed.connect(self._show)
        operating_point.tracker_changed.connect(self._show)
        lesson.changed.connect(self._show)
        playback.moved.connect(self._move_playhead)
        preferences.changed.connect(self._restyle)
        self._restyle()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            self._playback.seek(self.chart.value_at(event.position()).x())

    def _restyle(self) -> None:
        look = self._preferences.look
        self.setBackground(look.card)
        self.setMinimumSize(16 * look.font_px, 70)
        self.chart.set_look(look, "", "", y_digits=5)
        self.chart.show_units_on_ticks("s", "%")
        self._playhead.setPen(pen(look.text, 2))
        self._show()

    def _show(self) -> None:
        solver, look, chart = self._passage_solver, self._preferences.look, self.chart
        self.setToolTip(tooltip(_meaning(solver.inverter)))
        chart.begin()
        if (passage := solver.passage) and not self._lesson.awaits_guess:
            light_pct = 100 * passage.mean_irradiance_w_m2 / REFERENCE_IRRADIANCE_W_M2
            power_pct = 100 * passage.p_ac_w / (passage.p_unshaded_w or 1.0)
            chart.set_ranges((0.0, passage.duration_s), (0.0, max(104.0, 1.04 * light_pct.max())))
            mismatch = passage.instant_loss_pct, pen(look.mismatch, 0.7 * look.line_px)
            for values, stroke in (
                (light_pct, pen(look.sun, look.line_px, *_LIGHT_DASHES)),
                *[mismatch] * _has_mismatch(solver.inverter),
                (power_pct, pen(look.power, look.line_px + 0.4)),
            ):
                chart.line(*chart.thinned(passage.t_s, values), stroke)
            if track := self._operating_point.track:
                tracked_pct = 100 * track.p_ac_w / (passage.p_unshaded_w or 1.0)
                chart.line(*chart.thinned(track.t_s, tracked_pct), pen(look.text, 1.2))
        else:
            chart.set_ranges((0.0, self._playback.duration_s), (0.0, 104.0))
        chart.end()
        self._move_playhead()

    def _move_playhead(self) -> None:
        t_s = self._playback.t_s
        self._playhead.setVisible(t_s is not None)
        x = self.chart.to_pixels(t_s or 0.0, 0).x()
        self._playhead.setLine(x, 0, x, self.chart.rect.height())

    def _paint_overlay(self, painter: QPainter) -> None:
        solver = self._passage_solver
        if self._lesson.awaits_guess:
            paint_note(
                painter, self.chart.rect, self._preferences.look, tr("Make your guess first.")
            )
            return
        if solver.is_current:
            return
        note = solver.error
        if solver.progress is not None:
            note = tr("Solving… {share} %").format(share=round(100 * solver.progress))
        elif not (solver.passage or solver.is_busy or note):
            note = tr("Press Play to see the whole passage.")
        if note:
            paint_note(painter, self.chart.rect, self._preferences.look, note)


class StripLegend(QWidget):
    """Names the lines, and gives the loss of the whole passage."""

    def __init__(
        self,
        passage_solver: PassageSolver,
        operating_point: OperatingPointControl,
        lesson: LessonRun,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self._passage_solver, self._operating_point = passage_solver, operating_point
        self._lesson, self._preferences = lesson, preferences
        self.setAccessibleName(tr("Loss over the passage"))
        self._height = SteadyHeight(self)
        passage_solver.changed.connect(self._show)
        operating_point.tracker_changed.connect(self._show)
        lesson.changed.connect(self._show)
        preferences.changed.connect(self._show)
        self._show()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show()

    def paintEvent(self, event: QPaintEvent) -> None:
        look = self._preferences.look
        with QPainter(self) as painter:
            painter.setFont(look.font(0.85))
            for box, text, stroke in self._placed():
                painter.setPen(stroke)
                start = QPointF(box.left(), box.center().y())
                painter.drawLine(start, start + QPointF(14, 0))
                painter.setPen(QColor(look.text))
                painter.drawText(box.translated(19, 0), Qt.AlignmentFlag.AlignVCenter, text)

    def _show(self) -> None:
        self._height.make_room(round(self._placed()[-1][0].bottom()))
        self.update()

    def _placed(self) -> list[tuple[QRectF, str, QPen]]:
        """Each entry in its longest form that leaves room for the rest. Only an entry whose
        shortest form does not fit begins a new line."""
        look, entries, placed = self._preferences.look, self._entries(), []
        width_of = QFontMetrics(look.font(0.85)).horizontalAdvance
        box = QRectF(8, 0, self.width(), look.font_px + 4)
        for index, (texts, stroke) in enumerate(entries):
            if box.left() + 19 + width_of(texts[-1]) >= self.width():
                box.moveTo(8, box.bottom())
            rest_px = sum(width_of(later[-1]) + 29 for later, _ in entries[index + 1 :])
            room_px = self.width() - box.left() - 19 - rest_px
            text = next((each for each in texts if width_of(each) < room_px), texts[-1])
            placed.append((box, text, stroke))
            box = box.translated(width_of(text) + 29, 0)
        return placed

    def _entries(self) -> list[tuple[list[str], QPen]]:
        look, solver = self._preferences.look, self._passage_solver
        losses = [
            tr("mismatch, in % of what the modules would give each on its own"),
            tr("mismatch", "legend of a plot"),
        ]
        powers = [tr("AC power") if solver.inverter else tr("power", "legend of a plot")]
        if solver.passage and solver.is_current and not self._lesson.awaits_guess:
            if solver.inverter:
                energy = numbers.watt_hours(solver.passage.ac_energy_j)
                powers.insert(0, tr("AC power, {energy} in all").format(energy=energy))
            total = numbers.percent(solver.passage.mismatch_loss_pct)
            worst = numbers.percent(solver.passage.max_mismatch_loss_pct)
            with_figures = (
                tr(
                    "mismatch in all {total} of what the modules would give each on its own, "
                    "worst {worst}"
                ),
                tr("mismatch in all {total} of what the modules would give each on its own"),
                tr("mismatch {total} of what the modules would give each on its own"),
                tr("mismatch {total} in all, worst {worst}"),
                tr("mismatch {total} in all"),
            )
            losses[:1] = [text.format(total=total, worst=worst) for text in with_figures]
        entries = [
            ([tr("light", "legend of a plot")], pen(look.sun, 2, *_LIGHT_DASHES)),
            (powers, pen(look.power, 3)),
            *[(losses, pen(look.mismatch, 1.5))] * _has_mismatch(solver.inverter),
        ]
        if track := self._operating_point.track:
            loss = numbers.percent(track.tracking_loss_pct)
            longest_first = [
                tr("tracker −{loss} with its start").format(loss=loss),
                tr("tracker −{loss}").format(loss=loss),
                tr("tracker", "legend of a plot"),
            ]
            entries.insert(2, (longest_first, pen(look.text, 1.2)))
        return entries
