"""Where things are on the canvas, in pixels.

A slot is a position in the drawn grid. The picture is a diagram, not a plan: modules are
widened to keep their numbers readable, and take their true shape as they get larger.
"""

import functools
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF

from pvstudio.model.base import Floats
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.model.geometry import ArrayGeometry
from pvstudio.model.load import Load
from pvstudio.model.scenario import Scenario
from pvstudio.model.wiring import StringPattern

from .groups import is_scattered

Slot = tuple[int, int]

_TALLEST_FIT_PX, _LEAST_ROOM_PX = 440, 40
# The room that these take, in font sizes.
_INVERTER, _BLOCKS, _NARROW_BLOCKS = 7.0, 7.0, 3.2
_HEADERS, _TERMINAL, _STRING_POWERS, _FIGURES = 2.6, 1.1, 2.4, 5.0
# A module's share of its slot's width.
_WIDTH, _WIDTH_BETWEEN_RAILS, _WIDTH_BESIDE_UNIT = 0.64, 0.56, 0.45
# Across a slot with a unit: the middle of the unit and of the module, and the unit's width.
_UNIT_AT, _MODULE_AT, _UNIT_WIDTH = 0.22, 0.67, 0.37


@dataclass(frozen=True)
class Grid:
    rows: int
    columns: int
    left: float
    top: float
    pitch_x: float
    pitch_y: float
    module_width: int
    module_height: int
    bus_gap: int  # From the grid up to the positive bus.
    unit: int  # The look's font size, which scales the margins.
    blocks_room: float  # Between the inverter and the grid, for scattered modules' circuit.
    has_units: bool = False  # Whether an optimiser or micro-inverter stands left of each module.

    @classmethod
    def fitted(
        cls,
        scenario: Scenario,
        size: QSizeF,
        unit: int,
        zoom: float = 1.0,
        pan: QPointF | None = None,
        electrical: float = 0.0,
        load: Load | None = None,
    ) -> "Grid":
        """At zoom 1 the whole array fits. `pan` moves its centre. `electrical` is the picture's."""
        array, pan = scenario.array, pan or QPointF()
        layout, geometry = ElectricalLayout.of(scenario), ArrayGeometry.of(scenario)
        has_rails = layout.string_pattern is StringPattern.EACH_MODULE
        has_units = bool(scenario.inverter and scenario.inverter.has_units and not load)
        is_micro = has_units and scenario.inverter is not None and scenario.inverter.kind == "micro"
        signs = bool(len(layout.blocking_diodes) and not has_units) + bool(layout.cable_ohm.any())
        signs *= not (has_rails or is_micro)
        bus_gap = round((0.6 + 1.4 * signs) * unit) if signs else unit // 2
        is_wide = size.width() >= min(17 + 4.3 * array.columns, 44) * unit
        blocks_room = (1 - electrical) * (_BLOCKS if is_wide else _NARROW_BLOCKS) * unit
        blocks_room *= is_scattered(array) and not is_micro
        left, right = _INVERTER * unit + blocks_room, _HEADERS * unit
        top = (
            bus_gap
            + (_STRING_POWERS if layout.is_multi_string and not has_units else _TERMINAL) * unit
        )
        room_x = max(size.width() - left - right, _LEAST_ROOM_PX)
        room_y = max(size.height() - top - _HEADERS * unit, _LEAST_ROOM_PX)

        pitch_y = zoom * min(room_y / array.rows, _TALLEST_FIT_PX)
        gap_y = min((0.26 if pitch_y > 22 else 0.17) * pitch_y, 26 + 0.06 * pitch_y)
        true_shape = min(max(geometry.module_width_m / geometry.module_length_m, 0.6), 1.5)
        wanted_width = max((pitch_y - gap_y) * true_shape, _FIGURES * unit)
        share = _WIDTH_BETWEEN_RAILS if has_rails else _WIDTH
        if has_units:
            share = _WIDTH_BESIDE_UNIT
        elif blocks_room and pitch_y >= 4.2 * unit:  # No wires run between these modules.
            share += 0.1 * (1 - electrical)
        # Zooming into a wide array must end at modules of their true shape too.
        widest_x = max(
            zoom * room_x / array.columns, (pitch_y - gap_y) * true_shape / share * (1 - 1 / zoom)
        )
        pitch_x = min(widest_x, wanted_width / share)
        return cls(
            rows=array.rows,
            columns=array.columns,
            left=left + (room_x - pitch_x * array.columns) / 2 + pan.x(),
            top=top + (room_y - pitch_y * array.rows) / 2 + pan.y(),
            pitch_x=pitch_x,
            pitch_y=pitch_y,
            module_width=max(round(pitch_x * share), 1),
            module_height=max(round(pitch_y - gap_y), 1),
            bus_gap=bus_gap,
            unit=unit,
            blocks_room=blocks_room,
            has_units=has_units,
        )

    @property
    def rect(self) -> QRectF:
        return QRectF(self.left, self.top, self.columns * self.pitch_x, self.rows * self.pitch_y)

    @property
    def is_tiny(self) -> bool:
        """Whether modules are too small for frames and symbols."""
        return self.module_width < 14 or self.module_height < 8

    @property
    def positive_y(self) -> float:
        return round(self.top - self.bus_gap)

    @property
    def negative_y(self) -> float:
        return round(self.rect.bottom() + self.unit // 2)

    @property
    def inverter_x(self) -> float:
        return round(self.left - self.blocks_room - 3.4 * self.unit)

    @property
    def inverter_box(self) -> QRectF:
        half = round(min(2.6 * self.unit, (self.negative_y - self.positive_y) / 2))
        middle = round((self.positive_y + self.negative_y) / 2)
        return QRectF(self.inverter_x - 2.6 * self.unit, middle - half, 5.2 * self.unit, 2 * half)

    @property
    def blocks_x(self) -> float:
        return round(self.left - self.blocks_room / 2 - 0.75 * self.unit)

    def block_stack(self, count: int) -> QRectF:
        """Around the blocks that stand for so many rows or strings."""
        width = max(self.blocks_room - 1.4 * self.unit, 0)
        height = max(min(self.rect.height() - self.unit, 3.4 * self.unit * count), 1)
        middle = (self.top + self.negative_y) / 2
        return QRectF(self.blocks_x - width / 2, round(middle - height / 2), width, round(height))

    def block_rect(self, index: int, count: int) -> QRectF:
        stack = self.block_stack(count)
        pitch = stack.height() / count
        return QRectF(
            stack.left(), stack.top() + (index + 0.11) * pitch, stack.width(), 0.78 * pitch
        )

    def string_x(self) -> Floats:
        """The middle of each column of modules."""
        across = _MODULE_AT if self.has_units else 0.5
        return np.round(self.left + (np.arange(self.columns) + across) * self.pitch_x)

    @functools.cached_property
    def unit_shift(self) -> int:
        """How far left of a module the middle of its unit is."""
        return round((_MODULE_AT - _UNIT_AT) * self.pitch_x)

    @functools.cached_property
    def unit_size(self) -> QSize:
        width, height = min(_UNIT_WIDTH * self.pitch_x, 4.4 * self.unit), 2.7 * self.unit
        return QSize(max(round(width), 1), min(round(height), self.module_height))

    def unit_rect(self, x: float, y: float) -> QRectF:
        """Of the module whose middle this is."""
        size = self.unit_size
        return QRectF(
            QPointF(x - self.unit_shift - size.width() // 2, y - size.height() // 2), size
        )

    def row_y(self) -> Floats:
        return np.round(self.top + (np.arange(self.rows) + 0.5) * self.pitch_y)

    def junction_y(self) -> Floats:
        """Above each row, and below the last."""
        return np.round(self.top + np.arange(self.rows + 1, dtype=float) * self.pitch_y)

    def module_rect(self, x: float, y: float) -> QRectF:
        width, height = self.module_width, self.module_height
        return QRectF(x - width // 2, y - height // 2, width, height)

    def slot_rect(self, slot: Slot) -> QRectF:
        return self.module_rect(self.string_x()[slot[1]], self.row_y()[slot[0]])

    def grid_position(self, point: QPointF) -> tuple[float, float]:
        """In rows and columns from the grid's corner."""
        return (point.y() - self.top) / self.pitch_y, (point.x() - self.left) / self.pitch_x

    def slot_near(self, point: QPointF) -> Slot | None:
        """The slot whose share of the grid holds the point, gaps included."""
        row, column = self.grid_position(point)
        inside = 0 <= row < self.rows and 0 <= column < self.columns
        return (int(row), int(column)) if inside else None

    def slot_at(self, point: QPointF) -> Slot | None:
        slot = self.slot_near(point)
        return slot if slot and (self.is_tiny or self.slot_rect(slot).contains(point)) else None
