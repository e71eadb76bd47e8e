"""Numbers as the user's locale writes them, and as people type them."""

import math
import re

from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QFontMetrics

_THIN_SPACE = "\u202f"
_NUMBER_AT_ELLIPSIS = re.compile(r"(?:−?\d[\d.,\u202f\u00a0]*)?…(?:[\d.,\u202f]*\d)?")


def fixed(value: float, decimals: int) -> str:
    """Thousands are set off by a thin space, which no locale takes for a decimal mark."""
    text = f"{value:z,.{decimals}f}".replace(",", _THIN_SPACE)
    return text.replace(".", QLocale().decimalPoint()).replace("-", "−")


def short(value: float) -> str:
    return f"{value:z.6g}".replace(".", QLocale().decimalPoint())


def quantity(value: float, unit: str, digits: int = 3) -> str:
    """About `digits` significant digits; whole numbers are never rounded further."""
    if abs(value) >= 1e6:
        return quantity(value / 1e6, "M" + unit, 4)
    whole_digits = math.floor(math.log10(abs(value))) + 1 if abs(value) >= 1 else 1
    decimals = 0 if abs(value) < 0.5 * 10 ** (1 - digits) else max(digits - whole_digits, 0)
    return f"{fixed(value, decimals)}\u00a0{unit}"


def watt_hours(energy_j: float) -> str:
    return quantity(energy_j / 3600, "Wh")


def percent(value: float, decimals: int = 1) -> str:
    return f"{fixed(value, decimals)}\u00a0%"


def rounds_to_zero(value_pct: float) -> bool:
    """In a sentence, "0.00 %" would look like a fault."""
    return abs(value_pct) < 0.005


def in_a_sentence(value: float, unit: str) -> str:
    if not unit:
        return short(value)
    if unit == "°":
        return f"{fixed(value, 0)}°"
    return percent(value, 1 + (0 < abs(value) < 1)) if unit == "%" else quantity(value, unit)


def elided(text: str, metrics: QFontMetrics, room_px: float, *, keeps_end: bool = False) -> str:
    """Shortened to fit. A number that the ellipsis would cut is left out."""
    mode = Qt.TextElideMode.ElideMiddle if keeps_end else Qt.TextElideMode.ElideRight
    shortened = metrics.elidedText(text, mode, int(room_px))
    return text if shortened == text else _NUMBER_AT_ELLIPSIS.sub("…", shortened)


def parse(text: str) -> float | None:
    """A typed number with either decimal mark, or None."""
    plain = re.sub(r"\s", "", text).replace("−", "-").replace(",", ".")
    if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?", plain):
        return None
    return float(plain)


def round_up(value: float) -> float:
    """The next round number, for the end of an axis."""
    if value <= 0:
        return 1.0
    step = 10.0 ** math.floor(math.log10(value)) / 5
    return math.ceil(value / step) * step
