"""Tables of many similar modules, and their sums."""

import numpy as np
import pytest
from pvlib.pvsystem import i_from_v
from scipy.special import lambertw

import pvstudio
from pvstudio.circuit.kernels import device
from pvstudio.circuit.parameters import module_devices
from pvstudio.circuit.tables import (
    SUM_TOLERANCE,
    TABLE_TOLERANCE,
    OperatingRange,
    SeriesParallel,
    Tables,
    gap_table,
)
from pvstudio.model.builtin_modules import NAPS

LIMITS = OperatingRange(30.0, 500.0)
MODULES = {
    "usual": NAPS,
    "cec": NAPS.replace(model="cec"),
    "no shunt": NAPS.replace(shunt_resistance_ohm=None),
    "no diodes": NAPS.replace(bypass_diodes=0),
    "much resistance": NAPS.replace(series_resistance_ohm=3.0),
}


def devices_of(module, count=40):
    rng = np.random.default_rng(0)
    light = np.sort(rng.uniform(300, 1000, count))
    return module_devices(module, light, rng.uniform(10, 70, count))


def true_a(own, u_v):
    """The cells by pvlib, and the bypass diode by SciPy's Lambert W."""
    photo_a, saturation_a, thermal_v, series_ohm, shunt_siemens = own[:5]
    shunt_ohm = 1 / shunt_siemens if shunt_siemens else np.inf
    i_a = i_from_v(u_v, photo_a, saturation_a, series_ohm, shunt_ohm, thermal_v)
    diode_a, diode_v, diode_ohm = own[device.BYPASS_SATURATION_A : device.D2MUTAU_V]
    if diode_a:
        argument = diode_a * diode_ohm / diode_v * np.exp((diode_a * diode_ohm - u_v) / diode_v)
        i_a = i_a + diode_v / diode_ohm * lambertw(argument).real - diode_a
    return i_a


@pytest.mark.parametrize("name", MODULES)
def test_the_tables_of_similar_modules_are_exact_close_and_long_enough(name):
    devices = devices_of(MODULES[name])
    tables = Tables.of_devices(devices, LIMITS)
    for index, own in enumerate(devices):
        u_v, i_a, slope = tables[index].T
        assert i_a == pytest.approx(true_a(own, u_v), rel=2e-8, abs=1e-8)
        true_slope = (true_a(own, u_v + 1e-4) - true_a(own, u_v - 1e-4)) / 2e-4
        assert slope == pytest.approx(true_slope, rel=1e-4, abs=1e-7)
        assert i_a[-1] <= -LIMITS.current_a
        assert i_a[0] >= LIMITS.current_a or u_v[0] <= -LIMITS.voltage_v
        middle_v, middle_a = (u_v[1:] + u_v[:-1]) / 2, (i_a[1:] + i_a[:-1]) / 2
        scale_a = abs(middle_a) - np.diff(i_a) / np.diff(u_v) * np.maximum(abs(middle_v), 22)
        assert (abs(middle_a - true_a(own, middle_v)) <= TABLE_TOLERANCE * scale_a).all()


@pytest.mark.parametrize("in_series", [True, False])
@pytest.mark.parametrize("count", [2, 7, 32, 70])
@pytest.mark.parametrize("name", ["usual", "no shunt", "no diodes"])
def test_a_sum_is_that_of_its_parts(name, count, in_series):
    tables = Tables.of_devices(devices_of(MODULES[name], count), LIMITS)
    ladder = [[range(count)]] if in_series else [[[each] for each in range(count)]]
    total = tables.added(SeriesParallel.of(ladder))
    assert (np.diff(total[:, 0]) > 0).all()
    assert (np.diff(total[:, 1]) < 0).all()

    def y_of(table, x):
        return np.interp(x, *(table[::-1, 1::-1] if in_series else table[:, :2]).T)

    ends = total[[0, -1], int(in_series)]
    x = tables.rows[:, int(in_series)]
    x = x[(x > ends.min()) & (x < ends.max())]
    true_y = sum(y_of(tables[each], x) for each in range(count))
    slack = 2 * SUM_TOLERANCE if count > 32 else SUM_TOLERANCE  # Those are thinned twice.
    assert (y_of(total, x + slack * abs(x)) <= true_y + slack * abs(true_y) + 1e-9).all()
    assert (y_of(total, x - slack * abs(x)) >= true_y - slack * abs(true_y) - 1e-9).all()


def test_the_picoamperes_of_black_modules_are_not_lost_in_the_rounding_of_amperes():
    diode = NAPS.bypass_diode.replace(saturation_current_a=1e-12)
    black = NAPS.replace(shunt_resistance_ohm=None, saturation_current_a=1e-14, bypass_diode=diode)
    devices = module_devices(black, np.zeros(20), np.linspace(0, 25, 20))
    tables = Tables.of_devices(devices, LIMITS)
    total = tables.added(SeriesParallel.of([[[each] for each in range(20)]]))
    u_v, i_a = total[(total[:, 0] > 0.1) & (total[:, 0] < 15), :2].T
    true_a = sum(np.interp(u_v, *tables[each][:, :2].T) for each in range(20))
    assert len(u_v) > 3
    assert i_a == pytest.approx(true_a, rel=1e-7, abs=0)


def test_a_gap_in_a_string_leaves_only_its_leak():
    modules = Tables.of_devices(devices_of(NAPS, 3), LIMITS)
    total = modules.extended([gap_table(LIMITS)]).added(SeriesParallel.of([[range(4)]]))
    open_v = sum(np.interp(0, modules[each][::-1, 1], modules[each][::-1, 0]) for each in range(3))
    assert np.interp(0, *total[:, :2].T) == pytest.approx(1e-12 * open_v, rel=1e-4, abs=0)


def test_the_table_of_a_hot_module_reaches_what_cold_ones_in_parallel_drive_through_it():
    array, hot = pvstudio.Array(rows=1, columns=40, wiring="parallel"), [[90.0] + [-20.0] * 39]
    scenario = pvstudio.Scenario(array=array, temperature_c=hot)
    point = pvstudio.operating_point(scenario, pvstudio.solve(scenario).u_oc_v)
    (own,) = module_devices(NAPS, np.array([1000.0]), np.array([90.0]))
    assert point.module_i_a[0, 0] == pytest.approx(true_a(own, point.u_v[0]), rel=1e-5)
    assert point.module_i_a[0, 0] < -20
