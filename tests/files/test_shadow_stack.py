"""A user's own shadows are read as they were meant, or refused with the place of the fault."""

import io
import json
import zipfile

import numpy as np
import openpyxl
import pytest
from scipy.io import savemat

import pvstudio
from pvstudio.errors import AmbiguousInputError, InputError
from pvstudio.files.light.shadow_stack import write_stack

SCENARIO = pvstudio.Scenario(array=pvstudio.Array(rows=2, columns=3))
STACK = [[[1000, 900, 800], [700, 600, 500.5]], [[0, 100, 200], [300, 400, 1000]]]
ROWS = ["1000,900,800", "700,600,500.5", "0,100,200", "300,400,1000"]
ACROSS = "1000,900,800,700,600,500.5\n0,100,200,300,400,1000\n"
DOWN = "1000,700,900,600,800,500.5\n0,300,100,400,200,1000\n"
TEXTS = {
    "plain": "{}\n{}\n{}\n{}".format(*ROWS),
    "blank lines": "{}\n{}\n\n{}\n{}\n\n".format(*ROWS),
    "double spaced": "{}\r\r\n{}\r\r\n{}\r\r\n{}\r\r\n".format(*ROWS),
    "titles": "Shadow 1\n{}\n{}\nShadow 2\n{}\n{}".format(*ROWS),
    "title cells": "Shadow,1,\n{}\n{}\n,,\nShadow,2,\n{}\n{}".format(*ROWS),
    "spaces": "Case 1 of 2\n{}\n{}\nCase 2 of 2\n{}\n{}".format(*ROWS).replace(",", " "),
    "remarks": "# 1 2 3\n{}\n{}\n# next\n{}\n{}".format(*ROWS),
    "pandas": ",0,1,2\n0,{}\n1,{}\n2,{}\n3,{}".format(*ROWS),
    "headers on each": ",1,2,3\n1,{}\n2,{}\n\n,1,2,3\n1,{}\n2,{}".format(*ROWS),
    "two counters": "0,1,{}\n0,2,{}\n1,1,{}\n1,2,{}".format(*ROWS),
    "named counter": "shadow,a,b,c\n17,{}\n17,{}\n40,{}\n40,{}".format(*ROWS),
    "labels": "top,{}\nbottom,{}\ntop,{}\nbottom,{}".format(*ROWS),
    "totals": "a,b,c,Mean\n{},1\n{},2\n{},3\n{},5\nSum,1,2,3".format(*ROWS),
    "german": "1.000;900;800\n700;600;500,5\n0;100;200\n300;400;1.000",
    "suns by title": "Light in kW/m²\n1,.9,.8\n.7,.6,.5005\n0,.1,.2\n.3,.4,1",
    "units": "1 sun;0.9 kW/m2;800 W/m²\n70 %;60 %;50.05 %\n0 %;10 %;20 %\n30 %;40 %;100 %",
    "titled across": "r1c1,r1c2,r1c3,r2c1,r2c2,r2c3\n" + ACROSS,
    "titled down": "G_0_0,G_1_0,G_0_1,G_1_1,G_0_2,G_1_2\n" + DOWN,
    "numbers as titles": "11,21,12,22,13,23\n" + DOWN,
    "titled backwards": "23,22,21,13,12,11\n500.5,600,700,800,900,1000\n1000,400,300,200,100,0",
    "row of units": "n,a,b,c\n-,W/m2,W/m2,W/m2\n1,{}\n2,{}\n3,{}\n4,{}".format(*ROWS),
    "times": "time,11,12,13,21,22,23\n10:00,{},{}\n10:05,{},{}".format(*ROWS),
    "json": json.dumps(STACK, indent=1),
    "json key": json.dumps({"seed": 3, "shape": [2, 3], "lights": STACK}),
    "printed": str(np.array(STACK)),
}


@pytest.fixture
def read(tmp_path):
    def stack_of(content, **options):
        path = tmp_path / "shadows"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return pvstudio.shadow_stack(SCENARIO, path, **options).tolist()

    return stack_of


def saved(save, *arrays, **named):
    stream = io.BytesIO()
    save(stream, *arrays, **named)
    return stream.getvalue()


@pytest.mark.parametrize("text", TEXTS.values(), ids=TEXTS)
def test_text_is_read_in_every_layout(read, text):
    assert read(text) == STACK


def test_binary_files_are_read(read):
    book, stack = openpyxl.Workbook(), np.array(STACK)
    for row in (["First"], *STACK[0], [], ["Second"], *STACK[1]):
        book.active.append([None, *row])
    for content in (
        saved(book.save),
        saved(np.save, stack),
        saved(np.save, np.asfortranarray(stack.astype(">f4"))),
        saved(np.savez_compressed, seeds=[1, 2], lights=stack),
        saved(savemat, {"G": stack.transpose(1, 2, 0), "n": 2}),
    ):
        assert read(content) == STACK


@pytest.mark.parametrize("name", ["a.npy", "a.csv"])
@pytest.mark.parametrize("shape", [(1, 1), (1, 4), (4, 1), (2, 2), (3, 5)])
def test_what_we_write_comes_back(tmp_path, name, shape):
    scenario = pvstudio.Scenario(array=pvstudio.Array(rows=shape[0], columns=shape[1]))
    write_stack(tmp_path / name, stack := pvstudio.shadow_stack(scenario, count=40))
    assert np.array_equal(pvstudio.shadow_stack(scenario, tmp_path / name), stack)


@pytest.mark.parametrize(("text", "order"), [(ACROSS, "across"), (DOWN, "down")])
def test_a_shadow_in_each_row_needs_its_direction(read, text, order):
    with pytest.raises(AmbiguousInputError, match='order="down" or stack_order="across"'):
        read(text)
    assert read(text, stack_order=order) == STACK


@pytest.mark.parametrize(
    ("unit", "numbers"),
    [
        ("suns", np.divide(STACK, 1000)),
        ("percent", np.divide(STACK, 10)),
        ("shade", 1 - np.divide(STACK, 1000)),
        ("shade-percent", 100 - np.divide(STACK, 10)),
    ],
)
def test_small_numbers_are_never_taken_for_w_m2(read, unit, numbers):
    text = b"Shadows\n" + saved(np.savetxt, numbers.reshape(-1, 3))
    for way in (
        lambda **options: pvstudio.shadow_stack(SCENARIO, numbers, **options).tolist(),
        lambda **options: read(saved(np.save, numbers), **options),
        lambda **options: read(text, **options),
    ):
        with pytest.raises(AmbiguousInputError, match=f'stack_unit="{unit}" '):
            way()
        assert way(stack_unit=unit) == STACK


def test_several_arrays_need_a_name(read):
    content = saved(np.savez, train=STACK, test=np.ones((5, 2, 3)))
    with pytest.raises(AmbiguousInputError, match='sheet="train" or sheet="test"'):
        read(content)
    assert read(content, sheet="train") == STACK
    with pytest.raises(InputError, match='Did you mean "train"'):
        read(content, sheet="trian")


def huge_header():
    header = {"descr": "<f8", "fortran_order": False, "shape": (10**12, 2, 3)}
    return saved(np.lib.format.write_array_header_1_0, header)


def zipped(content):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("lights.npy", content)
    return stream.getvalue()


def with_value(value):
    stack = np.array(STACK)
    stack[1, 0, 2] = value
    return saved(np.save, stack)


BAD = {
    "nan": (with_value(np.nan), "[1, 0, 2], counted from 0: a value is missing"),
    "negative": (with_value(-1), "[1, 0, 2], counted from 0: -1 is outside 0 to 2000"),
    "infinite": (with_value(np.inf), "inf is outside 0 to 2000"),
    "transposed": (saved(np.save, np.ones((4, 3, 2))), "are 4 × 3 × 2, but the array needs n × 2"),
    "shadows last": (saved(np.save, np.ones((2, 3, 9))), "are 2 × 3 × 9, but"),
    "none": (saved(np.save, np.ones((0, 2, 3))), "from 1 to 1,000,000, not 0"),
    "pickle": (saved(np.save, np.array([{}], object)), "must be real numbers"),
    "complex": (saved(np.save, np.ones((1, 2, 3), complex)), "must be real numbers"),
    "huge header": (huge_header(), "more than 50,000,000 values"),
    "huge in zip": (zipped(huge_header()), "more than 50,000,000 values"),
    "cut short": (with_value(1)[:-8], "damaged"),
    "transposed table": ("1000,700\n900,600\n800,500", "has 2 columns of numbers, but an array"),
    "counter as a column": ("0,900,800\n1,900,800\n2,900,800\n3,900,800", "has 2 columns"),
    "long form": ("shadow,row,value\n1,1,900\n1,2,800", "has 1 column of numbers"),
    "odd rows": ("{}\n{}\n{}".format(*ROWS), "line 1: the block that starts here has 3 rows"),
    "short block": ("{}\n{}\n\n{}\n\n{}".format(*ROWS), "line 4: the block that starts here"),
    "tall grids": ("{0}\n{1}\n{2}\n{3}\n\n{0}\n{1}\n{2}\n{3}".format(*ROWS), "has 4 rows"),
    "typo": ("1000,900,800\n700,6OO,500", 'line 2, column 2: "6OO" is not a number'),
    "gap": ("1000,900,800\n700,,500", "line 2, column 2: a value is missing"),
    "row of gaps": (ACROSS + "nan,nan,nan,nan,nan,nan", "line 3, column 1: a value is missing"),
    "cut line": (ACROSS + "1000", "line 3, column 2: a value is missing"),
    "too bright": ("1000,900,800\n700,600,5000", "line 2, column 3: 5000 is outside 0 to 2000"),
    "ragged json": ("[[[900, 2, 3], [1, 2]]]", "not all of one size"),
    "null": ("[[[900, 2, 3], [1, 2, null]]]", "[0, 1, 2], counted from 0: a value is missing"),
    "scenario": ('{"format": "pvstudio-scenario", "a": [[1]]}', "PV Studio's own files"),
    "empty": ("", "there are no numbers in it"),
}


@pytest.mark.parametrize(("content", "message"), BAD.values(), ids=BAD)
def test_a_bad_stack_is_refused_with_its_place(read, content, message):
    with pytest.raises(InputError) as caught:
        read(content)
    assert message in str(caught.value)


def test_a_masked_value_is_missing_and_the_callers_array_is_not_kept():
    with pytest.raises(InputError, match=r"\[1, 0, 0\].*missing"):
        pvstudio.shadow_stack(SCENARIO, np.ma.masked_equal(STACK, 0))
    own = np.array(STACK)
    study = pvstudio.many_shadows(SCENARIO, own, wirings="sp", placements="in-order")
    own[:] = 0
    assert study.scenario_of(study.rows[0], 1).irradiance_grid().tolist() == STACK[1]
