"""The wirings and placements that are compared under many shadows. It needs no solver."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from ..errors import InputError
from ..language import tr
from ..model import placement
from ..model.array import NAMED_PLACEMENTS, Array
from ..model.base import Ints
from ..model.edits import MAGIC_SQUARE, with_placement
from ..model.scenario import Scenario
from ..model.wiring import WIRINGS
from ..model.wording import printable, suggestion

IN_ORDER, SUDOKU, OWN, FOUND = "in-order", "sudoku", "own", "found"
PLACEMENT_NAMES = (IN_ORDER, MAGIC_SQUARE, SUDOKU, OWN)
OUR_NAMES = (*PLACEMENT_NAMES, FOUND)
# Two powers that are each right to 0.1 % cannot be told apart if they are closer than this.
TIE_PCT = 0.2
# These have the same voltage and one tracker. Parallel would win and series lose almost always,
# and multi-string has a tracker for each string.
_USUAL_WIRINGS = ("sp", "bl", "hc", "tct")


@dataclass(frozen=True, eq=False)
class NamedPlacement:
    name: str
    numbers: Ints = field(repr=False)  # As `Array.placement`.
    is_pasted: bool = False  # The name is then the user's text, and not one of ours.
    reading: str = ""  # How its matrix was read.


def usual_wirings(array: Array) -> list[str]:
    """Those of them that differ on this shape, and the array's own custom ties."""
    by_ties: dict[bytes, str] = {}
    for name in ("sp", "tct", "bl", "hc"):
        ties = Array(rows=array.rows, columns=array.columns).replace(wiring=name).tie_mask()
        by_ties.setdefault(ties.tobytes(), name)
    names = [name for name in _USUAL_WIRINGS if name in by_ties.values()]
    return names + ["custom"] * (array.wiring == "custom")


def usual_placements(array: Array) -> list[NamedPlacement]:
    """In order, the magic square, Sudoku and the array's own: those that fit, and each once."""
    found: dict[bytes, NamedPlacement] = {}
    for name in PLACEMENT_NAMES:
        if name != SUDOKU or placement.sudoku_box(*array.shape):
            each = built_in_placement(array, name)
            found.setdefault(each.numbers.astype(np.int64).tobytes(), each)
    return list(found.values())


def built_in_placement(array: Array, name: str) -> NamedPlacement:
    if name not in PLACEMENT_NAMES:
        raise InputError(
            tr('unknown placement "{name}". {hint}').format(
                name=printable(name[:80]), hint=suggestion(name, PLACEMENT_NAMES)
            )
        )
    if name != OWN:
        array = array.replace(placement=name if name in NAMED_PLACEMENTS else None)
    return NamedPlacement(name, array.module_numbers())


def checked_wirings(array: Array, wirings: Iterable[str]) -> list[str]:
    """Each once."""
    names = list(dict.fromkeys(map(str, wirings)))
    for name in names:
        if name not in WIRINGS:
            raise InputError(
                tr('unknown wiring "{name}". {hint}').format(
                    name=printable(name[:80]), hint=suggestion(name, WIRINGS)
                )
            )
        if name == "custom" and array.wiring != "custom":
            raise InputError(tr('the wiring "custom" needs a scenario with custom ties'))
    return names


def on_the_bench(scenario: Scenario, wiring: str, numbers: Ints) -> Scenario:
    """So wired and placed, without an inverter and without the light's own sources."""
    bare = scenario.replace(inverter=None, site=None, cloud=None, measured_curve=None)
    return with_placement(bare.with_wiring(wiring), numbers)
