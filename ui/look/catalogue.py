"""Finds the catalogue for the user's language, and installs it together with Qt's own."""

import contextlib
import gettext
from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from pvstudio.language import DOMAIN, use_catalogue
from pvstudio.storage import RESOURCES

CATALOGUES = RESOURCES / "locale"


def install_language(wanted: Iterable[str], folder: Path = CATALOGUES) -> None:
    """Takes the first wanted language that has a catalogue, unless English comes before it."""
    app = QCoreApplication.instance()
    assert app is not None
    use_catalogue(gettext.NullTranslations())
    for old in app.findChildren(QTranslator):
        app.removeTranslator(old)
        old.deleteLater()
    for locale in map(QLocale, wanted):
        if locale.language() in (QLocale.Language.English, QLocale.Language.C):
            return
        if catalogue := _read(locale.name(), folder):
            use_catalogue(catalogue)
            # Qt has the words on standard buttons and in file dialogs.
            translator = QTranslator(app)
            qt_folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
            if translator.load(locale, "qtbase", "_", qt_folder):
                app.installTranslator(translator)
            return


def _read(language: str, folder: Path) -> gettext.GNUTranslations | None:
    """For de_AT, gettext also looks for de. A damaged file counts as none."""
    for path in gettext.find(DOMAIN, folder, [language], all=True):
        # gettext lets through whatever the bytes cause, from struct.error to LookupError.
        with contextlib.suppress(Exception), Path(path).open("rb") as file:
            catalogue = gettext.GNUTranslations(file)
            catalogue.ngettext("", "", 0)  # The rule for plurals is only tried when it is used.
            return catalogue
    return None
