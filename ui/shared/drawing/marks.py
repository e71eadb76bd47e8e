"""Outlines around modules: the selection, the keyboard cursor and a drop's target."""

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from pvstudio.model.base import Bools

from ...look.theme import faded, pen
from ...state.selection import Place
from .picture import Picture


def paint_outlines(painter: QPainter, picture: Picture, places: Bools, outline: QPen) -> None:
    grid = picture.grid
    if grid.is_tiny:
        _paint_runs(painter, picture, places, outline)
        return
    gap = min(4.0, (grid.pitch_y - grid.module_height) / 2)
    shown = places & picture.visible
    painter.setPen(outline)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, grid.module_height >= 24)
    for x, y in zip(*(centre[shown].tolist() for centre in picture.centres), strict=True):
        painter.drawRoundedRect(grid.module_rect(x, y).adjusted(-gap, -gap, gap, gap), gap, gap)


def paint_cell_cursor(painter: QPainter, picture: Picture, place: Place, cell: Place) -> None:
    painter.setPen(pen(picture.look.dots, 3))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(picture.cell_rect(place, cell))


def _paint_runs(painter: QPainter, picture: Picture, places: Bools, outline: QPen) -> None:
    """Tiny modules are tinted, a run of neighbours at a time."""
    grid = picture.grid
    slots = places.ravel()[picture.places_in_slots]
    row, column = np.nonzero(np.diff(slots, axis=1, prepend=False, append=False))
    tint = faded(outline.color().name(), 0.55)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    for r, first, last in zip(
        *(a.tolist() for a in (row[::2], column[::2], column[1::2])), strict=True
    ):
        x, y = grid.left + first * grid.pitch_x, grid.top + r * grid.pitch_y
        painter.fillRect(QRectF(x, y, (last - first) * grid.pitch_x, grid.pitch_y), tint)
