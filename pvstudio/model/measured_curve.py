"""An I–U curve that someone measured."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, StrictInt, model_validator

from ..language import tr_plural
from .base import Floats, Number, Value, WholeNumber, invalid
from .limits import MAX_CURVE_POINTS, MAX_IRRADIANCE_W_M2, MAX_TEMPERATURE_C, MIN_TEMPERATURE_C

FEWEST_POINTS = 3
LARGEST_VALUE = 1e6  # In V or A.
LONGEST_NAME = 200

_Points = Annotated[
    tuple[Annotated[Number, Field(ge=-LARGEST_VALUE, le=LARGEST_VALUE)], ...],
    Field(min_length=FEWEST_POINTS, max_length=MAX_CURVE_POINTS),
]


class MeasuredCurve(Value):
    """The current counts as positive where power is given. What is not known is None."""

    name: Annotated[str, Field(max_length=LONGEST_NAME)] = ""
    u_v: _Points
    i_a: _Points
    irradiance_w_m2: Annotated[Number, Field(ge=1, le=MAX_IRRADIANCE_W_M2)] | None = None
    temperature_c: Annotated[Number, Field(ge=MIN_TEMPERATURE_C, le=MAX_TEMPERATURE_C)] | None = (
        None
    )
    cells_in_series: Annotated[StrictInt, Field(ge=1, le=2_000), WholeNumber] | None = None
    modules_in_series: Annotated[StrictInt, Field(ge=1, le=500), WholeNumber] | None = None

    def points(self) -> tuple[Floats, Floats]:
        """New arrays of voltage and current, from short circuit to open circuit."""
        u_v, i_a = np.array(self.u_v), np.array(self.i_a)
        order = np.lexsort((-i_a, u_v))
        return u_v[order], i_a[order]

    @model_validator(mode="after")
    def _check_lengths(self) -> Self:
        if len(self.i_a) != len(self.u_v):
            message = tr_plural(
                "needs {count} value, as u_v, but has {found}",
                "needs {count} values, as u_v, but has {found}",
                len(self.u_v),
            )
            raise invalid(message.format(count=len(self.u_v), found=len(self.i_a)), "i_a")
        return self
