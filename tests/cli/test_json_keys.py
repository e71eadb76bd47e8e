"""The keys that each command prints, in their order. Programs rely on them."""

import dataclasses
import json
import shutil
from pathlib import Path

import pytest

import pvstudio
from pvstudio.studies import passage
from tests.references import FOLDER

FIELD = Path(__file__).parents[1] / "field"
SAMPLES = Path(__file__).parents[1] / "samples"
ARRAY, CLOUDY = FOLDER / "papers/reddy-3x3-uniform.json", FOLDER / "passages/sharp-45deg-sp.json"

SOLUTION = (
    "name wiring p_mpp_w u_mpp_v i_mpp_a u_oc_v i_sc_a fill_factor p_modules_w p_unshaded_w "
    "shading_loss_w mismatch_loss_w mismatch_loss_pct"
)
PASSAGE = "name duration_s energy_j mismatch_loss_pct max_mismatch_loss_pct ac_energy_j"
INVERTER = "p_dc_w p_ac_w warnings"
SUN = "sun_azimuth_deg sun_elevation_deg light_w_m2"
SUMS = "in_plane_kwh_m2 light_lost_pct unshaded_kwh modules_kwh mpp_kwh ac_kwh"
YEAR, WALL = f"{SUMS} months(month {SUMS}) warnings", FOLDER / "clocks/miami_tmy2_tm2.json"
CASES = {
    "solve": (["solve", ARRAY], f"{SOLUTION} peaks(u_v i_a p_w) strings {INVERTER} {SUN}"),
    "solve strings": (
        ["solve", ARRAY, "--wiring", "ms"],
        f"{SOLUTION} peaks "
        "strings(p_mpp_w u_mpp_v i_mpp_a u_oc_v i_sc_a fill_factor peaks(u_v i_a p_w)) "
        f"{INVERTER} {SUN}",
    ),
    "year": (["year", WALL], f"name weather {YEAR}"),
    "years": (["year", WALL, "--compare", "inverters"], f"name weather rows(name is_own {YEAR})"),
    "compare": (["compare", ARRAY], f"name rows({SOLUTION} peaks(u_v i_a p_w) strings {INVERTER})"),
    "compare inverters": (
        ["compare", ARRAY, "--inverters"],
        "name p_modules_w rows(kind trackers is_own p_dc_w p_ac_w mismatch_loss_w fault_loss_w "
        "wire_loss_w window_loss_w clipping_loss_w conversion_loss_w warnings "
        "inverter(kind efficiency min_v max_v))",
    ),
    "passage": (["passage", CLOUDY], PASSAGE),
    "sweep": (
        ["sweep", ARRAY, "--values", "0.5"],
        "name parameter rows(value wiring rows columns shading_strength b_s speed_m_s "
        "direction_deg duration_s energy_j mismatch_loss_pct max_mismatch_loss_pct "
        "power_ramp_pct_per_s irradiance_ramp_pct_per_s ac_energy_j)",
    ),
    "population": (
        ["population", ARRAY, "--synthetic", "2"],
        "name wiring rows columns edges assumptions mean_duration_s mismatch_loss_pct "
        "max_edge_loss_pct max_mismatch_loss_pct",
    ),
    "track": (
        ["track", ARRAY, "--duration-s", "1"],
        "name tracker duration_s final_u_v final_p_w energy_j tracking_loss_pct mismatch_loss_pct "
        "ac_energy_j",
    ),
    "arrange": (
        ["arrange", ARRAY],
        "name placement moves p_mpp_w p_before_w p_modules_w mismatch_loss_pct "
        "p_ac_w p_ac_before_w",
    ),
    "edges": (
        ["edges", FIELD / "log-millis.csv", "--scenario", ARRAY, "--speed", "5", "--bearing", "0"],
        "name sensors duration_s step_s warnings "
        "edges(t_s kind shading_strength b_s speed_m_s bearing_deg) "
        "losses(min_strength edges production_lost_pct)",
    ),
    "curve": (
        ["curve", FIELD / "curve-raw-titles.txt", "--fit"],
        "name file p_mpp_w u_mpp_v i_mpp_a u_oc_v i_sc_a fill_factor has_steps warnings points "
        "irradiance_w_m2 temperature_c fit(module irradiance_w_m2 temperature_c modules_in_series "
        "rms_a rms_pct rating(i_sc_a u_oc_v p_mpp_w) assumptions warnings)",
    ),
    "module": (
        ["module", FIELD / "module-micromorph.PAN"],
        "name module i_sc_a u_oc_v p_mpp_w gamma_pmp_pct_per_k relative_efficiency_200_pct "
        "stated(i_sc_a u_oc_v p_mpp_w) "
        "stated_behaviour(gamma_pmp_pct_per_k relative_efficiency_200_pct) assumptions warnings",
    ),
    "unreadable module": (["module", FIELD / "absent.PAN"], "name error"),
    "lesson": (
        ["lesson", SAMPLES / "lesson-1.pvlesson"],
        "title steps(right_choice right_number goal solvers_best)",
    ),
}


def keys_of(value):
    """With the keys of inner objects in brackets. A module's are those of the file format."""
    if isinstance(value, list) and value:
        return keys_of(value[0])
    if not isinstance(value, dict):
        return ""
    inner = {key: "" if key == "module" else keys_of(item) for key, item in value.items()}
    return " ".join(f"{key}({keys})" if keys else key for key, keys in inner.items())


@pytest.mark.parametrize(("arguments", "keys"), CASES.values(), ids=CASES)
def test_a_command_prints_these_keys_in_this_order(command, arguments, keys):
    assert keys_of(json.loads(command(*arguments, "--json")[1])) == keys


def test_a_class_has_these_keys_in_this_order(command, tmp_path):
    shutil.copy(SAMPLES / "work-1.pvwork", tmp_path)
    assert keys_of(json.loads(command("class", tmp_path, "--json")[1])) == (
        "name file edited notes steps_finished steps guesses_right guesses tasks_done tasks "
        "answers_right answers attempts shown lessons(title trusted steps(finished guess "
        "guess_verdict attempts task_verdict best_score readings answers answer_verdict words))"
    )


def test_a_new_field_of_a_result_is_not_printed(command, monkeypatch):
    @dataclasses.dataclass(frozen=True, eq=False)
    class Longer(passage.Passage):
        new_field: int = 0

    longer = Longer(**vars(pvstudio.passage(pvstudio.load(CLOUDY))))
    monkeypatch.setattr(passage, "run_passage", lambda *_, **__: longer)
    assert keys_of(json.loads(command("passage", CLOUDY, "--json")[1])) == PASSAGE
