"""A short message over a view, which goes away by itself."""

from PySide6.QtCore import Qt, QTimer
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

    def say(self, text: str, *, is_at_foot: bool = False) -> None:
        self.setText(text)
        self.ensurePolished()
        whole_px = self.fontMetrics().horizontalAdvance(text) + 3 * _MARGIN_PX
        width_px = min(whole_px, self._view.width() - 2 * _MARGIN_PX)
        self.resize(width_px, self.heightForWidth(width_px))
        top_px = self._view.height() - self.height() - 4 * _MARGIN_PX if is_at_foot else _MARGIN_PX
        self.move((self._view.width() - width_px) // 2, top_px)
        self.show()
        self.raise_()
        self._timer.start()
