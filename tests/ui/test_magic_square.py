"""The magic square is one of the wirings, and is drawn as it really is wired."""

import csv
import re

import numpy as np
import pytest
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainterPathStroker

import pvstudio
from pvstudio.model.lessons.action import Action
from pvstudio.model.wiring import WIRINGS
from tests import references
from tests.ui.painted_text import painted_numbers
from tests.ui.test_studies import finish, open_study
from tests.ui.user import CTRL, Key
from ui.shared.drawing.paint_groups import row_leads

# Reddy et al., Table 2 and figure of the 4 × 4 square. Module n is in row (n − 1) mod 4.
PLAIN_W, MAGIC_W = (
    pytest.approx(references.expected("papers")[f"reddy-4x4-{name}"]["p_mpp_w"], rel=1e-3)
    for name in ("tct", "magic")
)
SQUARE = np.array([[1, 15, 14, 4], [12, 6, 7, 9], [8, 10, 11, 5], [13, 3, 2, 16]])
ROWS = (SQUARE - 1) % 4
BUTTONS = *WIRINGS[:-1], "magic"  # "custom" has a button only while it is in use.


@pytest.fixture
def magic(user):
    user.start_from(references.scenario("papers/reddy-4x4-tct"))
    user.press(user.window.toolbar.buttons["magic"])
    user.wait_until_idle()
    return user


def pressed(user):
    return [name for name in BUTTONS if user.window.toolbar.buttons[name].isChecked()]


def compared(user):
    user.press(user.window.toolbar.buttons["compare"])
    page = user.window.pages.comparisons.panels["wirings"]
    user.wait_until(lambda: page.rows and not page.worker.is_busy)
    names = [page.table.rows.index(row, 0).data() for row in range(page.table.rows.count)]
    powers_w = {name: row.solution.p_mpp_w for name, row in zip(names, page.rows, strict=True)}
    return powers_w, names[page.table.marked_row]


def click_row(user, name):
    table = user.window.pages.comparisons.panels["wirings"].table
    index = table.rows.index(list(compared(user)[0]).index(name), 0)
    user.drag_along(QPointF(table.visualRect(index).center()), widget=table.viewport())


@pytest.mark.parametrize("wiring", BUTTONS[:-1])
def test_another_wiring_leaves_the_magic_square(magic, wiring):
    assert pressed(magic) == ["magic"]
    square = magic.scenario
    magic.press(magic.window.toolbar.buttons[wiring])
    assert magic.scenario.array == square.array.replace(wiring=wiring, placement=None)
    assert pressed(magic) == [wiring]
    # As a lesson expects it.
    assert Action(wiring=wiring).applied(square, square.module) == magic.scenario
    magic.key(Key.Key_Z, CTRL)
    assert (magic.scenario, pressed(magic)) == (square, ["magic"])


def test_python_keeps_the_placement_in_every_wiring():
    square = references.scenario("papers/reddy-4x4-magic")
    assert square.with_wiring("sp").array.placement == square.array.placement
    powers_w = {row.wiring: row.p_mpp_w for row in pvstudio.compare(square).rows}
    assert (powers_w["tct"], powers_w["magic-square"]) == (MAGIC_W, MAGIC_W)


def test_compare_sets_the_magic_square_against_the_plain_wirings(magic):
    powers_w, marked = compared(magic)
    assert (powers_w["Total-cross-tied"], powers_w["Magic square"]) == (PLAIN_W, MAGIC_W)
    assert (len(powers_w), marked) == (len(BUTTONS), "Magic square")
    click_row(magic, "Total-cross-tied")
    assert magic.snapshot().solution.p_mpp_w == PLAIN_W


def test_an_own_placement_is_a_further_row_that_stays_while_others_are_tried(user, tmp_path):
    user.start_from(references.scenario("papers/reddy-4x4-sp"))
    user.drag_along((0, 0), (3, 1))
    user.press(user.window.toolbar.buttons["tct"])
    own, own_w = user.scenario, user.snapshot().solution.p_mpp_w
    assert own.array.placement[0][0] == 8
    powers_w, marked = compared(user)
    assert (marked, powers_w[marked]) == ("TCT, rearranged", pytest.approx(own_w))
    assert powers_w["Total-cross-tied"] == PLAIN_W != own_w

    click_row(user, "Total-cross-tied")
    assert user.snapshot().solution.p_mpp_w == PLAIN_W
    assert compared(user) == (powers_w, "Total-cross-tied")
    click_row(user, "TCT, rearranged")
    assert user.scenario == own

    user.will_answer(tmp_path / "table.csv")
    user.window.pages.comparisons.panels["wirings"].export.menu().actions()[1].trigger()
    rows = list(csv.DictReader((tmp_path / "table.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["wiring"], row["placement"]) for row in rows[-3:]] == [
        (BUTTONS[-2], ""),
        ("magic-square", "magic-square"),
        ("tct", "own"),
    ]


@pytest.mark.parametrize("study", ["sweep", "population"])
@pytest.mark.parametrize("name", ["Magic", "TCT, rearranged"])
def test_studies_name_the_placement_beside_the_plain_wirings(magic, study, name):
    if name != "Magic":
        magic.drag_along((0, 0), (1, 1))
    editors = magic.scenario.array
    panel = open_study(magic, study)
    magic.fill(panel.points if study == "sweep" else panel.count, "3")
    magic.press(panel.run_button)
    finish(magic, panel)
    names = [series.name for series in panel.view.plots[0].series]
    assert names == [f"4 × 4 {each}" for each in ("SP", "TCT", "MS", name)]
    titles, *rows = panel.csv_rows()
    assert titles[-1] == "placement"
    assert (rows[0][-1], rows[-1][-1]) == ("", "magic-square" if name == "Magic" else "own")
    panel.play_row(len(rows) - 1)
    assert magic.scenario.array == editors
    panel.play_row(len(rows) // 4)
    assert magic.scenario.array == editors.replace(placement=None)


def test_as_placed_no_wire_runs_between_the_physical_rows(magic):
    picture, flow = magic.view.picture, magic.window.pages.canvas.input.current_dots
    image = magic.view.grab().toImage()
    assert len(flow.positions()) > 10
    assert flow.positions()[:, 0].max() < picture.grid.left
    grid = picture.grid.rect
    for y in picture.grid.junction_y():
        colours = {image.pixel(x, int(y)) for x in range(int(grid.left()), int(grid.right()))}
        assert colours == {QColor(picture.look.ground).rgb()}
    magic.click(magic.tie_point((1, 1)))
    assert magic.scenario.array.wiring == "tct"


def test_modules_have_the_colour_of_their_electrical_row(magic):
    picture, image = magic.view.picture, magic.view.grab().toImage()
    blocks = [picture.grid.block_rect(row, 4) for row in range(4)]
    colours = [image.pixel((each.topLeft() + QPointF(4, 3)).toPoint()) for each in blocks]
    assert len(set(colours)) == 4
    for place, row in np.ndenumerate(ROWS):
        corner = picture.rect_of(place).topLeft() + QPointF(3, 2)
        assert image.pixel(corner.toPoint()) == colours[row]
    magic.click(blocks[2].center())
    assert np.array_equal(magic.workspace.selection.mask, ROWS == 2)
    magic.click((1, 0))
    magic.key(Key.Key_R)
    assert np.array_equal(magic.workspace.selection.mask, ROWS == 3)


def test_each_block_gives_the_mean_light_of_its_row(magic):
    light = np.choose(ROWS, [100, 300, 500, 700]) + 20 * np.arange(4)[:, None]
    magic.workspace.document.commit(magic.scenario.replace(irradiance_w_m2=light), "")
    magic.snapshot()
    for row, mean in enumerate(("130", "330", "530", "730")):
        block = magic.view.picture.grid.block_rect(row, 4)
        inside = [
            each.text
            for each in painted_numbers(magic.view)
            if any(map(block.contains, each.inks(re.compile(r"\d+"))))
        ]
        assert inside == [f"Row {row + 1}", f"{mean}\u00a0W/m²"]


@pytest.mark.parametrize("row", range(4))
@pytest.mark.parametrize("is_plus", [True, False])
def test_a_rows_leads_reach_its_own_modules_and_no_others(magic, row, is_plus):
    picture, stroker = magic.view.picture, QPainterPathStroker()
    leads = stroker.createStroke(row_leads(picture, row, is_plus=is_plus))
    for place, wired_in in np.ndenumerate(ROWS):
        rect = picture.rect_of(place)
        upper = QRectF(rect.left(), rect.top(), rect.width(), rect.height() / 2)
        lower = upper.translated(0, upper.height())
        touched = leads.intersects(upper), leads.intersects(lower)
        assert touched == ((is_plus, not is_plus) if wired_in == row else (False, False))


@pytest.mark.parametrize("target", ["block", "module"])
def test_pointing_shows_one_row_and_lets_the_others_step_back(magic, target):
    picture, probe = magic.view.picture, magic.window.pages.canvas.input.probe
    before = magic.view.grab().toImage()
    magic.hover(picture.grid.block_rect(1, 4).center() if target == "block" else (1, 1))
    magic.wait_until(lambda: probe.lines, 10)
    after = magic.view.grab().toImage()
    for place, row in np.ndenumerate(ROWS):
        corner = (picture.rect_of(place).topLeft() + QPointF(3, 2)).toPoint()
        assert (after.pixel(corner) == before.pixel(corner)) == (row == 1)
    if target == "block":
        mean_w_m2 = magic.light[ROWS == 1].mean()
        assert probe.lines[0] == "Row 2: 4 modules in parallel"
        assert f"{mean_w_m2:.0f}\u00a0W/m²" in probe.lines[2]


def test_the_grid_holds_still_while_a_second_swap_is_dragged(user):
    user.start_with()
    user.drag_along((0, 0), (3, 1))
    grid = user.view.picture.grid.rect
    with user.dragging((1, 1), (2, 3)):
        assert user.scenario.array.placement[1][1] == 15
        assert user.view.picture.grid.rect == grid
    user.wait_until_idle()
    assert user.view.picture.shows_blocks


def test_a_single_swap_keeps_the_wires(user):
    user.start_with(wiring="tct")
    user.drag_along((0, 0), (3, 1))
    user.click(user.tie_point((1, 1)))
    assert (user.scenario.array.wiring, user.scenario.array.placement[0][0]) == ("custom", 8)


@pytest.mark.parametrize("wiring", BUTTONS[:-1])
@pytest.mark.parametrize("shape", [(1, 7), (5, 3), (60, 40)])
def test_every_scattered_array_can_be_pointed_at(user, wiring, shape):
    numbers = np.random.RandomState(0).permutation(shape[0] * shape[1]).reshape(shape) + 1
    array = pvstudio.Array(rows=shape[0], columns=shape[1], wiring=wiring, placement=numbers)
    user.start_from(pvstudio.Scenario(array=array))
    picture, probe = user.view.picture, user.window.pages.canvas.input.probe
    probe.point_at(picture.grid.block_rect(0, picture.groups.total).center())
    user.view.repaint()
    count = {"series": numbers.size, "parallel": numbers.size, "tct": shape[1]}.get(
        wiring, shape[0]
    )
    assert probe.lines[0].split()[2] == str(count)
