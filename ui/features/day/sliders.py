"""The sliders for the time and the date."""

import calendar
import datetime
from collections.abc import Sequence

from PySide6.QtCore import QLocale, QPointF, QRectF, QSignalBlocker, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QSlider, QWidget

from pvstudio.language import tr

from ...look.theme import pen
from ...shared.widgets.explaining import explanation
from ...shared.widgets.parts import label, tooltip
from ...state.preferences import Preferences
from ...state.sun import SunState, at_hour
from .dragging import SunDrag
from .fields import DateField, TimeField

_SEASONS = (3, 20), (6, 21), (9, 22), (12, 21)  # The equinoxes and solstices, within a day.
_HANDLE_PX = 14
_SNAP_PX = 2.5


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


class MomentSliders(QWidget):
    def __init__(self, sun: SunState, preferences: Preferences) -> None:
        super().__init__()
        self._sun, self._drag = sun, SunDrag(sun, self)
        names = tr("Time", "of day"), tr("Date")
        self.time = MarkedSlider(names[0], 5, 60, preferences)
        self.time.setMaximum(24 * 60 - 1)
        self.date = MarkedSlider(names[1], 1, 30, preferences)
        self.time_field = TimeField(names[0])
        self.date_field = DateField(names[1])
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
            slider.sliderPressed.connect(self._drag.begin)
            slider.sliderReleased.connect(self._drag.finish)
        for control in self.time, self.date, self.time_field, self.date_field:
            control.valueChanged.connect(lambda _, control=control: self._set(control))
        sun.changed.connect(self._show)
        self._show()

    def _set(self, control: MarkedSlider | TimeField | DateField) -> None:
        if (moment := self._sun.moment) is None:
            return
        if control in (self.time, self.time_field):
            moment = at_hour(moment, control.value() / 60)
        else:
            moment = moment.replace(month=1, day=1) + datetime.timedelta(control.value())
        if not isinstance(control, MarkedSlider):
            self._sun.go_to(moment, control.merge_key())
        elif control.isSliderDown():
            self._drag.move(moment)
        else:
            self._sun.go_to(moment, id(control))
        self._show()  # It may have been refused or cancelled.

    def _show(self) -> None:
        if (moment := self._sun.moment) is None:
            return
        marks = [_day_of_year(datetime.date(moment.year, *season)) for season in _SEASONS]
        last_day = 364 + calendar.isleap(moment.year)
        self.date_field.year = moment.year
        for slider, field, value, most in (
            (self.time, self.time_field, 60 * moment.hour + moment.minute, self.time.maximum()),
            (self.date, self.date_field, _day_of_year(moment), last_day),
        ):
            with QSignalBlocker(slider), QSignalBlocker(field):
                slider.setMaximum(most)
                slider.setValue(value)
                if field.maximum() != most:
                    field.setMaximum(most)
            field.show_value(value)
        if marks != self.date.marks:
            self.date.marks = marks
            self._mark_names.update()


def _day_of_year(date: datetime.date) -> int:
    """From 0."""
    return date.timetuple().tm_yday - 1
