"""Solving the numbers that a lesson asks about."""

import functools
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from ...circuit.activity import Activity
from ...circuit.cancel import Cancel
from ...circuit.results import Output, Solution, loss_pct
from ...errors import InputError
from ...language import tr
from ...light.sources import conditions_at
from ...model.base import Floats
from ...model.cloud import TYPICAL_EDGE
from ...model.cloud_edge import CloudEdge
from ...model.edge_set import EdgeSet
from ...model.lessons.editor_state import EditorState, bare
from ...model.lessons.faults import faulty_modules
from ...model.lessons.inverters import tracker_count
from ...model.lessons.quantities import PLACEHOLDER, Formatter, is_yearly, unit_of
from ...model.lessons.sun_rules import require_solvable
from ...model.limits import MAX_LESSON_EDGES, REFERENCE_IRRADIANCE_W_M2
from ...model.load import Load
from ...model.reading import Reading
from ..instant import Instant
from ..losses import Losses
from ..passage import Passage, run_passage
from ..population import run_population
from ..snapshot import Snapshot
from ..snapshot_solver import SnapshotSolver
from ..solve import solve_at
from ..track import Track, run_trackers
from .years import WeatherSource, YearSums, year_sums

_USUAL_EDGES = 300
_MOST_KEPT = 2_000
_Kept = TypeVar("_Kept")


class Memory:
    """What was solved lately, since a class sets up the same few arrays. For one thread."""

    def __init__(self, cancel: Cancel | None = None, weather: WeatherSource | None = None) -> None:
        self.cancel, self.weather = cancel or Cancel(), weather
        self._kept: OrderedDict[Hashable, Any] = OrderedDict()

    def kept(self, key: Hashable, make: Callable[[], _Kept]) -> _Kept:
        self.cancel.check()
        if key not in self._kept:
            self._kept[key] = make()
        self._kept.move_to_end(key)
        if len(self._kept) > _MOST_KEPT:
            self._kept.popitem(last=False)
        found: _Kept = self._kept[key]
        return found

    def of(self, state: EditorState) -> "Quantities":
        """Readings and a played cloud change no quantity."""
        update = {"scenario": bare(state.scenario), "readings": (), "has_played": False}
        plain = state.model_copy(update=update)
        return self.kept(plain, lambda: Quantities(plain, self))


class Quantities:
    """The quantities of one editor state, each solved when it is first asked for."""

    def __init__(self, state: EditorState, memory: Memory) -> None:
        self._state, self._scenario, self._memory = state, state.scenario, memory
        self._values: dict[str, float] = {}

    def __getitem__(self, name: str) -> float:
        if name not in self._values:
            require_solvable([name], self._scenario)
            value = self._year.quantities[name] if is_yearly(name) else self._solvers()[name]()
            self._values[name] = float(value)
        return self._values[name]

    def _solvers(self) -> dict[str, Callable[[], float]]:
        """For multi-string, what has no one value is the best string's."""
        scenario, is_there = self._scenario, ~self._scenario.absent_mask()
        return {
            "p_mpp_w": lambda: self.solution.p_mpp_w,
            "u_mpp_v": lambda: self._best.u_mpp_v,
            "i_mpp_a": lambda: self._best.i_mpp_a,
            "r_mpp_ohm": lambda: self._best.u_mpp_v / (self._best.i_mpp_a or np.inf),
            "u_oc_v": lambda: self._best.u_oc_v,
            "i_sc_a": lambda: self._best.i_sc_a,
            "fill_factor_pct": lambda: 100 * (self._best.fill_factor or 0.0),
            "output_w": lambda: self._output_w,
            "output_v": lambda: max(each.u_v for each in self.readings),
            "output_a": lambda: sum(each.i_a for each in self.readings),
            "p_unshaded_w": lambda: self._unshaded_w,
            "p_modules_w": lambda: self.solution.p_modules_w,
            "loss_pct": lambda: loss_pct(self.solution.p_mpp_w, self._unshaded_w),
            "light_lost_pct": self._light_lost_pct,
            "shade_loss_w": lambda: self._losses.shade_w,
            "cell_loss_w": lambda: self._losses.cells_w,
            "mismatch_loss_w": lambda: self._mismatch_w,
            "mismatch_loss_pct": lambda: loss_pct(
                self.solution.p_modules_w - self._mismatch_w, self.solution.p_modules_w
            ),
            "tracking_loss_w": lambda: max(self._tracked_w[1] - self._tracked_w[0], 0.0),
            "tracking_loss_pct": lambda: loss_pct(*self._tracked_w),
            "peaks": lambda: len(self._best.peaks),
            "bypassed": lambda: int((self._at_peak.activities == Activity.BYPASSED).sum()),
            "bypassed_groups": lambda: int(self._at_peak.diodes_on.sum()),
            "least_current_a": lambda: self._at_peak.point.module_i_a[is_there].min(),
            "most_current_a": lambda: self._at_peak.point.module_i_a[is_there].max(),
            "hottest_cell_w": lambda: self._at_peak.hottest_cell_w,
            "dim_modules": lambda: (
                scenario.irradiance_grid()[is_there] < REFERENCE_IRRADIANCE_W_M2
            ).sum(),
            "covered_cells": lambda: sum(
                int(np.count_nonzero(each.shade)) for each in scenario.cell_shade
            ),
            "least_light_w_m2": lambda: self._light_w_m2[is_there].min(),
            "temperature_c": lambda: conditions_at(scenario).temperature_c[is_there].mean(),
            "faulty_modules": lambda: faulty_modules(scenario),
            "empty_places": lambda: int((~is_there).sum()),
            "fault_loss_w": lambda: self._losses.faults_w,
            "wire_loss_w": lambda: self._losses.wires_w,
            "p_ac_w": lambda: self.solution.p_ac_w,
            "p_dc_w": lambda: self.solution.p_dc_w,
            "window_loss_w": lambda: self._losses.window_w,
            "clipping_loss_w": lambda: self._losses.clipping_w,
            "conversion_loss_w": lambda: self._losses.conversion_w,
            "trackers": lambda: tracker_count(scenario),
            "passage_loss_pct": lambda: self._passage.mismatch_loss_pct,
            "worst_instant_pct": lambda: self._passage.max_mismatch_loss_pct,
            "passage_least_w": lambda: self._passage.p_mpp_w.min(),
            "population_loss_pct": self._population_loss_pct,
            "sun_elevation_deg": lambda: self.solution.sun_elevation_deg or 0.0,
            "sun_azimuth_deg": lambda: self.solution.sun_azimuth_deg or 0.0,
        }

    def module_yields(self, *, over_a_year: bool) -> Floats:
        """What each module gives on its own, by place."""
        return self._year.module_kwh if over_a_year else self._at_peak.module_p_mpp_w

    @property
    def _year(self) -> YearSums:
        if (source := self._memory.weather) is None:
            raise InputError(tr("there is no weather here to solve a year with"))
        return year_sums(self._scenario, self._state.weather, source, self._memory.cancel)

    @property
    def _light_w_m2(self) -> Floats:
        """As it is painted, or under the sun each module's mean."""
        if self._scenario.site is None:
            return self._scenario.irradiance_grid()
        return conditions_at(self._scenario).evened().irradiance_w_m2

    def _light_lost_pct(self) -> float:
        """Against full sun if it is painted, and otherwise against the light without shade."""
        conditions, is_there = conditions_at(self._scenario), ~self._scenario.absent_mask()
        whole_w_m2 = REFERENCE_IRRADIANCE_W_M2
        if self._scenario.site:
            whole_w_m2 = conditions.unshaded().irradiance_w_m2[is_there].mean()
        return loss_pct(conditions.evened().irradiance_w_m2[is_there].mean(), whole_w_m2)

    @functools.cached_property
    def solution(self) -> Solution:
        return solve_at(self._scenario, None, self._memory.cancel)

    def picture(self) -> Snapshot:
        """With the cloud halfway, and the operating point at the load or where the tracker ends."""
        t_s = CloudEdge.of(self._scenario).duration_s / 2 if self._scenario.cloud else None
        return self._snapshot(t_s)

    def _snapshot(self, t_s: float | None) -> Snapshot:
        return SnapshotSolver().solve(self._scenario, t_s, self._setpoint, self._memory.cancel)

    @property
    def _setpoint(self) -> float | tuple[float, ...] | Load | None:
        if (track := self._track) is None:
            return self._state.load
        if track.final_u_v is not None:
            return track.final_u_v
        return tuple(track.u_v[_typical_step(track)].tolist())

    @functools.cached_property
    def _losses(self) -> Losses:
        """With ideal tracking. A load takes the inverter's place, and so its losses away."""
        scenario = self._scenario.replace(inverter=None) if self._state.load else self._scenario
        instant = Instant(scenario, None, self._memory.cancel)
        return instant.losses_of(instant.feed, instant.ideal)

    @property
    def _is_plain(self) -> bool:
        """Whether the solution alone has the losses as the window shows them, which is quicker."""
        scenario = self._scenario
        return not (scenario.overrides or scenario.inverter or scenario.array.cable_ohm)

    @property
    def _unshaded_w(self) -> float:
        """And without faults."""
        return self.solution.p_unshaded_w if self._is_plain else self._losses.whole_w

    @property
    def _mismatch_w(self) -> float:
        return self.solution.mismatch_loss_w if self._is_plain else self._losses.mismatch_w

    @property
    def _best(self) -> Output | Any:
        strings = self.solution.strings
        return max(strings, key=lambda output: output.p_mpp_w) if strings else self.solution

    # Snapshots are large, so only the numbers that come from them are kept.
    @property
    def _at_peak(self) -> Snapshot:
        return SnapshotSolver().solve(self._scenario, cancel=self._memory.cancel)

    @functools.cached_property
    def readings(self) -> list[Reading]:
        """At the load, or where the tracker ends: one for each tracker."""
        return self._snapshot(None).readings()

    @functools.cached_property
    def _track(self) -> Track | None:
        if self._state.load or not self._state.tracker:
            return None
        static = self._scenario.replace(cloud=None)
        return run_trackers(static, [self._state.tracker], cancel=self._memory.cancel)[0]

    @functools.cached_property
    def _output_w(self) -> float:
        if self._state.load:
            return sum(each.p_w for each in self.readings)
        if (track := self._track) is None:
            return self.solution.p_ac_w
        if self._scenario.inverter:
            return float(track.p_ac_w[_typical_step(track)])
        return track.final_p_w

    @property
    def _tracked_w(self) -> tuple[float, float]:
        """What the load or the tracker finds, and what an ideal one would, before conversion."""
        if self._state.load or not self._scenario.inverter:
            return self._output_w, self.solution.p_mpp_w
        if track := self._track:
            return track.final_p_w, float(track.p_mpp_w[-1])
        return self._output_w, self._output_w

    @functools.cached_property
    def _passage(self) -> Passage:
        cloudy = self._scenario.replace(cloud=self._scenario.cloud or TYPICAL_EDGE)
        return run_passage(cloudy, cancel=self._memory.cancel)

    def _population_loss_pct(self) -> float:
        count = min(self._state.population or _USUAL_EDGES, MAX_LESSON_EDGES)
        edges, cancel = EdgeSet.synthetic(count, 0), self._memory.cancel
        return run_population(self._scenario, edges, cancel=cancel).mismatch_loss_pct


def _typical_step(track: Track) -> int:
    """A late one with about the final power. The very last may be in the middle of a search."""
    first = len(track.p_w) // 2
    return first + int(np.abs(track.p_w[first:] - track.final_p_w).argmin())


@dataclass(frozen=True)
class Change:
    """From the start of a step to some later state. `best` is the model answer."""

    before: Quantities
    after: Quantities
    best: Quantities

    def __getitem__(self, name: str) -> float:
        """`change.…` is in per cent of the value before."""
        moment, _, quantity = name.partition(".")
        if moment != "change":
            return {"before": self.before, "after": self.after, "best": self.best}[moment][quantity]
        old, new = self.before[quantity], self.after[quantity]
        return 100 * (new - old) / abs(old) if old else 0.0

    def filled(self, text: str, show: Formatter) -> str:
        """In a sentence a change has no sign: the words say which way it went."""

        def value_of(name: str) -> str:
            return show(
                abs(self[name]) if name.startswith("change.") else self[name], unit_of(name)
            )

        return PLACEHOLDER.sub(lambda match: value_of(match[1]), text)
