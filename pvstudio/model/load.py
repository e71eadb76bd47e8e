"""A resistor or a battery on an array's terminals, in place of an inverter."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..language import tr
from .base import Number, Value, invalid

MAX_RESISTANCE_OHM = 1e6
MAX_BATTERY_V = 1e5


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


def resistor(resistance_ohm: float | None) -> Load:
    is_open = resistance_ohm is None or resistance_ohm > MAX_RESISTANCE_OHM
    return Load(kind="resistor", resistance_ohm=None if is_open else resistance_ohm)


def resistor_through(u_v: float, i_a: float) -> Load:
    """The one whose load line goes through this point, to three digits."""
    return resistor(float(f"{max(u_v, 0.0) / i_a:.3g}") if i_a > 0 else None)


def battery(voltage_v: float) -> Load:
    return Load(kind="battery", voltage_v=voltage_v)
