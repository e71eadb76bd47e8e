import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest

from pvstudio.model.cell_shadows import shade_at
from tests.files.test_module_sources import PAN
from tests.ui.user import LEFT, Key
from ui.palette.stamps import StampData


def in_the_dialog(user, work):
    """Opens the module dialog, lets `work` use it, and presses OK."""

    def use(dialog):
        try:
            dialog.activateWindow()
            user.wait_until(lambda: dialog.preview, 30)
            work(dialog)
            user.wait_until(lambda: not dialog.worker.is_busy, 30)
            QTest.mouseClick(dialog.buttons.button(dialog.buttons.StandardButton.Ok), LEFT)
        finally:
            if dialog.isVisible():
                dialog.reject()

    user.will_answer(use)
    user.press(user.window.pages.side.module_button)


def test_a_library_module_is_found_by_typing(user):
    user.start_with(1, 1)
    in_the_dialog(user, lambda dialog: QTest.keyClicks(dialog.library.search, "canadian cs5p-220m"))
    assert (user.plotted_peak_w(), user.undo_steps) == (pytest.approx(219.96, rel=1e-3), 1)


def test_a_datasheet_is_fitted_and_kept_for_next_time(user):
    def type_it(dialog):
        user.press(dialog.tabs[dialog.datasheet])
        user.fill(dialog.datasheet.fields["i_mpp_a"], "12,965")
        user.wait_until(lambda: not dialog.worker.is_busy)
        assert "must be less than Isc" in dialog.problem.text()
        for key, text in (("i_sc_a", "13.847"), ("u_oc_v", "49.5"), ("u_mpp_v", "41.65")):
            user.fill(dialog.datasheet.fields[key], text)
        user.fill(dialog.datasheet.fields["cells_in_series"], "72")

    user.start_with(1, 1)
    in_the_dialog(user, type_it)
    assert user.plotted_peak_w() == pytest.approx(539.99, rel=1e-4)
    listed = []
    in_the_dialog(user, lambda dialog: listed.extend(dialog.library.names.stringList()[:1]))
    assert listed == ["My module  (mine)"]


def test_a_pan_file_and_edited_parameters(user, tmp_path):
    def open_and_edit(dialog):
        dialog.library.offer_pan(tmp_path / "a.PAN")
        user.wait_until(lambda: not dialog.worker.is_busy)
        assert "layout is assumed" in dialog.notes.text()
        user.press(dialog.tabs[dialog.parameters])
        user.fill(dialog.parameters.fields["saturation_current_a"], "2,5e-12")
        dialog.parameters.diodes.setFocus()
        user.key(Key.Key_Down)

    (tmp_path / "a.PAN").write_text(PAN, "utf-8")
    in_the_dialog(user, open_and_edit)
    module = user.scenario.module
    assert (module.model, module.saturation_current_a, module.bypass_diodes) == (
        "pvsyst",
        2.5e-12,
        6,
    )
    user.assert_plots_are_fresh()


def cell_tools(user):
    side = user.window.pages.side
    user.press(side.shadow_tabs[side.cells])
    return side.cells


def test_the_cell_brush_opens_the_module_and_paints_by_mouse_and_keys(user):
    user.start_with()
    user.click((1, 2))
    tools = cell_tools(user)
    user.press(tools.chips["cell"])
    picture = user.view.picture
    assert picture.shows_cells
    user.drag_along(*(picture.cell_rect((1, 2), cell).center() for cell in ((4, 0), (4, 3))))
    assert (shade_at(user.scenario, (1, 2))[4].tolist(), user.undo_steps) == ([0.9] * 4 + [0, 0], 1)
    for key in (Key.Key_Down, Key.Key_Down, Key.Key_Space):
        user.key(key)
    assert shade_at(user.scenario, (1, 2))[1, 0] == 0.9
    user.press(tools.chips["erase"])
    user.click(picture.cell_rect((1, 2), (1, 0)).center())
    assert shade_at(user.scenario, (1, 2))[1, 0] == 0
    user.assert_plots_are_fresh()


def test_a_leaf_dropped_between_two_modules_lies_on_both(user):
    user.start_with()
    between = (user.centre_of((0, 0)) + user.centre_of((1, 0))) / 2 - QPointF(0, 1)
    assert user.drag(user.view, StampData(cell_tools(user).chips["leaf"].stamp()), between)
    assert [(each.row, each.column) for each in user.scenario.cell_shade] == [(1, 1), (2, 1)]


def test_a_hot_spot_is_named_and_its_cell_can_be_read(user):
    user.start_with(4, 1)
    user.drop_chip(cell_tools(user).chips["cell"], (0, 0))
    canvas = user.window.pages.canvas
    assert (user.snapshot().diodes_on.sum(), canvas.legend.hot_spot) == (1, "")
    user.window.pages.side.diodes.bypass.click()
    user.snapshot()
    assert canvas.legend.hot_spot.startswith("Hot spot")
    user.view.setFocus()
    user.key(Key.Key_O)
    user.hover(user.view.picture.cell_rect((0, 0), (4, 3)).center())
    user.wait_until(lambda: canvas.input.probe.lines, 5)
    assert canvas.input.probe.lines[::2] == ["Cell: heating up", "90\u00a0% covered"]


def test_a_measured_curve_is_laid_over_the_plots(user, tmp_path):
    user.start_with(1, 1)
    (tmp_path / "roof.csv").write_text("U;I\n0;12\n30;11,5\n45;0")
    user.will_answer(tmp_path / "roof.csv")
    user.window.commands.maps.curve_action.trigger()
    plots = user.window.pages.plots
    assert plots.curves.measured[0] == "roof"
    assert plots.curves.power.x_range[1] > 45
    user.window.repaint()
    user.press(plots.unpin)
    assert plots.curves.measured is None
