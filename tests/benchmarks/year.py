"""A year under the sun: beside SAM, and as the array and the weather grow.

Run: python -m tests.benchmarks.year [speed] [growth] [minutes] [accuracy]
"""

import dataclasses
import resource
import statistics
import sys
import time

import numpy as np
import pvlib

import pvstudio
from pvstudio.files.weather.typical import typical_file, typical_year
from pvstudio.studies.year import run_year
from tests.sun.scenes import AACHEN, MODULE, box, rack, scene
from tests.sun.test_years import differences

WEATHER = typical_year("Greensboro")
ROUNDS = 3
CEC_KEYS = (
    *("a_ref", "Adjust", "alpha_sc", "beta_oc", "I_L_ref", "I_o_ref", "I_mp_ref", "I_sc_ref"),
    *("V_mp_ref", "V_oc_ref", "N_s", "R_s", "R_sh_ref", "T_NOCT"),
)


def roof(rows, columns, across, wiring="sp", inverter=None):
    """With a chimney beside it and a tree in front. Each call makes a scene that is new."""
    crown = {"diameter_m": 6, "trunk_height_m": 4, "opacity": 0.7}
    tree = {"kind": "tree", "x_m": np.random.default_rng().uniform(0, 0.01), "y_m": -5, **crown}
    obstacles = [box(across + 0.5, 0.6, 0.6, 0.6, 5.5), tree | {"height_m": 10}]
    racks = [rack(rows * columns, across, z_m=3, tilt_deg=35)]
    array = pvstudio.Array(rows=rows, columns=columns, wiring=wiring)
    site = AACHEN.replace(racks=racks, obstacles=obstacles)
    return pvstudio.Scenario(module=MODULE, array=array, site=site, inverter=inverter)


def sam_year(cec, rows, columns, tilt_deg):
    """SAM's detailed model, with no shade and no percentage losses."""
    import PySAM.Pvsamv1

    model = PySAM.Pvsamv1.default("FlatPlatePVNone")
    values = {"solar_resource_file": str(typical_file("Greensboro")), "module_model": 1}
    values |= {"use_wf_albedo": 0, "albedo": [0.2] * 12, "inverter_count": 50}
    own = {"modules_per_string": rows, "nstrings": columns, "tilt": tilt_deg, "azimuth": 180}
    own |= {"track_mode": 0, "shade_mode": 0, "soiling": [0] * 12}
    losses = "mismatch", "diodeconn", "dcwiring", "nameplate", "tracking"
    own |= {f"{name}_loss": 0 for name in losses}
    values |= {f"subarray1_{key}": value for key, value in own.items()}
    values |= {f"cec_{key.lower()}": cec[key] for key in CEC_KEYS}
    values |= {"cec_area": cec["A_c"], "cec_is_bifacial": 0, "mppt_low_inverter": 0}
    values |= {"mppt_hi_inverter": 0}
    for key, value in values.items():
        model.value(key, value)
    model.execute()
    outputs = model.Outputs.export()
    return sum(outputs["subarray1_poa_nom"]) / 1000, outputs["annual_dc_gross"]


def timed_s(work, *arguments):
    start_s = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start_s


def median_s(*roof_keys, weather=WEATHER, rounds=ROUNDS):
    return statistics.median(timed_s(run_year, roof(*roof_keys), weather) for _ in range(rounds))


def split(times):
    """The same weather, with each hour cut into so many rows."""
    arrays = {
        key: value.repeat(times)
        for key, value in vars(WEATHER).items()
        if isinstance(value, np.ndarray)
    }
    within_s = np.tile((np.arange(times) + 0.5) / times - 0.5, len(WEATHER.times)) * 3600
    arrays["times"] = arrays["times"] + within_s.astype("timedelta64[s]")
    return dataclasses.replace(WEATHER, step_h=1 / times, **arrays)


def cs6k():
    return pvlib.pvsystem.retrieve_sam("CECMod")["Canadian_Solar_Inc__CS6K_300MS"]


def speed():
    cec = cs6k()
    pairs = [(median_s(12, 2, 8, rounds=1), timed_s(sam_year, cec, 12, 2, 35)) for _ in range(5)]
    ours_s, sam_s = np.median(pairs, axis=0)
    ratio = statistics.median(theirs / ours for ours, theirs in pairs)
    print(f"24 modules: {ours_s:.2f} s; SAM, with no shade: {sam_s:.2f} s; ratio {ratio:.2f}")
    optimisers = {"kind": "optimisers", "string_v": 380}
    for name, keys in {
        "24 modules with optimisers": (12, 2, 8, "sp", optimisers),
        "24 modules, bridge-link": (6, 4, 8, "bl"),
        "168 modules": (28, 6, 28),
        "168 modules, total-cross-tied": (28, 6, 28, "tct"),
        "168 modules, bridge-link": (28, 6, 28, "bl"),
    }.items():
        print(f"{name}: {median_s(*keys):.2f} s", flush=True)


def growth():
    small_s, large_s = median_s(28, 6, 28, rounds=1), median_s(28, 60, 84, rounds=1)
    print(f"Ten times the modules: {large_s / small_s:.1f} times as long")
    short_s, long_s = median_s(12, 2, 8), median_s(12, 2, 8, weather=split(10), rounds=1)
    print(f"Ten times the rows: {long_s / short_s:.1f} times as long")


def minutes():
    took_s = median_s(12, 2, 8, weather=split(60), rounds=1)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    print(f"24 modules at one-minute steps: {took_s:.0f} s, {megabytes:.0f} MB")


def accuracy():
    cec = cs6k()
    module = MODULE.replace(
        photocurrent_a=cec["I_L_ref"],
        saturation_current_a=cec["I_o_ref"],
        ideality=cec["a_ref"] / (60 * 0.025692579),
        series_resistance_ohm=cec["R_s"],
        shunt_resistance_ohm=cec["R_sh_ref"],
        alpha_isc_a_per_k=cec["alpha_sc"],
        adjust_pct=cec["Adjust"],
    )
    ours = run_year(scene(rack(10), module=module), WEATHER)
    in_plane_kwh_m2, dc_kwh = sam_year(cec, 10, 1, 30)
    print(f"In plane: {ours.in_plane_kwh_m2:.1f} kWh/m², SAM {in_plane_kwh_m2:.1f}")
    print(f"DC: {ours.mpp_kwh:.0f} kWh, SAM {dc_kwh:.0f}")
    apart_pct = 100 * np.abs([differences(seed) for seed in range(1_000)]).max(axis=2)
    print(
        f"{apart_pct.size} hours of random arrays against whole solves, in % of the unshaded",
        f"power: median {np.median(apart_pct):.4f}, worst {apart_pct.max():.3f}",
    )


if __name__ == "__main__":
    run_year(roof(3, 3, 3, "bl"), WEATHER)  # Loads pvlib and the kernels.
    for part in speed, growth, minutes, accuracy:
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
