"""A matrix of irradiances, in whichever unit its table gives."""

import re

from ...errors import AmbiguousInputError, InputError
from ...language import tr, tr_plural
from ...model import limits
from ...model.base import Floats
from ..access import FilePath, path_in_errors
from ..tables.cells import Quantity
from ..tables.grid import Grid, rough_value
from ..tables.options import AUTO_DETECT, ReadOptions, unit_choices
from ..tables.table import Table, cell_in

SUNS_TITLE = re.compile(r"kw[ _]?[/_ ]?[ _]?m|(\b|_)suns\b|\d ?sun\b", re.IGNORECASE)
W_M2_TITLE = re.compile(r"w[ _]?[/_ ]?m\^?-?2", re.IGNORECASE)
_PER_CENT_TITLE = re.compile(r"[(\[/] ?%|[^\W\d] ?%|[^\W\d] (per ?cent|prozent)|_pct\b", re.I)
_W_M2_PER_CENT = limits.REFERENCE_IRRADIANCE_W_M2 / 100
_MOST_SUNS = 1.5
_MOST_LINES = 2 * limits.MAX_ROWS_OR_COLUMNS


def read_map(path: FilePath, options: ReadOptions = AUTO_DETECT) -> Floats:
    with path_in_errors(path, warn_about_encoding=False):
        return map_in(Table.from_file(path, options))


def parse_map(text: str, options: ReadOptions = AUTO_DETECT) -> Floats:
    return map_in(Table.from_text(text, options))


def map_text(irradiance_w_m2: Floats, decimal_mark: str = ".") -> str:
    """As a spreadsheet pastes it. Values that look like suns carry their unit."""
    unit = " W/m²" if 0 < irradiance_w_m2.max() <= _MOST_SUNS else ""
    lines = ("\t".join(f"{value:.10g}{unit}" for value in row) for row in irradiance_w_m2)
    return "\n".join(lines).replace(".", decimal_mark) + "\n"


def map_in(table: Table) -> Floats:
    grid = grid_in(table)
    rows, columns = grid.shape
    if max(grid.shape) > limits.MAX_ROWS_OR_COLUMNS or rows * columns > limits.MAX_MODULES:
        raise InputError(
            tr_plural(
                "the map is {rows} × {columns}; the limit is {count:,} module, in at most "
                "{most_lines} rows or columns",
                "the map is {rows} × {columns}; the limit is {count:,} modules, in at most "
                "{most_lines} rows or columns",
                limits.MAX_MODULES,
            ).format(
                rows=rows,
                columns=columns,
                count=limits.MAX_MODULES,
                most_lines=limits.MAX_ROWS_OR_COLUMNS,
            )
        )
    found = grid.quantities(limits.MAX_IRRADIANCE_W_M2)
    plain = bare_factor(max(each.value for row in found for each in row), grid.words, table.options)
    if plain == 1 and not table.options.unit and is_in_per_cent(grid):
        plain = _W_M2_PER_CENT
    return grid.converted(found, lambda each: irradiance_of(each, plain))


def grid_in(table: Table) -> Grid:
    if len(table.rows) > _MOST_LINES or any(len(row.cells) > _MOST_LINES for row in table.rows):
        raise InputError(
            tr_plural(
                "a map has at most {count} row or column",
                "a map has at most {count} rows or columns",
                limits.MAX_ROWS_OR_COLUMNS,
            ).format(count=limits.MAX_ROWS_OR_COLUMNS)
        )
    return Grid.of(table)


def is_in_per_cent(grid: Grid) -> bool:
    """By a title such as "Light (%)", but not "Soiling: 5 %"."""
    highest = max(rough_value(cell_in(row, c)) for row in grid.rows for c in grid.columns)
    return highest <= _MOST_SUNS * 100 and bool(
        _PER_CENT_TITLE.search(grid.words) and not W_M2_TITLE.search(grid.words)
    )


def irradiance_of(found: Quantity, plain_factor: float) -> float:
    """In W/m². `plain_factor` is for a number without a unit."""
    factor = unit_factor(found.unit) if found.unit else plain_factor
    if factor is None:
        raise InputError(tr('"{unit}" is no unit of irradiance').format(unit=found.unit))
    value = round(found.value * factor, 9)
    if not 0 <= value <= limits.MAX_IRRADIANCE_W_M2:
        raise InputError(tr("{value:g} W/m² is outside 0 to 2,000 W/m²").format(value=value))
    return value


def unit_factor(unit: str) -> float | None:
    """To W/m². Per cent are of full sun."""
    if unit.startswith(("kw", "sun")):
        return limits.REFERENCE_IRRADIANCE_W_M2
    return {"w": 1.0, "%": _W_M2_PER_CENT}.get(unit[:1])


def bare_factor(highest: float, words: str, options: ReadOptions) -> float:
    """To W/m², for numbers without a unit: by the user's word, the table's own, or their size."""
    if options.unit:
        return limits.REFERENCE_IRRADIANCE_W_M2 if options.unit == "suns" else 1.0
    if 0 < highest <= limits.MAX_IRRADIANCE_W_M2 / limits.REFERENCE_IRRADIANCE_W_M2:
        if SUNS_TITLE.search(words):
            return limits.REFERENCE_IRRADIANCE_W_M2
        if highest <= _MOST_SUNS and not (W_M2_TITLE.search(words) or "%" in words):
            raise AmbiguousInputError(
                tr("All values are at most 1.5: suns or W/m²?"), "unit", unit_choices()
            )
    return 1.0
