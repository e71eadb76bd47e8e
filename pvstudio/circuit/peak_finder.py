"""The global peak of one array under many states of light, as quickly as can be."""

import numpy as np

from ..model.base import Floats
from ..model.conditions import Conditions
from ..model.electrical_layout import ElectricalLayout
from ..model.inverter import IDEAL_INVERTER, Inverter
from ..model.limits import REFERENCE_TEMPERATURE_C
from ..model.module import Diode
from .assembly import Circuit, operating_range_of
from .cancel import Cancel
from .feeds import Inputs, feed_of
from .harvest import harvest_of
from .kernels import device
from .kernels.lookup import Lookup, currents_at, global_peaks
from .kernels.table import P_MPP_W, summarise
from .parameters import diode_device, module_devices
from .solver import outputs_of
from .solver_errors import solver_errors
from .tables import module_tables

_LEVELS = 65
_FINE_LEVELS = 1025
_GRID_LEVELS = (2, 16, 64)  # The voltage grid is made to fit these.
_MOST_FAMILIES = 200
_DIMMEST_SHARE = 0.01  # Of the brightest light; below it the look-up table's grid is too coarse.
_GRID_STRIDE = 1.2  # Rows of a table for each step of the voltage grid.
_VALUES_AT_ONCE = 50_000


class PeakFinder:
    """Safe to share between threads. Only the modules' irradiance differs from `conditions`.

    The look-up table serves equal chains of one kind of module in parallel, with a family of
    curves for each temperature. Other layouts, cell shade (whose curves are not linear in the
    light), and every state that the table is not sure of get a whole solve.
    """

    def __init__(
        self,
        layout: ElectricalLayout,
        conditions: Conditions,
        brightest_w_m2: float,
        *,
        exact: bool = False,
    ) -> None:
        self._layout, self._conditions = layout, conditions
        self._lookup: Lookup | None = None
        self._order = np.argsort(layout.element_at, axis=None)
        if not exact and brightest_w_m2 > 0 and not conditions.cell_shade and _is_regular(layout):
            with solver_errors():
                self._prepare(brightest_w_m2)

    @property
    def is_quick(self) -> bool:
        return self._lookup is not None

    @property
    def states_at_once(self) -> int:
        """A batch that is quick enough to cancel and small enough to hold."""
        return max(_VALUES_AT_ONCE // len(self._order), 1) if self._lookup else 1

    def powers_w(self, lights_w_m2: Floats, cancel: Cancel) -> Floats:
        """p_mpp and p_modules for each rows × columns grid of light."""
        found = np.full((len(lights_w_m2), 2), np.nan)
        if lookup := self._lookup:
            ordered = np.take(lights_w_m2.reshape(len(found), -1), self._order, axis=1)
            found = global_peaks(lookup, ordered)
            found[ordered.mean(axis=1) < _DIMMEST_SHARE * lookup.brightest_w_m2] = np.nan
        for state in np.flatnonzero(np.isnan(found[:, 0])):
            circuit = Circuit(
                self._layout, self._conditions.with_irradiance(lights_w_m2[state]), cancel
            )
            found[state] = sum(each.p_mpp_w for each in outputs_of(circuit)), circuit.p_modules_w
        cancel.check()
        return np.asarray(found.T)

    def delivered_w(self, lights_w_m2: Floats, inverter: Inverter, cancel: Cancel) -> Floats:
        """p_mpp, p_modules and p_ac. Only a string inverter without a window needs no curve."""
        if not inverter.has_units and inverter.window_v == IDEAL_INVERTER.window_v:
            found = self.powers_w(lights_w_m2, cancel)
            return np.vstack([found, inverter.converted_w(found[0])[1]])
        is_apart = inverter.has_units and self.is_quick  # The wiring's peak is then a second task.
        found = np.zeros((3, len(lights_w_m2)))
        if is_apart:
            found[:2] = self.powers_w(lights_w_m2, cancel)
        for state, light_w_m2 in enumerate(lights_w_m2):
            cancel.check()
            circuit = Circuit(self._layout, self._conditions.with_irradiance(light_w_m2), cancel)
            harvest = harvest_of(feed_of(circuit, inverter), inverter)
            found[2, state] = harvest.conversion.p_ac_w
            if not is_apart:
                wired_w = Inputs(circuit).peaks_w.sum() if inverter.has_units else harvest.peak_w
                found[:2, state] = wired_w, circuit.p_modules_w
        return found

    def _prepare(self, brightest_w_m2: float) -> None:
        layout, graph = self._layout, self._layout.graph
        rows, strings, (kind,) = layout.rows, layout.strings, layout.modules_by_kind
        row, string = graph.row[kind.elements], graph.string[kind.elements]
        chains, group_size, diode = strings, 1, np.zeros(3)
        if blocking := [each for each in layout.kinds if isinstance(each, Diode)]:
            values = diode_device(blocking[0], REFERENCE_TEMPERATURE_C)[0]
            diode = values[[device.SATURATION_A, device.THERMAL_V, device.SERIES_OHM]]
        if graph.ties.all() and layout.inputs == 1 and not blocking:
            chains, group_size = 1, strings
            self._order = kind.places[np.lexsort((string, row))]
        elif graph.ties.any():
            return
        else:
            self._order = kind.places[np.lexsort((row, string))]
        temperatures_c, families = np.unique(
            self._conditions.temperature_c.ravel(), return_inverse=True
        )
        if len(temperatures_c) > _MOST_FAMILIES:
            return
        light_w_m2 = np.tile(np.linspace(0, brightest_w_m2, _LEVELS), len(temperatures_c))
        devices = module_devices(kind.module, light_w_m2, temperatures_c.repeat(_LEVELS))
        tables = module_tables(kind.module, devices, operating_range_of(devices, rows, strings))
        probes = np.add.outer(np.arange(0, len(tables), _LEVELS), _GRID_LEVELS)
        voltages = _common_grid([tables[index] for index in probes.flat])
        currents = currents_at(tables.rows, tables.starts, voltages)
        currents = currents.reshape(len(temperatures_c), _LEVELS, -1)
        true_w = summarise(tables.rows, tables.starts)[:, P_MPP_W].reshape(-1, _LEVELS)
        self._lookup = Lookup(
            voltages,
            currents,
            _landmarks(voltages, currents),
            _with_true_powers(_peak_powers(voltages, currents), true_w),
            float(brightest_w_m2),
            families[self._order],
            chains,
            group_size,
            layout.inputs > 1,
            diode,
        )


def _is_regular(layout: ElectricalLayout) -> bool:
    """Whether all strings are alike, and on one tracker or on one each."""
    diodes = len(layout.blocking_diodes)
    return (
        layout.is_flawless
        and len(layout.modules) == 1
        and diodes in (0, layout.strings)
        and layout.element_at.size == layout.rows * layout.strings
        and layout.inputs in (1, layout.strings)
    )


def _common_grid(tables: list[Floats]) -> Floats:
    """Falling voltages, everywhere as dense as the densest of the tables."""
    corners_v = np.unique(np.concatenate([table[:, 0] for table in tables]))
    rows_passed = [np.diff(np.interp(corners_v, t[:, 0], np.arange(len(t)))) for t in tables]
    effort = np.concatenate([[0], np.cumsum(np.max(rows_passed, axis=0))])
    marks = np.linspace(effort[-1], 0, int(effort[-1] / _GRID_STRIDE) + 3)
    return np.asarray(np.interp(marks, effort, corners_v))


def _landmarks(voltages: Floats, currents: Floats) -> Floats:
    """Impp and Isc for each family and level of light."""
    peak = (voltages * currents).argmax(axis=-1)
    peak_a = np.take_along_axis(currents, peak[..., None], axis=-1)[..., 0]
    after = int(np.argmax(voltages <= 0))
    share = voltages[after] / (voltages[after] - voltages[after - 1])
    short_a = currents[..., after] + share * (currents[..., after - 1] - currents[..., after])
    landmarks = np.maximum(np.stack([peak_a, short_a], axis=-1), 0)
    landmarks[:, 0] = 0
    return np.asarray(landmarks)


def _peak_powers(voltages: Floats, currents: Floats) -> Floats:
    """Each module's peak on the same straight lines as the array's is found on.

    On a line through (U₀, I₀) with the slope s, the power is greatest at U = (U₀ − I₀/s)/2.
    """
    position = np.linspace(0, _LEVELS - 1, _FINE_LEVELS)
    level = np.minimum(position.astype(int), _LEVELS - 2)
    share, powers = (position - level)[:, None], np.empty((len(currents), _FINE_LEVELS))
    for family, table in enumerate(currents):
        fine = table[level] + share * (table[level + 1] - table[level])
        corner = (voltages * fine).argmax(axis=1).clip(1, len(voltages) - 2)
        near = corner[:, None] + [-1, 0, 1]
        u_v, i_a = voltages[near], np.take_along_axis(fine, near, axis=1)
        slope = np.minimum(np.diff(i_a) / np.diff(u_v), -1e-15)
        top_v = ((u_v[:, 1:] - i_a[:, 1:] / slope) / 2).clip(u_v[:, 1:], u_v[:, :-1])
        powers[family] = (top_v * (i_a[:, 1:] + slope * (top_v - u_v[:, 1:]))).max(axis=1)
    powers[:, 0] = 0
    return powers


def _with_true_powers(drawn_w: Floats, true_w: Floats) -> Floats:
    """Power per light is smooth enough to interpolate, except in the dimmest eighth."""
    position, levels = np.linspace(0, _LEVELS - 1, _FINE_LEVELS), np.arange(1, _LEVELS)
    fine_w = [position * np.interp(position, levels, family[1:] / levels) for family in true_w]
    return np.stack([drawn_w, np.where(position < _LEVELS / 8, drawn_w, fine_w)], axis=-1)
