"""The built-in help and the About box."""

from PySide6.QtCore import Qt, qVersion
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser, QWidget

from pvstudio.language import tr
from pvstudio.version import VERSION

from ...look.built_in_texts import help_markdown
from ...look.words import APP_NAME
from ...shared.dialogs.messages import show_message
from ...shared.widgets.parts import column


def show_help(parent: QWidget) -> None:
    dialog = parent.findChild(QDialog, "help")
    if dialog is None:
        dialog, text = QDialog(parent), QTextBrowser(openLinks=False)
        dialog.setObjectName("help")
        dialog.setWindowTitle(tr("Help", "title of a dialog"))
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        text.setAccessibleName(tr("Help", "title of a dialog"))
        text.document().setDocumentMargin(12)
        text.setMarkdown(help_markdown())
        block = text.document().begin()
        while block.isValid():
            cursor, spacing = QTextCursor(block), block.blockFormat()
            if cursor.currentTable() is None:
                spacing.setBottomMargin(10)
                cursor.setBlockFormat(spacing)
            block = block.next()
        close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(dialog.reject)
        dialog.setLayout(column(text, close, margin=8))
        dialog.resize(820, 600)
    dialog.show()
    dialog.raise_()


def show_about(parent: QWidget) -> None:
    text = tr(
        "Shows what shade does to a solar array.\n\n"
        "Free software under the MIT licence. It uses Qt {qt} under the LGPL, version 3, "
        "and never uses the network."
    )
    show_message(parent, f"{APP_NAME} {VERSION}", text.format(qt=qVersion()))
