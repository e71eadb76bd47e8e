"""An array at many moments under the sun, on all cores. A day and a year are made of these."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..circuit.cancel import Cancel
from ..circuit.conversion import Delivery, delivered
from ..circuit.many_states import ManyCircuits, peaks_alone_w
from ..light.sunlight import Moments, Sunlight
from ..model.base import Floats, Ints
from ..model.electrical_layout import ElectricalLayout
from ..model.inverter import IDEAL_INVERTER, Inverter
from ..model.scenario import Scenario
from .parallel import run_tasks
from .progress import Progress

_CELLS_AT_ONCE, _MOST_AT_ONCE = 150_000, 250  # A batch is quick to cancel and small to hold.
_PLANES_AT_ONCE, _BATCHES_AT_ONCE = 1_000_000, 200  # pvlib is called once for many batches.
_DARK_W_M2 = 1e-3


class Powers(NamedTuple):
    """Light is in W/m², as `CellLight` has it. Arrays have a value for each moment."""

    in_plane: Floats
    reaching: Floats
    unhindered: Floats
    p_unshaded_w: Floats
    p_modules_w: Floats
    p_mpp_w: Floats
    deliveries: tuple[Delivery, ...]  # For each inverter.
    places_unshaded_w: Floats  # These two are rows × columns, summed over the moments.
    places_w: Floats


def powers_at(
    scenario: Scenario,
    moments: Moments,
    progress: Progress,
    cancel: Cancel,
    inverters: Sequence[Inverter] = (),
    threads: int | None = None,
) -> Powers:
    """Other `inverters` than the scenario's own must have its inputs, or one for each module."""
    sunlight, layout = Sunlight(scenario), ElectricalLayout.of(scenario)
    inverters = inverters or [scenario.inverter or IDEAL_INVERTER]
    count, lit = len(moments.air_c), np.flatnonzero(np.max(moments.daylight, axis=0) > _DARK_W_M2)
    totals, delivery = (
        np.zeros((6, count)),
        np.zeros((len(inverters), len(Delivery._fields), count)),
    )
    seasons = np.unique(moments.is_winter[lit]).tolist()

    def trace_sky(number: int) -> None:
        sunlight.shadows.sky_view(seasons[number], cancel)

    def solve(rows: Ints, planes: Floats) -> Floats:
        light = sunlight.on_cells(moments.only(rows), planes, cancel)
        circuits = ManyCircuits(layout, light.kinds, cancel)
        unshaded_w = np.zeros((len(rows), layout.element_at.size))
        for each, facing_of in zip(light.unshaded, light.facing_of, strict=True):
            unshaded_w[:, each.kind.places] = peaks_alone_w(each)[:, facing_of]
        alone_w = circuits.p_alone_w[:, layout.element_at.ravel()]
        wired_w, _ = circuits.trackers_w(IDEAL_INVERTER)
        totals[:, rows] = *light[3:], *(w.sum(axis=1) for w in (unshaded_w, alone_w, wired_w))
        for own, inverter in zip(delivery, inverters, strict=True):
            own[:, rows] = delivered(inverter, layout, *circuits.trackers_w(inverter))
        return np.array([unshaded_w.sum(axis=0), alone_w.sum(axis=0)])

    def solve_part(rows: Ints, done: int) -> Floats:
        planes, found = sunlight.on_planes(moments.only(rows)), {}

        def solve_batch(number: int) -> None:
            own = slice(number * batch, (number + 1) * batch)
            found[number] = solve(rows[own], planes[own])

        def report(batches: int, _: int) -> None:
            progress(done + min(batches * batch, len(rows)), len(lit))

        run_tasks(solve_batch, -(-len(rows) // batch), report, cancel, threads)
        return np.asarray(sum(found[number] for number in range(len(found))))

    run_tasks(trace_sky, len(seasons), lambda *_: progress(0, len(lit)), cancel, threads)
    batch = min(max(_CELLS_AT_ONCE // sunlight.cells, 1), _MOST_AT_ONCE)
    part = min(_PLANES_AT_ONCE // sunlight.facings, _BATCHES_AT_ONCE * batch)
    places_w = np.zeros((2, layout.element_at.size))
    for done in range(0, len(lit), part):
        places_w += solve_part(lit[done : done + part], done)
    in_plane, reaching, unhindered, p_unshaded_w, p_modules_w, p_mpp_w = totals
    return Powers(
        *(in_plane, reaching, unhindered, p_unshaded_w, p_modules_w, p_mpp_w),
        tuple(Delivery(*own) for own in delivery),
        *places_w.reshape(2, *layout.element_at.shape),
    )
