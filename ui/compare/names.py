"""What the rows of a comparison are called and how their lines are drawn."""

from pvstudio.model.array import Array
from pvstudio.model.edits import MAGIC_SQUARE, placement_name

from ..look.words import WIRING_WORDS, tr

_STYLES = ("sp", "tct", "bl", "hc", "series", "parallel", MAGIC_SQUARE, "ms", "custom")


def style_of(name: str) -> int:
    return _STYLES.index(name)


def short_name(name: str) -> str:
    return tr("Magic") if name == MAGIC_SQUARE else WIRING_WORDS[name].short


def full_name(name: str) -> str:
    return tr("Magic square") if name == MAGIC_SQUARE else WIRING_WORDS[name].full


def row_in_use(array: Array) -> str:
    is_magic = array.wiring == "tct" and placement_name(array) == MAGIC_SQUARE
    return MAGIC_SQUARE if is_magic else array.wiring
