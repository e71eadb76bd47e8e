"""`pvstudio year`: the energy of a year under the sun, and what shade costs."""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from ..errors import InputError
from ..files.access import write_bytes
from ..files.csv_export import csv_bytes
from ..files.weather.year_table import compared_rows, month_rows, step_rows
from ..model.scenario import Scenario
from .json_keys import YEAR, YEAR_COMPARISON, YEAR_SUMS
from .options import (
    add_horizon_options,
    add_read_options,
    horizon_of,
    read_options_of,
    with_horizon,
)
from .report import (
    Commands,
    add_command,
    figures,
    for_each_scenario,
    print_error,
    progress_bar,
    table,
)

if TYPE_CHECKING:
    from ..model.sun.weather_year import WeatherYear
    from ..studies.year import Year

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


class _Row(NamedTuple):
    name: str
    is_own: bool
    year: "Year"

    def __getattr__(self, key: str) -> Any:
        return getattr(self.year, key)


class _Comparison(NamedTuple):
    name: str
    weather: str
    rows: list[_Row]


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "year", "the energy of a year, and what shade costs", _run)
    parser.add_argument("files", nargs="+", metavar="FILE", help="scenario files with a site")
    parser.add_argument(
        "--weather",
        metavar="W",
        help='a weather file, or Greensboro, Miami, "Sand Point" or clear. '
        "By default the one of these that is near, or else clear skies",
    )
    parser.add_argument(
        "--shift-h",
        type=float,
        default=0.0,
        metavar="H",
        help="add so many hours to the weather's times, to put a wrong clock right",
    )
    parser.add_argument(
        "--compare", choices=("inverters", "wirings"), help="a year for each of these"
    )
    parser.add_argument("--csv", metavar="FILE", help="write the sums of each month")
    parser.add_argument(
        "--steps-csv", metavar="FILE", help="write the powers for each row of the weather"
    )
    add_horizon_options(parser)
    add_read_options(parser, "decimal", "unit", "date_order")


def _run(options: argparse.Namespace) -> int:
    if (options.csv or options.steps_csv) and len(options.files) > 1:
        raise InputError("--csv and --steps-csv hold one scenario's year. Give only one file")
    if options.steps_csv and options.compare:
        raise InputError("--steps-csv holds one year, so it cannot go with --compare")
    from ..api.year import opened, weather_at
    from ..model.scenario import site_of

    horizon, source = horizon_of(options), opened(options.weather, read_options_of(options))

    def work(scenario: Scenario) -> "Year | _Comparison":
        weather = weather_at(site_of(scenario), source, options.shift_h)
        scenario = with_horizon(scenario, horizon)
        result = (_compared if options.compare else _one_year)(scenario, weather, options)
        _offer_shift(scenario, weather, options.shift_h)
        return result

    if options.compare:
        return for_each_scenario(options, work, _describe_comparison, YEAR_COMPARISON)
    return for_each_scenario(options, work, _describe, YEAR)


def _one_year(scenario: Scenario, weather: "WeatherYear", options: argparse.Namespace) -> "Year":
    from ..studies.year import run_year

    with progress_bar("steps") as progress:
        year = run_year(scenario, weather, progress)
    for warning in year.warnings:
        print_error(f"warning: {warning}")
    if options.csv:
        write_bytes(options.csv, csv_bytes(month_rows(year)))
    if options.steps_csv:
        write_bytes(options.steps_csv, csv_bytes(step_rows(year)))
    return year


def _compared(
    scenario: Scenario, weather: "WeatherYear", options: argparse.Namespace
) -> _Comparison:
    from ..studies.compare_years import compare_years

    with progress_bar("steps") as progress:
        variants = compare_years(scenario, weather, options.compare, progress)
    rows = [_Row(each.name, each.is_own, each.year) for each in variants]
    for warning in dict.fromkeys(warning for row in rows for warning in row.year.warnings):
        print_error(f"warning: {warning}")
    if options.csv:
        write_bytes(options.csv, csv_bytes(compared_rows((row.name, row.year) for row in rows)))
    return _Comparison(scenario.name, weather.name, rows)


def _offer_shift(scenario: Scenario, weather: "WeatherYear", given_h: float) -> None:
    from ..light.skies import clock_shift_h

    if scenario.site and (more_h := clock_shift_h(weather, scenario.site.location)):
        print_error(f"note: to put the clock right, give --shift-h={round(given_h + more_h, 2):g}")


def _describe(year: "Year") -> Iterator[str]:
    def lost_pct(energy_kwh: float) -> float | None:
        return 100 * (1 - energy_kwh / year.unshaded_kwh) if year.unshaded_kwh else None

    yield f"  Weather: {year.weather}"
    yield from figures(
        ("Light on the modules' plane", year.in_plane_kwh_m2, 1, "kWh/m²"),
        ("  lost to shade", year.light_lost_pct, 2, "%"),
        ("Without shade", year.unshaded_kwh, 1, "kWh"),
        ("Sum of the modules", year.modules_kwh, 1, "kWh"),
        ("  less than without shade", lost_pct(year.modules_kwh), 2, "%"),
        ("The array at its peak", year.mpp_kwh, 1, "kWh"),
        ("  less than without shade", lost_pct(year.mpp_kwh), 2, "%"),
        ("Out of the inverter (AC)", year.ac_kwh, 1, "kWh"),
    )
    yield ""
    titles = ("Month", "Light / kWh/m²", "Lost / %", "Unshaded / kWh", "Modules", "Array", "AC")
    rows = [
        (_MONTHS[month.month - 1], *(f"{getattr(month, key):.1f}" for key in YEAR_SUMS))
        for month in year.months
    ]
    yield from table([titles, *rows])


def _describe_comparison(comparison: _Comparison) -> Iterator[str]:
    own_kwh = next((row.year.ac_kwh for row in comparison.rows if row.is_own), 0.0)
    rows = [
        (
            f"{row.name} (the file's)" if row.is_own else row.name,
            *(f"{getattr(row, key):.1f}" for key in YEAR_SUMS[2:]),
            f"{100 * (row.year.ac_kwh / own_kwh - 1):+.2f}" if own_kwh else "-",
        )
        for row in comparison.rows
    ]
    yield f"  Weather: {comparison.weather}"
    yield from table([("", "Unshaded / kWh", "Modules", "Array", "AC", "Gain / %"), *rows])
