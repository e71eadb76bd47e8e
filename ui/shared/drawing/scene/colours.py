"""The colours of things, and of the light on them. They are the same in every look."""

import math

import numpy as np
from PySide6.QtGui import QColor

from pvstudio.model.base import Floats
from pvstudio.model.sun.obstacles import Box, Obstacle, Tree

from ....look.theme import sunlight_colour
from .picture import ScenePicture

Rgb = tuple[int, int, int]

GRASS: Rgb = (150, 200, 112)
EARTH: Rgb = (150, 120, 84)
HILLS: Rgb = (104, 146, 128)
PLASTER: Rgb = (255, 240, 210)
TILES: Rgb = (196, 102, 92)
BRICK: Rgb = (226, 158, 118)
CONCRETE: Rgb = (218, 216, 210)
METAL: Rgb = (176, 184, 196)
BARK: Rgb = (140, 100, 68)
LEAVES: Rgb = (72, 164, 78)
TWIGS: Rgb = (150, 116, 84)
GLASS: Rgb = (140, 182, 214)
DOOR: Rgb = (70, 120, 140)
BACK_SHEET: Rgb = (226, 230, 236)
SUN, SUN_EDGE = "#ffd83d", "#f09a00"
INK = "#17263c"

# By the sun's elevation in degrees.
_ELEVATIONS = (-12, -4, 1, 8, 22)
_ZENITH = ((12, 18, 44), (38, 50, 104), (84, 112, 176), (98, 156, 220), (92, 168, 238))
_SKYLINE = ((32, 42, 80), (150, 104, 126), (255, 176, 122), (255, 226, 186), (222, 241, 255))
_SKYLIGHT = ((0.26, 0.3, 0.46), (0.38, 0.39, 0.54), (0.58, 0.56, 0.65), (0.64, 0.65, 0.72))
_SUNLIGHT = ((0, 0, 0), (0, 0, 0), (0.54, 0.32, 0.1), (0.48, 0.4, 0.24), (0.42, 0.4, 0.31))
_MOST_CHIMNEY_M = 1.5


class Light:
    """Only for the eye. The light on the cells comes from the engine."""

    def __init__(self, picture: ScenePicture) -> None:
        self._elevation_deg = picture.sun[1] if picture.sun else 45.0
        self.is_night = self._elevation_deg < -2
        self._clearness = clearness = picture.clearness
        self.zenith, self.skyline = (
            _greyed(self._now(each), 0.8 * (1 - clearness)) for each in (_ZENITH, _SKYLINE)
        )
        self._sky = [
            each * (1.2 - 0.2 * clearness) for each in self._now((*_SKYLIGHT, _SKYLIGHT[-1]))
        ]
        self._sun = [each * clearness for each in self._now(_SUNLIGHT)]
        self._is_muted = bool(picture.colours)  # Then only the modules' colours mean something.

    def _now(self, table: tuple[tuple[float, float, float], ...]) -> list[float]:
        channels = zip(*table, strict=True)
        return [float(np.interp(self._elevation_deg, _ELEVATIONS, each)) for each in channels]

    def on(self, rgb: Rgb, normal: Floats | tuple[float, ...], cosine: float = 0.0) -> QColor:
        """`cosine` is that of the sun's angle to the face, or 0 in the shade."""
        x, y, z = normal
        tones = [(own + 3 * max(rgb)) / 4 for own in rgb] if self._is_muted else rgb
        sky = 1 + 0.06 * z + 0.09 * x + 0.05 * y  # So that faces in the shade differ too.
        sun = 0.3 + 0.7 * math.sqrt(cosine) if cosine > 0 else 0.0
        red, green, blue = (
            min(int(own * (sky * of_sky + sun * of_sun)), 255)
            for own, of_sky, of_sun in zip(tones, self._sky, self._sun, strict=True)
        )
        return QColor(red, green, blue)

    def on_cells(self, cosine: float = 0.0) -> QColor:
        """On the scale of the circuit's picture, where more light is a paler blue."""
        shade = float(np.interp(self._elevation_deg, (-8, 10), (20, 150)))
        strength = float(np.interp(self._elevation_deg, (0, 20), (0.5, 1)))
        direct = self._clearness * (130 + 540 * strength * cosine) if cosine > 0 else 0
        return sunlight_colour(shade + direct)


def _greyed(rgb: list[float], share: float) -> QColor:
    return QColor(*(round(each + share * (sum(rgb) / 3 - each)) for each in rgb))


def colour_of(obstacle: Obstacle, part: str, normal_z: float, in_winter: bool) -> Rgb:
    if part == "house":
        return TILES if normal_z > 0.05 else PLASTER
    if isinstance(obstacle, Tree):
        is_bare = in_winter and obstacle.bare_opacity is not None
        return BARK if part == "trunk" else TWIGS if is_bare else LEAVES
    if is_chimney(obstacle):
        return BRICK
    return METAL if obstacle.kind == "pole" else CONCRETE


def is_chimney(obstacle: Obstacle) -> bool:
    """By its name, or else by its shape."""
    if not isinstance(obstacle, Box) or obstacle.name == "wall":
        return False
    widest_m = max(obstacle.width_m, obstacle.depth_m)
    return obstacle.name == "chimney" or widest_m <= min(_MOST_CHIMNEY_M, obstacle.height_m)
