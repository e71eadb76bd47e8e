"""A table with the light, or the shade, on each cell of one module."""

import functools
import statistics

from ...errors import AmbiguousInputError, InputError
from ...language import tr
from ...model.cell_light import CellLight, require_fit
from ...model.limits import MAX_IRRADIANCE_W_M2
from ...model.module import Module
from ..tables.cells import Quantity
from ..tables.grid import Grid
from ..tables.options import cell_unit_choices
from ..tables.table import Table
from .irradiance_map import SUNS_TITLE, W_M2_TITLE, grid_in, irradiance_of, is_in_per_cent
from .table_kinds import LIGHT_WORDS, SHADE_WORDS

_W_M2_PER_UNIT = {"w-m2": 1.0, "suns": 1000.0, "percent": 10.0}
_BLACK = {"shade": 1.0, "shade-percent": 100.0}
_MOST_SUNS, _MOST_PER_CENT = 2.0, 100.0


def cell_light_in(table: Table, module: Module) -> CellLight:
    grid = grid_in(table)
    require_fit(grid.shape, module)
    found = grid.quantities(MAX_IRRADIANCE_W_M2)
    unit = table.options.cell_unit or _unit_of(grid, [each for row in found for each in row])
    if unit in _BLACK:
        return CellLight(grid.converted(found, functools.partial(_shade_of, _BLACK[unit])), None)
    factor = _W_M2_PER_UNIT[unit]
    return CellLight.of_light(grid.converted(found, lambda each: irradiance_of(each, factor)))


def _unit_of(grid: Grid, found: list[Quantity]) -> str:
    """Shade read as light would black out the clear cells, so only plain cases go unasked."""
    values, words = [each.value for each in found], grid.words
    highest, units = max(values), {each.unit for each in found}
    is_per_cent = "%" in units or is_in_per_cent(grid)
    if grid.table.options.unit and "%" not in units:
        return grid.table.options.unit
    if highest <= _MOST_SUNS and SUNS_TITLE.search(words):
        return "suns"
    if is_per_cent and highest > _MOST_PER_CENT:
        return "percent"
    if highest > _MOST_PER_CENT or W_M2_TITLE.search(words) or units - {"", "%"}:
        return "w-m2"

    is_fraction = highest <= _MOST_SUNS and not is_per_cent
    light, shade = ("suns", "shade") if is_fraction else ("percent", "shade-percent")
    is_mostly_low = statistics.median(values) < _BLACK[shade] / 2
    says_shade, says_light = SHADE_WORDS.search(words), LIGHT_WORDS.search(words)
    if says_shade and not says_light and is_mostly_low and highest <= _BLACK[shade]:
        return shade
    if is_per_cent and not says_shade and (says_light or not is_mostly_low):
        return light
    choices = [light, shade] if highest <= _BLACK[shade] else [light]
    choices = (choices[::-1] if is_mostly_low else choices) + ([] if is_per_cent else ["w-m2"])
    question = tr("The numbers run from {lowest:g} to {highest:g}. What do they mean?").format(
        lowest=min(values), highest=highest
    )
    meanings = cell_unit_choices()
    raise AmbiguousInputError(question, "cell_unit", {each: meanings[each] for each in choices})


def _shade_of(black: float, found: Quantity) -> float:
    if found.unit not in ("", "%"):
        raise InputError(tr('"{unit}" is no unit of shade').format(unit=found.unit))
    black = _BLACK["shade-percent"] if found.unit else black
    if not 0 <= found.value <= black:
        raise InputError(
            tr("a shade of {value:g} is outside 0 to {highest:g}").format(
                value=found.value, highest=black
            )
        )
    return found.value / black
