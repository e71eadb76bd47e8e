"""The names of things that several panels mention."""

from typing import NamedTuple

from pvstudio.language import tr
from pvstudio.model import placement
from pvstudio.model.array import Array
from pvstudio.model.builtin_modules import HALF_CUT_550_W, REDDY_83_W, SONI_50_W
from pvstudio.model.edits import MAGIC_SQUARE, has_own_placement, placement_name, wiring_name
from pvstudio.model.inverter import InverterKind
from pvstudio.model.load import Load
from pvstudio.model.module import Module
from pvstudio.model.override_edits import Fault

from . import numbers

APP_NAME = "PV Studio"
_SENTENCE_ENDS = (".", "?", "。", "？")


class WiringWords(NamedTuple):
    short: str
    full: str
    meaning: str


def wiring_words(name: str) -> WiringWords:
    """Of a wiring, or of the magic square."""
    return {
        "series": WiringWords(
            tr("Series", "a wiring’s short name"),
            tr("Series", "a wiring"),
            tr("All modules are joined one after another."),
        ),
        "parallel": WiringWords(
            tr("Parallel", "a wiring’s short name"),
            tr("Parallel", "a wiring"),
            tr("Every module is joined straight to both terminals."),
        ),
        "sp": WiringWords(
            tr("SP", "short for series–parallel"),
            tr("Series–parallel", "a wiring"),
            tr("The strings are joined only at their ends."),
        ),
        "tct": WiringWords(
            tr("TCT", "short for total-cross-tied"),
            tr("Total-cross-tied", "a wiring"),
            tr("The strings are tied together below every row."),
        ),
        "bl": WiringWords(
            tr("BL", "short for bridge-link"),
            tr("Bridge-link", "a wiring"),
            tr("Half of the ties are laid like joints in a brick wall."),
        ),
        "hc": WiringWords(
            tr("HC", "short for honeycomb"),
            tr("Honeycomb", "a wiring"),
            tr("Half of the ties are laid in staggered pairs."),
        ),
        "ms": WiringWords(
            tr("MS", "short for multi-string"),
            tr("Multi-string", "a wiring"),
            tr("Each string has an inverter input of its own."),
        ),
        "custom": WiringWords(
            tr("Custom", "short for custom ties"),
            tr("Custom ties", "a wiring"),
            tr("The ties are where you put them."),
        ),
        MAGIC_SQUARE: WiringWords(
            tr("Magic", "short for magic square"),
            tr("Magic square", "a wiring"),
            tr("It has every tie, and the modules of each row are scattered over the array."),
        ),
    }[name]


def placement_words(array: Array) -> str:
    """Empty for modules that stand in order."""
    name = placement_name(array)
    if name == MAGIC_SQUARE and placement.has_magic_square(*array.shape):
        return tr("magic square", "a placement, after a wiring’s name")
    if name == MAGIC_SQUARE:
        return tr("Latin-style dispersion", "a placement, after a wiring’s name")
    if name == "sudoku":
        return tr("Sudoku", "a placement, after a wiring’s name")
    return tr("rearranged", "a placement, after a wiring’s name") if array.placement else ""


def short_name(array: Array) -> str:
    """Such as "SP", "Magic" or "TCT, rearranged"."""
    name = wiring_words(wiring_name(array)).short
    return _with_placement(name, array) if has_own_placement(array) else name


def full_name(array: Array) -> str:
    name = wiring_words(array.wiring).full
    return _with_placement(name, array) if array.placement else name


def _with_placement(wiring: str, array: Array) -> str:
    return tr("{wiring}, {placement}").format(wiring=wiring, placement=placement_words(array))


def module_name(module: Module) -> str:
    """Files keep a built-in module's English name, so that they open in every language."""
    return {
        HALF_CUT_550_W.name: tr("550 W half-cut", "name of a module"),
        SONI_50_W.name: tr("50 W module (fitted to Soni et al.)"),
        REDDY_83_W.name: tr("83 W module (fitted to Reddy et al.)"),
    }.get(module.name, module.name)


def inverter_name(kind: InverterKind) -> str:
    return {
        "string": tr("String inverter"),
        "optimisers": tr("Optimisers", "power optimisers"),
        "micro": tr("Micro-inverters"),
    }[kind]


def fault_name(fault: Fault) -> str:
    return {
        "open-diode": tr("Open diode", "a fault: it never conducts"),
        "shorted-diode": tr("Shorted diode", "a fault"),
        "connector": tr("Bad connector", "a fault"),
        "unplugged": tr("Unplugged", "a fault of a module"),
    }[fault]


def load_name(load: Load | None) -> str:
    if load is None:
        return tr("Inverter")
    return tr("Battery", "a load") if load.kind == "battery" else tr("Resistor", "a load")


def load_setting(load: Load | None) -> str:
    """Short enough for a table."""
    if load is None:
        return load_name(load)
    if load.voltage_v is not None:
        return numbers.quantity(load.voltage_v, "V")
    if load.resistance_ohm is None:
        return tr("Open", "circuit, as a load")
    if not load.resistance_ohm:
        return tr("Short", "circuit, as a load")
    return f"{numbers.short(load.resistance_ohm)}\u00a0Ω"


def sentence(cause: str) -> str:
    """The cause of an error, as it stands on its own."""
    text = cause[:1].upper() + cause[1:500]
    if cause.endswith(_SENTENCE_ENDS):
        return text
    return tr("{cause}.", "ends a sentence").format(cause=text)
