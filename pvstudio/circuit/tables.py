"""Tables of I(U), the only form in which the network solver meets a module or a diode."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from ..model.base import Floats, Ints
from ..model.module import Diode, Module
from .kernels.algebra import add_curves
from .kernels.device import tabulate
from .parameters import diode_device, group_devices

# Relative error of a straight line between two rows, in a table and in each sum of two.
# These three are chosen by trial.
TABLE_TOLERANCE = 2.5e-4
SUM_TOLERANCE = 5e-5
# Sums lose the exact slopes of their parts, so a module that is one has finer tables.
FINER = 0.5


class OperatingRange(NamedTuple):
    """The current and the reverse voltage that no element of a circuit can exceed."""

    current_a: float
    voltage_v: float


class SeriesParallel(NamedTuple):
    """Stages in series, each of chains in parallel, each of elements in series."""

    elements: Ints
    chain_starts: Ints
    stage_starts: Ints

    @classmethod
    def of(cls, stages: Sequence[Sequence[Sequence[int]]]) -> "SeriesParallel":
        chains = [chain for stage in stages for chain in stage]
        return cls(
            np.array([element for chain in chains for element in chain], np.int64),
            np.array([0, *itertools.accumulate(map(len, chains))]),
            np.array([0, *itertools.accumulate(map(len, stages))]),
        )


@dataclass(frozen=True)
class Tables:
    """Tables end to end: rows of (U, I, dI/dU), and where each table starts."""

    rows: Floats
    starts: Ints

    @classmethod
    def of_devices(
        cls, devices: Floats, limits: OperatingRange, tolerance: float = TABLE_TOLERANCE
    ) -> Self:
        return cls(*tabulate(devices, limits.current_a, limits.voltage_v, tolerance))

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, index: int) -> Floats:
        return self.rows[self.starts[index] : self.starts[index + 1]]

    def extended(self, more: Sequence[Floats]) -> "Tables":
        if not more:
            return self
        ends = self.starts[-1] + np.cumsum([len(table) for table in more])
        return Tables(np.concatenate([self.rows, *more]), np.concatenate([self.starts, ends]))

    def added(
        self, ladder: SeriesParallel, tables: Ints | None = None, tolerance: float = SUM_TOLERANCE
    ) -> Floats:
        """The table of a ladder whose elements have the given table numbers, or their own."""
        members = ladder.elements if tables is None else tables[ladder.elements]
        return add_curves(
            self.rows, self.starts, members, ladder.chain_starts, ladder.stage_starts, tolerance
        )


def module_tables(module: Module, devices: Floats, limits: OperatingRange) -> Tables:
    """Of evenly lit modules. With uneven groups, each is the sum of its groups."""
    if len(set(module.group_columns)) == 1:
        return Tables.of_devices(devices, limits)
    groups = group_devices(module, devices)
    parts = Tables.of_devices(np.concatenate(groups), limits, FINER * TABLE_TOLERANCE)
    ladder = SeriesParallel.of([[range(len(groups))]])
    numbers = np.arange(len(parts)).reshape(len(groups), -1).T
    sums = [parts.added(ladder, own, FINER * SUM_TOLERANCE) for own in numbers]
    return Tables(np.concatenate(sums), np.cumsum([0, *map(len, sums)]))


def diode_table(diode: Diode, temperature_c: float, limits: OperatingRange) -> Floats:
    """A diode that conducts the way a module generates: with I > 0, at U < 0."""
    table = Tables.of_devices(diode_device(diode, temperature_c), limits)[0]
    return np.ascontiguousarray(table[::-1] * [-1, -1, 1])  # −U, −I and the same dI/dU.
