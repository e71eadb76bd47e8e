"""Text with a line for each row: finding what separates its cells, and splitting it."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...errors import AmbiguousInputError, InputError
from ...language import tr
from .cells import UNIT_PATTERN, Cell, looks_numeric, tidy
from .options import ReadOptions

SPACES = " "
_SAMPLE_LINES = 200
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(
    rf'"[^"]*"|\S*\d\S*(?: (?:{UNIT_PATTERN}|\d\d?:\d\d\S*(?: [ap]m)?)(?!\S))?|\S+', re.IGNORECASE
)


class Row(NamedTuple):
    line: int  # Counted from 1.
    cells: list[Cell]


def separator_of(lines: Sequence[str], options: ReadOptions) -> str:
    """Judged by the lines that hold numbers, since a title may hold anything."""
    if lines and (stated := re.fullmatch(r'"?sep=([^\w"\r\n])"?\s*', lines[0])):
        return stated[1]
    sample = [_QUOTED.sub("0", tidy(line[:5000])) for line in lines[:_SAMPLE_LINES]]
    data = [line for line in sample if _has_number(line)] or sample
    titles = [line for line in sample if line and not _has_number(line)]
    # Below titles that commas separate, another sign that they lack is a part of a name.
    has_comma_titles = bool(titles) and {line.count(",") for line in data} == {
        titles[-1].count(",")
    } != {0}
    for separator in "\t;|":
        if (
            has_comma_titles
            and separator not in titles[-1]
            and not all(separator in line for line in data)
        ):
            continue
        if 2 * sum(separator in line for line in data) > len(data) - (len(data) < 3):
            return separator
    if not any("," in line for line in data):
        is_one_column = all(looks_numeric(line) for line in data)
        is_grouped = all(len(line.split()) == 1 or re.match(r"\d \d{3}\b", line) for line in data)
        return "\t" if is_one_column and is_grouped else SPACES
    if all(sum(map(looks_numeric, words)) >= max(len(words) - 1, 2) for words in map(_words, data)):
        return "," if any(re.search(r",\s", line) for line in data) else SPACES
    if all(map(looks_numeric, data)) and not any("," in line for line in titles[-1:]):
        return _one_column_or_two(data, options)
    return ","


def _one_column_or_two(data: list[str], options: ReadOptions) -> str:
    """Lines such as 812,5 are one number, and lines such as 1000,800 are two."""
    if options.decimal:
        return "\t" if options.decimal == "comma" else ","
    if any("," not in line for line in data):
        return "\t"
    endings = [line.partition(",")[2] for line in data]
    if all(re.fullmatch(r"\d\d?", ending) for ending in endings) and set(endings) != {"0"}:
        meanings = {
            "point": tr("Two numbers", "what a line such as 812,5 holds"),
            "comma": tr("One number with a decimal comma"),
        }
        question = tr('"{text}" could be one number or two.').format(text=data[0])
        raise AmbiguousInputError(question, "decimal", meanings)
    return ","


def split(lines: Iterable[str], separator: str, first_line: int = 1) -> Iterator[Row]:
    """The rows that are not blank."""
    if separator == SPACES:
        for number, line in enumerate(lines, first_line):
            if words := _words(tidy(line)):
                yield Row(number, [word.strip('"') for word in words])
        return
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            if any(tidied := [tidy(cell) for cell in cells]):
                yield Row(first_line - 1 + reader.line_num, list(tidied))
    except csv.Error as error:
        line_number = first_line - 1 + reader.line_num
        raise InputError(
            tr("line {line}: a quote is not closed, or a cell is too long").format(line=line_number)
        ) from error


def _words(line: str) -> list[str]:
    return _WORD.findall(re.sub(r"\s+", " ", line))


def _has_number(line: str) -> bool:
    """Whether the line ends in a number, or numbers make up a good part of it."""
    parts = [part for part in re.split(r"[\t;|,]", line) if part.strip()]
    if any(looks_numeric(part.strip()) for part in parts):
        return True
    words = _words(line)
    return 2 * sum(map(looks_numeric, words)) >= len(words) > 0 and looks_numeric(words[-1])
