"""NREL's TMY2 format, whose values stand at fixed places in each line.

pvlib's reader fails on a name of two words, such as "NEW YORK", and is slow.
"""

import re

import numpy as np

from ...errors import InputError
from ...language import tr
from .readings import AIR, DHI, DNI, GHI, HOUR_S, WIND, Readings, midnights_s, origin_at

TMY2_HEADER = re.compile(
    r"\s*\d{5}\s.{0,40}?\s([-+]?\d\d?)\s+([NS])\s*(\d\d?)\s+(\d\d?)"
    r"\s+([EW])\s*(\d{1,3})\s+(\d\d?)\s+(-?\d{1,4})\b[^\r\n]*[\r\n]"
)
# Year, month, day, hour, GHI, DNI, DHI, and in tenths the dry-bulb temperature and the wind speed.
_LINE = re.compile(r"(\d\d)(..)(..)(..).{8}(.{4})..(.{4})..(.{4}).{34}(.{4}).{24}(.{3})")


def read_tmy2(text: str) -> Readings:
    header = TMY2_HEADER.match(text)
    if header is None:
        raise InputError(tr("it begins like a TMY2 file, but its first line is damaged"))
    zone_h, latitude, longitude = float(header[1]), _degrees(header, 2), _degrees(header, 5)
    origin = origin_at(latitude, longitude, float(header[8]), zone_h, zone_h)
    rows, lines = [], []
    for line, content in enumerate(text[header.end() :].split("\n"), header[0].count("\n") + 1):
        if content := content.strip():
            rows.append(_fields(content, line))
            lines.append(line)
    year, month, day, hour, ghi, dni, dhi, air, wind = np.array(rows, float).reshape(-1, 9).T
    t_s = midnights_s(year + np.where(year < 50, 2000, 1900), month, day) + (hour - 0.5) * HOUR_S
    if len(bad := np.flatnonzero(np.isnan(t_s) | (hour < 1) | (hour > 24))):
        raise InputError(
            tr("line {line}: there is no such date or time").format(line=lines[bad[0]])
        )
    return Readings(origin, t_s, {GHI: ghi, DNI: dni, DHI: dhi, AIR: air / 10, WIND: wind / 10})


def _degrees(header: re.Match[str], group: int) -> float:
    size = int(header[group + 1]) + int(header[group + 2]) / 60
    return -size if header[group] in "SW" else size


def _fields(content: str, line: int) -> list[int]:
    match = _LINE.match(content)
    try:
        if match:
            return [int(each) for each in match.groups()]
    except ValueError:
        pass
    message = tr("line {line}: it is cut short, or does not follow the TMY2 format")
    raise InputError(message.format(line=line))
