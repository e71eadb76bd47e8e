import numpy as np
import pytest

import pvstudio
from pvstudio.model.cloud import TYPICAL_EDGE
from tests.ui.pupil import choose

TWO_PEAKS = {"rows": 4, "columns": 1, "irradiance_w_m2": [[1000], [1000], [1000], [200]]}


def power_w(user):
    return user.workspace.live.snapshot.point.p_w


def start(user, kind, **keys):
    user.start_with(**TWO_PEAKS | keys)
    operating_point = user.workspace.operating_point
    operating_point.adjust_tracker(operating_point.tracker_settings.replace(rate_hz=100))
    choose(user.window.pages.plots.tracker, kind)
    return pvstudio.solve(user.scenario)


def test_the_ring_climbs_the_nearest_peak_and_starts_again_where_it_is_dropped(user):
    low, high = sorted(peak.p_w for peak in start(user, "perturb-observe").peaks)
    user.wait_until(lambda: power_w(user) == pytest.approx(low, rel=0.01), 30)
    assert user.workspace.live.snapshot.losses.tracking_w == pytest.approx(high - low, rel=0.01)
    user.drag_along(
        user.plot_point(60), user.plot_point(40), widget=user.window.pages.plots.curves.viewport()
    )
    user.wait_until(lambda: power_w(user) == pytest.approx(high, rel=0.01), 30)
    user.press(user.window.pages.plots.restart)
    user.wait_until(lambda: power_w(user) == pytest.approx(low, rel=0.01), 30)
    choose(user.window.pages.plots.tracker, "")
    assert user.snapshot().point.p_w == pytest.approx(high)


def test_in_playback_the_ring_follows_the_same_run_as_the_api(user):
    start(user, "global-scan", cloud=TYPICAL_EDGE)
    operating_point, expected = (
        user.workspace.operating_point,
        pvstudio.track(user.scenario, "global-scan", rate_hz=100),
    )
    user.wait_until(lambda: operating_point.track)
    assert np.array_equal(operating_point.track.p_w, expected.p_w)
    user.workspace.playback.seek(3.0)
    assert user.snapshot().point.p_w == pytest.approx(expected.p_w[300], rel=1e-3)


def test_a_tracker_survives_every_rewiring(user):
    start(user, "particle-swarm", columns=3, irradiance_w_m2=800, cloud=TYPICAL_EDGE)
    for t_s in (None, 2.0):
        for wiring in ("ms", "series", "ms", "tct", "parallel"):
            if t_s:
                user.workspace.playback.seek(t_s)
            user.press(user.window.toolbar.buttons[wiring])
            user.wait_until(lambda: user.workspace.operating_point.track)
            assert len(user.snapshot().point.u_v) == (3 if wiring == "ms" else 1)


def test_compare_shows_every_tracker_under_the_ceiling(user):
    user.start_with(**TWO_PEAKS)
    pages = user.window.pages
    pages.show_page("compare")
    user.press(pages.comparisons.tabs["trackers"])
    panel = pages.comparisons.panels["trackers"]
    user.wait_until(lambda: panel.result)
    energies_j = {row[0]: row[1] for row in panel.csv_rows()[1:]}
    assert energies_j["perturb-observe"] < energies_j["global-scan"] < energies_j["module-level"]
    panel.play_row(3)
    assert pages.plots.tracker.isVisible()
    assert pages.plots.tracker.currentData() == "global-scan"


def test_a_better_arrangement_is_one_undo_step(user):
    user.start_with(3, 3, "tct", irradiance_w_m2=[[200] * 3, [1000] * 3, [1000] * 3])
    before, arranger = user.scenario, user.workspace.arranger
    user.unfold_module()
    user.press(user.window.pages.side.arrange)
    user.wait_until(lambda: not arranger.is_busy)
    assert user.snapshot().solution.mismatch_loss_pct < 1
    assert "4 modules moved" in user.window.pages.canvas.notice.text()
    user.window.commands.edit.undo.trigger()
    assert user.scenario == before
    assert not user.window.pages.canvas.notice.isVisible()
