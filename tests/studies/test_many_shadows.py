"""Wirings and placements under many shadows, against whole solves, ngspice and a paper."""

import re
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import pvstudio
from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import CancelledError
from pvstudio.files.placements.matrix import parse_placement
from pvstudio.model.builtin_modules import NAPS
from pvstudio.model.shadow_set import ShadowSet
from pvstudio.studies import shadow_trials
from pvstudio.studies.many_shadows import run_many_shadows
from pvstudio.studies.shadow_candidates import usual_placements
from pvstudio.studies.shadow_trials import gain_of
from tests import references
from tests.ngspice import needs_ngspice
from tests.plain_spice import swept


def plain(rows, columns, **array):
    return pvstudio.Scenario(array=pvstudio.Array(rows=rows, columns=columns, **array))


def by_name(study):
    return {(row.wiring, row.placement_name): row for row in study.rows}


@pytest.mark.parametrize(
    ("scenario", "wirings", "placements"),
    [
        (plain(4, 4), "sp bl hc tct", "in-order magic-square sudoku"),
        (plain(5, 3, wiring="ms"), "sp bl hc tct", "in-order magic-square"),
        (plain(4, 4, placement="sudoku"), "sp bl hc tct", "in-order magic-square sudoku"),
        (plain(2, 2, placement=[[4, 3], [2, 1]]), "sp tct", "in-order magic-square own"),
        (
            plain(4, 3, wiring="custom", ties=[[2, 2]]),
            "sp bl hc tct custom",
            "in-order magic-square",
        ),
        (plain(1, 1), "sp", "in-order"),
    ],
)
def test_by_default_all_that_fit_and_differ_are_compared(scenario, wirings, placements):
    study = pvstudio.many_shadows(scenario, count=2)
    assert list(by_name(study)) == [(w, p) for w in wirings.split() for p in placements.split()]


def test_the_paper_by_reddy_is_reproduced_from_its_printed_square():
    scenario, known = references.scenario("papers/reddy-4x4-sp"), references.expected("papers")
    printed = "1 15 14 4\n12 6 7 9\n8 10 11 5\n13 3 2 16"
    study = pvstudio.many_shadows(
        scenario,
        [scenario.irradiance_grid()],
        placements=["in-order"],
        pasted={"Fig. 5": printed},
        numbering="down",
    )
    rows = by_name(study)
    for name, key in (
        ("sp", "in-order"),
        ("bl", "in-order"),
        ("tct", "in-order"),
        ("tct", "Fig. 5"),
    ):
        expected_w = known[f"reddy-4x4-{name if key == 'in-order' else 'magic'}"]["p_mpp_w"]
        assert rows[name, key].p_mpp_w[0] == pytest.approx(expected_w, rel=1e-3)
    assert [(row.wiring, row.placement_name) for row in study.leaders] == [("tct", "Fig. 5")]
    assert "down the first string" in study.leaders[0].reading


REAL = pvstudio.Scenario(
    array=pvstudio.Array(
        rows=4,
        columns=3,
        wiring="custom",
        ties=[[2, 1]],
        blocking_diode=NAPS.bypass_diode,
        cable_ohm=[0.1, 0.5, 1.0],
    ),
    temperature_c=np.linspace(10, 70, 12).reshape(4, 3),
    cell_shade=[{"row": 1, "column": 2, "shade": np.eye(*NAPS.cell_grid) * 0.8}],
    overrides=[
        {"row": 2, "column": 1, "state": "open"},
        {"row": 4, "column": 3, "state": "absent"},
    ],
)


@pytest.mark.parametrize("scenario", [plain(4, 3, wiring="custom", ties=[[2, 1]]), REAL])
def test_each_loss_is_that_of_a_whole_solve(scenario):
    stack = pvstudio.shadow_stack(scenario, count=4, seed=5)
    wirings = ["sp", "tct", "hc", "ms", "custom", "series"]
    study = pvstudio.many_shadows(scenario, count=4, seed=5, wirings=wirings)
    for row in study.rows:
        wired = scenario.with_wiring(row.wiring)
        name = None if row.placement_name == "in-order" else row.placement_name
        placed = wired.replace(array=wired.array.replace(placement=name))
        whole = [pvstudio.solve(placed.replace(irradiance_w_m2=light)) for light in stack]
        assert row.p_mpp_w == pytest.approx([each.p_mpp_w for each in whole], rel=1e-3)
        assert row.loss_pct == pytest.approx([each.mismatch_loss_pct for each in whole], abs=0.1)


@needs_ngspice
def test_the_worst_shadow_is_a_scenario_that_ngspice_agrees_with():
    study = pvstudio.many_shadows(plain(4, 4), count=40, placements=["sudoku"])
    for row in study.rows:
        worst = study.scenario_of(row)
        u_v, (i_a,), _ = swept(worst, 140)
        alone = swept(worst, 35, alone=True)
        modules_w = (alone[0] * alone[1]).max(axis=1).sum()
        loss_pct = 100 * (1 - (u_v * i_a).max() / modules_w)
        assert row.max_loss_pct == pytest.approx(loss_pct, abs=0.1)


def test_the_inverter_the_cloud_and_the_sun_are_left_out():
    busy = plain(3, 2).replace(
        inverter={"kind": "string", "max_v": 40, "inputs": [1, 1]},
        cloud={"shading_strength": 0.5, "b_s": 1, "speed_m_s": 5, "direction_deg": 0},
        site={"latitude_deg": 50, "longitude_deg": 6, "utc_offset_h": 1},
        irradiance_w_m2=50,
    )
    study, bare = (pvstudio.many_shadows(each, count=8) for each in (busy, plain(3, 2)))
    for row, expected in zip(study.rows, bare.rows, strict=True):
        assert np.array_equal(row.loss_pct, expected.loss_pct)
        assert study.scenario_of(row) == bare.scenario_of(expected)


def test_wins_and_draws_by_hand():
    """In order, TCT wins a diagonal alone. Crossed, it wins a dim row. Even light is a draw."""
    diagonal, row, even = [[300, 1e3], [1e3, 300]], [[300, 300], [1e3, 1e3]], [[700] * 2] * 2
    almost_even = [[700, 700], [690, 690]]
    stack = [diagonal] + [row] * 2 + [even] * 3 + [almost_even] * 2
    crossed = {"crossed": [[1, 4], [2, 3]]}
    study = pvstudio.many_shadows(
        plain(2, 2), stack, wirings=["sp", "tct"], placements=["in-order"], pasted=crossed
    )
    assert [(each.wins_pct, each.draws_pct) for each in study.rows] == [
        *((0, 62.5), (0, 62.5), (12.5, 62.5), (25, 62.5))
    ]
    assert [stack[each.worst_shadow] for each in study.rows[2:]] == [row, diagonal]
    assert (study.family, study.seed, study.shadows) == (None, None, 8)


def test_the_spread_is_that_of_the_losses():
    study = pvstudio.many_shadows(plain(4, 4), count=101, wirings=["sp", "tct"])
    for row in study.rows:
        ranked = sorted(row.loss_pct)
        assert [ranked[index] for index in (5, 25, 50, 75, 95, 100)] == pytest.approx([
            *(row.p5_loss_pct, row.p25_loss_pct, row.median_loss_pct, row.p75_loss_pct),
            *(row.p95_loss_pct, row.max_loss_pct),
        ])  # fmt: skip
        assert row.mean_loss_pct == pytest.approx(sum(ranked) / 101)
    assert study.ranked[0].mean_loss_pct == min(row.mean_loss_pct for row in study.rows)
    assert by_name(study)["sp", "in-order"].is_leader is False


def test_one_circuit_in_two_orders_leads_twice_but_needs_more_cable():
    names = ["in-order", "sudoku"]
    study = pvstudio.many_shadows(plain(4, 4), count=300, wirings="sp", placements=names)
    assert len(study.leaders) == 2
    assert [(row.wins_pct, row.draws_pct) for row in study.rows] == [(0, 100), (0, 100)]
    assert study.rows[0].extra_cable_m == 0 < study.rows[1].extra_cable_m


@pytest.mark.parametrize("seed", range(4))
def test_equals_are_ranked_by_cable_and_then_as_given(seed):
    """Within a string of SP, the order of the modules changes only the cable."""
    swapped = "21 12 13 14; 11 22 23 24; 31 32 33 34; 41 42 43 44"
    study = pvstudio.many_shadows(
        plain(4, 4),
        count=30,
        seed=seed,
        wirings="sp",
        placements=["sudoku", "in-order"],
        pasted={"b": swapped, "a": swapped},
    )
    assert [row.placement_name for row in study.ranked] == ["in-order", "b", "a", "sudoku"]


def test_each_row_says_how_far_it_is_behind():
    study = pvstudio.many_shadows(plain(4, 4), count=40, wirings=["sp", "tct"])
    best, last = study.ranked[0], study.ranked[-1]
    low, high = stats.ttest_rel(last.loss_pct, best.loss_pct).confidence_interval()
    assert last.behind_pct == pytest.approx((high + low) / 2)
    assert last.behind_margin_pct == pytest.approx((high - low) / 2)
    assert (best.behind_pct, best.is_leader, last.is_leader) == (0, True, False)


def test_files_are_named_by_text_and_questions_name_the_argument(tmp_path):
    (flat := tmp_path / "flat.csv").write_text("300,300,1000,1000\n")
    (crossed := tmp_path / "crossed.txt").write_text("11 22\n21 12\n")
    how = {"wirings": "tct", "placements": [], "pasted": {"x": str(crossed)}}
    with pytest.raises(pvstudio.InputError, match='stack_order="down" or stack_order="across"'):
        pvstudio.many_shadows(plain(2, 2), str(flat), **how)
    study = pvstudio.many_shadows(plain(2, 2), str(flat), stack_order="down", **how)
    assert study.rows[0].placement.tolist() == [[1, 4], [2, 3]]
    assert study.scenario_of(study.rows[0]).irradiance_grid().tolist() == [[300, 1000]] * 2


def test_the_margin_is_that_of_students_paired_test():
    own, other = np.random.RandomState(0).uniform(0, 9, (2, 7))
    low, high = stats.ttest_rel(other, own).confidence_interval()
    gain = gain_of(own, other)
    assert (gain.pct - gain.margin_pct, gain.pct + gain.margin_pct) == pytest.approx((low, high))
    verdicts = [gain_of(own, own + shift).verdict for shift in (1, -1, 0.001)]
    assert verdicts == ["better", "worse", "unclear"]


def test_black_shadows_lose_nothing():
    study = pvstudio.many_shadows(plain(2, 2), np.zeros((2, 2, 2)), stack_unit="w-m2")
    assert {(row.max_loss_pct, row.draws_pct) for row in study.rows} == {(0, 100)}


def run(count, wirings=("sp", "tct"), **how):
    scenario = plain(3, 3)
    shadows = ShadowSet.seeded((3, 3), "mix", count, 0)
    return run_many_shadows(scenario, shadows, wirings, usual_placements(scenario.array), **how)


def test_the_threads_change_nothing():
    alone, together = (run(150, ["sp", "bl", "tct"], threads=count).rows for count in (1, 5))
    for one, other in zip(alone, together, strict=True):
        assert np.array_equal(one.p_mpp_w, other.p_mpp_w)


def test_holding_few_arrays_at_once_changes_nothing(monkeypatch):
    whole = run(20)
    monkeypatch.setattr(shadow_trials, "_MOST_FINDERS", 3)
    for one, other in zip(whole.rows, run(20).rows, strict=True):
        assert np.array_equal(one.p_mpp_w, other.p_mpp_w)


def test_a_long_study_keeps_each_shadow_in_its_place_and_counts_its_progress():
    steps = []
    study = run(4_200, ["tct"], progress=lambda done, total: steps.append((done, total)))
    assert steps == sorted(steps)
    assert steps[-1] == (8_400, 8_400)
    last = pvstudio.shadow_stack(plain(3, 3), count=4_200)[-1]
    whole = pvstudio.solve(plain(3, 3, wiring="tct").replace(irradiance_w_m2=last))
    assert study.rows[0].p_mpp_w[-1] == pytest.approx(whole.p_mpp_w, rel=1e-3)


def test_a_study_can_be_cancelled():
    cancel = Cancel()
    with pytest.raises(CancelledError):
        run(10**6, progress=lambda *_: cancel.request(), cancel=cancel)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"wirings": ["tcx"]}, 'Did you mean "tct"'),
        ({"wirings": ["custom"]}, "needs a scenario with custom ties"),
        ({"wirings": []}, "at least one wiring and one placement"),
        ({"placements": ["sudoku"]}, "Sudoku needs a square array"),
        ({"placements": ["magic"]}, 'Did you mean "magic-square"'),
        ({"placements": {"a": [[1, 2], [3, 4]]}}, "A matrix belongs in pasted"),
        ({"pasted": [[1, 2], [3, 4]]}, "pasted must be a dict"),
        ({"pasted": {"a": [[1, 2], [3, 3]]}}, "a: row 2, column 2: 3 is also in"),
        ({"pasted": {"in-order": "11 22; 21 12"}}, 'the name "in-order" is taken'),
        ({"pasted": {1: "11 22; 21 12", "1": "11 22; 21 12"}}, 'the name "1" is taken'),
        ({"pasted": {"a": "absent.txt"}}, "absent.txt: there is no such file"),
        ({"pasted": {"a": [1, 2, 3, 4]}}, "a: there is no matrix"),
        ({"pasted": {"a": "1 2; 3 4"}}, "a: The modules are numbered from 1 to 4. In which"),
        ({"pasted": {"a": "1 2; 3 4"}, "numbering": "up"}, "numbering must be down or across"),
    ],
)
def test_a_bad_request_is_refused(arguments, message):
    with pytest.raises(pvstudio.InputError, match=message):
        pvstudio.many_shadows(plain(2, 2), count=2, **arguments)


def test_the_examples_in_the_manual_run_and_agree(capsys):
    page = (Path(__file__).parents[2] / "docs" / "many-shadows.md").read_text("utf-8")
    for example in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(example, {})
    assert "(100,)" in capsys.readouterr().out
    texts = re.findall(r"^\| [\w ]+ \| `([\d ;]+)` \|", page, re.MULTILINE)
    found = [parse_placement(text, (2, 3), "down").numbers.tolist() for text in texts]
    assert found == [[[1, 4, 5], [2, 3, 6]]] * 3
