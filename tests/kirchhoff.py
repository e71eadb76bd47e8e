"""Checks an operating point against the circuit laws, without the solver's own topology."""

import numpy as np
import pytest

from tests import as_described


def assert_kirchhoff(scenario, point):
    array, strings = scenario.array, as_described.strings_of(scenario)
    inputs, wired = as_described.inputs_of(scenario), tuple(np.array(strings).T)
    u_v, i_a = (point.module_u_v - point.connector_u_v)[wired], point.module_i_a[wired]
    amperes = 1e-6 * max(module.photocurrent_a for module in scenario.kinds_of_module())
    assert_at_each_place(scenario, point)
    for number, string in enumerate(strings):
        closed = np.array([as_described.is_closed_over(scenario, p, string) for p in string])
        assert not u_v[closed, number].any()
        i_a[closed, number] = i_a[~closed, number][0]

    cables_ohm = as_described.cables_of(scenario)
    leak_v = 1e-3 * amperes * cables_ohm.max()  # Of a gap's picosiemens, and the last residual.
    assert point.cable_u_v == pytest.approx(i_a[0] * cables_ohm, abs=1e-5 + leak_v)
    drop_v = point.cable_u_v + (point.blocking_u_v if array.blocking_diode else 0)
    assert u_v.sum(axis=0) - drop_v == pytest.approx(point.u_v[inputs], abs=1e-6)
    assert np.bincount(inputs, i_a[0]) == pytest.approx(point.i_a, abs=amperes)

    assert point.string_i_a == pytest.approx(i_a[0])
    for bus_a, fed_a in ((point.positive_bus_i_a, i_a[0]), (point.negative_bus_i_a, i_a[-1])):
        assert -np.diff(bus_a, append=0) == pytest.approx(fed_a, abs=amperes)
    assert -np.diff(point.junction_u_v, axis=0, append=0) == pytest.approx(u_v, abs=1e-6)

    tie_a = np.pad(point.tie_i_a, ((0, 0), (1, 1)))
    assert i_a[1:] + tie_a[:, :-1] == pytest.approx(i_a[:-1] + tie_a[:, 1:], abs=amperes)
    if array.wiring not in ("series", "parallel"):
        tied = array.tie_mask()
        below_v = np.cumsum(u_v[::-1], axis=0)[::-1][1:]
        assert np.diff(below_v, axis=1)[tied] == pytest.approx(0, abs=1e-6)
        assert not point.tie_i_a[~tied].any()


def assert_at_each_place(scenario, point):
    """Ohm's law in each connector, and what empty places and failed diodes must show."""
    for place in np.ndindex(scenario.array.shape):
        override = as_described.override_at(scenario, place)
        u_v, i_a = point.module_u_v[place], point.module_i_a[place]
        if override.state:
            assert i_a == 0
        else:
            drop_v = i_a * override.resistance_ohm
            assert point.connector_u_v[place] == pytest.approx(drop_v, abs=1e-4)
        if override.state == "absent":
            assert u_v == 0
        elif (override.module or scenario.module).bypass_diodes:
            states = np.array(override.diodes or ["ok"])
            # A module that is all shorts has a microohm.
            volts = 1e-6 + 1.1e-6 * abs(i_a) * (states == "short").all()
            assert point.bypass_u_v[place].sum() == pytest.approx(u_v, abs=volts)
            shorted_v = point.bypass_u_v[place][np.flatnonzero(states == "short")]
            assert shorted_v == pytest.approx(0, abs=1e-9)
            assert not point.bypass_i_a[place][np.flatnonzero(states == "open")].any()
