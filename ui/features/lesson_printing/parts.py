"""Headings and tables that the worksheet, the key and the hand-in share."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from pvstudio.language import tr
from pvstudio.model.lessons.lesson import Step
from pvstudio.model.reading import Reading

from ...look import numbers
from ...look.lesson_words import part_title
from ...look.words import load_setting
from ...shared.printing.blocks import (
    WIDTH_PX,
    Block,
    height_of,
    leading,
    paragraph,
    rest_beside,
    rule,
    side_by_side,
    table,
)
from .pictures import ARRAY_PX

_TALLEST_BESIDE_PX = 480


class Column(NamedTuple):
    heading: str
    text_of: Callable[[Reading], str]


def lesson_heading(title: str) -> list[Block]:
    return leading([*paragraph(title, 1.35, bold=True, gap_px=22), rule(2, 1.4)])


def step_heading(index: int, count: int) -> list[Block]:
    text = tr("Step {number} of {count}").format(number=index + 1, count=count)
    return leading(paragraph(text, 1.15, bold=True, gap_px=16 if index else 10))


def part_heading(key: str, width_px: float = WIDTH_PX, size: float = 1.0) -> list[Block]:
    title = part_title(key)
    return leading(paragraph(title, size, bold=True, muted=True, gap_px=8, width_px=width_px))


def task_key(step: Step) -> str:
    return "challenge" if step.challenge else "task"


def beside_array(array: list[Block], text_for: Callable[[float], list[Block]]) -> list[Block]:
    """`text_for` takes a width. A long text goes below instead, where a page can break it."""
    if not array:
        return text_for(WIDTH_PX)
    narrow = text_for(rest_beside(ARRAY_PX))
    if height_of(narrow) <= _TALLEST_BESIDE_PX:
        return [side_by_side(array, ARRAY_PX, narrow)]
    return [*leading(array), *text_for(WIDTH_PX)]


def reading_columns() -> dict[str, Column]:
    def column(title: str, unit: str, key: str) -> Column:
        return Column(
            f"{title} ({unit})",
            lambda each: numbers.quantity(getattr(each, key), unit).removesuffix(f"\u00a0{unit}"),
        )

    return {
        "load": Column(tr("Load", "on the terminals"), lambda each: load_setting(each.load)),
        "light": column(tr("Light", "irradiance"), "W/m²", "irradiance_w_m2"),
        "temperature": column(tr("Temperature", "of the cells"), "°C", "temperature_c"),
        "voltage": column(tr("Voltage"), "V", "u_v"),
        "current": column(tr("Current", "electric"), "A", "i_a"),
        "power": column(tr("Power", "electric"), "W", "p_w"),
    }


def readings_table(readings: Sequence[Reading]) -> list[Block]:
    """The light and the temperature are listed only if they differ."""
    columns = [
        column
        for key, column in reading_columns().items()
        if key not in ("light", "temperature") or len(set(map(column.text_of, readings))) > 1
    ]
    rows = [[column.text_of(each) for column in columns] for each in readings]
    return table([each.heading for each in columns], rows, [WIDTH_PX / 6] * len(columns))
