"""Shade on single cells, and things that cast it across the borders of modules.

Here modules lie edge to edge in both directions, as they are drawn.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from .base import Bools, Floats
from .module import Module
from .scenario import CellShade, Scenario

Place = tuple[int, int]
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
    return np.zeros(scenario.module.cell_grid)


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
    shades: dict[Place, Floats] = {}
    for aim in aims:
        if aim.place not in shades:
            shades[aim.place] = shade_at(scenario, aim.place)
        shades[aim.place][aim.cell(scenario.module)] = darkness
    return with_shades(scenario, shades)


def with_module(scenario: Scenario, module: Module) -> Scenario:
    """Shade on the old cells falls on the nearest new ones."""
    changed = scenario.replace(module=module, cell_shade=())
    if not module.has_whole_grid:
        return changed
    rows, columns = (
        (2 * np.arange(new) + 1) * old // (2 * new)
        for old, new in zip(scenario.module.cell_grid, module.cell_grid, strict=True)
    )
    return with_shades(
        changed,
        {
            (s.row - 1, s.column - 1): np.array(s.shade)[np.ix_(rows, columns)]
            for s in scenario.cell_shade
        },
    )


class _Frame(NamedTuple):
    """Where the aim lies, in metres, on an array of this size."""

    module: Module
    shape: Place
    aim: ArrayPoint

    @property
    def point_m(self) -> tuple[float, float]:
        row, column = self.aim.place
        return (row + self.aim.down) * self.module.length_m, (
            column + self.aim.across
        ) * self.module.width_m


def _leaf(frame: _Frame, y_m: Floats, x_m: Floats) -> Bools:
    turned = ((x_m - frame.point_m[1]) + 1j * (y_m - frame.point_m[0])) * np.exp(1j * _LEAF_TURN)
    return np.asarray(np.abs(turned.imag) < _LEAF_M[1] * (1 - (turned.real / _LEAF_M[0]) ** 2))


def _pole(frame: _Frame, y_m: Floats, x_m: Floats) -> Bools:
    """From a foot below the middle of the array to a tip at the aim."""
    tip = complex(*frame.point_m[::-1])
    foot = complex(
        frame.shape[1] * frame.module.width_m / 2, (frame.shape[0] + 0.5) * frame.module.length_m
    )
    along = (x_m + 1j * y_m - tip) / ((foot - tip) / abs(foot - tip))
    return np.asarray((along.real >= 0) & (np.abs(along.imag) < _POLE_WIDTH_M / 2))


def _snow(frame: _Frame, y_m: Floats, x_m: Floats) -> Bools:
    """On one row of modules, from the aim down to their lower edge."""
    lower_edge_m = (frame.aim.place[0] + 1) * frame.module.length_m
    return np.asarray((y_m >= frame.point_m[0]) & (y_m < lower_edge_m) & np.isfinite(x_m))


CELL_STAMPS: dict[str, Callable[[_Frame, Floats, Floats], Bools]] = {
    "leaf": _leaf,
    "pole": _pole,
    "snow": _snow,
}


def with_cell_stamp(scenario: Scenario, thing: str, aim: ArrayPoint, darkness: float) -> Scenario:
    """A cell is darkened by the share of it that is covered, and never brightened."""
    module, (rows, columns) = scenario.module, scenario.array.shape
    frame, (cell_rows, cell_columns) = _Frame(module, (rows, columns), aim), module.cell_grid
    down, across = (
        (np.arange(n * _SAMPLES, dtype=float) + 0.5) / (n * _SAMPLES) for n in module.cell_grid
    )
    x_m: Floats = (np.arange(columns)[:, None] + across).ravel() * np.float64(module.width_m)
    shades = {}
    last_row = rows - 1 if thing == "pole" else min(aim.place[0] + 1, rows - 1)
    for row in range(max(aim.place[0] - 1, 0), last_row + 1):
        inside = CELL_STAMPS[thing](frame, (row + down)[:, None] * module.length_m, x_m[None, :])
        blocks = inside.reshape(cell_rows, _SAMPLES, columns, cell_columns, _SAMPLES)
        for column in np.flatnonzero(blocks.any(axis=(0, 1, 3, 4))).tolist():
            covered = blocks[:, :, column].mean(axis=(1, 3))
            shades[row, column] = np.maximum(shade_at(scenario, (row, column)), darkness * covered)
    return with_shades(scenario, shades)
