"""Options that several commands have."""

import argparse
import re
from collections.abc import Callable
from typing import TypeVar

from ..files.tables.options import CELL_UNITS, DATE_ORDERS, DECIMALS, UNITS, ReadOptions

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
    parser.add_argument("--threads", type=_thread_count, metavar="N", help="all cores by default")


def _layout(text: str) -> tuple[int, int]:
    if match := re.fullmatch(r"(\d{1,6}) ?[x×] ?(\d{1,6})", text):
        return int(match[1]), int(match[2])
    raise argparse.ArgumentTypeError(f'"{text}" is not rows x columns, such as 28x6')


def _thread_count(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 1024):
        raise argparse.ArgumentTypeError("must be a whole number from 1 to 1024")
    return int(text)
