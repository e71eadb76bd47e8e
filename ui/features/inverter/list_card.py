"""Searching the list of real inverters."""

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QLineEdit, QListView

from pvstudio.errors import InputError
from pvstudio.files.inverter_list import InverterList, inverter_list
from pvstudio.language import tr, tr_plural

from ...look import numbers
from ...look.words import sentence
from ...shared.widgets.parts import Card, column, label, row
from ...state.worker import run_and_wait


class ListCard(Card):
    inverter_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._found: list[int] = []
        self.search = QLineEdit(
            placeholderText=tr("Maker or type, such as: fronius 5.0"), clearButtonEnabled=True
        )
        self.search.setAccessibleName(tr("Search for an inverter"))
        self.names = QStringListModel(self)
        self.list = QListView(wordWrap=True)
        self.list.setAlternatingRowColors(True)
        self.list.setLayoutMode(QListView.LayoutMode.Batched)
        self.list.setResizeMode(QListView.ResizeMode.Adjust)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setAccessibleName(tr("Real inverters"))
        self.list.setModel(self.names)
        self.list.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.list.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.count = label(role="hint")
        about = tr(
            "This list from the California Energy Commission has no optimisers and does not count "
            "inputs. Its voltages are only the tested range, so you may edit them."
        )
        self.about = label(about, "hint", wrap=True)
        heading = row((label(tr("Or pick a real one"), "heading"), 1), self.count)
        self.setLayout(column(heading, self.search, (self.list, 1), self.about, margin=9))
        try:
            self._all: InverterList = run_and_wait(inverter_list)
        except InputError as error:  # The rest of the dialog works without it.
            self.about.setText(sentence(str(error)))
            self.search.setEnabled(False)
            return
        self.search.textChanged.connect(self._find)
        self.list.selectionModel().selectionChanged.connect(self._announce_choice)
        self._find()

    def _find(self) -> None:
        self._found = self._all.search(self.search.text())
        self.names.setStringList([self._all.names[index] for index in self._found])
        count = tr_plural("{count} found", "{count} found", len(self._found))
        self.count.setText(count.format(count=numbers.fixed(len(self._found), 0)))
        if self._found and self.search.text().strip():
            self.list.setCurrentIndex(self.names.index(0))

    def _announce_choice(self) -> None:
        for index in self.list.selectedIndexes():
            self.inverter_chosen.emit(self._all.inverter(self._found[index.row()]))
