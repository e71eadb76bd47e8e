import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage, QPainter
from PySide6.QtTest import QTest

from pvstudio.files.modules.pan import read_pan
from pvstudio.model.cell_shadows import shade_at, with_shades
from tests.files.test_module_sources import PAN
from tests.ui.user import LEFT, Key
from ui.shared.drawing.paint_cells import paint_opened_modules
from ui.state.stamps import StampData


def in_the_dialog(user, work, answer=None):
    """Opens the module dialog, lets `work` use it, presses OK, and answers what it then asks."""

    def use(dialog):
        try:
            dialog.activateWindow()
            user.wait_until(lambda: dialog.preview, 30)
            work(dialog)
            user.wait_until(lambda: not dialog.worker.is_busy, 30)
            if answer:
                user.will_answer(answer)
            QTest.mouseClick(dialog.buttons.button(dialog.buttons.StandardButton.Ok), LEFT)
        finally:
            if dialog.isVisible():
                dialog.reject()

    user.unfold_module()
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
        assert "must be less than Isc" in dialog.datasheet.problem.text()
        for key, text in (("i_sc_a", "13.847"), ("u_oc_v", "49.5"), ("u_mpp_v", "41.65")):
            user.fill(dialog.datasheet.fields[key], text)
        user.fill(dialog.datasheet.fields["cells_in_series"], "72")

    user.start_with(1, 1)
    in_the_dialog(user, type_it)
    assert user.plotted_peak_w() == pytest.approx(539.99, rel=1e-4)
    listed = []
    in_the_dialog(user, lambda dialog: listed.extend(dialog.library.names.stringList()[:1]))
    assert listed == ["My module  (my own)"]


def test_a_pan_file_and_edited_parameters(user, tmp_path):
    def open_and_edit(dialog):
        dialog.library.load_pan(tmp_path / "a.PAN")
        user.wait_until(lambda: not dialog.worker.is_busy)
        assert "layout is assumed" in dialog.card.notes.text()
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


def enter(user, dialog, field, text):
    user.fill(field, text)
    user.wait_until(lambda: not dialog.worker.is_busy, 30)


def cover_one_cell(user):
    shade = shade_at(user.scenario, (0, 0))
    shade[1, 0] = 0.9
    user.workspace.document.commit(with_shades(user.scenario, {(0, 0): shade}), "cover")
    user.snapshot()


def test_the_layout_and_the_shade_outlast_a_mistyped_cell_count(user):
    def mistype(dialog):
        tab = dialog.parameters
        user.press(dialog.tabs[tab])
        enter(user, dialog, tab.fields["cells_in_series"], "53")
        assert "do not divide into 6" in tab.layout_problem.text()
        assert dialog.card.shade_note.isVisible()
        enter(user, dialog, tab.fields["cells_in_series"], "54")
        assert (tab.layout_problem.text(), dialog.card.shade_note.isVisible()) == ("", False)

    cover_one_cell(user)
    before = user.scenario
    in_the_dialog(user, mistype)
    assert (user.scenario.module.cell_grid, user.scenario.module.bypass_diodes) == ((9, 6), 3)
    assert user.scenario.cell_shade == before.cell_shade


@pytest.mark.parametrize(("answer", "shaded"), [("Cancel", 1), ("Change the module", 0)])
def test_shade_on_cells_is_dropped_only_when_agreed(user, answer, shaded):
    def one_column(dialog):
        user.press(dialog.tabs[dialog.parameters])
        enter(user, dialog, dialog.parameters.fields["cells_in_series"], "53")
        assert "lost on 1 of 1" in dialog.card.shade_note.text()

    cover_one_cell(user)
    in_the_dialog(user, one_column, answer)
    assert len(user.scenario.cell_shade) == shaded


def test_the_datasheet_tab_shows_the_chosen_module_and_keeps_it(user):
    def look_only(dialog):
        QTest.keyClicks(dialog.library.search, "canadian cs5p-220m")
        user.wait_until(lambda: not dialog.worker.is_busy, 30)
        user.press(dialog.tabs[dialog.datasheet])
        shown = [field.value() for field in dialog.datasheet.fields.values()]
        assert shown == pytest.approx([5.1, 59.4, 4.69, 46.9, 96], rel=1e-3)

    in_the_dialog(user, look_only)
    assert "CS5P-220M" in user.scenario.module.name


def test_a_rising_uoc_is_refused_beside_its_field(user):
    def forget_the_sign(dialog):
        tab, buttons = dialog.datasheet, dialog.buttons
        user.press(dialog.tabs[tab])
        enter(user, dialog, tab.beta, "0.3")
        assert "must be negative" in tab.problem.text()
        assert tab.beta.styleSheet()
        assert not buttons.button(buttons.StandardButton.Ok).isEnabled()
        user.press(dialog.tabs[dialog.library])
        assert dialog.card.problem.isVisible()
        user.press(dialog.tabs[tab])
        enter(user, dialog, tab.beta, "-0.3")
        assert not tab.beta.styleSheet()

    in_the_dialog(user, forget_the_sign)
    assert user.scenario.module.name == "My module"


def test_breakdown_is_switched_on_with_a_tick(user):
    def tick(dialog):
        user.press(dialog.tabs[dialog.parameters])
        assert not dialog.parameters.breakdown.isEnabled()
        dialog.parameters.breaks_down.setFocus()
        user.key(Key.Key_Space)

    in_the_dialog(user, tick)
    assert user.scenario.module.breakdown.voltage_v == -20


def test_a_hot_half_cell_shows_its_watts(user, tmp_path):
    class Reader(QPainter):
        def drawText(self, *arguments):  # noqa: N802
            texts.append(arguments[-1])

    (tmp_path / "a.PAN").write_text(PAN, "utf-8")
    module = read_pan(tmp_path / "a.PAN").module.replace(bypass_diodes=0)
    user.start_with(8, 1, module=module)
    shade = shade_at(user.scenario, (0, 0))
    shade[(4, 13), 2] = 0.5
    user.workspace.document.commit(with_shades(user.scenario, {(0, 0): shade}), "cover")
    user.snapshot()
    user.click((0, 0))
    user.key(Key.Key_O)
    user.point((0, 0))
    texts, image = [], QImage(10, 10, QImage.Format.Format_RGB32)
    with Reader(image) as painter:
        paint_opened_modules(painter, user.view.picture)
    assert any(text.endswith("W") for text in texts)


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
