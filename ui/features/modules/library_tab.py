"""Searching the user's own, the built-in and the library's modules, and opening PAN files."""

from pathlib import Path

from PySide6.QtCore import QStringListModel, Signal
from PySide6.QtWidgets import QAbstractItemView, QLineEdit, QListView, QWidget

from pvstudio.errors import InputError
from pvstudio.files.modules import own
from pvstudio.files.modules.library import library
from pvstudio.files.modules.pan import read_pan
from pvstudio.files.pvlib_data import search_words
from pvstudio.language import tr, tr_plural
from pvstudio.model.builtin_modules import BUILTIN_MODULES
from pvstudio.model.datasheet import ModuleRecord

from ...look import numbers
from ...look.words import module_name
from ...shared.dialogs.file_dialogs import ask_open_path, file_filter
from ...shared.widgets.parts import STRETCH, button, column, label, row
from ...state.preferences import Preferences
from ...state.worker import run_and_wait


class LibraryTab(QWidget):
    module_chosen = Signal(
        object, bool
    )  # A ModuleRecord or an error's text, and whether it is new.

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self._library, self._own = run_and_wait(lambda: (library(), own.own_modules()))
        self._listed: list[ModuleRecord | int] = []
        self.search = QLineEdit(
            placeholderText=tr("Maker or type, such as: trina 375"), clearButtonEnabled=True
        )
        self.search.setAccessibleName(tr("Search for a module"))
        self.names = QStringListModel(self)
        self.list = QListView(uniformItemSizes=True)
        self.list.setAccessibleName(tr("Modules", "solar module"))
        self.list.setModel(self.names)
        self.list.setLayoutMode(QListView.LayoutMode.Batched)
        self.list.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self._count = label(role="hint")
        self.open_pan = button(
            tr("Open a PAN file…"),
            self._choose_pan,
            tip=tr("A PAN file describes one module. It comes from the program PVsyst."),
        )
        self.forget = button(
            tr("Forget", "button: delete a saved module"),
            self._forget,
            tip=tr("Remove this from my modules."),
        )
        self.setLayout(
            column(
                self.search, (self.list, 1), row(self._count, STRETCH, self.forget, self.open_pan)
            )
        )
        self.search.textChanged.connect(self._find)
        self.list.selectionModel().selectionChanged.connect(self._announce_choice)
        self._find()

    def load_pan(self, path: Path) -> None:
        self.list.clearSelection()
        try:
            self.module_chosen.emit(run_and_wait(lambda: read_pan(path)), True)
        except InputError as error:
            self.module_chosen.emit(str(error), False)

    def _choose_pan(self) -> None:
        if path := ask_open_path(
            self,
            self._preferences,
            tr("Open a PAN file"),
            file_filter(tr("PVsyst modules"), ".pan", ".PAN"),
        ):
            self.load_pan(path)

    def _find(self) -> None:
        words = search_words(self.search.text())
        near = [(tr("my own", "where a module comes from"), record) for record in self._own]
        near += [
            (tr("built in", "where a module comes from"), ModuleRecord(module))
            for module in BUILTIN_MODULES.values()
        ]
        near = [
            (kind, o)
            for kind, o in near
            if all(w in "".join(search_words(module_name(o.module))) for w in words)
        ]
        found = self._library.search(self.search.text())
        self._listed = [*(record for _, record in near), *found]
        names = [f"{module_name(record.module)[:100]}  ({kind})" for kind, record in near]
        self.names.setStringList(names + [self._library.names[index] for index in found])
        count = tr_plural("{count} found", "{count} found", len(self._listed))
        self._count.setText(count.format(count=numbers.fixed(len(self._listed), 0)))
        self.forget.hide()
        if words and self._listed:
            self.list.setCurrentIndex(self.names.index(0))

    def _selected(self) -> ModuleRecord | None:
        for index in self.list.selectedIndexes():
            entry = self._listed[index.row()]
            return entry if isinstance(entry, ModuleRecord) else self._library.record(entry)
        return None

    def _announce_choice(self) -> None:
        record = self._selected()
        self.forget.setVisible(record in self._own)
        if record:
            self.module_chosen.emit(record, False)

    def _forget(self) -> None:
        if record := self._selected():
            own.delete_module(record.module)
            self._own.remove(record)
            self._find()
