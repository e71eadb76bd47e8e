"""An irradiance log of any length. Its samples wait in a temporary file, not in memory."""

import bisect
import tempfile
import threading
import weakref
from collections.abc import Iterator, Sequence

import numpy as np

from .base import Floats

TOO_SLOW_STEP_S = 30.0  # Nearly every cloud edge begins and ends between two such samples.
GAP_STEPS = 3.5  # A pause of more than so many usual steps is a gap.
DARK_W_M2 = 20.0  # A sensor that stays below this sees no daylight.
_IN_MEMORY_BYTES = 32 * 2**20
_BLOCK_SAMPLES = 20_000
_OVERVIEW_BUCKETS, _OUTLINE_BUCKETS, _MOST_SAMPLES_DRAWN = 50_000, 600, 200_000


class Log:
    """Times count from its start and rise strictly. A gap in one sensor is NaN."""

    def __init__(self, sensors: Sequence[str], all_sensors: Sequence[str] = ()) -> None:
        self.sensors, self.all_sensors = tuple(sensors), tuple(all_sensors or sensors)
        self.warnings: list[str] = []
        self.error_without_edges = ""  # Set where the first sensor's title says it is not light.
        self.factor = 1.0  # From the stored values to W/m².
        self.duration_s = 0.0
        self.samples = 0
        self._record = np.dtype([("t_s", "f8"), ("w_m2", "f4", (len(sensors),))])
        self._file = tempfile.SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._lock = threading.Lock()
        self._block_times_s: list[float] = []
        self._block_starts: list[int] = []
        self._steps_s: list[float] = []

    @property
    def step_s(self) -> float:
        """The usual time between samples."""
        return float(np.median(self._steps_s)) if self._steps_s else 1.0

    def append(self, t_s: Floats, irradiance_w_m2: Floats) -> None:
        records = np.empty(len(t_s), self._record)
        records["t_s"], records["w_m2"] = t_s, irradiance_w_m2
        with self._lock:
            self._file.seek(0, 2)
            self._file.write(records.tobytes())
        self._block_times_s += t_s[::_BLOCK_SAMPLES].tolist()
        self._block_starts += range(self.samples, self.samples + len(t_s), _BLOCK_SAMPLES)
        self.samples += len(t_s)
        self.duration_s = float(t_s[-1])
        if len(t_s) > 1:
            self._steps_s.append(float(np.median(np.diff(t_s))))

    def spans_s(self, blocks: int = 5) -> Iterator[tuple[float, float]]:
        """Stretches that each hold a bounded number of samples, and together hold all."""
        starts_s = self._block_times_s[::blocks]
        return zip(starts_s, [*starts_s[1:], np.nextafter(self.duration_s, np.inf)], strict=True)

    def between(self, first_s: float, end_s: float) -> tuple[Floats, Floats]:
        """The times from `first_s` to before `end_s`, and a column for each sensor."""
        starts = [*self._block_starts, self.samples]
        first = starts[max(bisect.bisect_right(self._block_times_s, first_s) - 1, 0)]
        end = max(starts[bisect.bisect_left(self._block_times_s, end_s)], first)
        with self._lock:
            self._file.seek(first * self._record.itemsize)
            content = self._file.read((end - first) * self._record.itemsize)
        records = np.frombuffer(content, self._record)
        records = records[(records["t_s"] >= first_s) & (records["t_s"] < end_s)]
        return records["t_s"].copy(), self.factor * records["w_m2"].astype(float)

    def overview(self) -> tuple[Floats, Floats]:
        """The first sensor over the whole log, in a bounded number of points."""
        width_s = self.duration_s / _OVERVIEW_BUCKETS
        parts = [_extremes(*self.between(*span), width_s) for span in self.spans_s()]
        return np.concatenate([t for t, _ in parts]), np.concatenate([g for _, g in parts])

    def outline(
        self, first_s: float, last_s: float, overview: tuple[Floats, Floats]
    ) -> tuple[Floats, Floats]:
        """The same for a stretch, to be drawn. NaN marks a gap."""
        width_s = (last_s - first_s) / _OUTLINE_BUCKETS
        if last_s - first_s < _MOST_SAMPLES_DRAWN * self.step_s:
            t_s, w_m2 = _extremes(
                *self.between(first_s - self.step_s, last_s + self.step_s), width_s
            )
        else:
            inside = (overview[0] >= first_s) & (overview[0] <= last_s)
            t_s, w_m2 = _extremes(overview[0][inside], overview[1][inside, None], width_s)
        longest_s = GAP_STEPS * max(self.step_s, width_s, self.duration_s / _OVERVIEW_BUCKETS)
        gaps = np.flatnonzero(np.diff(t_s) > longest_s) + 1
        return np.insert(t_s, gaps, np.nan), np.insert(w_m2, gaps, np.nan)


def _extremes(t_s: Floats, w_m2: Floats, width_s: float) -> tuple[Floats, Floats]:
    """The lowest and highest of the first column in each bucket of time."""
    known = np.isfinite(w_m2[:, 0])
    t_s, values = t_s[known], w_m2[known, 0]
    starts = np.flatnonzero(np.diff(t_s // width_s, prepend=-np.inf))
    if 2 * len(starts) >= len(t_s):
        return t_s, values
    pairs = np.column_stack([each.reduceat(values, starts) for each in (np.minimum, np.maximum)])
    return t_s[starts].repeat(2), pairs.ravel()
