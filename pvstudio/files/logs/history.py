"""Logs with a row for each value of each sensor, such as Home Assistant's history."""

from collections.abc import Sequence

import numpy as np

from ...model.base import Floats

_LONGEST_HOLD_S = 600.0  # Older history is thinned to one value an hour, which is no steady light.
_MOST_HELD_VALUES = 5_000_000
_LONGEST_GAP_STEPS = 3.5


def with_values_held(t_s: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Home Assistant writes a value only when it changes, so a pause is steady light, not a gap."""
    if len(t_s) < 3:
        return t_s, values
    pauses_s = np.diff(t_s)
    step_s = float(np.median(pauses_s))
    is_held = (pauses_s > _LONGEST_GAP_STEPS * step_s) & (pauses_s <= _LONGEST_HOLD_S)
    counts = np.append(np.where(is_held, np.round(pauses_s / step_s), 1), 1).astype(np.int64)
    counts[counts > 1 + _MOST_HELD_VALUES // max(int(is_held.sum()), 1)] = 1
    places = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    return np.repeat(t_s, counts) + places * step_s, np.repeat(values, counts)


def on_common_times(series: Sequence[tuple[Floats, Floats]]) -> tuple[Floats, Floats]:
    """The first sensor's times, and a column for each sensor. Their gaps stay gaps."""
    t_s, first = series[0]
    columns = [first]
    for own_s, values in series[1:]:
        if len(own_s) < 2:
            columns.append(np.full(len(t_s), np.nan))
            continue
        pauses_s = np.diff(own_s)
        gaps = np.flatnonzero(pauses_s > _LONGEST_GAP_STEPS * np.median(pauses_s))
        marked_s = np.insert(own_s, gaps + 1, own_s[gaps] + pauses_s[gaps] / 2)
        columns.append(
            np.interp(t_s, marked_s, np.insert(values, gaps + 1, np.nan), np.nan, np.nan)
        )
    return t_s, np.column_stack(columns)
