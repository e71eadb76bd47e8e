"""Whether a file is in one of the formats for weather, told quickly and without loading pandas."""

import re
from pathlib import Path

from ..access import FilePath, encoding_of
from .tmy2 import TMY2_HEADER

_START_BYTES = 8_192
_OPENINGS = re.compile(
    r"""^"?location"?[,;\t].*\n"?design\ conditions  # EPW
    | ^"?date\ \(mm/dd/yyyy\)\W+time\ \(hh:mm\)\W+etr  # TMY3
    | ^"?time\(utc\)\W.*g\(h\) | "tmy_hourly"  # PVGIS
    | \A.*\blat(itude)?\b.*\n.*\n\W*year\W+month\W+day\W+hour  # NSRDB and SAM
    """,
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)


def opening_of(start: bytes) -> str:
    return start.decode(encoding_of(start), "replace").lstrip("\ufeff")


def is_weather_file(path: FilePath) -> bool:
    """A plain table with a time and GHI does not count, since it may as well be a log."""
    try:
        with Path(path).open("rb") as stream:
            opening = opening_of(stream.read(_START_BYTES))
    except OSError:
        return False
    return bool(TMY2_HEADER.match(opening) or _OPENINGS.search(opening))
