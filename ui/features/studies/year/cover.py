"""A cover over results that are missing or out of date, which says why."""

from PySide6.QtCore import QEvent, QMargins, QObject, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QProgressBar, QWidget

from pvstudio.language import tr

from ....look.theme import faded
from ....shared.widgets.parts import STRETCH, button, column, label, primary, row
from ....state.preferences import Preferences

_STEPS = 1000
_BORDER = QMargins(4, 4, 4, 4)  # A card's, with its round corners.


class Cover(QWidget):
    """It fills its parent. The `results` are hidden meanwhile, or faint and out of reach."""

    pressed = Signal()

    def __init__(self, results: QWidget, parent: QWidget, preferences: Preferences) -> None:
        super().__init__(parent)
        self._results, self._preferences = results, preferences
        self.message = label(wrap=True)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.progress = QProgressBar(maximum=_STEPS, textVisible=False)
        self.progress.setAccessibleName(tr("Progress", "of a study"))
        self.progress.setProperty("role", "thin")
        self.button = primary(button("", self.pressed.emit, once=True))
        self.button.setStyleSheet("QToolButton { padding: 5px 14px; }")
        parts = column(self.message, self.progress, row(STRETCH, self.button, STRETCH), spacing=10)
        self.setLayout(column(STRETCH, row(STRETCH, (parts, 3), STRETCH), STRETCH))
        parent.installEventFilter(self)
        self.hide()

    def cover(self, text: str, action: str, *, is_running: bool, is_opaque: bool) -> None:
        """Without an `action` there is no button."""
        self.message.setText(text)
        self.button.setText(action)
        self.button.setAccessibleName(action)
        self.button.setVisible(bool(action))
        self.progress.setVisible(is_running)
        self.progress.setValue(0)
        self._results.setEnabled(False)
        self._results.setVisible(not is_opaque)
        self.show()
        self.raise_()
        self.update()

    def lift(self) -> None:
        self._results.setEnabled(True)
        self._results.show()
        self.hide()

    def advance(self, share: float) -> None:
        self.progress.setValue(round(share * _STEPS))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and isinstance(watched, QWidget):
            self.setGeometry(watched.rect().marginsRemoved(_BORDER))
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), faded(self._preferences.look.card, 0.93))
