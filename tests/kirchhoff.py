"""Checks an operating point against the circuit laws, without the solver's own topology."""

import numpy as np
import pytest


def assert_kirchhoff(scenario, point):
    array = scenario.array
    count = array.rows * array.columns
    rows = {"series": count, "parallel": 1}.get(array.wiring, array.rows)
    by_number = np.argsort(array.module_numbers(), axis=None)
    u_v = point.module_u_v.ravel()[by_number].reshape(-1, rows).T
    i_a = point.module_i_a.ravel()[by_number].reshape(-1, rows).T
    amperes = 1e-6 * scenario.module.photocurrent_a

    drop_v = point.blocking_u_v if array.blocking_diode else 0
    assert u_v.sum(axis=0) - drop_v == pytest.approx(
        np.broadcast_to(point.u_v, u_v.shape[1]), abs=1e-6
    )
    assert i_a[0].sum() == pytest.approx(point.i_a.sum(), abs=amperes)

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
    if scenario.module.bypass_diodes:
        assert point.bypass_u_v.sum(axis=2) == pytest.approx(point.module_u_v, abs=1e-6)
