"""Judging a table of readings, and making one for a model answer."""

from collections.abc import Callable, Iterable
from typing import TypeVar

import numpy as np

from ...circuit.results import Output, Solution
from ...language import tr
from ...model.lessons.editor_state import EditorState
from ...model.lessons.lesson import ReadingsGoal
from ...model.limits import MAX_IRRADIANCE_W_M2, REFERENCE_IRRADIANCE_W_M2
from ...model.load import resistor_through
from ...model.reading import Reading
from ..snapshot_solver import SnapshotSolver
from .quantities import Memory, Quantities
from .refusal import Refusal

# In shares of Uoc and Isc.
_ON_THE_CURVE, _APART, _NEAR_AN_END = 0.01, 0.02, 0.2
_NEAR_THE_PEAK = 0.95  # Of its power.
_APART_IN = {"light": 40.0, "temperature": 2.0}  # In W/m² and °C.
_MODEL_RANGE = {"light": (1000.0, 200.0), "temperature": (15.0, 75.0)}
_Item = TypeVar("_Item")


def readings_refusal(
    goal: ReadingsGoal, attempt: EditorState, model: EditorState, memory: Memory
) -> Refusal | None:
    """Only readings that this array can really give are counted."""
    if goal.across == "voltage":
        return _along_the_curve(goal, attempt, memory.of(attempt).solution)
    values = [_condition(each, goal.across, model, memory) for each in attempt.readings]
    true = sorted(
        value
        for each, value in zip(attempt.readings, values, strict=True)
        if _is_true(each, memory.of(_in_condition(model, goal.across, value)))
    )
    count = len(_distinct(true, lambda a, b: abs(a - b) >= _APART_IN[goal.across]))
    if count >= goal.count:
        return None
    if goal.across == "light":
        text = tr("Readings in different light: you have {found}, and the task asks for {wanted}.")
    else:
        text = tr(
            "Readings at different temperatures: you have {found}, and the task asks for {wanted}."
        )
    sentences = [text.format(found=count, wanted=goal.count)]
    if len(true) < len(attempt.readings):
        sentences.append(tr("Some readings do not count, because the load was not as it asks."))
    return Refusal("readings", " ".join(sentences))


def model_readings(goal: ReadingsGoal, model: EditorState, memory: Memory) -> tuple[Reading, ...]:
    solver, cancel = SnapshotSolver(), memory.cancel
    if goal.across != "voltage":
        values = np.linspace(*_MODEL_RANGE[goal.across], goal.count).round().tolist()
        states = [_in_condition(model, goal.across, value) for value in values]
        return tuple(memory.of(each).readings[0] for each in states)
    output = _outputs(memory.of(model).solution)[0]
    curve, after_peak = output.curve, goal.count // 3
    voltages = [
        *np.linspace(0, output.u_mpp_v, goal.count - after_peak),
        *np.linspace(output.u_mpp_v, output.u_oc_v, after_peak + 1)[1:],
    ]
    loads = [resistor_through(u_v, np.interp(u_v, curve.u_v, curve.i_a)) for u_v in voltages[:-1]]
    return tuple(
        solver.solve(model.scenario, None, load, cancel).readings()[0]
        for load in (*loads, resistor_through(output.u_oc_v, 0.0))
    )


def _along_the_curve(goal: ReadingsGoal, attempt: EditorState, solved: Solution) -> Refusal | None:
    output = _outputs(solved)[0]
    u_oc_v, i_sc_a = output.u_oc_v, output.i_sc_a
    true = [each for each in attempt.readings if _lies_on(each, output)]
    true.sort(key=lambda each: (each.u_v, -each.i_a))  # The order of taking them must not count.
    count = len(
        _distinct(
            true,
            lambda a, b: (
                abs(a.u_v - b.u_v) > _APART * u_oc_v or abs(a.i_a - b.i_a) > _APART * i_sc_a
            ),
        )
    )
    sentences = []
    if count < goal.count:
        text = tr("Readings at different loads: you have {found}, and the task asks for {wanted}.")
        sentences.append(text.format(found=count, wanted=goal.count))
    elif min(each.u_v for each in true) > _NEAR_AN_END * u_oc_v:
        sentences.append(tr("No reading has a voltage near zero. Try a smaller resistance."))
    elif min(each.i_a for each in true) > _NEAR_AN_END * i_sc_a:
        sentences.append(tr("No reading has a current near zero. Try a larger resistance."))
    elif max(each.p_w for each in true) < _NEAR_THE_PEAK * output.p_mpp_w:
        sentences.append(
            tr(
                "A load between two of yours gives more power. "
                "Take a reading where the points bend."
            )
        )
    if sentences and len(true) < len(attempt.readings):
        sentences.append(tr("Some readings do not count, because the array was different then."))
    return Refusal("readings", " ".join(sentences)) if sentences else None


def _outputs(solved: Solution) -> list[Output]:
    """Of a multi-string array, the first string's curve is the one to find."""
    if solved.strings:
        return list(solved.strings)
    return [Output(**{key: getattr(solved, key) for key in Output.__dataclass_fields__})]


def _lies_on(reading: Reading, output: Output) -> bool:
    """The curve falls, so it passes through a small box if it passes between two corners."""
    reach_v, reach_a = _ON_THE_CURVE * output.u_oc_v, _ON_THE_CURVE * output.i_sc_a
    sides_v = reading.u_v - reach_v, reading.u_v + reach_v
    most_a, least_a = np.interp(sides_v, output.curve.u_v, output.curve.i_a, right=0.0)
    return bool(
        sides_v[0] <= output.u_oc_v and least_a - reach_a <= reading.i_a <= most_a + reach_a
    )


def _is_true(reading: Reading, solved: Quantities) -> bool:
    """Whether the model answer's load gives this reading in the reading's own conditions."""
    return any(
        abs(reading.u_v - true.u_v) <= 3 * _ON_THE_CURVE * solved["u_oc_v"] + 1e-9
        and abs(reading.i_a - true.i_a) <= 3 * _ON_THE_CURVE * solved["i_sc_a"] + 1e-9
        for true in solved.readings
    )


def _condition(reading: Reading, across: str, model: EditorState, memory: Memory) -> float:
    """As the student set it. A reading has only the light that gets through covers on cells."""
    if across != "light":
        return reading.temperature_c
    in_full_sun = memory.of(_in_condition(model, across, REFERENCE_IRRADIANCE_W_M2))
    return reading.irradiance_w_m2 / (1 - in_full_sun["light_lost_pct"] / 100 or 1)


def _in_condition(state: EditorState, across: str, value: float) -> EditorState:
    if across == "light":
        scenario = state.scenario.replace(irradiance_w_m2=min(value, MAX_IRRADIANCE_W_M2))
    else:
        scenario = state.scenario.replace(temperature_c=value)
    return EditorState(scenario=scenario, tracker=state.tracker, load=state.load)


def _distinct(items: Iterable[_Item], are_apart: Callable[[_Item, _Item], bool]) -> list[_Item]:
    kept: list[_Item] = []
    for item in items:
        if all(are_apart(item, other) for other in kept):
            kept.append(item)
    return kept
