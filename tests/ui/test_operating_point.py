"""The hand-overs between the global peak, a held voltage and a tracker."""

import pytest
from PySide6.QtTest import QTest

import pvstudio
from pvstudio.model.cloud import TYPICAL_EDGE
from pvstudio.model.tracker import Tracker
from tests.ui.pupil import VERSION_1

QUICK_EDGE = TYPICAL_EDGE.replace(b_s=0.2, speed_m_s=5.9)
UNSHADED_W = 16 * 189.87  # One module in ngspice.
# It first steps after ten seconds, so the tests see what a hand-over itself does.
SLOW_TRACKER = Tracker(kind="perturb-observe", rate_hz=0.1)


@pytest.fixture
def control(user):
    user.start_with(cloud=QUICK_EDGE)
    return user.workspace.operating_point


def voltages(user):
    return user.snapshot().point.u_v.tolist()


def is_on_the_peak(user):
    snapshot = user.snapshot()
    return snapshot.held_u_v is None and snapshot.point.p_w == pytest.approx(UNSHADED_W, rel=1e-4)


def track_from(user, control, start_v):
    """Its steps are too small to leave that voltage."""
    settings = Tracker(kind="perturb-observe", rate_hz=100, start_v=start_v, step_v=1e-6)
    control.set_tracker(settings, is_on=True)
    user.wait_until(lambda: control.trail and control.track)
    user.wait_until(lambda: voltages(user) == pytest.approx([start_v], abs=0.1), 30)


@pytest.mark.parametrize("is_on", [False, True])
def test_choosing_any_tracker_lets_go_of_a_held_voltage(user, control, is_on):
    control.hold(20.0)
    assert voltages(user) == [20]
    control.set_tracker(SLOW_TRACKER, is_on=is_on)
    assert (control.held_u_v, is_on_the_peak(user)) == (None, True)


def test_the_ideal_tracker_goes_to_the_peak_and_keeps_the_settings(user, control):
    track_from(user, control, 30.0)
    control.choose_tracker(None)
    assert is_on_the_peak(user)
    assert (control.tracker, control.trail, control.track) == (None, (), None)
    assert control.tracker_settings.start_v == 30


def test_a_held_voltage_overrules_the_tracker_until_the_mouse_lets_go(user, control):
    track_from(user, control, 30.0)
    plots = user.window.pages.plots.curves.viewport()
    with user.dragging(user.plot_point(50), user.plot_point(60), widget=plots):
        QTest.qWait(100)  # The tracker gets some chances to step.
        assert control.held_u_v == control.setpoint() == pytest.approx(60, abs=1)
    user.wait_until(lambda: control.held_u_v is None, 30)
    assert control.setpoint() == pytest.approx((60,), abs=1)
    assert control.tracker.start_v == 30  # A restart still begins there.


def test_a_held_voltage_lasts_through_a_cloud_and_a_change_of_light(user, control):
    control.hold(20.0)
    user.workspace.playback.seek(1.0)
    assert voltages(user) == [20]
    user.workspace.document.commit(user.scenario.replace(irradiance_w_m2=400), "edit")
    user.workspace.playback.clear_sky()
    assert voltages(user) == [20]


def test_the_cloud_takes_the_tracker_over_and_a_clear_sky_hands_it_back(user, control):
    track_from(user, control, 30.0)
    control.hold(60.0)
    user.wait_until(lambda: control.held_u_v is None, 30)
    user.workspace.playback.seek(1.0)
    assert voltages(user) == pytest.approx([30], abs=0.1)
    user.wait_until(lambda: not control.trail, 30)
    user.workspace.playback.clear_sky()
    assert control.setpoint() == pytest.approx((60,), abs=0.1)


def test_a_track_that_arrives_moves_the_ring_of_a_paused_cloud(user, control):
    user.workspace.playback.seek(1.0)
    control.set_tracker(Tracker(kind="perturb-observe", start_v=30.0, step_v=1e-6), is_on=True)
    user.wait_until(lambda: control.track)
    assert voltages(user) == pytest.approx([30], abs=0.1)


def test_a_tracker_forgets_its_voltage_with_another_string_length(user, control):
    track_from(user, control, 30.0)
    user.workspace.document.commit(user.scenario.with_wiring("tct"), "edit")
    assert control.setpoint() == pytest.approx((30,), abs=0.1)
    user.workspace.document.commit(user.scenario.with_wiring("series"), "edit")
    assert (control.setpoint(), control.tracker.kind) == (None, "perturb-observe")


def test_another_document_keeps_the_tracker_and_starts_it_again(user, control):
    track_from(user, control, 30.0)
    user.workspace.document.replace(pvstudio.Scenario(array=user.scenario.array), None)
    assert (control.setpoint(), control.trail, control.track) == (None, (), None)
    assert control.tracker.start_v == 30


def test_another_document_ends_a_lesson_and_brings_the_users_tracker_back(user, control):
    control.set_tracker(SLOW_TRACKER, is_on=True)
    user.workspace.lesson.begin(VERSION_1[0])
    user.start_with()
    assert (user.workspace.lesson.lesson, control.tracker) == (None, SLOW_TRACKER)
    assert len(user.workspace.document.open_scenarios) == 1


def test_the_settings_of_a_tracker_that_is_off_come_back_after_a_lesson(user, control):
    control.adjust_tracker(SLOW_TRACKER)
    user.workspace.lesson.begin(VERSION_1[0])
    control.set_tracker(Tracker(kind="global-scan"), is_on=True)
    user.workspace.lesson.leave()
    assert (control.tracker, control.tracker_settings) == (None, SLOW_TRACKER)
