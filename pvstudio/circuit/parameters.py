"""The one-diode parameters of a module at a given irradiance and temperature.

`cec` and `pvsyst` follow pvlib's `calcparams_cec` and `calcparams_pvsyst`, and are tested
against them. They are written out because importing pvlib takes most of a second.
"""

import numpy as np

from ..model.base import Floats
from ..model.limits import (
    BOLTZMANN_EV_PER_K,
    REFERENCE_IRRADIANCE_W_M2,
    REFERENCE_K,
    ZERO_CELSIUS_K,
)
from ..model.module import Diode, Module
from .kernels import device

_VILLALVA_BAND_GAP_EV = 1.12
_SILICON_BAND_GAP_EV = 1.121
_BAND_GAP_DRIFT_PER_K = -0.0002677
_PVSYST_SHUNT_EXPONENT = 5.5
_PVSYST_DARK_SHUNT_RATIO = 4.0


def module_devices(module: Module, irradiance_w_m2: Floats, temperature_c: Floats) -> Floats:
    """A parameter row for each pair of conditions: the evenly lit module with its diodes.

    Evenly lit groups share the voltage equally, so their diodes act as one in series.
    """
    devices = cell_devices(module, irradiance_w_m2, temperature_c)
    if count := module.bypass_diodes:
        diode = module.bypass_diode
        thermal_v = BOLTZMANN_EV_PER_K * (temperature_c + ZERO_CELSIUS_K)
        devices[:, device.BYPASS_SATURATION] = diode.saturation_current_a
        devices[:, device.BYPASS_THERMAL] = count * diode.ideality * thermal_v
        devices[:, device.BYPASS_SERIES] = count * diode.series_resistance_ohm
    return devices


def cell_devices(module: Module, irradiance_w_m2: Floats, temperature_c: Floats) -> Floats:
    """The same without bypass diodes: all of the module's cells, equally lit."""
    suns = irradiance_w_m2 / REFERENCE_IRRADIANCE_W_M2
    kelvin = temperature_c + ZERO_CELSIUS_K
    warming_k = kelvin - REFERENCE_K
    alpha_a_per_k = module.alpha_isc_a_per_k
    if module.model == "cec":
        alpha_a_per_k *= 1 - module.adjust_pct / 100
    ideality = module.ideality + (module.mu_ideality_per_k or 0.0) * warming_k

    devices = np.zeros((len(suns), device.PARAMETER_COUNT))
    devices[:, device.PHOTO] = suns * np.maximum(
        module.photocurrent_a + alpha_a_per_k * warming_k, 0
    )
    devices[:, device.SATURATION] = (
        module.saturation_current_a
        * (kelvin / REFERENCE_K) ** 3
        * np.exp(_band_gap_exponent(module, kelvin, ideality))
    )
    devices[:, device.THERMAL] = ideality * module.cells_in_series * BOLTZMANN_EV_PER_K * kelvin
    devices[:, device.SERIES] = module.series_resistance_ohm
    devices[:, device.SHUNT_CONDUCTANCE] = shunt_s = _shunt_conductance_s(module, suns)
    if breakdown := module.breakdown:
        # Breakdown multiplies the shunt current, so without a shunt there is none.
        devices[:, device.BREAKDOWN_FACTOR] = breakdown.factor * (shunt_s > 0)
        devices[:, device.BREAKDOWN_VOLTAGE] = breakdown.voltage_v * module.cells_in_series
        devices[:, device.BREAKDOWN_EXPONENT] = breakdown.exponent
    return devices


def diode_device(diode: Diode, temperature_c: float) -> Floats:
    """A lone diode as a black cell. Its table must be mirrored to conduct with the modules."""
    row = np.zeros((1, device.PARAMETER_COUNT))
    row[0, device.SATURATION] = diode.saturation_current_a
    row[0, device.THERMAL] = diode.ideality * BOLTZMANN_EV_PER_K * (temperature_c + ZERO_CELSIUS_K)
    row[0, device.SERIES] = diode.series_resistance_ohm
    return row


def saturation_growth_per_k() -> float:
    """d ln I0 / dT of the `cec` model at 25 °C."""
    gap_k = _SILICON_BAND_GAP_EV * (1 - _BAND_GAP_DRIFT_PER_K * REFERENCE_K) / BOLTZMANN_EV_PER_K
    return 3 / REFERENCE_K + gap_k / REFERENCE_K**2


def _band_gap_exponent(module: Module, kelvin: Floats, ideality: Floats) -> Floats:
    if module.model == "cec":
        gap_ev = _SILICON_BAND_GAP_EV * (1 + _BAND_GAP_DRIFT_PER_K * (kelvin - REFERENCE_K))
        return (_SILICON_BAND_GAP_EV / REFERENCE_K - gap_ev / kelvin) / BOLTZMANN_EV_PER_K
    usual_ev = _VILLALVA_BAND_GAP_EV if module.model == "villalva" else _SILICON_BAND_GAP_EV
    gap_k = (module.band_gap_ev or usual_ev) / BOLTZMANN_EV_PER_K
    return gap_k / ideality * (1 / REFERENCE_K - 1 / kelvin)


def _shunt_conductance_s(module: Module, suns: Floats) -> Floats:
    shunt_ohm = module.shunt_resistance_ohm
    if shunt_ohm is None:
        return np.zeros_like(suns)
    if module.model == "villalva":
        return np.full_like(suns, 1 / shunt_ohm)
    if module.model == "cec":
        return suns / shunt_ohm
    dark_ohm = module.dark_shunt_resistance_ohm or _PVSYST_DARK_SHUNT_RATIO * shunt_ohm
    exponent = module.shunt_exponent or _PVSYST_SHUNT_EXPONENT
    fade = float(np.exp(-exponent))
    bright_ohm = max(0.0, (shunt_ohm - dark_ohm * fade) / (1 - fade))
    return 1 / (bright_ohm + (dark_ohm - bright_ohm) * np.exp(-exponent * suns))
