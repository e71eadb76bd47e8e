"""One kind of inverter to click on: its picture, its name and a sentence."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPainterPath, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QWidget

from pvstudio.language import tr
from pvstudio.model.inverter import InverterKind

from ...look.theme import FRAME_COLOUR, Look, pen, sunlight_colour
from ...look.words import inverter_name
from ...shared.widgets.parts import STRETCH, column, label
from ...shared.widgets.tile import Tile

_WIDTH, _HEIGHT = 150, 52  # Of a picture, in its own units.
_MODULES_X, _WIRE_Y = (16, 48, 80), 42


class KindTile(Tile):
    """None is the ideal inverter."""

    def __init__(self, kind: InverterKind | None, look: Look) -> None:
        name = inverter_name(kind) if kind else tr("Ideal", "an inverter without losses")
        super().__init__(name)
        self._look = look
        self.setCheckable(True)
        self.setAutoExclusive(True)
        self.setAccessibleDescription(_sentence(kind))
        words = label(name, "heading", wrap=True), label(_sentence(kind), "hint", wrap=True)
        self.fill(column(_Picture(kind, look), *words, STRETCH, spacing=3, margin=9))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter is the dialog's OK, as it is on a radio button."""
        QAbstractButton.keyPressEvent(self, event)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, is_chosen = self._look, self.isChecked()
        rim = look.accent if is_chosen or self.underMouse() else look.border
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(look.text if self.hasFocus() else rim, 2 if is_chosen else 1))
            painter.setBrush(QColor(look.accent_soft if is_chosen else look.card))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1, 1, -1, -1), 8, 8)


def _sentence(kind: InverterKind | None) -> str:
    return {
        None: tr("One box finds the highest peak and wastes none of its power."),
        "string": tr("One box sets the voltage of whole strings."),
        "optimisers": tr("A box on each module finds its peak and feeds one inverter."),
        "micro": tr("Each module has a small inverter of its own."),
    }[kind]


class _Picture(QWidget):
    def __init__(self, kind: InverterKind | None, look: Look) -> None:
        super().__init__()
        self._kind, self._look = kind, look
        self.setFixedHeight(4 * look.font_px)

    def paintEvent(self, event: QPaintEvent) -> None:
        kind, look = self._kind, self._look
        scale = min(self.width() / _WIDTH, self.height() / _HEIGHT)
        has_units = kind in ("optimisers", "micro")
        wire_y, top = (_WIRE_Y, 1) if has_units else (_HEIGHT / 2, _HEIGHT / 2 - 14)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.scale(scale, scale)
            painter.setPen(pen(look.power, 2))
            painter.drawLine(QLineF(_MODULES_X[0], wire_y, _WIDTH - 2, wire_y))
            painter.drawLine(QLineF(_WIDTH - 7, wire_y - 4, _WIDTH - 2, wire_y))
            painter.drawLine(QLineF(_WIDTH - 7, wire_y + 4, _WIDTH - 2, wire_y))
            if kind != "micro":
                painter.setPen(pen(look.wire, 2))
                painter.drawLine(QLineF(_MODULES_X[0], wire_y, 116, wire_y))
                height = 28 if kind != "optimisers" else 44
                box = QRectF(104, min(wire_y - 14, _HEIGHT - 1 - height), 28, height)
                self._paint_inverter(painter, box)
            for x in _MODULES_X:
                if has_units:
                    self._paint_unit(painter, x)
                painter.setPen(pen(FRAME_COLOUR, 1.2))
                painter.setBrush(sunlight_colour(400 if x == _MODULES_X[1] else 900))
                painter.drawRoundedRect(QRectF(x - 11, top, 22, 28), 2, 2)

    def _paint_unit(self, painter: QPainter, x: float) -> None:
        look, box = self._look, QRectF(x - 9, _WIRE_Y - 7, 18, 14)
        painter.setPen(pen(look.wire, 1.2))
        for side in (-4, 4):
            painter.drawLine(QLineF(x + side, 28, x + side, box.top()))
        if self._kind == "micro":
            self._paint_inverter(painter, box)
            return
        painter.setBrush(QColor(look.card))
        painter.drawRoundedRect(box, 3, 3)
        for y in (_WIRE_Y - 2, _WIRE_Y + 2):
            painter.drawLine(QLineF(x - 4, y, x + 4, y))

    def _paint_inverter(self, painter: QPainter, box: QRectF) -> None:
        look, middle, reach = self._look, box.center(), 0.3 * box.width()
        painter.setPen(pen(look.wire, 1.2, *(() if self._kind else (2.5, 2))))
        painter.setBrush(QColor(look.card))
        painter.drawRoundedRect(box, 3, 3)
        wave = QPainterPath(middle - QPointF(reach, 0))
        wave.cubicTo(
            middle + QPointF(-0.2, -1.9) * reach,
            middle + QPointF(0.2, 1.9) * reach,
            middle + QPointF(reach, 0),
        )
        painter.setPen(pen(look.power, 1.6))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawPath(wave)
