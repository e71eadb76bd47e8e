"""The Compare page with inverters. The powers are those of the reference cases."""

import csv

import pytest
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

import pvstudio
from tests import references
from tests.ui.test_inverter_dialog import ANSWERS, case, watts
from tests.ui.user import LEFT, PLAIN
from ui.shared.printing.figures import chart_figure


def opened(user, tab="inverters"):
    page = user.window.pages.comparisons
    user.press(user.window.toolbar.buttons["compare"])
    user.press(page.tabs[tab])
    return settled(user, page.panels[tab])


def settled(user, panel):
    user.wait_until(lambda: panel.table.rows.count and not panel.worker.is_busy)
    return panel


def cells(panel):
    rows = panel.table.rows
    titles = [title for title, _ in rows.titles]
    texts = ([entry.text for entry in rows.entries(index)] for index in range(rows.count))
    return {line[0]: dict(zip(titles, line, strict=True)) for line in texts}


def click_bar(user, panel, index):
    point = panel.plot.places()[index].bar.center().toPoint()
    QTest.mouseClick(panel.plot.viewport(), LEFT, PLAIN, point)
    settled(user, panel)


def test_the_table_and_the_bars_show_where_the_power_goes(user):
    name = "string-peak-below-window"
    user.start_from(case(name))
    panel, answer = opened(user), ANSWERS[name]
    assert cells(panel)["String inverter"] == {
        "Inverter": "String inverter",
        "AC output": "647\u00a0W",
        "Conversion": "20.0\u00a0W",
        "Clipping": "0\u00a0W",
        "Window": "999\u00a0W",
        "Mismatch": "324\u00a0W",
    }
    assert panel.table.marked_row == 0
    assert f"against {watts(name)}" in panel.verdict.text()
    assert [bar.settings.split(":")[0] for bar in panel.plot.bars] == ["Yours", *["Assumed"] * 2]
    image, bar = panel.plot.grab().toImage(), panel.plot.places()[0].bar
    look = user.workspace.preferences.look
    line = [image.pixelColor(x, int(bar.top()) + 2) for x in range(image.width())]
    for colour, power_w in ((look.power, 646.9), (look.series[5], 999.4)):
        share = line.count(QColor(colour)) / bar.width()
        assert share == pytest.approx(power_w / answer["p_modules_w"], abs=0.005)


def test_in_full_sun_the_string_inverter_wins(user):
    user.start_from(case("string-clear"))
    assert (
        f"a string inverter gives the most: {watts('string-clear')}" in opened(user).verdict.text()
    )
    user.workspace.document.commit(user.scenario.replace(irradiance_w_m2=0), "")
    assert "none of them" in opened(user).verdict.text()


def test_ones_own_keeps_its_row_while_the_others_are_tried(user):
    own = case("string-two-inputs")
    user.start_from(own)
    panel = opened(user)
    before = cells(panel)
    assert before["String inverter, 2 inputs"]["AC output"] == watts("string-two-inputs")
    click_bar(user, panel, 4)
    assert (user.scenario.inverter.kind, user.undo_steps, panel.table.marked_row) == ("micro", 1, 4)
    assert cells(panel) == before
    panel.table.setFocus()
    panel.table.setCurrentIndex(panel.table.rows.index(1, 0))
    user.type("\n")
    assert user.scenario == own
    user.workspace.document.commit(own.with_wiring("tct"), "")
    assert list(cells(settled(user, panel))) == ["String inverter", "Optimisers", "Micro-inverters"]


def test_one_that_is_chosen_elsewhere_gets_a_row(user):
    user.start_from(case("micro-clips").replace(inverter=None))
    panel = opened(user)
    assert panel.table.marked_row == -1
    user.workspace.document.commit(case("micro-clips"), "")
    assert cells(settled(user, panel))["Micro-inverters"]["AC output"] == watts("micro-clips")


def test_warnings_and_the_optimisers_limits(user):
    user.start_from(case("optimisers-too-few"))
    panel = opened(user)
    assert "That string gives nothing" in panel.warnings.text()
    assert cells(panel)["Optimisers"]["Limits"] == watts("optimisers-too-few", "p_modules_w")


def test_it_follows_the_playhead(user):
    cloud = pvstudio.Cloud(shading_strength=0.5, b_s=1, speed_m_s=5, direction_deg=90)
    user.start_from(case("string-clear").replace(cloud=cloud))
    panel = opened(user)
    user.workspace.playback.seek(user.workspace.playback.duration_s)
    share = settled(user, panel).rows[0].p_ac_w / ANSWERS["string-clear"]["p_ac_w"]
    assert share == pytest.approx(0.5, abs=0.03)


def test_a_lessons_guard_refuses_aloud_and_a_hidden_connector_stays_hidden(user):
    user.start_from(references.scenario("mixed/bad-connector"))
    panel, tools = opened(user), user.workspace.tools
    assert "Wires" in cells(panel)["Optimisers"]
    tools.offer(["compare", "hidden-faults"], ["compare"])
    user.workspace.document.set_guard(lambda _: "Not in this step.")
    click_bar(user, settled(user, panel), 0)
    assert user.scenario.inverter is None
    assert panel.toast.isVisible()
    assert "Wires" not in cells(panel)["Optimisers"]


def test_the_exports(user, tmp_path):
    user.start_from(case("optimisers"))
    picture, table, _ = opened(user).export.menu().actions()
    for entry, name in ((picture, "bars.svg"), (table, "table.csv")):
        user.will_answer(tmp_path / name)
        entry.trigger()
    assert "Micro-inverters" in (tmp_path / "bars.svg").read_text("utf-8")
    rows = csv.DictReader((tmp_path / "table.csv").read_text("utf-8-sig").splitlines())
    (own,) = (row for row in rows if row["kind"] == "optimisers")
    assert float(own["p_ac_w"]) == pytest.approx(ANSWERS["optimisers"]["p_ac_w"], rel=1e-4)


def test_every_bar_is_inside_the_exported_picture(user):
    user.start_from(case("string-two-inputs"))
    plot = opened(user)._plot_for_export()
    with chart_figure(plot) as figure:
        assert plot.places()[-1].bar.bottom() < figure.size.height()


def test_wirings_give_the_ac_power_of_a_string_inverter_only(user):
    user.start_from(case("string-two-inputs"))
    panel = opened(user, "wirings")
    own = cells(panel)["Series–parallel"]
    assert own["Power"] == watts("string-two-inputs", "p_mpp_w")
    assert own["AC power"] == watts("string-two-inputs")
    assert "Only SP keeps your inputs." in panel.notes.text()
    user.start_from(case("micro"))
    assert "AC power" not in cells(opened(user, "wirings"))["Series"]
    assert "as if on an ideal inverter" in panel.notes.text()


def test_trackers_give_the_ac_power(user):
    user.start_from(case("string-clips"))
    climber = cells(opened(user, "trackers"))["Perturb and observe"]
    assert climber["AC power"].startswith("2\u202f4")  # 2,500 W, but for its start.
    assert climber["Ends at"].startswith("2\u202f99")


def test_what_a_pulled_plug_cuts_off_is_a_fault_and_no_mismatch(user):
    user.start_with(4, 3, overrides=[{"row": 2, "column": 2, "state": "open"}])
    found = cells(opened(user))
    assert found["String inverter, 1 input"]["Faults"] == "759\u00a0W"  # Four of 189.9 W.
    assert found["Micro-inverters"]["Faults"] == "190\u00a0W"
    assert {row["Mismatch"] for row in found.values()} == {"0\u00a0W"}
