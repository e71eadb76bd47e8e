"""What the title of a tracer's column says: the quantity, its unit, and which curve it is of."""

import functools
import re
import unicodedata
from typing import NamedTuple

from ..tables.titles import split_camel_case

VOLTAGE, CURRENT, POWER = "voltage", "current", "power"
FIGURE = "figure"  # One number for a whole curve, such as Voc.
OTHER = "other"  # A quantity that is known and is none of these, such as time.

_WORDS = {
    VOLTAGE: r"volt|spann?[iu]ng|tensi[oó]|tensao|napi?e[ct]i|gerilim|potential|^bias$|jannite"
    r"|feszultseg|напряж|напруг|电压|電圧|電壓|전압",
    CURRENT: r"curr|^amps?$|amper|strom|courant|corri?ente|stroom|^prad$|^proud$|^akım$|^akim$"
    r"|^intensit(e|a)$|^intensidade?$|^virta$|^ток$|^струм$|电流|電流|전류",
    POWER: r"power|watt|leistung|puissance|poten[cz]i?a|vermogen|^moc$|мощн|功率|電力|전력",
}
_QUALIFIER = (
    r"raw|opc|stc|me[as]s(?:ured)?|corr?|pv|mod(?:ule)?|dc|load|out|bus|cell|sys|panel|str(?:ing)?"
    r"|solar|array|nom|set|shunt|light|dark|fwd|rev|data|vals?|in|m"
)
_SYMBOL = re.compile(rf"([uvijp])({_QUALIFIER})?")
_SYMBOLS = {"u": VOLTAGE, "v": VOLTAGE, "i": CURRENT, "j": CURRENT, "p": POWER}
_FIGURE = re.compile(
    r"[uvijp]?(oc|sc|mpp?|pp?m|p?maxp?|min|open|short)(fit)?|[ij](k|cc)|u[0l]|vco|range|limit"
    r"|compliance|coeff?\w*|step|start|stop|offset|gain|error|std\w*|leerlauf\w+|kurzschluss\w+"
)
_OTHER = re.compile(
    r"t|g|r|ms|sec|ohms?|time\w*|date\w*|zeit\w*|millis|temp\w*|irr\w*|ghi|poa|resist\w*|index"
    r"|widerstand|no|nr|id|count(er)?|record|points?|lux|eff\w*|wavelength|hours?|days?|years?"
    r"|einstrahlung"
)
_SECONDARY = {"shunt", "set", "setpoint", "programmed", "ref", "reference", "monitor", "supply"}
_SECONDARY |= {"battery", "batt", "bat", "soll", "target", "adc", "dac", "gate", "sensor"}
_CORRECTED = {"stc", "corr", "cor", "corrected", "translated", "korr", "nom", "corregida"}
_PREFIXES = {"": 1.0, "k": 1e3, "m": 1e-3, "milli": 1e-3, "u": 1e-6, "μ": 1e-6, "micro": 1e-6}
_PREFIXES |= {"n": 1e-9, "м": 1e-3}
_UNIT = re.compile(
    rf"({'|'.join(_PREFIXES)})(v|volts?|в|a|amps?|amperes?|а|w|watts?)(?:dc)?"
    r"(?:[/.*·_]?(c?m)\^?-?2)?"
)
_UNIT_QUANTITIES = {"v": VOLTAGE, "в": VOLTAGE, "a": CURRENT, "а": CURRENT, "w": POWER}
_NO_UNIT = re.compile(r"%|counts?|adc|lsb|bits?|p\.?u\.?|a\.u\.|norm\w*|[x×*]?[\d.]+e?-?\d*m?[av]")
_BRACKETS = re.compile(r"[(\[{<]([^()\[\]{}<>]*)[)\]}>]")
_LAST_WORD = re.compile(
    r"(.*?[^\W_].*?)(?: in | en |\s*[/,]\s*|[ _-])([^\W\d_]+(?: ?[/._] ?c?m\^?-?2)?)", re.I
)
_LEVEL = re.compile(r"(\w ?= ?)?[\d.,]+ ?k?w ?/ ?m\^?2", re.I)  # It names a curve by its light.
_TIMES_TEN = r"(?:[x×*] ?)?(?:10\^?|1e)\(?-0?"
_LONG_PREFIXES = {
    "m": rf"mill?i|милли|毫|ミリ|{_TIMES_TEN}3\)?",
    "u": rf"mi[ck]ro|микро|微|マイクロ|{_TIMES_TEN}6\)?",
    "n": rf"nano|{_TIMES_TEN}9\)?",
}
_LONG_UNITS = {
    "A": r"amp\w*|a\b|ампер\w*|安培?|アンペア",
    "V": r"volt\w*|v\b|вольт\w*|伏特?|ボルト",
}
_UNCERTAINTY = re.compile(r"±|\+/-|\b([δσ][uvi]?|[ds][uvi]|delta|sigma|sd|err|unc\w*|\w*fehler)\b")
_LONGEST_TITLE = 80


class Unit(NamedTuple):
    quantity: str
    factor: float  # To V, A or W; for a density, to A/cm².
    is_density: bool = False


class Title(NamedTuple):
    text: str
    quantity: str = ""  # Empty if the title does not tell.
    unit: Unit | None = None
    tag: str = ""  # The words that are left, such as "stc" or "2".
    odd_unit: str = ""  # Stated, but no unit of this quantity.

    @property
    def is_axis(self) -> bool:
        return self.quantity in (VOLTAGE, CURRENT)

    @property
    def is_secondary(self) -> bool:
        """Such as a shunt's voltage: it counts only where there is no other."""
        is_uncertainty = _UNCERTAINTY.search(f"{self.tag} {folded(self.text)}")
        return bool(self.odd_unit or is_uncertainty or _SECONDARY.intersection(self.tag.split()))


def is_corrected(text: str) -> bool:
    """Whether these words say that a curve was converted to standard conditions."""
    return bool(_CORRECTED.intersection(words_of(text)))


def unit_of(text: str) -> Unit | None:
    """Of a text that is a unit and nothing else."""
    bare = text.strip("()[] ")
    match = _UNIT.fullmatch(re.sub(r"^in | (?=dc$|/)|(?<=/) |(?<=^m) ", "", folded(bare)))
    if match is None or bare in ("UV", "UA", "NA"):
        return None
    quantity, factor = _UNIT_QUANTITIES[match[2][0]], _PREFIXES[match[1]]
    if not match[3]:
        return Unit(quantity, factor)
    per_cm2 = factor / (1e4 if match[3] == "m" else 1)
    return Unit(CURRENT, per_cm2, True) if quantity == CURRENT else Unit(OTHER, 1.0)


def with_short_units(text: str) -> str:
    """With "mA" for "milliamperes" or "10^-3 A", and so on."""
    for prefix, long_prefix in _LONG_PREFIXES.items():
        for unit, long_unit in _LONG_UNITS.items():
            pattern = rf"[ _]?(?:{long_prefix})[ _-]?(?:{long_unit})"
            text = re.sub(pattern, f" {prefix}{unit}", text, flags=re.IGNORECASE)
    return text


def folded(text: str) -> str:
    """In lower case and without accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return unicodedata.normalize("NFC", "".join(c for c in letters if not unicodedata.combining(c)))


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", folded(split_camel_case(text)))


@functools.lru_cache(maxsize=4_096)
def title_of(text: str) -> Title:
    bare = text.strip("#%/ \"'")
    if len(bare) > _LONGEST_TITLE or _LEVEL.fullmatch(bare):
        return Title(text)
    bare = with_short_units(bare).strip()
    if unit := unit_of(bare):
        # A lone V is the symbol as much as the unit, so its numbers may still be millivolts.
        return Title(text, unit.quantity, None if bare in "Vv" else unit)
    return _by_words(text, *without_unit(bare))


def _by_words(text: str, name: str, unit: Unit | None, odd_unit: str) -> Title:
    named, symbols, rest = set(), [], []
    for word in words_of(name):
        if _FIGURE.fullmatch(word):
            return Title(text, FIGURE)
        if found := {each for each, pattern in _WORDS.items() if re.search(pattern, word)}:
            named |= found
            unit = unit or unit_of(word)
        elif symbol := _SYMBOL.fullmatch(word):
            symbols.append(_SYMBOLS[symbol[1]])
            rest += [symbol[2]] if symbol[2] else []
        elif word not in ("density", "curve", "of"):
            rest.append(word)
    if not named and any(map(_OTHER.fullmatch, rest)):
        return Title(text, OTHER)
    quantities = named or set(symbols) or ({unit.quantity} if unit else set())
    if len(quantities) != 1:
        return Title(text)
    (quantity,) = quantities
    if unit and unit.quantity != quantity:
        if not named and quantity != POWER:
            return Title(text)
        return Title(text, quantity, None, " ".join(rest), unit.quantity)
    return Title(text, quantity, unit, " ".join(rest), odd_unit)


def without_unit(text: str) -> tuple[str, Unit | None, str]:
    for match in _BRACKETS.finditer(text):
        rest = f"{text[: match.start()]} {text[match.end() :]}"
        if bracketed := unit_of(match[1]):
            return rest, bracketed, ""
        if _NO_UNIT.fullmatch(folded(match[1]).replace(" ", "")):
            return rest, None, match[1]
    spaced = re.sub(r"(?<=[a-zIUV])(?=([mkuμ][AVW]|M[avw])$)", " ", text)
    if (last := _LAST_WORD.fullmatch(spaced)) and (unit := unit_of(last[2])):
        named = title_of(last[1]).quantity
        # In "Voltage A" the last word names a curve, and in "I-V" it is a second symbol.
        if named in (unit.quantity, FIGURE, "") or len(last[2]) > 1:
            return last[1], unit, ""
    # The unit may stand in the middle, as in "current_mA_raw".
    words = re.split(r"[ _,()\[\]]|\.(?!\w)", text)
    for index, word in enumerate(words):
        if len(word) > 1 and word.isalpha() and (unit := unit_of(word)):
            return " ".join(words[:index] + words[index + 1 :]), unit, ""
    return text, None, ""
