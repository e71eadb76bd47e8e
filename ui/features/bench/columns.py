"""The columns of the table of readings."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from pvstudio.files.csv_export import Field
from pvstudio.language import tr
from pvstudio.model.reading import Reading

from ...look import numbers
from ...look.words import load_name


class Column(NamedTuple):
    title: str
    unit: str
    value_of: Callable[[Reading], float]

    @property
    def heading(self) -> str:
        return f"{self.title} ({self.unit})"

    def text(self, reading: Reading) -> str:
        return numbers.quantity(self.value_of(reading), self.unit)


def columns() -> dict[str, Column]:
    return {
        "voltage": Column(tr("Voltage"), "V", lambda each: each.u_v),
        "current": Column(tr("Current", "electric"), "A", lambda each: each.i_a),
        "power": Column(tr("Power", "electric"), "W", lambda each: each.p_w),
        "light": Column(tr("Light", "irradiance"), "W/m²", lambda each: each.irradiance_w_m2),
        "temperature": Column(
            tr("Temperature", "of the cells"), "°C", lambda each: each.temperature_c
        ),
    }


def varies(column: Column, readings: Sequence[Reading]) -> bool:
    return len({column.text(each) for each in readings}) > 1


def reading_rows(readings: Sequence[Reading]) -> list[Sequence[Field]]:
    shown = columns().values()
    loads = tr("Load", "on the terminals"), f"{tr('Resistance')} (Ω)"
    return [
        [*(column.heading for column in shown), *loads],
        *(
            [
                *(float(f"{column.value_of(each):.5g}") for column in shown),
                *(load_name(each.load), each.load.resistance_ohm if each.load else None),
            ]
            for each in readings
        ),
    ]
