"""Line icons on a 24-unit grid, coloured for the present look."""

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from .theme import Look

_STRINGS = "M4 3v18M12 3v18M20 3v18"
_BUSES = _STRINGS + "M4 3h16M4 21h16"
_OUTLINES = {
    "open": "M3 19V5h6l2 2.5h8V11M3 19l3.5-8H22l-3.5 8z",
    "save": "M4 4h13l3 3v13H4zM8 4v5h7V4M8 20v-6h8v6",
    "undo": "M8 5L3.5 9.5 8 14M4 9.5h11a5 5 0 0 1 0 10h-4",
    "redo": "M16 5l4.5 4.5L16 14M20 9.5H9a5 5 0 0 0 0 10h4",
    "loop": "M17 3l3 3-3 3M20 6H8a4 4 0 0 0-4 4v2M7 21l-3-3 3-3M4 18h12a4 4 0 0 0 4-4v-2",
    "rewind": "M6 5v14M18 5l-8 7 8 7z",
    "back": "M15 6l-6 6 6 6",
    "forward": "M9 6l6 6-6 6",
    "home": "M3 11.5L12 3l9 8.5M5.5 10v10.5h13V10M10 20.5v-6h4v6",
    "down": "M6 9l6 6 6-6",
    "minus": "M6 12h12",
    "plus": "M6 12h12M12 6v12",
    "fit": "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
    "pin": "M9 3h6l-1 7 4 4H6l4-4zM12 14v7",
    "settings": "M4 7h9M19 7h1M4 17h1M11 17h9M16 4a3 3 0 1 0 .01 0M8 14a3 3 0 1 0 .01 0",
    "sun": "M12 8a4 4 0 1 0 .01 0M12 2v2M12 20v2M2 12h2M20 12h2M5 5l1.5 1.5"
    "M17.5 17.5L19 19M5 19l1.5-1.5M17.5 6.5L19 5",
    "paint": "M20.5 3.5L11 11l2 2zM9 13.5c-4 0-2.5 4.5-6 6 4 1.5 8.5 0 8-4z",
    "scene": "M12 3l8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9",
    "circuit": "M8 3h8v6H8zM8 15h8v6H8zM8 6H3v12h5M16 6h5v12h-5",
    "from-above": "M4 13h16v8H4zM12 2v7M8.5 6L12 9.5 15.5 6",
    "copy": "M9 9h11v11H9zM15 5V4H4v11h1",
    "remove": "M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13",
    "series": "M4 3v18h8V3h8v18",
    "parallel": "M3 5h18M3 19h18M6 5v14M12 5v14M18 5v14",
    "sp": _BUSES,
    "tct": _BUSES + "M4 9h16M4 15h16",
    "bl": _BUSES + "M12 9h8M4 15h8",
    "hc": _BUSES + "M4 7.5h8M12 12h8M12 16.5h8",
    "ms": "M4 6v15M12 6v15M20 6v15M4 3v.1M12 3v.1M20 3v.1",
    "custom": _BUSES + "M4 12h8",
    "magic": "M3 3h18v18H3zM7 7h1v1H7zM16 11.5h1v1h-1zM11 16h1v1h-1z",
}
_SOLIDS = {"play": "M8 5l11 7-11 7z", "pause": "M7 5h3v14H7zM14 5h3v14h-3z"}


def icon(name: str, look: Look, *, on_accent: bool = False) -> QIcon:
    result = QIcon()
    result.addPixmap(_pixmap(name, look.on_accent if on_accent else look.text))
    result.addPixmap(_pixmap(name, look.shade), QIcon.Mode.Disabled)
    return result


def toggle_icon(name: str, look: Look) -> QIcon:
    """For buttons that take the accent colour when they are on."""
    result = icon(name, look)
    result.addPixmap(_pixmap(name, look.on_accent), QIcon.Mode.Normal, QIcon.State.On)
    result.addPixmap(_pixmap(name, look.shade), QIcon.Mode.Disabled, QIcon.State.On)
    return result


def _pixmap(name: str, colour: str) -> QPixmap:
    path, fill = (_SOLIDS[name], colour) if name in _SOLIDS else (_OUTLINES[name], "none")
    svg = (
        f'<svg viewBox="0 0 24 24"><path d="{path}" fill="{fill}" stroke="{colour}" '
        'stroke-width="2" stroke-linecap="round" stroke-linejoin="round"/></svg>'
    )
    pixmap = QPixmap(72, 72)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(QByteArray(svg.encode())).render(painter)
    return pixmap
