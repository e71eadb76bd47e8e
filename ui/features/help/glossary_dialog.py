"""Every term of the glossary, with a field to search them."""

import functools
import html

from PySide6.QtCore import QCollator, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractSlider,
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QTextBrowser,
    QWidget,
)

from pvstudio.language import tr

from ...look.glossary import Term, folded, glossary
from ...shared.widgets.parts import column

_Step = QAbstractSlider.SliderAction
_SCROLLING: dict[int, _Step] = {
    Qt.Key.Key_Up: _Step.SliderSingleStepSub,
    Qt.Key.Key_Down: _Step.SliderSingleStepAdd,
    Qt.Key.Key_PageUp: _Step.SliderPageStepSub,
    Qt.Key.Key_PageDown: _Step.SliderPageStepAdd,
}


def show_glossary(parent: QWidget) -> None:
    dialog = parent.findChild(GlossaryDialog) or GlossaryDialog(parent)
    dialog.show()
    dialog.raise_()
    dialog.activateWindow()
    dialog.search.setFocus()
    dialog.search.selectAll()


class GlossaryDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Glossary", "title of a dialog"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.search = QLineEdit(placeholderText=tr("Search for a term"), clearButtonEnabled=True)
        self.search.setAccessibleName(self.search.placeholderText())
        self.text = QTextBrowser(openLinks=False)
        self.text.setAccessibleName(tr("Terms and their meanings"))
        self.text.document().setDocumentMargin(12)
        close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(self.reject)
        self.setLayout(column(self.search, (self.text, 1), close, margin=8))
        self.resize(620, 560)
        self.search.textChanged.connect(self._show_terms)
        self._show_terms("")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The list scrolls while the search field has the keyboard, and Enter closes nothing."""
        if event.key() in _SCROLLING:
            self.text.verticalScrollBar().triggerAction(_SCROLLING[event.key()])
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def _show_terms(self, query: str) -> None:
        entries = [
            f"<p><b>{html.escape(term.name)}</b><br>{html.escape(term.meaning)}</p>"
            for term in _found(folded(query))
        ]
        nothing = tr("No term was found. Try a shorter word.")
        self.text.setHtml("".join(entries) or f"<p>{html.escape(nothing)}</p>")


def _found(query: str) -> list[Term]:
    """The term itself comes first, then those named after it, then those that mention it."""
    exact, named, mentioning = list[Term](), list[Term](), list[Term]()
    alphabet = functools.cmp_to_key(QCollator().compare)
    for term in sorted(glossary().values(), key=lambda term: alphabet(folded(term.name))):
        names = [folded(name) for name in (term.name, *term.spellings)]
        if query in names:
            exact.append(term)
        elif _has_words(" ".join(names), query):
            named.append(term)
        elif _has_words(" ".join([*names, folded(term.meaning)]), query):
            mentioning.append(term)
    return exact + named + mentioning


def _has_words(text: str, query: str) -> bool:
    return all(word in text for word in query.split())
