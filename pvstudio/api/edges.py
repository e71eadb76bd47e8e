"""The cloud edges in a log file, and what they cost an array."""

import dataclasses
from collections.abc import Sequence
from pathlib import Path

from ..circuit.cancel import Cancel
from ..errors import InputError
from ..files.access import FilePath
from ..files.tables.options import ReadOptions
from ..language import tr
from ..model.log import Log
from ..model.scenario import Scenario
from ..studies.edge_velocity import Velocity
from ..studies.log_edges import LogEdges, find_edges, typical_velocity
from ..studies.log_losses import losses_of
from ..studies.progress import Progress, ignore_progress, part_of


@dataclasses.dataclass(frozen=True)
class LogStudy:
    """What `edges` does, for callers that also want the log itself, progress and cancelling."""

    path: FilePath
    sensors: Sequence[str] = ()
    positions: FilePath | None = None
    min_strength: float = 0.05
    scenario: Scenario | None = None
    velocity: Velocity | None = None
    options: ReadOptions = dataclasses.field(default_factory=ReadOptions)
    fallback_velocity: Velocity | None = None  # For when the sensors tell no velocity at all.

    def run(
        self, progress: Progress = ignore_progress, cancel: Cancel | None = None
    ) -> tuple[Log, LogEdges]:
        # pandas takes half a second to import.
        from ..files.logs.log_file import read_log_and_positions

        parts = 3 if self.scenario else 2
        log, positions_m = read_log_and_positions(
            self.path,
            self.sensors,
            self.positions,
            self.options,
            part_of(progress, 0, parts),
            cancel,
        )
        least, name = self.min_strength, Path(self.path).name
        found = find_edges(log, name, positions_m, least, part_of(progress, 1, parts), cancel)
        if self.scenario:
            last_part = part_of(progress, 2, parts)
            velocity = self.velocity_for(found)
            losses = losses_of(self.scenario, log, found, least, velocity, last_part, cancel)
            found = dataclasses.replace(found, losses=losses)
        return log, found

    def velocity_for(self, found: LogEdges) -> Velocity | None:
        """For the edges that have none of their own."""
        return self.velocity or typical_velocity(found.edges) or self.fallback_velocity


def edges(
    log: FilePath,
    *,
    sensors: Sequence[str] = (),
    positions: FilePath | None = None,
    min_strength: float = 0.05,
    scenario: Scenario | None = None,
    speed_m_s: float | None = None,
    bearing_deg: float | None = None,
    decimal: str | None = None,
    unit: str | None = None,
    date_order: str | None = None,
    sheet: str | None = None,
) -> LogEdges:
    """Find the cloud edges in a measured log and, with a scenario, what they cost its array.

    Parameters
    ----------
    log : str or path-like
        A table of times and irradiances, best with several values a second.
    sensors : str or sequence of str, optional
        The title of one column, or of three. Without it, the column of irradiance is chosen, or
        the three sensors in `positions` are used.
    positions : str or path-like, optional
        A table with the columns `sensor`, `x_east_m` and `y_north_m` [m]. Three sensors need it,
        and then tell each edge's speed and bearing.
    min_strength : float, default 0.05
        Edges that take away a smaller share of the light are left out. Between 0 and 1.
    scenario : Scenario, optional
        The array that the edges are played across.
    speed_m_s : float, optional
        The speed of the edges whose own is not known. [m/s]
    bearing_deg : float, optional
        Where those edges head, clockwise from north. Give it together with `speed_m_s`. [°]
    decimal : {"point", "comma"}, optional
        The decimal mark, where the numbers do not tell.
    unit : {"w-m2", "suns"}, optional
        The unit of irradiances that have none. One sun is 1000 W/m².
    date_order : {"day-first", "month-first"}, optional
        How to read a date such as 01/02/2024.
    sheet : str, optional
        The sheet to read, where the log is in a workbook.

    Returns
    -------
    LogEdges
        Each of its `edges` has the time of its middle from the log's start `t_s` [s], its `kind`,
        `shading_strength` and sharpness `b_s` [s], and `speed_m_s` [m/s] and `bearing_deg` [°] or
        None. With a scenario, `losses` gives `production_lost_pct` [%] for the edges above each
        of several strengths. Read the `warnings` too.

    Raises
    ------
    InputError
        If a file cannot be read, or can be read in several ways. Also if there is a scenario, and
        the edges' speed and bearing are neither found nor given.
    SolveError
        If the circuit cannot be solved at some instant.

    Examples
    --------
    The light falls from 900 to 360 W/m², one minute into the log:

    >>> import numpy as np, pvstudio
    >>> t_s = np.arange(0, 120, 0.5)
    >>> w_m2 = 360 + 540 / (1 + np.exp((t_s - 60) / 2))
    >>> np.savetxt("log.csv", np.c_[t_s, w_m2], "%.2f", ",", header="time_s,ghi", comments="")
    >>> (edge,) = pvstudio.edges("log.csv").edges
    >>> print(f"{edge.kind} of {edge.shading_strength:.2f} at {edge.t_s:.0f} s")
    fall of 0.60 at 60 s
    """
    options = ReadOptions(decimal, unit, date_order, sheet)
    velocity = velocity_of(speed_m_s, bearing_deg)
    names = [sensors] if isinstance(sensors, str) else sensors
    return LogStudy(log, names, positions, min_strength, scenario, velocity, options).run()[1]


def velocity_of(speed_m_s: float | None, bearing_deg: float | None) -> Velocity | None:
    if speed_m_s is not None and bearing_deg is not None:
        return speed_m_s, bearing_deg
    if speed_m_s is None and bearing_deg is None:
        return None
    raise InputError(tr("give both the speed and the bearing, or neither"))
