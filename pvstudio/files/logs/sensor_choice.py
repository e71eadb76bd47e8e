"""Choosing a log's irradiance column, by its title, its unit and how its values behave."""

import textwrap
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ...errors import InputError
from ...language import tr
from ...model.base import Floats
from ...model.limits import MAX_IRRADIANCE_W_M2, REFERENCE_IRRADIANCE_W_M2
from ...model.log import DARK_W_M2
from .title_messages import content_message, title_message
from .titles import ColumnKind, Meaning, is_extreme

NIGHT_OFFSET_W_M2 = -50.0  # Lower values are a logger's mark for no value, such as −999.
_DAYLIGHT_W_M2 = 120.0  # Above any air temperature or humidity.
_LEAST_SWING = 0.1  # Air pressure has the size of irradiance, but swings far less.
_ALIKE_RATIO, _ALIKE_CORRELATION = 1.4, 0.5

# Values from all over the log for these columns, row by row.
ValueSampler = Callable[[Sequence[str]], dict[str, Floats]]


class UnclearSensorError(InputError):
    """The user must say which column is the irradiance. The window offers the choice."""

    def __init__(self, cause: str, candidates: Sequence[str]) -> None:
        names = textwrap.shorten(_listed(candidates), 600, placeholder=" …")
        request = tr("Name the column to use with --sensors. The choice is: {names}").format(
            names=names
        )
        super().__init__(f"{cause} {request}")
        self.cause, self.candidates = cause, list(candidates)


def choose_sensor(
    meanings: Mapping[str, Meaning], sample_values: ValueSampler
) -> tuple[str, list[str]]:
    """The column's name, and warnings about the choice."""

    def holding(*kinds: ColumnKind) -> list[str]:
        return [name for kind in kinds for name in meanings if meanings[name].kind is kind]

    titled = sorted(holding(ColumnKind.GLOBAL, ColumnKind.IRRADIANCE), key=is_extreme)
    untitled = holding(ColumnKind.PERHAPS_LIGHT, ColumnKind.UNKNOWN)
    others = holding(ColumnKind.DIRECT, ColumnKind.PART, ColumnKind.OTHER_UNIT)
    if len(titled) == 1 and not untitled + others:
        return titled[0], []
    values = sample_values(titled or untitled) if titled or untitled else {}
    if titled:
        name, warnings = _first_working(values, untitled + others)
    else:
        found = _by_behaviour(values, holding(ColumnKind.PERHAPS_LIGHT))
        usable = [found] if found else holding(ColumnKind.DIRECT)
        if not usable:
            raise _no_irradiance(meanings, values, others)
        name, warnings = usable[0], []
    if not warnings and len(titled or meanings) > 1:
        warnings = [
            tr('The log has several columns of numbers; "{name}" is used.').format(name=name)
        ]
    return name, warnings


def _first_working(values: Mapping[str, Floats], others: Sequence[str]) -> tuple[str, list[str]]:
    """Of the columns that are titled as irradiance, the first whose sensor works."""
    first, filled = next(iter(values)), [name for name in values if len(_possible(values[name]))]
    if others and not filled and not np.any(values[first] > MAX_IRRADIANCE_W_M2):
        raise UnclearSensorError(tr('The column "{first}" is empty.').format(first=first), others)
    name = max(filled, key=lambda name: _working_score(_possible(values[name])), default=first)
    if name == first:
        return name, []
    if first in filled:
        return name, [
            tr('The column "{first}" hardly changes, so "{name}" is used.').format(
                first=first, name=name
            )
        ]
    return name, [
        tr('The column "{first}" is empty, so "{name}" is used.').format(first=first, name=name)
    ]


def _possible(values: Floats) -> Floats:
    return values[(values >= NIGHT_OFFSET_W_M2) & (values <= MAX_IRRADIANCE_W_M2)]


def _working_score(known: Floats) -> int:
    """Tells a working sensor from one that is stuck, or unplugged and so always dark."""
    is_in_suns = _DAYLIGHT_W_M2 < known.max() * REFERENCE_IRRADIANCE_W_M2 <= MAX_IRRADIANCE_W_M2
    return 0 if np.ptp(known) == 0 else 2 if known.max() > DARK_W_M2 else int(is_in_suns)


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
            raise UnclearSensorError(tr("Several columns could be the irradiance."), like)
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
    meanings: Mapping[str, Meaning], untitled: Mapping[str, Floats], others: list[str]
) -> UnclearSensorError:
    known = {name: each for name in (*others, *meanings) if (each := meanings[name].content)}
    sentences = [tr("No column is titled as irradiance in W/m².")]
    filled = [name for name in untitled if np.any(untitled[name] >= NIGHT_OFFSET_W_M2)]
    empty = [name for name in untitled if name not in filled]
    sentences += [tr('"{name}" is empty.').format(name=name) for name in empty[:3]]
    if filled:
        names = _listed(filled[:3])
        sentences.append(
            tr("The values of {names} do not rise and fall as daylight does.").format(names=names)
        )
    sentences += [content_message(name, known[name]) for name in list(known)[:3]]
    return UnclearSensorError(" ".join(sentences), [*untitled, *others] or list(meanings))


def _listed(names: Sequence[str]) -> str:
    return ", ".join(f'"{name[:100]}"' for name in names)


def plausibility_warnings(name: str, meaning: Meaning) -> list[str]:
    """Warnings for a column that is used although it is not the whole irradiance."""
    consequence = {
        ColumnKind.DIRECT: tr("Its edges are darker than those that a module sees."),
        ColumnKind.PART: tr("It does not show how dark the clouds' shadows are."),
        ColumnKind.OTHER_UNIT: tr("It was turned into W/m² with a rough factor for daylight."),
        ColumnKind.NOT_LIGHT: tr("Its numbers were read as W/m²."),
    }.get(meaning.kind)
    if not (meaning.content and consequence):
        return []
    return [f"{title_message(name, meaning.content)} {consequence}"]
