"""Asking who is working."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QListWidget, QWidget

from pvstudio.language import tr
from pvstudio.model.lessons.work import MAX_NAME, tidy_name

from ...shared.dialogs.form import ok_and_cancel
from ...shared.widgets.parts import column, label

_WIDEST_PX = 700


class NameDialog(QDialog):
    def __init__(self, known_names: list[str], present_name: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Who is working?"))
        self.field, self.known = QLineEdit(maxLength=MAX_NAME), QListWidget()
        self.field.setAccessibleName(tr("Your name"))
        self.field.setPlaceholderText(tr("Your first and last name"))
        self.known.setAccessibleName(tr("Names on this computer"))
        self.known.addItems(known_names)
        self.known.setMaximumHeight(8 * self.fontMetrics().lineSpacing())
        bar_px = self.known.verticalScrollBar().sizeHint().width()
        self.known.setMinimumWidth(min(self.known.sizeHintForColumn(0) + 2 * bar_px, _WIDEST_PX))
        self.known.itemSelectionChanged.connect(
            lambda: self.field.setText(self.known.currentItem().text())
        )
        self.known.itemDoubleClicked.connect(self.accept)
        about = tr("Your work is saved on this computer as you go, under your name.")
        again = label(tr("If you have worked here before, pick your name."), wrap=True)
        buttons = ok_and_cancel(self)
        self.setLayout(
            column(
                label(about, wrap=True),
                self.field,
                again,
                self.known,
                buttons,
                margin=12,
                spacing=10,
            )
        )
        for part in again, self.known:
            part.setVisible(bool(known_names))
        ok = buttons.button(QDialogButtonBox.StandardButton.Ok)
        ok.setEnabled(False)
        self.field.textChanged.connect(lambda: ok.setEnabled(bool(self.name)))
        self.field.setText(present_name)
        self.field.selectAll()
        self.field.setMinimumWidth(336)

    @property
    def name(self) -> str:
        return tidy_name(self.field.text())
