"""The families of shadows are what docs/many-shadows.md says, and never change."""

import hashlib

import numpy as np
import pytest
from scipy import ndimage, stats

import pvstudio
from pvstudio.model.shadow_families import FAMILIES, splitmix
from pvstudio.model.shadow_set import ShadowSet


def stack(shape, family, count, seed=0):
    scenario = pvstudio.Scenario(array=pvstudio.Array(rows=shape[0], columns=shape[1]))
    return pvstudio.shadow_stack(scenario, family, count=count, seed=seed)


def is_uniform(values, low, high):
    return stats.kstest(values, stats.uniform(low, high - low).cdf).pvalue > 0.001


def test_the_random_numbers_are_those_of_the_published_splitmix64():
    published = [6457827717110365317, 3203168211198807973, 9817491932198370423]
    assert splitmix(np.array([1234567], np.uint64), np.arange(3)).tolist() == published


FINGERPRINTS = {
    "mix": "aba86e6eaccb1c44",
    "corners": "a1fe083219265b06",
    "bands": "fbd637e435f4f36d",
    "blobs": "33425ae813f06b9a",
    "scatter": "e87847c625c541e0",
}


@pytest.mark.parametrize("family", FAMILIES)
def test_a_seed_gives_the_same_shadows_in_every_release(family):
    """Papers cite these. Never change a fingerprint: add a new family instead."""
    stacks = stack((6, 6), family, 200), stack((28, 6), family, 50, 2**32 - 1)
    content = b"".join(each.astype("<i2").tobytes() for each in stacks)
    assert hashlib.sha256(content).hexdigest()[:16] == FINGERPRINTS[family]


@pytest.mark.parametrize("family", FAMILIES)
def test_a_shadow_depends_on_its_number_and_seed_but_not_on_the_count(family):
    many = stack((5, 4), family, 5_000)
    assert np.array_equal(stack((5, 4), family, 7), many[:7])
    assert np.array_equal(ShadowSet.seeded((5, 4), family, 10**6, 0).light_w_m2(4_999), many[-1])
    assert (stack((5, 4), family, 50, seed=1) != many[:50]).any(axis=(1, 2)).all()


@pytest.mark.parametrize("shape", [(1, 1), (1, 9), (9, 1), (2, 2), (28, 6), (100, 100)])
def test_on_every_shape_each_shadow_shades_something_in_whole_w_m2(shape):
    lights = stack(shape, "mix", 20 if shape[0] > 50 else 800)
    darkest = lights.min(axis=(1, 2))
    assert 100 <= darkest.min() <= darkest.max() <= 800
    assert lights.max() <= 1000
    assert not (lights % 1).any()


def test_the_mix_takes_each_family_in_turn():
    mixed = stack((4, 5), "mix", 40, seed=3)
    for turn, family in enumerate(["corners", "bands", "blobs", "scatter"]):
        assert np.array_equal(mixed[turn::4], stack((4, 5), family, 10, seed=3))


def test_corners_are_rectangles_of_every_size_up_to_two_thirds():
    lights = stack((9, 6), "corners", 4_000)
    shaded = lights < 1000
    rows, columns = shaded.any(axis=2), shaded.any(axis=1)
    assert np.array_equal(shaded, rows[:, :, None] & columns[:, None, :])
    for lines, most in ((rows, 6), (columns, 4)):
        assert (np.diff(lines).sum(axis=1) == 1).all()
        shares = np.bincount(lines.sum(axis=1))[1:] / len(lines)
        assert shares == pytest.approx([1 / most] * most, abs=0.025)
    corners = shaded[:, [0, 0, -1, -1], [0, -1, 0, -1]]
    assert corners.mean(axis=0) == pytest.approx([0.25] * 4, abs=0.025)
    assert is_uniform(lights.min(axis=(1, 2)), 100, 800)


def test_bands_lie_along_rows_along_strings_or_aslant():
    lights = stack((40, 30), "bands", 2_000)
    shaded = lights < 1000
    assert all(len(np.unique(each)) == 2 for each in lights)
    assert all(ndimage.label(each, np.ones((3, 3)))[1] == 1 for each in shaded[:200])
    for axis, size in ((2, 40), (1, 30)):
        is_straight = (shaded.all(axis=axis) == shaded.any(axis=axis)).all(axis=1)
        assert is_straight.mean() == pytest.approx(0.25, abs=0.035)
        lines = shaded[is_straight].all(axis=axis)
        widths = lines[~lines[:, 0] & ~lines[:, -1]].sum(axis=1)
        assert (widths.min(), widths.max()) == (0.1 * size, 0.4 * size)
    assert is_uniform(lights.min(axis=(1, 2)), 100, 800)


def test_blobs_are_up_to_three_ellipses_with_soft_edges():
    lights = stack((60, 60), "blobs", 300)
    assert {ndimage.label(each < 1000, np.ones((3, 3)))[1] for each in lights} == {1, 2, 3}
    # A depth of 900 W/m² fades over half of a semi-axis of 9 modules or more.
    assert 150 < np.abs(np.diff(lights)).max() <= 900 / 4.5 + 1
    rims = np.concatenate([lights[:, [0, -1]], lights[:, :, [0, -1]].transpose(0, 2, 1)], axis=1)
    areas = (lights < 1000).mean(axis=(1, 2))[(rims == 1000).all(axis=(1, 2))]
    assert np.pi * 0.15**2 * 0.95 < areas.min() < np.pi * 0.22**2


def test_scatter_shades_a_share_of_the_modules_each_to_its_own_depth():
    lights = stack((50, 50), "scatter", 400)
    shares = (lights < 1000).mean(axis=(1, 2))
    assert is_uniform(shares, 0.05, 0.4)
    assert is_uniform(lights[0][lights[0] < 1000], 100, 800)
    assert abs(np.corrcoef(lights[0, 1:].ravel(), lights[0, :-1].ravel())[0, 1]) < 0.06


def test_a_search_is_never_judged_on_a_shadow_that_it_saw():
    seen, unseen = ShadowSet.seeded((6, 6), "scatter", 300, 0).split(500, 0)
    assert (len(seen), len(unseen)) == (500, 300)
    own = np.tile(stack((6, 6), "scatter", 50), (3, 1, 1))
    halves = ShadowSet.of(own).split(500, 0)
    assert [len(each) for each in halves] == [75, 75]
    for pair in ((seen, unseen), halves):
        first, second = ({grid.tobytes() for grid in each.lights_w_m2()} for each in pair)
        assert not first & second


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"shadows": "corner"}, 'Did you mean "corners"'),
        ({"count": 0}, "from 1 to 1,000,000, not 0"),
        ({"count": 2.5}, "whole number"),
        ({"seed": -1}, "the seed must be from 0"),
        ({"count": 10**6}, "more than 50,000,000 values"),
        ({"shadows": np.full((1, 10, 10), 900), "count": 1}, "A stack is always used whole"),
    ],
)
def test_a_bad_request_is_refused(arguments, message):
    scenario = pvstudio.Scenario(array=pvstudio.Array(rows=10, columns=10))
    with pytest.raises(pvstudio.InputError, match=message):
        pvstudio.shadow_stack(scenario, **arguments)
