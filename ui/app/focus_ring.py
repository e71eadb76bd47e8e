"""A ring around the control that has the keyboard, while the keyboard is being used."""

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, QRectF, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QRegion
from PySide6.QtWidgets import QWidget

from ..look.theme import pen
from ..state.preferences import Preferences

_WIDTH_PX = 3
_FOLLOW_MS = 80  # A control may move or be scrolled while it has the focus.
_MOVING_KEYS = Qt.Key.Key_Tab, Qt.Key.Key_Backtab, Qt.Key.Key_Return, Qt.Key.Key_Enter


class FocusRing(QWidget):
    """One for the whole window, since painted widgets and tables have none of their own."""

    def __init__(self, window: QWidget, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._preferences = window, preferences
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._timer = QTimer(self, interval=_FOLLOW_MS)
        self._timer.timeout.connect(self._follow)
        self.hide()

    def watch(self) -> None:
        """Once the window is on the screen. Its handle sees every key and click first."""
        self._window.windowHandle().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonPress:
            self._timer.stop()
            self.hide()
        elif isinstance(event, QKeyEvent) and event.key() in _MOVING_KEYS:
            self._timer.start()
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(self._preferences.look.sun, _WIDTH_PX - 0.5))
            inset = _WIDTH_PX / 2
            painter.drawRoundedRect(
                QRectF(self.rect()).adjusted(inset, inset, -inset, -inset), 6, 6
            )

    def _follow(self) -> None:
        control = self._window.focusWidget()
        seen = control.visibleRegion().boundingRect() if control else QRect()
        self.setVisible(not seen.isEmpty())
        if control and not seen.isEmpty():
            corner = control.mapTo(self._window, QPoint())
            around = seen.translated(corner).adjusted(-_WIDTH_PX, -_WIDTH_PX, _WIDTH_PX, _WIDTH_PX)
            if around != self.geometry():
                self.setGeometry(around)
                inside = self.rect().adjusted(*[2 * _WIDTH_PX] * 2, *[-2 * _WIDTH_PX] * 2)
                self.setMask(QRegion(self.rect()) - QRegion(inside))  # So it seldom repaints.
                self.raise_()
