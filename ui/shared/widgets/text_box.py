"""A box for a few sentences of the user's own."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPlainTextEdit, QSizePolicy


class TextBox(QPlainTextEdit):
    """With `submits`, Enter is left to the window, and Shift+Enter begins a new line."""

    def __init__(self, name: str, lines: int, *, submits: bool = False) -> None:
        super().__init__(tabChangesFocus=True)
        self._lines, self._submits = lines, submits
        self.setAccessibleName(name)
        self.setProperty("role", "field")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    @property
    def text(self) -> str:
        """With its no-break spaces, which `toPlainText` loses. Half of a surrogate pair could not
        be saved."""
        raw = self.document().toRawText().replace("\u2029", "\n").replace("\u2028", "\n")
        return raw.encode(errors="replace").decode()

    def show_text(self, text: str) -> None:
        if text != self.text:
            self.blockSignals(True)
            self.setPlainText(text)
            self.blockSignals(False)

    def sizeHint(self) -> QSize:
        return QSize(120, self._lines * self.fontMetrics().lineSpacing() + 18)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not (self._submits and is_enter(event)):
            super().keyPressEvent(event)
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.insertPlainText("\n")
        else:
            event.ignore()


def is_enter(event: QKeyEvent) -> bool:
    return event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
