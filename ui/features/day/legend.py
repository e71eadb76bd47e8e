"""The names of the day's two lines, with their energies."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ...look import numbers
from ...look.sun_words import kilowatt_hours
from ...look.theme import pen
from ...shared.widgets.explaining import explain
from ...shared.widgets.fitting import SteadyHeight
from ...state.day_solver import DaySolver
from ...state.lesson import LessonRun
from ...state.preferences import Preferences
from .strip_chart import UNSHADED_DASHES

_SIGN_PX, _GAP_PX = 19, 12


class DayLegend(QWidget):
    def __init__(self, solver: DaySolver, lesson: LessonRun, preferences: Preferences) -> None:
        super().__init__()
        self._solver, self._lesson, self._preferences = solver, lesson, preferences
        self._height = SteadyHeight(self)
        self.setAccessibleName(tr("Energy of the day"))
        explain(self, "kwh")
        for signal in solver.changed, lesson.changed, preferences.changed:
            signal.connect(self._show)
        self._show()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show()

    def paintEvent(self, event: QPaintEvent) -> None:
        look = self._preferences.look
        with QPainter(self) as painter:
            painter.setFont(look.font(0.9))
            painter.setOpacity(1.0 if self._solver.is_current else 0.4)
            for box, text, stroke in self._placed():
                painter.setPen(stroke)
                start = QPointF(box.left(), box.center().y())
                painter.drawLine(start, start + QPointF(_SIGN_PX - 5, 0))
                painter.setPen(QColor(look.text))
                painter.drawText(box.translated(_SIGN_PX, 0), Qt.AlignmentFlag.AlignVCenter, text)

    def _show(self) -> None:
        placed = self._placed()
        self.setAccessibleDescription(", ".join(text for _, text, _ in placed))
        self._height.make_room(round(placed[-1][0].bottom()))
        self.update()

    def _placed(self) -> list[tuple[QRectF, str, QPen]]:
        """An entry that does not fit begins a new line, but not the share that is lost."""
        look, placed = self._preferences.look, list[tuple[QRectF, str, QPen]]()
        width_of = QFontMetrics(look.font(0.9)).horizontalAdvance
        box = QRectF(0, 0, self.width(), look.font_px + 4)
        for text, stroke in self._entries():
            if placed and box.left() + _SIGN_PX + width_of(text) >= self.width():
                if placed[1:] and not box.top():
                    break
                box.moveTo(0, box.bottom())
            placed.append((box, text, stroke))
            box = box.translated(_SIGN_PX + width_of(text) + _GAP_PX, 0)
        return placed

    def _entries(self) -> list[tuple[str, QPen]]:
        look, day = self._preferences.look, self._solver.day
        strokes = pen(look.power, 3), pen(look.muted, 1.2, *UNSHADED_DASHES)
        if day is None or self._lesson.awaits_guess:
            texts = [tr("with shade", "legend of a plot"), tr("without shade", "legend of a plot")]
            return list(zip(texts, strokes, strict=True))
        given_kwh, unshaded_kwh = day.ac_kwh, day.unshaded_kwh
        given = tr("{energy} AC this day") if self._solver.has_inverter else tr("{energy} this day")
        entries = [
            (given.format(energy=kilowatt_hours(given_kwh)), strokes[0]),
            (tr("{energy} without shade").format(energy=kilowatt_hours(unshaded_kwh)), strokes[1]),
        ]
        if unshaded_kwh > 0:
            share = numbers.percent(100 * max(1 - given_kwh / unshaded_kwh, 0))
            lost = pen(QColor(look.mismatch), 7)
            lost.setCapStyle(Qt.PenCapStyle.FlatCap)
            entries.append((tr("{share} lost").format(share=share), lost))
        return entries
