"""The trackers themselves. Each yields a voltage setpoint and is sent the U and I that came of it.

That is all they ever learn, and every setpoint takes one step of time.
"""

import itertools
import math
from collections.abc import Callable, Generator, Iterator
from typing import NamedTuple

import numpy as np

from ..model.tracker import Tracker, TrackerKind


class Setpoint(NamedTuple):
    u_v: float
    is_searching: bool = False


class Measurement(NamedTuple):
    u_v: float
    i_a: float

    @property
    def p_w(self) -> float:
        return self.u_v * self.i_a


Steps = Generator[Setpoint, Measurement, None]
OPEN_CIRCUIT = Setpoint(math.inf, is_searching=True)

_USUAL_STEP = 0.01  # Of the open-circuit voltage.
_APPROACH_STEPS = 3  # A climber's stride until it first passes a peak.
_SCAN_POINTS = 25
_PARTICLES, _MOST_ROUNDS = 5, 12
_NEW_LIGHT = 0.1  # A change of power that wakes the swarm.
_STEADY = 0.001  # A change of power in one step that counts as none.
_NEW_RANGE = 0.05  # A rise of the open-circuit voltage that makes the last one out of date.
_RETURN_OF_LIGHT = 10  # Light that grows this many times over was as good as darkness before.
_BELOW_THE_KNEE = 0.9  # Of the open-circuit voltage. Up to here the current tells the light.


def steps_of(tracker: Tracker) -> Steps:
    """The tracker, started afresh whenever light returns after darkness.

    Its step and its range come from an open-circuit voltage, and one measured in the dark is
    useless.
    """
    measured = yield OPEN_CIRCUIT
    while True:
        steps = TRACKERS[tracker.kind](tracker)
        next(steps)  # Every tracker begins at open circuit.
        u_oc_v, least_a = measured.u_v, math.inf
        while True:
            measured = yield steps.send(measured)
            if measured.i_a <= 0:
                u_oc_v = measured.u_v
            elif measured.u_v >= u_oc_v or measured.i_a > _RETURN_OF_LIGHT * least_a:
                opened = yield from _wait_for_steady_light(u_oc_v)
                if opened.u_v > (1 + _NEW_RANGE) * u_oc_v:
                    measured = opened
                    break
                u_oc_v, least_a = opened.u_v, math.inf
            elif measured.u_v <= _BELOW_THE_KNEE * u_oc_v:
                least_a = min(least_a, measured.i_a)


def _wait_for_steady_light(u_oc_v: float) -> Generator[Setpoint, Measurement, Measurement]:
    """Keeps the circuit open while its voltage grows by more than a step at a time."""
    while (opened := (yield OPEN_CIRCUIT)).u_v > (1 + _USUAL_STEP) * u_oc_v:
        u_oc_v = opened.u_v
    return opened


def _begin(tracker: Tracker) -> Generator[Setpoint, Measurement, tuple[Measurement, float]]:
    """Gives the first measurement and the step."""
    measured = yield OPEN_CIRCUIT
    step_v = _step_v(tracker, measured)
    if tracker.start_v is not None:
        measured = yield Setpoint(tracker.start_v)
    return measured, step_v


def _climb(measured: Measurement, step_v: float, stride: int, steps: Iterator[int]) -> Steps:
    """Perturb and observe: keep going while the power rises, and turn when it does not."""
    direction = -1
    for _ in steps:
        before, measured = measured, (yield Setpoint(measured.u_v + direction * stride * step_v))
        if measured.i_a <= 0:
            direction = -1
        elif measured.p_w <= before.p_w:
            direction, stride = -direction, 1


def perturb_observe(tracker: Tracker) -> Steps:
    measured, step_v = yield from _begin(tracker)
    yield from _climb(
        measured, step_v, _APPROACH_STEPS if tracker.start_v is None else 1, itertools.count()
    )


def incremental_conductance(tracker: Tracker) -> Steps:
    """At the peak dI/dU = −I/U, and there it rests until the current changes."""
    measured, step_v = yield from _begin(tracker)
    direction, stride = -1, _APPROACH_STEPS if tracker.start_v is None else 1
    is_checking = False
    while True:
        before, measured = measured, (yield Setpoint(measured.u_v + direction * stride * step_v))
        change_v, change_a = measured.u_v - before.u_v, measured.i_a - before.i_a
        if measured.i_a <= 0:
            direction = -1
        elif abs(change_v) <= 1e-6 * step_v:
            # A step that went nowhere met the end of the window.
            direction = -direction or int(np.sign(change_a)) * (abs(change_a) > 2e-3 * measured.i_a)
        else:
            rise = 1 + measured.u_v * change_a / (change_v * measured.i_a)  # dP/dU over I.
            is_checking = abs(rise) <= 0.05 and not is_checking
            if is_checking:  # Changing light can fake a peak, so it takes this step once more.
                measured = yield Setpoint(before.u_v)
            else:
                direction = int(np.sign(rise)) * (abs(rise) > 0.05)
                stride = stride if direction < 0 else 1


def fraction_uoc(tracker: Tracker) -> Steps:
    while True:
        u_oc_v = (yield OPEN_CIRCUIT).u_v
        for _ in _period(tracker, 1):
            yield Setpoint(tracker.fraction * u_oc_v)


def global_scan(tracker: Tracker) -> Steps:
    """Walk down the whole window, and then climb from the best point until the next scan."""
    while True:
        best = yield OPEN_CIRCUIT
        step_v = _step_v(tracker, best)
        for u_v in np.linspace(_top_v(tracker, best), tracker.min_v, _SCAN_POINTS + 2)[1:-1]:
            measured = yield Setpoint(float(u_v), is_searching=True)
            best = max(best, measured, key=lambda each: each.p_w)
        best = yield Setpoint(best.u_v)
        yield from _climb(best, step_v, 1, _period(tracker, _SCAN_POINTS + 2))


def particle_swarm(tracker: Tracker) -> Steps:
    """Try a few voltages in turn, each drawn to its own best and to the swarm's."""
    random = np.random.RandomState(0)
    while True:
        opened = yield OPEN_CIRCUIT
        top_v = _top_v(tracker, opened)
        step_v = _step_v(tracker, opened)
        places_v = tracker.min_v + (top_v - tracker.min_v) * np.linspace(0.18, 0.88, _PARTICLES)
        speeds_v, own_v, own_w = np.zeros(_PARTICLES), places_v.copy(), np.full(_PARTICLES, -1.0)
        for _ in range(_MOST_ROUNDS):
            for index in range(_PARTICLES):
                measured = yield Setpoint(float(places_v[index]), is_searching=True)
                if measured.p_w > own_w[index]:
                    own_v[index], own_w[index] = measured.u_v, measured.p_w
            pulls = random.random_sample((2, _PARTICLES))
            towards_v = pulls[0] * (own_v - places_v) + 1.6 * pulls[1] * (
                own_v[own_w.argmax()] - places_v
            )
            speeds_v = 0.4 * speeds_v + towards_v
            places_v = (places_v + speeds_v).clip(tracker.min_v, top_v)
            if np.ptp(places_v) < 2 * step_v:
                break
        rest, best_w = Setpoint(float(own_v[own_w.argmax()])), own_w.max()
        resting = measured = yield rest
        # Light that changed during the search has misled it, so it tries again in steady light.
        is_misled = abs(resting.p_w - best_w) > _NEW_LIGHT * best_w
        while abs(measured.p_w - resting.p_w) <= _NEW_LIGHT * resting.p_w:
            before, measured = measured, (yield rest)
            if is_misled and abs(measured.p_w - before.p_w) <= _STEADY * before.p_w:
                break


def _step_v(tracker: Tracker, opened: Measurement) -> float:
    return tracker.step_v or _USUAL_STEP * opened.u_v


def _top_v(tracker: Tracker, opened: Measurement) -> float:
    return max(min(opened.u_v, tracker.max_v or math.inf), tracker.min_v)


def _period(tracker: Tracker, spent: int) -> Iterator[int]:
    return iter(range(max(round(tracker.period_s * tracker.rate_hz) - spent, 1)))


TRACKERS: dict[TrackerKind, Callable[[Tracker], Steps]] = {
    "perturb-observe": perturb_observe,
    "incremental-conductance": incremental_conductance,
    "fraction-uoc": fraction_uoc,
    "global-scan": global_scan,
    "particle-swarm": particle_swarm,
}
