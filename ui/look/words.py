"""The names of things that several panels mention."""

from typing import NamedTuple

from pvstudio.language import tr
from pvstudio.model import placement
from pvstudio.model.array import Array
from pvstudio.model.edits import MAGIC_SQUARE, has_own_placement, placement_name, wiring_name

APP_NAME = "PV Studio"


class WiringWords(NamedTuple):
    short: str
    full: str
    meaning: str


WIRING_WORDS = {
    "series": WiringWords(
        tr("Series"), tr("Series"), tr("One long chain: the same current flows through all.")
    ),
    "parallel": WiringWords(
        tr("Parallel"), tr("Parallel"), tr("Side by side: every module has the same voltage.")
    ),
    "sp": WiringWords(
        tr("SP"), tr("Series–parallel"), tr("Strings side by side, joined only at their ends.")
    ),
    "tct": WiringWords(
        tr("TCT"), tr("Total-cross-tied"), tr("Every row is tied across: current can go around.")
    ),
    "bl": WiringWords(
        tr("BL"), tr("Bridge-link"), tr("Half of the ties, laid like the joints in a brick wall.")
    ),
    "hc": WiringWords(tr("HC"), tr("Honeycomb"), tr("Half of the ties, in staggered pairs.")),
    "ms": WiringWords(
        tr("MS"), tr("Multi-string"), tr("Each string has an inverter input of its own.")
    ),
    "custom": WiringWords(tr("Custom"), tr("Custom ties"), tr("Ties exactly where you put them.")),
    MAGIC_SQUARE: WiringWords(
        tr("Magic"),
        tr("Magic square"),
        tr("Total-cross-tied, with the modules moved so that a shadow falls on all rows alike."),
    ),
}


def placement_words(array: Array) -> str:
    """Empty for modules that stand in order."""
    name = placement_name(array)
    if name == MAGIC_SQUARE:
        is_true_square = placement.has_magic_square(*array.shape)
        return tr("magic square") if is_true_square else tr("Latin-style dispersion")
    if name == "sudoku":
        return tr("Sudoku")
    return tr("rearranged") if array.placement else ""


def short_name(array: Array) -> str:
    """Such as "SP", "Magic" or "TCT, rearranged"."""
    name = WIRING_WORDS[wiring_name(array)].short
    return f"{name}, {placement_words(array)}" if has_own_placement(array) else name


def full_name(array: Array) -> str:
    return ", ".join(filter(None, [WIRING_WORDS[array.wiring].full, placement_words(array)]))


def sentence(cause: str) -> str:
    """The cause of an error, as it stands on its own."""
    return cause[:1].upper() + cause[1:500] + "." * (not cause.endswith((".", "?")))
