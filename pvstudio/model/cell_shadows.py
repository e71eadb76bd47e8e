"""Shade on single cells, and things that cast it across the borders of modules.

Things lie on the modules, so they meet them edge to edge, as they are drawn.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .base import Bools, Floats, Place
from .electrical_layout import ElectricalLayout
from .geometry import ArrayGeometry
from .module import Module
from .scenario import CellShade, Scenario

_Points = NDArray[np.complex128]
_SAMPLES = 2  # Along each side of a cell: few levels of shade keep the solver quick.
_LEAF_M, _LEAF_TURN = (0.26, 0.14), 0.6  # Half its length and width; radians.
_POLE_WIDTH_M = 0.18


class ArrayPoint(NamedTuple):
    """A point on the array: a place from 0, and how far down and across its module, 0 to 1."""

    place: Place
    down: float = 0.5
    across: float = 0.5

    def cell(self, module: Module) -> Place:
        rows, columns = module.cell_grid
        return min(int(self.down * rows), rows - 1), min(int(self.across * columns), columns - 1)


def shade_at(scenario: Scenario, place: Place) -> Floats:
    for entry in scenario.cell_shade:
        if (entry.row - 1, entry.column - 1) == place:
            return np.array(entry.shade)
    return np.zeros(ElectricalLayout.of(scenario).module_at(place).cell_grid)


def with_shades(scenario: Scenario, shades: dict[Place, Floats]) -> Scenario:
    kept = [each for each in scenario.cell_shade if (each.row - 1, each.column - 1) not in shades]
    new = [
        CellShade.model_validate({"row": row + 1, "column": column + 1, "shade": shade.round(4)})
        for (row, column), shade in shades.items()
        if shade.any()
    ]
    return scenario.replace(
        cell_shade=sorted([*kept, *new], key=lambda each: (each.row, each.column))
    )


def with_cells_set(scenario: Scenario, aims: Iterable[ArrayPoint], darkness: float) -> Scenario:
    layout = ElectricalLayout.of(scenario)
    shades: dict[Place, Floats] = {}
    for aim in aims:
        is_empty = layout.is_absent[layout.element_at[aim.place]]
        if is_empty or not layout.module_at(aim.place).has_whole_grid:
            continue
        if aim.place not in shades:
            shades[aim.place] = shade_at(scenario, aim.place)
        shades[aim.place][aim.cell(layout.module_at(aim.place))] = darkness
    return with_shades(scenario, shades)


def _point_m(geometry: ArrayGeometry, point: ArrayPoint) -> complex:
    """x + y·j."""
    row, column = point.place
    return complex(geometry.x_m(column, point.across), geometry.y_m(row, point.down))


def _leaf(geometry: ArrayGeometry, aim: ArrayPoint, points_m: _Points) -> Bools:
    turned = (points_m - _point_m(geometry, aim)) * np.exp(1j * _LEAF_TURN)
    return np.asarray(np.abs(turned.imag) < _LEAF_M[1] * (1 - (turned.real / _LEAF_M[0]) ** 2))


def _pole(geometry: ArrayGeometry, aim: ArrayPoint, points_m: _Points) -> Bools:
    """From a foot below the middle of the array to a tip at the aim."""
    tip, foot = (
        _point_m(geometry, aim),
        complex(geometry.width_m / 2, geometry.y_m(geometry.rows, 0.5)),
    )
    along = (points_m - tip) / ((foot - tip) / abs(foot - tip))
    return np.asarray((along.real >= 0) & (np.abs(along.imag) < _POLE_WIDTH_M / 2))


def _snow(geometry: ArrayGeometry, aim: ArrayPoint, points_m: _Points) -> Bools:
    """On one row of modules, from the aim down to their lower edge."""
    row, y_m = aim.place[0], points_m.imag
    return np.asarray((y_m >= geometry.y_m(row, aim.down)) & (y_m < geometry.y_m(row, 1.0)))


# Each says which of the points it covers.
CELL_STAMPS: dict[str, Callable[[ArrayGeometry, ArrayPoint, _Points], Bools]] = {
    "leaf": _leaf,
    "pole": _pole,
    "snow": _snow,
}


def with_cell_stamp(scenario: Scenario, stamp: str, aim: ArrayPoint, darkness: float) -> Scenario:
    """A cell is darkened by the share of it that is covered, and never brightened."""
    geometry, shades = ArrayGeometry.of(scenario).edge_to_edge(), {}
    last_row = geometry.rows - 1 if stamp == "pole" else min(aim.place[0] + 1, geometry.rows - 1)
    for module, _, places, _ in ElectricalLayout.of(scenario).modules_by_kind:
        if not module.has_whole_grid:
            continue
        (cell_rows, cell_columns), (rows, columns) = (
            module.cell_grid,
            np.divmod(places, geometry.columns),
        )
        down, across = (
            (np.arange(n * _SAMPLES, dtype=float) + 0.5) / (n * _SAMPLES) for n in module.cell_grid
        )
        for row in range(max(aim.place[0] - 1, 0), last_row + 1):
            own = columns[rows == row]
            x_m = geometry.x_m(own[:, None].astype(float), across).ravel()
            y_m = geometry.y_m(np.full_like(down, row), down)
            inside = CELL_STAMPS[stamp](geometry, aim, x_m + 1j * y_m[:, None])
            blocks = inside.reshape(cell_rows, _SAMPLES, len(own), cell_columns, _SAMPLES)
            for index in np.flatnonzero(blocks.any(axis=(0, 1, 3, 4))).tolist():
                place, covered = (row, int(own[index])), blocks[:, :, index].mean(axis=(1, 3))
                shades[place] = np.maximum(shade_at(scenario, place), darkness * covered)
    return with_shades(scenario, shades)
