"""Keeping a module among the user's own, off the GUI thread."""

from PySide6.QtWidgets import QWidget

from pvstudio.errors import InputError
from pvstudio.files.modules import own
from pvstudio.language import tr
from pvstudio.model.datasheet import ModuleRecord

from ...state.worker import run_and_wait
from .messages import show_message


def keep_module(parent: QWidget, record: ModuleRecord) -> None:
    try:
        run_and_wait(lambda: own.save_module(record))
    except InputError as error:
        show_message(
            parent, tr("The module is in use, but could not be kept for next time."), str(error)
        )
