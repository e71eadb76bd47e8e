"""A short message over a view, which goes away by itself."""

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QLabel, QWidget

_SHOWN_MS = 4_000
_MARGIN_PX = 12


class Toast(QLabel):
    """It floats, so that nothing moves under a gesture."""

    def __init__(self, view: QWidget) -> None:
        super().__init__(view, wordWrap=True)
        self._view = view
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", "toast")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._timer = QTimer(self, singleShot=True, interval=_SHOWN_MS)
        self._timer.timeout.connect(self.hide)
        self.hide()

    def say(self, text: str) -> None:
        self.setText(text)
        self.ensurePolished()
        whole_px = self.fontMetrics().horizontalAdvance(text) + 3 * _MARGIN_PX
        width_px = min(whole_px, self._view.width() - 2 * _MARGIN_PX)
        self.resize(width_px, self.heightForWidth(width_px))
        self.move(self._place_for(width_px))
        self.show()
        self.raise_()
        self._timer.start()

    def _place_for(self, width_px: int) -> QPoint:
        return QPoint((self._view.width() - width_px) // 2, _MARGIN_PX)


class CornerToast(Toast):
    """At the empty end of a window's menu bar, where it hides nothing."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setProperty("role", "corner")

    def _place_for(self, width_px: int) -> QPoint:
        return QPoint(self._view.width() - width_px, 0)
