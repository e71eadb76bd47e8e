"""The same made-up weather in every format, and one horizon in every format.

A row's time is the middle of its hour on the clock of UTC+1. Each writer turns that into its
format's own stamp. The sun is pvlib's, and owes nothing to the code under test.
"""

import datetime
import functools
import json
from typing import NamedTuple

import numpy as np
import pandas as pd

from pvstudio.model.sun.site import Location

PLACE = Location(45.5, 8.25, 1.0, 250.0)
HOUR = datetime.timedelta(hours=1)


class Row(NamedTuple):
    time: datetime.datetime
    ghi: float
    dni: float
    dhi: float
    air: float
    wind: float


@functools.cache
def rows(start="2019-06-20", hours=72, minutes=60, place=PLACE):
    from pvlib.solarposition import get_solarposition

    step = pd.Timedelta(minutes=minutes)
    times = pd.date_range(pd.Timestamp(start) + step / 2, periods=hours * 60 // minutes, freq=step)
    utc = (times - pd.Timedelta(hours=place.utc_offset_h)).tz_localize("UTC")
    sun = get_solarposition(utc, place.latitude_deg, place.longitude_deg)
    height = np.maximum(np.sin(np.radians(sun["apparent_elevation"].to_numpy())), 0)
    dni, dhi = np.round(850 * height**0.3), np.round(120 * height**0.5)
    ghi, count = np.round(dhi + dni * height), np.arange(len(times))
    columns = ghi, dni, dhi, np.round(count % 24 * 0.7 - 3.3, 1), 0.5 + count % 7
    return tuple(map(Row, times.to_pydatetime(), *(column.tolist() for column in columns)))


def _epw_lines(rows, offset, minute):
    for row in rows:
        t = row.time + offset
        yield (
            f"{t.year},{t.month},{t.day},{t.hour + 1},{minute(t)},?9?9,{row.air},1.2,90,99000,0,0,"
            f"300,{row.ghi:g},{row.dni:g},{row.dhi:g},0,0,0,0,220,{row.wind},8,8,77.7,900,9,99,17,"
            "0.08,0,88,0.2,0,0"
        )


def _epw(location, comment, rows_an_hour, lines):
    head = (
        f"LOCATION,{location},45.5,8.25,1.0,250\nDESIGN CONDITIONS,0\nTYPICAL/EXTREME PERIODS,0\n"
        "GROUND TEMPERATURES,0\nHOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0\nCOMMENTS 1,Made up\n"
        f"COMMENTS 2,{comment}\nDATA PERIODS,1,{rows_an_hour},Data,Sunday,1/1,12/31"
    )
    return "\n".join([head, *lines, ""])


def epw(rows, minutes=60):
    lines = _epw_lines(rows, 0 * HOUR, lambda t: (t.minute // minutes + 1) * minutes)
    return _epw("Nowhere,-,ITA,made up,0", "", 60 // minutes, lines)


def pvgis_epw(rows):
    """Its hour h means h:00 UTC plus the offset."""
    lines = _epw_lines(rows, -HOUR, lambda _: 0)
    return _epw("unknown,-,unknown,ECMWF/ERA,unknown", "Irradiance Time Offset (h):-0.5", 1, lines)


def tmy3(rows):
    head = (
        '123456,"NOWHERE AP",XX,1.0,45.500,8.250,250\nDate (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),'
        "ETRN (W/m^2),GHI (W/m^2),GHI source,GHI uncert (%),DNI (W/m^2),DNI source,DHI (W/m^2),"
        "GH illum (lx),Dry-bulb (C),Dry-bulb source,Dew-point (C),Wdir (degrees),Wspd (m/s)\n"
    )
    return head + "".join(
        f"{r.time:%m/%d/%Y},{r.time.hour + 1:02}:00,1200,1400,{r.ghi:g},1,9,{r.dni:g},1,{r.dhi:g},"
        f"500,{r.air},A,1.5,200,{r.wind}\n"
        for r in rows
    )


def tmy2(rows):
    return " 12345 NEW NOWHERE            XX   1 N 45 30 E   8 15   250\n" + "".join(
        f" {r.time:%y%m%d}{r.time.hour + 1:02}12001400{r.ghi:04.0f}A4{r.dni:04.0f}A4{r.dhi:04.0f}A4"
        f"{'0000?0' * 4}07A703A7{10 * r.air:04.0f}A70150A7073A71017A7158A7{10 * r.wind:03.0f}A7"
        "0161A777777A70999999999013F8062F8000A788E7\n"
        for r in rows
    )


def pvgis_csv(rows):
    head = (
        "Latitude (decimal degrees): 45.500\nLongitude (decimal degrees): 8.250\n"
        "Elevation (m): 250.0\nIrradiance Time Offset (h): 0.5\nmonth,year\n1,2018\n2,2007\n"
        "time(UTC),T2m,RH,G(h),Gb(n),Gd(h),IR(h),WS10m,WD10m,SP\n"
    )
    lines = (
        f"{r.time - HOUR:%Y%m%d:%H}00,{r.air},94,{r.ghi},{r.dni},{r.dhi},283,{r.wind},257,999\n"
        for r in rows
    )
    return head + "".join(lines) + "\nT2m: 2-m air temperature\n\nMade up, 2001-2025\n"


def pvgis_json(rows):
    place = {"latitude": 45.5, "longitude": 8.25, "elevation": 250, "irradiance_time_offset": 0.5}
    keys = "time(UTC)", "G(h)", "Gb(n)", "Gd(h)", "T2m", "WS10m"
    hours = [dict(zip(keys, (f"{r.time - HOUR:%Y%m%d:%H}00", *r[1:]), strict=True)) for r in rows]
    outputs = {"months_selected": [], "tmy_hourly": hours}
    return json.dumps({"inputs": {"location": place}, "outputs": outputs, "meta": {"inputs": {}}})


def nsrdb_in_utc(rows):
    head = (
        "Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation,"
        "Local Time Zone,DHI Units,GHI Units\nNSRDB,1,-,-,-,45.5,8.25,0,250,1,w/m2,w/m2\n"
        "Year,Month,Day,Hour,Minute,Clearsky GHI,DHI,GHI,DNI,Dew Point,Wind Speed,Temperature\n"
    )
    return head + "".join(
        f"{r.time - HOUR:%Y,%m,%d,%H,%M},999,{r.dhi:g},{r.ghi:g},{r.dni:g},1.5,{r.wind},{r.air}\n"
        for r in rows
    )


def sam(rows):
    head = (
        "Source,Location ID,City,State,Country,Latitude,Longitude,Time Zone,Elevation\n"
        "TMY2,1,Nowhere,XX,ITA,45.5,8.25,1,250\nYear,Month,Day,Hour,GHI,DNI,DHI,Tdry,Tdew,Wspd,POA\n"
    )
    return head + "".join(
        f"{r.time:%Y,%m,%d,%H},{r.ghi:g},{r.dni:g},{r.dhi:g},{r.air},1.5,{r.wind},0\n" for r in rows
    )


def titled(rows, titles="time,ghi,dni,dhi,temp_air,wind_speed", stamp="%Y-%m-%d %H:%M+01:00"):
    lines = (",".join([f"{r.time:{stamp}}", *(f"{value:g}" for value in r[1:])]) for r in rows)
    return "\n".join([titles, *lines, ""])


FORMATS = {
    write.__name__: write
    for write in (titled, epw, pvgis_epw, tmy3, tmy2, pvgis_csv, pvgis_json, nsrdb_in_utc, sam)
}

# A hill in the east, from north: (0, 2), (90, 20.5), (180, 5) and (270, 0).
_FROM_SOUTH = [(-180, 2), (-90, 20.5), (0, 5), (90, 0), (180, 2)]
HORIZONS = {
    "titled": "azimuth,elevation\n" + "".join(f"{a},{h}\n" for a, h in _FROM_SOUTH),
    "pvsol": "".join(f"{a} {h}\n" for a, h in _FROM_SOUTH),
    "pvgis_csv": "Latitude (deg.): 45.500\nLongitude (deg.): 8.250\n\n"
    "A\t\tH_hor\t\tA_sun(w)\tH_sun(w)\tA_sun(s)\tH_sun(s)\n"
    + "".join(f"{a:.1f}\t\t{h:.1f}\t\t-180.0\t\t0.0\t\t-150.0\t\t7.0\n" for a, h in _FROM_SOUTH)
    + "\nA: Azimuth (0 = S, 90 = W, -90 = E) (degree)\nH_hor: Horizon height (degree)\n",
    "pvgis_json": json.dumps(
        {"outputs": {"horizon_profile": [{"A": a, "H_hor": h} for a, h in _FROM_SOUTH]}}
    ),
    "pvsyst": "PVObject_=pvHorizon\n  Comment=Made up\n  HorizonLine=TCubicProfile\n    NPtsEff=5\n"
    + "".join(f"    Point_{n}={a:.1f},{h:.1f}\n" for n, (a, h) in enumerate(_FROM_SOUTH, 1))
    + "    Point_6=0.0,0.0\n  End of TCubicProfile\nEnd of PVObject pvHorizon\n",
}
