"""Single modules against pvlib and against the equations themselves."""

import numpy as np
import pytest
from pvlib import pvsystem, singlediode
from scipy.optimize import brentq

import pvstudio
from pvstudio.circuit.kernels import device
from pvstudio.circuit.parameters import cell_devices
from pvstudio.model.builtin_modules import NAPS, REDDY_83_W
from pvstudio.studies.module_figures import datasheet_figures
from tests import references

THERMAL_V = 0.025692579
CONDITIONS = [(1000, 25), (200, -20), (1400, 70), (15, 115), (2000, -60), (600, 150)]
CEC = REDDY_83_W.replace(adjust_pct=12.0)
PVSYST = NAPS.replace(
    model="pvsyst", mu_ideality_per_k=-4e-4, dark_shunt_resistance_ohm=900, shunt_exponent=5.5
)
THIN_FILM = PVSYST.replace(band_gap_ev=1.2, shunt_exponent=3.0)


def pvlib_parameters(module, irradiance, temperature):
    shared = {
        "alpha_sc": module.alpha_isc_a_per_k,
        "I_L_ref": module.photocurrent_a,
        "I_o_ref": module.saturation_current_a,
        "R_sh_ref": module.shunt_resistance_ohm,
        "R_s": module.series_resistance_ohm,
    }
    if module.model == "cec":
        a_ref = module.ideality * module.cells_in_series * THERMAL_V
        return pvsystem.calcparams_cec(
            irradiance, temperature, a_ref=a_ref, Adjust=module.adjust_pct, **shared
        )
    return pvsystem.calcparams_pvsyst(
        irradiance,
        temperature,
        gamma_ref=module.ideality,
        mu_gamma=module.mu_ideality_per_k,
        R_sh_0=module.dark_shunt_resistance_ohm,
        R_sh_exp=module.shunt_exponent,
        EgRef=module.band_gap_ev or 1.121,
        cells_in_series=module.cells_in_series,
        **shared,
    )


def pvlib_peak_w(module, irradiance, temperature):
    """With breakdown and recombination, which pvlib's `singlediode` leaves out."""
    cells, more = module.cells_in_series, {}
    if breakdown := module.breakdown:
        more |= {"breakdown_factor": breakdown.factor, "breakdown_exp": breakdown.exponent}
        more["breakdown_voltage"] = breakdown.voltage_v * cells
    if loss := module.recombination:
        more |= {"d2mutau": loss.d2mutau_v, "NsVbi": loss.built_in_voltage_v * cells}
    theirs = pvlib_parameters(module, irradiance, temperature)
    highest_v = min(theirs[4] * np.log1p(theirs[0] / theirs[1]), 0.999 * more.get("NsVbi", np.inf))
    return singlediode.bishop88(np.linspace(0, highest_v, 20_001), *theirs, **more)[2].max()


def alone(module, irradiance=1000, temperature=25):
    return pvstudio.Scenario(
        module=module,
        array=pvstudio.Array(rows=1, columns=1),
        irradiance_w_m2=irradiance,
        temperature_c=temperature,
    )


@pytest.mark.parametrize("module", [CEC, PVSYST, THIN_FILM], ids=["cec", "pvsyst", "thin film"])
@pytest.mark.parametrize(("irradiance", "temperature"), CONDITIONS)
def test_parameters_and_curve_are_pvlibs(module, irradiance, temperature):
    theirs = pvlib_parameters(module, irradiance, temperature)
    row = cell_devices(module, np.array([float(irradiance)]), np.array([float(temperature)]))[0]
    ours = (
        *row[[device.PHOTOCURRENT_A, device.SATURATION_A, device.SERIES_OHM]],
        1 / row[device.SHUNT_SIEMENS],
        row[device.THERMAL_V],
    )
    assert ours == pytest.approx(theirs, rel=1e-6)

    solution = pvstudio.solve(alone(module.replace(bypass_diodes=0), irradiance, temperature))
    points = pvsystem.singlediode(*theirs, method="brentq")
    assert solution.p_mpp_w == pytest.approx(points["p_mp"], rel=1e-5)
    assert solution.u_mpp_v == pytest.approx(points["v_mp"], rel=2e-4)
    assert solution.u_oc_v == pytest.approx(points["v_oc"], rel=1e-5)
    assert solution.i_sc_a == pytest.approx(points["i_sc"], rel=2e-4)


def test_the_naps_module_gives_its_published_figures():
    solution = pvstudio.solve(alone(NAPS))
    figures = (solution.i_sc_a, solution.u_oc_v, solution.i_mpp_a, solution.u_mpp_v)
    assert figures == pytest.approx((8.02, 33.1, 7.33, 25.9), rel=2e-4)


def test_a_bypass_diode_is_a_real_diode_at_the_modules_temperature():
    scenario = pvstudio.Scenario(
        array=pvstudio.Array(rows=4, columns=1),
        irradiance_w_m2=[[1000], [100], [1000], [1000]],
        temperature_c=[[25], [80], [25], [25]],
    )
    point = pvstudio.operating_point(scenario)
    forward_v, thermal_v = -point.bypass_u_v[1, 0, 0], 1.5 * THERMAL_V * 353.15 / 298.15
    diode_a = brentq(lambda i: 3.2e-6 * np.expm1((forward_v - 0.02 * i) / thermal_v) - i, 0, 20)
    assert point.bypass_i_a[1, 0] == pytest.approx([diode_a] * 3, rel=1e-6)
    assert diode_a == pytest.approx(point.i_a[0] - 0.83, abs=0.03)
    assert point.bypass_i_a[0, 0] == pytest.approx([-3.2e-6] * 3)


def test_unshaded_cells_change_nothing():
    scenario = references.scenario("cells/half-cut-one-third")
    clear = scenario.replace(cell_shade=[{"row": 1, "column": 1, "shade": np.zeros((24, 6))}])
    plain = scenario.replace(cell_shade=())
    assert pvstudio.solve(clear).p_mpp_w == pytest.approx(pvstudio.solve(plain).p_mpp_w, rel=2e-4)


@pytest.mark.parametrize("u_v", [-1, float("nan"), [1, 2]])
def test_an_impossible_operating_point_is_refused(u_v):
    with pytest.raises(pvstudio.InputError, match="u_v"):
        pvstudio.operating_point(alone(NAPS), u_v)


def test_the_datasheet_figures_of_a_module():
    figures = datasheet_figures(NAPS)
    published = {"i_sc_a": 8.02, "u_oc_v": 33.1, "i_mpp_a": 7.33, "u_mpp_v": 25.9}
    assert {key: figures[key] for key in published} == pytest.approx(published, rel=1e-3)
    # ngspice gives 8.441 A and 23.115 V at 115 °C, and both are nearly linear in temperature.
    assert figures["alpha_isc_a_per_k"] == pytest.approx((8.441 - 8.02) / 90, rel=0.02)
    assert figures["beta_uoc_v_per_k"] == pytest.approx((23.115 - 33.1) / 90, rel=0.02)
