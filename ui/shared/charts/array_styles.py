"""How the lines of compared arrays are drawn, and what their exports call them."""

from pvstudio.model.array import Array
from pvstudio.model.edits import MAGIC_SQUARE, has_own_placement, placement_name, wiring_name

_OWN = "own"
_STYLES = ("sp", "tct", "bl", "hc", "series", "parallel", MAGIC_SQUARE, "ms", "custom", _OWN)


def style_of(array: Array) -> int:
    return style_of_wiring(_OWN if has_own_placement(array) else wiring_name(array))


def style_of_wiring(name: str) -> int:
    return _STYLES.index(name)


def placement_key(array: Array) -> str:
    """Empty for modules in order."""
    return placement_name(array) or (_OWN if array.placement else "")
