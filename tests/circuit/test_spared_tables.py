"""Tables are made only where they are needed, and only as far as they are needed."""

import numpy as np
import pytest
from pvlib.pvsystem import max_power_point

import pvstudio
from pvstudio.circuit.kernels import device
from pvstudio.circuit.kernels.network import element_states
from pvstudio.circuit.kernels.table import I_A
from pvstudio.circuit.parameters import cell_devices
from pvstudio.model.builtin_modules import NAPS
from tests.references import circuit_of

SHAPE = (8, 5)


def unevenly_warm(light_w_m2):
    return pvstudio.Scenario(
        array=pvstudio.Array(rows=SHAPE[0], columns=SHAPE[1]),
        irradiance_w_m2=light_w_m2,
        temperature_c=np.random.default_rng(0).uniform(-10, 80, SHAPE),
    )


def pvlib_power_w(light_w_m2, temperature_c):
    own = cell_devices(NAPS, np.ravel(light_w_m2), np.ravel(temperature_c)).T
    currents_a, series_ohm = own[[device.PHOTOCURRENT_A, device.SATURATION_A]], 0.329
    return max_power_point(*currents_a, series_ohm, 188, own[device.THERMAL_V])["p_mp"].sum()


def test_modules_at_uneven_temperatures_give_their_powers_with_and_without_shade():
    light_w_m2 = np.random.default_rng(1).uniform(100, 900, SHAPE)
    light_w_m2[0], light_w_m2[1] = 1000, 999
    scenario = unevenly_warm(light_w_m2)
    solution, clear_w_m2 = pvstudio.solve(scenario), np.full(SHAPE, 1000.0)
    expected_w = [pvlib_power_w(each, scenario.temperature_c) for each in (light_w_m2, clear_w_m2)]
    assert [solution.p_modules_w, solution.p_unshaded_w] == pytest.approx(expected_w, rel=1e-5)
    assert len(circuit_of(scenario).tables) == light_w_m2.size + SHAPE[1]


def test_the_faintest_shade_is_a_loss_in_proportion():
    solution = pvstudio.solve(unevenly_warm(1000 * (1 - 1e-9)))
    assert solution.shading_loss_w / solution.p_unshaded_w == pytest.approx(1e-9, rel=0.2)


@pytest.mark.parametrize("wiring", ["sp", "parallel", "tct", "bl"])
@pytest.mark.parametrize("weak_c", [25, 150])
def test_tables_reach_every_current_from_short_to_open_circuit(wiring, weak_c):
    """One string is black and perhaps hot, so that all the others feed it."""
    light_w_m2, temperature_c = np.full(SHAPE, 1000.0), np.full(SHAPE, 25.0)
    light_w_m2[:, 0], temperature_c[:, 0] = 0, weak_c
    scenario = unevenly_warm(light_w_m2).replace(temperature_c=temperature_c).with_wiring(wiring)
    circuit = circuit_of(scenario)
    network = circuit.inputs[0].network
    for u_v in (0.0, pvstudio.solve(scenario).u_oc_v):
        for table, i_a in zip(network.tables, element_states(network, u_v)[:, I_A], strict=True):
            assert circuit.tables[table][-1, I_A] < i_a < circuit.tables[table][0, I_A]
