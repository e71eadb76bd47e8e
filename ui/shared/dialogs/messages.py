"""Message boxes. Their text is never taken for markup."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QLabel,
    QListWidget,
    QMessageBox,
    QVBoxLayout,
    QWidget,
)

from ...look.words import APP_NAME


def _box(parent: QWidget | None, kind: QMessageBox.Icon, headline: str, detail: str) -> QMessageBox:
    box = QMessageBox(kind, APP_NAME, "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"{headline}\n\n{detail}".strip())
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box


def show_message(parent: QWidget | None, headline: str, detail: str = "") -> None:
    box = _box(parent, QMessageBox.Icon.Information, headline, detail)
    box.setStandardButtons(QMessageBox.StandardButton.Ok)
    if parent is None:
        box.exec()
    else:
        box.open()


def ask_question(
    parent: QWidget,
    headline: str,
    detail: str,
    *answers: str,
    extra_widget: QWidget | None = None,
    is_risky: bool = False,
    can_cancel: bool = True,
) -> int | None:
    """The index of the chosen answer, or None for Cancel. The first answer is the default, unless
    it is risky. The `extra_widget` is shown below the text."""
    box = _box(parent, QMessageBox.Icon.Question, headline, detail)
    buttons = [box.addButton(text, QMessageBox.ButtonRole.AcceptRole) for text in answers]
    cancel = box.addButton(QMessageBox.StandardButton.Cancel) if can_cancel else buttons[0]
    box.setEscapeButton(cancel)
    box.setDefaultButton(cancel if is_risky or not buttons else buttons[0])
    if extra_widget and isinstance(grid := box.layout(), QGridLayout):
        bar, last_row = box.findChildren(QDialogButtonBox)[0], grid.rowCount()
        grid.addWidget(extra_widget, last_row, 0, 1, -1)
        grid.addWidget(bar, last_row + 1, 0, 1, -1)
    chosen: list[int] = []
    for index, button in enumerate(buttons):
        button.pressed.connect(lambda index=index: chosen.append(index))
    box.rejected.connect(chosen.clear)
    box.exec()
    return chosen[-1] if chosen else None


def ask_from_list(parent: QWidget, headline: str, *answers: str) -> int | None:
    """As `ask_question`, for answers that are many, long, or the user's own text."""
    dialog = QDialog(parent)
    dialog.setWindowTitle(APP_NAME)
    label, choices = QLabel(headline), QListWidget()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    choices.addItems(answers)
    choices.setCurrentRow(0)
    choices.setMinimumWidth(360)
    choices.setFixedHeight(choices.sizeHintForRow(0) * (min(len(answers), 10) + 1))
    choices.itemDoubleClicked.connect(dialog.accept)
    standard = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    layout = QVBoxLayout(dialog)
    for widget in (label, choices, buttons):
        layout.addWidget(widget)
    chosen = choices.currentRow() if dialog.exec() else None
    dialog.deleteLater()
    return chosen
