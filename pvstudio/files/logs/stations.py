"""The files of public measuring stations, read by pvlib.

pvlib fetches whatever has a name like a web address, and guesses a layout from the name too.
So it never sees the user's name for a file, only a tidied copy in a temporary folder.
"""

import gzip
import re
import tempfile
import warnings
import zlib
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from ...errors import InputError
from ...language import tr, tr_plural
from ..access import FilePath, decode, encoding_of, read_bytes
from ..tables.binary import is_binary
from ..tables.cells import looks_numeric, quoted
from ..tables.delimited import Row
from ..tables.options import ReadOptions
from ..tables.table import Table

_MOST_BYTES = 50 * 2**20  # A month of BSRN's, or a year of CRN's, is under half of this.
_START_BYTES = 16_384
_HEAD_ROWS = 50
_GZIP = b"\x1f\x8b"
_NOAA_BAD, _CRN_BAD = 1, 3  # Quality flags.
_SOLRAD_FIELDS = 18  # Later ones differ between stations, and hold no sunlight.


class StationFile:
    """Offers what `LogChunks` does: a title row, and below it the seconds and the sensors."""

    def __init__(self, data: pd.DataFrame, first_line: int, options: ReadOptions) -> None:
        t_s = (data.index - data.index[0]).total_seconds()
        titles = ["time_s", *map(str, data.columns)]
        self._frame = data.apply(pd.to_numeric, errors="coerce").astype(float)
        self._frame.insert(0, "time_s", t_s)
        self._frame.columns = range(len(titles))
        self._frame.index = range(first_line, first_line + len(data))
        top = self._frame.head(_HEAD_ROWS).itertuples(name=None)
        rows = [Row(line, cells) for line, *cells in top]
        self.head = Table([Row(first_line - 1, list(titles)), *rows], options)
        self.size, self.position, self.warnings = 1, 1, list[str]()

    def frames(
        self, first_line: int, width: int, texts: list[int], mark: str
    ) -> Iterator[pd.DataFrame]:
        yield self._frame


def station_file(path: FilePath, options: ReadOptions) -> StationFile | None:
    """None if it is in no station's format. The content tells, not the name."""
    if Path(path).is_dir():
        return None
    with Path(path).open("rb") as stream:
        start = stream.read(_START_BYTES)
    if is_binary(start):
        return None
    unpacked = _unpacked(path) if start.startswith(_GZIP) else None
    start = (unpacked or start)[:_START_BYTES]
    opening = "\n".join(_lines(start.decode(encoding_of(start), "replace"))[:4]).lstrip("\ufeff\n")
    form = next((each for each in _FORMATS if re.match(each.opening, opening)), None)
    if form is None and unpacked is not None:
        raise InputError(tr("the file is packed with gzip. Unpack it first"))
    if form is None or (form.is_plain_table and Path(path).stat().st_size > _MOST_BYTES):
        return None
    content = unpacked or read_bytes(path, _MOST_BYTES)
    if encoding_of(content).startswith("utf-8"):
        content = content.replace(b"\0", b"")  # CRN's files have runs of these.
    try:
        data = _read_copy(form, _lines(decode(content)))
    except InputError:
        if form.is_plain_table:
            return None
        raise
    return StationFile(data, max(form.title_lines, 1) + 1, options)


def _lines(text: str) -> list[str]:
    return re.split(r"\r\n|\r|\n", text)


def _unpacked(path: FilePath) -> bytes:
    try:
        with gzip.open(path) as stream:
            content = stream.read(_MOST_BYTES + 1)
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(tr("the file is packed with gzip, and is damaged")) from error
    if len(content) > _MOST_BYTES:
        raise InputError(tr("the file is packed with gzip, and is too large. Unpack it first"))
    return content


def _read_copy(form: "_Format", lines: list[str]) -> pd.DataFrame:
    first = next(index for index, line in enumerate(lines) if line.strip())
    titles, rows = lines[first : first + form.title_lines], lines[first + form.title_lines :]
    if form.tidied:
        rows = list(form.tidied(rows, first + form.title_lines + 1))
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        copy = Path(folder, "station.dat").absolute()
        # pvlib opens some formats in the system's code page, and MIDC's tables as UTF-8.
        text = "\n".join([*titles, *rows]).rstrip() + "\n"
        copy.write_bytes(text.encode("utf-8" if form.is_plain_table else "ascii", "replace"))
        try:
            with warnings.catch_warnings(action="ignore"):
                data = form.read(copy)
        except ImportError:
            raise
        except Exception as error:  # pvlib raises almost anything for a damaged file.
            raise InputError(
                tr(
                    "it begins like a file of {format_name}, but a date, a time or a later line "
                    "does not follow that format"
                ).format(format_name=form.name)
            ) from error
    if data.empty or data.index.hasnans:
        raise InputError(
            tr("this {format_name} file has no irradiances with their times").format(
                format_name=form.name
            )
        )
    return data


def _fields(rows: Sequence[str], first_line: int, least: int) -> Iterator[list[str]]:
    """pvlib would read a short or damaged line wrongly, or fail without saying where."""
    for line, row in enumerate(rows, first_line):
        fields = row.split()
        if fields and len(fields) < least:
            raise InputError(
                tr_plural(
                    "line {line}: it is cut short, with only {count} value",
                    "line {line}: it is cut short, with only {count} values",
                    len(fields),
                ).format(line=line, count=len(fields))
            )
        if re.search(r"[^-\d.\sRCU]", row):  # CRN has a column of these letters.
            for field in fields:
                if not looks_numeric(field) and field not in "RCU":
                    raise InputError(
                        tr("line {line}: {value} is not a number").format(
                            line=line, value=quoted(field)
                        )
                    )
        if fields:
            yield fields


def _aligned(fields: Sequence[str], widths: Sequence[int]) -> str:
    """pvlib counts characters, so a file whose spaces were changed would be misread."""
    return "".join(field.rjust(width) for field, width in zip(fields, widths, strict=False))


def _surfrad_rows(rows: Sequence[str], first_line: int) -> Iterator[str]:
    return (" ".join(fields[:48]) for fields in _fields(rows, first_line, 10))


def _solrad_rows(rows: Sequence[str], first_line: int) -> Iterator[str]:
    from pvlib.iotools.solrad import WIDTHS

    return (_aligned(each[:_SOLRAD_FIELDS], WIDTHS) for each in _fields(rows, first_line, 10))


def _crn_rows(rows: Sequence[str], first_line: int) -> Iterator[str]:
    from pvlib.iotools.crn import WIDTHS

    for fields in _fields(rows, first_line, len(WIDTHS)):
        if len(fields) > len(WIDTHS):
            raise InputError(
                tr("this CRN file has one value an hour, which is far too slow for cloud edges")
            )
        yield _aligned(fields, WIDTHS)


def _srml_rows(rows: Sequence[str], first_line: int) -> Iterator[str]:
    """Its titles are numbers too. A spreadsheet may have changed the tabs."""
    spaced = [row.replace(",", " " if "," in rows[0] else ".").replace(";", " ") for row in rows]
    width = len(spaced[0].split())
    for fields in _fields(spaced, first_line, width):
        if len(fields) > width:
            raise InputError(tr("a line of this SRML file has more values than there are titles"))
        yield "\t".join(fields)


def _sunlight(data: pd.DataFrame, bad_flag: int | None = None) -> pd.DataFrame:
    """The global, direct and diffuse light, without the values that the station marks as bad."""
    light = {}
    for name in data.columns:
        if re.fullmatch(r"(ghi|dni|dhi)(_\d)?|1\d{3}", name):  # SRML numbers its tilted sensors.
            is_bad = data.get(f"{name}_flag", pd.Series(0, data.index)) == bad_flag
            light[f"{name} [W/m2]"] = data[name].mask(is_bad.to_numpy())
    return pd.DataFrame(light)


def _surfrad(copy: Path) -> pd.DataFrame:
    from pvlib.iotools import read_surfrad

    return _sunlight(read_surfrad(copy)[0], _NOAA_BAD)


def _solrad(copy: Path) -> pd.DataFrame:
    from pvlib.iotools import read_solrad

    return _sunlight(read_solrad(copy)[0], _NOAA_BAD)


def _crn(copy: Path) -> pd.DataFrame:
    from pvlib.iotools import read_crn

    return _sunlight(read_crn(copy), _CRN_BAD)


def _srml(copy: Path) -> pd.DataFrame:
    from pvlib.iotools import read_srml

    return _sunlight(read_srml(copy))


def _bsrn(copy: Path) -> pd.DataFrame:
    from pvlib.iotools import read_bsrn

    return _sunlight(read_bsrn(copy)[0])


def _midc(copy: Path) -> pd.DataFrame:
    """Some stations write more values than titles."""
    from pvlib.iotools import read_midc

    titles = pd.read_csv(copy, nrows=0).columns
    is_raw = not titles[0].startswith("DATE")
    data = read_midc(copy, raw_data=is_raw, usecols=range(len(titles)))
    return data.iloc[:, 4 if is_raw else 2 :].apply(pd.to_numeric)


class _Format(NamedTuple):
    name: str
    opening: str  # A pattern for its first lines.
    title_lines: int
    read: Callable[[Path], pd.DataFrame]
    tidied: Callable[[Sequence[str], int], Iterator[str]] | None = None
    is_plain_table: bool = False  # Then our own reader takes over where pvlib's fails.


_PLACE = r".*\n\s*(-?\d+\.\d+\s+){2}-?[\d.]+\s+"
_FORMATS = (
    _Format("SURFRAD", _PLACE + r"m\s+version\s+\d", 2, _surfrad, _surfrad_rows),
    _Format("SOLRAD", _PLACE + r"-?\d+\s+version\s+\d", 2, _solrad, _solrad_rows),
    _Format("CRN", r"\s*\d{5}(\s+\d{8}\s+\d{4}){2}\s", 0, _crn, _crn_rows),
    _Format(
        "SRML",
        r"\d{5}[\t,; ](19|20)\d\d([\t,; ]\d{4}[\t,; ]0[.\d]*)+[\s,;]*\n",
        0,
        _srml,
        _srml_rows,
    ),
    _Format("BSRN", r"\*[UC]0001\s", 0, _bsrn),
    _Format(
        "MIDC",
        r"DATE \(MM/DD/YYYY\),[A-Z]ST,.*\n[\d/]+,\d\d:\d\d,|[^,\n]*,Year,DOY,[A-Z]ST,",
        1,
        _midc,
        is_plain_table=True,
    ),
)
