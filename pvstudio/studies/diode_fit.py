"""The one-diode equation, I = Iph − I0·(exp((U + I·Rs)/a) − 1) − (U + I·Rs)/Rsh, through points."""

import itertools
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares, nnls
from scipy.special import wrightomega

from ..model.base import Floats

FEWEST_TO_FIT = 6  # One more than there are parameters.
# In units of the highest voltage and current: Iph, ln of the diode's current at that voltage, a,
# Rs and 1/Rsh. The shunt stays finite, because a cell without one cannot break down.
_LOWEST = np.array([0.1, -40.0, 1 / 60, 1e-8, 1e-4])
_HIGHEST = np.array([10.0, 10.0, 0.5, 1.0, 10.0])


class Diode(NamedTuple):
    photocurrent_a: float
    saturation_current_a: float
    thermal_v: float  # a: the ideality times the cells in series times kT/q.
    series_ohm: float
    shunt_ohm: float

    def currents_a(self, u_v: Floats) -> Floats:
        """Explicit, with Wright's omega function, ω(x) = W(exp(x)), which cannot overflow."""
        photo_a, saturation_a, thermal_v, series_ohm, shunt_ohm = self
        share, source_a = 1 / (1 + series_ohm / shunt_ohm), photo_a + saturation_a
        exponent = share * (u_v + series_ohm * source_a) / thermal_v
        omega = wrightomega(np.log(share * series_ohm * saturation_a / thermal_v) + exponent)
        return np.asarray(share * (source_a - u_v / shunt_ohm) - thermal_v / series_ohm * omega)


def fit_diode(u_v: Floats, i_a: Floats) -> Diode:
    """The least squares of the error in current."""
    volts, amperes = float(u_v.max()), float(i_a.max())
    u, i = u_v / volts, i_a / amperes
    found = least_squares(
        lambda x: _diode(x).currents_a(u) - i,
        _first_guess(u, i),
        bounds=(_LOWEST, _HIGHEST),
        x_scale=(0.01, 0.3, 0.01, 0.02, 0.02),
        xtol=1e-12,
        ftol=1e-12,
        gtol=1e-15,
        max_nfev=300,
    )
    units = (amperes, amperes, volts, volts / amperes, volts / amperes)
    return Diode._make(np.multiply(_diode(found.x), units).tolist())


def _diode(x: Floats) -> Diode:
    return Diode(x[0], np.exp(x[1] - 1 / x[2]), x[2], x[3], 1 / x[4])


def _first_guess(u: Floats, i: Floats) -> Floats:
    """For a given a and Rs the equation is linear in the rest, so a grid of the two is tried."""
    every = len(u) // 300 + 1
    u, i, guesses = u[::every], i[::every], []
    for thermal, series in itertools.product(
        np.geomspace(0.02, 0.3, 9), (0.001, 0.02, 0.05, 0.1, 0.2, 0.4)
    ):
        diode_u = u + i * series
        matrix = np.column_stack([np.ones_like(u), -np.exp((diode_u - 1) / thermal), -diode_u])
        photo, open_current, conductance = nnls(matrix, i, maxiter=100)[0]
        guess = photo, np.log(max(open_current, 1e-15)), thermal, series, conductance
        guesses.append(np.clip(guess, _LOWEST, _HIGHEST))
    return min(guesses, key=lambda x: float(np.square(_diode(x).currents_a(u) - i).sum()))
