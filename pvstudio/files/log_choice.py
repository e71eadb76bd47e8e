"""Choosing a log's irradiance column, by its title, its unit and how its values behave."""

import textwrap
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ..errors import InputError
from ..model.base import Floats
from ..model.limits import MAX_IRRADIANCE_W_M2, REFERENCE_IRRADIANCE_W_M2
from .log_titles import Holds, Meaning

NIGHT_OFFSET_W_M2 = -50.0  # Lower values are a logger's mark for no value, such as −999.
_DAYLIGHT_W_M2 = 120.0  # Above any air temperature or humidity.
_LEAST_SWING = 0.1  # Air pressure has the size of irradiance, but swings far less.
_ALIKE_RATIO, _ALIKE_CORRELATION = 1.4, 0.5
_WHOLE_LIGHT = (Holds.GLOBAL, Holds.IRRADIANCE)

# Values from all over the log for these columns, row by row.
Survey = Callable[[Sequence[str]], dict[str, Floats]]


class UnclearSensorError(InputError):
    """The user must say which column is the irradiance. The window offers the choice."""

    def __init__(self, cause: str, candidates: Sequence[str]) -> None:
        names = textwrap.shorten(_listed(candidates), 600, placeholder=" …")
        super().__init__(f"{cause} Name the column to use with --sensors. The choice is: {names}")
        self.cause, self.candidates = cause, list(candidates)


def choose_sensor(meanings: Mapping[str, Meaning], survey: Survey) -> tuple[str, list[str]]:
    """The column's name, and warnings about the choice."""

    def holding(*kinds: Holds) -> list[str]:
        return [name for kind in kinds for name in meanings if meanings[name].holds is kind]

    titled, untitled = holding(*_WHOLE_LIGHT), holding(Holds.PERHAPS_LIGHT, Holds.UNKNOWN)
    others = holding(Holds.DIRECT, Holds.PART, Holds.OTHER_UNIT)
    if len(titled) == 1 and not untitled + others:
        name = titled[0]
    elif titled:
        values = survey(titled)
        filled = [name for name in titled if len(_possible(values[name]))]
        if not filled and untitled + others:
            raise UnclearSensorError(f'The column "{titled[0]}" is empty.', untitled + others)
        name = max(filled or titled, key=lambda name: _liveliness(values[name]))
        if name != titled[0]:
            fault = "hardly changes" if titled[0] in filled else "is empty"
            return name, [f'The column "{titled[0]}" {fault}, so "{name}" is used.']
    elif untitled and (found := _by_behaviour(survey(untitled), holding(Holds.PERHAPS_LIGHT))):
        name = found
    elif direct := holding(Holds.DIRECT):
        name = direct[0]
    else:
        raise _no_irradiance(meanings, untitled, others)
    if len(titled or meanings) == 1:
        return name, []
    return name, [f'The log has several columns of numbers; "{name}" is used.']


def _possible(values: Floats) -> Floats:
    return values[(values >= NIGHT_OFFSET_W_M2) & (values <= MAX_IRRADIANCE_W_M2)]


def _liveliness(values: Floats) -> int:
    """Tells a working sensor from one that is stuck, or unplugged and so always dark."""
    known = _possible(values)
    if np.ptp(known) == 0 if len(known) else True:
        return 0
    return 2 if known.max() > 20 or _is_in_suns(known) else 1


def _is_in_suns(known: Floats) -> bool:
    return bool(known.min() > -0.05 and 0.1 < known.max() * REFERENCE_IRRADIANCE_W_M2 / 2000 <= 1)


def _behaves_like_light(values: Floats, scale: float) -> bool:
    known = _possible(values * scale)
    if len(known) < max(2, (values * scale > MAX_IRRADIANCE_W_M2).sum()):
        return False
    steps = np.diff(known)
    is_counter = len(steps) > 4 and (np.abs(steps - np.median(steps)) < 1e-6).mean() > 0.9
    if is_counter and np.median(steps):
        return False
    return bool(known.max() >= _DAYLIGHT_W_M2 and np.ptp(known) >= _LEAST_SWING * known.max())


def _by_behaviour(values: Mapping[str, Floats], hinted: Sequence[str]) -> str | None:
    for scale in (1.0, REFERENCE_IRRADIANCE_W_M2):
        # Flags of 0 and 1 would pass for suns.
        able = [name for name in values if scale == 1 or (np.nan_to_num(values[name]) % 1).any()]
        like = [name for name in able if _behaves_like_light(values[name], scale)]
        like = [name for name in like if name in hinted] or like
        if like and all(_are_alike(values[like[0]], values[name]) for name in like[1:]):
            return like[0]
        if like:
            raise UnclearSensorError("Several columns could be the irradiance.", like)
    return None


def _are_alike(first: Floats, second: Floats) -> bool:
    """Whether they are two sensors under one sky, so that either will do."""
    count = min(len(first), len(second))
    pair = np.array([first[:count], second[:count]])
    pair = pair[:, ((pair >= NIGHT_OFFSET_W_M2) & (pair <= MAX_IRRADIANCE_W_M2)).all(axis=0)]
    if pair.shape[1] < 2 or not (pair.std(axis=1) > 1e-9).all():
        return False
    lower, higher = sorted(pair.mean(axis=1))
    return bool(higher <= _ALIKE_RATIO * lower and np.corrcoef(pair)[0, 1] >= _ALIKE_CORRELATION)


def _no_irradiance(
    meanings: Mapping[str, Meaning], untitled: list[str], others: list[str]
) -> UnclearSensorError:
    known = [name for name in (*others, *meanings) if meanings[name].what]
    sentences = ["No column is titled as irradiance in W/m²."]
    if untitled:
        sentences.append(
            f"The values of {_listed(untitled[:3])} do not rise and fall as daylight does."
        )
    sentences += [f'"{name}" is {meanings[name].what}.' for name in list(dict.fromkeys(known))[:3]]
    return UnclearSensorError(" ".join(sentences), untitled + others or list(meanings))


def _listed(names: Sequence[str]) -> str:
    return ", ".join(f'"{name[:100]}"' for name in names)


def doubts_about(name: str, meaning: Meaning) -> list[str]:
    """Warnings for a column that is used although it is not the whole irradiance."""
    consequence = {
        Holds.DIRECT: "Its edges are darker than those that a module sees.",
        Holds.PART: "It does not show how dark the clouds' shadows are.",
        Holds.OTHER_UNIT: "It was turned into W/m² with a rough factor for daylight.",
        Holds.NOT_LIGHT: "Its numbers were taken for W/m².",
    }.get(meaning.holds)
    return [f'By its title, "{name}" is {meaning.what}. {consequence}'] if consequence else []
