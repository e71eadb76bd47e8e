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
    """The cloud edges in a log, and with a scenario the share of production that they cost."""
    options, velocity = (
        ReadOptions(decimal, unit, date_order, sheet),
        velocity_of(speed_m_s, bearing_deg),
    )
    names = [sensors] if isinstance(sensors, str) else sensors
    return LogStudy(log, names, positions, min_strength, scenario, velocity, options).run()[1]


def velocity_of(speed_m_s: float | None, bearing_deg: float | None) -> Velocity | None:
    if speed_m_s is not None and bearing_deg is not None:
        return speed_m_s, bearing_deg
    if speed_m_s is None and bearing_deg is None:
        return None
    raise InputError(tr("give both the speed and the bearing, or neither"))
