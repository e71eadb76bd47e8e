"""Newton's method and the linear solver within it."""

import numba
import numpy as np
import pytest

import pvstudio
from pvstudio.circuit.elimination import planned
from pvstudio.circuit.kernels.star_mesh import solve_linear
from pvstudio.circuit.solver import outputs_of
from pvstudio.studies.instant import Instant
from tests.kirchhoff import assert_kirchhoff
from tests.random_arrays import random_real_scenario, random_scenario
from tests.references import circuit_of


@numba.njit
def solved(plan, links, step, tangent):
    solve_linear(plan, links, step, tangent)


@pytest.mark.parametrize("seed", range(12))
def test_the_star_mesh_transform_solves_what_a_dense_matrix_does(seed):
    rng, inner = np.random.default_rng(seed), 3 * seed
    ends = [(node, int(rng.integers(node + 1, inner + 2))) for node in range(inner + 1)]
    ends += [rng.choice(inner + 2, 2, replace=False).tolist() for _ in range(2 * inner)]
    numbers, plan = planned(ends, inner)
    siemens, matrix = 10 ** rng.uniform(-3, 2, len(ends)), np.zeros((inner + 2, inner + 2))
    for pair, g in zip(numbers[np.array(ends)], siemens, strict=True):
        matrix[np.ix_(pair, pair)] += [[g, -g], [-g, g]]
    fed_a, tangent = rng.normal(size=inner + 2), np.empty(inner + 2)
    step = fed_a.copy()
    solved(plan, np.bincount(plan.element_links, siemens, len(plan.far_nodes)), step, tangent)
    free = matrix[:inner, :inner]
    assert step == pytest.approx([*np.linalg.solve(free, fed_a[:inner]), 0, 0])
    assert tangent == pytest.approx([*np.linalg.solve(free, -matrix[:inner, inner]), 1, 0])


@pytest.mark.parametrize("seed", [58, 82, 101, 119, 124])  # Found by trial.
def test_line_searches_solve_what_whole_steps_do_not(seed):
    scenario = random_scenario(seed, most=12)
    highest_v = max(each.u_oc_v for each in outputs_of(circuit_of(scenario)))
    for share in (0, 0.3, 0.6, 0.9):
        assert_kirchhoff(scenario, pvstudio.operating_point(scenario, share * highest_v))


@pytest.mark.parametrize("seed", [559, 1939])
def test_uoc_of_a_sum_is_right_where_the_curve_ends_in_a_leak(seed):
    circuit = circuit_of(random_real_scenario(seed, most=10 if seed % 20 == 19 else 5))
    swept_v = [each.u_oc_v for each in outputs_of(circuit, always_newton=True)]
    assert [each.u_oc_v for each in outputs_of(circuit)] == pytest.approx(swept_v, rel=1e-4)


@pytest.mark.parametrize(
    ("seed", "wiring"),  # Found by trial. In the first three, a bump hides between two points.
    [
        (277, "series"),
        (6, "sp"),
        (31, "sp"),
        (126, "series"),
        (252, "sp"),
        (294, "sp"),
        (472, "series"),
    ],
)
def test_no_slight_bump_beside_the_peak_is_higher(seed, wiring):
    light = np.random.default_rng(seed).uniform(100, 1000, (28, 6))
    array = pvstudio.Array(rows=28, columns=6, wiring=wiring)
    instant = Instant(pvstudio.Scenario(array=array, irradiance_w_m2=light))
    near_v = instant.solution.u_mpp_v * np.linspace(0.97, 1.03, 301)
    assert max(instant.point_at(u_v).p_w for u_v in near_v) <= instant.solution.p_mpp_w * 1.00001
