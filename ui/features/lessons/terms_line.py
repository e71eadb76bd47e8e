"""The terms that a lesson's text uses, each with its meaning one hover away."""

import html

from PySide6.QtCore import Qt
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QLabel, QToolTip

from pvstudio.language import tr

from ...look.glossary import Term, terms_in
from ...shared.widgets.parts import tooltip

_MOST_TERMS = 7


class TermsLine(QLabel):
    """It holds only the glossary's words, and never a lesson's, so it may use markup."""

    def __init__(self) -> None:
        super().__init__(wordWrap=True)
        self.terms: list[Term] = []
        self._about = ""
        self.setTextFormat(Qt.TextFormat.RichText)
        self.setProperty("role", "hint")
        self.linkHovered.connect(self._explain)
        self.linkActivated.connect(self._explain)

    def show_terms_of(self, text: str) -> None:
        if text != self._about:
            self._about, found = text, terms_in(text)
            # Where there are too many, the short everyday ones go.
            kept = sorted(found, key=lambda term: -len(term.name))[:_MOST_TERMS]
            self.terms = [term for term in found if term in kept]
            links = (f'<a href="{n}">{html.escape(t.name)}</a>' for n, t in enumerate(self.terms))
            lead = html.escape(tr("Point at a word for its meaning, or press Shift+F1."))
            self.setText(f"{lead}<br>{' · '.join(links)}")
        self.setVisible(bool(self.terms))

    def _explain(self, link: str) -> None:
        QToolTip.showText(
            QCursor.pos(), tooltip(self.terms[int(link)].meaning) if link else "", self
        )
