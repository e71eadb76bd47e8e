"""Resistors and batteries on the terminals."""

import numpy as np
import pytest

from pvstudio.model.load import battery, resistor, resistor_through
from pvstudio.model.module import SILICON_DIODE
from pvstudio.model.scenario import Scenario
from pvstudio.studies.snapshot_solver import SnapshotSolver
from tests.lessons import spice
from tests.ngspice import needs_ngspice

SHADE = [[1000, 300, 1000], [600, 1000, 1000], [1000, 1000, 0]]
ARRAYS = {
    "one module": ([[1000]], "sp", (), False),
    "shaded SP": (SHADE, "sp", (), False),
    "BL": (SHADE, "bl", ((1, 2), (2, 1)), False),
    "blocking diodes": (SHADE, "sp", (), True),
    "BL with blocking diodes": (SHADE, "bl", ((1, 2), (2, 1)), True),
    "multi-string": (SHADE, "ms", (), False),
    "darkness": ([[0, 0], [0, 0]], "sp", (), False),
}
LOADS = [*map(resistor, (0, 0.5, 3.5, 12, 400, None)), *map(battery, (12, 30, 70, 200))]
_OPEN_OHM = 1e15  # It must draw far less than a blocking diode leaks.


def _scenario(light, wiring, has_blocking):
    rows, columns = np.shape(light)
    diode = SILICON_DIODE if has_blocking else None
    array = {"rows": rows, "columns": columns, "wiring": wiring, "blocking_diode": diode}
    return Scenario(array=array, irradiance_w_m2=light)


def _netlists(light, wiring, ties, has_blocking):
    """One for each input."""
    inputs = {
        "ms": np.hsplit(light, light.shape[1]),
        "series": [light.reshape(-1, 1)],
        "parallel": [light.reshape(1, -1)],
    }
    return [spice.array(each, ties, blocking=has_blocking) for each in inputs.get(wiring, [light])]


def _in_ngspice(lines, load):
    if load.voltage_v:
        u_v, i_a = spice.on_source(lines, load.voltage_v)
        if i_a > 0:  # Otherwise the battery's ideal diode opens the circuit.
            return u_v, i_a
    return spice.on_resistor(
        lines, _OPEN_OHM if load.resistance_ohm is None else load.resistance_ohm
    )


@needs_ngspice
@pytest.mark.parametrize("name", ARRAYS)
def test_the_meters_show_what_ngspice_finds(name):
    light, wiring, ties, has_blocking = ARRAYS[name]
    scenario, solver = _scenario(light, wiring, has_blocking), SnapshotSolver()
    netlists = _netlists(np.array(light), wiring, ties, has_blocking)
    for load in LOADS:
        shown = [(each.u_v, each.i_a) for each in solver.solve(scenario, None, load).readings()]
        expected = np.array([_in_ngspice(lines, load) for lines in netlists])
        # The meters show three digits.
        assert np.array(shown) == pytest.approx(expected, rel=5e-4, abs=5e-4), load


@needs_ngspice
@pytest.mark.parametrize("seed", range(40))
def test_a_resistor_obeys_ohms_law_on_the_arrays_curve(seed):
    random = np.random.default_rng(seed)
    light = random.choice([20, 200, 550, 1000], random.integers(1, 6, 2))
    wiring = random.choice(["series", "parallel", "sp", "tct", "bl", "hc", "ms"])
    has_blocking = random.random() < 0.3
    scenario, solver = _scenario(light, str(wiring), has_blocking), SnapshotSolver()
    ties = [(row + 1, gap + 1) for row, gap in np.argwhere(scenario.array.tie_mask())]
    netlists = _netlists(light, wiring, ties, has_blocking)
    for resistance_ohm in 10 ** random.uniform(-2, 4, 5):
        snapshot = solver.solve(scenario, None, resistor(float(resistance_ohm)))
        for reading, lines in zip(snapshot.readings(), netlists, strict=True):
            assert reading.u_v / reading.i_a == pytest.approx(resistance_ohm, rel=1e-4)
            on_curve = spice.on_resistor(lines, resistance_ohm)
            assert (reading.u_v, reading.i_a) == pytest.approx(on_curve, rel=5e-4)


def test_a_battery_that_is_too_strong_leaves_the_array_open():
    snapshot = SnapshotSolver().solve(_scenario([[1000]], "sp", False), None, battery(48))
    assert snapshot.held_u_v == pytest.approx((33.100,), abs=1e-3)  # pvlib.


def test_a_reading_has_its_load_and_the_mean_light_and_temperature():
    scenario = _scenario([[1000], [400]], "sp", False).replace(temperature_c=[[20], [40]])
    (reading,) = SnapshotSolver().solve(scenario, None, battery(12)).readings()
    assert (reading.irradiance_w_m2, reading.temperature_c) == (700, 30)
    assert (reading.load, reading.p_w) == (battery(12), 12 * reading.i_a)


@pytest.mark.parametrize(
    ("u_v", "i_a", "resistance_ohm"),
    [(25.9, 7.33, 3.53), (33, 0, None), (33, 1e-9, None), (-1, 8, 0)],
)
def test_the_resistor_through_a_point_has_three_digits(u_v, i_a, resistance_ohm):
    assert resistor_through(u_v, i_a).resistance_ohm == resistance_ohm
