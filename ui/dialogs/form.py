"""A modal form with OK and Cancel."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from ..widgets.parts import column


def ask_form(parent: QWidget, title: str, fields: dict[str, QWidget], width_px: int = 0) -> bool:
    """The fields can still be read when this returns."""
    dialog, form = QDialog(parent), QFormLayout()
    dialog.setWindowTitle(title)
    dialog.setMinimumWidth(width_px)
    for name, field in fields.items():
        field.setAccessibleName(name)
        form.addRow(name, field)
    buttons = ok_and_cancel(dialog)
    dialog.setLayout(column(form, buttons, margin=12, spacing=12))
    is_accepted = bool(dialog.exec())
    dialog.deleteLater()
    return is_accepted


def ok_and_cancel(dialog: QDialog) -> QDialogButtonBox:
    kinds = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons
