import json

import numpy as np
import pytest

import pvstudio
from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import CancelledError
from pvstudio.model.builtin_modules import BUILTIN_MODULES
from pvstudio.model.edge_set import EdgeSet
from pvstudio.studies.passage import run_passage
from pvstudio.studies.population import loss_by_strength, run_population
from tests import references
from tests.made_up_logs import log_lines, write, write_positions
from tests.random_arrays import random_scenario

TYPICAL = references.scenario("passages/typical-28-in-series")
SMALL = pvstudio.Scenario(array=pvstudio.Array(rows=6, columns=3))


def assert_is_within_the_promise(quick, full):
    assert quick.mismatch_loss_pct == pytest.approx(full.mismatch_loss_pct, abs=0.05)
    assert quick.max_mismatch_loss_pct == pytest.approx(full.max_mismatch_loss_pct, abs=0.05)
    assert quick.energy_j == pytest.approx(full.energy_j, rel=1e-3)


@pytest.mark.parametrize("wiring", ["sp", "tct", "ms"])
@pytest.mark.parametrize("rows", [28, 21, 14])
def test_the_shared_tables_stay_within_0_05_points_of_full_passages(rows, wiring):
    scenario = references.scenario(f"passages/typical-{rows}-in-series").with_wiring(wiring)
    edges = EdgeSet.synthetic(3, seed=rows + len(wiring) + ord(wiring[0]))
    for index in range(len(edges)):
        case = scenario.replace(cloud=edges[index])
        assert_is_within_the_promise(pvstudio.passage(case), run_passage(case, exact=True))


@pytest.mark.parametrize("seed", range(40))
def test_they_do_over_any_shade_with_any_diodes_too(seed):
    wiring = ("sp", "tct", "ms", "series", "parallel")[seed % 5]
    module = list(BUILTIN_MODULES.values())[seed % 3]
    case = random_scenario(900 + seed, wiring=wiring).replace(
        module=module.replace(bypass_diodes=0) if seed % 7 == 0 else module,
        cloud=EdgeSet.synthetic(1, seed)[0].replace(b_s=0.15, speed_m_s=9),
    )
    assert_is_within_the_promise(pvstudio.passage(case), run_passage(case, exact=True))


def test_a_population_is_a_ratio_of_sums_over_its_passages():
    edges = EdgeSet.synthetic(6, 1)
    clouds = [edges[index] for index in range(6)]
    passages = [pvstudio.passage(SMALL.replace(cloud=cloud)) for cloud in clouds]
    found = pvstudio.population(SMALL, edges=clouds)
    delivered, available = (
        sum(getattr(p, k).sum() for p in passages) for k in ("p_mpp_w", "p_modules_w")
    )
    assert found.mismatch_loss_pct == pytest.approx(100 * (1 - delivered / available))
    assert found.max_edge_loss_pct == pytest.approx(max(p.mismatch_loss_pct for p in passages))
    assert found.max_mismatch_loss_pct == max(p.max_mismatch_loss_pct for p in passages)
    assert found.assumptions is None
    assert loss_by_strength(found)[0].sum() == pytest.approx(100)


def test_results_do_not_depend_on_the_number_of_threads():
    one, many = (run_population(TYPICAL, EdgeSet.synthetic(40, 3), threads=n) for n in (1, 5))
    assert one.mismatch_loss_pct == many.mismatch_loss_pct
    assert np.array_equal(one.edge_loss_j, many.edge_loss_j)


def test_synthetic_edges_have_the_published_averages_and_are_pinned():
    edges = EdgeSet.synthetic(200_000, 0)
    assert edges.values[:, :3].mean(axis=0) == pytest.approx([0.592, 1.98, 8.57], rel=0.01)
    assert np.array_equal(EdgeSet.synthetic(5, 0).values, edges.values[:5])
    assert edges.values[0] == pytest.approx([0.566754, 1.26959, 6.7489, 98.8941], rel=1e-5)


def test_a_population_can_be_cancelled():
    cancel = Cancel()
    with pytest.raises(CancelledError):
        run_population(
            TYPICAL, EdgeSet.synthetic(1_000_000, 0), lambda *_: cancel.request(), cancel
        )


def test_a_sweep_is_its_passages():
    found = pvstudio.sweep(TYPICAL, "shading_strength", [0.578, 0.92], layouts=[(28, 6), (14, 12)])
    worst_pct = [row.max_mismatch_loss_pct for row in found.rows]
    assert worst_pct == pytest.approx([16.90, 49.33, 6.71, 28.98], abs=0.05)
    assert found.rows[0].irradiance_ramp_pct_per_s == pytest.approx(57.8 / (4 * 1.48))


def test_a_large_array_smooths_the_ramp_of_a_sharp_edge():
    (row,) = pvstudio.sweep(
        TYPICAL.replace(cloud=TYPICAL.cloud.replace(b_s=0.1)), "speed_m_s", [2]
    ).rows
    steepest_w_s = np.abs(np.diff(pvstudio.passage(row.scenario).p_mpp_w)).max() / 0.1
    assert row.power_ramp_pct_per_s == pytest.approx(100 * steepest_w_s / (168 * 189.8699), 1e-5)
    assert row.power_ramp_pct_per_s < row.irradiance_ramp_pct_per_s


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["sweep", "--over", "b"], "Known are|Did you mean"),
        (["sweep", "--values", "0.5,2"], "shading_strength: must be at most 1"),
        (["sweep", "--wirings", "tcp"], 'Did you mean "tct"'),
        (["sweep", "--layouts", "600x1"], "rows: must be at most 500"),
        (["sweep", "--over", "b_s", "--values", "9999"], "the limit is 100,000"),
        (["population", "--synthetic", "1000001"], "from 1 to 1,000,000 edges"),
        (["population", "--synthetic", "5", "--seed", "-1"], "the seed must be"),
    ],
)
def test_bad_options_are_explained(command, arguments, message):
    status, _, err = command(*arguments, references.FOLDER / "passages/typical-0deg.json")
    assert status == 2
    assert any(words in err for words in message.split("|"))


def test_the_commands(command, tmp_path):
    path = references.FOLDER / "passages/typical-28-in-series.json"
    rows = json.loads(
        command("sweep", "--json", path, "--over", "direction_deg", "--points", 3)[1]
    )["rows"]
    assert [row["value"] for row in rows] == [0, 45, 90]
    assert rows[2]["mismatch_loss_pct"] == pytest.approx(5.488, abs=0.05)

    table = write(
        tmp_path / "edges.csv",
        ["My edges", "Speed (m/s);b (s);Direction [deg];shading strength", "7,86;1,48;90;57,8 %"],
    )
    answer = json.loads(command("population", "--json", path, "--edges", table)[1])
    assert (answer["edges"], answer["mean_duration_s"]) == (1, pytest.approx(16.606, abs=1e-3))
    assert answer["max_mismatch_loss_pct"] == pytest.approx(16.9, abs=0.05)
    assert "Synthetic edges, not measured" in command("population", path, "--synthetic", 3)[1]

    log, places = write(tmp_path / "log.csv", log_lines(0.2)), write_positions(tmp_path / "at.csv")
    _, out, _ = command("edges", "--json", log, "--positions", places, "--sensors", "a,b,c")
    keys = {"t_s", "kind", "shading_strength", "b_s", "speed_m_s", "bearing_deg"}
    assert [edge.keys() for edge in json.loads(out)["edges"]] == [keys] * 6
    assert "Production lost" in command("edges", log, "--positions", places, "--scenario", path)[1]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (
            ["shading_strength,b_s,speed,direction_deg", "0.5,1,8,0"],
            'no column "speed_m_s". It has "speed"',
        ),
        (
            ["shading_strength,b_s,speed_m_s,direction_deg", "0.5,1,8,0", "57,1,8,0"],
            "line 3, column shading_strength: must be at most 1",
        ),
        (["shading_strength,b_s,speed_m_s,direction_deg", "0,5,1,8,0"], "more cells than titles"),
        (
            ["shading_strength,b_s,speed_m_s,direction_deg,kind", "0.5,1,8,0,up"],
            "line 2, column kind",
        ),
    ],
)
def test_a_bad_table_of_edges_is_refused_with_the_place(tmp_path, lines, message):
    with pytest.raises(pvstudio.InputError, match=message):
        pvstudio.population(SMALL, edges=write(tmp_path / "edges.csv", lines))
