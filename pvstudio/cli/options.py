"""Options that several commands have."""

import argparse
import re
from collections.abc import Callable
from typing import TypeVar

from ..errors import AmbiguousInputError, InputError
from ..files.tables.options import (
    AZIMUTH_ZEROS,
    CELL_UNITS,
    DATE_ORDERS,
    DECIMALS,
    UNITS,
    ReadOptions,
)
from ..files.weather.horizon import Horizon, read_horizon
from ..model.scenario import Scenario

_Item = TypeVar("_Item")
_READ_OPTIONS = {
    "decimal": (DECIMALS, "the table's decimal mark, where that cannot be told"),
    "unit": (UNITS, "the unit of irradiances that have none"),
    "date_order": (DATE_ORDERS, "how to read a date such as 01/02/2024"),
    "cell_unit": (CELL_UNITS, "what the numbers in a table of cell light are"),
    "sheet": (None, "the sheet to read, where a workbook has several with numbers"),
}


def add_read_options(parser: argparse.ArgumentParser, *names: str) -> None:
    """The answers to questions about an ambiguous table. Any table may be a workbook."""
    for name in dict.fromkeys((*names, "sheet")):
        choices, meaning = _READ_OPTIONS[name]
        parser.add_argument(f"--{name.replace('_', '-')}", choices=choices, help=meaning)


def read_options_of(options: argparse.Namespace) -> ReadOptions:
    return ReadOptions(**{name: getattr(options, name, None) for name in _READ_OPTIONS})


def add_horizon_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--horizon",
        metavar="FILE",
        help="use this skyline (PVGIS, PV*SOL, PVsyst or a table) instead of the site's",
    )
    parser.add_argument(
        "--azimuth-from",
        choices=AZIMUTH_ZEROS,
        help="where the azimuth of --horizon is 0°, if the file does not say",
    )
    parser.add_argument("--horizon-sheet", help="the sheet of --horizon, if that is a workbook")


def horizon_of(options: argparse.Namespace) -> Horizon | None:
    if options.horizon is None:
        if options.azimuth_from or options.horizon_sheet:
            raise InputError("--azimuth-from and --horizon-sheet need a --horizon")
        return None
    how = ReadOptions(options.decimal, sheet=options.horizon_sheet)
    try:
        return read_horizon(options.horizon, options.azimuth_from, how)
    except AmbiguousInputError as error:
        if error.option != "sheet":
            raise
        question = f"{options.horizon}: {error.question}"
        raise AmbiguousInputError(question, "horizon_sheet", error.choices) from error


def with_horizon(scenario: Scenario, horizon: Horizon | None) -> Scenario:
    if horizon is None:
        return scenario
    if scenario.site is None:
        raise InputError('--horizon needs the sun, but the scenario has no "site"')
    return scenario.replace(site=scenario.site.replace(horizon=horizon))


def list_of(convert: Callable[[str], _Item]) -> Callable[[str], list[_Item]]:
    def comma_separated(text: str) -> list[_Item]:
        return [convert(word.strip()) for word in text.split(",")]

    return comma_separated


def add_variant_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--wirings", type=list_of(str.lower), metavar="sp,tct,…", help="instead of the file's"
    )
    parser.add_argument(
        "--layouts",
        type=list_of(_layout),
        metavar="28x6,…",
        help="rows x columns, instead of the file's",
    )
    add_threads_option(parser)


def add_threads_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--threads", type=_thread_count, metavar="N", help="all cores by default")


def _layout(text: str) -> tuple[int, int]:
    if match := re.fullmatch(r"(\d{1,6}) ?[x×] ?(\d{1,6})", text):
        return int(match[1]), int(match[2])
    raise argparse.ArgumentTypeError(f'"{text}" is not rows x columns, such as 28x6')


def _thread_count(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 1024):
        raise argparse.ArgumentTypeError("must be a whole number from 1 to 1024")
    return int(text)
