"""Everything that a picture of the array shows at one instant."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..circuit.activity import HOT_SPOT_CELLS, unbearable_cell_v
from ..model.reading import Reading

if TYPE_CHECKING:  # The window names this class before numba has been imported.
    from ..circuit.conversion import Conversion
    from ..circuit.operating_point import OperatingPoint
    from ..circuit.results import Output, Solution
    from ..circuit.tables import Tables
    from ..model.base import Bools, Floats, Ints
    from ..model.conditions import Conditions
    from ..model.electrical_layout import ElectricalLayout
    from ..model.inverter import Inverter
    from ..model.load import Load
    from ..model.scenario import Scenario
    from .losses import Losses


@dataclass(frozen=True, eq=False)
class Snapshot:
    """Grids are by physical place."""

    scenario: Scenario
    t_s: float | None  # None under static light.
    held_u_v: float | tuple[float, ...] | None  # None is the ideal tracker.
    load: Load | None  # If this is what holds the voltage.
    inverter: Inverter | None  # The scenario's own, unless a load has taken its place.
    layout: ElectricalLayout
    conditions: Conditions
    solution: Solution
    outputs: tuple[Output, ...]  # For each tracker, so behind units for each module by its number.
    unshaded: tuple[Output, ...]  # The same without shade or faults.
    point: OperatingPoint
    conversion: Conversion
    losses: Losses
    activities: Ints
    diodes_on: Bools
    module_p_mpp_w: Floats
    tables: Tables
    table_numbers: Ints
    buried_modules: int  # Under the sun: those that an obstacle stands on.

    @property
    def has_units(self) -> bool:
        return self.inverter is not None and self.inverter.has_units

    @property
    def best_unshaded(self) -> Output:
        return max(self.unshaded, key=lambda output: output.p_mpp_w)

    def readings(self) -> list[Reading]:
        """What the meters show: one for each tracker. An empty place has no unit."""
        is_there = ~self.layout.is_absent[self.layout.element_at]
        light_w_m2 = float(self.conditions.evened().irradiance_w_m2[is_there].mean())
        temperatures_c = self.conditions.temperature_c[is_there]
        mean_c = float(np.clip(temperatures_c.mean(), temperatures_c.min(), temperatures_c.max()))
        return [
            Reading(
                u_v=u_v,
                i_a=max(i_a, 0.0) if u_v < output.u_oc_v else 0.0,
                irradiance_w_m2=light_w_m2,
                temperature_c=mean_c,
                load=self.load,
            )
            for index, (u_v, i_a, output) in enumerate(
                zip(self.point.u_v.tolist(), self.point.i_a.tolist(), self.outputs, strict=True)
            )
            if not (self.has_units and index in self.layout.absent)
        ]

    def at_units(self) -> tuple[Floats, Floats]:
        """U and I by place: out of each optimiser, or into each micro-inverter."""
        at_place, outputs_v = self.layout.element_at, self.conversion.unit_u_v
        if outputs_v is None:
            return self.point.u_v[at_place], self.point.i_a[at_place]
        return outputs_v[at_place], self.point.string_i_a[self.layout.graph.string[at_place]]

    def load_at(self, u_v: float) -> Load | None:
        """The present load, turned until the first input is at this voltage."""
        curve = self.outputs[0].curve
        i_a = float(np.interp(u_v, curve.u_v, curve.i_a, right=0.0))
        return self.load and self.load.turned_to(u_v, i_a)

    def module_curve(self, row: int, column: int) -> tuple[Floats, Floats]:
        """U and I of one module alone, reverse and forward bias included."""
        table = self.tables[self.table_numbers[row, column]]
        return table[:, 0], table[:, 1]

    def cells_of(self, row: int, column: int) -> tuple[Floats, Floats]:
        """U and I of each cell of one module."""
        point, module = self.point, self.layout.module_at((row, column))
        for cells in point.cells:
            if (cells.row - 1, cells.column - 1) == (row, column):
                return cells.u_v, cells.i_a
        groups, place = np.array(module.group_columns), (row, column)
        group_v, through_a = point.module_u_v[place], point.module_i_a[place]
        if self.layout.is_absent[self.layout.element_at[place]]:
            return np.zeros(module.cell_grid), np.zeros(module.cell_grid)
        if module.bypass_diodes:
            own = (row, column, slice(module.bypass_diodes))
            group_v, through_a = point.bypass_u_v[own], through_a - point.bypass_i_a[own]
        cell_v = group_v * groups.sum() / (groups * module.cells_in_series)
        cell_a = through_a / (2 if module.half_cut else 1)
        return (
            np.full(module.cell_grid, np.repeat(cell_v, groups)),
            np.full(module.cell_grid, np.repeat(cell_a, groups)),
        )

    @property
    def cell_power_w(self) -> float:
        """What one cell makes without shade, on average."""
        kinds = self.layout.modules_by_kind
        cells = sum(len(kind.places) * math.prod(kind.module.cell_grid) for kind in kinds)
        return self.solution.p_unshaded_w / cells

    @property
    def hottest_cell_w(self) -> float:
        """Among the modules that have shade on their cells."""
        return max([0.0, *(float((-cells.u_v * cells.i_a).max()) for cells in self.point.cells)])

    @property
    def has_hot_spot(self) -> bool:
        return self.hottest_cell_w > HOT_SPOT_CELLS * self.cell_power_w

    @property
    def unbearable_cell_v(self) -> float | None:
        return unbearable_cell_v(self.point, self.layout)
