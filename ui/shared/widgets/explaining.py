"""Tooltips whose text comes from the glossary."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QWidget

from ...look.glossary import meaning_of
from .parts import tooltip


def explanation(key: str, note: str = "") -> str:
    """A term's meaning, and below it what applies only in this place."""
    return f"{meaning_of(key)}\n{note}" if note else meaning_of(key)


def explain(widget: QWidget, key: str, note: str = "") -> None:
    widget.setToolTip(tooltip(explanation(key, note)))


def explain_entries(box: QComboBox, keys: Iterable[str]) -> None:
    """One term for each entry of the list, in its order."""
    for index, key in enumerate(keys):
        box.setItemData(index, tooltip(meaning_of(key)), Qt.ItemDataRole.ToolTipRole)
