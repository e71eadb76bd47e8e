"""The route of every wire, and which of the operating point's values it carries."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from pvstudio.model.base import Floats
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.model.inverter import Inverter
from pvstudio.model.wiring import StringPattern

from .grid import Grid
from .groups import groups_of

if TYPE_CHECKING:
    from pvstudio.circuit.operating_point import OperatingPoint

    # Gives a run of wires their current, or their potential above the negative terminal.
    Reading = Callable[[OperatingPoint], ArrayLike]


class Wires:
    """Straight segments that point the way positive current flows: towards the plus terminal.

    `upper` and `lower` are the points at which each module, by number, joins them. With
    `to_blocks` there are only the wires from the inverter to the blocks of scattered modules.
    """

    def __init__(
        self, layout: ElectricalLayout, grid: Grid, units: Inverter | None, *, to_blocks: bool
    ) -> None:
        self._grid, self._layout, self._units = grid, layout, units
        self._blocked = len(layout.blocking_diodes) > 0 and not units
        self._runs: list[tuple[Floats, tuple[int, ...], Reading, Reading]] = []
        self._x, self._y = grid.string_x() - grid.unit_shift * bool(units), grid.junction_y()
        self.joints: Floats = np.empty((0, 2))
        # Blocking diodes point up, or left between rails. Cables lie the same way.
        self.diodes: Floats = np.empty((0, 2))
        self.cables: Floats = np.empty((0, 2))  # One for each string, or none.
        self.upper = _points(self._x[:, None], self._y[:-1])
        self.lower = _points(self._x[:, None], self._y[1:])
        self._has_one_bus = units is not None or not layout.is_multi_string
        if units and units.kind == "micro":
            self._route_mains()
        elif to_blocks:
            if self._has_one_bus:
                self._route_blocks(groups_of(layout, has_units=bool(units)).total)
        elif layout.string_pattern is StringPattern.ONE_STRING:
            self._route_series()
        elif layout.string_pattern is StringPattern.EACH_MODULE:
            self._route_parallel()
        else:
            self._route_strings()
        if self._has_one_bus and not (units and units.kind == "micro"):
            self._route_inverter()
        self.segments = np.concatenate([np.empty((0, 4)), *(run[0] for run in self._runs)])

    def currents_a(self, point: OperatingPoint) -> Floats:
        return np.concatenate([[], *(_spread(run[2](point), run[1]) for run in self._runs)])

    def potentials_v(self, point: OperatingPoint) -> Floats:
        return np.concatenate([[], *(_spread(run[3](point), run[1]) for run in self._runs)])

    def _run(self, path: list[tuple[ArrayLike, ArrayLike]], amps: Reading, volts: Reading) -> None:
        for start, end in itertools.pairwise(path):
            ends = np.stack(np.broadcast_arrays(*start, *end), axis=-1).astype(float)
            self._runs.append((ends.reshape(-1, 4), ends.shape[:-1], amps, volts))

    def _terminal_v(self, point: OperatingPoint) -> float:
        return (self._units and self._units.string_v) or float(point.u_v[0])

    def _route_mains(self) -> None:
        """One cable of alternating current runs from the grid past every micro-inverter."""
        grid, x = self._grid, self._x
        top, start = grid.positive_y, grid.inverter_box.top()
        self._run([(x[-1], top), (grid.inverter_x, top), (grid.inverter_x, start)], _zero, _zero)
        self._run([(x, grid.row_y()[-1]), (x, top)], _zero, _zero)
        self._join(_points(x[:-1], top))

    def _route_inverter(self) -> None:
        grid = self._grid
        x, top, bottom = grid.inverter_x, grid.positive_y, grid.negative_y
        box = grid.inverter_box
        self._run([(x, top), (x, box.top())], _total_a, self._terminal_v)
        self._run([(x, box.bottom()), (x, bottom)], _total_a, _zero)

    def _route_blocks(self, count: int) -> None:
        grid = self._grid
        x, top, bottom = grid.blocks_x, grid.positive_y, grid.negative_y
        stack = grid.block_stack(count)
        self._run([(x, stack.top()), (x, top), (grid.inverter_x, top)], _total_a, self._terminal_v)
        self._run([(grid.inverter_x, bottom), (x, bottom), (x, stack.bottom())], _total_a, _zero)
        if self._blocked:  # One symbol stands for them all.
            self.diodes = _points(x, (top + stack.top()) / 2)

    def _route_buses(self, top_x: Floats, bottom_x: Floats, every: int = 1) -> None:
        grid = self._grid
        top, bottom = grid.positive_y, grid.negative_y
        before_top = np.concatenate([[grid.inverter_x], top_x[:-1]])
        before_bottom = np.concatenate([[grid.inverter_x], bottom_x[:-1]])
        self._run(
            [(top_x, top), (before_top, top)],
            lambda p: p.positive_bus_i_a[::every],
            self._terminal_v,
        )
        self._run(
            [(before_bottom, bottom), (bottom_x, bottom)],
            lambda p: p.negative_bus_i_a[::every],
            _zero,
        )
        self._join(_points(top_x[:-1], top), _points(bottom_x[:-1], bottom))

    def _route_tops(self, x: Floats) -> None:
        top, first = self._grid.positive_y, self._y[0]
        self._run([(x, first), (x, top)], lambda p: p.string_i_a, lambda p: p.junction_u_v[0])
        has_cables, middle = self._layout.cable_ohm.any(), (top + first) / 2 + 1
        apart_px = 0.65 * self._grid.unit if has_cables and self._blocked else 0.0
        if self._blocked:
            self.diodes = _points(x, middle + apart_px)
        if has_cables:
            self.cables = _points(x, middle - apart_px)

    def _route_inputs(self) -> None:
        """The strings of each input are joined to its first one."""
        x, grid, own = self._x, self._grid, self._layout.graph.input_of_string
        later = np.flatnonzero(np.diff(own) == 0) + 1
        end = np.searchsorted(own, own[later], "right")

        def own_a(bus_a: Floats) -> Floats:
            return np.asarray(bus_a[later] - np.append(bus_a, 0)[end])

        self._run(
            [(x[later], grid.positive_y), (x[later - 1], grid.positive_y)],
            lambda p: own_a(p.positive_bus_i_a),
            lambda p: p.u_v[own[later]],
        )
        self._run(
            [(x[later - 1], grid.negative_y), (x[later], grid.negative_y)],
            lambda p: own_a(p.negative_bus_i_a),
            _zero,
        )
        self._join(_points(x[later - 1], grid.positive_y), _points(x[later - 1], grid.negative_y))

    def _route_strings(self) -> None:
        x, y, grid = self._x, self._y, self._grid
        self._route_tops(x)
        self._run([(x, grid.negative_y), (x, y[-1])], _string_returns_a, _zero)
        if self._has_one_bus:
            self._route_buses(x, x)
        else:
            self._route_inputs()
        row, gap = np.nonzero(self._layout.graph.ties & (not self._units))
        self._run(
            [(x[gap], y[row + 1]), (x[gap + 1], y[row + 1])],
            lambda p: p.tie_i_a[row, gap],
            lambda p: p.junction_u_v[row + 1, gap],
        )
        self._join(_points(x[gap], y[row + 1]), _points(x[gap + 1], y[row + 1]))

    def _route_series(self) -> None:
        x, y, grid = self._x, self._y, self._grid
        self._route_tops(x[:1])
        self._route_buses(x[:1], x[-1:])
        self._run([(x[-1], grid.negative_y), (x[-1], y[-1])], _total_a, _zero)
        riser = np.round(x[1:] - (0.22 if self._units else 0.42) * grid.pitch_x)
        self._run(
            [(x[1:], y[0]), (riser, y[0]), (riser, y[-1]), (x[:-1], y[-1])],
            _total_a,
            lambda p: p.junction_u_v[grid.rows :: grid.rows, 0],
        )

    def _route_parallel(self) -> None:
        """Each column has a positive rail on its left and a negative one on its right."""
        grid = self._grid
        shape = grid.columns, grid.rows
        inset = max(round((grid.pitch_y - grid.module_height) / 5), 1)
        x, top, bottom = self._x[:, None], self._y[:-1] + inset, self._y[1:] - inset
        reach = (-0.22, 0.205) if self._units else (-0.39, 0.49)
        left, right = (np.round(x + share * grid.pitch_x) for share in reach)
        self.upper, self.lower = _points(x, top), _points(x, bottom)

        def own_a(point: OperatingPoint) -> Floats:
            return point.string_i_a.reshape(shape)

        above = np.concatenate([[grid.positive_y], top[:-1]])
        below = np.concatenate([bottom[1:], [grid.negative_y]])
        self._run([(x, top), (left, top)], own_a, self._terminal_v)
        self._run([(right, bottom), (x, bottom)], own_a, _zero)
        self._run(
            [(left, top), (left, above)],
            lambda p: np.cumsum(own_a(p)[:, ::-1], axis=1)[:, ::-1],
            self._terminal_v,
        )
        self._run([(right, below), (right, bottom)], lambda p: np.cumsum(own_a(p), axis=1), _zero)
        self._route_buses(left[:, 0], right[:, 0], grid.rows)
        self._join(_points(left, top[:-1]), _points(right, bottom[1:]))
        if self._blocked:
            self.diodes = _points((x + left) / 2, top)
        if self._layout.cable_ohm.any():
            self.cables = _points((x + right) / 2, bottom)

    def _join(self, *points: Floats) -> None:
        self.joints = np.concatenate([self.joints, *points])


@functools.lru_cache(maxsize=4)
def wires_of(
    layout: ElectricalLayout, grid: Grid, units: Inverter | None, *, to_blocks: bool
) -> Wires:
    return Wires(layout, grid, units, to_blocks=to_blocks)


def _points(x: ArrayLike, y: ArrayLike) -> Floats:
    return np.stack(np.broadcast_arrays(x, y), axis=-1).reshape(-1, 2).astype(float)


def _spread(values: ArrayLike, shape: tuple[int, ...]) -> Floats:
    return np.broadcast_to(np.asarray(values, float), shape).ravel()


def _string_returns_a(point: OperatingPoint) -> Floats:
    return -np.diff(point.negative_bus_i_a, append=0)


def _total_a(point: OperatingPoint) -> float:
    return float(point.positive_bus_i_a[0])


def _zero(point: OperatingPoint) -> float:
    return 0.0
