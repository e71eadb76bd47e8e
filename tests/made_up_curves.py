"""Curves whose true figures are known, because pvlib computes them."""

import numpy as np
from pvlib import pvsystem

from pvstudio.model.measured_curve import MeasuredCurve

THERMAL_V = 0.0256925791  # kT/q at 25 °C.
# A 60-cell module: photocurrent, saturation current, series and shunt resistance, n·Ns·kT/q.
DIODE = (9.0, 2e-10, 0.35, 400.0, 1.02 * 60 * THERMAL_V)
TRUE = pvsystem.singlediode(*DIODE)


def swept(diode=DIODE, points=100, start=0.0, end=1.0, noise=0.0, seed=0, **keys):
    """From `start` to `end` times Uoc. The noise is a share of Isc."""
    u_v = np.linspace(start, end, points) * pvsystem.v_from_i(0, *diode)
    i_a = pvsystem.i_from_v(u_v, *diode)
    i_a += noise * diode[0] * np.random.RandomState(seed).standard_normal(points)
    return MeasuredCurve(u_v=u_v, i_a=i_a, **keys)


def stepped(light=0.5, points=150):
    """One of three bypassed groups has a share of the light. Also gives the true peak in W."""
    i_a = np.linspace(8.99, 0, 20_000)
    photo_a, saturation_a, *per_module = DIODE
    third = [value / 3 for value in per_module]
    u_v = sum(
        np.maximum(pvsystem.v_from_i(i_a, share * photo_a, saturation_a, *third), -0.4)
        for share in (1, 1, light)
    )
    at_v = np.linspace(0, u_v[-1], points)
    return MeasuredCurve(u_v=at_v, i_a=np.interp(at_v, u_v, i_a)), (u_v * i_a).max()


def as_csv(curve, above=""):
    rows = (f"{u:.9g},{i:.9g}\n" for u, i in zip(curve.u_v, curve.i_a, strict=True))
    return f"{above}Voltage (V),Current (A)\n{''.join(rows)}"
