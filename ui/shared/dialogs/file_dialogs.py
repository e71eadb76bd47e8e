"""Asking which file to read or write."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from pvstudio.language import tr

from ...state.preferences import Preferences

TABLE_EXTENSIONS = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xls", ".m", ".mat", ".npy")


def file_filter(kind: str, *extensions: str) -> str:
    return f"{kind} ({' '.join('*' + each for each in extensions)})"


def table_filter(extensions: Sequence[str] = TABLE_EXTENSIONS) -> str:
    return file_filter(tr("Tables", "kind of file"), *extensions)


def scenario_filter(*extensions: str) -> str:
    return file_filter(tr("PV Studio scenarios"), *extensions)


def ask_open_path(
    window: QWidget, preferences: Preferences, title: str, filters: str
) -> Path | None:
    folder, filters = str(preferences.folder), f"{filters};;{tr('All files')} (*)"
    name, _ = QFileDialog.getOpenFileName(window, title, folder, filters)
    if name:
        preferences.remember_folder(Path(name))
    return Path(name) if name else None


def suggested_path(preferences: Preferences, name: str, extension: str, subject: str = "") -> Path:
    words = _words_in(name[:60]) or _words_in(tr("scenario", "in a file’s name"))
    return preferences.folder / ("-".join([*words, *_words_in(subject)]) + extension)


def _words_in(text: str) -> list[str]:
    return "".join(letter if letter.isalnum() else " " for letter in text).split()


def ask_save_path(window: QWidget, title: str, suggested: Path, filters: str) -> Path | None:
    """Asks where to write. The dialog adds the extension, so its overwrite warning holds."""
    dialog = QFileDialog(window, title, str(suggested), filters)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggested.suffix)
    for each in dialog.nameFilters():
        if f"*{suggested.suffix})" in each:
            dialog.selectNameFilter(each)
    dialog.filterSelected.connect(
        lambda chosen: dialog.setDefaultSuffix(chosen.split("*.")[1].split()[0].rstrip(")"))
    )
    chosen = dialog.selectedFiles() if dialog.exec() else []
    dialog.deleteLater()
    return Path(chosen[0]) if chosen else None
