"""The place and the clock, from the lines above a table's titles."""

import itertools
import re
from collections.abc import Sequence

from ...errors import InputError
from ...language import tr
from ..tables.cells import Cell, quoted, text_of
from ..tables.delimited import Row
from ..tables.table import cell_in
from .readings import HOUR_S, Origin, origin_at

LATITUDE, LONGITUDE, ALTITUDE = "latitude", "longitude", "altitude"
ZONE, ZONE_S, LOCAL_ZONE, OFFSET = "zone", "zone_s", "local_zone", "offset"
_NAMES = {
    LATITUDE: r"lat(?:itude)?",
    LONGITUDE: r"lon(?:g|gitude)?|lng",
    ALTITUDE: r"elev(?:ation)?|altitude",
    LOCAL_ZONE: r"local[ _]time[ _]?zone",
    ZONE_S: r"utc_offset_seconds",
    ZONE: r"(?<!local )time[ _]?zone|tz|utc[ _]offset",
    OFFSET: r"irradiance[ _]time[ _]offset",
}
_UNIT = r"(?:_deg|_m|_h)?(?: ?[\[(][^\])]{0,30}[\])])?"
_NUMBER = r"(?:utc|gmt)? ?([-+]?\d{1,6}(?:[.,]\d{1,20})?)(?::([0-5]\d))?(?: ?°? ?([nsew])\b)?"


def facts_in(rows: Sequence[Row]) -> dict[str, float]:
    """From "Latitude: 45.0", or from a row of such names above a row of their values."""
    facts: dict[str, float] = {}
    for above, below in itertools.pairwise(rows):
        named = {
            fact: column
            for column, cell in enumerate(above.cells[:100])
            for fact, name in _NAMES.items()
            if re.fullmatch(f"(?:{name}){_UNIT}", text_of(cell).lower())
        }
        if LATITUDE in named and LONGITUDE in named and _number(cell_in(above, 1)) is None:
            for fact, column in named.items():
                if fact in (LATITUDE, LONGITUDE):
                    facts[fact] = number_in(below, column)
                elif (value := _number(cell_in(below, column))) is not None:
                    facts[fact] = value
    for row in rows:
        text = " ".join(map(_text, row.cells[:100])).lower()[:2_000]
        for fact, name in _NAMES.items():
            if match := re.search(rf"\b(?:{name}){_UNIT}[ :=]+{_NUMBER}", text):
                facts.setdefault(fact, _value(match))
    return facts


def origin_in(facts: dict[str, float], clock_offset_h: float | None) -> Origin:
    """`clock_offset_h` is what the times themselves say, if anything."""
    zone_h = facts[ZONE_S] / HOUR_S if ZONE_S in facts else facts.get(ZONE)
    clock_offset_h = zone_h if clock_offset_h is None else clock_offset_h
    if LATITUDE not in facts or LONGITUDE not in facts:
        return origin_at(0, 0, None, clock_offset_h, 0)._replace(location=None)
    # A zone of 0 may only say that the times are in UTC.
    local_h = facts.get(LOCAL_ZONE, zone_h or None)
    return origin_at(
        facts[LATITUDE], facts[LONGITUDE], facts.get(ALTITUDE), clock_offset_h, local_h
    )


def number_in(row: Row, column: int) -> float:
    if (value := _number(cell_in(row, column))) is None:
        raise InputError(
            tr("line {line}, column {column}: the place needs a number here, not {value}").format(
                line=row.line, column=column + 1, value=quoted(cell_in(row, column))
            )
        )
    return value


def _number(cell: Cell) -> float | None:
    match = re.fullmatch(
        _NUMBER + "(?: ?[°mh])?", re.sub(r"^([-+]?)\.", r"\g<1>0.", _text(cell).lower())
    )
    return _value(match) if match else None


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.6f}"


def _value(match: re.Match[str]) -> float:
    size = abs(float(match[1].replace(",", "."))) + int(match[2] or 0) / 60
    return -size if match[1].startswith("-") or match[3] in ("s", "w") else size
