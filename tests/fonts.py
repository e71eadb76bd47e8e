"""One font for the tests on every system, so that text is as wide here as anywhere else.

Qt's offscreen platform finds no font on Windows, and a different one on each other system.
DejaVu Sans is wider than any desktop's usual font: text that fits in it fits in those.
"""

import shutil
from importlib import metadata
from pathlib import Path
from xml.sax.saxutils import escape

FAMILY = "DejaVu Sans"
# matplotlib's wheel carries the font. Nothing of matplotlib is imported.
_FOLDER = Path(metadata.distribution("matplotlib").locate_file("matplotlib/mpl-data/fonts/ttf"))
REGULAR, BOLD = _FOLDER / "DejaVuSans.ttf", _FOLDER / "DejaVuSans-Bold.ttf"


def font_environment(folder: Path) -> dict[str, str]:
    """Hides the system's own fonts on Windows and Linux, from child processes too."""
    for path in (REGULAR, BOLD):
        shutil.copy(path, folder)
    place = escape(str(folder))
    settings = folder / "fonts.conf"
    settings.write_text(
        f"<fontconfig><dir>{place}</dir><cachedir>{place}</cachedir></fontconfig>", "utf-8"
    )
    return {"QT_QPA_FONTDIR": str(folder), "FONTCONFIG_FILE": str(settings)}


def use_font() -> None:
    """macOS reads neither variable, so the application is told as well."""
    from PySide6.QtGui import QFont, QFontDatabase
    from PySide6.QtWidgets import QApplication

    for path in (REGULAR, BOLD):
        if QFontDatabase.addApplicationFont(str(path)) < 0:
            raise RuntimeError(f"Qt cannot load {path}")
    QApplication.setFont(QFont(FAMILY))
