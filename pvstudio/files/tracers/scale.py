"""From the numbers as they are written to volts and amperes."""

import re
from typing import NamedTuple

import numpy as np

from ...errors import AmbiguousInputError, InputError
from ...language import tr
from ...model.base import Floats
from ..tables.cells import quoted, text_of
from ..tables.table import cell_in
from .block import Block, number_in
from .options import (
    CURRENT_UNITS,
    VOLTAGE_UNITS,
    CurveReadOptions,
    current_unit_choices,
    voltage_unit_choices,
)
from .pairing import Pair
from .pieces import Piece
from .stated_figures import stated_figures
from .titles import CURRENT, POWER, VOLTAGE, Unit, unit_of, with_short_units, words_of

_UNITS = {VOLTAGE: VOLTAGE_UNITS, CURRENT: CURRENT_UNITS}
# Above these, a number without a unit is more likely to be in mV or mA.
_HIGHEST_USUAL = {VOLTAGE: 2_000.0, CURRENT: 40.0}
_ARRAY_V, _ARRAY_A = 100.0, 200.0  # Strings in parallel give more current than any module.
_UNHEARD_OF_A = 1_000.0
_NEAR_POWER = 1.25
_NEAR_FIGURE = 2.0  # A stated figure may be the nameplate's, or for another light.
_FAR_ABOVE_FIGURE = 100.0  # No string has so many modules.
_SMALL_UNITS = {
    VOLTAGE: re.compile(r"(?<![A-Za-z])mV\b(?! ?/)"),
    CURRENT: re.compile(r"(?<![A-Za-z])[muμ]A\b(?! ?/ ?[K°])"),
}


class Scaled(NamedTuple):
    u_v: Floats
    i_a: Floats
    warnings: list[str]


def scaled(
    block: Block,
    pair: Pair,
    piece: Piece,
    mark: str,
    options: CurveReadOptions,
    area_cm2: float | None,
) -> Scaled:
    """A missing unit comes from the user's answer, the power column or the stated figures, or is
    V or A if that is beyond doubt. Otherwise the user is asked."""
    values = {
        VOLTAGE: np.array([point.u for point in piece.points]),
        CURRENT: np.array([point.i for point in piece.points]),
    }
    columns = {VOLTAGE: pair.u, CURRENT: pair.i}
    answers = {VOLTAGE: options.voltage_unit, CURRENT: options.current_unit}
    units = {
        quantity: _stated(block, piece, column, quantity, mark) or unit_of(answers[quantity] or "")
        for quantity, column in columns.items()
    }
    factors = {quantity: unit.factor for quantity, unit in units.items() if unit}
    highest = {quantity: float(np.abs(each).max()) for quantity, each in values.items()}
    powers = values[VOLTAGE] * values[CURRENT]
    product = _product_of_factors(block, pair, piece, mark, powers)
    figures = stated_figures(block, pair, piece) if len(factors) < 2 else {}
    warnings = []
    for quantity, other in ((VOLTAGE, CURRENT), (CURRENT, VOLTAGE)):
        if quantity in factors:
            continue
        is_array = highest[VOLTAGE] * factors.get(VOLTAGE, 0) > _ARRAY_V
        is_high = highest[quantity] > (_ARRAY_A if is_array else _HIGHEST_USUAL[quantity])
        by_power = product / factors[other] if product and other in factors else 0.0
        by_figures = [each / (highest[quantity] or 1) for each in figures[quantity]]
        if other in factors and powers.any():
            by_figures += [each / np.abs(powers).max() / factors[other] for each in figures[POWER]]
        if quantity == CURRENT and _is_density(block, pair):
            by_figures = []
        name_by_power = _unit_with([by_power], quantity, _NEAR_POWER)
        name = name_by_power or _unit_with(by_figures, quantity, _NEAR_FIGURE)
        is_high |= max(by_figures, default=1) < 1 / _FAR_ABOVE_FIGURE
        if name:
            factors[quantity] = (unit_of(name) or Unit(quantity, 1.0)).factor
            if len(name) > 1:
                warnings.append(
                    _found_unit_warning(quantity, name, is_by_power=bool(name_by_power))
                )
        elif is_high or _is_small_unit_named(block, piece, quantity):
            raise _unit_question(quantity, highest[quantity])
        else:
            factors[quantity] = 1.0
            # Only a large single cell gives more amperes than volts.
            if quantity == CURRENT and highest[CURRENT] > max(highest[other] * factors[other], 1):
                warnings.append(tr("The current has no unit, and was read as amperes."))
    current = units[CURRENT]
    if (current and current.is_density) or (not current and _is_density(block, pair)):
        factors[CURRENT] *= area_cm2 or 1.0
        warnings.append(
            tr(
                "The file gives a current density. It is multiplied by the area, {area_cm2:g} cm²."
            ).format(area_cm2=area_cm2)
            if area_cm2
            else tr("The file gives a current density and no area, so the figures are for 1 cm².")
        )
    elif product and not 0.5 < product / (factors[VOLTAGE] * factors[CURRENT]) < 2:
        warnings.append(
            tr("The file’s power is not its voltage times its current. Check the units.")
        )
    if highest[CURRENT] * factors[CURRENT] > _UNHEARD_OF_A:
        warnings.append(
            tr("The current is above {limit_a:g} A. Is its unit right?").format(
                limit_a=_UNHEARD_OF_A
            )
        )
    return Scaled(values[VOLTAGE] * factors[VOLTAGE], values[CURRENT] * factors[CURRENT], warnings)


def _found_unit_warning(quantity: str, unit: str, *, is_by_power: bool) -> str:
    return {
        (VOLTAGE, True): tr("The voltage has no unit. The power shows that it is {unit}."),
        (VOLTAGE, False): tr("The voltage has no unit. The file’s figures show that it is {unit}."),
        (CURRENT, True): tr("The current has no unit. The power shows that it is {unit}."),
        (CURRENT, False): tr("The current has no unit. The file’s figures show that it is {unit}."),
    }[quantity, is_by_power].format(unit=unit)


def _unit_question(quantity: str, highest: float) -> AmbiguousInputError:
    if quantity == VOLTAGE:
        question = tr("The voltage reaches {highest:g}, and its unit is not given.").format(
            highest=highest
        )
        return AmbiguousInputError(question, "voltage_unit", voltage_unit_choices())
    question = tr("The current reaches {highest:g}, and its unit is not given.").format(
        highest=highest
    )
    return AmbiguousInputError(question, "current_unit", current_unit_choices())


def _stated(block: Block, piece: Piece, column: int, quantity: str, mark: str) -> Unit | None:
    title = block.titles[column]
    found = [(p.row, number_in(cell_in(p.row, column), mark)) for p in piece.points]
    behind = {each[1]: row for row, each in found if each}
    for text, row in behind.items():
        if text and (unit_of(text) or Unit("", 1)).quantity != quantity:
            place, value = block.place(row, column), quoted(cell_in(row, column))
            if quantity == VOLTAGE:
                raise InputError(
                    tr("{place}: {value} is no voltage").format(place=place, value=value)
                )
            raise InputError(tr("{place}: {value} is no current").format(place=place, value=value))
    if written := next(filter(None, behind), ""):
        unit = unit_of(written) or Unit(quantity, 1.0)
        if "" in behind and {unit.factor, (title.unit or unit).factor} != {1.0}:
            bare = [p for p, (_, each) in zip(piece.points, found, strict=True) if each == (0, "")]
            if len(bare) < sum(each is not None and not each[1] for _, each in found):
                place = block.place(behind[""], column)
                raise InputError(
                    tr("{place}: this number has no unit, but others in its column have").format(
                        place=place
                    )
                )
        return unit._replace(factor=1.0)  # Each point has been scaled by its own unit.
    if title.odd_unit and quantity == VOLTAGE:
        raise InputError(
            tr(
                "the unit in the title {title} is not one of voltage. Give the voltage in V or mV"
            ).format(title=quoted(title.text))
        )
    if title.odd_unit:
        raise InputError(
            tr(
                "the unit in the title {title} is not one of current. "
                "Give the current in A or mA or uA"
            ).format(title=quoted(title.text))
        )
    return title.unit


def _product_of_factors(
    block: Block, pair: Pair, piece: Piece, mark: str, products: Floats
) -> float:
    """What the two factors multiply to, by a power column that has a unit; else 0."""
    if pair.p is None:
        return 0.0
    peak = int(np.abs(products).argmax())
    found = number_in(cell_in(piece.points[peak].row, pair.p), mark)
    unit = (unit_of(found[1]) or block.titles[pair.p].unit) if found else None
    if not (found and unit and products[peak]):
        return 0.0
    return float(abs(found[0] * unit.factor / products[peak]))


def _unit_with(factors: list[float], quantity: str, ratio: float) -> str:
    """The one unit that is within `ratio` of any of these factors."""
    names = [
        name
        for name in _UNITS[quantity]
        if (unit := unit_of(name)) and any(1 / ratio < f / unit.factor < ratio for f in factors)
    ]
    return names[0] if len(names) == 1 else ""


def _is_small_unit_named(block: Block, piece: Piece, quantity: str) -> bool:
    """Anywhere in the lines around, as in "Isc: 45 mA", or in a title that was not understood."""
    rows = (block.above + piece.above)[-300:] + piece.below[:300]
    lines = [" ".join(map(text_of, row.cells)) for row in rows]
    lines += [title.text for title in block.titles if not title.quantity]
    return bool(_SMALL_UNITS[quantity].search(with_short_units("\n".join(lines))))


def _is_density(block: Block, pair: Pair) -> bool:
    return bool({"j", "density"} & set(words_of(block.titles[pair.i].text)))
