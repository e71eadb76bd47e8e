"""What the lines around a curve say of its light, its temperature, its cells and its name."""

import re
import statistics
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...model.limits import (
    MAX_IRRADIANCE_W_M2,
    MAX_TEMPERATURE_C,
    MIN_TEMPERATURE_C,
    ZERO_CELSIUS_K,
)
from ..tables.cells import text_of
from ..tables.delimited import Row
from ..tables.table import cell_in
from .block import is_number, is_text, number_in
from .titles import folded, words_of

_MOST_ROWS, _MOST_CELLS = 300, 60
_STATED = re.compile(
    r"(?<![^\s:=,;(_])([-+]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)(?![\d:/-]|\.\d| ?[:=])"
    r"( ?(?:[km]?w ?/ ?c?m\^?2|suns?|(?:°|deg) ?[cfk]?|[cfk]|[cm]?m\^?2|%"
    r"|[kmuμ]?[avw](?! ?[/:=]))(?![^\W_]))?"
)
_LIGHT = re.compile(
    r"\b(irr\w*|\w*strahlung\w*|eclairement|insol\w+|radia[tc]\w+|poa|pyr\w*|suns?|light intensity"
    r"|e ?eff|^[ge]( w m 2)?$)|辐照|日射|освещ"
)
_CELL_TEMPERATURE = re.compile(
    r"\bt ?(c|m|cell?|mod\w*|pv|panel)\b"
    r"|^(?=.*temp).*(cell?|zell|modul|panel|pv|back|dut|sample)|组件温度|モジュール温度"
)
_TEMPERATURE = re.compile(r"\btemp|^t( c| k)?$|thermocouple|温度|темпер")
_CELLS = re.compile(r"cells? (in )?series|series cells|zellen in (serie|reihe)|^n ?(cel )?s$")
_MODULES = re.compile(r"modul\w* (in|en|per) (a )?(series?|string|reihe)")
_NOT_MEASURED = re.compile(
    r"\b(stc|noct|nominal|rated|co?eff?\w+|koeff\w*|alpha|beta|gamma|min\w*|max\w*|target|fluct\w*"
    r"|correct\w*|translat\w*|change|error|amb\w*|air|umgebung\w*|luft\w*|internal|cal\w*|tol\w*"
    r"|threshold|limit|diffuse|rear|standard|channel|sensitivity|type|serial)\b|%"
)
_NOT_OF_THE_CELLS = re.compile(r"\b(ref\w*|monitor|sens\w*|battery|heatsink|cpu|board)\b")
_NAME = re.compile(
    r"(name|curve|sample|string|modul[eo]?|measurement|messung|kennlinie|id|label|sweep|trace"
    r"|array location|index)( (name|id|no|nr|number))?"
)
_LEAST_LIGHT_W_M2 = 10.0


class Conditions(NamedTuple):
    irradiance_w_m2: float | None = None
    temperature_c: float | None = None
    cells_in_series: int | None = None
    modules_in_series: int | None = None
    area_cm2: float | None = None

    def before(self, other: "Conditions") -> "Conditions":
        """With the gaps filled from `other`."""
        pairs = zip(self, other, strict=True)
        return Conditions._make(theirs if ours is None else ours for ours, theirs in pairs)


def conditions_in(rows: Sequence[Row]) -> Conditions:
    """Where the lines contradict each other, nothing is taken."""
    light, cell_c, other_c, cells, modules, area = (list[float]() for _ in range(6))
    for key, value, unit in statements_in(rows):
        words = " ".join(words_of(key))
        text = re.sub(r"[\s^]", "", f"{folded(key)}{unit}")
        if _NOT_MEASURED.search(words) or "%" in text:
            continue
        if "area" in words or "flache" in words:
            sizes = {"mm2": 0.01, "cm2": 1.0, "m2": 1e4}
            area += [value * size for name, size in sizes.items() if name in text][:1]
        elif _LIGHT.search(words) or "w/m2" in text:
            if "temp" not in words or "w/m2" in text:
                is_suns = "kw/m2" in text or ("sun" in text and value <= 2)
                light.append(value * (1000 if is_suns else 10 if "mw/cm2" in text else 1))
        elif _CELLS.search(words):
            cells.append(value)
        elif _MODULES.search(words):
            modules.append(value)
        elif _NOT_OF_THE_CELLS.search(words):
            continue
        elif _CELL_TEMPERATURE.search(words):
            cell_c.append(_celsius(value, text))
        elif _TEMPERATURE.search(words) or (not words and unit.strip() == "°c"):
            other_c.append(_celsius(value, text))
    count, string = _agreed(cells, 1, 2_000, 0), _agreed(modules, 1, 500, 0)
    return Conditions(
        _agreed(light, _LEAST_LIGHT_W_M2, MAX_IRRADIANCE_W_M2, 0.05 * max(light, default=0)),
        _agreed(cell_c or other_c, MIN_TEMPERATURE_C, MAX_TEMPERATURE_C, 3),
        int(count) if count else None,
        int(string) if string else None,
        _agreed(area, 1e-6, 1e6, 0),
    )


def name_in(rows: Sequence[Row]) -> str:
    """From a line such as "Sample No., 3", or else from a heading that stands alone."""
    heading = ""
    for row in rows[-_MOST_ROWS:]:
        filled = [text_of(cell).strip("#% ") for cell in row.cells if cell != ""]
        key, _, value = re.sub("[=\t]", ":", ":".join(filled), count=1).partition(":")
        if _NAME.fullmatch(" ".join(words_of(key))) and value.strip(": "):
            return value.strip(": ").replace("::", " ")
        if _NAME.match(folded(key)) and len(filled) <= 2:
            heading = " ".join(filled)
    return heading


def statements_in(rows: Sequence[Row]) -> Iterator[tuple[str, float, str]]:
    """Each number with the words before or above it, and the unit behind it."""
    rows = rows[-_MOST_ROWS:]
    for index, row in enumerate(rows):
        filled = [cell for cell in row.cells[:_MOST_CELLS] if cell != ""]
        below = rows[index + 1] if index + 1 < len(rows) else Row(0, [])
        if len(filled) > 1 and not any(map(is_number, filled)) and not _is_one_fact(below):
            for column, key in enumerate(row.cells[:_MOST_CELLS]):
                if is_text(key) and is_number(cell_in(below, column)):
                    yield from _in_line(f"{_glued(text_of(key))}: {text_of(below.cells[column])}")
        texts = [text_of(cell)[:300] for cell in filled]
        for column, text in enumerate(texts[:-1]):
            if is_text(text) and _STATED.match(texts[column + 1].lower()):
                # Either the next cell is the value, or a decimal comma has cut "G: 812,5" in two.
                is_cut = re.search(r"[:=] *-?\d+$", text) and texts[column + 1][0].isdigit()
                texts[column] = f"{text},\0" if is_cut else _glued(text)
        yield from _in_line(" ".join(texts).replace("\0 ", ""))


def _is_one_fact(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell != ""]
    return len(filled) == 2 and is_text(filled[0]) and not re.search(r"\d", text_of(filled[0]))


def _glued(key: str) -> str:
    """So that the 1 of "Temperature 1" is not taken for the value."""
    return key if re.search(r"[:=] *\S", key) else re.sub(r"[\s(_]+(?=\d)", "", key)


def _in_line(line: str) -> Iterator[tuple[str, float, str]]:
    start, lower = 0, line.lower()
    for match in _STATED.finditer(lower):
        if found := number_in(match[1], "," if "," in match[1] else "."):
            key = (line if len(line) == len(lower) else lower)[start : match.start()]
            yield key[-80:], found[0], match[2] or ""
        start = match.end()


def _celsius(value: float, text: str) -> float:
    if re.search(r"(°|deg|[(\[])f|fahrenheit|[:=]f$", text):
        return (value - 32) / 1.8
    return value - ZERO_CELSIUS_K if value > 200 else value


def _agreed(values: list[float], low: float, high: float, spread: float) -> float | None:
    possible = [value for value in values if low <= value <= high]
    if not possible or max(possible) - min(possible) > spread:
        return None
    return round(statistics.median(possible), 6)
