"""Keeping a module among the user's own, off the GUI thread."""

from PySide6.QtWidgets import QWidget

from pvstudio.errors import InputError
from pvstudio.files.modules import own
from pvstudio.model.datasheet import Offer

from ..look.words import tr
from ..state.worker import patiently
from .messages import tell


def keep_module(parent: QWidget, offer: Offer) -> None:
    try:
        patiently(lambda: own.keep(offer))
    except InputError as error:
        tell(parent, tr("The module is in use, but could not be kept for next time."), str(error))
