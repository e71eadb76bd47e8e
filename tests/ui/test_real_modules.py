"""Uneven groups, breakdown and a datasheet's further figures, in the window."""

import pytest
from PySide6.QtGui import QImage, QPainter
from PySide6.QtTest import QTest

from tests.circuit.test_modules import pvlib_peak_w
from tests.circuit.test_real_cells import BLACK, FIELD, UNEVEN
from tests.ui.test_measured_curve import words_in
from tests.ui.test_modules_and_cells import enter, in_the_dialog
from tests.ui.user import Key
from ui.shared.drawing.paint_cells import paint_opened_modules


def tick(user, box):
    box.setFocus()
    user.key(Key.Key_Space)


def test_the_power_coefficient_and_dim_light_are_typed_in(user):
    def type_them(dialog):
        user.press(dialog.tabs[dialog.datasheet])
        gamma, efficiency = dialog.datasheet.optional.values()
        assert not gamma.field.isEnabled()
        tick(user, gamma.is_given)
        enter(user, dialog, gamma.field, "0.45")
        assert "Is the minus sign missing" in dialog.datasheet.problem.text()
        enter(user, dialog, gamma.field, "-0.45")
        tick(user, efficiency.is_given)
        enter(user, dialog, efficiency.field, "95")

    in_the_dialog(user, type_them)
    rated_w, *others_w = (
        pvlib_peak_w(user.scenario.module, *each) for each in ((1000, 25), (1000, 60), (200, 25))
    )
    assert others_w == pytest.approx([rated_w * (1 - 35 * 0.0045), rated_w * 0.19], rel=1e-4)


def test_a_datasheet_on_its_way_shows_nothing_of_the_module_before(user):
    def type_it(dialog):
        user.press(dialog.tabs[dialog.datasheet])
        enter(user, dialog, dialog.datasheet.fields["i_sc_a"], "18.52")
        assert "NAPS" not in words_in(dialog)
        assert not dialog.card.figures.isVisible()
        enter(user, dialog, dialog.datasheet.fields["i_mpp_a"], "17.4")
        assert dialog.card.figures.isVisible()
        shown.append(dialog.datasheet.optional["relative_efficiency_200_pct"].field.value())

    shown = []
    in_the_dialog(user, type_it)
    rated_w, dim_w = (pvlib_peak_w(user.scenario.module, light, 25) for light in (1000, 200))
    assert shown == pytest.approx([500 * dim_w / rated_w], abs=0.06)


def test_a_library_modules_slips_and_misses_are_shown(user):
    def look(dialog):
        QTest.keyClicks(dialog.library.search, "zytech zt235p")
        user.wait_until(lambda: not dialog.worker.is_busy, 30)
        assert "listed as a thin film" in dialog.card.problem.text()
        assert "break down at −20 V" in dialog.card.notes.text()
        user.press(dialog.tabs[dialog.parameters])
        enter(user, dialog, dialog.parameters.fields["series_resistance_ohm"], "1")
        assert "below the stated 235.1 W" in dialog.card.problem.text()

    in_the_dialog(user, look)
    assert user.scenario.module.bypass_diodes == 3


def test_uneven_groups_are_chosen_and_outlast_other_edits(user):
    def edit(dialog):
        dialog.library.load_pan(FIELD / "module-96-cells-3-diodes.PAN")
        user.wait_until(lambda: not dialog.worker.is_busy, 30)
        tab = dialog.parameters
        user.press(dialog.tabs[tab])
        assert tab.diodes.currentText() == "3 (2+4+2 columns)"
        for key, groups in ((Key.Key_Down, None), (Key.Key_Up, (2, 4, 2))):
            tab.diodes.setFocus()
            user.key(key)
            user.wait_until(lambda: not dialog.worker.is_busy, 30)
            assert dialog.preview.record.module.bypass_columns == groups
        enter(user, dialog, tab.fields["cells_in_series"], "128")
        enter(user, dialog, tab.breakdown, "-3")

    in_the_dialog(user, edit)
    module = user.scenario.module
    assert (module.cell_grid, module.bypass_columns) == ((16, 8), (2, 4, 2))
    assert module.breakdown.voltage_v == -3


def test_the_switch_brings_uneven_groups_back(user):
    user.workspace.document.replace(UNEVEN, None)
    switch = user.window.pages.side.diodes.bypass
    tick(user, switch)
    assert user.scenario.module.bypass_diodes == 0
    tick(user, switch)
    assert user.scenario == UNEVEN
    assert user.plotted_peak_w() == pytest.approx(434.9671, rel=1e-4)


def test_a_cell_past_bearing_is_named_under_the_array(user):
    legend = user.window.pages.canvas.legend
    for breakdown, words in ((None, "No real cell can bear"), (BLACK.module.breakdown, "Hot spot")):
        scenario = BLACK.replace(module=BLACK.module.replace(breakdown=breakdown))
        user.workspace.document.replace(scenario, None)
        user.snapshot()
        assert legend.hot_spot.startswith(words)


def test_each_diode_is_drawn_over_its_own_columns(user):
    class Reader(QPainter):
        def drawRect(self, rect):  # noqa: N802
            widths.append(rect.width() + 1)

    one = UNEVEN.replace(array=UNEVEN.array.replace(rows=1))
    user.workspace.document.replace(one, None)
    user.snapshot()
    widths, image = [], QImage(10, 10, QImage.Format.Format_RGB32)
    with Reader(image) as painter:
        paint_opened_modules(painter, user.view.picture)
    assert [8 * width / sum(widths) for width in widths] == pytest.approx([2, 4, 2])


def test_the_curves_table_holds_the_measured_curve(user):
    curve = {"name": "roof", "u_v": [0, 30, 38], "i_a": [9, 8, 0]}
    user.workspace.document.replace(UNEVEN.replace(measured_curve=curve), None)
    user.snapshot()
    rows = [list(row) for row in user.window.commands.exports._curves()]
    assert ["roof", 30, 8, 240] in rows
