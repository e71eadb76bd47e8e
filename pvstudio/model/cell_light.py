"""A value for each cell of one module, laid on a scenario as irradiance and cell shade."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..language import tr
from .base import Floats, Place
from .cell_shadows import with_shades
from .edits import with_light
from .module import Module
from .scenario import Scenario


class CellLight(NamedTuple):
    shade: Floats
    irradiance_w_m2: float | None  # On a clear cell. None keeps what the place has.

    @classmethod
    def of_light(cls, light_w_m2: Floats) -> "CellLight":
        brightest = float(light_w_m2.max())
        return cls(1 - light_w_m2 / brightest if brightest else light_w_m2, brightest)


def fits(shape: tuple[int, ...], module: Module) -> bool:
    return module.has_whole_grid and module.cell_grid in (shape, shape[::-1])


def is_turned(cells: CellLight, module: Module) -> bool:
    return cells.shade.shape != module.cell_grid


def require_fit(shape: tuple[int, ...], module: Module) -> None:
    if not module.has_whole_grid:
        raise InputError(
            tr("the module's rows and columns of cells are not known. Give them first")
        )
    if not fits(shape, module):
        rows, columns = module.cell_grid
        cause = tr(
            "the table has {height} × {width} values, but the module has "
            "{rows} × {columns} cells (rows × columns)"
        )
        if module.half_cut:
            cause = tr(
                "the table has {height} × {width} values, but the module has "
                "{rows} × {columns} half cells (rows × columns)"
            )
        raise InputError(cause.format(height=shape[0], width=shape[1], rows=rows, columns=columns))


def with_cell_light(scenario: Scenario, places: Sequence[Place], cells: CellLight) -> Scenario:
    """A table that fits only on its side is turned clockwise."""
    where = np.zeros(scenario.array.shape, bool)
    for row, column in places:
        if row >= scenario.array.rows or column >= scenario.array.columns:
            raise InputError(
                tr(
                    "there is no module at row {row}, column {column}: "
                    "the array is {rows} × {columns}"
                ).format(
                    row=row + 1,
                    column=column + 1,
                    rows=scenario.array.rows,
                    columns=scenario.array.columns,
                )
            )
        where[row, column] = True
    shades = {}
    for place in places:
        module = scenario.module_at(place)
        require_fit(cells.shade.shape, module)
        shades[place] = np.rot90(cells.shade, -1) if is_turned(cells, module) else cells.shade
    if cells.irradiance_w_m2 is not None:
        scenario = with_light(scenario, where, cells.irradiance_w_m2)
    return with_shades(scenario, shades)
