"""A drawing for each door, in the colours of the present look."""

from PySide6.QtCore import QByteArray, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QSizePolicy, QWidget

from ...look.theme import FRAME_COLOUR, Look, sunlight_colour
from ...state.preferences import Preferences

_WIDTH, _HEIGHT = 200, 150


def _module(x: float, y: float, width: float, height: float, light_w_m2: float) -> str:
    lines = "".join(
        f"M{x + width * n / 3} {y}v{height}M{x} {y + height * n / 3}h{width}" for n in (1, 2)
    )
    return (
        f'<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="3" stroke="{FRAME_COLOUR}" '
        f'fill="{sunlight_colour(light_w_m2).name()}"/>'
        f'<path d="{lines}" stroke="#ffffff" stroke-opacity="0.45" stroke-width="1"/>'
    )


def _bench(look: Look) -> str:
    rays = "M34 6v7M34 47v7M10 30h7M51 30h7M17 13l5 5M46 42l5 5M17 47l5-5M46 18l5-5"
    return (
        f'<path d="{rays}" stroke="{look.sun}"/><circle cx="34" cy="30" r="11" fill="{look.dots}" '
        f'stroke="{look.sun}"/><path d="M75 62V44h100v94H75v-18"/>{_module(42, 62, 66, 60, 1000)}'
        f'<rect x="165" y="72" width="20" height="42" fill="{look.card}"/>'
        f'<path d="M158 112l34-38m-9 1l9-1-1 9" stroke="{look.mismatch}"/>'
        f'<circle cx="132" cy="44" r="16" fill="{look.card}"/>'
        f'<path d="M132 51l8-15" stroke="{look.absorb}"/>'
    )


def _array(look: Look) -> str:
    wires = "M40 12v126M80 12v126M120 12v126M160 12v126M40 12h120M40 138h120"
    lights = ((1000, 1000, 1000, 1000), (600, 1000, 1000, 1000), (200, 200, 600, 1000))
    return f'<path d="{wires}"/>' + "".join(
        _module(24 + 40 * column, 22 + 38 * row, 32, 30, light)
        for row, line in enumerate(lights)
        for column, light in enumerate(line)
    )


def _sun(look: Look) -> str:
    rays = "M172 4v6M172 42v6M150 26h6M188 26h6M156 10l4 4M184 38l4 4M156 42l4-4M184 14l4-4"
    lights = ((1000, 1000, 200), (1000, 400, 1000))
    modules = "".join(
        _module(42 + 29 * column, 58 + 22 * row, 27, 20, light)
        for row, line in enumerate(lights)
        for column, light in enumerate(line)
    )
    return (
        f'<path d="{rays}" stroke="{look.sun}"/><circle cx="172" cy="26" r="10" fill="{look.dots}" '
        f'stroke="{look.sun}"/><path d="M24 106v32h140v-32" fill="{look.card}"/>'
        f'<path d="M32 52h124l18 54H14z" fill="{look.control}"/>{modules}'
        f'<path d="M132 66V34h13v32z" fill="{look.mismatch}"/><path d="M84 138v-22h18v22"/>'
    )


def _course(look: Look) -> str:
    steps = "".join(
        f'<circle cx="{x}" cy="128" r="10" fill="{look.current}" stroke="none"/>'
        f'<path d="M{x - 5} 128l4 4 6-8" stroke="{look.card}"/>'
        for x in (50, 100)
    )
    return (
        f'<path d="M28 10v92h150M60 128h80"/>{steps}<circle cx="150" cy="128" r="9"/>'
        f'<path d="M28 102L84 34q12-12 20 8t22 12q22-16 38 48" stroke="{look.power}" '
        f'stroke-width="4"/><circle cx="91" cy="30" r="8" fill="{look.dots}"/>'
    )


def _file(look: Look) -> str:
    return (
        f'<path d="M30 130V36h42l12 14h76v22" fill="{look.control}"/>'
        f'<path d="M62 100V16h60l18 18v66z" fill="{look.card}"/>'
        f"{_module(73, 34, 24, 24, 1000)}{_module(103, 34, 24, 24, 400)}"
        f'<path d="M30 130l20-58h128l-20 58z" fill="{look.accent_soft}"/>'
    )


_DRAWINGS = {"bench": _bench, "array": _array, "sun": _sun, "course": _course, "file": _file}


class DoorPicture(QWidget):
    def __init__(self, door: str, preferences: Preferences) -> None:
        super().__init__()
        self._draw, self._preferences = _DRAWINGS[door], preferences
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(_WIDTH, _HEIGHT + 20)

    def paintEvent(self, event: QPaintEvent) -> None:
        look = self._preferences.look
        svg = (
            f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}"><g fill="none" stroke="{look.wire}" '
            f'stroke-width="2.5" stroke-linecap="round" stroke-linejoin="round">'
            f"{self._draw(look)}</g></svg>"
        )
        renderer = QSvgRenderer(QByteArray(svg.encode()))
        renderer.setAspectRatioMode(Qt.AspectRatioMode.KeepAspectRatio)
        with QPainter(self) as painter:
            renderer.render(painter, QRectF(self.rect()))
