"""The studies that may start from a file, as Python and the command line offer them."""

import dataclasses
import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..circuit.cancel import Cancel
from ..errors import InputError
from ..model.cloud import Cloud
from ..model.edge_set import EdgeSet
from ..model.log import Log
from ..model.scenario import Scenario
from ..studies.edge_velocity import Velocity, require_triangle
from ..studies.log_edges import LogEdges, find_edges, typical_velocity
from ..studies.log_losses import losses_of
from ..studies.population import Population, run_population
from ..studies.progress import Progress, ignore_progress, part_of
from .access import FilePath, naming
from .edge_tables import positions_of, read_edges, read_positions
from .tables.reading import Reading


def population(
    scenario: Scenario,
    *,
    synthetic: int | None = None,
    seed: int = 0,
    edges: FilePath | Iterable[Cloud] | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> Population:
    """Play so many synthetic edges, or the given ones: clouds, or the path of a table."""
    return run_population(scenario, edge_set(synthetic, seed, edges, Reading(decimal, sheet=sheet)))


def edge_set(
    synthetic: int | None, seed: int, edges: FilePath | Iterable[Cloud] | None, reading: Reading
) -> EdgeSet:
    if synthetic is not None and edges is None:
        return EdgeSet.synthetic(synthetic, seed)
    if edges is None or synthetic is not None:
        raise InputError("give either a number of synthetic edges, or the edges")
    return read_edges(edges, reading) if isinstance(edges, str | os.PathLike) else EdgeSet.of(edges)


@dataclasses.dataclass(frozen=True)
class LogStudy:
    path: FilePath
    sensors: Sequence[str] = ()
    positions: FilePath | None = None
    min_strength: float = 0.05
    scenario: Scenario | None = None
    velocity: Velocity | None = None
    reading: Reading = dataclasses.field(default_factory=Reading)
    last_resort: Velocity | None = None  # For when the sensors tell no velocity at all.

    def run(
        self, progress: Progress = ignore_progress, cancel: Cancel | None = None
    ) -> tuple[Log, LogEdges]:
        from .log_file import log_of  # pandas takes half a second to import.
        from .log_table import LogTable

        with naming(self.path):
            table = LogTable(self.path, self.reading, cancel)
            sensors, positions_m = table.rejoined(self.sensors), None
            for name in sensors:
                table.sensor_named(name)
        if self.positions is not None:
            positions = read_positions(
                self.positions, dataclasses.replace(self.reading, sheet=None)
            )
            sensors = sensors or (list(positions) if len(positions) == 3 else [])
            with naming(self.positions):
                positions_m = positions_of(sensors, positions)
                require_triangle(positions_m, sensors)
        elif len(sensors) > 1:
            raise InputError("several sensors need a table of their positions")
        parts = 3 if self.scenario else 2
        with naming(self.path):
            log = log_of(table, sensors, part_of(progress, 0, parts))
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
        return self.velocity or typical_velocity(found.edges) or self.last_resort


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
    reading, velocity = (
        Reading(decimal, unit, date_order, sheet),
        velocity_of(speed_m_s, bearing_deg),
    )
    names = [sensors] if isinstance(sensors, str) else sensors
    return LogStudy(log, names, positions, min_strength, scenario, velocity, reading).run()[1]


def velocity_of(speed_m_s: float | None, bearing_deg: float | None) -> Velocity | None:
    if speed_m_s is not None and bearing_deg is not None:
        return speed_m_s, bearing_deg
    if speed_m_s is None and bearing_deg is None:
        return None
    raise InputError("give both the speed and the bearing, or neither")
