"""Opening the module dialog, and using the module that is chosen in it."""

from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from pvstudio.errors import InputError
from pvstudio.language import tr
from pvstudio.model.override_edits import with_module
from pvstudio.model.sun.site_edits import refitted

from ...shared.dialogs.messages import show_message
from ...shared.dialogs.own_modules import keep_module
from ...shared.widgets.parts import action
from ...state.document import Document
from ...state.preferences import Preferences
from ...state.selection import Selection
from .dialog import ModuleDialog


class ModuleCommands(QObject):
    def __init__(
        self, document: Document, selection: Selection, preferences: Preferences, window: QWidget
    ) -> None:
        super().__init__(window)
        self._document, self._preferences, self._window = document, preferences, window
        self._selection = selection
        self.choose_action = action(window, tr("Mo&dule…", "menu entry"), self.choose)

    def choose(self, pan_file: Path | None = None) -> None:
        try:
            dialog = ModuleDialog(
                self._document, self._preferences, self._window, self._selection.mask
            )
        except InputError as error:
            show_message(self._window, tr("The module library could not be read."), str(error))
            return
        if pan_file:
            dialog.load_pan(pan_file)
        preview = dialog.preview if dialog.exec() else None
        dialog.deleteLater()
        if preview is None:
            return
        old = self._document.committed
        changed = refitted(old, with_module(old, preview.record.module, dialog.places))
        self._document.commit(changed, tr("change the module", "undo step"))
        if preview.is_new:
            keep_module(self._window, preview.record)
