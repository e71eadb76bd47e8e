"""The global peak of one array under many states of light, as quickly as can be."""

import contextlib
import functools
from typing import NamedTuple

import numpy as np

from ..model.base import Floats, Ints
from ..model.circuit_graph import ABOVE_FIRST_ROW, CircuitGraph
from ..model.conditions import Conditions
from ..model.electrical_layout import ElectricalLayout
from ..model.inverter import IDEAL_INVERTER, Inverter
from .array_atlas import ArrayAtlas, TooLargeError, atlas_of
from .assembly import Circuit
from .cancel import Cancel
from .conversion import delivered
from .feeds import Inputs, Units
from .kernels.atlas import COUNT
from .kernels.chains import Chains
from .kernels.peaks import peaks_of_chains, peaks_of_network
from .kernels.table import COLUMN_COUNT
from .solver_errors import solver_errors
from .tables import Tables
from .topology import Topology, topologies_of

_ANY_VOLTAGE = IDEAL_INVERTER.window_v
# A batch of so many modules takes some milliseconds, so it is worth a thread.
_CHAINED_AT_ONCE, _BRIDGED_AT_ONCE = 50_000, 4_000
# Of the modules' power. An input that gives less is held back by leaks, which no atlas shows.
_LEAST_SHARE = 0.01
_LEAST_CURRENT = 1e-6  # Of the greatest photocurrent: the same.
_DIMMEST_STATE_W_M2 = 10.0  # On its brightest module. Below that, the levels are too far apart.


class Peaks(NamedTuple):
    """Each has a value for each state."""

    p_mpp_w: Floats
    p_modules_w: Floats
    u_mpp_v: Floats  # NaN with several inputs.
    p_ac_w: Floats


class _Found(NamedTuple):
    """[state, input], but for the first two."""

    p_modules_w: Floats
    taken_w: Floats  # [state, tracker]: the most within the inverter's window.
    peak_w: Floats
    peak_v: Floats


class PeakFinder:
    """Safe to share between threads. Only the modules' irradiance differs from `conditions`.

    Its least and its most are numbers, or rows × columns. A state that the atlas does not reach,
    or that the search is not sure of, gets a whole solve, and with `exact` every state does.
    """

    def __init__(
        self,
        layout: ElectricalLayout,
        conditions: Conditions,
        brightest_w_m2: Floats | float,
        dimmest_w_m2: Floats | float = 0.0,
        *,
        exact: bool = False,
        cancel: Cancel | None = None,
    ) -> None:
        self._layout, self._conditions = layout, conditions
        self._inputs = _inputs_of(layout.graph)
        self._atlas: ArrayAtlas | None = None
        if not exact:
            grid = np.zeros(layout.element_at.shape)
            reach_w_m2 = np.reshape([grid + dimmest_w_m2, grid + brightest_w_m2], (2, -1))
            has_sums = any(each.has_sums for each in self._inputs)
            with solver_errors(), contextlib.suppress(TooLargeError):
                self._atlas = atlas_of(layout, conditions, reach_w_m2, has_sums, cancel or Cancel())

    @property
    def is_quick(self) -> bool:
        """Whether it has an atlas."""
        return self._atlas is not None

    @property
    def has_bridges(self) -> bool:
        """Whether it must solve a network, which takes about ten times as long."""
        return not all(each.chains for each in self._inputs)

    @property
    def states_at_once(self) -> int:
        """A batch that is quick enough to cancel and small enough to hold. A state makes use of
        the one before, so a batch that followed the threads would change the last digits."""
        modules = _BRIDGED_AT_ONCE if self.has_bridges else _CHAINED_AT_ONCE
        return max(modules // self._layout.element_at.size, 1) if self._atlas else 1

    def powers_w(self, lights_w_m2: Floats, cancel: Cancel) -> Floats:
        """p_mpp and p_modules for each rows × columns grid of light."""
        return np.array(self.peaks(lights_w_m2, cancel)[:2])

    def peaks(self, lights_w_m2: Floats, cancel: Cancel, inverter: Inverter | None = None) -> Peaks:
        """For each rows × columns grid of light."""
        layout, count, own = self._layout, len(lights_w_m2), inverter or IDEAL_INVERTER
        trackers = layout.element_at.size if own.has_units else layout.inputs
        shapes = count, (count, trackers), (count, layout.inputs), (count, layout.inputs)
        found = _Found(*(np.full(shape, np.nan) for shape in shapes))
        if self._atlas and count:
            with solver_errors():
                self._from_atlas(self._atlas, lights_w_m2, own, found, cancel)
        cancel.check()
        is_open = np.isnan(found.p_modules_w + found.taken_w.sum(axis=1) + found.peak_w.sum(axis=1))
        for state in np.flatnonzero(is_open):
            solved = self._solved(lights_w_m2[state], own, cancel)
            found.p_modules_w[state], found.taken_w[state] = solved[:2]
            found.peak_w[state], found.peak_v[state] = solved[2:]
        p_ac_w = p_mpp_w = found.peak_w.sum(axis=1)
        if inverter:
            p_ac_w = delivered(inverter, layout, found.taken_w, found.taken_w).p_ac_w
        u_mpp_v = np.full(count, np.nan) if layout.is_multi_string else found.peak_v[:, 0]
        return Peaks(p_mpp_w, found.p_modules_w, u_mpp_v, p_ac_w)

    def _solved(
        self, light_w_m2: Floats, inverter: Inverter, cancel: Cancel
    ) -> tuple[float, Floats, Floats, Floats]:
        """One state of `_Found`, by a whole solve."""
        circuit = Circuit(self._layout, self._conditions.with_irradiance(light_w_m2), cancel)
        inputs = Inputs(circuit)
        feed = Units(circuit) if inverter.has_units else inputs
        _, taken_w = feed.best_within(*inverter.window_v)
        peak_v, peak_w = inputs.best_within(*_ANY_VOLTAGE)
        return circuit.p_modules_w, taken_w, peak_w, peak_v

    def _from_atlas(
        self,
        atlas: ArrayAtlas,
        lights_w_m2: Floats,
        inverter: Inverter,
        found: _Found,
        cancel: Cancel,
    ) -> None:
        """Fill in what it is sure of."""
        by_place = np.require(lights_w_m2, float, ["C", "W"]).reshape(len(lights_w_m2), -1)
        low_v, high_v = window_v = float(inverter.window_v[0]), float(inverter.window_v[1])
        brightest_w_m2 = by_place.max(axis=1)
        is_dim = (brightest_w_m2 > 0) & (brightest_w_m2 < _DIMMEST_STATE_W_M2)
        found.p_modules_w[:] = np.where(is_dim, np.nan, 0)
        for number, each in enumerate(self._inputs):
            peak_w, peak_v, modules_w = each.peaks(atlas, by_place, _ANY_VOLTAGE, cancel)
            is_low = (peak_v < atlas.least_peak_v(each.topology.rows)) & (modules_w != 0)
            is_leak = peak_w < _LEAST_CURRENT * atlas.atlas.highest_a * peak_v
            is_unsure = is_low | is_leak | (peak_w < _LEAST_SHARE * modules_w)
            peak_w = np.where(is_unsure, np.nan, np.minimum(peak_w, modules_w))
            found.p_modules_w[:] += modules_w
            found.peak_w[:, number], found.peak_v[:, number] = peak_w, peak_v
            if not inverter.has_units:
                found.taken_w[:, number] = peak_w
                if window_v != _ANY_VOLTAGE and (out := (peak_v < low_v) | (peak_v > high_v)).any():
                    within_w = each.peaks(atlas, by_place[out], window_v, cancel)[0]
                    found.taken_w[out, number] = np.minimum(within_w, peak_w[out])
        if inverter.has_units:
            found.taken_w[:] = atlas.units_w(by_place, window_v)


class _Input(NamedTuple):
    """The part of the array that is on one tracker."""

    topology: Topology
    strings: Ints  # For each of its elements, counted from 0.
    chains: Chains | None  # If it is strings in parallel, or rows in series.

    @classmethod
    def of(cls, graph: CircuitGraph, topology: Topology) -> "_Input":
        chains, elements = None, topology.elements
        if ladder := topology.series_parallel:
            order, stages = ladder.elements, len(ladder.stage_starts) - 1
            if len(ladder.chain_starts) > len(order):  # Each stage is single modules in parallel.
                chains = Chains(
                    order, ladder.stage_starts, np.array([0, stages]), np.zeros(stages, bool)
                )
            elif stages == 1:
                is_lead = graph.row[elements[order]] == ABOVE_FIRST_ROW
                chains = Chains(order, np.arange(len(order) + 1), ladder.chain_starts, is_lead)
        return cls(topology, graph.string[elements] - topology.strings[0], chains)

    @property
    def has_sums(self) -> bool:
        return self.chains is not None and len(self.chains.is_lead) < len(self.chains.elements)

    def peaks(
        self, array: ArrayAtlas, lights_w_m2: Floats, window_v: tuple[float, float], cancel: Cancel
    ) -> Floats:
        atlas, index = array.atlas, array.index_of(self.topology.elements)
        work = self.topology.rows, lights_w_m2, window_v
        if self.chains:
            return peaks_of_chains(atlas, index, self.chains, *work)
        starts = np.append(0, atlas.grids[index.families, COUNT].cumsum())
        room, numbers = (
            Tables(np.empty((starts[-1], COLUMN_COUNT)), starts),
            np.arange(len(starts) - 1),
        )
        network = self.topology.network(room, numbers, atlas.highest_v, atlas.highest_a)
        return peaks_of_network(atlas, index, network, self.strings, *work, cancel.flag)


@functools.lru_cache(maxsize=32)
def _inputs_of(graph: CircuitGraph) -> tuple[_Input, ...]:
    return tuple(_Input.of(graph, topology) for topology in topologies_of(graph))
