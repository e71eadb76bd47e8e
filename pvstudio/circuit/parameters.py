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
from ..model.module import (
    PVSYST_DARK_SHUNT_RATIO,
    PVSYST_SHUNT_EXPONENT,
    SILICON_BAND_GAP_EV,
    Diode,
    Module,
)
from .kernels import device

_VILLALVA_BAND_GAP_EV = 1.12
_BAND_GAP_DRIFT_PER_K = -0.0002677
# Of the shunt at 1000 W/m². A `cec` cell has no shunt in the dark, and would never break down.
_LEAST_BREAKDOWN_SHUNT_SHARE = 0.1

_VOLTAGES = [device.THERMAL, device.BREAKDOWN_VOLTAGE, device.D2MUTAU, device.BUILT_IN_VOLTAGE]
_CURRENTS = [device.PHOTO, device.SATURATION]
_CONDUCTANCES = [device.SHUNT_CONDUCTANCE, device.BREAKDOWN_CONDUCTANCE]


def module_devices(module: Module, irradiance_w_m2: Floats, temperature_c: Floats) -> Floats:
    """A parameter row for each pair of conditions: the evenly lit module with its diodes.

    Evenly lit groups of one size share the voltage equally, so their diodes act as one in series.
    In reverse, that is only nearly so for uneven groups: see `module_tables`.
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
        least_s = _LEAST_BREAKDOWN_SHUNT_SHARE * _shunt_conductance_s(module, np.ones(1))
        devices[:, device.BREAKDOWN_CONDUCTANCE] = breakdown.factor * np.maximum(shunt_s, least_s)
        devices[:, device.BREAKDOWN_VOLTAGE] = breakdown.voltage_v * module.cells_in_series
        devices[:, device.BREAKDOWN_EXPONENT] = breakdown.exponent
        devices[:, device.SHUNT_CONDUCTANCE] = np.maximum(
            shunt_s, _steadying_shunt_s(devices, breakdown.exponent)
        )
    if loss := module.recombination:
        devices[:, device.D2MUTAU] = loss.d2mutau_v
        devices[:, device.BUILT_IN_VOLTAGE] = loss.built_in_voltage_v * module.cells_in_series
    return devices


def part_of(devices: Floats, series_share: Floats | float, parallel_share: float = 1.0) -> Floats:
    """Some of a module's cells: a share of those in series, and of those side by side."""
    parts, series_share = devices.copy(), np.reshape(series_share, (-1, 1))
    parts[:, _VOLTAGES] *= series_share
    parts[:, _CURRENTS] *= parallel_share
    parts[:, [device.SERIES]] *= series_share / parallel_share
    parts[:, _CONDUCTANCES] *= parallel_share / series_share
    return parts


def group_devices(module: Module, devices: Floats) -> list[Floats]:
    """For each bypass group of evenly lit modules: its cells with its own diode."""
    groups = [part_of(devices, count / module.cell_grid[1]) for count in module.group_columns]
    for group in groups:
        group[:, [device.BYPASS_THERMAL, device.BYPASS_SERIES]] /= len(groups)
    return groups


def diode_device(diode: Diode, temperature_c: float) -> Floats:
    """A lone diode as a black cell. Its table must be mirrored to conduct with the modules."""
    row = np.zeros((1, device.PARAMETER_COUNT))
    row[0, device.SATURATION] = diode.saturation_current_a
    row[0, device.THERMAL] = diode.ideality * BOLTZMANN_EV_PER_K * (temperature_c + ZERO_CELSIUS_K)
    row[0, device.SERIES] = diode.series_resistance_ohm
    return row


def _steadying_shunt_s(devices: Floats, exponent: float) -> Floats:
    """Far forwards, Bishop's current falls again, with up to 1/e² of its first slope.

    Real cells' diodes conduct long before that, so this is negative. For other parameters, it
    is the shunt that keeps a dark cell's curve falling.
    """
    turning_v = -devices[:, device.BREAKDOWN_VOLTAGE] / max(exponent - 1, 1e-9)
    thermal_v, saturation_a = devices[:, device.THERMAL], devices[:, device.SATURATION]
    diode_s = saturation_a / thermal_v * np.exp(np.minimum(turning_v / thermal_v, 200))
    return np.asarray(devices[:, device.BREAKDOWN_CONDUCTANCE] / np.e**2 - diode_s)


def _band_gap_exponent(module: Module, kelvin: Floats, ideality: Floats) -> Floats:
    if module.model == "cec":
        gap_ev = SILICON_BAND_GAP_EV * (1 + _BAND_GAP_DRIFT_PER_K * (kelvin - REFERENCE_K))
        return (SILICON_BAND_GAP_EV / REFERENCE_K - gap_ev / kelvin) / BOLTZMANN_EV_PER_K
    usual_ev = _VILLALVA_BAND_GAP_EV if module.model == "villalva" else SILICON_BAND_GAP_EV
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
    dark_ohm = module.dark_shunt_resistance_ohm or PVSYST_DARK_SHUNT_RATIO * shunt_ohm
    exponent = module.shunt_exponent or PVSYST_SHUNT_EXPONENT
    fade = float(np.exp(-exponent))
    bright_ohm = max(0.0, (shunt_ohm - dark_ohm * fade) / (1 - fade))
    return 1 / (bright_ohm + (dark_ohm - bright_ohm) * np.exp(-exponent * suns))
