"""What the window's state keeps, and what it must let go of, as the work changes."""

import os
from types import SimpleNamespace

import pytest

import pvstudio
from pvstudio.files.recovery_file import write_recovery
from pvstudio.model.builtin_modules import HALF_CUT_550_W
from pvstudio.model.cloud import TYPICAL_EDGE
from pvstudio.model.tracker import Tracker
from tests.ui.pupil import VERSION_1, Pupil
from ui.state import document as document_module

# Over 4 × 4 it lasts 7.67 · 0.2 s + 4 · 1.475 m / (5.9 m/s).
QUICK_EDGE = TYPICAL_EDGE.replace(b_s=0.2, speed_m_s=5.9)
QUICK_EDGE_S = 2.534


def edit(user, merge_key=None, **keys):
    user.workspace.document.commit(user.scenario.replace(**keys), "edit", merge_key)


def test_an_edit_stops_the_search_for_an_arrangement(user):
    user.start_with(3, 3, "tct", irradiance_w_m2=[[200] * 3, [1000] * 3, [1000] * 3])
    arranger = user.workspace.arranger
    arranger.toggle()
    assert arranger.is_busy
    edit(user, irradiance_w_m2=500)  # No event has run yet, so no result can have arrived.
    user.wait_until(lambda: not arranger.is_busy)
    assert (user.scenario.array.placement, user.undo_steps, arranger.message) == (None, 1, "")


@pytest.mark.parametrize(
    ("wiring", "is_held"), [("tct", True), ("series", False), ("parallel", False), ("ms", False)]
)
def test_a_held_voltage_outlasts_only_a_rewiring_that_keeps_its_meaning(user, wiring, is_held):
    user.start_with()
    user.workspace.operating_point.hold(20.0)
    user.press(user.window.toolbar.buttons[wiring])
    point = user.snapshot().point
    if is_held:
        assert point.u_v.tolist() == [20]
    else:
        assert point.p_w == pytest.approx(16 * 189.87, rel=1e-4)


def test_a_held_voltage_is_let_go_with_another_module(user):
    user.start_with()
    user.workspace.operating_point.hold(20.0)
    edit(user, module=HALF_CUT_550_W)
    assert user.snapshot().point.p_w == pytest.approx(16 * 550, rel=0.01)


def test_another_document_starts_at_its_peak_with_nothing_selected(user):
    user.start_with()
    user.workspace.operating_point.hold(20.0)
    user.click((1, 1))
    assert user.workspace.selection.count == 1
    user.start_with()
    assert (user.snapshot().held_u_v, user.workspace.selection.count) == (None, 0)


def test_a_drop_lights_the_whole_selection_only_if_it_lands_on_it(user):
    user.start_with(1, 3)
    user.click((0, 0))
    assert user.drop_chip(user.window.pages.side.light_chips[200], (0, 2))
    assert user.light.tolist() == [[1000, 1000, 200]]
    user.workspace.selection.select_all()
    assert user.drop_chip(user.window.pages.side.light_chips[400], (0, 2))
    assert user.light.tolist() == [[400, 400, 400]]


def test_only_quick_repeats_of_one_gesture_make_one_undo_step(user, monkeypatch):
    clock = SimpleNamespace(now_s=0.0)
    monkeypatch.setattr(document_module, "time", SimpleNamespace(monotonic=lambda: clock.now_s))
    user.start_with()
    steps = []
    for t_s, gesture, light_w_m2 in (
        (0.0, "wheel", 900),
        (0.8, "wheel", 800),
        (1.6, "wheel", 700),
        (3.0, "wheel", 600),  # After a pause.
        (3.1, "keys", 500),
        (3.2, "keys", 600),  # Back where that step began.
    ):
        clock.now_s = t_s
        edit(user, gesture, irradiance_w_m2=light_w_m2)
        steps.append(user.undo_steps)
    assert steps == [1, 1, 1, 2, 3, 2]


def test_the_playhead_steps_both_ways_and_play_at_the_end_starts_again(user):
    user.start_with(cloud=QUICK_EDGE)
    playback, times_s = user.workspace.playback, []
    playback.seek(1.02)
    for steps in (1, -3, -100, 100):
        playback.step(steps)
        times_s.append(playback.t_s)
    assert times_s == pytest.approx([1.1, 0.8, 0, QUICK_EDGE_S])
    playback.play()
    assert (playback.t_s, playback.is_playing) == (0, True)


def test_a_looping_passage_goes_back_to_its_start_and_plays_on(user):
    user.start_with(cloud=QUICK_EDGE)
    playback, times_s = user.workspace.playback, []
    playback.set_loops(True)
    playback.rate = 1e12  # Every frame overshoots the end.
    playback.play()
    playback.moved.connect(lambda: times_s.append(playback.t_s))
    user.wait_until(lambda: len(times_s) >= 3 or not playback.is_playing)
    assert (times_s[:3], playback.is_playing) == ([0, 0, 0], True)


def test_after_an_edit_the_old_passage_and_track_do_not_pass_for_current(user):
    user.start_with(cloud=QUICK_EDGE)
    solver, operating_point = user.workspace.passage_solver, user.workspace.operating_point
    operating_point.choose_tracker("fraction-uoc")
    user.wait_until(lambda: operating_point.track)
    assert solver.is_current
    edit(user, irradiance_w_m2=400)
    assert (solver.is_current, operating_point.track) == (False, None)
    user.wait_until(lambda: operating_point.track)
    # One module gives 73.353 W at 400 W/m² in ngspice, and the edge starts 2 % of the way in.
    first_w = solver.passage.p_mpp_w[0], operating_point.track.p_mpp_w[0]
    assert first_w == pytest.approx([16 * 73.353] * 2, rel=0.015)


def test_the_passage_of_a_large_array_is_solved_only_once_it_is_played(user):
    user.start_with(21, 20, cloud=QUICK_EDGE.replace(speed_m_s=100))
    solver = user.workspace.passage_solver
    user.wait_until(lambda: not solver.is_busy)
    assert solver.passage is None
    user.workspace.playback.seek(0.5)
    user.wait_until(lambda: not solver.is_busy)
    assert solver.is_current


def test_the_oldest_of_four_pins_makes_room_and_no_curve_is_pinned_twice(user):
    for rows in range(1, 6):
        user.start_with(rows, 1)
        for _ in range(2):
            user.workspace.pins.add(user.snapshot())
    kept = user.workspace.pins.kept
    assert [pin.name.split()[1] for pin in kept] == ["380", "570", "759", "949"]
    assert [pin.style for pin in kept] == [1, 2, 3, 0]


def test_recent_files_are_the_last_eight_and_each_is_listed_once(user, tmp_path):
    preferences = user.workspace.preferences
    for name in "abcdefghig":
        preferences.remember_file(tmp_path / name)
    assert "".join(path.name for path in preferences.recent_files) == "gihfedcb"


def test_lost_work_is_offered_newest_first_and_an_unreadable_file_is_left_alone(
    user, private_data_folder
):
    folder = private_data_folder / "recovery"
    folder.mkdir(exist_ok=True)
    for name, written_s in (("middle", 2e8), ("new", 3e8), ("old", 1e8)):
        write_recovery(folder / f"{name}.json", user.scenario.replace(name=name), None)
        os.utime(folder / f"{name}.json", (written_s, written_s))
    (folder / "later.json").write_text('{"format": "pvstudio-recovery", "version": 99}')
    names = [lost.scenario.name for lost in user.workspace.recovery.lost_work()]
    assert (names, (folder / "later.json").exists()) == (["new", "middle", "old"], True)


def begin(user, title):
    pupil = Pupil(user)
    pupil.begin(next(lesson for lesson in VERSION_1 if lesson.title == title))
    pupil.give(1)
    return pupil.run


def missing(user):
    run = user.workspace.lesson
    run.check()
    user.wait_until(lambda: not run.is_busy)
    return run.mark.refusal and run.mark.refusal.kind


def test_a_cloud_counts_as_played_from_halfway_and_only_until_the_next_edit(user):
    begin(user, "A cloud edge and its direction")
    user.workspace.playback.seek(8.2)  # It lasts 16.6 s.
    assert missing(user) == "play"
    user.workspace.playback.seek(8.4)
    user.workspace.playback.seek(0.0)
    edit(user, name="another")
    assert missing(user) == "play"
    user.workspace.playback.seek(8.4)
    edit(user, name="a third")  # Its effect is seen at once, with the cloud where it is.
    assert missing(user) is None


def test_a_study_of_another_array_does_not_count_in_a_lesson(user):
    begin(user, "What clouds cost in all")
    user.workspace.stage.note_population(
        [pvstudio.Scenario(array=pvstudio.Array(rows=2, columns=2))], 1000
    )
    assert missing(user) == "population"


def test_the_users_own_tracker_comes_back_after_a_lesson(user):
    operating_point = user.workspace.operating_point
    operating_point.choose_tracker("fraction-uoc")
    run = begin(user, "One module")
    assert operating_point.tracker is None
    run.leave()
    assert operating_point.tracker == Tracker(kind="fraction-uoc")
