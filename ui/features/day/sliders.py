"""The sliders and fields for the time and the date."""

import calendar
import datetime
from collections.abc import Sequence

from PySide6.QtCore import QDate, QEvent, QLocale, QPointF, QRectF, Qt, QTime
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractSpinBox, QDateTimeEdit, QGridLayout, QSlider, QWidget

from pvstudio.language import tr
from pvstudio.model.limits import FIRST_YEAR, LAST_YEAR

from ...look.theme import pen
from ...shared.widgets.explaining import explanation
from ...shared.widgets.parts import label, tooltip
from ...state.preferences import Preferences
from ...state.sun import SunState, at_hour
from .dragging import SunDrag

_SEASONS = (3, 20), (6, 21), (9, 22), (12, 21)  # The equinoxes and solstices, within a day.
_HANDLE_PX = 14
_SNAP_PX = 2.5
_HISTORY_KEYS = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)


class MarkedSlider(QSlider):
    """A press takes the handle straight to the pointer, and the marks draw it to them."""

    def __init__(self, name: str, step: int, page: int, preferences: Preferences) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._preferences = preferences
        self.marks: Sequence[int] = ()
        self.setAccessibleName(name)
        self.setSingleStep(step)
        self.setPageStep(page)

    def x_of(self, value: int) -> float:
        return _HANDLE_PX / 2 + (self.width() - _HANDLE_PX) * value / self.maximum()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.setFocus()
            self.setSliderDown(True)
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.isSliderDown():
            x = event.position().x()
            free = round((x - _HANDLE_PX / 2) / (self.width() - _HANDLE_PX) * self.maximum())
            near = (mark for mark in self.marks if abs(self.x_of(mark) - x) <= _SNAP_PX)
            self.setValue(next(near, free))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.setSliderDown(False)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setPen(pen(self._preferences.look.muted))
            for x in (round(self.x_of(mark)) for mark in self.marks):
                painter.drawLine(QPointF(x, self.height() / 2), QPointF(x, self.height()))
        super().paintEvent(event)


class _MarkNames(QWidget):
    def __init__(self, slider: MarkedSlider, preferences: Preferences) -> None:
        super().__init__()
        self._slider, self._preferences = slider, preferences
        preferences.changed.connect(self._restyle)
        self._restyle()

    def _restyle(self) -> None:
        self.setFixedHeight(self._preferences.look.font_px + 1)
        self._slider.setMinimumWidth(9 * self._preferences.look.font_px)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, slider = self._preferences.look, self._slider
        with QPainter(self) as painter:
            painter.setFont(look.font(0.8))
            painter.setPen(QColor(look.muted))
            short = QLocale.FormatType.ShortFormat
            names = [QLocale().standaloneMonthName(month, short) for month, _ in _SEASONS]
            width_px = max(map(painter.fontMetrics().horizontalAdvance, names)) + 2
            has_room = width_px <= (slider.width() - _HANDLE_PX) / len(names)
            shown = slice(None) if has_room else slice(1, None, 2)  # Or only the solstices.
            for mark, name in zip(slider.marks[shown], names[shown], strict=False):
                box = QRectF(slider.x_of(mark) - width_px / 2, 0, width_px, self.height())
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, name)


class _MomentField(QDateTimeEdit):
    def __init__(self, name: str, form: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setDisplayFormat(form)
        self.setKeyboardTracking(False)
        self.setButtonSymbols(QAbstractSpinBox.ButtonSymbols.NoButtons)
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def event(self, event: QEvent) -> bool:
        """Undo and redo are the document's."""
        is_offer = event.type() == QEvent.Type.ShortcutOverride
        if is_offer and isinstance(event, QKeyEvent) and any(map(event.matches, _HISTORY_KEYS)):
            event.ignore()
            return True
        return super().event(event)


class MomentSliders(QWidget):
    def __init__(self, sun: SunState, preferences: Preferences) -> None:
        super().__init__()
        self._sun, self._drag = sun, SunDrag(sun, self)
        names = tr("Time", "of day"), tr("Date")
        self.time = MarkedSlider(names[0], 5, 60, preferences)
        self.time.setMaximum(24 * 60 - 1)
        self.date = MarkedSlider(names[1], 1, 30, preferences)
        self.time_field = _MomentField(names[0], "HH:mm")
        self.date_field = _MomentField(names[1], "d MMM")
        self.date_field.setDateRange(QDate(FIRST_YEAR, 1, 1), QDate(LAST_YEAR, 12, 31))
        tips = (
            tr("This is the local time, without daylight saving."),
            explanation("solstice", tr("The marks are at the equinoxes and the solstices.")),
        )
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(6)
        grid.setVerticalSpacing(0)
        grid.setRowMinimumHeight(1, 3)
        grid.setColumnStretch(1, 1)
        lines = (self.time, self.time_field), (self.date, self.date_field)
        for line, name, tip, controls in zip((0, 2), names, tips, lines, strict=True):
            for index, widget in enumerate((label(name), *controls)):
                widget.setToolTip(tooltip(tip))
                grid.addWidget(widget, line, index)
        self._mark_names = _MarkNames(self.date, preferences)
        grid.addWidget(self._mark_names, 3, 1, 1, 2)
        for slider in self.time, self.date:
            slider.valueChanged.connect(lambda _, slider=slider: self._slide(slider))
            slider.sliderPressed.connect(self._drag.begin)
            slider.sliderReleased.connect(self._drag.finish)
        self.time_field.timeChanged.connect(self._type_time)
        self.date_field.dateChanged.connect(self._type_date)
        sun.changed.connect(self._show)
        self._show()

    def _slide(self, slider: MarkedSlider) -> None:
        if (moment := self._sun.moment) is None:
            return
        if slider is self.time:
            moment = at_hour(moment, slider.value() / 60)
        else:
            moment = moment.replace(month=1, day=1) + datetime.timedelta(slider.value())
        if slider.isSliderDown():
            self._drag.move(moment)
            self._show()
        else:
            self._go_to(moment, slider)

    def _type_time(self, time: QTime) -> None:
        if moment := self._sun.moment:
            self._go_to(moment.replace(hour=time.hour(), minute=time.minute()), self.time_field)

    def _type_date(self, date: QDate) -> None:
        if moment := self._sun.moment:
            self._go_to(moment.replace(date.year(), date.month(), date.day()), self.date_field)

    def _go_to(self, moment: datetime.datetime, control: QWidget) -> None:
        self._sun.go_to(moment, id(control))
        self._show()  # A lesson may have refused it.

    def _show(self) -> None:
        if (moment := self._sun.moment) is None:
            return
        controls = self.time, self.date, self.time_field, self.date_field
        for each in controls:
            each.blockSignals(True)
        self.date.setMaximum(364 + calendar.isleap(moment.year))
        marks = [_day_of_year(datetime.date(moment.year, *season)) for season in _SEASONS]
        if marks != self.date.marks:
            self.date.marks = marks
            self._mark_names.update()
        self.time.setValue(60 * moment.hour + moment.minute)
        self.date.setValue(_day_of_year(moment))
        self.time_field.setTime(QTime(moment.hour, moment.minute))
        if self.date_field.date() != (date := QDate(moment.year, moment.month, moment.day)):
            self.date_field.setDate(date)
        for each in controls:
            each.blockSignals(False)


def _day_of_year(date: datetime.date) -> int:
    """From 0."""
    return date.timetuple().tm_yday - 1
