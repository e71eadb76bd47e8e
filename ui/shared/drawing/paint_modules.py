"""Drawing modules, in less detail as they get smaller."""

import functools
import math
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPixmap

from pvstudio.circuit.activity import Activity
from pvstudio.language import tr
from pvstudio.model.base import Bools, Floats, Ints
from pvstudio.model.limits import REFERENCE_TEMPERATURE_C
from pvstudio.model.module import Module
from pvstudio.model.override import DiodeState

from ...look import numbers
from ...look.theme import (
    FRAME_COLOUR,
    Look,
    faded,
    font_of,
    pen,
    sunlight_colour,
    sunlight_rgb,
    text_on_sunlight,
)
from .badges import kind_colour
from .paint_cells import paint_cell_shade, paint_opened_modules
from .paint_circuit import paint_diode, paint_failed_diode
from .paint_places import paint_places
from .picture import Picture
from .writing import write

_LEVEL_W_M2 = 20  # Symbols are kept as sprites, in steps of brightness that the eye cannot tell.
_MARGIN_PX = 3
_LARGEST_SPRITE_PX = 200
_PLAIN_GRID = (6, 4)


class ModuleSymbol(NamedTuple):
    """How one module looks, apart from what is written on it."""

    width: int
    height: int
    side: int  # The room for the bypass diodes on its right.
    cell_grid: tuple[int, int]
    light_w_m2: int
    activity: int
    diodes_on: tuple[bool, ...]
    failed_diodes: tuple[DiodeState, ...] = ()


def paint_modules(painter: QPainter, picture: Picture, *, as_vectors: bool = False) -> None:
    if picture.grid.is_tiny:
        _paint_mosaic(painter, picture)
        paint_cell_shade(painter, picture)
        return
    if picture.shows_cells:
        paint_opened_modules(painter, picture)
    else:
        for module, _, places, failed_diodes in picture.electrical_layout.modules_by_kind:
            is_own = np.zeros_like(picture.visible)
            is_own.flat[places] = True
            failed = () if picture.hides_faults else failed_diodes
            _paint_symbols(painter, picture, module, failed, picture.visible & is_own, as_vectors)
        paint_cell_shade(painter, picture)
        _paint_figures(painter, picture, *_corners(picture, picture.shown_modules))
    if picture.scenario.overrides:
        paint_places(painter, picture)


def _corners(picture: Picture, seen: Bools) -> tuple[Floats, Floats]:
    (x, y), grid = picture.centres, picture.grid
    return x[seen] - grid.module_width // 2, y[seen] - grid.module_height // 2


def _paint_symbols(
    painter: QPainter,
    picture: Picture,
    module: Module,
    failed: tuple[DiodeState, ...],
    seen: Bools,
    as_vectors: bool,
) -> None:
    grid, snapshot = picture.grid, picture.snapshot
    width, height = grid.module_width, grid.module_height
    side = bypass_room_px(picture)
    cell_grid = module.cell_grid if module.cell_columns else _PLAIN_GRID
    levels = np.round(picture.light_w_m2[seen] / _LEVEL_W_M2).astype(int) * _LEVEL_W_M2
    diodes: Bools = np.zeros((len(levels), module.bypass_diodes), bool)
    diodes = snapshot.diodes_on[seen, : module.bypass_diodes] if snapshot else diodes
    if height < (12 if failed else 26) * module.bypass_diodes:  # One symbol stands for them all.
        diodes, failed = np.asarray(diodes.any(axis=1, keepdims=True)), ()
    lefts, tops = _corners(picture, seen)
    ratio, look = painter.device().devicePixelRatioF(), picture.look
    for x, y, level, activity, diodes_on in zip(
        *(values.tolist() for values in (lefts, tops, levels, _activities(picture)[seen], diodes)),
        strict=True,
    ):
        symbol = ModuleSymbol(
            width, height, side, cell_grid, level, activity, tuple(diodes_on), failed
        )
        if as_vectors or height > _LARGEST_SPRITE_PX:
            paint_symbol(painter, QPointF(x, y), symbol, look)
        else:
            sprite = _sprite(symbol, look, ratio)
            painter.drawPixmap(int(x) - _MARGIN_PX, int(y) - _MARGIN_PX, sprite)


def bypass_room_px(picture: Picture) -> int:
    grid = picture.grid
    share = 0.11 if picture.has_rails or grid.has_units else 0.13
    return round(min(share * grid.pitch_x, 26))


def paint_symbol(painter: QPainter, corner: QPointF, symbol: ModuleSymbol, look: Look) -> None:
    rect = QRectF(corner.x(), corner.y(), symbol.width, symbol.height)
    if symbol.diodes_on and symbol.side >= 4:
        _paint_bypass(painter, rect, symbol, look)
    edge = look.colour_of(Activity(symbol.activity))
    is_roomy = symbol.height >= 24
    edge_px = (3 if is_roomy else 2) if edge else (1.5 if is_roomy else 1)
    painter.setPen(pen(edge or FRAME_COLOUR, edge_px))
    painter.setBrush(sunlight_colour(symbol.light_w_m2))
    painter.drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5), 2.5, 2.5)

    cells = rect.adjusted(2, 2, -2, -2)
    rows, columns = symbol.cell_grid
    if cells.height() / rows < 7 or cells.width() / columns < 7:  # Too fine to draw truly.
        rows, columns = max(int(cells.height() / 13), 1), max(int(cells.width() / 11), 1)
    across = np.linspace(cells.top(), cells.bottom(), rows + 1)[1:-1]
    down = np.linspace(cells.left(), cells.right(), columns + 1)[1:-1]
    if is_roomy:
        painter.setPen(pen(faded("#ffffff", 0.12 + 0.00035 * min(symbol.light_w_m2, 1000))))
        painter.drawLines(
            [QLineF(cells.left(), y, cells.right(), y) for y in across]
            + [QLineF(x, cells.top(), x, cells.bottom()) for x in down]
        )
    if symbol.activity == Activity.ABSORBING:
        paint_hatching(painter, rect, faded(look.absorb, 0.6))


def paint_hatching(painter: QPainter, rect: QRectF, colour: QColor) -> None:
    painter.save()
    painter.setClipRect(rect, Qt.ClipOperation.IntersectClip)
    painter.setPen(pen(colour, 2))
    for x in np.arange(rect.left() - rect.height(), rect.right(), 9.0):
        painter.drawLine(QLineF(x, rect.bottom(), x + rect.height(), rect.top()))
    painter.restore()


def _paint_bypass(painter: QPainter, rect: QRectF, symbol: ModuleSymbol, look: Look) -> None:
    """A loop with a diode for each group of cells; hollow when off and solid when on."""
    x = rect.right() + 0.62 * symbol.side
    inset = min(4.0, 0.12 * symbol.height)
    span = (symbol.height - 2 * inset) / len(symbol.diodes_on)
    size = min(0.62 * symbol.side, 0.55 * span)
    for index, is_on in sorted(enumerate(symbol.diodes_on), key=lambda diode: diode[1]):
        top = rect.top() + inset + index * span
        state = symbol.failed_diodes[index] if symbol.failed_diodes else "ok"
        corners = ((rect.right(), top), (x, top), (x, top + span), (rect.right(), top + span))
        loop = [QPointF(*corner) for corner in corners]
        if state != "ok":
            paint_failed_diode(painter, look, loop, state, size)
            continue
        colour = QColor(look.bypass) if is_on else faded(look.wire, 0.55)
        painter.setPen(pen(colour, 2 if is_on and span > 12 else 1))
        painter.drawPolyline(loop)
        painter.setPen(pen(colour, 1.2))
        painter.setBrush(colour if is_on else QColor(look.ground))
        paint_diode(painter, QPointF(x, top + span / 2), size * (1.2 if is_on else 0.9))


@functools.lru_cache(maxsize=800)
def _sprite(symbol: ModuleSymbol, look: Look, ratio: float) -> QPixmap:
    width, height = symbol.width + symbol.side + 2 * _MARGIN_PX, symbol.height + 2 * _MARGIN_PX
    sprite = QPixmap(math.ceil(width * ratio), math.ceil(height * ratio))
    sprite.setDevicePixelRatio(ratio)
    sprite.fill(Qt.GlobalColor.transparent)
    with QPainter(sprite) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_symbol(painter, QPointF(_MARGIN_PX, _MARGIN_PX), symbol, look)
    return sprite


def _activities(picture: Picture) -> Ints:
    snapshot = picture.snapshot
    return snapshot.activities if snapshot else np.zeros_like(picture.numbers)


def _paint_figures(painter: QPainter, picture: Picture, lefts: Floats, tops: Floats) -> None:
    """Irradiance on every module; its number and temperature where they matter and fit."""
    grid, seen = picture.grid, picture.shown_modules
    width, height = grid.module_width, grid.module_height
    size_px = int(min(1.25 * grid.unit + height / 40, width / 3.4, height))
    has_tags = picture.shows_tags
    if size_px < 8 or not picture.knows_light:
        if has_tags:
            _paint_tags(painter, picture, lefts, tops, 0)
        return
    is_roomy = height >= size_px + 22
    lights = picture.stated_w_m2[seen].tolist()
    colours = {name: QColor(name) for name in map(text_on_sunlight, (0, 1000))}
    painter.setFont(font_of(size_px, True))
    covered, lifted_px = np.zeros_like(seen), np.zeros(seen.shape)
    for place, shade in picture.cell_shade.items():
        covered[place] = True
        if not has_tags:
            lifted_px[place] = (
                _is_clearer_on_top(shade, size_px / height) * (height - size_px - 2) / 2
            )
    for x, y, light, has_cover in zip(
        lefts.tolist(),
        (tops - lifted_px[seen]).tolist(),
        lights,
        covered[seen].tolist(),
        strict=True,
    ):
        if has_cover:  # The figure needs a ground of its own on dark cells.
            plate = QRectF(0, 0, 0.72 * size_px * len(f"{light:.0f}") + 2, size_px)
            plate.moveCenter(QPointF(x + width / 2, y + height / 2))
            painter.fillRect(plate, faded(sunlight_colour(light).name(), 0.92))
        painter.setPen(colours[text_on_sunlight(light)])
        write(painter, picture, QRectF(x, y, width, height), f"{light:.0f}")
    small_px = int(min(0.8 * grid.unit + height / 60, (height - size_px) / 2 - 2))
    temperatures = picture.conditions.temperature_c[seen]
    remarks = []
    if is_roomy and (temperatures != REFERENCE_TEMPERATURE_C).any():
        remarks = [f"{numbers.fixed(celsius, 0)} °C" for celsius in temperatures]
    elif (
        has_tags
        and len(picture.electrical_layout.modules) == 1
        and height >= max(3.5 * grid.unit, 46)
    ):
        remarks = [
            tr("No. {number}", "a module’s number").format(number=number)
            for number in picture.numbers[seen]
        ]
    painter.setFont(font_of(small_px))
    if remarks and painter.fontMetrics().horizontalAdvance(max(remarks, key=len)) <= width:
        for x, y, light, text in zip(lefts, tops, lights, remarks, strict=True):
            painter.setPen(colours[text_on_sunlight(light)])
            box = QRectF(x, y + height - small_px - 5, width, small_px + 2)
            write(painter, picture, box, text)
    if has_tags:
        _paint_tags(painter, picture, lefts, tops, small_px if is_roomy else 0)


def _is_clearer_on_top(shade: Floats, share_of_height: float) -> bool:
    """Whether a figure would hide far less shade at the top of its module than in the middle."""
    rows = min(math.ceil(share_of_height * len(shade)), len(shade))
    above = (len(shade) - rows) // 2
    return bool(2 * shade[:rows].sum() < shade[above : above + rows].sum())


def _paint_tags(
    painter: QPainter, picture: Picture, lefts: Floats, tops: Floats, size_px: int
) -> None:
    """The row or string that each module is wired in: across its top, or else on its left."""
    grid, look, groups = picture.grid, picture.look, picture.groups
    width, height, last = grid.module_width, grid.module_height, groups.total - 1
    tag = QRectF(0, -2, width, size_px + 5)
    if not size_px:
        side_px = max(round(0.19 * grid.pitch_x), 4)
        tag = QRectF(-1 - side_px, 0, side_px, height)
        size_px = int(min(0.85 * grid.unit, height, 1.4 * side_px / len(str(last + 1))))
    painter.setFont(font_of(size_px, True))
    has_names = painter.fontMetrics().horizontalAdvance(groups.name(last)) <= tag.width() - 2
    for x, y, index in zip(
        lefts, tops, groups.at_place[picture.shown_modules].tolist(), strict=True
    ):
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(picture.group_colour(index)))
        painter.drawRoundedRect(tag.translated(x, y), 2.5, 2.5)
        if size_px >= 8:
            painter.setPen(QColor(look.card))
            text = groups.name(index) if has_names else str(index + 1)
            write(painter, picture, tag.translated(x, y), text)


def _paint_mosaic(painter: QPainter, picture: Picture) -> None:
    """Thousands of modules as one image; a stripe marks those that are in trouble."""
    grid, look = picture.grid, picture.look
    area = grid.rect.intersected(picture.bounds).toAlignedRect()
    if area.isEmpty():
        return
    red, green, blue = np.moveaxis(sunlight_rgb(picture.light_w_m2).astype(np.uint32), -1, 0)
    faces = 0xFF000000 | red << 16 | green << 8 | blue
    stripes, activities = faces.copy(), _activities(picture)
    if len(modules := picture.electrical_layout.modules) > 1:
        colours_of_kinds = [QColor(kind_colour(look, each)).rgba() for each in range(len(modules))]
        stripes = np.array(colours_of_kinds, np.uint32)[picture.kind_numbers]
    stripes[activities == Activity.BYPASSED] = QColor(look.bypass).rgba()
    stripes[activities == Activity.ABSORBING] = QColor(look.absorb).rgba()
    for place in picture.faults:
        faces[place] = stripes[place] = QColor(look.absorb).rgba()
    faces[picture.is_absent] = stripes[picture.is_absent] = 0
    # Each slot has two rows here, face and stripe. The last row and column are the gaps.
    colours = np.zeros((2 * grid.rows + 1, grid.columns + 1), np.uint32)
    colours[:-1:2, :-1] = faces.ravel()[picture.places_in_slots]
    colours[1::2, :-1] = stripes.ravel()[picture.places_in_slots]

    row, down = _slots_of_pixels(area.top(), area.height(), grid.top, grid.pitch_y, grid.rows)
    column, across = _slots_of_pixels(
        area.left(), area.width(), grid.left, grid.pitch_x, grid.columns
    )
    row = np.where(_in_gap(down, grid.pitch_y, 0.25), -1, 2 * row + (down > 0.6))
    column = np.where(_in_gap(across, grid.pitch_x, 0.2), -1, column)
    pixels = np.ascontiguousarray(colours[:, column][row])
    image = QImage(
        pixels.data, area.width(), area.height(), QImage.Format.Format_ARGB32_Premultiplied
    )
    painter.drawImage(area.topLeft(), image.copy())


def _slots_of_pixels(
    first: int, count: int, start: float, pitch: float, slots: int
) -> tuple[Ints, Floats]:
    position = np.clip((np.arange(first, first + count) + 0.5 - start) / pitch, 0, slots - 1e-9)
    return position.astype(np.int64), position % 1


def _in_gap(share: Floats, pitch: float, gap_share: float) -> Bools:
    gap_px = max(round(gap_share * pitch), 1) if pitch >= 4 else 0
    return np.asarray((share * pitch + gap_px / 2) % pitch < gap_px)
