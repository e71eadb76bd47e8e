"""Whether a student's array comes out like the model answer's, by whatever way it was made."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from ...language import tr, tr_plural
from ...model.base import Floats
from ...model.cloud import TYPICAL_EDGE
from ...model.edits import MAGIC_SQUARE, wiring_name
from ...model.electrical_layout import ElectricalLayout
from ...model.lessons.editor_state import EditorState
from ...model.lessons.quantities import Formatter
from ...model.lessons.sites import at_time_of, site_changes
from ...model.lessons.tools import Aspect
from ...model.lessons.words import ideal_tracker_chosen
from ...model.load import Load
from ...model.scenario import Scenario
from .other_parts import other_faults, other_inverter, other_modules
from .other_sites import other_location, other_obstacles, other_racks, other_source, other_time
from .quantities import Memory
from .refusal import Refusal

_SAME_SETTING = 0.01
_SAME_POWER, _SAME_YEAR = 0.005, 0.01
_SAME_OUTCOME = 0.03  # Where the task leaves something open, such as how dark a hand is.
_SAME_END = 0.005  # Of Uoc or Isc. In an open or a short circuit, one meter shows next to nothing.
_SAME_LOSS, _SAME_LOSS_POINTS = 0.1, 0.2  # Of a cloud's mismatch loss.
_SAME_DIRECTION_DEG, _TURNED_LOSS_POINTS = 10.0, 1.5  # A dial is not turned to the very degree.


class Likeness:
    def __init__(
        self,
        attempt: EditorState,
        model: EditorState,
        memory: Memory,
        show: Formatter,
        *,
        hides_faults: bool = False,
        over_a_year: bool = False,
    ) -> None:
        self._hides_faults, self._over_a_year = hides_faults, over_a_year
        self._attempt, self._model, self._show = attempt, model, show
        # The time is judged apart, so that a few minutes do not show as another power.
        at_once = {"scenario": at_time_of(attempt.scenario, model.scenario.site)}
        self._found, self._wanted = memory.of(attempt.model_copy(update=at_once)), memory.of(model)
        self._scenarios = attempt.scenario, model.scenario

    def refusal(self, ignored: set[Aspect]) -> Refusal | None:
        """The first difference that matters. The same shade may stand elsewhere, as long as
        the circuit does not notice."""
        tests: dict[str, Callable[[], Iterator[str]]] = {
            "sun": lambda: other_source(*self._scenarios),
            "size": self._size,
            "inverter": lambda: other_inverter(*self._scenarios),
            "wiring": self._wiring,
            "module": lambda: other_modules(*self._scenarios),
            "faults": lambda: other_faults(*self._scenarios, are_hidden=self._hides_faults),
            "diodes": self._diodes,
            "light": self._light,
            "temperature": self._temperature,
            "cells": self._cells,
            "location": lambda: other_location(*self._scenarios),
            "racks": lambda: other_racks(*self._scenarios, self._show),
            "obstacles": lambda: other_obstacles(*self._scenarios),
            "time": lambda: other_time(*self._scenarios),
            "place": self._place,
            "year": self._year,
            "ac": self._ac_power,
            "cloud": self._cloud,
            "load": self._load,
            "tracker": self._tracker,
        }
        skipped = {*ignored, "place", "ac"} if ignored & {"light", "temperature"} else set(ignored)
        if self._model.scenario.site:  # The sun does not use what is painted.
            skipped |= {"light", "temperature"}
        for kind, test in tests.items():
            if kind not in skipped and (text := next(test(), "")):
                return Refusal(kind, text)
        return None

    def _size(self) -> Iterator[str]:
        found, wanted = (math.prod(each.array.shape) for each in self._scenarios)
        if found != wanted:
            yield tr_plural(
                "The array has {found} module, but the task asks for {wanted}.",
                "The array has {found} modules, but the task asks for {wanted}.",
                found,
            ).format(found=found, wanted=wanted)

    def _wiring(self) -> Iterator[str]:
        """By the circuit, whatever its name, and either way round."""
        found, wanted = map(ElectricalLayout.of, self._scenarios)
        ours, theirs = found.graph.ties, wanted.graph.ties
        if found.rows != wanted.rows:
            yield tr_plural(
                "Each string has {found} module in series, but the task asks for {wanted}.",
                "Each string has {found} modules in series, but the task asks for {wanted}.",
                found.rows,
            ).format(found=found.rows, wanted=wanted.rows)
        elif found.inputs != wanted.inputs:
            yield tr_plural(
                "The strings are on {found} inverter input, but the task asks for {wanted}.",
                "The strings are on {found} inverter inputs, but the task asks for {wanted}.",
                found.inputs,
            ).format(found=found.inputs, wanted=wanted.inputs)
        elif ours.sum() != theirs.sum():
            yield tr_plural(
                "The array has {found} tie, but the task’s wiring has {wanted}.",
                "The array has {found} ties, but the task’s wiring has {wanted}.",
                int(ours.sum()),
            ).format(found=ours.sum(), wanted=theirs.sum())
        elif not any(np.array_equal(ours[::a, ::b], theirs) for a in (1, -1) for b in (1, -1)):
            yield tr("The number of ties is right, but the task’s wiring has them at other places.")
        own, asked = (each.array for each in self._scenarios)
        if wiring_name(own) == MAGIC_SQUARE and asked.placement is None:
            yield tr("The magic square moves the modules, but the task leaves them where they are.")

    def _diodes(self) -> Iterator[str]:
        found, wanted = self._scenarios
        if found.module.bypass_diodes and not wanted.module.bypass_diodes:
            yield tr("The modules have bypass diodes, but the task asks for none.")
        if wanted.module.bypass_diodes and not found.module.bypass_diodes:
            yield tr("The modules have no bypass diodes, but the task asks for them.")
        if found.array.blocking_diode and not wanted.array.blocking_diode:
            yield tr("The strings have blocking diodes, but the task asks for none.")
        if wanted.array.blocking_diode and not found.array.blocking_diode:
            yield tr("The strings have no blocking diodes, but the task asks for them.")

    def _light(self) -> Iterator[str]:
        yield from self._unlike_values(Scenario.irradiance_grid, "W/m²")

    def _temperature(self) -> Iterator[str]:
        yield from self._unlike_values(Scenario.temperature_grid, "°C")

    def _unlike_values(self, grid_of: Callable[[Scenario], Floats], unit: str) -> Iterator[str]:
        """Starts with the value that the task asks for on the fewest modules."""
        found, wanted = (np.sort(grid_of(each), axis=None) for each in self._scenarios)
        if np.allclose(found, wanted, _SAME_SETTING, 1e-9):
            return
        values, counts = np.unique(wanted, return_counts=True)
        if len(values) == 1:
            odd = found[np.abs(found - values[0]).argmax()]
            yield tr("A module is at {found}, but the task asks for {wanted}.").format(
                found=self._show(odd, unit), wanted=self._show(values[0], unit)
            )
        for value in values[np.argsort(counts, kind="stable")]:
            ours, theirs = (
                int(np.isclose(each, value, _SAME_SETTING, 1e-9).sum()) for each in (found, wanted)
            )
            if ours != theirs:
                yield tr_plural(
                    "You have {found} module at {value}, but the task asks for {wanted}.",
                    "You have {found} modules at {value}, but the task asks for {wanted}.",
                    ours,
                ).format(found=ours, value=self._show(value, unit), wanted=theirs)

    def _cells(self) -> Iterator[str]:
        found, wanted = round(self._found["covered_cells"]), round(self._wanted["covered_cells"])
        if found != wanted:
            yield tr_plural(
                "You have covered {found} cell, but the task asks for {wanted}.",
                "You have covered {found} cells, but the task asks for {wanted}.",
                found,
            ).format(found=found, wanted=wanted)

    def _place(self) -> Iterator[str]:
        has_cover = bool(self._wanted["covered_cells"])
        if self._differ("p_mpp_w", self._same_power):
            powers = self._both("p_mpp_w", "W")
            if any(each.overrides or each.array.cable_ohm for each in self._scenarios):
                yield tr(
                    "Your array gives {found}, but the task’s gives {wanted}. "
                    "Look at which modules you changed, and at the cables."
                ).format(**powers)
            if has_cover:
                yield tr(
                    "Your array gives {found}, but the task’s gives {wanted}. "
                    "Look at which cells you covered, and at how dark the cover is."
                ).format(**powers)
            yield tr(
                "Your array gives {found}, but the task’s gives {wanted}. "
                "Look at where the shade falls, and at where the modules stand."
            ).format(**powers)

    @property
    def _same_power(self) -> float:
        """Wider where something is placed by hand."""
        is_moved = set(site_changes(*self._scenarios)) - {"time"}
        return _SAME_OUTCOME if is_moved or self._wanted["covered_cells"] else _SAME_POWER

    def _year(self) -> Iterator[str]:
        """Sites that are alike at one moment may differ at all others."""
        if self._over_a_year and self._differ("year_ac_kwh", _SAME_YEAR):
            yield tr(
                "In a year your array gives {found}, but the task’s gives {wanted}. "
                "Look at where the racks and the obstacles stand."
            ).format(**self._both("year_ac_kwh", "kWh"))

    def _ac_power(self) -> Iterator[str]:
        share = self._same_power
        if any(each.inverter for each in self._scenarios) and self._differ("p_ac_w", share):
            yield tr("Your inverter gives {found}, but the task’s gives {wanted}.").format(
                **self._both("p_ac_w", "W")
            )

    def _cloud(self) -> Iterator[str]:
        found, wanted = (each.cloud or TYPICAL_EDGE for each in self._scenarios)
        for key, scale, unit, text in (
            (
                "shading_strength",
                100,
                "%",
                tr("The cloud’s darkness is {found}, but the task asks for {wanted}."),
            ),
            ("b_s", 1, "s", tr("The cloud’s softness is {found}, but the task asks for {wanted}.")),
            (
                "speed_m_s",
                1,
                "m/s",
                tr("The cloud’s speed is {found}, but the task asks for {wanted}."),
            ),
        ):
            ours, theirs = scale * getattr(found, key), scale * getattr(wanted, key)
            if not math.isclose(ours, theirs, rel_tol=_SAME_SETTING):
                yield text.format(found=self._show(ours, unit), wanted=self._show(theirs, unit))
        # From the left or from the right is the same, unless the array's own shade is lopsided.
        ours, theirs = (abs(90 - each.direction_deg % 180) for each in (found, wanted))
        is_same = (found.direction_deg - wanted.direction_deg) % 360 == 0
        if not is_same and (
            abs(ours - theirs) > _SAME_DIRECTION_DEG
            or self._differ("worst_instant_pct", _SAME_LOSS, _TURNED_LOSS_POINTS)
        ):
            yield tr(
                "The cloud’s direction is {found:.0f}°, but the task asks for {wanted:.0f}°."
            ).format(found=found.direction_deg % 360, wanted=wanted.direction_deg % 360)
        # Arrays that are alike in even light may stand differently in the edge's way.
        if self._found is not self._wanted and self._differ(
            "passage_loss_pct", _SAME_LOSS, _SAME_LOSS_POINTS if is_same else _TURNED_LOSS_POINTS
        ):
            yield tr(
                "Over the passage your array has a mismatch loss of {found}, but the task’s has "
                "{wanted}. Look at where the modules stand."
            ).format(**self._both("passage_loss_pct", "%"))

    def _load(self) -> Iterator[str]:
        found, wanted = self._attempt.load, self._model.load
        if found == wanted:
            return
        is_an_end = wanted and wanted.kind == "resistor" and not wanted.resistance_ohm
        share = _SAME_END if is_an_end else _SAME_OUTCOME
        if (
            not (found and wanted)
            or self._differ("output_v", 0, share * self._wanted["u_oc_v"])
            or self._differ("output_a", 0, share * self._wanted["i_sc_a"])
        ):
            yield tr("The load is now: {found}. The task asks for: {wanted}.").format(
                found=self._load_name(found), wanted=self._load_name(wanted)
            )

    def _load_name(self, load: Load | None) -> str:
        if load is None:
            return tr("the inverter")
        if load.voltage_v is not None:
            return tr("a battery of {volts}").format(volts=self._show(load.voltage_v, "V"))
        if not load.resistance_ohm:
            return tr("an open circuit") if load.resistance_ohm is None else tr("a short circuit")
        return tr("a resistor of {ohms}").format(ohms=self._show(load.resistance_ohm, "Ω"))

    def _tracker(self) -> Iterator[str]:
        """Any tracker that ends where the task's does."""
        if self._model.tracker and not self._attempt.tracker:
            yield ideal_tracker_chosen()
        if self._attempt.tracker != self._model.tracker and self._differ("output_w", _SAME_OUTCOME):
            yield tr(
                "Your tracker ends at {found}, but the one that the task asks for ends at {wanted}."
            ).format(**self._both("output_w", "W"))

    def _differ(self, name: str, share: float, amount: float = 1e-6) -> bool:
        return not math.isclose(
            self._found[name], self._wanted[name], rel_tol=share, abs_tol=amount
        )

    def _both(self, name: str, unit: str) -> dict[str, str]:
        found, wanted = self._found[name], self._wanted[name]
        return {"found": self._show(found, unit), "wanted": self._show(wanted, unit)}
