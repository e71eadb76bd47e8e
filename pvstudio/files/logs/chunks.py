"""A log file as chunks of rows, so that its size does not matter."""

import io
import itertools
import os
import re
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path

import pandas as pd

from ...errors import InputError
from ...language import tr
from ...model.limits import MAX_LOG_BYTES, MAX_TABLE_CELLS
from ...model.wording import printable_message
from ..access import FilePath, encoding_of, require_not_folder
from ..encoding.code_pages import LENIENT, WORD_BYTES, guess_code_page
from ..tables.binary import is_binary
from ..tables.cells import Cell
from ..tables.delimited import SPACES, Row, separator_of, split
from ..tables.options import ReadOptions
from ..tables.table import Table, read_suitable_sheet

_HEAD_CHARACTERS = 200_000
_LEAST_SHEET_ROWS = 10
_HEAD_LINES = 400
_CHUNK_CHARACTERS = 2_000_000
_LONGEST_LINE = 100_000


class LogChunks:
    """`head` holds the first rows. A chunk is a frame indexed by line, with numbered columns."""

    def __init__(self, path: FilePath, options: ReadOptions) -> None:
        self._path = Path(path)
        require_not_folder(path)
        self.size = self._path.stat().st_size
        if self.size > MAX_LOG_BYTES:
            raise InputError(
                tr("the log is larger than the limit of {size} GB").format(
                    size=MAX_LOG_BYTES // 2**30
                )
            )
        with self._path.open("rb") as stream:
            start = stream.read(_HEAD_CHARACTERS)
        self.position, self.warnings = 0, list[str]()
        self._whole = read_suitable_sheet(path, options, _long_enough) if is_binary(start) else None
        if self._whole:
            self.head = Table(self._whole.rows[:_HEAD_LINES], options)
            return
        self._encoding = encoding_of(start)
        is_guessed = not self._encoding.startswith(("utf-16", "utf-32", "utf-8-sig"))
        if is_guessed and (warning := guess_code_page(start.rstrip(WORD_BYTES)).warning):
            self.warnings.append(printable_message(warning))
        with self._open() as stream:
            text = self._read(stream, _HEAD_CHARACTERS, 1)
        lines = _lines(text.lstrip("\ufeff"))[:_HEAD_LINES]
        separator = separator_of(lines, options)
        self.head = Table(list(split(lines, separator)), options, separator)

    def frames(
        self, first_line: int, width: int, texts: list[int], mark: str
    ) -> Iterator[pd.DataFrame]:
        """The columns in `texts` stay text; the others are numbers where all of a chunk's are."""
        if self._whole:
            self.position = self.size
            yield _frame((row for row in self._whole.rows if row.line >= first_line), width)
            return
        with self._open() as stream:
            line = 1 + sum(1 for _ in itertools.islice(iter(stream.readline, ""), first_line - 1))
            while text := self._read(stream, _CHUNK_CHARACTERS, line):
                self.position = os.lseek(stream.fileno(), 0, os.SEEK_CUR)
                yield self._parse(text, line, width, texts, mark)
                line += text.count("\n")

    def _open(self) -> io.TextIOWrapper:
        return self._path.open(encoding=self._encoding, errors=LENIENT)

    def _read(self, stream: io.TextIOWrapper, count: int, line: int) -> str:
        """Whole lines, of about so many characters."""
        try:
            text, rest = stream.read(count), stream.readline(_LONGEST_LINE)
        except UnicodeError as error:
            raise InputError(
                tr("after line {line}: the text is damaged").format(line=line)
            ) from error
        if len(rest) == _LONGEST_LINE:
            line += text.count("\n")
            raise InputError(tr("line {line}: it is too long for a log").format(line=line))
        text = (text + rest).rstrip("\0\x1a")
        if "\0" in text:
            line += text.count("\n", 0, text.index("\0"))
            raise InputError(tr("line {line}: this is not text").format(line=line))
        return text

    def _parse(self, text: str, line: int, width: int, texts: list[int], mark: str) -> pd.DataFrame:
        separator, count = self.head.separator, text.count("\n") + (not text.endswith("\n"))
        if separator != SPACES and count * width <= MAX_TABLE_CELLS:
            try:
                with warnings.catch_warnings(action="error"):
                    frame = pd.read_csv(
                        io.StringIO(text),
                        sep=separator,
                        decimal="." if separator == mark else mark,
                        names=range(width),
                        index_col=False,
                        dtype=dict.fromkeys(texts, object),
                        skip_blank_lines=False,
                        skipinitialspace=True,
                        low_memory=False,
                    )
                if len(frame) == count:
                    return frame.set_axis(range(line, line + count))
            except (ValueError, OverflowError, Warning):
                pass  # The slow way finds the line, or copes with it.
        return _frame(split(_lines(text), separator, line), width)


def _lines(text: str) -> list[str]:
    """Unlike `splitlines`, this counts lines as the file object and pandas do."""
    return re.findall(r".*\n|.+", text)


def _frame(rows: Iterable[Row], width: int) -> pd.DataFrame:
    cells: dict[int, list[Cell | None]] = {}
    for row in rows:
        if any(cell != "" for cell in row.cells[width:]) and not str(row.cells[0]).startswith("#"):
            raise InputError(
                tr("line {line}: there are more cells than in the lines before").format(
                    line=row.line
                )
            )
        if len(cells) * width > MAX_TABLE_CELLS:
            raise InputError(
                tr("line {line}: there are far fewer cells than in the first lines").format(
                    line=row.line
                )
            )
        cells[row.line] = [
            None if cell == "" else cell for cell in (row.cells + [""] * width)[:width]
        ]
    return pd.DataFrame(list(cells.values()), list(cells), range(width), dtype=object)


def _long_enough(table: Table) -> Table:
    """Loggers put their settings, and people their positions, on a short sheet beside the log."""
    if table.options.sheet is not None and len(table.rows) < _LEAST_SHEET_ROWS:
        raise InputError(tr("this sheet has too few rows for a log"))
    return table
