"""The light, dark and projector looks. Signal colours follow Okabe and Ito's safe palette."""

import dataclasses
import functools

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QColor, QFont, QGuiApplication, QPen

from pvstudio.circuit.activity import Activity
from pvstudio.model.base import Floats


@dataclasses.dataclass(frozen=True)
class Look:
    name: str
    font_px: int
    line_px: float
    window: str
    card: str
    control: str
    border: str
    text: str
    muted: str
    accent: str
    on_accent: str
    accent_soft: str
    ground: str
    shadow: str
    wire: str
    dots: str
    power: str
    current: str
    mismatch: str
    shade: str
    sun: str
    bypass: str
    absorb: str
    series: tuple[str, ...]

    def font(self, scale: float = 1.0, *, bold: bool = False) -> QFont:
        return font_of(round(self.font_px * scale), bold)

    def colour_of(self, activity: Activity) -> str | None:
        """None for a module that is in no trouble."""
        return {Activity.BYPASSED: self.bypass, Activity.ABSORBING: self.absorb}.get(activity)

    def series_colour(self, index: int) -> str:
        return self.series[index % len(self.series)]


LIGHT = Look(
    name="light",
    font_px=13,
    line_px=2.0,
    window="#e9edf2",
    card="#ffffff",
    control="#f3f5f8",
    border="#ccd4de",
    text="#1b2533",
    muted="#586577",
    accent="#0b66b3",
    on_accent="#ffffff",
    accent_soft="#dcebf9",
    ground="#fffbee",
    shadow="#27324a",
    wire="#47546a",
    dots="#ffd21f",
    power="#0b66b3",
    current="#00805e",
    mismatch="#d55e00",
    shade="#8f9aa9",
    sun="#b98300",
    bypass="#e06c00",
    absorb="#c2185b",
    series=(
        "#0b66b3",
        "#d55e00",
        "#00805e",
        "#b4548f",
        "#b98300",
        "#3a9fd6",
        "#5b4a9e",
        "#444c57",
        "#8a5a2b",
        "#5c7a00",
    ),
)
DARK = Look(
    name="dark",
    font_px=13,
    line_px=2.0,
    window="#12161d",
    card="#1d232d",
    control="#29313e",
    border="#3c4758",
    text="#e8edf4",
    muted="#a3afc0",
    accent="#56b4e9",
    on_accent="#0b1520",
    accent_soft="#21405a",
    ground="#343a44",
    shadow="#000000",
    wire="#aeb9c9",
    dots="#ffd21f",
    power="#56b4e9",
    current="#35c79b",
    mismatch="#ff8a3d",
    shade="#75829a",
    sun="#f0d442",
    bypass="#ffa033",
    absorb="#ff6fa5",
    series=(
        "#56b4e9",
        "#ff8a3d",
        "#35c79b",
        "#e39ac4",
        "#f0d442",
        "#b5e0f7",
        "#a996f2",
        "#cfd6e0",
        "#c99a6b",
        "#aed14f",
    ),
)
PROJECTOR = dataclasses.replace(
    LIGHT,
    name="projector",
    font_px=16,
    line_px=3.5,
    window="#dde2e9",
    border="#6b7686",
    text="#000000",
    muted="#252d39",
    accent="#004f9e",
    ground="#ffffff",
    wire="#10151d",
    power="#004f9e",
    current="#006347",
    mismatch="#c04c00",
    shade="#6b7686",
    sun="#8f6400",
)
PAPER = dataclasses.replace(LIGHT, name="paper", ground="#ffffff")
LOOKS = {look.name: look for look in (LIGHT, DARK, PROJECTOR)}

FRAME_COLOUR = "#7d8ba0"  # A module's aluminium, in every look.

# Lines differ in their dashes as well as in colour.
DASHES: tuple[tuple[float, ...], ...] = (
    *((), (6, 2), (1, 1.5), (5, 1.5, 1, 1.5)),
    *((10, 3), (3, 2), (5, 1.5, 1, 1.5, 1, 1.5), (2, 3)),
)

# Brightness rises steadily with irradiance, so the scale also reads in grey.
_SUNLIGHT = {
    0: (16, 21, 36),
    200: (33, 50, 92),
    400: (45, 84, 148),
    600: (62, 124, 197),
    800: (104, 170, 232),
    1000: (163, 214, 255),
    1400: (226, 241, 250),
    2000: (255, 246, 196),
}
_LIGHT_TEXT_BELOW_W_M2 = 660


def sunlight_rgb(irradiance_w_m2: Floats) -> NDArray[np.uint8]:
    levels, colours = list(_SUNLIGHT), np.array(list(_SUNLIGHT.values()))
    channels = [np.interp(irradiance_w_m2, levels, channel) for channel in colours.T]
    return np.stack(channels, axis=-1).astype(np.uint8)


def sunlight_colour(irradiance_w_m2: float) -> QColor:
    return QColor(*sunlight_rgb(np.array(irradiance_w_m2)).tolist())


def text_on_sunlight(irradiance_w_m2: float) -> str:
    return "#ffffff" if irradiance_w_m2 < _LIGHT_TEXT_BELOW_W_M2 else "#0c1b30"


@functools.cache
def font_of(size_px: int, bold: bool = False) -> QFont:
    font = QFont(QGuiApplication.font())
    font.setPixelSize(max(size_px, 1))
    font.setBold(bold)
    return font


def faded(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def pen(colour: str | QColor, width_px: float = 1.0, *dashes: float) -> QPen:
    result = QPen(QColor(colour), width_px)
    if dashes:
        result.setDashPattern(dashes)
    return result
