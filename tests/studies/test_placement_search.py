"""The search for one fixed placement, against brute force and the published patterns."""

import itertools

import numpy as np
import pytest

import pvstudio
from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import CancelledError
from pvstudio.model.cable_length import CableRuler
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.model.shadow_set import ShadowSet
from pvstudio.studies.placement_search import run_placement_search
from pvstudio.studies.search import finalists
from pvstudio.studies.search.short_cables import with_short_cables
from pvstudio.studies.search.stand_in import Walk, covariance_of, projection_of
from tests.studies.test_many_shadows import plain


def mean_losses_pct(scenario, placements, stack):
    """By moving the light to where the modules are wired."""
    rows, columns = scenario.array.shape
    moved = stack.reshape(len(stack), -1)[:, np.array(placements)]
    lights = moved.reshape(-1, columns, rows).transpose(0, 2, 1)
    found = pvstudio.solve_many(scenario, lights)
    return 100 * (1 - found.p_mpp_w / found.p_modules_w).reshape(len(stack), -1).mean(axis=0)


def triples():
    """The 280 ways to part nine places into three threes."""
    for first in itertools.combinations(range(1, 9), 2):
        lowest, *rest = sorted({*range(1, 9)} - {*first})
        for second in itertools.combinations(rest, 2):
            yield [(0, *first), (lowest, *second), sorted({*rest} - {*second})]


@pytest.mark.parametrize("wiring", ["tct", "sp", "bl"])
def test_on_a_tiny_array_it_finds_what_brute_force_finds(wiring):
    """Three shadows come again and again with a little noise, so both halves hold all three."""
    scenario = plain(3, 2 if wiring == "bl" else 3, wiring=wiring)
    random = np.random.RandomState(1)
    kinds = random.choice([200, 600, 1000], (3, *scenario.array.shape))
    stack = np.repeat(kinds, 30, axis=0) + random.uniform(0, 0.01, (90, 1, 1))
    found = pvstudio.search_placement(scenario, stack)
    everyone = [np.ravel(each, "F" if wiring == "tct" else "C") for each in triples()]
    everyone = list(itertools.permutations(range(6))) if wiring == "bl" else everyone
    weights = np.bincount(ShadowSet.of(stack).split(90, 0)[0].numbers // 30)
    own = [np.argsort(found.placement, axis=None)]
    losses_pct = [mean_losses_pct(scenario, own + everyone, kind[None]) for kind in kinds]
    own_pct, *all_pct = np.average(losses_pct, axis=0, weights=weights)
    assert own_pct <= min(all_pct) + 0.02 < np.median(all_pct) - 1
    assert found.rows[0].seen_loss_pct == pytest.approx(own_pct, abs=0.02)
    assert (found.seen_shadows, found.unseen_shadows) == (45, 45)


@pytest.mark.parametrize(
    ("size", "wiring", "count"),
    [(6, "tct", 500), (9, "tct", 500), (4, "sp", 3_000), (4, "hc", 200)],
)
def test_it_beats_the_plain_order_and_the_magic_square_on_unseen_shadows(size, wiring, count):
    scenario = plain(size, size, wiring=wiring)
    found = pvstudio.search_placement(scenario, "corners", count=count)
    assert [row.placement_name for row in found.rows[1:]] == ["in-order", "magic-square", "sudoku"]
    assert [row.found_is for row in found.rows[1:3]] == ["better", "better"]
    assert found.rows[3].found_is != "worse"
    stack = pvstudio.shadow_stack(scenario, "corners", count=count)
    placements = [
        np.argsort(found.placement, axis=None),
        np.arange(size**2).reshape(size, -1).T.ravel(),
    ]
    own_pct, in_order_pct = mean_losses_pct(scenario, placements, stack)
    assert found.rows[0].unseen_loss_pct == pytest.approx(own_pct, abs=0.02)
    assert found.rows[1].gain_pct == pytest.approx(in_order_pct - own_pct, abs=0.02)


def test_where_no_placement_can_help_the_modules_stay_in_order():
    """With no gaps between the strings, the plain order has the least cable."""
    scenario = plain(4, 3, wiring="tct", string_gap_m=0)
    found = pvstudio.search_placement(scenario, "scatter", count=50)
    assert found.placement.tolist() == [[1, 5, 9], [2, 6, 10], [3, 7, 11], [4, 8, 12]]


def test_among_equals_it_takes_the_least_cable():
    """The odd or the even rows are dim, so each of the two strings should take three such rows."""
    scenario = plain(6, 2, wiring="ms", string_gap_m=0)
    stack = np.full((40, 6, 2), 1000.0)
    stack[::2, ::2] = stack[1::2, 1::2] = np.linspace(200, 700, 20)[:, None, None]
    found = pvstudio.search_placement(scenario, stack)
    assert found.rows[0].unseen_loss_pct < 0.1
    # The shortest way has three steps across and two double steps down, instead of five down.
    across_m, down_m = scenario.module.width_m * 0.5**0.5, scenario.module.length_m
    assert found.rows[0].extra_cable_m == pytest.approx(2 * (3 * across_m - down_m))


@pytest.mark.parametrize("wiring", ["sp", "tct", "bl", "hc"])
def test_shortening_the_cables_keeps_the_circuit(wiring):
    scenario = plain(6, 4, wiring=wiring)
    ruler, graph = CableRuler(scenario), ElectricalLayout.of(scenario).graph
    places = np.random.RandomState(0).permutation(24)
    both = places, with_short_cables(places, graph, ruler, Cancel())
    before, after = (np.argsort(each).reshape(6, 4) + 1 for each in both)
    assert ruler.extra_m(after) < ruler.extra_m(before) - 1
    losses_pct = mean_losses_pct(scenario, both, pvstudio.shadow_stack(scenario, count=8))
    assert losses_pct[1] == pytest.approx(losses_pct[0], abs=0.01)


def test_it_knows_of_faults_that_stay_at_their_places():
    """Under even light, TCT loses only the four unplugged modules if each row has one."""
    places = [(1, 1), (1, 2), (2, 2), (4, 3)]
    faults = [{"row": row, "column": column, "state": "open"} for row, column in places]
    scenario = plain(4, 4, wiring="tct").replace(overrides=faults)
    stack = np.linspace(600, 1000, 8)[:, None, None] + np.zeros((4, 4))
    found, *rivals = pvstudio.search_placement(scenario, stack).rows
    assert found.unseen_loss_pct == pytest.approx(25, abs=0.1)
    assert min(row.unseen_loss_pct for row in rivals) > 30


def test_an_array_too_large_for_the_stand_in_gets_a_regular_pattern(monkeypatch):
    monkeypatch.setattr(finalists, "MOST_GUIDED_MODULES", 10)
    found = pvstudio.search_placement(plain(4, 4), "corners", count=3_000)
    assert found.rows[1].found_is == "better"
    strings = (found.placement - 1) // 4
    assert np.array_equal(strings, strings[::2, ::2].repeat(2, axis=0).repeat(2, axis=1))


def search(**how):
    shadows = ShadowSet.seeded((4, 3), "mix", 50, 0)
    return run_placement_search(plain(4, 3), shadows, "tct", 7, **how)


def test_the_threads_change_nothing_and_progress_runs_to_its_end():
    shares = []
    alone = search(threads=1, progress=lambda done, total: shares.append(done / total))
    together = search(threads=4)
    assert np.array_equal(alone.placement, together.placement)
    assert alone.rows == together.rows
    assert shares == sorted(shares)
    assert shares[0] < 0.1 < shares[-1] == 1


def test_a_search_can_be_cancelled():
    cancel = Cancel()
    with pytest.raises(CancelledError):
        search(progress=lambda *_: cancel.request(), cancel=cancel)


@pytest.mark.parametrize("wiring", ["tct", "sp"])
def test_the_stand_in_is_a_variance_and_knows_what_each_swap_changes(wiring):
    projection = projection_of(ElectricalLayout.of(plain(4, 3, wiring=wiring)).graph)
    random = np.random.RandomState(0)
    light = random.uniform(0, 1, (4, 3))
    expected = 4 * light.sum(axis=1).var() / 3 if wiring == "tct" else 4 * light.var(axis=0).sum()
    wishes = light.T.ravel()
    assert wishes @ projection @ wishes / 10_000 == pytest.approx(expected, abs=0.005)
    covariance = covariance_of(random.uniform(0, 1, (30, 12)), 1)
    walk = Walk(projection, covariance, random.permutation(12))
    for first, second in random.randint(12, size=(20, 2)):
        cost = walk.cost + walk.changes()[first, second]
        walk.swap(first, second)
        assert walk.cost == cost == (projection * covariance[np.ix_(*[walk.places] * 2)]).sum()


@pytest.mark.parametrize(
    ("scenario", "shadows", "message"),
    [
        (plain(3, 3, wiring="series"), "mix", "every placement gives the same"),
        (plain(1, 3), "mix", "every placement gives the same"),
        (plain(2, 2), np.full((9, 2, 2), 800), "at least 4 different shadows"),
    ],
)
def test_a_search_that_cannot_tell_anything_is_refused(scenario, shadows, message):
    with pytest.raises(pvstudio.InputError, match=message):
        pvstudio.search_placement(scenario, shadows)
