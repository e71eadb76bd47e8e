"""The titles that makers, lists and people give to a datasheet's figures."""

import re
from typing import NamedTuple

from ..tables.cells import Cell
from ..tables.titles import key_of

# Titles that carry their unit in their name: ours, and those of SAM's list.
_EXACT = {
    "isca": ("i_sc_a", "a"),
    "uocv": ("u_oc_v", "v"),
    "imppa": ("i_mpp_a", "a"),
    "umppv": ("u_mpp_v", "v"),
    "alphaiscaperk": ("alpha_isc_a_per_k", "a/k"),
    "betauocvperk": ("beta_uoc_v_per_k", "v/k"),
    "gammapmppctperk": ("gamma_pmp_pct_per_k", "%/k"),
    "alphasc": ("alpha_isc_a_per_k", "a/k"),
    "betaoc": ("beta_uoc_v_per_k", "v/k"),
    "gammar": ("gamma_pmp_pct_per_k", "%/k"),
    "stc": ("p_mpp_w", "w"),
}
_PER_DEGREE = r"[ _]?(?:/|per)[ _]?(?:k|°? ?c|deg ?c)"
_UNIT = re.compile(
    rf"(?:[\s/(\[_,]|\bin )+(?P<unit>(?:m?[avw]|%|pct)(?:{_PER_DEGREE})?|(?:ppm|1){_PER_DEGREE}"
    r"|wp|[mc]?m)[\s)\]]*$"
)
_OTHER_CONDITIONS = re.compile(r"noct|nmot|\b800\b|bnpi|bifaci|toleran|system|fuse|low(?!.?light)")
_DIM = re.compile(r"(?<!\d)200(?!\d)|low.?light")
_COEFFICIENT = re.compile(
    r"[ck]oeff?|\btemp|\bt[ck] ?(?:[iuvp]|\b)|\bmu ?[iuvp]|alpha|beta|gamma|[αβγμ]"
)
_AT_PEAK = r"(?:m(?:pp?|ax)|pm(?:ax)?)"
_PEAK_WORDS = r"(?=.*(?:max|mpp|peak|rated|nominal|operating|nenn))(?!.*(?:reverse|rück))"
_I_SC = r"\b(?:i ?sc|i ?cc|ik)\b|short.?circuit|kurzschluss"
_U_OC = r"\b(?:[uv] ?oc|[uv]co|ul|u0)\b|open.?circuit|leerlauf"
_POWER = rf"\bp ?(?:{_AT_PEAK}|nom|stc)?\b|power|leistung"
_COUNT_OF = r"(?:(?:n|no|nr|num|number|anzahl)(?: of| der)? )?"
_CELLS = r"(?:(?:series |solar |half )?cells(?: in series| per module)?|zellen(?:zahl|anzahl)?)"
# The first that fits counts.
_FIGURES = {
    "i_sc_a": _I_SC,
    "u_oc_v": _U_OC,
    "i_mpp_a": rf"\bi ?{_AT_PEAK}\b|^{_PEAK_WORDS}.*(?:current|strom)",
    "u_mpp_v": rf"\b[uv] ?{_AT_PEAK}\b|^{_PEAK_WORDS}.*(?:voltage|spannung)",
    "p_mpp_w": rf"^(?:(?:max|maximum|peak|rated|nominal|nenn) ?)*(?:{_POWER})(?!.*(?:class|range))",
    "half_cut": r"^half ?c(?:ut|ell)$",
    "cells_in_series": rf"^(?:n ?s|n ?cel+s?|cell (?:count|number|no)|{_COUNT_OF}{_CELLS})$",
    "bypass_diodes": rf"^{_COUNT_OF}(?:bypass )?diodes$",
    "technology": r"^(?:cell )?technology$|^cell type$",
    "length": r"^(?:length|height)$",
    "width": r"^width$",
    "maker": r"^(?:manufacturer|maker|brand|hersteller)$",
    "name": r"^(?:(?:module|panel) )?(?:modell?|type?|name|module?|panel|product)(?: name| no)?$",
}
_COEFFICIENTS = {
    "alpha_isc_a_per_k": rf"i ?sc|{_I_SC}|current|alpha|α",
    "beta_uoc_v_per_k": rf"[uv] ?oc|{_U_OC}|voltage|beta|β",
    "gamma_pmp_pct_per_k": rf"p ?m(?:ax|p)|{_POWER}|gamma|γ",
}


class Title(NamedTuple):
    key: str
    unit: str  # In lower case, with /k for every way of writing "per degree"; or empty.


def title_of(cell: Cell) -> Title | None:
    if not isinstance(cell, str) or len(cell) > 200:
        return None
    if exact := _EXACT.get(key_of(cell)):
        return Title(*exact)
    text, unit = cell.casefold(), ""
    if match := _UNIT.search(text):
        text, unit = text[: match.start()], _plain_unit(match["unit"])
    words = " ".join(re.sub(r"[\W_]+|(?<![a-z])(?:at )?(?:ref|stc)\b", " ", text).split())
    key = _key_of(words, unit)
    return Title(key, unit) if key else None


def _plain_unit(unit: str) -> str:
    return re.sub(r"[ _]?(?:/|per).*", "/k", unit.replace("pct", "%"))


def _key_of(words: str, unit: str) -> str | None:
    if _DIM.search(words):
        if re.search(r"reduc|loss|drop|rückgang", words):
            return "efficiency_loss_200"
        if re.search(r"eff|\beta|η|\brel|wirkungsgrad|^low light$", words):
            return "relative_efficiency_200_pct"
        return "power_200" if re.search(_POWER, words) else None
    if _OTHER_CONDITIONS.search(words):
        return None
    if unit.endswith("/k") or _COEFFICIENT.search(words):
        if re.search(rf"(?<![a-z])(?:mu|t[ck])?[iuv] ?{_AT_PEAK}\b", words):
            return None  # Of Impp or Umpp, which the fit does not use.
        return _first(_COEFFICIENTS, words)
    return _first(_FIGURES, words)


def _first(patterns: dict[str, str], words: str) -> str | None:
    return next((key for key, pattern in patterns.items() if re.search(pattern, words)), None)
