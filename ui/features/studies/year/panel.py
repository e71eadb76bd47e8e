"""The page of a year."""

from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr

from ....shared.widgets.parts import Card, column, label
from ....state.document import Document
from ....state.preferences import Preferences
from ....state.tools import Tools


class YearPanel(QWidget):
    editor_requested = Signal()

    def __init__(self, document: Document, tools: Tools, preferences: Preferences) -> None:
        super().__init__()
        self.setLayout(column(Card(column(label(tr("A year"), "title"), margin=9))))

    def open_weather(self, path: Path) -> None:
        raise NotImplementedError
