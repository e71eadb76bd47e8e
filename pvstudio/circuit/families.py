"""Modules that differ in nothing but their light, and the levels at which they are tabulated."""

import math
from dataclasses import dataclass

import numpy as np

from ..model.base import Floats, Ints
from ..model.conditions import Conditions
from ..model.electrical_layout import ElectricalLayout, ModulesOfKind
from ..model.limits import REFERENCE_IRRADIANCE_W_M2
from ..model.module import Module
from .cells import diode_states
from .kernels.look_up import LEAST_LEVELS, LEVEL_SCALE_W_M2
from .levelled import Levelled
from .tables import OperatingRange, Tables, behind_resistor, gap_table

# The sizes in this block are chosen by trial. The tests hold the result against whole solves.
# The levels from darkness to 1000 W/m², and the tolerances as `Levelled.tables` takes them.
_FINE = 128, (1e-3, 5e-5)
# Shade on cells is slow to tabulate, and its errors count little in long strings with little of it.
_COARSE, _LONG, _LITTLE, _LARGE = (32, (4e-3, 8e-4)), 12, 0.3, 60
# The series resistance makes the current bend with the light. So many levels for each Iph·Rs/a.
# A shaded cell's kink moves with it too, which needs more, and rules out coarse tables.
_LEVELS_PER_DROP, _SHADED_LEVELS_PER_DROP, _MOST_COARSE_DROP, _MOST_LEVELS = 16, 64, 3.0, 1024
_SHADED_LEVELS = 192  # The module's own peak can jump from one stair to another.
# PVsyst's shunt is not linear in the light, and without a diode it can carry most of the current.
_BENT_SHUNT_LEVELS = 512

_CELL_THERMAL_V = 0.025  # kT/q, roughly.
_ROUNDING = 1e-6  # Of a level.


@dataclass(frozen=True, eq=False)
class Family:
    kind: ModulesOfKind
    elements: Ints
    places: Ints
    temperature_c: float
    shade: Floats | None
    resistance_ohm: float
    is_out: bool
    levels: range  # Those that it needs,
    scale: int  # of which so many lie between darkness and 1000 W/m².
    is_coarse: bool

    @property
    def light_w_m2(self) -> Floats:
        return LEVEL_SCALE_W_M2 * (np.arange(self.levels.start, self.levels.stop) / self.scale) ** 4

    @property
    def tolerances(self) -> tuple[float, float]:
        return (_COARSE if self.is_coarse else _FINE)[1]

    @property
    def stair_share(self) -> float:
        """Of the module's voltage. With shade, each group can be bypassed at another current."""
        columns = self.kind.module.group_columns
        return 1.0 if self.shade is None else min(columns) / sum(columns)

    @property
    def knee_share(self) -> float:
        """Of the module's thermal voltage. One shaded cell makes a knee of its own."""
        return 1.0 if self.shade is None else 1 / self.kind.module.cells_in_series

    def levelled(self) -> Levelled:
        """One module for each level."""
        light_w_m2, cells = self.light_w_m2, math.prod(self.kind.module.cell_grid)
        shares, level_of = np.ones(1), np.zeros(cells, np.int64)
        if self.shade is not None:
            shares, level_of = np.unique(1 - self.shade.ravel(), return_inverse=True)
        is_there = np.ones((len(light_w_m2), len(shares)), bool)
        is_there[0, 1:] = light_w_m2[0] > 0  # In the dark, all cells are alike.
        return Levelled.of(
            self.kind,
            np.outer(light_w_m2, shares)[is_there],
            np.append(0, is_there.sum(axis=1).cumsum()),
            np.outer(light_w_m2 > 0, level_of),
            np.full(len(light_w_m2), self.temperature_c),
        )

    def as_wired(self, tables: Tables, limits: OperatingRange) -> Tables:
        """What the circuit meets: the modules behind their connector, or a gap."""
        if self.is_out:
            return Tables.joined([gap_table(limits)] * len(tables))
        if self.resistance_ohm:
            return Tables(behind_resistor(tables.rows, self.resistance_ohm), tables.starts)
        return tables


def families_of(
    layout: ElectricalLayout, conditions: Conditions, reach_w_m2: Floats
) -> list[Family]:
    """`reach_w_m2` has two rows: the dimmest and the brightest light on each place."""
    columns, found = layout.element_at.shape[1], []
    shades = {row * columns + column: own for (row, column), own in conditions.cell_shade.items()}
    has_little_shade = bool(shades) and _has_little_shade(layout, list(shades))
    for kind in layout.modules_by_kind:
        may_be_coarse = has_little_shade and "open" not in diode_states(
            kind.module, kind.failed_diodes
        )
        for key, own in _alike(layout, kind, conditions, shades).items():
            (temperature_c, resistance_ohm, is_out, _), places = key, kind.places[own]
            shade, own_w_m2 = shades.get(int(places[0])), reach_w_m2[:, places]
            low_w_m2, high_w_m2 = float(own_w_m2.min()), float(own_w_m2.max())
            drop = _drop(kind.module, high_w_m2)
            is_coarse = shade is not None and may_be_coarse and drop <= _MOST_COARSE_DROP
            scale = _scale(kind, shade is not None, is_coarse, drop)
            levels = _levels(scale, low_w_m2, high_w_m2)
            state = temperature_c, shade, resistance_ohm, is_out
            found.append(Family(kind, kind.elements[own], places, *state, levels, scale, is_coarse))
    return found


def _alike(
    layout: ElectricalLayout, kind: ModulesOfKind, conditions: Conditions, shades: dict[int, Floats]
) -> dict[tuple[float, float, bool, bytes], list[int]]:
    """By temperature, connector, plug and shade: which of the kind's modules have that."""
    found: dict[tuple[float, float, bool, bytes], list[int]] = {}
    keys = zip(
        conditions.temperature_c.ravel()[kind.places].tolist(),
        layout.resistance_ohm[kind.elements].tolist(),
        layout.is_out[kind.elements].tolist(),
        [shades[place].tobytes() if place in shades else b"" for place in kind.places.tolist()],
        strict=True,
    )
    for number, key in enumerate(keys):
        found.setdefault(key, []).append(number)
    return found


def _drop(module: Module, light_w_m2: float) -> float:
    """Iph·Rs/a."""
    i_a = light_w_m2 / REFERENCE_IRRADIANCE_W_M2 * module.photocurrent_a
    thermal_v = module.ideality * module.cells_in_series * _CELL_THERMAL_V
    return i_a * module.series_resistance_ohm / thermal_v


def _scale(kind: ModulesOfKind, has_shade: bool, is_coarse: bool, drop: float) -> int:
    least, per_drop = (_COARSE if is_coarse else _FINE)[0], _LEVELS_PER_DROP
    if has_shade and not is_coarse:
        least, per_drop = _SHADED_LEVELS, _SHADED_LEVELS_PER_DROP
    if kind.module.model == "pvsyst" and "open" in diode_states(kind.module, kind.failed_diodes):
        least = _BENT_SHUNT_LEVELS
    return max(least, int(min(per_drop * drop, _MOST_LEVELS)))


def _levels(scale: int, low_w_m2: float, high_w_m2: float) -> range:
    low, high = (scale * (w_m2 / LEVEL_SCALE_W_M2) ** 0.25 for w_m2 in (low_w_m2, high_w_m2))
    lowest = max(math.floor(low - _ROUNDING), 0)
    return range(lowest, max(math.ceil(high + _ROUNDING) + 1, lowest + LEAST_LEVELS))


def _has_little_shade(layout: ElectricalLayout, shaded_places: list[int]) -> bool:
    is_shaded, lengths = np.zeros(layout.element_at.shape), layout.string_lengths
    is_shaded.flat[shaded_places] = 1
    is_large = lengths.min() >= _LONG and lengths.sum() >= _LARGE
    return bool(is_large and (layout.string_sums(is_shaded) <= _LITTLE * lengths).all())
