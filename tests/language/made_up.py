"""A made-up language that shows what a translation would miss or cut.

    python -m tests.language.made_up [FILE]    opens the window in it

"Open {name}" becomes "⟦Öpéñ {name} øøø⟧". It goes the way of a real one: extracted, written to
a .po file, compiled and installed.
"""

import math
import re
import runpy
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

from PySide6.QtCore import QCoreApplication, QTranslator

from ui.look.catalogue import install_language

tool = SimpleNamespace(
    **runpy.run_path(str(Path(__file__).parents[2] / "packaging/translations.py"))
)

LANGUAGE = "pl"  # For its rule, which has three plural forms.
OPEN, CLOSE, FILLER = "⟦", "⟧", "ø"
PLURAL_MARKS = "åæœ"  # The last letter of each form.
REPLACED = "aceinouyACEINOUY"
# Without an ellipsis of its own, every one on the screen is a sign of elision.
_ACCENTS = str.maketrans(REPLACED, "àçéîñöüýÀÇÉÎÑÖÜÝ") | {ord("…"): "..."}
_KEPT = re.compile(r"(\{[^{}]*\}|<[^<>]*>|&\w+;|&|%\w)")  # Placeholders and markup.
_LONGEST_FILLER = 7


def made_up(english, mark=""):
    """Longer by 35 %, or by 50 % up to 20 letters, and by at least 4. That counts the brackets."""
    pieces = _KEPT.split(english)
    letters = len("".join(pieces[::2]))
    more = max(4, math.ceil(letters * (0.5 if letters <= 20 else 0.35))) - 2
    pieces[::2] = [piece.translate(_ACCENTS) for piece in pieces[::2]]
    # One word grows, as in German, so that it cannot be wrapped. A sentence gets more words.
    filler = FILLER * more
    if " " in english:
        filler = "".join(FILLER if index % (_LONGEST_FILLER + 1) else " " for index in range(more))
    return f"{OPEN}{''.join(pieces)}{filler.rstrip()}{mark}{CLOSE}"


def write_catalogue(folder):
    path = tool.update(LANGUAGE, folder)
    catalogue = tool.read(path)
    for entry in catalogue:
        if entry.pluralizable:
            one, many = entry.id
            entry.string = tuple(map(made_up, (one, many, many), PLURAL_MARKS))
        elif entry.id:
            entry.string = made_up(entry.id)
    tool.write(catalogue, path)
    assert tool.compile_catalogue(path) == (0, [])


class _QtWords(QTranslator):
    """Qt's own words on buttons, in place of its Polish."""

    def isEmpty(self):  # noqa: N802
        return False

    def translate(self, context, text, *_):
        return made_up(text) if context in ("QPlatformTheme", "QGnomeTheme") else None


def install(folder):
    install_language([LANGUAGE], folder)
    app = QCoreApplication.instance()
    for polish in app.findChildren(QTranslator):
        app.removeTranslator(polish)
    app.installTranslator(_QtWords(app))


if __name__ == "__main__":
    from ui.app import application

    with tempfile.TemporaryDirectory() as name:
        write_catalogue(Path(name))
        application.install_language = lambda _: install(Path(name))
        sys.exit(application.run_window(sys.argv[1] if sys.argv[1:] else None))
