"""The weather of a year, row by row."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..base import Floats
from .site import Location

Times = NDArray[np.datetime64]


@dataclass(frozen=True, eq=False)
class WeatherYear:
    """Arrays have a value for each row. It need not be a whole year."""

    name: str
    location: Location | None  # None where the file does not say.
    # The instant that a row's values belong to, on the file's own clock and with its own dates.
    times: Times
    clock_offset_h: float | None  # Of that clock from UTC. None stands for the local clock.
    step_h: float  # How long each row lasts.
    # The sun's position is needed to fill in whichever is None or NaN. Each row has GHI, or both
    # of the others. The air and the wind have no gaps.
    ghi_w_m2: Floats | None
    dni_w_m2: Floats | None
    dhi_w_m2: Floats | None
    air_c: Floats
    wind_m_s: Floats
    warnings: tuple[str, ...] = ()
    is_zone_guessed: bool = False  # Then the location's local clock is only its longitude's.
