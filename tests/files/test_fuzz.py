"""Damaged files give a usable result or a clear InputError, and nothing else.

The runs are seeded. PVSTUDIO_FUZZ=20 makes them twenty times as long.
"""

import contextlib
import copy
import io
import json
import os
import random
import re

import numpy as np
import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from pvstudio import InputError, Site, SolveError
from pvstudio.files import scenario_file
from pvstudio.files.lesson_file import stored_keys
from pvstudio.light.skies import skies_of
from pvstudio.model.cell_light import CellLight
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.lessons.quantities import MOMENTS, quantities
from pvstudio.model.lessons.work import Work
from pvstudio.model.tracker import TRACKER_KINDS
from pvstudio.model.wiring import WIRINGS
from pvstudio.studies.lessons.marks import worked_steps
from pvstudio.studies.lessons.quantities import Memory
from pvstudio.studies.snapshot_solver import SnapshotSolver
from tests.files.samples import CLOUD, DOCUMENTS, MODULE, READERS, TABLES, TEXTS, lesson, step

LENGTH = int(os.environ.get("PVSTUDIO_FUZZ", "1"))
SITE = Site(latitude_deg=45, longitude_deg=8, utc_offset_h=1)
ODD_WORDS = """
0 -0 -1 1 0.4 2001 1e9 1e18 1e308 -1e308 1e999 1e-320 nan inf NaN Infinity null true 1,000 1.000
1e308% 1e308kW/m2 5mA ² ٣ ½ ß # #N/A #DIV/0! Sum - " "" ' [ ] [[ ]] { } ... = % \\ \\ud800 \\u0000
sep=" sep=1 sep=; time date U I name 00:00 24:00:00 99:99 0001-01-01 9999-12-31T23:59:59
2024-02-01T10:00:00+99:99 2024-02-01T10:00:00.123456789Z 31/12/9999 13/13/13 20240201T100000
1.0e+999
"""
WORDS = [
    *ODD_WORDS.split(),
    *("", " ", "\t", "\n", "\r", ",", ";", "|", "\0", "\x0c", "\x1b", "\x85", "\u2028", "\ufeff"),
    *("9" * 25, "9" * 400, "9" * 5000, "x" * 3000, "1 Foo 2024 10:00", "1.0e+999 *\n"),
]
VALUES = [
    *(None, True, 0, -1, 1, 2, 0.5, 501, 1e-320, 1e308, 10**400, -(10**400), float("nan")),
    *("", "sudoku", "ms", "\ud800", "\0", "a\nb", "x" * 4000, "{after.x}", "{a.\ud800}"),
    *([], {}, [[]], [None], [[1, 1]], [[10**400, 1]], {"\ud800": 1}, {"format": 1}),
]


def cases(count):
    return settings(
        max_examples=count * LENGTH,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


def with_bytes_changed(content, draw):
    content = bytearray(content)
    for _ in range(draw.choice([1, 1, 2, 5])):
        start = draw.randrange(len(content) + 1)
        end = start + draw.choice([0, 1, 1, 3, 20, len(content)])
        noise = draw.randbytes(min(end - start, 4))
        content[start:end] = draw.choice(
            [b"", noise, content[start:end] * 2, draw.choice(WORDS).encode()]
        )
    return bytes(content)


def damaged_bytes(kind, draw):
    encoding = draw.choice(["utf-8"] * 5 + ["utf-16", "utf-16-be", "utf-32", "cp1252"])
    return with_bytes_changed(draw.choice(TEXTS[kind]).encode(encoding), draw)


def damaged_cells(kind, draw):
    """Cells and whole columns are replaced, and lines repeated, dropped or moved."""
    lines = [re.split(r"([,;\t= ]+)", line) for line in draw.choice(TEXTS[kind]).splitlines()]
    for _ in range(draw.choice([1, 1, 2, 3])):
        line, word, way = draw.choice(lines), draw.choice(WORDS), draw.random()
        column = draw.randrange(0, len(line), 2)
        if way < 0.8:
            for each in [line] if way < 0.65 else lines[1:]:
                each[column : column + 1] = [word]
        elif way < 0.9 or len(lines) == 1:
            lines.insert(draw.randrange(len(lines)), draw.choice([[word], line[: column + 1]]))
        else:
            lines.remove(line)
    return "\n".join(map("".join, lines)).encode()


def _are_objects(items):
    return all(isinstance(item, dict) for item in items)


def places_in(data):
    for key in (
        data
        if isinstance(data, dict)
        else range(len(data) if _are_objects(data) else min(len(data), 2))
    ):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from places_in(data[key])


def damaged_keys(kind, draw):
    data = json.loads(json.dumps(DOCUMENTS[kind]))
    for _ in range(draw.choice([1, 1, 2])):
        places = list(places_in(data))
        (parent, key), (other, other_key) = draw.choices(places, k=2)
        if draw.random() < 0.1:
            del parent[key]
        else:
            parent[key] = copy.deepcopy(draw.choice([*VALUES, *[other[other_key]] * 5]))
    return json.dumps(data).encode()


def damaged_binary(kind, draw):
    stream = io.BytesIO()
    if draw.random() < 0.1:
        book = openpyxl.Workbook()
        for line in TABLES[kind][0].splitlines():
            odd = [None, True, 1e308, -1, 0.5, "#N/A", "=1/0"]
            book.active.append([draw.choice(odd + [cell] * 40) for cell in line.split(",")])
        book.save(stream)
    else:
        values = [np.nan, np.inf, 1e308, -1e308, 0, 1, 2, 3, 5.5, 800, 900]
        shape = draw.choice([(), (0,), (3,), (3, 0), (0, 2), (3, 2), (4, 2), (2, 2, 2)])
        np.save(stream, np.reshape(draw.choices(values, k=int(np.prod(shape))), shape))
    return with_bytes_changed(stream.getvalue(), draw) if draw.random() < 0.3 else stream.getvalue()


def damaged_stack(kind, draw):
    stream, stack = io.BytesIO(), np.full((4, 2, 3), 900.0)
    draw.choice([np.save, np.savez, np.savez_compressed])(stream, stack)
    return with_bytes_changed(stream.getvalue(), draw)


def assert_clear(message):
    assert 10 < len(message) < 600
    assert message.isprintable()
    assert not re.search(r"Input should|Value error|Traceback|pydantic|<\w+>", message)


def assert_usable(kind, result):
    if kind in ("scenario", "recovery"):
        scenario = result if kind == "scenario" else result[0]
        assert scenario_file.from_text(scenario_file.to_text(scenario)) == scenario
    if kind in ("real array", "optimisers"):
        assert scenario_file.from_text(scenario_file.to_text(result)) == result
        with contextlib.suppress(SolveError):
            losses = SnapshotSolver().solve(result).losses
            assert np.isfinite(losses).all()
    elif kind == "recovery":
        assert "\0" not in str(result[1])
    elif kind in ("pan", "module"):
        assert json.dumps([result.stated, result.assumptions], ensure_ascii=False).encode()
        assert result.module.model_dump_json()
    elif kind in ("lesson", "lesson 2"):
        assert Lesson.model_validate_json(json.dumps(stored_keys(result))) == result
    elif kind == "work":
        assert Work.model_validate_json(json.dumps(stored_keys(result.work))) == result.work
    elif isinstance(result, CellLight):
        assert 0 <= result.shade.min() <= result.shade.max() <= 1
        assert 0 <= (result.irradiance_w_m2 or 0) <= 2000
    elif kind == "light":
        assert 0 <= result.min() <= result.max() <= 2000
    elif kind == "placement":
        assert result.numbers.shape == (2, 3)
        assert sorted(result.numbers.flat) == [1, 2, 3, 4, 5, 6]
    elif kind == "stack":
        assert result.shape[1:] == (2, 3)
        assert 0 <= result.min() <= result.max() <= 2000
    elif kind == "edges":
        assert all(result[index].b_s > 0 for index in range(len(result)))
    elif kind == "positions":
        assert np.isfinite(np.square(list(result.values()))).all()
    elif kind == "curve":
        assert np.isfinite(result.p_w).all()
    elif kind == "log":
        t_s, w_m2 = result.between(0, np.inf)
        assert np.isfinite(np.square(t_s)).all()
        assert (np.diff(t_s) > 0).all()
        assert not ((w_m2 < 0) | (w_m2 > 2000)).any()
    elif kind == "weather":
        skies = skies_of(result, SITE.location)
        assert np.isfinite([*skies.daylight, *skies.sun, result.air_c, result.wind_m_s]).all()
        assert 0 <= np.min(skies.daylight) <= np.max(skies.daylight) <= 4000
        assert 0 < result.step_h <= 3
    elif kind == "horizon":
        assert SITE.replace(horizon=result).horizon == result
    elif kind == "datasheets":
        for _, sheet in result:
            if isinstance(sheet, InputError):
                assert_clear(str(sheet))


def checked_result(kind, path, content):
    """None if the file is refused. After a failure, `path` holds the file that caused it."""
    path.write_bytes(content)
    try:
        result = READERS[kind](path)
    except InputError as error:
        name, _, message = str(error).partition(": ")
        assert name == str(path)
        assert_clear(message)
        return None
    assert_usable(kind, result)
    return result


DAMAGES = [
    *((kind, damaged_bytes) for kind in READERS),
    *((kind, damaged_keys if kind in DOCUMENTS else damaged_cells) for kind in READERS),
    *((kind, damaged_binary) for kind in TABLES),
    ("stack", damaged_stack),
]


@pytest.mark.parametrize("kind", READERS)
def test_the_undamaged_samples_are_read(tmp_path, kind):
    for text in TEXTS[kind]:
        assert checked_result(kind, tmp_path / "file", text.encode()) is not None


@pytest.mark.parametrize(("kind", "damage"), DAMAGES)
def test_a_damaged_file_is_read_or_refused_clearly(tmp_path, kind, damage):
    for seed in range((40 if damage is damaged_binary else 150) * LENGTH):
        checked_result(kind, tmp_path / "file", damage(kind, random.Random(seed)))


def some_of(**keys):
    return st.fixed_dictionaries({}, optional=keys)


def one_of(*values):
    return st.sampled_from(values)


PLACES = one_of([1, 1], [1, 1], [2, 1], [1, 2])
LIGHTS = one_of(1000, 0, 1e-300, 1e-6, 200, 2000)
TEMPERATURES = one_of(25, -60, 150)
CLOUDS = some_of(
    shading_strength=one_of(0, 1), b_s=one_of(0.001, 10_000), speed_m_s=one_of(10_000)
).map(CLOUD.__or__)
MODULES = some_of(
    photocurrent_a=one_of(1e-300, 1000),
    saturation_current_a=one_of(1e-30, 0.1),
    series_resistance_ohm=one_of(0, 1000),
    shunt_resistance_ohm=one_of(None, 0.01, 1e308),
    alpha_isc_a_per_k=one_of(-1, 1),
    bypass_diodes=one_of(0, 1),
).map(MODULE.__or__)
SCENARIOS = st.fixed_dictionaries(
    {
        "array": st.fixed_dictionaries(
            {"rows": one_of(2, 1, 3), "columns": one_of(2, 1), "wiring": one_of(*WIRINGS)}
        )
    },
    optional={"irradiance_w_m2": LIGHTS, "module": MODULES, "cloud": CLOUDS},
)
ANSWERS = some_of(
    light=st.builds(lambda w, m: [{"w_m2": w, "modules": m}], LIGHTS, st.lists(PLACES, max_size=1)),
    cover=st.builds(
        lambda m, c, d: [{"module": m, "cells": [c], "darkness": d}], PLACES, PLACES, one_of(1, 0)
    ),
    temperature_c=TEMPERATURES,
    wiring=one_of(*WIRINGS, "magic-square"),
    bypass_diodes=st.booleans(),
    blocking_diodes=st.booleans(),
    cloud=CLOUDS,
    tracker=one_of(*TRACKER_KINDS),
)
NAMES = one_of(*(f"{moment}.{name}" for moment in MOMENTS for name in quantities()))


def is_worked(path, scenario, answer, quantity):
    """False if the lesson is refused, which must be in clear words."""

    def show(value, unit):
        assert np.isfinite(value)
        return f"{value:g} {unit}"

    if "population" in quantity:  # The usual 300 edges would take seconds.
        quantity, answer = "after.population_loss_pct", answer | {"population": 2}
    data = lesson(step(answer, scenario, quantity) | {"explain": f"It is {{{quantity}}}."})
    if (read := checked_result("lesson", path, json.dumps(data).encode())) is None:
        return False
    try:
        (worked,) = worked_steps(read, Memory(), show)
    except (InputError, SolveError) as error:
        assert_clear(str(error))
        return False
    assert "{" not in worked.mark.texts.explain
    return True


def test_a_lesson_that_reads_is_worked_or_refused(tmp_path):
    worked = []

    @cases(25)
    @given(scenario=SCENARIOS, answer=ANSWERS, quantity=NAMES)
    def try_one(scenario, answer, quantity):
        worked.append(is_worked(tmp_path / "lesson", scenario, answer, quantity))

    try_one()
    assert np.mean(worked) > 0.25  # Refusing them all must not pass.
