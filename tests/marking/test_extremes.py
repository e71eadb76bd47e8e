"""Values that pass the reader are marked or named. PVSTUDIO_FUZZ makes the run longer."""

import json
import random

from pvstudio.api import marking
from pvstudio.files.class_table import class_rows
from pvstudio.files.csv_export import csv_bytes
from pvstudio.model.lessons.quantities import MOMENTS, quantities
from pvstudio.model.tracker import TRACKER_KINDS
from pvstudio.model.wiring import WIRINGS
from tests.files.samples import CLOUD, MODULE, document
from tests.files.test_fuzz import LENGTH, assert_clear
from tests.small_lab import LAB, hand_in

QUANTITIES = [name for name in quantities() if name != "population_loss_pct"]


def some(draw, **keys):
    return {key: draw.choice(values) for key, values in keys.items() if draw.random() < 0.3}


def scenario(draw):
    module = MODULE | some(
        draw,
        photocurrent_a=[1e-300, 1000],
        saturation_current_a=[1e-30, 0.1],
        series_resistance_ohm=[0, 1000],
        shunt_resistance_ohm=[None, 0.01, 1e308],
        alpha_isc_a_per_k=[-1, 1],
        bypass_diodes=[0, 1],
    )
    cloud = CLOUD | some(draw, shading_strength=[0, 1], b_s=[0.001, 1e4], speed_m_s=[1e-3, 1e4])
    size = {"rows": draw.randint(1, 3), "columns": draw.randint(1, 2)}
    return {"array": size | some(draw, wiring=WIRINGS)} | some(
        draw,
        module=[module],
        cloud=[cloud],
        irradiance_w_m2=[0, 1e-300, 1e-6, 2000],
        temperature_c=[-60, 150],
        cell_shade=[[{"row": 1, "column": 1, "shade": [[1] * 6] * 9}]],
    )


def load(draw):
    if draw.random() < 0.5:
        return {"kind": "battery", "voltage_v": draw.choice([5e-324, 1e5])}
    return {"kind": "resistor", "resistance_ohm": draw.choice([None, 0, 5e-324, 1e6])}


def state(draw, start):
    tracker = {"kind": draw.choice(TRACKER_KINDS)} | some(
        draw,
        step_v=[5e-324, 1e6],
        rate_hz=[0.1],
        min_v=[1e6],
        max_v=[5e-324, 1e7],
        start_v=[0, 1e7],
        period_s=[0.1, 1e6],
        fraction=[5e-324],
    )
    reading = {"u_v": 0, "i_a": 1e9, "irradiance_w_m2": 0, "temperature_c": -60}
    readings = [reading | some(draw, u_v=[1e9], i_a=[0], irradiance_w_m2=[4000]) for _ in "abc"]
    return {"scenario": draw.choice([start, scenario(draw)])} | some(
        draw, tracker=[tracker], load=[load(draw)], readings=[readings], population=[10**6]
    )


def extreme_work(draw):
    start, name = scenario(draw), f"{draw.choice(MOMENTS)}.{draw.choice(QUANTITIES)}"
    challenge = {
        "score": draw.choice([each for each in QUANTITIES if "passage" not in each]),
        "spend": draw.choice(["ties", "swaps", "lights", "cells", "modules"]),
        "budget": 1,
    } | some(draw, aim=["least"], target=[-1e9, 5e-324, 1e9], vary=["mirror", "shuffle"])
    task = draw.choice(
        [
            {"answer": some(draw, tracker=TRACKER_KINDS, load=[load(draw)], temperature_c=[150])},
            {"goals": [{"quantity": name, "at_least": draw.choice([-1e308, 1e308])}]},
            {"readings": {"count": 3} | some(draw, across=["light", "temperature"])},
            {"challenge": challenge},
        ]
    )
    step = {
        "scenario": start,
        "task": {"instruction": "Try it.", **task},
        "ask": {"question": f"{{{name}}}", "quantity": name} | some(draw, within=[1e308]),
    } | some(draw, load=[load(draw)])
    work = {"checked": state(draw, start), "best": state(draw, start), "answers": [-1e12]}
    lessons = [{"lesson": {"title": "Extreme\x1b", "steps": [step]}, "steps": [work]}]
    return document("work", student="Student 1", lessons=lessons)


def test_extreme_values_are_marked_or_named(folder):
    count = 60 * LENGTH
    for seed in range(count):
        (folder / f"{seed}.pvwork").write_text(json.dumps(extreme_work(random.Random(seed))))
    hand_in(folder / "last.pvwork")
    results = marking.mark_class(folder)
    *others, last = results.students
    assert last.tally([LAB]).steps_finished == 3
    assert len(others) + len(results.problems) == count
    assert sum(bool(each.marks) for each in others) > count / 2  # Refusing all must not pass.
    for message in results.problems + [note for each in others for note in each.notes]:
        assert_clear(message)
    assert csv_bytes(class_rows(results)).count(b"\r\n") == len(results.students) + 1
