"""A resistor or a battery on an array's terminals, in place of an inverter."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..language import tr
from .base import Number, Value, invalid

MAX_RESISTANCE_OHM = 1e6
LEAST_BATTERY_V, MAX_BATTERY_V = 0.1, 1e5


class Load(Value):
    """Each input of a multi-string array gets one of its own.

    A battery is ideal, and has an ideal diode, so it never drives current back into the array.
    """

    kind: Literal["resistor", "battery"]
    # 0 is a short circuit, and None an open circuit.
    resistance_ohm: Annotated[Number, Field(ge=0, le=MAX_RESISTANCE_OHM)] | None = None
    voltage_v: Annotated[Number, Field(gt=0, le=MAX_BATTERY_V)] | None = None

    @model_validator(mode="after")
    def _check_keys(self) -> Self:
        if (self.kind == "battery") != (self.voltage_v is not None):
            raise invalid(tr("a battery needs this, and a resistor has none"), "voltage_v")
        if self.kind == "battery" and self.resistance_ohm is not None:
            raise invalid(tr("only a resistor has this"), "resistance_ohm")
        return self

    def line_within(self, most_v: float, most_a: float) -> tuple[list[float], list[float]]:
        """The voltages and currents at the two ends of its load line."""
        if self.voltage_v is not None:
            return [self.voltage_v] * 2, [0.0, most_a]
        if self.resistance_ohm is None:
            return [0.0, most_v], [0.0, 0.0]
        end_a = min(most_a, most_v / self.resistance_ohm) if self.resistance_ohm else most_a
        return [0.0, end_a * self.resistance_ohm], [0.0, end_a]

    def turned_to(self, u_v: float, i_a: float) -> "Load":
        """One of the same kind, whose load line goes through this point."""
        if self.kind == "resistor":
            return resistor_through(u_v, i_a)
        return battery(min(max(float(f"{u_v:.3g}"), LEAST_BATTERY_V), MAX_BATTERY_V))


def resistor(resistance_ohm: float | None) -> Load:
    is_open = resistance_ohm is None or resistance_ohm > MAX_RESISTANCE_OHM
    return Load(kind="resistor", resistance_ohm=None if is_open else resistance_ohm)


def resistor_through(u_v: float, i_a: float) -> Load:
    """The one whose load line goes through this point, to three digits."""
    return resistor(float(f"{max(u_v, 0.0) / i_a:.3g}") if i_a > 0 else None)


def battery(voltage_v: float) -> Load:
    return Load(kind="battery", voltage_v=voltage_v)
