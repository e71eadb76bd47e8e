"""Studies → Many shadows. Its figures are held against whole solves of each shadow."""

import csv
import re

import numpy as np
import pytest
from PySide6.QtGui import QColor, QGuiApplication, QImage

import pvstudio
from pvstudio.model.cloud import TYPICAL_EDGE
from tests.ui.painted_text import painted_texts
from tests.ui.pupil import VERSION_1, Pupil
from tests.ui.shadows_user import finish, in_dialog, labels, line_of, names, paste, run, search
from tests.ui.test_studies import open_study
from tests.ui.user import CTRL, Key
from ui.features.documents.examples import sunlit_example
from ui.shared.widgets import progress_bar
from ui.state.year_weather import CLEAR_SKIES

LO_SHU = [[4, 9, 2], [3, 5, 7], [8, 1, 6]]
OWN = [[2, 4, 9], [1, 6, 7], [3, 5, 8]]


def whole_losses_pct(stack, wiring, placement=None):
    array = pvstudio.Array(rows=3, columns=3, wiring=wiring, placement=placement)
    solutions = (pvstudio.solve(pvstudio.Scenario(array=array, irradiance_w_m2=x)) for x in stack)
    return np.array([100 * (1 - each.p_mpp_w / each.p_modules_w) for each in solutions])


def percentages(text):
    return [float(each) for each in re.findall(r"([\d.]+)\s%", text)]


def open_stack(user, panel, path, stack):
    np.save(path, stack)
    user.will_answer(path)
    user.press(panel.shadows.tiles[None])


@pytest.fixture
def panel(user):
    user.start_with(3, 3)
    return open_study(user, "shadows")


@pytest.fixture
def dark_rows():
    """One row on the ground is dark, each time darker."""
    stack = np.full((5, 3, 3), 1000.0)
    for index, light_w_m2 in enumerate([700, 500, 200, 600, 800]):
        stack[index, index % 3] = light_w_m2
    return stack


def test_one_click_gives_an_answer(user):
    panel = open_study(user, "shadows")
    assert panel.gallery.isVisible()
    study = run(user, panel)
    assert (study.shadows, study.family, len(names(panel))) == (1000, "mix", 12)
    means = [line.row.loss_pct.mean() for line in panel.board.lines]
    assert means == pytest.approx(sorted(means), abs=1e-9)
    assert names(panel)[0] in ("TCT, magic square", "TCT, Sudoku")
    assert names(panel)[0] in panel.summary.text()
    plain_pct = line_of(panel, "SP, in order").row.loss_pct.mean()
    expected = [means[0], plain_pct, line_of(panel, "TCT, in order").row.loss_pct.mean()]
    assert percentages(panel.summary.text()) == pytest.approx(expected, abs=0.051)
    assert "With the modules in order, TCT loses least" in panel.summary.text()
    assert not panel.gallery.isVisible()


def test_a_row_shows_the_losses_of_whole_solves(user, panel, dark_rows, tmp_path):
    open_stack(user, panel, tmp_path / "rows.npy", dark_rows)
    assert "5 shadows from rows.npy" in panel.shadows.about.text()
    assert np.array_equal(panel.shadows.tiles[None].samples, dark_rows[:2])
    panel.candidates.wirings.choose(["tct"])
    run(user, panel)
    assert names(panel) == ["TCT, magic square", "TCT, in order"]
    assert panel.summary.text().startswith("“TCT, magic square” loses least")
    for line, placement, wins in zip(panel.board.lines, (LO_SHU, None), (100, 0), strict=True):
        losses_pct = whole_losses_pct(dark_rows, "tct", placement)
        texts = [each.text for each in painted_texts(line)]
        expected = [losses_pct.mean(), wins, 0, losses_pct.max()]
        assert percentages(" ".join(texts)) == pytest.approx(expected, abs=0.15)
        assert ("0\u00a0m" in texts) == (placement is None)

    image, chart, y = line.grab().toImage(), panel.board.chart, line.height() // 2
    p25, p75 = (round(chart.x_of(each)) for each in np.percentile(losses_pct, [25, 75]))
    is_inked = [image.pixelColor(x, y - 8) != image.pixelColor(0, 0) for x in range(line.width())]
    assert all(is_inked[p25 + 2 : p75 - 2])
    assert not any([is_inked[p25 - 5], is_inked[p75 + 5]])
    x, ink = round(chart.x_of(losses_pct.mean())), QColor(panel.board.look.text)
    assert ink in [image.pixelColor(x, y + down) for down in range(8, 14)]
    assert image.pixelColor(x, y) != ink  # The mean leaves the box in sight.
    side_px, x = line.height(), line.width() - 20
    thirds = [image.pixelColor(x, side_px * n // 4).lightness() for n in (1, 2, 3)]
    assert np.argmin(thirds) == losses_pct.argmax() % 3 == 1  # The thumbnail’s dark row.


def test_each_family_shows_its_own_shadows_and_runs_them(user, panel):
    user.fill(panel.shadows.seed, "7")
    user.press(panel.shadows.tiles["corners"])
    assert [name for name, tile in panel.shadows.tiles.items() if tile.isChecked()] == ["corners"]
    assert "corner" in panel.shadows.about.text()
    shown = panel.gallery.shadows.lights_w_m2()[:9]
    study = run(user, panel, 9)
    assert (study.family, study.seed) == ("corners", 7)
    losses_pct = line_of(panel, "SP, in order").row.loss_pct
    assert losses_pct == pytest.approx(whole_losses_pct(shown, "sp"), abs=0.1)


@pytest.mark.parametrize("by_keyboard", [False, True])
def test_a_worst_shadow_opens_as_a_copy_and_leads_back(user, by_keyboard):
    array = pvstudio.Array(rows=3, columns=3, wiring="custom", ties=[[1, 1]], placement=OWN)
    inverter = pvstudio.Inverter(kind="string", efficiency=0.9)
    start = pvstudio.Scenario(array=array, name="Mine", cloud=TYPICAL_EDGE, inverter=inverter)
    user.start_from(start)
    user.workspace.playback.seek(3.0)
    panel = open_study(user, "shadows")
    study, line = run(user, panel, 20), line_of(panel, "TCT, magic square")
    assert "Custom, my placement" in names(panel)
    if by_keyboard:
        panel.export.setFocus()
        while not panel.board.lines[0].hasFocus():
            user.key(Key.Key_Tab)
        for _ in range(panel.board.lines.index(line)):
            user.key(Key.Key_Down)
        user.key(Key.Key_Return)
    else:
        user.press(line)
    assert user.view.isVisible()
    opened = user.scenario
    assert (opened.array.wiring, opened.array.module_numbers().tolist()) == ("tct", LO_SHU)
    assert (opened.name, opened.notes) == ("Worst shadow of TCT, magic square", "")
    worst_pct = whole_losses_pct(study.shadow_set.lights_w_m2(), "tct", LO_SHU).max()
    solution = user.snapshot().solution
    assert np.array_equal(user.view.picture.light_w_m2, opened.irradiance_grid())  # No cloud.
    assert 100 * (1 - solution.p_mpp_w / solution.p_modules_w) == pytest.approx(worst_pct, abs=0.1)
    banner = user.window.banner
    assert "“TCT, magic square”" in banner.text.text()
    assert percentages(banner.text.text()) == pytest.approx([worst_pct], abs=0.15)

    if by_keyboard:
        user.window.pages.tabs["studies"].trigger()
        user.wait_until(banner.isHidden)
    else:
        user.press(banner.back)
    assert (panel.result, panel.board.isVisible(), panel.notice.text()) == (study, True, "")
    assert (user.scenario, user.undo_steps, line.hasFocus()) == (start, 0, True)


def test_saving_a_worst_shadow_leaves_the_users_file_and_roof_alone(user, tmp_path):
    pvstudio.save(sunlit_example(), own := tmp_path / "roof.pvstudio")
    user.window.open_file(own)
    start, before = user.scenario, own.read_bytes()
    panel = open_study(user, "shadows")
    run(user, panel, 5)
    assert "The sun and your scene are left out" in panel.caption.text()
    user.press(panel.board.lines[0])
    user.will_answer(tmp_path / "worst.pvstudio")
    user.key(Key.Key_S, CTRL)
    assert (pvstudio.load(tmp_path / "worst.pvstudio").site, own.read_bytes()) == (None, before)
    user.press(user.window.banner.back)
    assert (user.scenario, user.workspace.document.path, panel.isVisible()) == (start, own, True)


def test_the_weather_of_the_year_outlasts_a_worst_shadow(user):
    user.start_from(sunlit_example())
    year = open_study(user, "year").run
    year.choose(CLEAR_SKIES)
    panel = open_study(user, "shadows")
    run(user, panel, 2)
    user.press(panel.board.lines[0])
    user.press(user.window.banner.back)
    assert year.weather == CLEAR_SKIES


def test_work_on_a_worst_shadow_is_not_dropped_without_a_question(user, panel):
    run(user, panel, 5)
    user.press(panel.board.lines[0])
    user.fill(user.window.toolbar.size_fields.rows, "4")
    user.will_answer(lambda question: question.reject())
    user.window.pages.tabs["studies"].trigger()
    user.wait_until(user.view.isVisible)
    assert (user.scenario.array.rows, user.window.banner.isVisible()) == (4, True)


def test_close_losses_get_two_decimals(user, panel, tmp_path):
    stack = np.full((1, 3, 3), 1000.0)
    stack[0, 0] = 975
    assert 0.006 < whole_losses_pct(stack, "sp")[0] < 0.2
    stack = np.concatenate([stack, np.full((2, 3, 3), 1000.0)])
    open_stack(user, panel, tmp_path / "faint.npy", stack)
    run(user, panel)
    texts = [each.text for each in painted_texts(line_of(panel, "SP, in order"))]
    assert f"{whole_losses_pct(stack, 'sp').mean():.2f}\u00a0%" in texts


def test_a_row_that_repeats_a_circuit_says_so_and_comes_second(user):
    user.start_with(4, 4)
    panel = open_study(user, "shadows")
    run(user, panel, 8)
    noted = {
        name: each.text
        for name, line in zip(names(panel), panel.board.lines, strict=True)
        for each in painted_texts(line)
        if each.text.startswith("As ")
    }
    assert noted == {"SP, Sudoku": "As “SP, in order”: the same modules share each string."}
    assert names(panel).index("SP, in order") < names(panel).index("SP, Sudoku")


def test_one_string_is_explained_and_not_searched(user):
    user.start_with(4, 1)
    panel = open_study(user, "shadows")
    assert "Set Strings to 2" in panel.how.text()
    run(user, panel, 4)
    assert ("same circuit" in panel.summary.text(), panel.search.isEnabled()) == (True, False)
    user.fill(user.window.toolbar.size_fields.columns, "2")
    assert panel.search.isEnabled()


def test_a_placement_of_another_size_is_said_to_wait(user, panel):
    note = panel.candidates.note
    assert not note.isVisible()
    panel.shadows.count.setValue(4)
    paste(user, panel.paste.click, labels(OWN))
    assert ("until you close" in note.text(), "×" in note.text()) == (True, False)
    user.fill(user.window.toolbar.size_fields.rows, "4")
    assert (note.isVisible(), "3\u00a0×\u00a03" in note.text()) == (True, True)


@pytest.mark.parametrize(("cloud", "study"), [(None, "shadows"), (TYPICAL_EDGE, "sweep")])
def test_studies_first_opens_on_what_suits_the_light(user, cloud, study):
    user.start_from(user.scenario.replace(cloud=cloud))
    user.window.pages.tabs["studies"].trigger()
    assert user.window.pages.studies.panels[study].isVisible()


def test_it_says_when_its_result_is_old(user, panel):
    run(user, panel, 5)
    document, start = user.workspace.document, user.scenario
    document.commit(start.replace(irradiance_w_m2=300).with_wiring("bl"), "")
    assert not panel.notice.isVisible()
    bl, magic = panel.candidates.wirings.boxes["bl"], panel.candidates.boxes[1]
    for change, back in (
        (lambda: document.commit(start.replace(temperature_c=60), ""), document.history.undo),
        (panel.shadows.tiles["bands"].click, panel.shadows.tiles["mix"].click),
        (lambda: user.fill(panel.shadows.seed, "1"), lambda: user.fill(panel.shadows.seed, "0")),
        (bl.click, bl.click),
        (magic.click, magic.click),
        (lambda: user.fill(user.window.toolbar.size_fields.rows, "4"), document.history.undo),
    ):
        change()
        assert "out of date" in panel.notice.text()
        back()
        assert not panel.notice.isVisible()


def test_the_worst_shadow_of_an_old_result_has_the_old_size(user, panel):
    run(user, panel, 5)
    user.fill(user.window.toolbar.size_fields.rows, "4")
    user.press(panel.board.lines[0])
    assert user.scenario.array.shape == (3, 3)
    user.press(user.window.banner.back)
    assert (user.scenario.array.shape, "out of date" in panel.notice.text()) == ((4, 3), True)


def test_a_long_run_is_cancelled_and_nothing_to_compare_is_explained(user, panel):
    user.fill(panel.shadows.count, "1000000")
    user.press(panel.run_button)
    assert panel.progress.isVisible()
    user.press(panel.run_button)
    assert (panel.worker.is_busy, panel.result) == (False, None)
    assert "cancelled" in panel.notice.text()
    panel.candidates.wirings.choose([])
    user.press(panel.run_button)
    user.wait_until(panel.problem.isVisible)
    assert "at least one wiring" in panel.problem.text()


def test_the_time_left_does_not_count_the_start(qapp, monkeypatch):
    bar, clock = progress_bar.ProgressBar(tells_time=True), iter([100, 101, 110, 700])
    monkeypatch.setattr(progress_bar, "monotonic", lambda: next(clock))
    texts = [bar.advance(share) or bar.text() for share in (0.1, 0.11, 0.15, 0.98)]
    assert texts == ["10%", "11%", "About 3 min left", "About 15 s left"]


def test_a_stack_of_another_size_is_refused(user, panel, dark_rows, tmp_path):
    open_stack(user, panel, tmp_path / "wide.npy", np.full((2, 4, 5), 500.0))
    assert "3 × 3" in user.message()
    assert panel.shadows.tiles["mix"].isChecked()
    open_stack(user, panel, tmp_path / "rows.npy", dark_rows)
    user.fill(user.window.toolbar.size_fields.rows, "4")
    user.press(panel.run_button)
    user.wait_until(panel.problem.isVisible)
    assert "3 × 3, but the array is 4 × 3" in panel.problem.text()


def test_a_stack_in_shares_of_full_sun_is_asked_about(user, panel, dark_rows, tmp_path):
    np.save(tmp_path / "shares.npy", dark_rows / 1000)
    user.will_answer(tmp_path / "shares.npy", lambda question: question.accept())
    user.press(panel.shadows.tiles[None])
    assert panel.gallery.shadows.lights_w_m2() == pytest.approx(dark_rows)


def test_the_exports(user, panel, dark_rows, tmp_path):
    open_stack(user, panel, tmp_path / "rows.npy", dark_rows)
    run(user, panel)
    figure, table, shadows, light, copy = panel.export.menu().actions()
    user.will_answer(tmp_path / "light.npy")
    light.trigger()
    assert np.array_equal(np.load(tmp_path / "light.npy"), dark_rows)
    for entry, name in (figure, "a.png"), (figure, "a.svg"), (table, "t.csv"), (shadows, "s.csv"):
        user.will_answer(tmp_path / name)
        entry.trigger()
    copy.trigger()
    assert QImage(str(tmp_path / "a.png")).size() == QGuiApplication.clipboard().image().size()
    assert all(name in (tmp_path / "a.svg").read_text("utf-8") for name in names(panel))
    rows, each = (
        list(csv.DictReader((tmp_path / name).read_text("utf-8-sig").splitlines()))
        for name in ("t.csv", "s.csv")
    )
    losses_pct = whole_losses_pct(dark_rows, "sp")
    assert float(rows[0]["mean_loss_pct"]) == pytest.approx(losses_pct.mean(), abs=0.1)
    first_column = [float(list(row.values())[1]) for row in each]
    assert first_column == pytest.approx(losses_pct, abs=0.1)


def test_a_pasted_placement_is_compared_copied_used_and_removed(user, panel, dark_rows, tmp_path):
    open_stack(user, panel, tmp_path / "rows.npy", dark_rows)
    paste(user, panel.paste.click, labels(OWN), "<b>A & B")
    finish(user, panel)
    assert user.undo_steps == 0
    assert panel.candidates.boxes[-1].text() == "<b>A && B"
    losses_pct = line_of(panel, "TCT, <b>A & B").row.loss_pct
    assert losses_pct == pytest.approx(whole_losses_pct(dark_rows, "tct", OWN), abs=0.1)

    def entries():
        return panel.candidates.menus["<b>A & B"].menu().actions()

    entries()[1].trigger()
    assert QGuiApplication.clipboard().text().split() == labels(OWN).split()
    entries()[0].trigger()
    assert user.view.isVisible()
    assert (user.scenario.array.module_numbers().tolist(), user.undo_steps) == (OWN, 1)
    open_study(user, "shadows")
    assert (len(panel.candidates.boxes), panel.notice.text()) == (3, "")
    entries()[2].trigger()
    run(user, panel)
    assert len(names(panel)) == 8


def test_under_the_sun_a_matrix_of_another_size_resizes_as_the_toolbar_does(user):
    user.start_from(sunlit_example())
    size = user.window.toolbar.size_fields
    user.fill(size.rows, "3")
    user.fill(size.columns, "3")
    resized = user.scenario
    user.start_from(sunlit_example())
    panel = open_study(user, "shadows")
    panel.shadows.count.setValue(4)
    paste(user, panel.paste.click, labels(OWN))
    finish(user, panel)
    assert (user.scenario, user.undo_steps) == (resized, 1)
    assert "TCT, Pasted" in names(panel)


def test_a_search_is_stopped_judged_and_compared(user, panel):
    def work(dialog):
        dialog.family.setCurrentIndex(dialog.family.findData("corners"))
        user.press(dialog.start)
        assert (dialog.start.text(), dialog.progress.isVisible()) == ("Stop", True)
        user.press(dialog.start)
        assert (dialog.worker.is_busy, dialog.use.isEnabled()) == (False, False)
        found = search(user, dialog)
        assert (found.family, found.wiring) == ("corners", "tct")
        unseen = found.unseen.shadow_set.lights_w_m2()
        means = [
            whole_losses_pct(unseen, "tct", each).mean() for each in (found.placement, None, LO_SHU)
        ]
        shown = [percentages(dialog.table.rows.entries(row)[1].text)[0] for row in range(3)]
        assert shown == pytest.approx(means, abs=0.1)
        assert percentages(dialog.verdict.text()) == [shown[0], min(shown[1:])]
        assert dialog.table.rows.entries(0)[0].text == "Just found"
        assert "±" in dialog.verdict.text() or "nothing clearly better" in dialog.verdict.text()
        assert np.array_equal(dialog.picture.groups, (found.placement - 1) % 3)
        user.press(dialog.copy)
        assert QGuiApplication.clipboard().text().split() == labels(found.placement).split()
        user.press(dialog.compare)
        return found.placement

    panel.shadows.count.setValue(12)
    found = in_dialog(user, panel.search.click, work)
    study = finish(user, panel)
    assert study.family == "corners"
    assert [each.name for each in user.workspace.placements.kept] == ["Found (TCT, Corners)"]
    assert any(np.array_equal(row.placement, found) for row in study.rows)


def test_what_a_search_finds_in_a_stack_is_used_and_not_trusted_there(user, panel, tmp_path):
    def work(dialog):
        found = search(user, dialog).placement
        user.press(dialog.use)
        return found

    stack = np.full((8, 3, 3), 1000.0)  # The magic square has its first row at these places.
    stack[:, [0, 1, 2], [0, 2, 1]] = np.arange(200, 600, 50)[:, None]
    stack[::2] = np.where(np.arange(3)[:, None] == 0, stack[::2, :1, :1], 1000)
    open_stack(user, panel, tmp_path / "mine.npy", stack)
    found = in_dialog(user, panel.search.click, work)
    assert user.view.isVisible()
    assert np.array_equal(user.scenario.array.module_numbers(), found)
    assert (user.scenario.array.wiring, user.undo_steps) == ("tct", 1)
    run(user, open_study(user, "shadows"))
    assert "may look too good" in panel.caption.text()


@pytest.mark.parametrize("more", [[], ["light", "wiring"], ["light", "wiring", "swaps"]])
def test_a_lesson_that_keeps_the_modules_in_place_is_not_got_round(user, more):
    may_move = "swaps" in more
    start = pvstudio.Scenario(array=pvstudio.Array(rows=4, columns=4))
    step = {"scenario": start, "tools": ["studies", "curves", *more], "reflect": "Why?"}
    Pupil(user).begin(VERSION_1[6].replace(steps=[step]))
    panel, wiring = open_study(user, "shadows"), user.window.commands.wiring
    assert not panel.search.isVisible()
    offered = panel.paste.isVisible(), wiring.paste.isEnabled(), wiring.sudoku.isEnabled()
    assert offered == (may_move,) * 3
    run(user, panel, 4)
    before = user.scenario
    user.press(line_of(panel, "TCT, Sudoku"))
    assert (user.scenario != before, user.view.isVisible()) == (may_move, may_move)
    assert may_move or panel.problem.text().startswith("In this step the ")
