"""The parts of `peers` that time each wiring: against one sweep by ngspice, or against itself."""

import numpy as np

import pvstudio
from pvstudio.files.netlist import netlist
from pvstudio.model.cell_shadows import ArrayPoint, with_cell_stamp
from pvstudio.model.edge_set import EdgeSet
from pvstudio.studies.many_lights import run_many
from pvstudio.studies.population import run_population
from pvstudio.studies.solve import solve_at
from tests.benchmarks.side_by_side import (
    COLUMNS,
    RNG,
    ROWS,
    errors_pct,
    heading,
    lit,
    name_of,
    report,
    rounds,
    timed,
    timed_passage,
    timed_solve,
    under_a_cloud,
)
from tests.ngspice import ngspice_peak_w

WIRINGS = ("sp", "tct", "bl", "hc", "custom")
STATES = 1000
CHECKED_STATES = 10  # In each round.
LEAF_DARKNESS = 0.9


def sweep_s(scenario):
    return timed(ngspice_peak_w, netlist(scenario, points=256))[0]


def worst_error_pct(powers_w, solve_state):
    """Against whole solves of some of the states."""
    states = RNG.choice(len(powers_w), min(CHECKED_STATES, len(powers_w)), replace=False)
    return max(100 * abs(powers_w[state] / solve_state(state).p_mpp_w - 1) for state in states)


def passage_error_pct(scenario, passage):
    return worst_error_pct(passage.p_mpp_w, lambda state: solve_at(scenario, passage.t_s[state]))


def curves(columns=COLUMNS, wirings=WIRINGS):
    work = f"A whole curve, {ROWS * columns:,} modules"
    heading(work, "Ours", "ngspice", "Ratio", "Error against ngspice")
    for wiring in wirings:
        pairs_s, errors = [], []
        for number in rounds():
            scenario = lit(wiring, columns)
            theirs_s = sweep_s(scenario)
            ours_s, solution = timed_solve(scenario)
            pairs_s.append((ours_s, theirs_s))
            if number < (3 if columns == COLUMNS else 1):  # The fine sweep is slow.
                errors.extend(errors_pct(scenario, solution.p_mpp_w))
        report(name_of(wiring), pairs_s, max(errors))


def large():
    curves(10 * COLUMNS, WIRINGS[:4])


def passages():
    heading("One state of a passage", "Ours", "ngspice", "Ratio", "Error against whole solves")
    for wiring in WIRINGS:
        pairs_s, errors = [], []
        for _ in rounds():
            scenario = under_a_cloud(wiring)
            theirs_s = sweep_s(lit(wiring))
            ours_s, passage = timed_passage(scenario)
            pairs_s.append((ours_s, theirs_s))
            errors.append(passage_error_pct(scenario, passage))
        report(name_of(wiring), pairs_s, max(errors))


def many_round(scenario):
    lights = RNG.uniform(100, 1000, (STATES, ROWS, COLUMNS))
    theirs_s = sweep_s(scenario.replace(irradiance_w_m2=lights[0]))
    ours_s, found = timed(run_many, scenario, lights, threads=1)
    error = worst_error_pct(
        found.p_mpp_w, lambda state: pvstudio.solve(scenario.replace(irradiance_w_m2=lights[state]))
    )
    return (ours_s / STATES, theirs_s), error


def many():
    work = "One state of solve_many, on one thread"
    heading(work, "Ours", "ngspice", "Ratio", "Error against whole solves")
    for wiring in WIRINGS:
        run_many(lit(wiring), RNG.uniform(100, 1000, (2, ROWS, COLUMNS)))  # Loads its kernels.
        pairs_s, errors = zip(*(many_round(lit(wiring)) for _ in rounds()), strict=True)
        report(name_of(wiring), pairs_s, max(errors))


def with_leaves(scenario):
    """One on each of a tenth of the modules, somewhere that it does not reach the next."""
    count = round(ROWS * COLUMNS / 10)
    for place in RNG.choice(ROWS * COLUMNS, count, replace=False).tolist():
        aim = ArrayPoint(divmod(place, COLUMNS), *RNG.uniform(0.3, 0.7, 2))
        scenario = with_cell_stamp(scenario, "leaf", aim, LEAF_DARKNESS)
    assert len(scenario.cell_shade) == count
    return scenario


def leaves():
    heading("One state of a passage", "Clean", "With leaves", "Ratio", "Error against whole solves")
    for wiring in WIRINGS:
        pvstudio.passage(with_leaves(under_a_cloud(wiring)))  # Loads its kernels.
        pairs_s, errors = [], []
        for _ in rounds():
            clean = under_a_cloud(wiring)
            leafy = with_leaves(clean)
            (clean_s, _), (leafy_s, passage) = timed_passage(clean), timed_passage(leafy)
            pairs_s.append((clean_s, leafy_s))
            errors.append(passage_error_pct(leafy, passage))
        report(name_of(wiring), pairs_s, max(errors))


def scaling():
    def solve_s(wiring, columns, repeats):
        return np.median([timed(pvstudio.solve, lit(wiring, columns))[0] for _ in range(repeats)])

    print()
    for wiring in ("sp", "tct"):
        ratios = [solve_s(wiring, 60, 3) / solve_s(wiring, 6, 15) for _ in range(7)]
        print(f"{wiring.upper()}: 1,680 modules take {np.median(ratios):.1f} x 168")
    scenario, ratios = lit("sp").replace(irradiance_w_m2=1000), []
    for _ in range(5):
        edges = EdgeSet.synthetic(400, int(RNG.integers(10**9)))
        one_s, two_s = (timed(run_population, scenario, edges, threads=n)[0] for n in (1, 2))
        ratios.append(one_s / two_s)
    print(f"A population on two cores: {np.median(ratios):.2f} x one")
