"""Reading a weather file. Its content tells its format, and its name does not."""

import re
from pathlib import Path

from ...errors import InputError
from ...language import tr
from ...model.limits import MAX_WEATHER_ROWS
from ...model.sun.weather_year import WeatherYear
from ...model.wording import printable
from ..access import (
    FilePath,
    decode,
    path_in_errors,
    read_bytes,
    require_not_folder,
)
from ..logs.chunks import LogChunks
from ..tables.binary import is_binary
from ..tables.options import AUTO_DETECT, ReadOptions
from .frames import read_pvgis_json
from .gaps import weather_year_of
from .readings import Readings, too_many_rows
from .recognition import opening_of
from .table import WeatherTable
from .tmy2 import TMY2_HEADER, read_tmy2

MAX_WEATHER_BYTES = 150 * 2**20  # An EPW file at one-minute steps has about 110 MB.
_START_BYTES, _BLOCK_BYTES = 4_096, 2**22
_MOST_LINES = MAX_WEATHER_ROWS + 1_000  # With those above and below the rows.


def read_weather(path: FilePath, options: ReadOptions = AUTO_DETECT) -> WeatherYear:
    with path_in_errors(path, warn_about_encoding=False):
        return weather_year_of(printable(Path(path).name), _readings(Path(path), options))


def _readings(path: Path, options: ReadOptions) -> Readings:
    require_not_folder(path)
    if path.stat().st_size > MAX_WEATHER_BYTES:
        message = tr("the file is larger than the limit of {size} MB")
        raise InputError(message.format(size=MAX_WEATHER_BYTES // 2**20))
    with path.open("rb") as stream:
        start = stream.read(_START_BYTES)
    if start.startswith(b"\x1f\x8b"):
        raise InputError(tr("the file is packed with gzip. Unpack it first"))
    if not is_binary(start):
        _require_few_lines(path)
        opening = opening_of(start)
        if re.match(r"\s*\{", opening):
            return read_pvgis_json(decode(read_bytes(path)))
        if TMY2_HEADER.match(opening):
            return read_tmy2(decode(read_bytes(path)))
    return WeatherTable(LogChunks(path, options)).read()


def _require_few_lines(path: Path) -> None:
    """Counting is far quicker than reading."""
    feeds = returns = 0
    with path.open("rb") as stream:
        for _ in range(MAX_WEATHER_BYTES // _BLOCK_BYTES + 1):
            block = stream.read(_BLOCK_BYTES)
            feeds, returns = feeds + block.count(b"\n"), returns + block.count(b"\r")
            if max(feeds, returns) > _MOST_LINES:
                raise too_many_rows()
