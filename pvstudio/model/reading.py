"""One row of a table of readings."""

from typing import Annotated

from pydantic import Field

from .base import Number, Value
from .limits import MAX_IRRADIANCE_W_M2, MAX_TEMPERATURE_C, MIN_TEMPERATURE_C
from .load import Load


class Reading(Value):
    """What the meters showed. The light and temperature are means over the array."""

    u_v: Annotated[Number, Field(ge=0, le=1e9)]
    i_a: Annotated[Number, Field(ge=0, le=1e9)]
    irradiance_w_m2: Annotated[Number, Field(ge=0, le=2 * MAX_IRRADIANCE_W_M2)]
    temperature_c: Annotated[Number, Field(ge=MIN_TEMPERATURE_C, le=MAX_TEMPERATURE_C)]
    load: Load | None = None  # None is the inverter.

    @property
    def p_w(self) -> float:
        return self.u_v * self.i_a
