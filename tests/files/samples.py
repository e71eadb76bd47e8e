"""A small, correct file of each kind, and its reader."""

import json
from pathlib import Path

from pvstudio.circuit.results import Curve
from pvstudio.files import scenario_file
from pvstudio.files.access import path_in_errors
from pvstudio.files.edge_tables import read_edges, read_positions
from pvstudio.files.lesson_file import read_lesson
from pvstudio.files.light.cell_light_table import cell_light_in
from pvstudio.files.light.irradiance_map import read_map
from pvstudio.files.light.shadow_stack import read_stack
from pvstudio.files.light.table_kinds import check_table
from pvstudio.files.logs.log_file import read_log
from pvstudio.files.modules.datasheets import read_datasheets
from pvstudio.files.modules.own import read_module
from pvstudio.files.modules.pan import read_pan
from pvstudio.files.placements.matrix import read_placement
from pvstudio.files.recovery_file import read_recovery
from pvstudio.files.tables.options import ReadOptions
from pvstudio.files.tables.table import Table
from pvstudio.files.tracers.curve_file import read_curves
from pvstudio.files.weather.horizon import read_horizon
from pvstudio.files.weather.reader import read_weather
from pvstudio.files.work_file import read_work
from pvstudio.model.builtin_modules import NAPS
from pvstudio.model.cell_light import fits
from tests import made_up_weather
from tests.files.test_module_sources import PAN

STORED = Path(__file__).parents[1] / "samples"
CLOUD = {"shading_strength": 0.5, "b_s": 0.1, "speed_m_s": 20, "direction_deg": 90}
MODULE = scenario_file.module_data(NAPS)


def document(kind, **keys):
    return {"format": f"pvstudio-{kind}", "version": 1, **keys}


def step(answer, scenario=None, quantity="after.loss_pct", goals=()):
    choices = [{"text": "Little", "below": 8.5}, {"text": "Much"}]
    return {
        "scenario": scenario,
        "predict": {"question": "From {before.p_mpp_w}?", "quantity": quantity, "choices": choices},
        "task": {"instruction": "Try it.", "answer": answer, "goals": list(goals)},
        "explain": "It changes by {change.p_mpp_w}.",
    }


def lesson(*steps):
    return document("lesson", title="Shade", steps=list(steps))


SCENARIO = document(
    "scenario",
    name="Söhne",
    module=MODULE,
    array={
        "rows": 2,
        "columns": 2,
        "wiring": "custom",
        "ties": [[1, 1]],
        "placement": [[1, 3], [4, 2]],
    },
    irradiance_w_m2=[[1000, 800.5], [0, 300]],
    temperature_c=25,
    cell_shade=[{"row": 1, "column": 2, "shade": [[0.5] * 6] * 9}],
    cloud=CLOUD | {"measured": {"step_s": 0.1, "irradiance_w_m2": [900, 400]}},
)
LESSON = lesson(
    step(
        {
            "light": [{"w_m2": 200, "modules": [[2, 1]]}],
            "cover": [{"module": [1, 1], "cells": [[4, 1]], "darkness": 0.9}],
        },
        document("scenario", array={"rows": 2, "columns": 2, "placement": "magic-square"}),
    ),
    step(
        {"wiring": "tct", "bypass_diodes": False, "temperature_c": 40, "cloud": CLOUD},
        goals=[{"quantity": "after.peaks", "at_least": 1}],
    ),
)
REAL = json.loads((STORED / "scenario-2-real.pvstudio").read_bytes()) | {"module": NAPS.name}
OPTIMISERS = {"string_v": 90, "max_output_v": 60, "max_output_a": 15, "optimiser_efficiency": 0.98}
DOCUMENTS = {
    "scenario": SCENARIO,
    "real array": REAL,
    "optimisers": document(
        "scenario",
        array={"rows": 2, "columns": 1, "cable_ohm": 0.5},
        inverter={"kind": "optimisers", "max_ac_w": 300, "efficiency": 0.98, **OPTIMISERS},
    ),
    "recovery": document("recovery", origin="roof.pvstudio", scenario=SCENARIO),
    "module": document(
        "module", module=MODULE, stated_isc_uoc_pmpp=[8, 33, 190], assumptions=["a"]
    ),
    "lesson": LESSON,
    "lesson 2": json.loads((STORED / "lesson-2.pvlesson").read_bytes()),
    "work": json.loads((STORED / "work-1.pvwork").read_bytes()),
}
TABLES = {
    "light": [
        "1000,800,600\n900,700.5,0\n",
        "Roof\n;1;2;Sum\nA;0,5 kW/m²;80 %;1\nB;1.000,0;20;2\n",
        "G = np.array([[1000, 800],\n [600, 400]])\n",
        "Cell light (%)\n" + "100;80,5;100;100;100;20\n" * 9,
        "1.0e+03 *\n\n 1.0 0.8\n 0.6 0.4\n",
    ],
    "placement": [
        "22 11 23\n13 21 12\n",
        "Table 2\n;C1;C2;C3\nR1;2,2;1,1;2,3\nR2;1,3;2,1;1,2\n",
        "P = np.array([[4, 1, 6],\n [5, 2, 3]])\n",
        "\\begin{tabular}{ccc}\n$\\mathbf{1}$ & 2 & 1 \\\\ \\hline\n2 & 1 & 2\n\\end{tabular}\n",
    ],
    "stack": [
        "1000,800,600\n900,700.5,0\n\n300,800,600\n900,700,0\n",
        "time;r1c1;r1c2;r1c3;r2c1;r2c2;r2c3\n10:00;900;80,5;700;600;500;0\n",
        "Shadow 1\n0 1sun 80% 0.5sun\n1 1sun 80% 0W/m2\n",
        '{"lights": [[[1000, 800, 600],\n [900, 700.5, 0]]]}',
    ],
    "edges": [
        "shading_strength,b_s,speed_m_s,direction_deg,kind\n0.5,1.5,8,90,fall\n60 %,2,9,0,rise\n"
    ],
    "positions": ["sensor,x_east_m,y_north_m\nroof,0,0\ngate,30.5,0\nshed,0,20 m\n"],
    "log": [
        "time_s,roof,gate\n0,900,910\n0.1,800,\n0.2,700,650\n0.3,-2,5\n",
        "time,ghi\n2024-02-01T10:00:00,900\n2024-02-01T10:00:01,800\n2024-02-01T10:00:02,7\n",
        "Date;Time;G\n01/02/2024;23:59:58;900,5\n01/02/2024;23:59:59;800\n02/02/2024;00:00:00;7\n",
        "year,month,day,hour,minute,poa\n2024,2,1,10,0,900\n2024,2,1,10,1,800\n2024,2,1,10,2,7\n",
        "10:00:00 900\n10:00:01 800\n10:00:02 700\n",
        "time\tghi\n1 Feb 2024 10:00\t900\n1 Feb 2024 10:01\t800\n1 Feb 2024 10:02\t7\n",
    ],
    "datasheets": [
        "name,i_sc_a,u_oc_v,i_mpp_a,u_mpp_v,cells_in_series,alpha_isc_a_per_k\n"
        "Söhne 190,8.02,33.1,7.33,25.9,54,0.0047\nOther,9.5,40.2,9,32.5,60,0.05 %/K\n"
    ],
    "weather": [
        write(made_up_weather.rows(hours=14)) for write in made_up_weather.FORMATS.values()
    ],
    "horizon": list(made_up_weather.HORIZONS.values()),
    "curve": ["U (V),I (mA)\n0,2000\n20.5,1500\n25,900\n30,0\n", "0 -2\n20 -1.5\n30 0\n"],
}
TEXTS = {kind: [json.dumps(data)] for kind, data in DOCUMENTS.items()} | TABLES | {"pan": [PAN]}


def read_curve(path):
    u_v, i_a = next(trace.curve for trace in read_curves(path) if trace.curve).points()
    return Curve(u_v, i_a, u_v * i_a)


def read_light(path):
    """As the window does: first a look at what the table is, then as cells or as a map."""
    with path_in_errors(path):
        table = Table.from_start_of(path, ReadOptions())
        shape = check_table(table).shape
        if shape and fits(shape, NAPS):
            return cell_light_in(table, NAPS)
    return read_map(path)


READERS = {
    "scenario": scenario_file.load,
    "real array": scenario_file.load,
    "optimisers": scenario_file.load,
    "recovery": read_recovery,
    "module": read_module,
    "lesson": read_lesson,
    "lesson 2": read_lesson,
    "work": read_work,
    "light": read_light,
    "placement": lambda path: read_placement(path, (2, 3), "down"),
    "stack": lambda path: read_stack(path, (2, 3)),
    "edges": read_edges,
    "positions": read_positions,
    "log": read_log,
    "datasheets": read_datasheets,
    "curve": read_curve,
    "pan": read_pan,
    "weather": read_weather,
    "horizon": lambda path: read_horizon(path, "south"),
}
