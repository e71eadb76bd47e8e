"""Exports, studies, the cloud and imports, with inverters, mixed modules and faults."""

import csv
import io

import numpy as np
import pytest
from pypdf import PdfReader

import pvstudio
from pvstudio.model.builtin_modules import HALF_CUT_550_W
from tests import made_up_curves, references
from tests.ui.test_inverter_dialog import ANSWERS, case, watts
from tests.ui.test_studies import open_study
from ui.features.cloud.strip_chart import StripLegend
from ui.shared.printing import figures

CLOUD = pvstudio.Cloud(shading_strength=0.1, b_s=0.5, speed_m_s=10, direction_deg=90)
FAULTY = pvstudio.Scenario(
    array={"rows": 4, "columns": 3, "cable_ohm": [0.2, 0.4, 0.6]},
    overrides=[
        {"row": 1, "column": 1, "state": "absent"},
        {"row": 2, "column": 1, "module": HALF_CUT_550_W},
        {"row": 2, "column": 2, "diodes": ["short", "ok", "open"]},
        {"row": 3, "column": 3, "state": "open"},
        *({"row": row, "column": 2, "resistance_ohm": 2} for row in (1, 3, 4)),
        *({"row": 4, "column": column, "resistance_ohm": 2} for column in (1, 3)),
    ],
    inverter={"kind": "string", "max_v": 120, "max_ac_w": 900, "efficiency": 0.96},
)


def plain(text):
    return " ".join(text.split())


def report_of(user):
    user.snapshot()
    (page,) = PdfReader(io.BytesIO(user.window.commands.exports.report_pdf())).pages
    return plain(page.extract_text())


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("string-clips", "Clipping loss 421 W"),
        ("string-peak-below-window", "Window loss 999 W"),
        ("string-two-inputs", "strings shared as 2 + 1"),
        ("optimisers-too-few", "That string gives nothing,"),
        ("micro", "Conversion loss 79.6 W"),
    ],
)
def test_the_report_gives_the_inverter(user, name, words):
    user.start_from(case(name))
    text = report_of(user)
    assert plain(f"AC power {watts(name)}") in text
    assert words in text


def test_the_report_names_faults_unless_a_lesson_hides_them(user, monkeypatch):
    user.start_from(FAULTY)
    exports, text = user.window.commands.exports, report_of(user)
    faults = "Shorted diode: row 2, column 2", "Unplugged: row 3", "and 1 more", "Loss to faults"
    others = "1 × 550 W half-cut", "Empty place: row 1, column 1", "0.2 … 0.6", "could damage it"
    assert [words for words in (*faults, *others) if words not in text] == []
    assert exports.netlist.isEnabled()

    drawn = []
    monkeypatch.setattr(figures, "paint_picture", lambda _, picture: drawn.append(picture))
    user.workspace.tools.offer(["curves", "hidden-faults"], ["curves"])
    text = report_of(user)
    assert [words for words in (*faults, "connector", "Wire loss") if words in text] == []
    assert {picture.hides_faults for picture in drawn} == {True}
    assert not exports.netlist.isEnabled()


def test_a_solve_does_not_bring_back_the_curves_that_a_lesson_withholds(user):
    user.workspace.tools.offer(["light"], ["light"])
    user.workspace.document.commit(user.scenario.replace(irradiance_w_m2=123), "")
    user.snapshot()
    assert not user.window.commands.exports.curves.isEnabled()


def test_behind_units_each_curve_is_named_after_its_place(user, tmp_path):
    scenario = pvstudio.Scenario(
        array={"rows": 3, "columns": 1, "placement": [[3], [1], [2]]},
        irradiance_w_m2=[[1000], [1000], [500]],
        overrides=[{"row": 2, "column": 1, "state": "absent"}],
        inverter={"kind": "micro"},
    )
    user.start_from(scenario)
    user.will_answer(tmp_path / "curves.csv")
    user.window.commands.exports.curves.trigger()
    most_a = {}
    for row in csv.DictReader((tmp_path / "curves.csv").read_text("utf-8-sig").splitlines()):
        most_a.setdefault(row["curve"], float(row["i_a"]))
    full_a = scenario.module.photocurrent_a
    expected = {"array (row 1 column 1)": full_a, "array (row 3 column 1)": full_a / 2}
    assert most_a == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(("name", "lines"), [("string-clips", 3), ("micro-clips", 2)])
def test_the_strip_chart_shows_the_ac_power(user, name, lines):
    user.start_from(case(name).replace(cloud=CLOUD))
    user.wait_until_idle()
    cloud = user.window.pages.cloud
    shown = [line for line in cloud.strip.chart.lines if line.isVisible()]
    assert len(shown) == lines
    share_pct = 100 * ANSWERS[name]["p_ac_w"] / ANSWERS["string-clear"]["p_modules_w"]
    assert shown[-1].yData[0] == pytest.approx(share_pct, abs=0.2)
    assert "AC power" in cloud.findChild(StripLegend)._placed()[1][1]


@pytest.mark.parametrize("study", ["sweep", "population", "log"])
def test_studies_say_that_they_stop_before_the_inverter(user, study):
    user.start_from(case("string-clips").replace(cloud=CLOUD))
    panel = open_study(user, study)
    if study != "log":
        user.fill(panel.points if study == "sweep" else panel.count, "2")
    user.press(panel.settings.sample_button if study == "log" else panel.run_button)
    user.wait_until(lambda: panel.result is not None)
    assert panel.caption.isVisible()
    assert "before the inverter" in panel.caption.text()
    if study == "sweep":  # Under the faintest cloud it clips all the time.
        energy_wh = float(panel.table.rows.entries(0)[-1].text.split()[0])
        assert energy_wh == pytest.approx(2500 * panel.result.rows[0].duration_s / 3600, rel=0.03)


def test_the_search_for_an_arrangement_tells_the_ac_power(user):
    user.start_from(case("string-clips"))
    arranger = user.workspace.arranger
    arranger.toggle()
    user.wait_until(lambda: not arranger.is_busy)
    assert arranger.message.endswith(f"The AC power stays at {watts('string-clips')}.")


def test_cell_light_goes_by_the_selected_modules_own_cells(user, tmp_path):
    user.start_from(FAULTY)
    light = np.full(HALF_CUT_550_W.cell_grid, 1000)
    light[0, 0] = 250
    np.savetxt(tmp_path / "cells.csv", light, "%d", ",")
    user.click((1, 0))
    user.will_answer(tmp_path / "cells.csv")
    user.window.commands.maps.cells_action.trigger()
    (shaded,) = user.scenario.cell_shade
    assert (shaded.row, shaded.column, shaded.shade[0][0]) == (2, 1, 0.75)

    user.window.commands.canvas.select_all.trigger()
    user.will_answer(tmp_path / "cells.csv")
    user.window.commands.maps.cells_action.trigger()
    assert "could not be used" in user.message()
    assert user.undo_steps == 1


def test_an_array_that_matches_a_measured_curve_has_nothing_else_in_it(user, tmp_path):
    def use(dialog):
        user.wait_until(lambda: not dialog.worker.is_busy)
        dialog.match_array.setChecked(True)
        dialog.use.click()

    user.start_from(
        references.scenario("mixed/long-cables").replace(
            overrides=[{"row": 1, "column": 1, "state": "open"}], inverter={"kind": "micro"}
        )
    )
    (tmp_path / "curve.csv").write_text(made_up_curves.as_csv(made_up_curves.swept()), "utf-8")
    user.will_answer(use)
    user.window.commands.curves.import_curve(tmp_path / "curve.csv")
    scenario = user.scenario
    assert scenario.measured_curve
    assert (scenario.overrides, scenario.inverter, scenario.array.cable_ohm) == ((), None, 0)
