"""What the parts of `peers` share: the arrays, the rounds, and the lines of their tables."""

import time

import numpy as np

import pvstudio
from pvstudio.files.netlist import netlist
from pvstudio.model.builtin_modules import NAPS
from pvstudio.model.cloud import TYPICAL_EDGE
from pvstudio.studies.passage import run_passage
from tests.ngspice import ngspice_peak_w

# PVMismatch's first diode has an ideality of 1, so that is the module that all can model.
MODULE = NAPS.replace(ideality=1.0, saturation_current_a=3.4e-10)
ROWS, COLUMNS = 28, 6
RNG = np.random.default_rng()
_TIED_SHARE = 0.4
_LEAST_ROUNDS, _MOST_ROUNDS, _ROUNDS_S = 3, 21, 8.0


def timed(work, *arguments, **keywords):
    start_s = time.perf_counter()
    result = work(*arguments, **keywords)
    return time.perf_counter() - start_s, result


def rounds():
    """Slow work gets fewer of them."""
    end_s = time.perf_counter() + _ROUNDS_S
    for number in range(_MOST_ROUNDS):
        if number < _LEAST_ROUNDS or time.perf_counter() < end_s:
            yield number


def lit(wiring, columns=COLUMNS):
    """With fresh random light on every module. The custom ties are always the same."""
    ties = np.argwhere(np.random.default_rng(0).random((ROWS - 1, columns - 1)) < _TIED_SHARE) + 1
    array = pvstudio.Array(
        rows=ROWS, columns=columns, wiring=wiring, ties=ties if wiring == "custom" else ()
    )
    light = RNG.uniform(100, 1000, array.shape)
    return pvstudio.Scenario(module=MODULE, array=array, irradiance_w_m2=light)


def under_a_cloud(wiring):
    cloud = TYPICAL_EDGE.replace(direction_deg=RNG.uniform(0, 360), speed_m_s=RNG.uniform(5, 10))
    return lit(wiring).replace(irradiance_w_m2=RNG.uniform(900, 1000), cloud=cloud)


def timed_solve(scenario):
    """A peer has just pushed us out of the processor's caches, so other light is solved first."""
    pvstudio.solve(lit(scenario.array.wiring))
    return timed(pvstudio.solve, scenario)


def timed_passage(scenario):
    """The time for one of its states. Another passage comes first, for the same reason."""
    pvstudio.passage(under_a_cloud(scenario.array.wiring))
    taken_s, passage = timed(run_passage, scenario, threads=1)
    return taken_s / len(passage.t_s), passage


def errors_pct(scenario, *powers_w):
    """Against a fine sweep by ngspice."""
    return 100 * abs(np.array(powers_w) / ngspice_peak_w(netlist(scenario, points=2000)) - 1)


def name_of(wiring):
    return "custom ties" if wiring == "custom" else wiring.upper()


def heading(*columns):
    print(f"\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}")


def report(work, pairs_s, *errors):
    """Both times, the second as a multiple of the first, and errors in per cent."""
    first_s, second_s = np.transpose(pairs_s)
    times = [f"{_figure(1e3 * np.median(each_s))} ms" for each_s in (first_s, second_s)]
    cells = work, *times, _figure(np.median(second_s / first_s)), *(f"{e:.4f} %" for e in errors)
    print(f"| {' | '.join(cells)} |", flush=True)


def _figure(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
