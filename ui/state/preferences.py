"""Settings that are kept from one run to the next."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QObject, QSettings, Signal

from pvstudio.storage import data_folder

from ..look.theme import LIGHT, LOOKS, Look

# Each setting's allowed values, the default first. Anything else in the file is ignored.
CHOICES = {
    "look": tuple(LOOKS),
    "voltage_symbol": ("U", "V"),
    "current_dots": ("on", "off"),
    "axes": ("unshaded", "fitted"),
    "start": ("doors", "array"),
    "module_section": ("folded", "open"),
}
_MOST_RECENT_FILES = 8


class Preferences(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        path = str(data_folder() / "settings.ini")
        self._file = QSettings(path, QSettings.Format.IniFormat, self)
        self._chosen = {
            key: value if (value := self._file.value(key)) in choices else choices[0]
            for key, choices in CHOICES.items()
        }

    def __getitem__(self, key: str) -> str:
        return str(self._chosen[key])

    def choose(self, key: str, value: str) -> None:
        if value != self._chosen[key]:
            self._chosen[key] = value
            self._file.setValue(key, value)
            self.changed.emit()

    @property
    def look(self) -> Look:
        return LOOKS.get(self["look"], LIGHT)

    @property
    def folder(self) -> Path:
        """Where file dialogs start."""
        stored = self._file.value("folder")
        return Path(stored) if isinstance(stored, str) else Path.home()

    def remember_folder(self, path: Path) -> None:
        self._file.setValue("folder", str(path.absolute().parent))

    @property
    def recent_files(self) -> list[Path]:
        stored = (self._file.value(f"recent/{index}") for index in range(_MOST_RECENT_FILES))
        return [Path(name) for name in stored if isinstance(name, str)]

    def remember_file(self, path: Path) -> None:
        self.remember_folder(path)
        paths = list(dict.fromkeys([path.absolute(), *self.recent_files]))
        for index, each in enumerate(paths[:_MOST_RECENT_FILES]):
            self._file.setValue(f"recent/{index}", str(each))
        self.flush()

    def layout(self, name: str) -> QByteArray:
        stored = self._file.value(f"layout/{name}")
        return stored if isinstance(stored, QByteArray) else QByteArray()

    def remember_layout(self, name: str, state: QByteArray) -> None:
        self._file.setValue(f"layout/{name}", state)

    def flush(self) -> None:
        self._file.sync()
