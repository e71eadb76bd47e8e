"""Which columns of a table hold the light, the air temperature and the wind, and in which units."""

import functools
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from ...errors import InputError
from ...language import tr
from ...model.wording import printable
from ..logs.titles import ColumnKind, Content, is_extreme, meaning_of
from ..tables.titles import key_of
from .readings import AIR, DHI, DNI, GHI, HOUR_S, LIGHT, WIND

# The direct light on level ground, direct light on a plane that is not named, light of a kind that
# is not named, and light on a tilted plane.
BHI, DIRECT, SOME_LIGHT, TILTED = "bhi", "direct", "some_light", "tilted"
ALL_LIGHT = (*LIGHT, BHI, DIRECT, SOME_LIGHT, TILTED)

# The names of pvlib, SAM, NSRDB, TMY3, PVGIS, PVsyst, Meteonorm and NASA POWER, without units.
_USUAL = {
    GHI: r"ghi|gh|globhor|ggh|allskysfcswdwn",
    DNI: r"dni|dn|bni|gbn|beamnor|beam|allskysfcswdni",
    DHI: r"dhi|df|dh|gdh|diffhor|gdh|allskysfcswdiff",
    BHI: r"bhi|gbh|beamhor",
    TILTED: r"gi|gbi|gdi|gri|globinc",
    AIR: r"tempair|tdry|temperature|drybulb|t2m|tamb|ta|tair|airc",
    WIND: r"windspeed|wspd|ws10m|ws2m|windvel|ff|windms",
}
_BY_KEY = {key: role for role, keys in _USUAL.items() for key in keys.split("|")}
_UNIT_BEHIND = re.compile(r"[\[(](?![hni]\)).*", re.IGNORECASE)  # But PVGIS's G(h) has none.
_ABOUT_A_COLUMN = re.compile(r"source|uncert|units?\b|clrsky|clear")
_TILTED = re.compile(r"poa|gti|tilt|plane|inclin|geneigt|modul|array")
_NOT_AIR = re.compile(
    r"mod|cell|zell|panel|dew|taup|wet|soil|ground|boden|sky|surface|water|indoor|inside|innen"
    r"|apparent|feel|chill|logger|ptemp|batt|sensor|pyr|inverter"
)
_WIND = re.compile(r"wind|(?<![a-z])(ws|vent|viento|vento)(?![a-z])|ветер|風|风")
_NOT_SPEED = re.compile(r"dir|richt|gust|böe|chill|run|deg|°|向")
_ENERGY = re.compile(
    r"(?<![a-z])([km]?)(wh|j)(?:[ _]?(?:/|per|[·*._ ])? ?(c?)m(?:\^?-?2)?)?(?![a-z])"
)
_PREFIXES = {"": 1.0, "k": 1e3, "m": 1e6}
_SPEEDS_M_S = {
    r"km ?[/_]? ?h|kph": 1 / 3.6,
    r"mph": 0.44704,
    r"knots?|(?<![a-z])k[nt]s?\b": 0.514444,
}


class Column(NamedTuple):
    """A value in W/m², °C or m/s is `factor` times the cell, plus `offset`."""

    number: int  # Counted from 0.
    title: str
    factor: float = 1.0
    offset: float = 0.0
    is_energy: bool = False  # Then that gives J/m² in each step.


@functools.lru_cache(maxsize=1_000)
def role_of(title: str) -> str | None:
    """What the column holds, if that is of use."""
    if role := _usual_role(title):
        return role
    text = _plain(title)
    if _ABOUT_A_COLUMN.search(text) or is_extreme(title):
        return None
    meaning = meaning_of(_ENERGY.sub("w/m2", text) if _ENERGY.search(text) else title)
    if meaning.content is Content.TEMPERATURE:
        return None if _NOT_AIR.search(text) else AIR
    if _WIND.search(text) and meaning.content in (None, Content.WIND_OR_RAIN):
        return None if _NOT_SPEED.search(text) else WIND
    if meaning.content is Content.DIFFUSE:
        role = DHI
    elif meaning.kind is ColumnKind.DIRECT:
        is_normal = re.search("dni|bni|norm|pyrhel", text)
        role = DNI if is_normal else BHI if re.search("bhi|hor", text) else DIRECT
    elif meaning.kind in (ColumnKind.GLOBAL, ColumnKind.IRRADIANCE):
        is_global = meaning.kind is ColumnKind.GLOBAL or re.search("horiz|short.?wave", text)
        role = GHI if is_global else SOME_LIGHT
    else:
        return None
    return TILTED if _TILTED.search(text) else role


def columns_in(headings: Sequence[str], warnings: list[str]) -> dict[str, Column]:
    """By what they hold. A heading is a title with its unit, and is empty for a column of times."""
    found: dict[str, list[int]] = {}
    for number, heading in enumerate(headings):
        if heading and (role := role_of(heading)):
            found.setdefault(role, []).append(number)
    has_parts = DHI in found and bool({DNI, BHI} & set(found))
    if GHI not in found and not has_parts:
        if SOME_LIGHT not in found:
            raise InputError(_why_no_light({r: headings[each[0]] for r, each in found.items()}))
        found[GHI] = found[SOME_LIGHT]
        warnings.append(
            tr("The column “{title}” is taken as GHI, the light on level ground.").format(
                title=_shown(headings[found[GHI][0]])
            )
        )
    columns = {}
    for role in (*LIGHT, BHI, DIRECT, AIR, WIND):
        if numbers := found.get(role):
            numbers = [each for each in numbers if _usual_role(headings[each])] or numbers
            columns[role] = _with_unit(role, numbers[0], headings[numbers[0]])
            if len(numbers) > 1:
                warnings.append(
                    tr("The column “{title}” is used, and “{other}” is not.").format(
                        title=_shown(headings[numbers[0]]), other=_shown(headings[numbers[1]])
                    )
                )
    return columns


def _usual_role(title: str) -> str | None:
    if re.search(r"[\[(].*(tilt|poa|plane|modul|cell|clear|max|flag)", title[:200].lower()):
        return None  # That is more than a unit.
    return _BY_KEY.get(key_of(_UNIT_BEHIND.sub("", title[:200])))


def _with_unit(role: str, number: int, heading: str) -> Column:
    text, column = _plain(heading), Column(number, heading)
    if role == AIR:
        if re.search(r"(°|deg\.?|[\[(_ ]) ?f(?![a-z])|fahrenheit", text):
            return column._replace(factor=5 / 9, offset=-160 / 9)
        return column._replace(offset=-273.15 * bool(re.search(r"[\[(_ ]k(?![a-z])|kelvin", text)))
    if role == WIND:
        factors = (factor for unit, factor in _SPEEDS_M_S.items() if re.search(unit, text))
        return column._replace(factor=next(factors, 1.0))
    if energy := _ENERGY.search(text):
        factor = _PREFIXES[energy[1]] * (HOUR_S if energy[2] == "wh" else 1)
        return column._replace(factor=factor * (1e4 if energy[3] else 1), is_energy=True)
    is_kw = re.search(r"(?<![a-z])kw(?![a-z])", text)
    return column._replace(factor=1e3 if is_kw else meaning_of(heading).w_m2_per_unit)


def _why_no_light(titles: dict[str, str]) -> str:
    if TILTED in titles:
        return tr(
            '"{title}" is the light on a tilted plane. A year needs GHI, the light on level '
            "ground, or both DNI and DHI"
        ).format(title=_shown(titles[TILTED]))
    if DIRECT in titles and DHI in titles:
        return tr(
            '"{title}" does not say which plane it is for. Title it "DNI" if that faces the sun, '
            'or "BHI" if it is level'
        ).format(title=_shown(titles[DIRECT]))
    return no_light_message()


def no_light_message() -> str:
    return tr(
        "this is no weather file that PV Studio knows. It reads EPW, TMY3, TMY2, PVGIS, NSRDB and "
        'SAM files, and tables with a time and a column "GHI", or both "DNI" and "DHI"'
    )


def _plain(title: str) -> str:
    return unicodedata.normalize("NFKC", title[:200]).casefold()


def _shown(title: str) -> str:
    return printable(title[:60])
