import json
from pathlib import Path

import pytest

import pvstudio
from tests.made_up_curves import TRUE, as_csv, stepped, swept

FIELD = Path(__file__).parents[1] / "field"


def objects(output):
    return [json.loads(line) for line in output.splitlines()]


def written(path, text):
    path.write_text(text, "utf-8")
    return path


def test_each_export_gives_271_w(command):
    paths = sorted(FIELD.glob("curve-*"))
    status, output, _ = command("curve", *paths, "--json")
    assert (status, len(paths)) == (0, 4)
    for path, found in zip(paths, objects(output), strict=True):
        assert (found["name"], found["file"]) == (path.stem, str(path))
        figures = found["p_mpp_w"], found["u_oc_v"], found["i_sc_a"]
        assert figures == pytest.approx((32.57 * 8.329, 38, 9.1))
        assert (found["u_mpp_v"], found["i_mpp_a"]) == pytest.approx((32.57, 8.329))


def test_a_bad_file_or_curve_spoils_no_other(command, tmp_path):
    night = "Name,night\nU,I\n0,0\n1,-0.1\n2,-0.5\n3,-2\nName,noon\n"
    day = written(tmp_path / "day.csv", as_csv(swept(), night))
    status, output, complaints = command("curve", tmp_path / "gone.csv", day, "--json")
    assert (status, [each["name"] for each in objects(output)]) == (2, ["day: noon"])
    assert "gone.csv: there is no such file" in complaints
    assert 'day.csv: curve "day: night": the curve gives no power' in complaints


def test_a_doubt_names_the_option_that_settles_it(command, tmp_path):
    path = written(tmp_path / "iv.csv", "U,I\n0,900\n20,800\n30,0")
    assert "--current-unit mA" in command("curve", path)[2]
    assert objects(command("curve", path, "--current-unit", "mA", "--json")[1])[0]["p_mpp_w"] == 16


def test_the_fitted_module_gives_the_curve_again(command, tmp_path):
    path = written(tmp_path / "iv.csv", as_csv(swept(), "Irradiance,700\nCell temperature,30\n"))
    status, output, _ = command(
        "curve", path, "--fit", "--temperature", 45, "--cells", 66, "--json"
    )
    fit = objects(output)[0]["fit"]
    assert (status, fit["irradiance_w_m2"], fit["temperature_c"]) == (0, 700, 45)
    assert (fit["module"]["cells_in_series"], fit["rms_a"]) == (66, pytest.approx(0, abs=1e-3))
    array = pvstudio.Array(rows=1, columns=1)
    solved = pvstudio.solve(
        pvstudio.Scenario(module=fit["module"], array=array, irradiance_w_m2=700, temperature_c=45)
    )
    expected = TRUE["p_mp"], TRUE["v_oc"], TRUE["i_sc"]
    assert (solved.p_mpp_w, solved.u_oc_v, solved.i_sc_a) == pytest.approx(expected, rel=1e-4)
    text = command("curve", path, "--fit")[1]
    assert f"{TRUE['v_oc']:.2f} V" in text
    assert "The residual is" in text


def test_a_refused_fit_leaves_the_figures(command, tmp_path):
    curve, p_mpp_w = stepped()
    path = written(tmp_path / "iv.csv", as_csv(curve))
    status, output, complaints = command("curve", path, "--fit", "--json")
    (found,) = objects(output)
    assert (status, found["fit"], found["p_mpp_w"]) == (2, None, pytest.approx(p_mpp_w, rel=2e-3))
    assert "such steps" in complaints


def test_a_bad_option_is_named(command):
    status, _, complaints = command("curve", FIELD / "curve-milliamps.csv", "--irradiance", 0)
    assert (status, complaints) == (2, "pvstudio: --irradiance: must be at least 1, not 0.0\n")
