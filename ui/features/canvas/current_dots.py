"""Dots that move along the wires, as fast as the current is strong."""

import time

import numpy as np
from PySide6.QtCore import QObject, QPointF, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPixmap

from pvstudio.model.base import Floats

from ...look.theme import faded, pen
from ...shared.drawing.paint_circuit import straight_leads, within
from ...shared.drawing.paint_modules import bypass_room_px
from ...shared.drawing.picture import Picture
from .view import ArrayView

_FRAME_MS = 33
_SPACING_PX = 18.0
_MODULE_SPEED_PX_S = 30.0  # For a module's rated photocurrent.
# Beyond half a spacing in a frame, dots would seem to stand still or run backwards.
FASTEST_PX_S = 0.35 * _SPACING_PX * 1000 / _FRAME_MS
_SLOWEST_PX_S = 0.1
_MOST_DOTS = 700


def wire_segments(picture: Picture) -> tuple[Floats, Floats, Floats]:
    """The segments that can be pointed at, with their currents and potentials."""
    assert picture.snapshot is not None
    wires, grid, point = picture.wires, picture.grid, picture.snapshot.point
    parts = [(wires.segments, wires.currents_a(point), wires.potentials_v(point))]
    if grid.pitch_y - grid.module_height >= 8 or picture.is_closed.any():
        leads, home = straight_leads(picture)
        upper_v = point.junction_u_v.T.ravel()[picture.numbers[home] - 1]
        own_v, own_a = point.module_u_v - point.connector_u_v, point.module_i_a
        if picture.units:
            own_v, own_a = picture.snapshot.at_units()
        string_a = point.string_i_a[picture.electrical_layout.graph.string[picture.numbers - 1]]
        lead_a = np.where(picture.is_closed, string_a, own_a)[home]
        parts.append((leads, np.tile(lead_a, 2), np.concatenate([upper_v, upper_v - own_v[home]])))
    segments, currents_a, potentials_v = map(np.concatenate, zip(*parts, strict=True))
    return segments, currents_a, potentials_v


def _bypass_loops(picture: Picture) -> tuple[Floats, Floats]:
    assert picture.snapshot is not None
    grid, snapshot = picture.grid, picture.snapshot
    shown = snapshot.diodes_on.all(axis=2) & snapshot.diodes_on.any(axis=2) & picture.visible
    shown &= grid.module_height >= 30 and not picture.shows_cells
    x = picture.centres[0][shown] + grid.module_width / 2 + 0.62 * bypass_room_px(picture)
    y, half = picture.centres[1][shown], grid.module_height / 2 - 4
    currents_a = snapshot.point.bypass_i_a[shown].max(axis=1, initial=0)
    return np.column_stack([x, y + half, x, y - half]), currents_a


class CurrentDots(QObject):
    def __init__(self, view: ArrayView) -> None:
        super().__init__(view)
        self._view = view
        self._picture: Picture | None = None
        self.segments: Floats = np.empty((0, 4))
        self.speeds_px_s: Floats = np.empty(0)
        self._phases_px: Floats = np.empty(0)
        self._moved_s = time.monotonic()
        self._sprite = QPixmap()
        self._timer = QTimer(self, singleShot=True, interval=_FRAME_MS)
        self._timer.timeout.connect(view.update_overlays)
        view.overlays.append(self._paint)

    def positions(self) -> Floats:
        start, along = self.segments[:, :2], self.segments[:, 2:] - self.segments[:, :2]
        lengths = np.abs(along).sum(axis=1)  # Every segment is level or upright.
        # Measured from the canvas's corner, so that dots run on from one segment to the next.
        phases_px = (self._phases_px - (start * np.sign(along)).sum(axis=1)) % _SPACING_PX
        counts = np.ceil((lengths - phases_px) / _SPACING_PX).clip(0).astype(int)
        counts[np.abs(self.speeds_px_s) < _SLOWEST_PX_S] = 0
        # Where there are too many, the longest wires keep theirs.
        by_length = np.argsort(-lengths, kind="stable")
        counts[by_length[np.cumsum(counts[by_length]) > _MOST_DOTS]] = 0
        segment = np.repeat(np.arange(len(counts)), counts)
        nth = np.arange(len(segment)) - (np.cumsum(counts) - counts)[segment]
        share = (phases_px[segment] + nth * _SPACING_PX) / lengths[segment]
        return np.asarray(start[segment] + along[segment] * share[:, None])

    def _route(self, picture: Picture) -> None:
        self._picture, grid, look = picture, picture.grid, picture.look
        segments, currents_a, _ = wire_segments(picture)
        loops, loop_a = _bypass_loops(picture)
        segments, currents_a = (
            np.concatenate([segments, loops]),
            np.concatenate([currents_a, loop_a]),
        )
        bounds = picture.bounds
        segments[:, 0::2] = segments[:, 0::2].clip(bounds.left() - 9, bounds.right() + 9)
        segments[:, 1::2] = segments[:, 1::2].clip(bounds.top() - 9, bounds.bottom() + 9)
        if grid.pitch_y - grid.module_height < 8:  # Dots between such modules would hide them.
            inside = (segments[:, 1::2].mean(axis=1) > grid.top) & (
                segments[:, 1::2].mean(axis=1) < grid.rect.bottom()
            )
            currents_a[inside & (segments[:, 0] > grid.left)] = 0
        rated_a = max(module.photocurrent_a for module in picture.electrical_layout.modules)
        speeds = currents_a * _MODULE_SPEED_PX_S / rated_a
        self.segments, self.speeds_px_s = segments, speeds.clip(-FASTEST_PX_S, FASTEST_PX_S)
        self._phases_px = np.resize(self._phases_px if len(self._phases_px) else 0.0, len(speeds))

        ratio, radius = self._view.devicePixelRatioF(), 1.6 + 0.5 * look.line_px
        self._sprite = QPixmap(round(10 * ratio), round(10 * ratio))
        self._sprite.setDevicePixelRatio(ratio)
        self._sprite.fill(Qt.GlobalColor.transparent)
        with QPainter(self._sprite) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(faded("#3a2c00", 0.8), 0.8))
            painter.setBrush(QColor(look.dots))
            painter.drawEllipse(QPointF(5, 5), radius, radius)

    def _paint(self, painter: QPainter, picture: Picture) -> None:
        is_wanted = self._view.preferences["current_dots"] == "on"
        if not is_wanted or picture.snapshot is None or self._view.is_animating:
            return
        if picture is not self._picture:
            self._route(picture)
        now_s = time.monotonic()
        elapsed_s, self._moved_s = min(now_s - self._moved_s, _FRAME_MS / 800), now_s
        self._phases_px = (self._phases_px + self.speeds_px_s * elapsed_s) % _SPACING_PX
        dots, grid = within(self.positions(), picture.bounds), picture.grid
        for terminal_y in (grid.positive_y, grid.negative_y):
            dots = dots[np.hypot(*(dots - (grid.inverter_x, terminal_y)).T) > 0.9 * grid.unit]
        for x, y in np.round(dots - 5).astype(int).tolist():
            painter.drawPixmap(x, y, self._sprite)
        self._timer.start()  # Only painting asks for the next frame, so a hidden canvas rests.
