"""At each limit the input works, and just over it the error says why.

Large inputs are read in a process with capped memory and processor time, so that a reader
which runs away fails its test instead of stopping the machine.
"""

import contextlib
import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from pvstudio import InputError, Scenario
from pvstudio.files.logs.log_file import sensors_in
from pvstudio.light.sources import CloudLight
from pvstudio.model.cloud import swept_values
from pvstudio.model.edge_set import EdgeSet
from tests.files.samples import CLOUD, MODULE, READERS, TEXTS, document, lesson, step

MB = 2**20
CAPPED = """
import json, sys
if sys.platform != "win32":
    import resource
    resource.setrlimit(resource.RLIMIT_CPU, (120, 120))
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_DATA, (1500 * 2**20,) * 2)
from tests.files.test_limits import outcome
for line in sys.stdin:
    print(json.dumps(outcome(*json.loads(line))), flush=True)
"""


def outcome(kind, path):
    try:
        (READERS | {"sensors": sensors_in})[kind](Path(path))
    except InputError as error:
        return str(error)
    return "read"


@pytest.fixture(scope="module")
def capped_reader():
    """One process serves all tests, and is replaced if it has died."""
    with contextlib.ExitStack() as stack:
        processes = []

        def ask(kind, path):
            if not processes or processes[-1].poll() is not None:
                process = subprocess.Popen(
                    [sys.executable, "-c", CAPPED],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    text=True,
                    cwd=Path(__file__).parents[2],
                    env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
                )
                processes.append(stack.enter_context(process))
            print(json.dumps([kind, str(path)]), file=processes[-1].stdin, flush=True)
            answer = processes[-1].stdout.readline()
            assert answer, f"the reader ended with status {processes[-1].wait()}"
            return json.loads(answer)

        yield ask


@pytest.fixture
def read(capped_reader, tmp_path):
    def call(kind, content):
        path = tmp_path / "file"
        path.write_bytes((content if isinstance(content, str) else json.dumps(content)).encode())
        answer = capped_reader(kind, path)
        path.unlink()
        return answer

    return call


def scenario(rows=1, columns=1, **keys):
    return document("scenario", array={"rows": rows, "columns": columns}, **keys)


def table(rows, columns):
    return (",".join(["800"] * columns) + "\n") * rows


def measured(count):
    return scenario(cloud=CLOUD | {"measured": {"step_s": 1, "irradiance_w_m2": [9] * count}})


def covers(count):
    return [
        {"module": [1 + n // 100, 1 + n % 100], "cells": [[1, 1]], "darkness": 0.5}
        for n in range(count)
    ]


def covered(count, cell_rows=10):
    grid = {"cells_in_series": 10 * cell_rows, "cell_rows": cell_rows, "cell_columns": 10}
    module = MODULE | grid | {"bypass_diodes": 2}
    return lesson(step({"cover": covers(count)}, scenario(100, 100, module=module)))


def lit(count):
    return lesson(step({"light": [{"w_m2": 5}] * count}, scenario(100, 100)))


def curve(count):
    return "U,I\n" + "1,2\n" * count


# The kind of file, what makes one, the value at the limit and just over it, and the message.
LIMITS = {
    "modules": ("scenario", lambda s: scenario(*s), (100, 100), (73, 137), "the limit is 10,000"),
    "rows": ("scenario", scenario, 500, 501, "rows: must be at most 500"),
    "columns": ("scenario", lambda n: scenario(1, n), 500, 501, "columns: must be at most 500"),
    "bright": ("scenario", lambda g: scenario(irradiance_w_m2=g), 2000, 2000.001, "at most 2000"),
    "dark": ("scenario", lambda g: scenario(irradiance_w_m2=g), 0, -0.001, "at least 0"),
    "hot": ("scenario", lambda t: scenario(temperature_c=t), 150, 150.001, "at most 150"),
    "cold": ("scenario", lambda t: scenario(temperature_c=t), -60, -60.001, "at least -60"),
    "measured light": ("scenario", measured, 10_000, 10_001, "at most 10000 entries"),
    "map modules": ("light", lambda s: table(*s), (100, 100), (73, 137), "the limit is 10,000"),
    "map rows": ("light", lambda n: table(n, 3), 500, 501, "at most 500 rows"),
    "map columns": ("light", lambda n: table(3, n), 500, 501, "at most 500 rows or columns"),
    "map bright": ("light", "800;{}".format, 2000, 2000.01, "outside 0 to 2,000"),
    "map dark": ("light", "800;{}".format, 0, -0.01, "outside 0 to 2,000"),
    "curve": ("curve", curve, 100_000, 100_001, "to 100,000 rows"),
    "steps": ("lesson", lambda n: lesson(*[step({}, scenario())] * n), 50, 51, "at most 50"),
    "lights": ("lesson", lit, 1000, 1001, "light: must have at most 1000 entries"),
    "covers": ("lesson", covered, 1000, 1001, "cover: must have at most 1000 entries"),
    "cells": ("lesson", lambda n: covered(n, 200), 50, 51, "the limit is 100,000"),
}


@pytest.mark.parametrize("name", LIMITS)
def test_a_limit_in_a_file(read, name):
    kind, make, at, over, message = LIMITS[name]
    assert read(kind, make(at)) == "read"
    assert message in read(kind, make(over))


@pytest.mark.parametrize("kind", ["scenario", "recovery", "module", "lesson", "pan"])
def test_the_size_of_a_file(read, kind):
    text = TEXTS[kind][0]
    text += " " * (20 * MB - len(text.encode()))
    assert read(kind, text) == "read"
    assert "larger than the limit of 20 MB" in read(kind, text + " ")


@pytest.mark.parametrize(("kind", "megabytes"), [("positions", 20), ("edges", 100)])
def test_the_size_of_a_table(read, kind, megabytes):
    text = TEXTS[kind][0] + ("#" + "x" * (MB // 16 - 2) + "\n") * 16 * megabytes
    assert read(kind, text[: megabytes * MB]) == "read"
    assert f"larger than the limit of {megabytes} MB" in read(kind, text[: megabytes * MB + 1])


def lengthen(path, size_bytes):
    """Without writing anything, which os.truncate would do on Windows."""
    if sys.platform != "win32":
        os.truncate(path, size_bytes)
        return
    import ctypes
    import msvcrt

    with path.open("r+b", buffering=0) as stream:
        stream.seek(size_bytes)
        handle = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
        assert ctypes.windll.kernel32.SetEndOfFile(handle)


def test_the_size_of_a_log(capped_reader, tmp_path):
    """Only the start of this sparse file holds samples, and only the start is read."""
    path = tmp_path / "log.csv"
    path.write_text("time_s,ghi\n" + "".join(f"{t},800\n" for t in range(50_000)))
    lengthen(path, 4096 * MB)
    assert capped_reader("sensors", path) == "read"
    lengthen(path, 4096 * MB + 1)
    assert "larger than the limit of 4 GB" in capped_reader("log", path)
    path.unlink()


def test_the_steps_of_a_passage():
    def shadow(steps):
        light = {"step_s": (steps - 1) * 0.1 / 10, "irradiance_w_m2": [900] * 11}
        cloud = CLOUD | {"speed_m_s": 10_000, "measured": light}
        return CloudLight.of(Scenario(array={"rows": 1, "columns": 1}, cloud=cloud))

    assert len(shadow(100_000).times_s()) == 100_000
    with pytest.raises(InputError, match="100,001 steps; the limit is 100,000"):
        shadow(100_001).times_s()


def test_the_edges_of_a_population():
    assert np.isfinite(EdgeSet.synthetic(1_000_000, 0).values).sum() == 4_000_000
    with pytest.raises(InputError, match="to 1,000,000 edges, not 1,000,001"):
        EdgeSet.synthetic(1_000_001, 0)


def test_the_points_of_a_sweep():
    assert len(swept_values("b_s", 10_000)) == 10_000
    with pytest.raises(InputError, match="to 10,000 points"):
        swept_values("b_s", 10_001)


def test_a_lesson_at_all_its_limits_at_once(read):
    lights = [{"w_m2": n, "modules": [[1 + n // 100, 1 + n % 100]]} for n in range(1000)]
    answer = {"light": lights, "cover": covers(1000), "wiring": "magic-square"}
    steps = [step(answer, scenario(100, 100)), *[step(answer)] * 49]
    assert read("lesson", lesson(*steps)) == "read"


WIDE_LOG = ("1," * 20_000 + "1\n") * 6
RUNAWAYS = {
    "faults": ("scenario", lambda: scenario(irradiance_w_m2=[[-1] * 4_000_000]), "at least 0"),
    "lesson faults": (
        "lesson",
        lambda: lesson(step({}, scenario(cell_shade=[0] * 4_000_000))),
        "entry 1",
    ),
    "blank lines": ("light", lambda: "\n" * 500_000 + "x[", "no numbers"),
    "blanks after a matrix": ("light", lambda: "[1 2]" + " " * 500_000 + "x", "plain matrix"),
    "dots": ("light", lambda: "[-" + "." * 500_000 + "]", "no numbers"),
    "cells": ("light", lambda: "," * 8_000_001, "more than 8,000,000 cells"),
    "words": ("edges", lambda: "1 " * 8_000_001, "more than 8,000,000 cells"),
    "narrowing log": ("log", lambda: WIDE_LOG + "1,1\n" * 400_000, "far fewer cells"),
}


@pytest.mark.parametrize("name", RUNAWAYS)
def test_input_that_could_take_all_memory_or_time_is_refused(read, name):
    kind, make, message = RUNAWAYS[name]
    assert message in read(kind, make())
