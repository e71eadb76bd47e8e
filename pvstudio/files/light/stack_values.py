"""From an array of numbers to a checked stack of light: its shape, its unit and its range."""

import contextlib
from collections.abc import Callable
from numbers import Real
from typing import Any

import numpy as np

from ...errors import AmbiguousInputError, InputError
from ...language import tr
from ...model.base import Floats
from ...model.limits import MAX_IRRADIANCE_W_M2
from ...model.shadow_set import require_shadow_count, require_stack_size
from ..tables.options import ReadOptions, cell_unit_choices, stack_order_choices

Shape = tuple[int, int]

# Each unit is offset + factor × value in W/m².
_SCALES = {
    "suns": (0.0, 1000.0),
    "shade": (1000.0, -1000.0),
    "percent": (0.0, 10.0),
    "shade-percent": (1000.0, -10.0),
    "w-m2": (0.0, 1.0),
}
_MOST_SUNS, _MOST_PER_CENT = 2.0, 200.0


def stack_in(values: Any, shape: Shape, options: ReadOptions) -> Floats:
    """A new n × rows × columns array in W/m²."""
    numbers = _numbers(values)

    def place(index: int) -> str:
        position = ", ".join(map(str, np.unravel_index(index, numbers.shape)))
        return tr("at the index [{position}], counted from 0").format(position=position)

    as_grids(numbers, shape, options.stack_order)  # A wrong shape is the first thing to tell.
    lights_w_m2 = in_w_m2(numbers, options.stack_unit or unit_of(numbers), place)
    return as_grids(lights_w_m2, shape, options.stack_order)


def fits(found: tuple[int, ...], shape: Shape) -> bool:
    """Grids, or a matrix with the grids one below the other or with one in each row."""
    if len(found) == 2:
        return found[1] == shape[0] * shape[1] or (found[1] == shape[1] and not found[0] % shape[0])
    return found[1:] == shape


def as_grids(numbers: Floats, shape: Shape, order: str | None) -> Floats:
    rows, columns = shape
    if not fits(numbers.shape, shape):
        message = tr("the numbers are {found}, but the array needs n × {rows} × {columns}")
        found = " × ".join(map(str, numbers.shape[:9] or (1,)))
        raise InputError(message.format(found=found, rows=rows, columns=columns))
    require_shadow_count(count := numbers.size // (rows * columns))
    require_stack_size(count, rows, columns)
    if numbers.shape[-1] != columns and 1 not in shape:
        if order is None:
            question = tr("Each row holds one shadow. In which direction do its values run?")
            raise AmbiguousInputError(question, "stack_order", stack_order_choices())
        if order == "down":
            return np.ascontiguousarray(numbers.reshape(count, columns, rows).transpose(0, 2, 1))
    return np.ascontiguousarray(numbers.reshape(count, rows, columns))


def unit_of(numbers: Floats, has_per_cent_sign: bool = False) -> str:
    """Shade read as light would black out the clear modules, so small numbers get a question."""
    finite = numbers[np.isfinite(numbers)]
    highest = float(finite.max(initial=0))
    if len(finite) < numbers.size or (highest > _MOST_PER_CENT and not has_per_cent_sign):
        return "w-m2"  # A gap is then reported, whatever the unit.
    units = ["suns", "shade"] if highest <= _MOST_SUNS else ["percent", "shade-percent"]
    units = ["percent", "shade-percent"] if has_per_cent_sign else [*units, "w-m2"]
    meanings = cell_unit_choices()
    choices = {unit: meanings[unit] for unit in units if _converted(highest, unit) >= 0}
    if len(choices) == 1:
        return next(iter(choices))
    question = tr("The numbers run from {lowest:g} to {highest:g}. What do they mean?")
    raise AmbiguousInputError(
        question.format(lowest=finite.min(), highest=highest), "stack_unit", choices
    )


def in_w_m2(numbers: Floats, unit: str, place: Callable[[int], str]) -> Floats:
    """`place` names a position in the flattened numbers."""
    offset, factor = _SCALES[unit]
    highest = -offset / factor if offset else MAX_IRRADIANCE_W_M2 / factor
    is_bad = ~((numbers >= 0) & (numbers <= highest))
    if is_bad.any():
        value = float(numbers.flat[index := int(is_bad.argmax())])
        cause = tr("{value:g} is outside 0 to {highest:g}").format(value=value, highest=highest)
        raise InputError(
            f"{place(index)}: {tr('a value is missing') if np.isnan(value) else cause}"
        )
    return np.asarray(_converted(numbers, unit))


def _converted(numbers: Any, unit: str) -> Any:
    offset, factor = _SCALES[unit]
    return numbers if unit == "w-m2" else np.round(offset + factor * numbers, 9)


def _numbers(values: Any) -> Floats:
    try:
        array = np.asanyarray(values)
    except ValueError as error:
        raise InputError(tr("the shadows, or their rows, are not all of one size")) from error
    if array.dtype.kind == "O" and all(isinstance(each, Real | None) for each in array.flat):
        with contextlib.suppress(OverflowError):
            array = array.astype(float)  # None becomes NaN, whose place is told.
    if array.dtype.kind not in "biuf":
        raise InputError(tr("the shadows must be real numbers"))
    with np.errstate(over="ignore", invalid="ignore"):
        return np.asarray(np.ma.filled(array.astype(float), np.nan))
