"""Lessons under the sun: what a step keeps fixed, its quantities, its years and its limits."""

import numpy as np
import pytest

import pvstudio
from pvstudio.api.marking import mark_class
from pvstudio.errors import InputError
from pvstudio.files.course import labs
from pvstudio.files.lesson_file import read_lesson, write_lesson
from pvstudio.files.lesson_weather import lesson_weather
from pvstudio.files.work_file import write_work
from pvstudio.model.lessons.capture import captured_action
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.lessons.quantities import plainly, quantities
from pvstudio.model.lessons.tools import changed_aspects
from pvstudio.model.lessons.work import LessonWork, StepWork, Work
from pvstudio.studies.lessons.marks import model_marks
from pvstudio.studies.lessons.quantities import Memory
from tests.lessons.student import (
    COURSE,
    MEMORY,
    after,
    at,
    changed,
    edited,
    emptied,
    harmed,
    judge_for,
    kind_refused,
    lit,
    one_step,
    racks,
    refusal,
    sited,
    sized,
    solved,
)
from tests.made_up_class import perfect_work

CHIMNEY, PLACES = COURSE["What a chimney costs"], COURSE["Modules around a chimney"]
ROOF = CHIMNEY.steps[0].scenario
HOUSE, STACK = ROOF.site.obstacles
PAINTED = {"array": {"rows": 2, "columns": 1}}
# Two flat modules under the equinox's noon sun at 45° north. The wall's shadow is as long as the
# wall is high, so it ends at y = 1.475 m: on the border between the two modules.
WALL = {"kind": "box", "x_m": 0.5, "y_m": -0.5, "width_m": 20, "depth_m": 1, "height_m": 1.975}
FLAT = {"modules": 2, "across": 1, "tilt_deg": 0, "azimuth_deg": 180}
NOON = {"latitude_deg": 45, "longitude_deg": 0, "utc_offset_h": 0, "time": "2026-03-20T12:07"}
YARD = pvstudio.Scenario(
    **PAINTED,
    site=NOON | {"racks": [FLAT], "obstacles": [WALL], "weather": {"dni_w_m2": 900, "dhi_w_m2": 0}},
)


def tilted(tilt_deg):
    return edited(lambda old: old.replace(array=old.array.replace(tilt_deg=tilt_deg)))


def chimney(**changes):
    return sited(obstacles=[HOUSE, STACK.replace(**changes)])


CHANGES = [
    (at("2026-06-21T09:00"), "time", "day"),
    (sited(weather={"dni_w_m2": 0, "dhi_w_m2": 300}), "time", "day"),
    (chimney(x_m=2), "obstacles", "obstacles"),
    (racks(tilt_deg=20), "racks", "racks"),
    (sited(latitude_deg=50), "place", "place"),
    (sited(horizon=[(0, 10)]), "place", "place"),
    (sited(albedo=0.8), "place", "place"),
    (changed(site=None), "place", "place"),
    (emptied((2, 1)), "places", "places"),
]


@pytest.mark.parametrize(("move", "aspect", "tool"), CHANGES)
def test_each_part_of_a_site_needs_its_own_tool(move, aspect, tool):
    others = sorted({each[2] for each in CHANGES} - {tool})
    answer = captured_action(start := EditorState(scenario=ROOF), move(start))
    task = {"goals": [{"quantity": "after.p_mpp_w", "at_least": 0}]}
    without = judge_for(one_step(ROOF, task=task, tools=others))
    given = judge_for(one_step(ROOF, task=task | {"answer": answer}, tools=[tool]))
    assert changed_aspects(given.start, after(given, move)) == [aspect]
    assert (kind_refused(without, move), kind_refused(given, move)) == (aspect, None)


def test_default_racks_follow_the_arrays_tilt_and_size():
    start = EditorState(scenario=YARD.replace(site=NOON))
    assert changed_aspects(start, tilted(20)(start)) == ["racks"]
    assert changed_aspects(start, sized(3, 2)(start)) == ["size"]


def test_taking_a_faulty_module_away_is_more_than_placing():
    start = harmed("connector", (2, 1))(EditorState(scenario=ROOF))
    assert changed_aspects(start, emptied((2, 1))(start)) == ["faults"]


@pytest.mark.parametrize("move", [each[0] for each in CHANGES])
def test_a_captured_answer_does_the_same_after_saving(move, tmp_path):
    start = EditorState(scenario=ROOF)
    answer = captured_action(start, move(start))
    write_lesson(one_step(ROOF, task={"answer": answer}), tmp_path / "sun.pvlesson")
    assert read_lesson(tmp_path / "sun.pvlesson").states()[0][1] == move(start)


def test_a_captured_time_still_fits_when_the_start_is_edited():
    start = EditorState(scenario=ROOF)
    answer = captured_action(start, at("2026-12-21T09:00")(start))
    assert (answer.time, answer.scenario) == ("2026-12-21T09:00", None)


def test_the_quantities_of_a_moment_are_the_suns_and_not_the_paints():
    found = MEMORY.of(EditorState(scenario=YARD.replace(irradiance_w_m2=123, temperature_c=99)))
    assert found["sun_elevation_deg"] == pytest.approx(45, abs=0.1)
    assert found["sun_azimuth_deg"] == pytest.approx(180, abs=0.3)
    assert found["light_lost_pct"] == pytest.approx(50, abs=0.5)
    assert found["least_light_w_m2"] == pytest.approx(0, abs=3)
    assert (found["bypassed"], found["bypassed_groups"]) == (1, 3)
    # 900 W/m² × sin 45°, of which the glass passes 99 %, warms one module by 19.8 K.
    assert found["temperature_c"] == pytest.approx(20 + 19.8 / 2, abs=0.2)


def test_every_quantity_has_a_value_under_the_sun_or_is_refused():
    found = MEMORY.of(EditorState(scenario=YARD, weather="miami", population=1))
    assert all(np.isfinite(found[name]) for name in quantities().keys() - {"dim_modules"})
    with pytest.raises(InputError, match="needs painted light"):
        found["dim_modules"]


def test_the_chimney_takes_2_per_cent_of_the_light_and_8_of_the_energy():
    """By sun_by_hand.py."""
    found = solved(judge_for(CHIMNEY, 3))
    names = "year_light_lost_pct", "year_modules_loss_pct", "year_loss_pct"
    assert [found[name] for name in names] == pytest.approx([1.97, 6.69, 8.15], abs=0.05)
    names = "year_unshaded_kwh", "year_modules_kwh", "year_mpp_kwh", "year_mismatch_loss_kwh"
    assert [found[name] for name in names] == pytest.approx([3687.4, 3440.7, 3386.9, 53.8], abs=2)


def test_a_year_is_solved_once_whatever_the_time_and_for_each_weather():
    asked = []

    def source(name, location):
        asked.append(name)
        return lesson_weather(name, location)

    start = EditorState(scenario=YARD)
    states = [start, at("2026-07-01T09:00")(start), start.replace(weather="sand-point")]
    clear, later, cloudy = (Memory(weather=source).of(each)["year_ac_kwh"] for each in states)
    assert asked == ["clear", "sand-point"]
    assert clear == later > cloudy > 0


def test_the_weather_stays_until_a_step_names_another():
    ask = {"reflect": "Why?"}
    steps = [{"scenario": ROOF}, {"weather": "miami"}, {"scenario": YARD}, {"weather": "clear"}]
    lesson = Lesson(title="Skies", steps=[each | ask for each in steps])
    assert [end.weather for _, end in lesson.states()] == ["clear", "miami", "miami", "clear"]


def test_a_hand_in_cannot_bring_better_weather_or_a_lower_chimney():
    judge = judge_for(PLACES, 2)
    assert kind_refused(judge, lambda state: state.replace(weather="clear")) == "weather"
    assert kind_refused(judge, sited(obstacles=[])) == "obstacles"
    assert judge.score(judge.model.replace(weather="miami"), MEMORY) is None


@pytest.mark.parametrize("number", [1, 2])
def test_the_days_tool_does_not_make_other_weather_count(number):
    judge, bright = judge_for(CHIMNEY, number), sited(weather={"dni_w_m2": 1500, "dhi_w_m2": 0})
    assert refusal(judge, at(judge.model.scenario.site.time), bright).text == (
        "This moment has its own weather, but the task asks for a clear sky."
    )


def test_only_the_worst_module_passes_as_the_one_to_take_away():
    """By sun_by_hand.py, the string then loses 7.4 %, and 9.4 % without the next worst."""
    assert refusal(judge_for(PLACES, 1), emptied((4, 1))).text == (
        "Share of a year’s energy the array loses: you have 9.4 %, "
        "but the task asks for at most 8.0 %."
    )


def test_an_obstacle_may_stand_a_little_off_but_not_elsewhere():
    winter = ROOF.replace(site=ROOF.site.replace(time="2026-12-21T12:20"))
    start = winter.replace(site=winter.site.replace(obstacles=[HOUSE]))
    judge = judge_for(one_step(start, task={"answer": {"obstacles": [HOUSE, STACK]}}))
    assert refusal(judge).text == "Obstacles: you have 1, but the task asks for 2."
    assert kind_refused(judge, chimney(x_m=STACK.x_m + 0.02)) is None
    assert kind_refused(judge, chimney(x_m=-0.8)) == "place"


def test_a_site_that_is_alike_only_at_this_moment_fails_a_step_about_a_year():
    """On a morning in June, the chimney's shadow points away from the modules."""
    start = ROOF.replace(site=ROOF.site.replace(obstacles=[HOUSE], time="2026-06-21T08:00"))
    parts = {"task": {"answer": {"obstacles": [HOUSE, STACK]}}, "weather": "greensboro"}
    now, yearly = (one_step(start, **parts, explain=text) for text in ("", "{after.year_ac_kwh}"))
    far = chimney(x_m=-0.8)
    assert [kind_refused(judge_for(each), far) for each in (now, yearly)] == [None, "year"]


def test_the_sun_is_no_way_through_a_painted_task_nor_paint_through_a_sunny_one():
    painted = judge_for(one_step(PAINTED, task={"answer": {"light": [{"w_m2": 400}]}}))
    assert kind_refused(painted, lit(400), changed(site=NOON)) == "sun"
    goals = [{"quantity": "after.sun_elevation_deg", "at_most": 20}]
    sunny = judge_for(one_step(YARD, task={"goals": goals}))
    assert refusal(sunny, changed(site=None)).text == (
        "This array cannot be checked: “Elevation of the sun” needs an array under the sun."
    )


def test_swaps_under_the_sun_tell_the_places_apart():
    """The wall darkens one module of each string. With both in one string, the other is whole."""
    site = YARD.site.replace(racks=[FLAT, FLAT | {"x_m": 1.0}])
    field = YARD.replace(array={"rows": 2, "columns": 2}, site=site)
    challenge = {"score": "mismatch_loss_pct", "aim": "least", "spend": "swaps", "budget": 1}
    judge = judge_for(one_step(field, task={"challenge": challenge}))
    numbers = judge.model.scenario.array.module_numbers()
    assert sorted(numbers[0].tolist()) in ([1, 2], [3, 4])


def _challenge(**keys):
    return {"task": {"challenge": {"score": "p_mpp_w", "spend": "swaps", "budget": 2, **keys}}}


@pytest.mark.parametrize(
    ("scenario", "parts", "cause"),
    [
        (PAINTED, {"reflect": "{before.year_ac_kwh}"}, "needs an array under the sun"),
        (PAINTED, {"task": {"answer": {"time": "2026-01-01T12:00"}}}, "need an array under"),
        (PAINTED, _challenge(spend="places"), "placing modules needs"),
        (YARD, {"reflect": "{after.dim_modules}"}, "needs painted light"),
        (YARD, {"task": {"answer": {"time": "noon"}}}, "must be a local date and time"),
        (YARD, {"task": {"answer": {"light": [{"w_m2": 0}]}}}, "cannot be set"),
        (YARD, {"task": {"answer": {"racks": [FLAT, FLAT]}}}, "add up to 4"),
        (YARD, {"task": {"readings": {"count": 3, "across": "light"}}}, "only be taken along"),
        (YARD, _challenge(spend="lights"), "cannot be set"),
        (YARD, _challenge(vary="mirror"), "the same for every student"),
        (YARD, _challenge(score="year_ac_kwh"), "placing modules or choosing trackers"),
        (YARD, {"reflect": "Why?", "weather": "/etc/passwd"}, "weather"),
        (PAINTED | {"site": NOON | {"time": None}}, {"reflect": "Why?"}, 'needs a "time"'),
        (
            {"array": {"rows": 61, "columns": 1}, "site": NOON},
            {"reflect": "{after.year_ac_kwh}"},
            "at most 60 modules",
        ),
        (
            PAINTED | {"site": NOON | {"obstacles": [WALL] * 21}},
            {"reflect": "{after.year_ac_kwh}"},
            "20 obstacles",
        ),
    ],
)
def test_what_cannot_be_solved_is_refused_when_the_lesson_is_read(scenario, parts, cause):
    with pytest.raises(InputError, match=cause):
        one_step(scenario, **parts)


def test_a_lesson_has_few_steps_about_a_year():
    step = {"scenario": YARD, "reflect": "{after.year_ac_kwh}"}
    Lesson(title="Years", steps=[step] * 10)
    with pytest.raises(InputError, match="at most 10"):
        Lesson(title="Years", steps=[step] * 11)


def test_a_student_cannot_make_the_year_too_large_to_mark():
    goals = [{"quantity": "after.year_ac_kwh", "at_least": 1}]
    judge = judge_for(one_step(YARD, task={"goals": goals}))
    assert "at most 60 modules" in refusal(judge, sized(100, 50)).text


def test_a_challenge_over_a_year_may_choose_the_inverter():
    """East and west in one string lose a sixth, which units win back."""
    roof = COURSE["East and west"].steps[0].scenario
    parts = _challenge(score="year_ac_kwh", spend="trackers", budget=12)
    (mark,) = model_marks(one_step(roof, **parts, weather="greensboro"), MEMORY, plainly)
    assert mark.judge.model.scenario.inverter.has_units


def test_a_class_is_marked_by_the_lessons_own_years(tmp_path):
    write_work(perfect_work("Ada", labs()[5], MEMORY), tmp_path / "ada.pvwork")
    judge = judge_for(PLACES, 2)
    forged = StepWork(checked=judge.start.replace(weather="clear"), attempts=1)
    work = LessonWork(lesson=PLACES, steps=[StepWork(), forged])
    write_work(Work(student="Bo", lessons=[work]), tmp_path / "bo.pvwork")
    ada, bo = mark_class(tmp_path).students
    tally = ada.tally(labs()[5])
    assert (tally.steps_finished, tally.tasks_done, tally.answers_right) == (12, 11, 11)
    assert (ada.notes, bo.mark(PLACES, 1).refusal.kind) == ((), "weather")
