"""Faults, empty places, kinds of module and cables, as a user puts them on the array."""

import numpy as np
import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

import pvstudio
from pvstudio.model.builtin_modules import HALF_CUT_550_W, NAPS
from pvstudio.model.lessons.tools import ALL_TOOLS
from tests import references
from tests.ui.user import CTRL, Key
from ui.features.canvas.current_dots import wire_segments
from ui.look.theme import LIGHT
from ui.shared.widgets.number_field import NumberField
from ui.state.stamps import StampData


def sound(name):
    """A reference array, with all that differs taken away."""
    scenario = references.scenario(f"mixed/{name}")
    return scenario.replace(overrides=(), array=scenario.array.replace(cable_ohm=0.0))


def shares(user):
    user.snapshot()
    return {each.key: each.power_w for each in user.window.pages.plots.readout.shares}


def chips(user):
    user.unfold_module()
    return user.window.pages.side.faults.chips


def pixels_of(user, colour):
    user.snapshot()
    image = user.view.grab().toImage()
    return int((np.frombuffer(image.constBits(), np.uint32) == QColor(colour).rgba()).sum())


def pointed_at(user, point):
    probe = user.window.pages.canvas.input.probe
    user.snapshot()
    user.hover(point)
    user.wait_until(lambda: user.view.grab() and probe.lines)
    return probe.lines


def test_the_first_screen_has_no_new_control(user):
    side = user.window.pages.side
    assert not side.faults.isVisible()
    assert not side.values.connector.isVisible()
    assert not user.window.pages.canvas.warning.isVisible()
    assert list(shares(user)) == ["output", "mismatch-loss", "shade-loss"]


@pytest.mark.parametrize(
    ("name", "chip", "places"),
    [
        ("shorted-diode", "shorted-diode", [(0, 0)]),
        ("bad-connector", "connector", [(2, 0)]),
        ("open-in-sp", "unplugged", [(1, 1)]),
        ("open-in-bl", "unplugged", [(1, 1)]),
        ("absent-in-tct", "empty-place", [(1, 1)]),
        ("strings-of-10-and-8", "empty-place", [(8, 1), (9, 1)]),
    ],
)
def test_a_dropped_chip_gives_ngspices_power_and_a_repair_takes_it_back(user, name, chip, places):
    user.start_from(start := sound(name))
    expected_w = references.expected("mixed")[name]["p_mpp_w"]
    for place in places:
        assert user.drop_chip(chips(user)[chip], place)
    assert user.undo_steps == len(places)
    assert shares(user)["output"] == pytest.approx(expected_w, rel=1e-3)
    assert user.plotted_peak_w() == pytest.approx(expected_w, rel=0.01)
    assert (pixels_of(user, LIGHT.absorb) > 40) == (chip != "empty-place")
    for place in places:
        assert user.drop_chip(chips(user)["repair"], place)
    assert user.scenario == start


def test_a_diode_fails_in_the_group_that_it_is_dropped_on(user):
    user.start_from(sound("open-diode-under-a-leaf"))
    rect = user.view.picture.rect_of((0, 0))
    data = StampData(chips(user)["open-diode"].stamp())
    assert user.drag(user.view, data, QPointF(rect.left() + 4, rect.center().y()))
    assert user.scenario.overrides[0].diodes == ("open", "ok", "ok")
    expected_w = references.expected("mixed")["open-diode-under-a-leaf"]["p_mpp_w"]
    assert shares(user)["output"] == pytest.approx(expected_w, rel=1e-3)


def test_a_click_gives_the_selection_one_more_failed_diode_each_time(user):
    user.start_with()
    user.press(chips(user)["shorted-diode"])
    assert not user.scenario.overrides
    assert "select a module" in user.window.pages.canvas.toast.text()
    user.click((0, 0))
    user.click((2, 1), CTRL)
    for _ in range(2):
        user.press(chips(user)["shorted-diode"])
    found = {each.place: each.diodes for each in user.scenario.overrides}
    assert found == dict.fromkeys([(0, 0), (2, 1)], ("short", "short", "ok"))
    assert shares(user)["faults"] == pytest.approx(4 / 3 * 190, rel=0.005)


@pytest.mark.parametrize(
    ("chip", "keys", "words"),
    [
        ("empty-place", {}, "at least one module"),
        ("open-diode", {"module": NAPS.replace(bypass_diodes=0)}, "no bypass diodes"),
    ],
)
def test_a_chip_that_cannot_be_used_says_why(user, chip, keys, words):
    user.start_with(1, 1, **keys)
    toast = user.window.pages.canvas.toast
    assert not user.drop_chip(chips(user)[chip], (0, 0))
    assert words in toast.text()
    toast.clear()
    user.press(chips(user)[chip])
    assert words in toast.text()
    assert user.undo_steps == 0


def test_the_bar_sets_a_connectors_heat_apart_and_its_resistance_can_be_typed(user):
    user.start_with(4, 1)
    user.drop_chip(chips(user)["connector"], (1, 0))
    user.fill(user.window.pages.side.values.connector, "1,5")
    assert [each.resistance_ohm for each in user.scenario.overrides] == [1.5]
    found, i_a = shares(user), user.snapshot().point.i_a[0]
    assert found["wire-loss"] == pytest.approx(1.5 * i_a**2)
    assert sum(found.values()) == pytest.approx(4 * 190, rel=0.002)
    assert found["mismatch-loss"] < 0.1 * found["wire-loss"]


def test_all_that_an_unplugged_module_cuts_off_counts_as_a_fault(user):
    user.start_with(4, 3, overrides=[{"row": 2, "column": 2, "state": "open"}])
    found = shares(user)
    assert found["faults"] == pytest.approx(4 * 190, rel=0.002)
    assert found["mismatch-loss"] == pytest.approx(0, abs=0.05)


@pytest.mark.parametrize("wiring", ["series", "parallel", "sp", "tct", "bl", "hc", "ms"])
def test_the_drawn_currents_add_up_at_every_joint(user, wiring):
    overrides = [
        {"row": 1, "column": 1, "state": "absent"},
        {"row": 4, "column": 3, "state": "absent"},
        {"row": 2, "column": 2, "resistance_ohm": 2},
    ]
    user.start_with(
        4, 3, wiring, overrides=overrides, irradiance_w_m2=np.linspace(300, 1000, 12).reshape(4, 3)
    )
    assert_joints_add_up(user)


def assert_joints_add_up(user):
    user.snapshot()
    segments, currents_a, _ = wire_segments(user.view.picture)
    ends, joint = np.unique(segments.reshape(-1, 2), axis=0, return_inverse=True)
    is_joint = np.bincount(joint.ravel()) > 1
    is_joint &= ~np.isin(
        ends[:, 1], [user.view.picture.grid.positive_y, user.view.picture.grid.negative_y]
    ) | (not user.view.picture.has_inputs)
    gained_a = np.bincount(joint.ravel(), np.outer(currents_a, [-1, 1]).ravel())
    assert np.abs(currents_a).max() > 2
    assert is_joint.sum() >= 6
    assert gained_a[is_joint] == pytest.approx(0, abs=1e-4)


def test_the_wire_runs_past_an_empty_place_in_a_string_but_not_between_ties(user):
    user.start_with(3, 2, overrides=[{"row": 2, "column": 1, "state": "absent"}])
    centre = user.centre_of((1, 0))
    assert pointed_at(user, centre) == ["Empty place", "The wire runs past it."]
    user.press(user.window.toolbar.buttons["tct"])
    user.hover(QPointF(1, 1))
    user.window.pages.canvas.input.probe.lines = []
    assert pointed_at(user, centre) == ["Empty place", "It is a gap in the circuit."]


def test_hidden_faults_show_only_on_the_meters(user):
    user.start_with(
        4,
        2,
        overrides=[{"row": 2, "column": 1, "resistance_ohm": 3, "diodes": ["short", "open", "ok"]}],
    )
    canvas = user.window.pages.canvas
    assert "bad connector" in canvas.legend.accessibleDescription()
    assert "Shorted diode" in pointed_at(user, (1, 0))
    tools = {"repair", "hidden-faults", "curves", "power"}
    user.workspace.tools.offer(tools, tools)
    assert pixels_of(user, LIGHT.absorb) == 0
    assert canvas.legend.accessibleDescription() == "8 generating"
    assert pointed_at(user, (1, 0))[2:] == ["1\u202f000\u00a0W/m²"]
    assert not user.window.commands.files.save_as_action.isEnabled()
    assert "wire-loss" not in shares(user)
    offered = user.window.pages.side.faults.chips
    assert [name for name, chip in offered.items() if chip.isVisible()] == ["repair"]
    user.drag(user.view, StampData(offered["repair"].stamp()), user.centre_of((1, 0)), drops=False)
    assert user.scenario.overrides
    user.workspace.tools.offer(ALL_TOOLS)
    assert user.window.commands.files.save_as_action.isEnabled()


def choose_large_module(user, *, only_selected=True):
    def choose(dialog):
        dialog.only_selected.setChecked(only_selected)
        dialog.library.search.setText(HALF_CUT_550_W.name)
        user.wait_until(lambda: dialog.preview and dialog.preview.record.module == HALF_CUT_550_W)
        dialog.accept()

    user.unfold_module()
    user.will_answer(choose)
    user.press(user.window.pages.side.module_button)


def test_change_applies_to_the_selection_and_the_kinds_are_told_apart(user):
    user.start_with(3, 2)
    assert pixels_of(user, LIGHT.series[6]) == 0
    user.click((1, 0))
    choose_large_module(user)
    assert user.scenario.module == NAPS
    assert [(each.place, each.module) for each in user.scenario.overrides] == [
        ((1, 0), HALF_CUT_550_W)
    ]
    assert user.snapshot().solution.p_modules_w == pytest.approx(5 * 190 + 550, rel=0.002)
    assert pixels_of(user, LIGHT.series[6]) > 40
    assert HALF_CUT_550_W.name in user.window.pages.canvas.legend.accessibleDescription()
    user.click((0, 0))
    choose_large_module(user, only_selected=False)
    assert (user.scenario.module, user.scenario.overrides) == (HALF_CUT_550_W, ())


def test_each_kind_keeps_its_own_diodes_when_they_are_switched_off_and_on(user):
    small = NAPS.replace(name="small", bypass_diodes=2)
    user.start_with(
        2, 1, overrides=[{"row": 2, "column": 1, "module": small, "diodes": ["ok", "short"]}]
    )
    start, switch = user.scenario, user.window.pages.side.diodes.bypass
    switch.click()
    assert [each.bypass_diodes for each in user.scenario.kinds_of_module()] == [0, 0]
    switch.click()
    assert user.scenario == start


def test_cables_are_set_for_all_strings_or_for_the_selected_ones(user):
    def set_cables(text):
        def fill(dialog):
            dialog.activateWindow()
            field = dialog.findChild(NumberField)
            field.selectAll()
            QTest.keyClicks(field, text)
            QTest.keyClick(field, Key.Key_Return)

        user.will_answer(fill)
        user.window.commands.wiring.cables.trigger()

    user.start_from(sound("long-cables"))
    set_cables("0.2")
    assert user.scenario.array.cable_ohm == 0.2
    for column, text in (1, "0.6"), (2, "1.5"):
        user.click((3, column))
        set_cables(text)
    assert user.scenario.array.cable_ohm == (0.2, 0.6, 1.5)
    expected_w = references.expected("mixed")["long-cables"]["p_mpp_w"]
    assert shares(user)["output"] == pytest.approx(expected_w, rel=1e-3)
    string_a = user.snapshot().point.string_i_a
    assert shares(user)["wire-loss"] == pytest.approx(string_a**2 @ [0.2, 0.6, 1.5])


def test_a_real_array_survives_resizing_rewiring_and_saving(user, tmp_path):
    user.start_from(start := references.scenario("mixed/random-tct"))
    for wiring in ("series", "parallel", "magic", "ms", "tct"):
        user.press(user.window.toolbar.buttons[wiring])
        user.assert_plots_are_fresh()
    for rows in ("2", "8"):
        user.fill(user.window.toolbar.size_fields.rows, rows)
    assert user.scenario == start
    user.will_answer(tmp_path / "real.pvstudio")
    user.key(Key.Key_S, CTRL)
    assert pvstudio.load(tmp_path / "real.pvstudio") == start


def test_the_plot_has_room_for_a_curve_that_a_fault_has_made_longer(user):
    short = [{"row": row, "column": 2, "state": "absent"} for row in (2, 3, 4)]
    user.start_with(4, 2, overrides=[*short, {"row": 1, "column": 2, "state": "open"}])
    assert user.window.pages.plots.curves.power.x_range[1] > 4 * 33.1
    assert user.window.pages.plots.curves.power.y_range[1] > 4 * 190


def test_an_examples_notes_get_room(user):
    user.unfold_module()
    user.start_with(notes="Try this.")
    assert not user.window.pages.side.faults.isVisible()
