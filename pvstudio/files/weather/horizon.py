"""A site's skyline, from the files of PVGIS, PV*SOL and PVsyst, or any table of two columns."""

import dataclasses
import itertools
import json
import re
from typing import NamedTuple

from ...errors import AmbiguousInputError, InputError
from ...language import tr
from ...model.limits import MAX_HORIZON_POINTS
from ..access import FilePath, decode, path_in_errors, read_bytes
from ..tables.binary import is_binary
from ..tables.cells import SUMMARY, Cell, looks_numeric, stands_for_number, text_of
from ..tables.delimited import Row
from ..tables.options import AUTO_DETECT, ReadOptions, azimuth_choices
from ..tables.table import Table, cell_in, read_suitable_sheet

Horizon = tuple[tuple[float, float], ...]

MAX_HORIZON_BYTES = 2**20
_AZIMUTH = re.compile(r"^a$|^az|azimut|acimut|compass|heading|bearing|direction|richtung")
_ELEVATION = re.compile(r"^h$|^el|h_hor|elev|height|altitud|höhe|hoehe|hauteur|altura|horizon")
_DEGREES = r"\s*(?:°|deg\w*)?\s*"
_ZERO_AT = {
    side: re.compile(
        rf"(?<![\d.,])0{_DEGREES}(?:=|:|is|at)\s*(?:{words})\b|\b(?:{words})\s*(?:=|:|is|at)\s*0(?![.,]?\d)"
        rf"|(?:from|von)[ _](?:the )?(?:{words})(?![a-z])"
    )
    for side, words in (("north", "n|north|nord|norden"), ("south", "s|south|süd|süden|sud"))
}
_ANTICLOCKWISE = re.compile(r"(counter|anti).?clockwise|(?<![-\d])90\s*°?\s*=\s*e(ast)?\b")


class _Points(NamedTuple):
    pairs: list[tuple[float, float]]
    azimuth_from: str | None  # If the file says.


def read_horizon(
    path: FilePath, azimuth_from: str | None = None, options: ReadOptions = AUTO_DETECT
) -> Horizon:
    """Pairs of an azimuth, clockwise from north, and an elevation, in the order of the azimuth.

    `azimuth_from` is "north" or "south", for a file that does not say. `options` may hold it too.
    """
    chosen = ReadOptions(azimuth_from=azimuth_from or options.azimuth_from).azimuth_from
    with path_in_errors(path, warn_about_encoding=False):
        pairs, stated = _points(path, options)
        if len(pairs) < 2:
            raise InputError(_no_points())
        _require_few(len(pairs))
        for azimuth, elevation in pairs:
            if not (abs(azimuth) <= 360 and abs(elevation) <= 90):
                raise InputError(
                    tr(
                        "({azimuth:g}, {elevation:g}) is no point of a horizon. The azimuth comes "
                        "first and is at most 360°, and the elevation is at most 90°"
                    ).format(azimuth=azimuth, elevation=elevation)
                )
        if not (zero := chosen or stated):
            question = tr("The file does not say where its azimuth is 0°.")
            raise AmbiguousInputError(question, "azimuth_from", azimuth_choices())
        return _from_north(pairs, 180.0 if zero == "south" else 0.0)


def _from_north(pairs: list[tuple[float, float]], turn_deg: float) -> Horizon:
    """Two points at one azimuth are a step, so they keep their order as seen clockwise."""
    if sum((b[0] > a[0]) - (b[0] < a[0]) for a, b in itertools.pairwise(pairs)) < 0:
        pairs = pairs[::-1]
    # Where the file's two ends meet, the line arrives at the higher one and leaves from the lower.
    lowest = min(azimuth for azimuth, _ in pairs)
    turned = []
    for azimuth, elevation in pairs:
        is_arrival, bearing = azimuth == lowest + 360, round((azimuth + turn_deg) % 360, 9)
        turned.append((360.0 if is_arrival and not bearing else bearing, not is_arrival, elevation))
    turned.sort(key=lambda point: point[:2])
    return tuple((bearing, elevation + 0.0) for bearing, _, elevation in turned)


def _points(path: FilePath, options: ReadOptions) -> _Points:
    content = read_bytes(path, MAX_HORIZON_BYTES)
    text = "" if is_binary(content) else decode(content)
    if text.lstrip().startswith("{"):
        return _of_pvgis_json(text)
    if "pvHorizon" in text:
        return _of_pvsyst(text)
    firsts = [int(each) for each in re.findall(r"^ *(-?\d{1,3}),\d+ *$", text, re.MULTILINE)]
    if not options.decimal and max(map(abs, firsts), default=0) > 90:  # Too high for elevations.
        options = dataclasses.replace(options, decimal="point")  # So "180,5" is two numbers.
    return read_suitable_sheet(path, options, _of_table, MAX_HORIZON_BYTES)


def _of_pvgis_json(text: str) -> _Points:
    try:
        profile = json.loads(text)["outputs"]["horizon_profile"]
        return _Points([(float(each["A"]), float(each["H_hor"])) for each in profile], "south")
    except (ValueError, LookupError, TypeError, OverflowError, RecursionError) as error:
        raise InputError(tr("this JSON file is damaged, or is not a horizon from PVGIS")) from error


def _of_pvsyst(text: str) -> _Points:
    """PVsyst counts from the equator, and its file does not say on which side of it the site is."""
    block = text.partition("pvHorizon")[2].partition("End of")[0]
    number = r"\s*(-?\d{1,9}(?:\.\d{1,20})?)"
    pairs = [(float(a), float(h)) for a, h in re.findall(rf"Point_\d+={number},{number}", block)]
    used = re.search(r"NPtsEff=(\d{1,9})", block)  # The other points are empty places.
    return _Points(pairs[: int(used[1])] if used else pairs, None)


def _of_table(table: Table) -> _Points:
    points = [row.line for row in table.rows if _is_point(row)]
    if not points:
        raise InputError(_no_points())
    # A damaged line among the points must be refused, and not passed over.
    data = [row for row in table.rows if points[0] <= row.line <= points[-1] and _has_number(row)]
    _require_few(len(data))
    lines = {row.line for row in data}
    words = [row for row in table.rows if row.line not in lines]
    azimuth, elevation, title = _columns([row for row in words if row.line < data[0].line], data)
    mark = table.mark_of((cell_in(row, c) for row in data for c in (azimuth, elevation)), 360)
    pairs = [
        (table.number(row, azimuth, mark).value, table.number(row, elevation, mark).value)
        for row in data
    ]
    text = " ".join(text_of(cell) for row in words for cell in row.cells).lower()
    if "h_hor" in text:
        return _Points(pairs, "south")
    zero = _zero_in(title) or ("north" if re.search("compass|bearing", title) else _zero_in(text))
    if (turning := _ANTICLOCKWISE.search(text)) and (turning[1] or zero == "south"):
        raise InputError(tr("its azimuth runs anticlockwise. Change it to run clockwise"))
    return _Points(pairs, zero)


def _has_number(row: Row) -> bool:
    """Comments and totals do not count."""
    first = next((text_of(cell) for cell in row.cells if cell != ""), "")
    is_remark = re.match(r"#(?![A-Z/0]+[!?]|N/A)|%|//", first) or SUMMARY.fullmatch(first)
    return not is_remark and any(map(stands_for_number, row.cells))


def _is_point(row: Row) -> bool:
    if not _has_number(row):
        return False
    cells = [cell for cell in row.cells if cell != ""]
    numbers = sum(map(stands_for_number, cells))
    if stands_for_number(cells[0]) or re.fullmatch(r"\W?\d[\d\W]*", text_of(cells[0])):
        return len(cells) <= 3 or numbers >= 2
    return numbers >= 2 and len(cells) - numbers == 1  # With a label.


def _columns(above: list[Row], data: list[Row]) -> tuple[int, int, str]:
    """Those of the azimuth and of the elevation, and the title of the first."""
    width = max(len(row.cells) for row in data)
    _require_few(width)
    filled = [c for c in range(width) if any(looks_numeric(cell_in(row, c)) for row in data[:50])]
    for row in reversed(above):
        titles = _titles(row)
        if sum(map(bool, titles)) < len(filled) or len(titles) > width:
            continue
        if "h_hor" in titles and "a" in titles:  # PVGIS pads its titles and its rows differently.
            return filled[0], filled[1], ""
        azimuths = [c for c in filled if c < len(titles) and _AZIMUTH.search(titles[c])]
        others = [c for c in filled if c < len(titles) and c not in azimuths]
        heights = [c for c in others if _ELEVATION.search(titles[c])] or others * (len(others) == 1)
        if azimuths and heights:
            return azimuths[0], heights[0], titles[azimuths[0]]
    if len(filled) < 2:
        raise InputError(_no_points())
    if len(filled) > 2:
        raise InputError(
            tr('it has more than two columns. Title the right ones "azimuth" and "elevation"')
        )
    return filled[0], filled[1], ""


def _titles(row: Row) -> list[str]:
    cells: list[Cell] = list(row.cells)
    while cells and cells[-1] == "":
        cells.pop()
    return [text_of(cell)[:200].lower().lstrip("# ") for cell in cells]


def _zero_in(text: str) -> str | None:
    found = [side for side, pattern in _ZERO_AT.items() if pattern.search(" ".join(text.split()))]
    return found[0] if len(found) == 1 else None


def _require_few(count: int) -> None:
    if count > MAX_HORIZON_POINTS:
        message = tr("the horizon has too many points: the limit is {limit:,}")
        raise InputError(message.format(limit=MAX_HORIZON_POINTS))


def _no_points() -> str:
    return tr(
        "a horizon needs at least two lines, each with an azimuth and an elevation in degrees"
    )
