"""The one-diode equation, I = Iph − I0·(exp((U + I·Rs)/a) − 1) − (U + I·Rs)/Rsh, through points.

The search works in units of the highest voltage and the highest current. It looks for the diode's
current at Ud = 1 in place of I0, which would swing by orders of magnitude with every change in a.
"""

import itertools
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares, nnls
from scipy.special import wrightomega

from ..model.base import Floats

FEWEST_TO_FIT = 6  # One more than there are parameters.


class _Unknowns(NamedTuple):
    photocurrent: float
    log_diode_current: float  # ln I0 + 1/a
    thermal_voltage: float
    series_resistance: float
    shunt_conductance: float


# The sizes in this block are chosen by trial. The shunt stays finite, because a cell without one
# cannot break down.
_LOWEST = _Unknowns(0.1, -40.0, 1 / 60, 1e-8, 1e-4)
_HIGHEST = _Unknowns(10.0, 10.0, 0.5, 1.0, 10.0)
_USUAL_STEP = _Unknowns(0.01, 0.3, 0.01, 0.02, 0.02)
_GUESSED_THERMAL_VOLTAGES = np.geomspace(0.02, 0.3, 9)
_GUESSED_SERIES_RESISTANCES = (0.001, 0.02, 0.05, 0.1, 0.2, 0.4)
_MOST_POINTS_FOR_GUESS = 300
_LEAST_DIODE_CURRENT = 1e-15  # So that it has a logarithm.


class OneDiodeParameters(NamedTuple):
    photocurrent_a: float
    saturation_current_a: float
    thermal_v: float  # a, or pvlib's nNsVth: the ideality times the cells in series times kT/q.
    series_ohm: float
    shunt_ohm: float

    def currents_a(self, u_v: Floats) -> Floats:
        """The explicit solution of Jain and Kapoor (2004), as in pvlib's `i_from_v`.

        With s = 1/(1 + Rs/Rsh):

            I = s·(Iph + I0 − U/Rsh) − a/Rs · W(s·Rs·I0/a · exp(s·(U + Rs·(Iph + I0))/a))

        Wright's omega function, ω(x) = W(exp(x)), gives this without overflow.
        """
        photo_a, saturation_a, thermal_v, series_ohm, shunt_ohm = self
        share, source_a = 1 / (1 + series_ohm / shunt_ohm), photo_a + saturation_a
        exponent = share * (u_v + series_ohm * source_a) / thermal_v
        omega = wrightomega(np.log(share * series_ohm * saturation_a / thermal_v) + exponent)
        return np.asarray(share * (source_a - u_v / shunt_ohm) - thermal_v / series_ohm * omega)


def fit_diode(u_v: Floats, i_a: Floats) -> OneDiodeParameters:
    """The least squares of the error in current."""
    volts, amperes = float(u_v.max()), float(i_a.max())
    u, i = u_v / volts, i_a / amperes
    found = least_squares(
        lambda unknowns: _parameters(unknowns).currents_a(u) - i,
        _first_guess(u, i),
        bounds=(_LOWEST, _HIGHEST),
        x_scale=_USUAL_STEP,
        xtol=1e-12,
        ftol=1e-12,
        gtol=1e-15,
        max_nfev=300,
    )
    units = (amperes, amperes, volts, volts / amperes, volts / amperes)
    return OneDiodeParameters._make(np.multiply(_parameters(found.x), units).tolist())


def _parameters(unknowns: Floats) -> OneDiodeParameters:
    photo, log_diode, thermal, series, shunt_conductance = unknowns
    saturation = np.exp(log_diode - 1 / thermal)
    return OneDiodeParameters(photo, saturation, thermal, series, 1 / shunt_conductance)


def _first_guess(u: Floats, i: Floats) -> Floats:
    """For a given a and Rs the equation is linear in the rest, so a grid of the two is tried."""
    every = len(u) // _MOST_POINTS_FOR_GUESS + 1
    u, i, guesses = u[::every], i[::every], []
    for thermal, series in itertools.product(
        _GUESSED_THERMAL_VOLTAGES, _GUESSED_SERIES_RESISTANCES
    ):
        diode_u = u + i * series
        matrix = np.column_stack([np.ones_like(u), -np.exp((diode_u - 1) / thermal), -diode_u])
        photo, diode, conductance = nnls(matrix, i, maxiter=100)[0]
        log_diode = np.log(max(diode, _LEAST_DIODE_CURRENT))
        guess = _Unknowns(photo, log_diode, thermal, series, conductance)
        guesses.append(np.clip(guess, _LOWEST, _HIGHEST))
    return min(guesses, key=lambda x: float(np.square(_parameters(x).currents_a(u) - i).sum()))
