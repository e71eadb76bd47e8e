"""The atlas of one array: a family of curves for each way in which its elements differ."""

import functools
import itertools
import math
from collections.abc import Callable

import numpy as np

from ..model.base import Floats, Ints
from ..model.conditions import Conditions
from ..model.electrical_layout import ElectricalLayout
from ..model.limits import REFERENCE_IRRADIANCE_W_M2
from .assembly import operating_range_of
from .cancel import Cancel
from .families import Family, families_of
from .kernels.atlas import Atlas, draw_atlas
from .kernels.device import PHOTOCURRENT_A, THERMAL_V
from .kernels.look_up import LEAST_LEVELS, Index, own_powers
from .kernels.table import P_MPP_W, U_MPP_V, U_OC_V, summarise
from .levelled import Levelled
from .tables import OperatingRange, Tables, gap_table, lead_table

# The sizes in this block are chosen by trial.
_DIMMEST_FITTED_W_M2 = 1.0  # The voltages are not made to fit dimmer light.
_LEAST_STAIR = 0.02  # Of the highest Uoc. A nearly black module makes no stair.
_LEAST_PEAK, _LEAST_COARSE_PEAK = 0.06, 0.25  # Of a string's Uoc.
_LEAST_SHADED_PEAK = 0.6  # Of a module's.
_CELL_V = 0.45  # That counts as at least this much for each cell, however dim the light.

_UOC_MARGIN = 1.02  # A summary's Uoc is a little low.
_MOST_CURVES, _MOST_VALUES = 40_000, 12_000_000  # The second is about 100 MB.


class TooLargeError(Exception):
    """The elements differ in so many ways that an atlas would take too much time or memory."""


class ArrayAtlas:
    def __init__(
        self,
        layout: ElectricalLayout,
        conditions: Conditions,
        reach_w_m2: Floats,
        is_shared: bool,
        cancel: Cancel,
    ) -> None:
        """`reach_w_m2` has two rows: the dimmest and the brightest light on each place. With
        `is_shared`, all families have the same voltages."""
        families = families_of(layout, conditions, reach_w_m2)
        if sum(len(each.levels) for each in families) > _MOST_CURVES:
            raise TooLargeError
        levelled = [each.levelled() for each in families]
        devices = np.concatenate([each.devices for each in levelled])
        limits = operating_range_of(devices, layout.rows, layout.strings)
        wired, alone = [], []
        for family, modules in zip(families, levelled, strict=True):
            cancel.check()
            tables = modules.tables(limits, family.tolerances)
            alone.append(summarise(tables.rows, tables.starts))
            wired.append(family.as_wired(tables, limits))
        wires = _wires(layout, limits)
        self._tables = Tables.chained(wired + [Tables.joined([t] * LEAST_LEVELS) for _, t in wires])
        self._light_w_m2 = np.concatenate([each.light_w_m2 for each in families])
        self._modules = layout.element_at.size

        places, family_of = np.zeros((2, len(layout.kind)), np.int64)
        for number, family in enumerate(families):
            places[family.elements], family_of[family.elements] = family.places, number
        for number, (elements, _) in enumerate(wires, len(families)):
            family_of[elements] = number
        ranges = [(each.levels, each.scale) for each in families]
        ranges += [(range(LEAST_LEVELS), 0)] * len(wires)
        firsts = [0, *itertools.accumulate(len(own) for own, _ in ranges)]
        levels = [
            (n, own[0], own[-1], scale) for n, (own, scale) in zip(firsts, ranges, strict=False)
        ]
        gains_m2 = self._gains_m2(np.concatenate(alone)[:, P_MPP_W])
        self._index = Index(places, family_of, np.array(levels), gains_m2)

        u_oc_v = [float(summary[:, U_OC_V].max()) for summary in alone]
        highest_v, stair_v, knee_v = _scales_v(families, levelled, u_oc_v)
        drawn = self._drawn(np.array(firsts), is_shared)
        self.atlas = Atlas(
            *drawn,
            stair_v,
            knee_v,
            highest_v,
            float(devices[:, PHOTOCURRENT_A].max()),
            bool(conditions.cell_shade),
        )
        self._is_coarse = any(each.is_coarse for each in families)
        self._module_v = max(
            highest_v, _CELL_V * max(each.cells_in_series for each in layout.modules)
        )

    def least_peak_v(self, length: int) -> float:
        """For strings of so many modules. At a lower peak, the atlas's errors count too much."""
        share = _LEAST_COARSE_PEAK if self._is_coarse else _LEAST_PEAK
        return self._module_v * max(share * length, _LEAST_SHADED_PEAK * self.atlas.has_kinks)

    def index_of(self, elements: Ints) -> Index:
        places, families, levels, gains_m2 = self._index
        return Index(places[elements], families[elements], levels, gains_m2)

    def units_w(self, lights_w_m2: Floats, window_v: tuple[float, float]) -> Floats:
        """[state, module]: its peak behind its connector, or NaN near the window's ends."""
        summary = summarise(self._tables.rows, self._tables.starts)[: len(self._light_w_m2)]
        p_w, u_v = summary[:, P_MPP_W], summary[:, U_MPP_V]
        is_outside = (p_w > 0) & ((u_v < window_v[0]) | (u_v > window_v[1]))
        gains_m2 = self._gains_m2(np.where(is_outside, np.nan, p_w))
        index = self.index_of(np.arange(self._modules))._replace(gains_m2=gains_m2)
        return own_powers(self.atlas, index, lights_w_m2)

    def _gains_m2(self, powers_w: Floats) -> Floats:
        gains_m2, light_w_m2 = np.zeros(len(self._tables)), self._light_w_m2
        np.divide(powers_w, light_w_m2, out=gains_m2[: len(powers_w)], where=light_w_m2 > 0)
        return gains_m2

    def _drawn(self, firsts: Ints, is_shared: bool) -> tuple[Ints, Floats, Floats, Floats, Ints]:
        tables, light_w_m2 = self._tables, self._light_w_m2
        is_fitted = np.ones(len(tables), bool)
        is_fitted[: len(light_w_m2)] = (light_w_m2 >= _DIMMEST_FITTED_W_M2) | (light_w_m2 == 0)
        is_fitted[firsts[1:] - 1] = True
        drawn = draw_atlas(tables.rows, tables.starts, firsts, is_fitted, is_shared, _MOST_VALUES)
        if not len(drawn[3]):
            raise TooLargeError
        return drawn


def atlas_of(
    layout: ElectricalLayout,
    conditions: Conditions,
    reach_w_m2: Floats,
    is_shared: bool,
    cancel: Cancel,
) -> ArrayAtlas:
    """As `ArrayAtlas`. That of evenly warm, clean modules is small, and is kept for the next call.

    Its range is then rounded outwards, so that it serves again under similar light.
    """
    temperature_c = float(conditions.temperature_c.flat[0])
    if conditions.cell_shade or (conditions.temperature_c != temperature_c).any():
        return ArrayAtlas(layout, conditions, reach_w_m2, is_shared, cancel)
    low_w_m2, high_w_m2 = float(reach_w_m2[0].min()), float(reach_w_m2[1].max())
    rounded_w_m2 = _rounded_w_m2(low_w_m2, math.floor), _rounded_w_m2(high_w_m2, math.ceil)
    return _plain_atlas(layout, temperature_c, rounded_w_m2, is_shared)


def _rounded_w_m2(light_w_m2: float, to_whole: Callable[[float], int]) -> float:
    """To 1000 W/m² times a power of √2."""
    if not light_w_m2:
        return 0.0
    steps = to_whole(2 * math.log2(light_w_m2 / REFERENCE_IRRADIANCE_W_M2))
    return float(REFERENCE_IRRADIANCE_W_M2 * 2 ** (steps / 2))


@functools.lru_cache(maxsize=8)
def _plain_atlas(
    layout: ElectricalLayout, temperature_c: float, reach_w_m2: tuple[float, float], is_shared: bool
) -> ArrayAtlas:
    grid = np.ones(layout.element_at.shape)
    conditions = Conditions(reach_w_m2[1] * grid, temperature_c * grid)
    return ArrayAtlas(layout, conditions, np.outer(reach_w_m2, grid), is_shared, Cancel())


def _scales_v(
    families: list[Family], levelled: list[Levelled], u_oc_v: list[float]
) -> tuple[float, float, float]:
    """The highest Uoc, the narrowest stair and the sharpest knee."""
    highest_v = _UOC_MARGIN * max(u_oc_v) or 1.0
    stairs_v = [u_v * each.stair_share for u_v, each in zip(u_oc_v, families, strict=True)]
    stair_v = min((u_v for u_v in stairs_v if u_v > _LEAST_STAIR * highest_v), default=highest_v)
    knees_v = (
        float(modules.devices[0, THERMAL_V]) * each.knee_share
        for each, modules in zip(families, levelled, strict=True)
    )
    return highest_v, stair_v, min(knees_v)


def _wires(layout: ElectricalLayout, limits: OperatingRange) -> list[tuple[list[int], Floats]]:
    """Equal leads, and the empty places, with the table that they have in any light."""
    alike: dict[tuple[int, float], list[int]] = {}
    for lead in layout.leads.tolist():
        alike.setdefault((int(layout.kind[lead]), float(layout.resistance_ohm[lead])), []).append(
            lead
        )
    wires = [
        (own, lead_table(layout.kinds[kind], ohm, limits)) for (kind, ohm), own in alike.items()
    ]
    return [*wires, (list(layout.absent), gap_table(limits))] if layout.absent else wires
