"""The one-diode parameters of a module at a given irradiance and temperature.

With S = G/1000 W/m², T in kelvin, ΔT = T − Tref and n the ideality, every model has

    Iph = S·(Iph,ref + α·ΔT)
    I0 = I0,ref·(T/Tref)³·exp(E)        E: see `_band_gap_exponent`
    a = n·cells_in_series·kT/q

and a constant Rs. They differ in E and in the shunt:

    villalva   Villalva et al. (2009).
    cec        De Soto et al. (2006), with α times (1 − adjust_pct/100) after Dobos (2012).
               This is pvlib's `calcparams_cec`.
    pvsyst     Mermoud and Lejeune (2010) and Sauer et al. (2015), with n = n,ref + μ·ΔT.
               This is pvlib's `calcparams_pvsyst`.

The last two are tested against pvlib. They are written out because importing it takes most of a
second. docs/model.md gives the sources in full.
"""

from collections.abc import Sequence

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
from ..model.override import DiodeState
from .kernels import device

_VILLALVA_BAND_GAP_EV = 1.12
_BAND_GAP_DRIFT_PER_K = -0.0002677  # pvlib's dEgdT, with which the CEC list was made.
# Of the shunt at 1000 W/m². A `cec` cell has no shunt in the dark, and would never break down.
# Down to 100 W/m², this leaves its breakdown as in pvlib's `bishop88`.
_LEAST_BREAKDOWN_SHUNT_SHARE = 0.1
_HIGHEST_EXPONENT = 200.0  # Far beyond where a diode's conductance matters, and short of overflow.

_VOLTAGES = [device.THERMAL_V, device.BREAKDOWN_V, device.D2MUTAU_V, device.BUILT_IN_V]
_CURRENTS = [device.PHOTOCURRENT_A, device.SATURATION_A]
_CONDUCTANCES = [device.SHUNT_SIEMENS, device.BREAKDOWN_SIEMENS]


def module_devices(module: Module, irradiance_w_m2: Floats, temperature_c: Floats) -> Floats:
    """A parameter row for each pair of conditions: the evenly lit module with its diodes.

    Evenly lit groups of one size share the voltage equally, so their diodes act as one in series.
    In reverse, that is only nearly so for uneven groups: see `module_tables`.
    """
    devices = cell_devices(module, irradiance_w_m2, temperature_c)
    if count := module.bypass_diodes:
        diode = module.bypass_diode
        thermal_v = BOLTZMANN_EV_PER_K * (temperature_c + ZERO_CELSIUS_K)
        devices[:, device.BYPASS_SATURATION_A] = diode.saturation_current_a
        devices[:, device.BYPASS_THERMAL_V] = count * diode.ideality * thermal_v
        devices[:, device.BYPASS_SERIES_OHM] = count * diode.series_resistance_ohm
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
    devices[:, device.PHOTOCURRENT_A] = suns * np.maximum(
        module.photocurrent_a + alpha_a_per_k * warming_k, 0
    )
    devices[:, device.SATURATION_A] = (
        module.saturation_current_a
        * (kelvin / REFERENCE_K) ** 3
        * np.exp(_band_gap_exponent(module, kelvin, ideality))
    )
    devices[:, device.THERMAL_V] = ideality * module.cells_in_series * BOLTZMANN_EV_PER_K * kelvin
    devices[:, device.SERIES_OHM] = module.series_resistance_ohm
    devices[:, device.SHUNT_SIEMENS] = shunt_s = _shunt_conductance_s(module, suns)
    if breakdown := module.breakdown:  # Bishop (1988).
        least_s = _LEAST_BREAKDOWN_SHUNT_SHARE * _shunt_conductance_s(module, np.ones(1))
        devices[:, device.BREAKDOWN_SIEMENS] = breakdown.factor * np.maximum(shunt_s, least_s)
        devices[:, device.BREAKDOWN_V] = breakdown.voltage_v * module.cells_in_series
        devices[:, device.BREAKDOWN_EXPONENT] = breakdown.exponent
        devices[:, device.SHUNT_SIEMENS] = np.maximum(
            shunt_s, _least_monotone_shunt_s(devices, breakdown.exponent)
        )
    if loss := module.recombination:  # Merten et al. (1998).
        devices[:, device.D2MUTAU_V] = loss.d2mutau_v
        devices[:, device.BUILT_IN_V] = loss.built_in_voltage_v * module.cells_in_series
    return devices


def part_of(devices: Floats, series_share: Floats | float, parallel_share: float = 1.0) -> Floats:
    """Some of a module's cells: a share of those in series, and of those side by side.

    Voltages follow the first share, currents the second, and resistances their ratio.
    """
    parts, series_share = devices.copy(), np.reshape(series_share, (-1, 1))
    parts[:, _VOLTAGES] *= series_share
    parts[:, _CURRENTS] *= parallel_share
    parts[:, [device.SERIES_OHM]] *= series_share / parallel_share
    parts[:, _CONDUCTANCES] *= parallel_share / series_share
    return parts


def group_devices(
    module: Module, devices: Floats, failed_diodes: Sequence[DiodeState] = ()
) -> list[Floats]:
    """For each bypass group of evenly lit modules: its cells with its own diode, if that works."""
    groups = [part_of(devices, count / module.cell_grid[1]) for count in module.group_columns]
    for group in groups:
        group[:, [device.BYPASS_THERMAL_V, device.BYPASS_SERIES_OHM]] /= len(groups)
    for group, state in zip(groups, failed_diodes, strict=False):
        group[:, device.BYPASS_SATURATION_A] *= state == "ok"
    return groups


def diode_device(diode: Diode, temperature_c: float) -> Floats:
    """A lone diode as a black cell. Its table must be mirrored to conduct with the modules."""
    row = np.zeros((1, device.PARAMETER_COUNT))
    row[0, device.SATURATION_A] = diode.saturation_current_a
    row[0, device.THERMAL_V] = (
        diode.ideality * BOLTZMANN_EV_PER_K * (temperature_c + ZERO_CELSIUS_K)
    )
    row[0, device.SERIES_OHM] = diode.series_resistance_ohm
    return row


def _least_monotone_shunt_s(devices: Floats, exponent: float) -> Floats:
    """The least shunt conductance with which a dark cell's curve always falls.

    Forwards, Bishop's current Ud·Gbr·(1 − Ud/Ubr)^(−m) turns at Ud = −Ubr/(m − 1). It then falls
    with a slope of at most Gbr/e², which the diode and the shunt must make up for. Real cells'
    diodes conduct long before that, so the result is negative for them.
    """
    turning_v = -devices[:, device.BREAKDOWN_V] / max(exponent - 1, 1e-9)  # Or never.
    thermal_v, saturation_a = devices[:, device.THERMAL_V], devices[:, device.SATURATION_A]
    diode_s = (
        saturation_a / thermal_v * np.exp(np.minimum(turning_v / thermal_v, _HIGHEST_EXPONENT))
    )
    return np.asarray(devices[:, device.BREAKDOWN_SIEMENS] / np.e**2 - diode_s)


def _band_gap_exponent(module: Module, kelvin: Floats, ideality: Floats) -> Floats:
    """E in I0 = I0,ref·(T/Tref)³·exp(E), with the band gap Eg in eV and k in eV/K.

    cec (De Soto):       E = (Eg,ref/Tref − Eg/T)/k, with Eg = Eg,ref·(1 + dEgdT·ΔT)
    villalva, pvsyst:    E = Eg/(n·k)·(1/Tref − 1/T)
    """
    if module.model == "cec":
        gap_ev = SILICON_BAND_GAP_EV * (1 + _BAND_GAP_DRIFT_PER_K * (kelvin - REFERENCE_K))
        return (SILICON_BAND_GAP_EV / REFERENCE_K - gap_ev / kelvin) / BOLTZMANN_EV_PER_K
    usual_ev = _VILLALVA_BAND_GAP_EV if module.model == "villalva" else SILICON_BAND_GAP_EV
    gap_k = (module.band_gap_ev or usual_ev) / BOLTZMANN_EV_PER_K
    return gap_k / ideality * (1 / REFERENCE_K - 1 / kelvin)


def _shunt_conductance_s(module: Module, suns: Floats) -> Floats:
    """1/Rsh in siemens, with S the irradiance in suns.

    villalva:        Rsh = Rsh,ref
    cec (De Soto):   Rsh = Rsh,ref/S
    pvsyst:          Rsh = Rbase + (Rdark − Rbase)·exp(−exponent·S), where Rbase ≥ 0 is such that
                     Rsh is Rsh,ref at S = 1
    """
    shunt_ohm = module.shunt_resistance_ohm
    if shunt_ohm is None:
        return np.zeros_like(suns)
    if module.model == "villalva":
        return np.full_like(suns, 1 / shunt_ohm)
    if module.model == "cec":
        return suns / shunt_ohm
    dark_ohm = module.dark_shunt_resistance_ohm or PVSYST_DARK_SHUNT_RATIO * shunt_ohm
    exponent = module.shunt_exponent or PVSYST_SHUNT_EXPONENT
    decay = float(np.exp(-exponent))
    base_ohm = max(0.0, (shunt_ohm - dark_ohm * decay) / (1 - decay))
    return 1 / (base_ohm + (dark_ohm - base_ohm) * np.exp(-exponent * suns))
