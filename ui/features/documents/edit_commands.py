"""Undo, redo, and the scenario's name and notes."""

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit, QWidget

from pvstudio.language import tr

from ...shared.dialogs.form import ask_form
from ...shared.widgets.parts import action
from ...state.document import Document

Standard = QKeySequence.StandardKey


class EditCommands:
    def __init__(self, document: Document, window: QWidget) -> None:
        self.undo = document.histories.createUndoAction(window, tr("&Undo", "menu entry"))
        self.undo.setShortcuts(Standard.Undo)
        self.redo = document.histories.createRedoAction(window, tr("&Redo", "menu entry"))
        keys = {key.toString() for key in QKeySequence.keyBindings(Standard.Redo)} | {"Ctrl+Y"}
        self.redo.setShortcuts([QKeySequence(key) for key in sorted(keys)])
        # Qt would put the step after the verb, in every language.
        document.histories.undoTextChanged.connect(self._name_undo)
        document.histories.redoTextChanged.connect(self._name_redo)
        self.notes = action(window, tr("&Name and Notes…"), lambda: _edit_notes(window, document))

    def _name_undo(self, step: str) -> None:
        if step:
            self.undo.setText(tr("&Undo {step}", "menu entry").format(step=step))

    def _name_redo(self, step: str) -> None:
        if step:
            self.redo.setText(tr("&Redo {step}", "menu entry").format(step=step))


def _edit_notes(parent: QWidget, document: Document) -> None:
    name, notes = QLineEdit(document.committed.name), QPlainTextEdit(tabChangesFocus=True)
    name.setAccessibleName(tr("Name", "of a scenario or module"))
    notes.setAccessibleName(tr("Notes", "on a scenario"))
    notes.setPlainText(document.committed.notes)
    if ask_form(parent, tr("Name and Notes"), [name, notes], 460):
        changed = document.committed.replace(name=name.text(), notes=notes.toPlainText())
        document.commit(changed, tr("edit the notes", "undo step"))
