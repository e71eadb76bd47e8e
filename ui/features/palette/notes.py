"""The scenario's name and notes, in whatever room the side panel has left."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QFrame, QSizePolicy, QTextEdit

from pvstudio.language import tr

from ...state.document import Document

_LEAST_LINES = 3


class Notes(QTextEdit):
    def __init__(self, document: Document) -> None:
        super().__init__(readOnly=True, undoRedoEnabled=False)
        self._document = document
        self._shown = ("", "")
        self.setAccessibleName(tr("Name and notes"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.document().setDocumentMargin(0)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._document.committed_changed.connect(self._show)
        self._show()

    def minimumSizeHint(self) -> QSize:
        return QSize(0, 0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """A sliver of text would only look broken."""
        super().resizeEvent(event)
        has_room = self.height() >= _LEAST_LINES * self.fontMetrics().lineSpacing()
        policies = Qt.ScrollBarPolicy
        self.viewport().setVisible(has_room)
        self.setVerticalScrollBarPolicy(
            policies.ScrollBarAsNeeded if has_room else policies.ScrollBarAlwaysOff
        )

    def _show(self) -> None:
        name, notes = self._document.committed.name, self._document.current.notes
        if self._shown == (name, notes):
            return
        self._shown = name, notes
        self.clear()
        cursor, bold = QTextCursor(self.document()), QTextCharFormat()
        bold.setFontWeight(700)
        cursor.insertText(name[:200] + "\n" * bool(name), bold)
        cursor.insertText(notes[:5000], QTextCharFormat())
        self.moveCursor(QTextCursor.MoveOperation.Start)
