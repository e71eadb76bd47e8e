import itertools
import json

import numpy as np
import pytest

import pvstudio
from pvstudio.studies.arrange import run_arrangement
from tests import references
from tests.random_arrays import random_scenario


def lit(light, wiring="tct", **keys):
    rows, columns = np.shape(light)
    array = pvstudio.Array(rows=rows, columns=columns, wiring=wiring)
    return pvstudio.Scenario(array=array, irradiance_w_m2=light, **keys)


def power_w(scenario, placement):
    return pvstudio.solve(
        scenario.replace(array=scenario.array.replace(placement=placement))
    ).p_mpp_w


def thirds():
    """Every way to split nine modules into three groups."""
    for second, third in itertools.combinations(range(1, 9), 2):
        first, *rest = (n for n in range(1, 9) if n not in (second, third))
        for pair in itertools.combinations(rest, 2):
            yield np.array([[0, second, third], [first, *pair], [n for n in rest if n not in pair]])


@pytest.mark.parametrize(
    ("shape", "wiring"),
    [((2, 2), "sp"), ((3, 2), "tct"), ((3, 2), "bl"), ((2, 3), "hc"), ((2, 3), "ms")],
)
def test_it_equals_brute_force_on_small_arrays(shape, wiring):
    rng = np.random.default_rng(sum(shape))
    scenario = lit(rng.uniform(50, 1000, shape), wiring, temperature_c=rng.uniform(10, 60, shape))
    orders = itertools.permutations(range(1, shape[0] * shape[1] + 1))
    best_w = max(power_w(scenario, np.reshape(order, shape)) for order in orders)
    assert pvstudio.arrange(scenario).p_mpp_w == pytest.approx(best_w, rel=1e-6)


@pytest.mark.parametrize("wiring", ["tct", "sp"])
@pytest.mark.parametrize("seed", range(4))
def test_it_equals_brute_force_at_three_by_three(seed, wiring):
    light = np.random.default_rng(seed).uniform(50, 1000, (3, 3))
    groups = (light.ravel()[places if wiring == "tct" else places.T] for places in thirds())
    best_w = max(pvstudio.solve(lit(each, wiring)).p_mpp_w for each in groups)
    assert pvstudio.arrange(lit(light, wiring)).p_mpp_w == pytest.approx(best_w, rel=1e-6)


@pytest.mark.parametrize("seed", range(10))
def test_it_never_returns_less_than_it_was_given(seed):
    scenario = random_scenario(seed, most=4, cells=seed % 3 == 0)
    found = pvstudio.arrange(scenario)
    assert found.p_before_w == pvstudio.solve(scenario).p_mpp_w <= found.p_mpp_w
    assert power_w(scenario, found.placement) == pytest.approx(found.p_mpp_w, rel=1e-4, abs=1e-6)


@pytest.mark.parametrize("seed", range(3))
def test_it_finds_a_known_balanced_placement_at_nine_by_nine(seed):
    rng = np.random.default_rng(seed)
    even = 600 + (noise := rng.uniform(-350, 350, (9, 9))) - noise.mean(axis=1, keepdims=True)
    gathered = np.sort(even, axis=None).reshape(9, 9)
    assert pvstudio.arrange(lit(gathered)).p_mpp_w > 0.998 * pvstudio.solve(lit(even)).p_mpp_w


def test_it_prefers_few_moves(command):
    light = np.full((6, 6), 1000.0)
    light[0] = 300
    assert pvstudio.arrange(lit(light)).moves == 10
    answer = json.loads(
        command("arrange", "--json", references.FOLDER / "papers/reddy-4x4-magic.json")[1]
    )
    assert (answer["moves"], answer["placement"][0]) == (0, [1, 15, 14, 4])


def test_it_arranges_for_the_light_of_the_moment():
    edge = pvstudio.Cloud(shading_strength=1, b_s=0.001, speed_m_s=1.475, direction_deg=90)
    found = run_arrangement(lit(np.full((2, 2), 1000), cloud=edge), t_s=1.0)
    # The top row is black by then. One swap gives each electrical row one lit module.
    assert (found.moves, found.p_mpp_w) == (2, pytest.approx(2 * 189.87, rel=0.06))
