"""The solver's side of a lesson: its numbers, and whether a task has been done."""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..circuit.activity import Activity
from ..circuit.cancel import Cancel
from ..circuit.results import loss_pct
from ..errors import InputError
from ..language import tr
from ..model.cloud import TYPICAL_EDGE
from ..model.cloud_edge import CloudEdge
from ..model.edge_set import EDGE_KEYS, EdgeSet
from ..model.editor_state import EditorState, step_states
from ..model.lesson import PLACEHOLDER, QUANTITIES, Lesson, Step
from ..model.limits import REFERENCE_IRRADIANCE_W_M2
from ..model.scenario import Scenario
from .passage import Passage, run_passage
from .population import run_population
from .snapshot import Snapshot
from .snapshot_solver import SnapshotSolver
from .track import Track, run_trackers

Formatter = Callable[[float, str], str]  # From a value and its unit.
_USUAL_EDGES = 300
_CLOSE = 0.01


class Quantities:
    """The quantities of one editor state, each solved when it is first asked for."""

    def __init__(self, state: EditorState, cancel: Cancel) -> None:
        self.state, self._scenario, self.cancel = state, state.scenario, cancel

    @functools.cached_property
    def snapshot(self) -> Snapshot:
        return SnapshotSolver().solve(self._scenario, cancel=self.cancel)

    def __getitem__(self, name: str) -> float:
        snapshot, solution = self.snapshot, self.snapshot.solution
        best = max(snapshot.outputs, key=lambda output: output.p_mpp_w)
        others: dict[str, Callable[[], float]] = {
            "output_w": lambda: self._output_w,
            "tracking_loss_pct": lambda: loss_pct(self._output_w, solution.p_mpp_w),
            "loss_pct": lambda: loss_pct(solution.p_mpp_w, solution.p_unshaded_w),
            "light_lost_pct": self._light_lost_pct,
            "hottest_cell_w": lambda: snapshot.hottest_cell_w,
            "least_current_a": lambda: snapshot.point.module_i_a.min(),
            "most_current_a": lambda: snapshot.point.module_i_a.max(),
            "peaks": lambda: len(best.peaks),
            "bypassed": lambda: int((snapshot.activities == Activity.BYPASSED).sum()),
            "passage_loss_pct": lambda: self._passage.mismatch_loss_pct,
            "worst_instant_pct": lambda: self._passage.max_mismatch_loss_pct,
            "population_loss_pct": lambda: self._population_loss_pct,
        }
        if name in others:
            return float(others[name]())
        # For multi-string, what has no one value is the best string's.
        value = getattr(solution, name)
        return float(getattr(best, name) if value is None else value)

    @property
    def picture(self) -> Snapshot:
        """With the cloud halfway, and the operating point where the tracker ends."""
        t_s = CloudEdge.of(self._scenario).duration_s / 2 if self._scenario.cloud else None
        u_v = self._track.final_u_v if self._track else None
        return SnapshotSolver().solve(self._scenario, t_s, u_v, self.cancel)

    @functools.cached_property
    def _track(self) -> Track | None:
        tracker, static = self.state.tracker, self._scenario.replace(cloud=None)
        return run_trackers(static, [tracker], cancel=self.cancel)[0] if tracker else None

    @property
    def _output_w(self) -> float:
        return self._track.final_p_w if self._track else self.snapshot.solution.p_mpp_w

    @functools.cached_property
    def _passage(self) -> Passage:
        return run_passage(
            self._scenario.replace(cloud=self._scenario.cloud or TYPICAL_EDGE), cancel=self.cancel
        )

    @functools.cached_property
    def _population_loss_pct(self) -> float:
        edges = EdgeSet.synthetic(min(self.state.population or _USUAL_EDGES, 5_000), 0)
        return run_population(self._scenario, edges, cancel=self.cancel).mismatch_loss_pct

    def _light_lost_pct(self) -> float:
        light = self._scenario.irradiance_grid()
        for entry in self._scenario.cell_shade:
            light[entry.row - 1, entry.column - 1] *= 1 - np.mean(entry.shade)
        return loss_pct(float(light.mean()), REFERENCE_IRRADIANCE_W_M2)


@dataclass(frozen=True)
class Change:
    """From the start of a step to some later state."""

    before: Quantities
    after: Quantities

    def __getitem__(self, name: str) -> float:
        """`change.…` is in per cent of the value before."""
        moment, _, quantity = name.partition(".")
        if moment != "change":
            return (self.before if moment == "before" else self.after)[quantity]
        old, new = self.before[quantity], self.after[quantity]
        return 100 * (new - old) / abs(old) if old else 0.0

    def filled(self, text: str, show: Formatter) -> str:
        """In a sentence a change has no sign: the words say which way it went."""

        def value_of(name: str) -> str:
            is_change = name.startswith("change.")
            return (
                show(abs(self[name]), "%")
                if is_change
                else show(self[name], QUANTITIES[name.split(".")[1]])
            )

        return PLACEHOLDER.sub(lambda match: value_of(match[1]), text)


class Verdict(NamedTuple):
    missing: str | None  # See `what_is_missing`. The rest holds only if this is None.
    right_choice: int = 0
    explanation: str = ""


class StepChecker:
    """One step, with its numbers filled in."""

    def __init__(
        self, step: Step, start: EditorState, model: EditorState, show: Formatter, cancel: Cancel
    ) -> None:
        self._step, self._show = step, show
        self.before, self.model = Quantities(start, cancel), Quantities(model, cancel)
        unchanged = Change(self.before, self.before)
        self.question = unchanged.filled(step.predict.question, show)
        self.instruction = unchanged.filled(step.task.instruction, show)

    def judge(self, attempt: EditorState, cancel: Cancel) -> Verdict:
        """The explanation has the student's own numbers."""
        step, before, model = self._step, self.before, self.model
        before.cancel = model.cancel = cancel
        change = Change(before, model if attempt == model.state else Quantities(attempt, cancel))
        if missing := what_is_missing(step, change, model):
            return Verdict(missing)
        right = step.predict.right_choice(Change(before, model)[step.predict.quantity])
        return Verdict(None, right, change.filled(step.explain, self._show))


class WorkedStep(NamedTuple):
    question: str
    instruction: str
    verdict: Verdict
    before: Snapshot
    after: Snapshot


def worked_steps(lesson: Lesson, show: Formatter, cancel: Cancel) -> list[WorkedStep]:
    worked = []
    for index, (start, model) in enumerate(step_states(lesson)):
        checker = StepChecker(lesson.steps[index], start, model, show, cancel)
        verdict = checker.judge(model, cancel)
        if verdict.missing:
            message = tr("steps, entry {number}, task: its own answer does not meet its goals")
            raise InputError(message.format(number=index + 1))
        pictures = checker.before.picture, checker.model.picture
        worked.append(WorkedStep(checker.question, checker.instruction, verdict, *pictures))
    return worked


def what_is_missing(step: Step, change: Change, model: Quantities) -> str | None:
    """None if the task is done; otherwise the first thing that is not as asked."""
    got, wanted = change.after.state, model.state
    if step.task.goals:
        met = (
            (goal.at_least is None or change[goal.quantity] >= goal.at_least)
            and (goal.at_most is None or change[goal.quantity] <= goal.at_most)
            for goal in step.task.goals
        )
        return None if all(met) else "goal"
    for aspect, theirs in _aspects(wanted.scenario).items():
        ours = _aspects(got.scenario)[aspect]
        if np.shape(ours) != np.shape(theirs) or not (
            np.allclose(ours, theirs, _CLOSE, 1e-9)
            if isinstance(ours, np.ndarray)
            else ours == theirs
        ):
            return aspect
    if (got.tracker and got.tracker.kind) != (wanted.tracker and wanted.tracker.kind):
        return "tracker"
    # The same shade may stand elsewhere, as long as the circuit does not notice.
    if not math.isclose(
        change.after["p_mpp_w"], model["p_mpp_w"], rel_tol=_CLOSE / 2, abs_tol=1e-6
    ):
        return "place"
    if wanted.has_played and not got.has_played:
        return "play"
    return "population" if (got.population or 0) < (wanted.population or 0) else None


def _aspects(scenario: Scenario) -> dict[str, Any]:
    array, cloud = scenario.array, scenario.cloud or TYPICAL_EDGE
    shades = np.array(
        [value for entry in scenario.cell_shade for value in np.ravel(entry.shade) if value]
    )
    return {
        "size": array.shape,
        "wiring": array.wiring,
        "diodes": (scenario.module.bypass_diodes > 0, array.blocking_diode is not None),
        "light": np.sort(scenario.irradiance_grid(), axis=None),
        "temperature": np.sort(scenario.temperature_grid(), axis=None),
        "cells": np.sort(shades),
        "cloud": np.array(
            [*(getattr(cloud, key) for key in EDGE_KEYS[:3]), cloud.direction_deg % 360]
        ),
    }
