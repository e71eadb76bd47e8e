"""A year's results as rows for `csv_export.csv_bytes`."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..csv_export import Field

if TYPE_CHECKING:
    from ...studies.year import Year

SUMS = ("in_plane_kwh_m2", "light_lost_pct", "unshaded_kwh", "modules_kwh", "mpp_kwh", "ac_kwh")
_STEPS = ("in_plane_w_m2", "p_unshaded_w", "p_modules_w", "p_mpp_w", "p_ac_w")


def month_rows(year: "Year") -> list[Sequence[Field]]:
    """A row for each month, and one for the whole year."""
    return [("month", *SUMS), *_sums(year)]


def compared_rows(years: Iterable[tuple[str, "Year"]]) -> list[Sequence[Field]]:
    """The same for several years, each with its name in front."""
    rows = [(name, *row) for name, year in years for row in _sums(year)]
    return [("name", "month", *SUMS), *rows]


def step_rows(year: "Year") -> Iterator[Sequence[Field]]:
    """A row for each row of the weather, at its local time."""
    yield ("time", *_STEPS)
    columns = [getattr(year, key) for key in _STEPS]
    for time, *values in zip(year.times.astype("datetime64[s]"), *columns, strict=True):
        yield (str(time).replace("T", " "), *values)


def module_rows(year: "Year") -> list[Sequence[Field]]:
    """A row for each place of the array, counted from 1."""
    rows: list[Sequence[Field]] = [("row", "column", "unshaded_kwh", "module_kwh")]
    for (row, column), energy_kwh in np.ndenumerate(year.module_kwh):
        unshaded_kwh = float(year.module_unshaded_kwh[row, column])
        rows.append((row + 1, column + 1, unshaded_kwh, float(energy_kwh)))
    return rows


def _sums(year: "Year") -> list[Sequence[Field]]:
    periods: list[tuple[Field, object]] = [(month.month, month) for month in year.months]
    periods.append(("year", year))
    return [(label, *(getattr(period, key) for key in SUMS)) for label, period in periods]
