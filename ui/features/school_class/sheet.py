"""Text to read and copy. It goes in through a cursor, so nothing in it is ever markup."""

import contextlib
from collections.abc import Iterator, Sequence

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextLength,
    QTextTableFormat,
)
from PySide6.QtWidgets import QTextEdit

from ...look.theme import Look


class Writer:
    def __init__(self, cursor: QTextCursor, look: Look) -> None:
        self._cursor, self._look = cursor, look

    def line(self, text: str, role: str = "") -> None:
        """The roles are those of labels."""
        look, cursor, letters, block = (
            self._look,
            self._cursor,
            QTextCharFormat(),
            QTextBlockFormat(),
        )
        colours = {
            "step": look.accent,
            "past": look.muted,
            "good": look.current,
            "error": look.absorb,
        }
        letters.setForeground(QColor(colours.get(role, look.text)))
        if role in ("step", "good", "heading"):
            letters.setFontWeight(QFont.Weight.Bold)
        if not cursor.atBlockStart():
            block.setTopMargin(16 if role == "step" else 4)
            cursor.insertBlock(block)
        # Line breaks stay within the paragraph, or each would bring its margin.
        cursor.insertText("\u2028".join(text.splitlines()), letters)

    def cells(self, count: int, columns: int, *, fills_width: bool = True) -> Iterator["Writer"]:
        """A writer for each cell of a new table, row by row."""
        form = QTextTableFormat()
        form.setBorderCollapse(False)
        form.setBorder(0)
        form.setCellSpacing(6 if fills_width else 2)
        form.setCellPadding(8 if fills_width else 4)
        form.setTopMargin(8)
        if fills_width:
            share = QTextLength(QTextLength.Type.PercentageLength, 100 / columns)
            form.setColumnWidthConstraints([share] * columns)
        table = self._cursor.insertTable(-(-count // columns), columns, form)
        self._cursor.movePosition(QTextCursor.MoveOperation.End)
        for index in range(count):
            cell = table.cellAt(*divmod(index, columns))
            tinted = cell.format()
            tinted.setBackground(QColor(self._look.control))
            cell.setFormat(tinted)
            yield Writer(cell.firstCursorPosition(), self._look)

    def table(self, titles: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        texts = [*titles, *(text for each in rows for text in each)]
        for index, cell in enumerate(self.cells(len(texts), len(titles), fills_width=False)):
            cell.line(texts[index], "past" if index < len(titles) else "")


class Sheet(QTextEdit):
    def __init__(self, name: str) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True, undoRedoEnabled=False)
        self.setAccessibleName(name)
        self.setProperty("role", "reading")
        flags = Qt.TextInteractionFlag
        self.setTextInteractionFlags(flags.TextSelectableByMouse | flags.TextSelectableByKeyboard)
        self.document().setDocumentMargin(8)

    @contextlib.contextmanager
    def rewriting(self, look: Look) -> Iterator[Writer]:
        self.clear()
        cursor = QTextCursor(self.document())
        cursor.beginEditBlock()  # So that it is laid out only once.
        yield Writer(cursor, look)
        cursor.endEditBlock()
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def createMimeDataFromSelection(self) -> QMimeData:
        """Without the look's colours, which would be pasted along."""
        data = super().createMimeDataFromSelection()
        text = data.text()
        data.formats()  # Until it is asked for these, it keeps making the others.
        data.clear()
        data.setText(text)
        return data
