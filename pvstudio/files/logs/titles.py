"""What the title and unit of a log's column say that it holds."""

import enum
import re
import unicodedata
from typing import NamedTuple

from ..tables.titles import split_camel_case


class ColumnKind(enum.Enum):
    """How well a column can stand for the irradiance."""

    GLOBAL = enum.auto()  # All the light on a level or tilted plane.
    IRRADIANCE = enum.auto()  # Of a kind that is not named.
    PERHAPS_LIGHT = enum.auto()
    UNKNOWN = enum.auto()
    DIRECT = enum.auto()
    PART = enum.auto()  # Light that does not show how dark a cloud's shadow is.
    OTHER_UNIT = enum.auto()  # Light, but not in W/m².
    NOT_LIGHT = enum.auto()


class Content(enum.Enum):
    """What a column holds, where that is not the whole irradiance in W/m²."""

    FLAG = enum.auto()
    SPREAD = enum.auto()
    CALCULATED = enum.auto()
    ENERGY = enum.auto()
    INVISIBLE = enum.auto()
    TEMPERATURE = enum.auto()
    HUMIDITY = enum.auto()
    PRESSURE = enum.auto()
    ELECTRICAL = enum.auto()
    WIND_OR_RAIN = enum.auto()
    ANGLE_OR_POSITION = enum.auto()
    COUNTER = enum.auto()
    LUX = enum.auto()
    PAR = enum.auto()
    REFLECTED = enum.auto()
    DIFFUSE = enum.auto()
    DIRECT = enum.auto()


class Meaning(NamedTuple):
    kind: ColumnKind
    content: Content | None = None
    w_m2_per_unit: float = 1.0


_LUX_PER_W_M2 = 120.0  # Both are round figures for daylight.
_PAR_PER_W_M2 = 2.0
_LUX_PER_FOOT_CANDLE = 10.764
_PER_AREA = r" ?(/ ?|per |[·*._ ])?(m\^?-?2|m\b|sqm|qm|м2)"
_W_M2 = rf"(?<![a-z])(k?w|watts?|к?вт){_PER_AREA}"


def _words(whole: str, parts: str = "") -> str:
    """A pattern for these whole words, and for these parts of words."""
    pattern = rf"(?<![a-z])({'|'.join(whole.split())})(?![a-z])"
    return "|".join([pattern, *parts.split()])


def _not_light(content: Content, pattern: str) -> tuple[str, Meaning]:
    return pattern, Meaning(ColumnKind.NOT_LIGHT, content)


def _lux(unit_lux: float, pattern: str) -> tuple[str, Meaning]:
    return pattern, Meaning(ColumnKind.OTHER_UNIT, Content.LUX, unit_lux / _LUX_PER_W_M2)


# These hold whatever else the title says: "GHI flag" and "Pyranometer temp" are not light.
_OVERRIDING = (
    _not_light(Content.FLAG, _words("flags? qc qa qf qflag status quality alarm valid")),
    _not_light(
        Content.SPREAD,
        _words(
            "sd std stdev stddev sdev st.dev sigma variance uncertainty", "deviation abweichung"
        ),
    ),
    _not_light(
        Content.CALCULATED,
        _words("clearsky clear extraterrestrial etr toa theoretical albedo forecast setpoint"),
    ),
    _not_light(
        Content.ENERGY,
        rf"(?<![a-z])([km]?wh|[km]?j)({_PER_AREA}|/cm|(?![a-z]))|" + _words("energy langleys?"),
    ),
    _lux(1000, _words("klx klux")),
    _lux(_LUX_PER_FOOT_CANDLE, r"lum/ft|foot.?candle"),
    _lux(1, _words("lx lux лк люкс", "illumin beleuchtung iluminanc освещ 照度(?<![辐輻射]照度)")),
    (
        rf"[μu]mol|^(?!.*{_W_M2}).*({_words('ppfd ^par')})",
        Meaning(ColumnKind.OTHER_UNIT, Content.PAR, 1 / _PAR_PER_W_M2),
    ),
    _not_light(
        Content.INVISIBLE,
        _words(
            "ir lw lwd lwu lwin lwout lwdn dpir uv[abei]? net par",
            "infrar long.?wave pyrgeo ultraviol langwell gegenstrahl netrad netsolar",
        ),
    ),
)
# These give way to a unit of W/m², as in "Solar power (W/m²)".
_QUANTITIES = (
    _not_light(
        Content.TEMPERATURE,
        _words(
            "temp tmp tamb tair tmod tcell degc degf celsius kelvin dew ptemp",
            r"temperat °\s?[cf] thermo температ 温度 溫度 気温 气温 온도 기온",
        ),
    ),
    _not_light(Content.HUMIDITY, _words("rh hum", "humid feucht humedad umid влажн 湿度 습도")),
    _not_light(
        Content.PRESSURE, _words("hpa kpa mbar baro bp", "press druck presion давлен 気圧 气压")
    ),
    _not_light(Content.ELECTRICAL, _words("volts? m?v vdc vbat ma amps?", "voltage spannung")),
)
# These also give way to a word for irradiance, as in "WS2900 solar radiation".
_LOOSE_QUANTITIES = (
    _not_light(
        Content.WIND_OR_RAIN,
        _words(
            "ws wd wind vent rain gust", "windsp winddir windgesch viento precip ветер 風 风 雨"
        ),
    ),
    _not_light(
        Content.ANGLE_OR_POSITION,
        _words("zen sza lat lon latitude longitude", "zenith azimut elevation altitude angle"),
    ),
    _not_light(
        Content.ELECTRICAL,
        _words(
            "k?w pac pdc rssi ac",
            "batt bater current strom power leistung inverter wechselricht напряж 電圧 电压",
        ),
    ),
)
_COUNTER = _not_light(
    Content.COUNTER,
    r"^((entry|record|row|line|sample|scan|seq|sequence)[ _]?(id|no|nr|number)?|rec ?(num|nbr)"
    r"|count(er)?|year|month|day|doy|hours?|minutes?|seconds?|millis|micros|uptime|epoch"
    r"|(unix ?)?time ?(stamp)?)( rn)?$",
)
_KINDS_OF_LIGHT = (
    (
        _words(
            "uw up swu swup swout out gri rhi rear back",
            "upwell reflect reflex reflej outgoing отраж 反射",
        ),
        Meaning(ColumnKind.PART, Content.REFLECTED),
    ),
    (
        _words("dhi dif diff dfhi", "diffus difus рассеян диффуз 散乱 散射 산란"),
        Meaning(ColumnKind.PART, Content.DIFFUSE),
    ),
    (
        _words(
            "dni bni bhi dir beam",
            "direct(?!ion) direkt dirett diret pyrhel прям 直達 直射 直接 직달",
        ),
        Meaning(ColumnKind.DIRECT, Content.DIRECT),
    ),
    (
        _words(
            "ghi gti poa gpoa swd swdn swin glob",
            "global plane.of.array in.plane суммарн глобальн 全天 总辐 總輻 전천",
        ),
        Meaning(ColumnKind.GLOBAL),
    ),
)
_PLACES = _words("up out rear back")
_IRRADIANCE = _words(
    "g irr rad srad solrad slr pyr pyrano sw",
    "irrad radia[tcz] pyranom piranom strahlung straling stralning rayonnement eclairement "
    "ensoleillement irraggiamento insolation promieniow short.?wave ref(erence)?.?cell "
    "радиац излучен облуч инсоляц 日射 辐照 輻照 辐射 輻射 放射 일사",
)
_SURELY_IRRADIANCE = _words("ghi poa slr", "irrad radiat strahlung")
_PERHAPS_LIGHT = _words("suns? sol luz luce", "solar solaire sonne light licht lumi солн свет 光")


def meaning_of(title: str, unit: str = "") -> Meaning:
    text = _plain(f"{title[:200]} {unit[:40]}")
    if re.search(r"mw ?/ ?cm", text):
        kind = meaning_of(re.sub(r"mw ?/ ?cm\^?2?", "w/m2", text))
        return kind._replace(w_m2_per_unit=10.0)
    has_unit = bool(re.search(_W_M2, text))
    rules = [*_OVERRIDING, *(() if has_unit else (*_QUANTITIES, _COUNTER))]
    if not (has_unit or re.search(_SURELY_IRRADIANCE, text)):
        rules += _LOOSE_QUANTITIES
    for pattern, meaning in rules:
        if re.search(pattern, text):
            return meaning
    is_irradiance = has_unit or re.search(_IRRADIANCE, text)
    for pattern, meaning in _KINDS_OF_LIGHT:
        # "Back" and "out" may only say where a sensor stands.
        if re.search(pattern, text) and (is_irradiance or not re.search(_PLACES, text)):
            return meaning
    if is_irradiance:
        return Meaning(ColumnKind.IRRADIANCE)
    return Meaning(
        ColumnKind.PERHAPS_LIGHT if re.search(_PERHAPS_LIGHT, text) else ColumnKind.UNKNOWN
    )


def is_extreme(title: str) -> bool:
    """Whether it says that the values are the highest or lowest of some time."""
    pattern = _words(r"max maximum peak minimum (?<!\d)(?<!\d[-_\s])min")
    return bool(re.search(pattern, _plain(title[:200])))


def short_titles(title: str) -> list[str]:
    """The title without its unit or notes, and without Home Assistant's "sensor."."""
    return [*(re.split(end, title)[0] for end in (r"[\[(]", ",")), title.removeprefix("sensor.")]


def _plain(text: str) -> str:
    """In lower case, without accents on Latin letters, and with "SlrW" as two words."""
    text = unicodedata.normalize("NFKC", text)
    text = re.sub(r"(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", split_camel_case(text))
    text = re.sub(r"(?<=[a-z])[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.casefold()))
    return unicodedata.normalize("NFC", text).strip()
