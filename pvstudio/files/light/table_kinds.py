"""Signs that a table holds something other than light, although it may be readable as a map."""

import enum
import itertools
import re
from typing import NamedTuple

from ...errors import AmbiguousInputError, InputError
from ...language import tr
from ...model.base import Floats
from ..tables.cells import Cell, looks_numeric, quoted, rough_quantity
from ..tables.grid import Grid, rough_value
from ..tables.table import Table, cell_in
from .irradiance_map import grid_in, map_in


class TableKind(enum.Enum):
    CURVE = enum.auto()
    LOG = enum.auto()
    DATASHEETS = enum.auto()
    POSITIONS = enum.auto()
    EDGES = enum.auto()
    SHADE = enum.auto()
    OTHER = enum.auto()
    DIM = enum.auto()  # Nothing but the size of its numbers speaks against light.


class NotLight(NamedTuple):
    """What a table seems to hold instead of light, and a sentence that says why."""

    kind: TableKind
    reason: str


class TableCheck(NamedTuple):
    table: Table
    not_light: NotLight | None
    shape: tuple[int, int] | None  # Of its numbers, if it has any.
    light_w_m2: Floats | None  # If it seems not to be light, yet reads as a map without a question.
    error: str = ""  # Why it is no map, whatever the answers.


FINE_FOR_CELLS = (TableKind.SHADE, TableKind.DIM)


def _words(pattern: str) -> re.Pattern[str]:
    """Whole words, where an underscore or a digit also ends one."""
    return re.compile(rf"(?<![^\W\d_])(?:{pattern})(?![^\W\d_])", re.IGNORECASE)


LIGHT_WORDS = _words(
    r"irradia\w*|\w*strahlung|insolation|(sun)?light|licht|éclairement|transmi\w*|suns|ghi|poa"
    r"|k?w[ _/]*m\^?-?2|日射\w*|辐照\w*"
)
SHADE_WORDS = _words(
    r"shad(e|ed|ing|ow)|dark(ness)?|cover(ed|age)?|opacity|\w*schatt\w*|ombr\w+|sombr\w+|schaduw"
)
_VOLTAGE = _words(
    r"^[uv](?=$|[ _\[(/\d])|volt\w*|spannung|tensi[oó]n|[\[(]m?v[\])]|^v(raw|corr|opc|stc)"
)
_CURRENT = _words(
    r"^i(?=$|[ _\[(/\d])|current|amps?|strom|courant|[\[(]m?a[\])]|^i(raw|corr|opc|stc)"
)
_TIME = _words(r"time\w*|date\w*|zeit\w*|datum|^t(_s| ?[\[(]m?s[\])])?$|millis|seconds|doy|hour")
_OTHER_QUANTITY = _words(
    r"temp|temperatur\w*|°[cf]|deg ?c|celsius|grades?|marks?|scores?|points|noten?|punkte|age"
    r"|prices?|costs?|eur|usd|€|kg|kwh|energy|power|watts|[\[(]k?[wvam][\])]|height|weight|wind"
    r"|humidity|count|quantity|amount|lux|year"
)
_RECORD = _words(r"(first |last |sur|vor|nach)?names?|students?|pupils?|items?|products?|id")
_STAMP = re.compile(r"\d\d?:\d\d|\d{1,4}([-/.])\d\d?\1\d{2,4}")
_EDGE_TITLES = (_words("shading.?strength"), _words(r"speed"))
_POSITION_TITLES = (_words("^x|east(ing)?.*m|lon"), _words("^y|north(ing)?.*m|lat"))
_RATINGS = (_words("i.?sc"), _words("[uv].?oc"))
_RATED = _words(r"[uvi]?(sc|oc|mpp?)|circuit|max\w*|alpha|beta|coeff\w*")
_MOST_ROWS, _MOST_COLUMNS = 300, 60
_DAYLIGHT_W_M2 = 100
_LEAST_POINTS = 8


def check_table(table: Table) -> TableCheck:
    not_light, shape = why_not_light(table), None
    try:
        shape = grid_in(table).shape
        return TableCheck(table, not_light, shape, map_in(table) if not_light else None)
    except AmbiguousInputError:
        return TableCheck(table, not_light, shape, None)
    except InputError as error:
        return TableCheck(table, not_light, shape, None, str(error))


def why_not_light(table: Table) -> NotLight | None:
    """None if nothing speaks against light."""
    if not table.rows:
        return None
    rows = [row._replace(cells=row.cells[:_MOST_COLUMNS]) for row in table.rows[:_MOST_ROWS]]
    head = Table(rows, table.options, table.separator)
    texts = [c for row in rows for c in row.cells if isinstance(c, str) and not looks_numeric(c)]
    texts = [text[:200] for text in texts if text]
    if not_light := _by_titles(head, texts):
        return not_light
    try:
        grid = Grid.of(head)
    except InputError:
        return None
    is_whole = len(table.rows) <= _MOST_ROWS and all(
        len(row.cells) <= _MOST_COLUMNS for row in table.rows
    )
    return (
        _by_trend(grid)
        or _by_quantity(grid, texts)
        or (_by_size(grid, texts) if is_whole else None)
    )


def _by_titles(table: Table, texts: list[str]) -> NotLight | None:
    def has_all(patterns: tuple[re.Pattern[str], ...], among: list[str]) -> bool:
        return all(any(map(pattern.search, among)) for pattern in patterns)

    stamps = sum(any(_STAMP.match(str(cell)) for cell in row.cells[:4]) for row in table.rows)
    if stamps > max(2, len(table.rows) / 2):
        return NotLight(TableKind.LOG, tr("It looks like a log: each line has a date or a time."))
    if len(table.rows) == _MOST_ROWS and any(map(_TIME.fullmatch, texts)):
        return NotLight(
            TableKind.LOG, tr("It looks like a log: it is long, and has a column of times.")
        )
    if "II" in texts or {"G", "H", "I"} <= set(texts):  # Then I, V and X only count columns.
        return None
    # A tracer's export also states Isc and Uoc, so a curve is looked for first.
    is_list = has_all((*_RATINGS, _RECORD), [str(cell) for cell in table.rows[0].cells])
    if not is_list and has_all((_VOLTAGE, _CURRENT), [t for t in texts if not _RATED.search(t)]):
        return _curve()
    if has_all(_RATINGS, texts):
        return NotLight(
            TableKind.DATASHEETS, tr("It looks like figures from the datasheets of modules.")
        )
    if any(map(LIGHT_WORDS.search, texts)):
        return None
    if has_all(_EDGE_TITLES, texts):
        return NotLight(TableKind.EDGES, tr("Its titles are those of a table of cloud edges."))
    if has_all(_POSITION_TITLES, texts):
        return NotLight(TableKind.POSITIONS, tr("Its titles are those of a table of positions."))
    return None


def _curve() -> NotLight:
    return NotLight(TableKind.CURVE, tr("It looks like a measured curve of current and voltage."))


def _by_trend(grid: Grid) -> NotLight | None:
    """Numbers that run as time does, or as the two sides of a curve do."""
    all_columns = range(max(len(row.cells) for row in grid.rows))
    columns = [[rough_value(cell_in(row, c)) for row in grid.rows] for c in all_columns]
    for title, values in zip(_titles(grid), columns, strict=False):
        if _TIME.search(str(title)) and len(values) > 2 and _trend(values) > 0:
            return NotLight(
                TableKind.LOG,
                tr("It looks like a log: it has a column {title}.").format(title=quoted(title)),
            )
    if len(grid.rows) < _LEAST_POINTS:
        return None
    if len(set(columns[0][1:])) == 1 and 2000 < columns[0][-1] < 2100:
        return NotLight(TableKind.LOG, tr("It looks like a log: each line starts with the year."))
    if len(columns) == 2 and _trend(columns[0]) * _trend(columns[1]) < 0:
        return _curve() if min(map(max, columns)) < _DAYLIGHT_W_M2 else None
    return None


def _trend(values: list[float]) -> int:
    """1 if they rise and -1 if they fall, with little noise; else 0."""
    way = sum(abs(b - a) for a, b in itertools.pairwise(values))
    change = values[-1] - values[0]
    return 0 if abs(change) <= 0.7 * way else 1 if change > 0 else -1


def _titles(grid: Grid) -> list[Cell]:
    above = [row for row in grid.table.rows if row.line < grid.rows[0].line]
    return above[-1].cells if above else []


def _by_quantity(grid: Grid, texts: list[str]) -> NotLight | None:
    titles = [str(title)[:200] for title in _titles(grid) if title != ""]
    says_light = any(map(LIGHT_WORDS.search, texts))
    for text in titles if says_light and len(titles) > 1 else () if says_light else texts:
        if _OTHER_QUANTITY.search(text) and not LIGHT_WORDS.search(text):
            return NotLight(
                TableKind.OTHER, tr("It has the title {text}.").format(text=quoted(text))
            )
    for cell in (cell_in(grid.rows[0], column) for column in grid.columns):
        if (found := rough_quantity(cell)) and found.unit.startswith("°"):
            return NotLight(
                TableKind.OTHER, tr("It has values such as {value}.").format(value=quoted(cell))
            )
    if not says_light and titles and _RECORD.fullmatch(titles[0]):
        return NotLight(
            TableKind.OTHER,
            tr("It is a list with the column {title}.").format(title=quoted(titles[0])),
        )
    return None


def _by_size(grid: Grid, texts: list[str]) -> NotLight | None:
    cells = [cell_in(row, column) for row in grid.rows for column in grid.columns]
    highest = max(map(rough_value, cells))
    if not 0 < highest <= _DAYLIGHT_W_M2 or any(map(LIGHT_WORDS.search, texts)):
        return None
    if title := next(filter(SHADE_WORDS.search, texts), None):
        return NotLight(
            TableKind.SHADE,
            tr("Its title {title} suggests shade, and not light.").format(title=quoted(title)),
        )
    has_unit = grid.table.options.unit or re.search(r"(?i)%|\d ?(k?w|sun)", grid.words)
    if has_unit or highest <= 1.5:  # Up to 1.5, the reader asks whether these are suns.
        return None
    return NotLight(
        TableKind.DIM,
        tr("Its highest number is {highest:g}, and full sun is 1000 W/m².").format(highest=highest),
    )
