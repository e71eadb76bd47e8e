"""Typing an irradiance straight onto the selected modules."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QToolTip

from pvstudio.language import tr
from pvstudio.model import edits
from pvstudio.model.limits import MAX_IRRADIANCE_W_M2

from ...look import numbers
from ...state.selection import Place
from .view import ArrayView


class ValueEditor(QLineEdit):
    def __init__(self, view: ArrayView) -> None:
        super().__init__(view)
        self._view = view
        self._places = self._view.selection.mask
        self.setAccessibleName(tr("Light on the selected modules, in W/m²"))
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.hide()
        self._view.document.committed_changed.connect(self._close)

    def open_at(self, place: Place, typed: str = "") -> None:
        if not self._view.may_set_light():
            return
        look = self._view.preferences.look
        self._places = self._view.selection.around(place)
        box = QRectF(0, 0, 5.6 * look.font_px, 2.2 * look.font_px)
        box.moveCenter(self._view.picture.rect_of(place).center())
        self.setFont(look.font(1.15, bold=True))
        self.setGeometry(box.toRect())
        self.setText(typed or numbers.short(self._view.document.scenario.irradiance_grid()[place]))
        if not typed:
            self.selectAll()
        self.show()
        self.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._close()
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif not self._commit():
            message = tr("Enter the light as a number from 0 to 2000 W/m².")
            QToolTip.showText(self.mapToGlobal(self.rect().bottomLeft()), message, self)
            self.selectAll()
        event.accept()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if self.isVisible() and event.reason() != Qt.FocusReason.PopupFocusReason:
            self._commit()
            self._close()

    def _commit(self) -> bool:
        value = numbers.parse(self.text())
        if value is None or not 0 <= value <= MAX_IRRADIANCE_W_M2:
            return False
        self._close()
        document = self._view.document
        document.commit(
            edits.with_light(document.committed, self._places, value), tr("set light", "undo step")
        )
        return True

    def _close(self) -> None:
        if self.isVisible():
            self.setText("")  # Hiding takes the focus away, which must not commit again.
            if self.hasFocus():
                self._view.setFocus()
            self.hide()
