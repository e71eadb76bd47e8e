"""The obstacles in the palette: buttons that can also be dragged into the scene."""

from PySide6.QtCore import QByteArray, QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QDrag, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QAbstractButton, QApplication, QSizePolicy

from pvstudio.language import tr
from pvstudio.model.sun.obstacle_edits import Sort

from ...look.theme import pen
from ...shared.widgets.fitting import shrunk_to_fit
from ...shared.widgets.parts import tooltip
from ...state.preferences import Preferences
from .input import obstacle_data
from .words import sort_names

_PICTURE_PX = 32
_GRASS = "#8cc269", "M2 29h28v3H2z"
# Colours and outlines on a grid of 32 units.
_PICTURES: dict[Sort, list[tuple[str, str]]] = {
    "chimney": [
        ("#e0986c", "M12 6h8v22h-8z"),
        ("#b06f4a", "M20 6h3v22h-3zM11 3h13v3H11zM12 11h8v1h-8zM12 16h8v1h-8z"),
        ("#c85f42", "M1 32l30-15v15z"),
    ],
    "tree": [
        ("#8c6444", "M14.5 18h3v12h-3z"),
        ("#3f9a48", "M16 1l8 4 3 8-4 8-7 2-7-2-4-8 3-8z"),
        ("#62bb62", "M16 1l8 4 3 8-10 2-6-6z"),
        _GRASS,
    ],
    "pole": [("#8794a6", "M14.5 1h3v29h-3z"), _GRASS],
    "house": [
        ("#e8d3a8", "M5 15h22v15H5z"),
        ("#c85f42", "M7 5h18l5 11H2z"),
        ("#46788c", "M8 19h6v5H8zM18 19h5v10h-5z"),
        _GRASS,
    ],
    "dormer": [
        ("#c85f42", "M5 6h22l4 25H1z"),
        ("#8f3f2a", "M16 6l11 11H5z"),
        ("#f6e6c2", "M16 10l7 7v10H9V17z"),
        ("#46788c", "M12 18h8v6h-8z"),
    ],
    "wall": [
        ("#b9b7b0", "M3 14h23v16H3z"),
        ("#8f8e8a", "M26 14l3-3v19h-3zM3 14l3-3h23l-3 3z"),
        _GRASS,
    ],
}


class ObstacleChip(QAbstractButton):
    def __init__(self, sort: Sort, preferences: Preferences) -> None:
        super().__init__()
        self.sort, self._preferences = sort, preferences
        self._pressed_at: QPointF | None = None
        self._picture: QSvgRenderer | None = None
        self.setText(sort_names()[sort])
        self.setAccessibleName(self.text())
        meaning = {
            "dormer": tr("An upright window that stands out from a roof."),
            "wall": tr("A box of any size, such as a wall or a garage."),
        }.get(sort, "")
        self.setToolTip(tooltip(f"{meaning}\n{tr('Drag it into the scene, or click it.')}".strip()))
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        font_px = self._preferences.look.font_px
        return QSize(round(3.8 * font_px), _PICTURE_PX + font_px + 12)

    def minimumSizeHint(self) -> QSize:
        name_px = round(0.68 * self.fontMetrics().horizontalAdvance(self.text())) + 6
        return QSize(max(name_px, _PICTURE_PX + 8), self.sizeHint().height())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        is_left = event.button() == Qt.MouseButton.LeftButton
        self._pressed_at = event.position() if is_left else None
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None or not event.buttons() & Qt.MouseButton.LeftButton:
            return
        travel_px = (event.position() - self._pressed_at).manhattanLength()
        if travel_px >= QApplication.startDragDistance():
            self._pressed_at = None
            self.setDown(False)
            drag = QDrag(self)
            drag.setMimeData(obstacle_data(self.sort))
            drag.setPixmap(self.grab())
            drag.setHotSpot(QPoint(-14, -14))  # Beside the pointer, leaving the preview in sight.
            drag.exec(Qt.DropAction.CopyAction)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, rect = self._preferences.look, QRectF(self.rect()).adjusted(1.5, 1.5, -1.5, -1.5)
        if self._picture is None:
            paths = "".join(
                f'<path fill="{fill}" d="{way}"/>' for fill, way in _PICTURES[self.sort]
            )
            svg = f'<svg viewBox="0 0 32 32">{paths}</svg>'
            self._picture = QSvgRenderer(QByteArray(svg.encode()), self)
        edge = look.text if self.hasFocus() else look.accent if self.underMouse() else look.border
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setOpacity(1.0 if self.isEnabled() else 0.35)
            painter.setPen(pen(edge))
            painter.setBrush(QColor(look.control))
            painter.drawRoundedRect(rect, 6, 6)
            left = rect.center().x() - _PICTURE_PX / 2
            self._picture.render(painter, QRectF(left, rect.top() + 3, _PICTURE_PX, _PICTURE_PX))
            painter.setFont(shrunk_to_fit(look.font(0.9), self.text(), rect.width() - 2))
            painter.setPen(QColor(look.text))
            below = rect.adjusted(0, _PICTURE_PX + 3, 0, 0)
            painter.drawText(below, Qt.AlignmentFlag.AlignCenter, self.text())
