"""A modal form with OK and Cancel."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from ..widgets.parts import column, form, label


def ask_form(
    parent: QWidget, title: str, fields: Sequence[QWidget], width_px: int = 0, note: str = ""
) -> bool:
    """The fields can still be read when this returns."""
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setMinimumWidth(width_px)
    buttons = ok_and_cancel(dialog)
    notes = [label(note, "hint", wrap=True)] if note else []
    dialog.setLayout(column(form(*fields), *notes, buttons, margin=12, spacing=12))
    is_accepted = bool(dialog.exec())
    dialog.deleteLater()
    return is_accepted


def ok_and_cancel(dialog: QDialog) -> QDialogButtonBox:
    kinds = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons
