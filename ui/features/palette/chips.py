"""Palette items: buttons that can also be dragged onto the array."""

from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QDrag, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QApplication, QSizePolicy

from pvstudio.language import tr
from pvstudio.model.cell_shadows import ArrayPoint

from ...look.theme import FRAME_COLOUR, pen, sunlight_colour, text_on_sunlight
from ...shared.widgets.parts import tooltip
from ...state.canvas_mode import Brush, CanvasMode
from ...state.preferences import Preferences
from ...state.stamps import LightStamp, Stamp, StampData
from .stamper import Stamper


class Chip(QAbstractButton):
    used = Signal()

    def __init__(self, stamper: Stamper, preferences: Preferences, name: str, tip: str) -> None:
        super().__init__()
        self.stamper, self.preferences = stamper, preferences
        self._pressed_at: QPointF | None = None
        self.setAccessibleName(name)
        self.setToolTip(tooltip(tip))
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.clicked.connect(self.use)

    def stamp(self) -> Stamp:
        raise NotImplementedError

    def use(self) -> None:
        """A click, or the keyboard's way."""
        raise NotImplementedError

    def apply_at(self, aim: ArrayPoint) -> None:
        self.stamper.apply_at(self.stamp(), aim)
        self.used.emit()

    def paint_content(self, painter: QPainter, rect: QRectF) -> None:
        raise NotImplementedError

    def mousePressEvent(self, event: QMouseEvent) -> None:
        is_left = event.button() == Qt.MouseButton.LeftButton
        self._pressed_at = event.position() if is_left else None
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None or not event.buttons() & Qt.MouseButton.LeftButton:
            return
        if (
            event.position() - self._pressed_at
        ).manhattanLength() >= QApplication.startDragDistance():
            self._pressed_at = None
            self.setDown(False)
            drag = QDrag(self)
            drag.setMimeData(StampData(self.stamp()))
            drag.setPixmap(self.grab())
            drag.setHotSpot(QPoint(-12, -12))  # Beside the pointer, leaving the preview in sight.
            if drag.exec(Qt.DropAction.CopyAction) != Qt.DropAction.IgnoreAction:
                self.used.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        look, rect = self.preferences.look, QRectF(self.rect()).adjusted(2, 2, -2, -2)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setOpacity(1.0 if self.isEnabled() else 0.35)
            self.paint_content(painter, rect)
            if self.isEnabled() and (self.isChecked() or self.hasFocus() or self.underMouse()):
                colour = look.text if self.hasFocus() or self.isChecked() else look.accent
                painter.setPen(pen(colour, 2 if self.isChecked() else 1.5))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRoundedRect(rect.adjusted(-0.5, -0.5, 0.5, 0.5), 6, 6)


class LightChip(Chip):
    def __init__(
        self,
        stamper: Stamper,
        canvas_mode: CanvasMode,
        preferences: Preferences,
        irradiance_w_m2: float,
        meaning: str,
    ) -> None:
        name = tr("Light of {value:.0f} W/m²").format(value=irradiance_w_m2)
        super().__init__(
            stamper, preferences, name, f"{name}: {meaning}\n{tr('Drag it onto a module.')}"
        )
        self._canvas_mode = canvas_mode
        self.irradiance_w_m2 = irradiance_w_m2
        self.setCheckable(True)
        canvas_mode.brush_changed.connect(self._show_brush)

    def stamp(self) -> Stamp:
        return LightStamp(self.irradiance_w_m2)

    def use(self) -> None:
        if self.stamper.has_target:
            self.apply_at(ArrayPoint(self.stamper.first_place()))
        else:
            brush = Brush(self.irradiance_w_m2)
            self._canvas_mode.set_brush(None if self._canvas_mode.brush == brush else brush)
        self._show_brush()

    def _show_brush(self) -> None:
        self.setChecked(self._canvas_mode.brush == Brush(self.irradiance_w_m2))

    def sizeHint(self) -> QSize:
        return QSize(round(3.8 * self.preferences.look.font_px), 36)

    def minimumSizeHint(self) -> QSize:
        return QSize(round(3.1 * self.preferences.look.font_px), 36)

    def paint_content(self, painter: QPainter, rect: QRectF) -> None:
        painter.setPen(pen(FRAME_COLOUR))
        painter.setBrush(sunlight_colour(self.irradiance_w_m2))
        painter.drawRoundedRect(rect, 5, 5)
        painter.setFont(self.preferences.look.font(bold=True))
        painter.setPen(QColor(text_on_sunlight(self.irradiance_w_m2)))
        painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, f"{self.irradiance_w_m2:.0f}")
