"""The wirings, in the words that the toolbar and the canvas use."""

from pvstudio.language import tr
from pvstudio.model.edits import MAGIC_SQUARE

from ..words import wiring_words
from .term import Term, term


def terms() -> dict[str, Term]:
    spellings = {
        "sp": tr("series–parallel, SP", "spellings, with commas"),
        "tct": tr("total-cross-tied, TCT", "spellings, with commas"),
        "bl": tr("bridge-link, BL", "spellings, with commas"),
        "hc": tr("honeycomb, HC", "spellings, with commas"),
        "ms": tr("multi-string, MS", "spellings, with commas"),
        "custom": tr("custom ties", "spellings, with commas"),
        MAGIC_SQUARE: tr("magic square, magic squares", "spellings, with commas"),
    }
    return {key: term(_name(key), wiring_words(key).meaning, spellings[key]) for key in spellings}


def _name(key: str) -> str:
    words = wiring_words(key)
    if key in ("custom", MAGIC_SQUARE):  # Their short names are not abbreviations.
        return words.full
    return tr("{wiring} ({abbreviation})").format(wiring=words.full, abbreviation=words.short)
