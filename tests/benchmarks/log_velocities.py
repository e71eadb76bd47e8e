"""How often three of Melpitz's sensors give a cloud velocity, and how often it is wrong.

Run: python -m tests.benchmarks.log_velocities FOLDER    The folder holds melpitz_*.csv.
"""

import itertools
import sys
from pathlib import Path

import numpy as np

from pvstudio.circuit.cancel import Cancel
from pvstudio.files.edge_tables import read_positions
from pvstudio.files.logs.log_file import read_log
from pvstudio.studies import edge_velocity
from pvstudio.studies.edge_fit import fits_in

SPEED_M_S, BEARING_DEG = 20, 7


def is_wrong(velocities):
    """Whether the median speed is 35 % off, or the mean bearing 30°."""
    speeds_m_s, bearings_deg = np.array(velocities).T
    miss = np.angle(np.exp(1j * np.radians(bearings_deg - BEARING_DEG)).mean(), deg=True)
    return abs(miss) > 30 or abs(np.median(speeds_m_s) / SPEED_M_S - 1) > 0.35


def trials(t_s, w_m2, places_m, step_s):
    """For each triple: its longest side, the velocities of all paired edges, and those given."""
    fits = [list(fits_in(t_s, column, step_s, 0.025, Cancel())) for column in w_m2.T]
    seen = [
        edge_velocity.SensorEdges(own, edge_velocity.patterns_around(own, t_s, column, step_s))
        for own, column in zip(fits, w_m2.T, strict=True)
    ]
    for triple in map(list, itertools.combinations(range(len(fits)), 3)):
        three, corners_m = [seen[index] for index in triple], places_m[triple]
        spread, longest_m = edge_velocity._shape(corners_m)
        if spread > 0.05:  # The others are refused.
            paired = edge_velocity.velocities([each.fits for each in three], corners_m)
            given, _ = edge_velocity.supported_velocities(three, corners_m, step_s)
            yield longest_m, list(filter(None, paired)), list(filter(None, given))


if __name__ == "__main__":
    positions = read_positions(Path(sys.argv[1], "melpitz_positions.csv"))
    log = read_log(Path(sys.argv[1], "melpitz_ghi_1s.csv"), list(positions))
    places_m = np.array(list(positions.values()))
    for step_s, length_s in ((1, 3600), (5, 3600), (1, 600)):
        rows = []
        for first_s in range(0, 3600, length_s):
            t_s, w_m2 = log.between(first_s, first_s + length_s)
            rows += trials(t_s[::step_s], w_m2[::step_s], places_m, step_s)
        given = [each for *_, each in rows if each]
        bearings = np.radians([bearing - BEARING_DEG for each in given for _, bearing in each])
        print(
            f"{length_s} s at {step_s} s: {len(rows)} triples,",
            f"{sum(is_wrong(each) for _, each, _ in rows if each)} wrong without the checks;",
            f"{len(given)} give a velocity, {sum(map(is_wrong, given))} of them wrong;",
            f"{(np.cos(bearings) < 0).mean():.1%} of single edges head backwards;",
            f"{sum(bool(each) for side_m, _, each in rows if side_m <= 100)} of",
            f"{sum(side_m <= 100 for side_m, *_ in rows)} within 100 m give one",
        )
