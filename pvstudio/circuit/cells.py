"""Modules with shade on single cells, each reduced to one table like any other.

Bypass groups are in series. In each, one or two chains of cells are in parallel with a diode.
Equally shaded cells of a chain act as one device, a run, wherever they stand in it.
As in Bishop (1988), every cell follows the one-diode equation with reverse breakdown. Its light is
the module's times (1 − shade), and its parameters are the module's, scaled by `part_of`.
"""

import functools
import itertools
from dataclasses import dataclass

import numpy as np

from ..model.base import Floats, Ints
from ..model.electrical_layout import LEAST_OHM
from ..model.module import Module
from ..model.override import DiodeState
from .cancel import Cancel
from .elimination import planned
from .kernels.network import Network, element_states
from .kernels.star_mesh import Elimination, Indices
from .parameters import cell_devices, part_of
from .results import FrozenArrays
from .tables import (
    FINER,
    SUM_TOLERANCE,
    TABLE_TOLERANCE,
    OperatingRange,
    SeriesParallel,
    Tables,
    diode_table,
    resistor_table,
)


@dataclass(frozen=True, eq=False)
class Cells(FrozenArrays):
    """The cells of the module at one physical place, counted from 1."""

    row: int
    column: int
    u_v: Floats
    i_a: Floats


def chain_of_cells(module: Module) -> Ints:
    """For each cell, row by row. Chains are numbered group by group."""
    halves, groups = 2 if module.half_cut else 1, module.group_columns
    half_of_row = np.arange(halves).repeat(module.cell_grid[0] // halves)
    return (half_of_row[:, None] + halves * np.arange(len(groups)).repeat(groups)).ravel()


def diode_states(module: Module, failed: tuple[DiodeState, ...]) -> tuple[DiodeState, ...]:
    """For each group. A module without diodes is one group, with an open one."""
    return failed or ("ok" if module.bypass_diodes else "open",) * len(module.group_columns)


class CellRuns:
    """The runs of several modules, in order of module, group, chain and shade."""

    def __init__(
        self, module: Module, light_w_m2: Floats, temperature_c: Floats, shades: Floats
    ) -> None:
        count, rows, columns = shades.shape
        self.groups, self.halves = max(module.bypass_diodes, 1), 2 if module.half_cut else 1
        chain_of_cell = chain_of_cells(module)
        self._grid, shades = (rows, columns), shades.reshape(count, -1)
        # By chain, then by shade: a shade is at most 1, so it never reaches the next chain.
        self._order = np.argsort(2 * chain_of_cell + shades, axis=1)
        ordered = np.take_along_axis(shades, self._order, axis=1)
        opens_chain = np.diff(np.sort(chain_of_cell), prepend=-1) > 0
        firsts = np.flatnonzero(opens_chain | (np.diff(ordered, axis=1, prepend=-1.0) != 0))
        owner, position = np.divmod(firsts, rows * columns)
        self.chain_starts: Ints = np.append(np.flatnonzero(opens_chain[position]), len(firsts))
        self.lengths: Ints = np.diff(firsts, append=shades.size)
        light = light_w_m2[owner] * (1 - ordered.ravel()[firsts])
        whole = cell_devices(module, light, temperature_c[owner])
        self.devices = part_of(whole, self.lengths / module.cells_in_series, 1 / self.halves)

    def of_module(self, index: int) -> list[list[range]]:
        """For each group and each of its chains, the numbers of its runs."""
        per_module = self.groups * self.halves
        starts = self.chain_starts[index * per_module : (index + 1) * per_module + 1].tolist()
        chains = list(map(range, starts, starts[1:]))
        return [chains[first : first + self.halves] for first in range(0, per_module, self.halves)]

    def spread(self, index: int, values: Floats) -> Floats:
        """A value for each of a module's runs, as a value for each of its cells."""
        first, end = self.chain_starts[np.array([index, index + 1]) * self.groups * self.halves]
        cells = np.empty(self._order.shape[1])
        cells[self._order[index]] = values.repeat(self.lengths[first:end])
        return cells.reshape(self._grid)


class ShadedModules:
    """Modules of one kind. `shades` is [module, cell row, cell column], from 0 to 1 for black."""

    def __init__(
        self,
        module: Module,
        light_w_m2: Floats,
        temperature_c: Floats,
        shades: Floats,
        limits: OperatingRange,
        failed_diodes: tuple[DiodeState, ...] = (),
    ) -> None:
        self._states = diode_states(module, failed_diodes)
        self._module, self._runs = module, CellRuns(module, light_w_m2, temperature_c, shades)
        distinct, self._table_of = np.unique(self._runs.devices, axis=0, return_inverse=True)
        # One half of a group can drive its own current through the other.
        limits = OperatingRange(2 * limits.current_a, limits.voltage_v)
        self._tables = Tables.of_devices(distinct, limits, FINER * TABLE_TOLERANCE)
        temperatures_c, diode_of = np.unique(temperature_c, return_inverse=True)
        self._diodes = (len(distinct) + diode_of).tolist() if module.bypass_diodes else []
        if module.bypass_diodes:
            diode = functools.partial(diode_table, module.bypass_diode, limits=limits)
            self._tables = self._tables.extended(list(map(diode, temperatures_c)))
        self._count, self._limits = len(shades), limits

    def tables(self, cancel: Cancel) -> list[Floats]:
        table_of, tables = self._table_of.ravel().tolist(), []
        for index in range(self._count):
            cancel.check()
            groups = [
                [[table_of[run] for run in chain] for chain in group]
                + [self._diodes[index : index + 1]] * (state == "ok")
                for group, state in zip(self._runs.of_module(index), self._states, strict=True)
                if state != "short"
            ]
            tables.append(
                self._tables.added(SeriesParallel.of(groups), tolerance=FINER * SUM_TOLERANCE)
                if groups
                else resistor_table(LEAST_OHM, self._limits)
            )
        return tables

    def inside(self, index: int, voltage_v: float) -> tuple[Floats, Floats, Floats, Floats]:
        """Each group's voltage and its cells' current, and each cell's voltage and current.

        The cells behind a shorted diode are a circuit of their own, at 0 V.
        """
        groups, states = self._runs.of_module(index), self._states
        first, end = groups[0][0].start, groups[-1][-1].stop
        run_v, run_a = found = np.zeros((2, end - first))
        working = [number for number, state in enumerate(states) if state != "short"]
        parts = [([number], 0.0) for number, state in enumerate(states) if state == "short"]
        for numbers, u_v in parts + [(working, voltage_v)] * bool(working):
            own = [groups[number] for number in numbers]
            runs = np.array([run for group in own for chain in group for run in chain])
            network = self._network(index, own, runs, [states[n] == "ok" for n in numbers])
            found[:, runs - first] = element_states(network, u_v)[: len(runs)].T
        group_v = [run_v[group[0].start - first : group[0].stop - first].sum() for group in groups]
        group_a = [sum(run_a[chain.start - first] for chain in group) for group in groups]
        cell_v = self._runs.spread(index, run_v / self._runs.lengths[first:end])
        return np.array(group_v), np.array(group_a), cell_v, self._runs.spread(index, run_a)

    def _network(
        self, index: int, groups: list[list[range]], runs: Ints, has_diode: list[bool]
    ) -> Network:
        """The runs and then the diodes."""
        lengths = tuple(tuple(map(len, group)) for group in groups)
        tables = self._table_of.ravel()[runs].tolist()
        tables += self._diodes[index : index + 1] * sum(has_diode)
        return Network(
            self._tables.rows,
            self._tables.starts,
            np.array(tables, np.int64),
            *_wired(lengths, tuple(has_diode)),
            self._module.cells_in_series / len(groups),  # A group's voltage, at about 1 V a cell.
            self._module.photocurrent_a,
        )


@functools.lru_cache(maxsize=256)
def _wired(
    groups: tuple[tuple[int, ...], ...], has_diode: tuple[bool, ...]
) -> tuple[Indices, Indices, Floats, Elimination]:
    """A network's nodes, from the number of runs in each chain of each group.

    Until the end, the terminals are nodes −2 and −1.
    """
    shares: list[float] = []  # Of the module's voltage, at each node.
    links: list[tuple[int, int]] = []
    taps = [-2]  # The nodes between the groups.
    for number, group in enumerate(groups):
        inner = []
        for runs in group:
            inner.append(range(len(shares), len(shares) + runs - 1))
            shares += [1 - (number + step / runs) / len(groups) for step in range(1, runs)]
        is_last = number == len(groups) - 1
        taps.append(-1 if is_last else len(shares))
        shares += [] if is_last else [1 - (number + 1) / len(groups)]
        for nodes in inner:
            links += zip([taps[-2], *nodes], [*nodes, taps[-1]], strict=True)
    links += itertools.compress(itertools.pairwise(taps), has_diode)
    ends = np.array(links) % (len(shares) + 2)
    numbers, elimination = planned(ends.tolist(), len(shares))
    upper, lower = numbers[ends.T].astype(np.uint32, order="C")
    return upper, lower, np.array([*shares, 1.0, 0.0])[np.argsort(numbers)], elimination
