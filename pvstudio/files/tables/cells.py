"""Numbers in cells: either decimal mark, grouped thousands, and a unit behind."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...errors import AmbiguousInputError
from ...language import tr
from ...model.wording import printable
from .options import DECIMALS

# A cell is text as typed, or a number that a spreadsheet stored as one.
Cell = str | float

UNIT_PATTERN = (
    r"k?w ?(?:/ ?(?:m\^?2|sqm|qm)|[·*]? ?m\^?-2)|suns?|%(?:/(?:k|°c))?|°c?|deg|m/s|km/h|m?s|m"
    r"|m?[av](?:/(?:k|°c))?|k?wp?"
)
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d*)?|\d[\d.,]*|[.,]\d+)"
    rf"(?P<power>e[-+]?\d+)? ?(?P<unit>{UNIT_PATTERN})?",
    re.IGNORECASE,
)
_UNIT = re.compile(UNIT_PATTERN)
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
_OTHER = {".": ",", ",": "."}
SUMMARY = re.compile(r"(totals?|sum|summe|gesamt|mean|average|avg|mittel(wert)?|min|max)\W*", re.I)
SPREADSHEET_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|###")
_FORMULA = re.compile(r"=[-+($'\w]")
_LONGEST_NUMBER = 60
_GAPS = {"", "nan", "na", "n/a", "#n/a", "null", "none", "-", "--", "—", "?"}


class Quantity(NamedTuple):
    value: float
    unit: str  # In lower case, without spaces; empty if none was written.


class NumberWithUnit(str):
    """A number that a spreadsheet shows with a unit. No decimal mark can change it."""

    found: Quantity

    @classmethod
    def of(cls, value: float, unit: str) -> "NumberWithUnit":
        cell = cls(f"{value:.12g} {unit}")
        cell.found = Quantity(float(f"{value:.12g}"), unit.lower().replace(" ", ""))
        return cell


def tidy(text: str) -> str:
    """Without the invisible and look-alike characters that come with copied text."""
    if not text.isascii():
        text = re.sub("[\u200b-\u200f\ufeff]", "", unicodedata.normalize("NFKC", text))
        text = text.replace("−", "-").replace("–", "-")
    return text.strip()


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:g}"


def is_gap(cell: Cell) -> bool:
    return cell.lower() in _GAPS if isinstance(cell, str) else math.isnan(cell)


def looks_numeric(cell: Cell) -> bool:
    return rough_quantity(cell) is not None


def stands_for_number(cell: Cell) -> bool:
    """A number, or a formula that failed or was never calculated."""
    return looks_numeric(cell) or is_formula(cell) or bool(SPREADSHEET_ERROR.fullmatch(str(cell)))


def is_formula(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_FORMULA.match(cell))


def is_unit(text: str) -> bool:
    return bool(_UNIT.fullmatch(text.lower()))


def quantity(cell: Cell, mark: str) -> Quantity | None:
    """The cell's number, where `mark` is the decimal mark; None if it holds no finite one."""
    if not isinstance(cell, str):
        return Quantity(cell, "") if math.isfinite(cell) else None
    if cell.replace(mark, "", 1).isdecimal() and len(cell) <= _LONGEST_NUMBER:  # The usual case.
        return Quantity(float(cell.replace(mark, ".")), "")
    if isinstance(cell, NumberWithUnit):
        return cell.found if math.isfinite(cell.found.value) else None
    match = _match(cell)
    if match is None:
        return None
    whole, _, fraction = re.sub("[ '’]", "", match["digits"]).partition(mark)
    if _GROUPED[_OTHER[mark]].fullmatch(whole):
        whole = whole.replace(_OTHER[mark], "")
    if not (whole + fraction).isdecimal():
        return None
    value = float(f"{match['sign']}{whole}.{fraction}{match['power'] or ''}")
    unit = (match["unit"] or "").lower().replace(" ", "")
    return Quantity(value, unit) if math.isfinite(value) else None


def rough_quantity(cell: Cell) -> Quantity | None:
    """With whichever decimal mark fits. It serves to judge a table before its mark is known."""
    return quantity(cell, ".") or quantity(cell, ",")


def units_in(cells: Sequence[Cell]) -> dict[int, str]:
    """By column, if this is a row of units such as loggers and tracers put below the titles."""
    if any(map(looks_numeric, cells)):
        return {}
    texts = {c: str(cell).strip("[]()").lower().replace(" ", "") for c, cell in enumerate(cells)}
    units = {column: text[:40] for column, text in texts.items() if not is_gap(text)}
    return units if any(map(_UNIT.fullmatch, units.values())) else {}


def decimal_mark(cells: Iterable[Cell], chosen: str | None, largest: float, usual: str = "") -> str:
    """Tells 1,000 the thousand from 1,000 the one, by the other cells and by what is possible.

    `usual` is the mark to assume when no cell decides, such as the point where commas
    separate the cells.
    """
    if chosen:
        return "." if chosen == "point" else ","
    votes = {".": 0, ",": 0}
    ambiguous, has_plain_thousands = "", False
    for cell in cells:
        if not isinstance(cell, str) or (match := _match(cell)) is None:
            continue
        readings = {mark: found.value for mark in ".," if (found := quantity(cell, mark))}
        if len(set(readings.values())) == 2:
            readings = {mark: value for mark, value in readings.items() if abs(value) <= largest}
        if len(readings) == 1:
            votes[next(iter(readings))] += 1
        elif len(set(readings.values())) == 2:
            ambiguous = cell
        else:
            has_plain_thousands |= match["digits"].isdecimal() and len(match["digits"]) > 3
    if any(votes.values()) or not ambiguous:
        return "," if votes[","] > votes["."] else "."
    if usual or has_plain_thousands:
        return usual or ("," if "," in ambiguous else ".")
    smaller, larger = sorted(found.value for mark in ".," if (found := quantity(ambiguous, mark)))
    question = tr('"{text}" could be {larger:g} or {smaller:g}.').format(
        text=ambiguous, larger=larger, smaller=smaller
    )
    meanings = {
        name: tr("It is {value:g}", "how a number is meant").format(value=found.value)
        for name, mark in zip(DECIMALS, ".,", strict=True)
        if (found := quantity(ambiguous, mark))
    }
    raise AmbiguousInputError(question, "decimal", meanings)


def quoted(cell: Cell) -> str:
    return f'"{printable(cell[:40])}"' if isinstance(cell, str) else f"{cell:g}"


def _match(cell: str) -> re.Match[str] | None:
    return _NUMBER.fullmatch(cell) if len(cell) <= _LONGEST_NUMBER else None
