"""Tables of I(U), the only form in which the network solver meets a module or a diode."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from ..model.base import Floats, Ints
from ..model.electrical_layout import LEAST_OHM
from ..model.limits import REFERENCE_TEMPERATURE_C
from ..model.module import Diode, Module
from ..model.override import DiodeState
from .kernels.algebra import add_curves
from .kernels.alike import tabulate
from .kernels.device import LEAK_SIEMENS
from .kernels.table import I_A, SLOPE, U_V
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

    @classmethod
    def joined(cls, tables: Sequence[Floats]) -> Self:
        return cls(np.concatenate(tables), np.cumsum([0, *map(len, tables)]))

    @staticmethod
    def chained(parts: Sequence["Tables"]) -> "Tables":
        if len(parts) == 1:
            return parts[0]
        lengths = np.concatenate([[0], *(np.diff(part.starts) for part in parts)])
        return Tables(np.concatenate([part.rows for part in parts]), lengths.cumsum())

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


def is_one_device(module: Module, failed_diodes: Sequence[DiodeState]) -> bool:
    """Whether its bypass groups are all alike under even light."""
    return not failed_diodes and len(set(module.bypass_columns or ())) <= 1


def module_tables(
    module: Module,
    devices: Floats,
    limits: OperatingRange,
    failed_diodes: Sequence[DiodeState] = (),
) -> Tables:
    """Of evenly lit modules. Where its groups differ, each is the sum of those not shorted."""
    if is_one_device(module, failed_diodes):
        return Tables.of_devices(devices, limits)
    every = itertools.zip_longest(group_devices(module, devices, failed_diodes), failed_diodes)
    groups = [group for group, state in every if state != "short"]
    if not groups:
        return Tables.joined([resistor_table(LEAST_OHM, limits)] * len(devices))
    parts = Tables.of_devices(np.concatenate(groups), limits, FINER * TABLE_TOLERANCE)
    ladder = SeriesParallel.of([[range(len(groups))]])
    numbers = np.arange(len(parts)).reshape(len(groups), -1).T
    return Tables.joined([parts.added(ladder, own, FINER * SUM_TOLERANCE) for own in numbers])


def diode_table(diode: Diode, temperature_c: float, limits: OperatingRange) -> Floats:
    """A diode that conducts the way a module generates: with I > 0, at U < 0."""
    table = Tables.of_devices(diode_device(diode, temperature_c), limits)[0]
    return np.ascontiguousarray(table[::-1] * [-1, -1, 1])  # −U, −I and the same dI/dU.


def resistor_table(resistance_ohm: float, limits: OperatingRange) -> Floats:
    i_a = np.array([1.0, 0.0, -1.0]) * limits.current_a
    return np.column_stack([-resistance_ohm * i_a, i_a, np.full(3, -1 / resistance_ohm)])


def lead_table(
    diode: Module | Diode | None, resistance_ohm: float, limits: OperatingRange
) -> Floats:
    """A string's cable, with its blocking diode if it has one."""
    if isinstance(diode, Diode):
        return behind_resistor(diode_table(diode, REFERENCE_TEMPERATURE_C, limits), resistance_ohm)
    return resistor_table(resistance_ohm, limits)


def gap_table(limits: OperatingRange) -> Floats:
    """It has every device's leak, so that the nodes between two gaps have a voltage too."""
    reach = OperatingRange(LEAK_SIEMENS * limits.voltage_v, limits.voltage_v)
    return resistor_table(1 / LEAK_SIEMENS, reach)


def behind_resistor(table: Floats, resistance_ohm: float | Floats) -> Floats:
    """The same rows with a resistor in series, which takes I·R of the voltage."""
    rows = table.copy()
    rows[:, U_V] -= resistance_ohm * table[:, I_A]
    rows[:, SLOPE] /= 1 - resistance_ohm * table[:, SLOPE]
    return rows
