"""Our speed beside ngspice and PVMismatch. Run: python -m tests.benchmarks.peers

Needs ngspice and the `benchmarks` extra. In each round all three get the same fresh random light,
and a ratio is the median over the rounds. Errors are against a fine sweep by ngspice.
"""

import time

import numpy as np
from pvmismatch import PVcell, PVmodule, PVsystem
from pvmismatch.pvmismatch_lib.pvmodule import standard_cellpos_pat

import pvstudio
from pvstudio.files.netlist import netlist
from pvstudio.light.sources import conditions_at
from pvstudio.model.builtin_modules import NAPS
from pvstudio.model.cloud import TYPICAL_EDGE
from pvstudio.model.edge_set import EdgeSet
from pvstudio.studies.population import run_population
from tests.ngspice import ngspice_peak_w

# PVMismatch's first diode has an ideality of 1, so that is the module that all three can model.
MODULE = NAPS.replace(ideality=1.0, saturation_current_a=3.4e-10)
RNG = np.random.default_rng()


def timed(work, *arguments, **keywords):
    start_s = time.perf_counter()
    result = work(*arguments, **keywords)
    return time.perf_counter() - start_s, result


def lit(wiring, columns):
    array = pvstudio.Array(rows=28, columns=columns, wiring=wiring)
    light = RNG.uniform(100, 1000, array.shape)
    return pvstudio.Scenario(module=MODULE, array=array, irradiance_w_m2=light)


def our_time_s(wiring, columns, repeats):
    return np.median([timed(pvstudio.solve, lit(wiring, columns))[0] for _ in range(repeats)])


def error_pct(power_w, scenario):
    return 100 * abs(power_w / ngspice_peak_w(netlist(scenario, points=2000)) - 1)


def report(work, pairs_s, error, remark=""):
    ours_s, theirs_s = np.transpose(pairs_s)
    print(
        f"| {work} | {1e3 * np.median(ours_s):.3g} ms | {1e3 * np.median(theirs_s):.0f} ms "
        f"| {np.median(theirs_s / ours_s):,.0f} x | {error:.4f} % |{remark}",
        flush=True,
    )


def against_ngspice(wiring, columns, rounds):
    pairs_s = []
    for _ in range(rounds):
        scenario = lit(wiring, columns)
        theirs_s, _ = timed(ngspice_peak_w, netlist(scenario, points=256))
        our_time_s(wiring, 6, 1)  # The peer has just pushed us out of the processor's caches.
        ours_s, solution = timed(pvstudio.solve, scenario)
        pairs_s.append((ours_s, theirs_s))
    work = f"{wiring.upper()}, {28 * columns:,} modules, ngspice"
    report(work, pairs_s, error_pct(solution.p_mpp_w, scenario))


def pvmismatch_system():
    cells = MODULE.cells_in_series
    cell = PVcell(
        Rs=MODULE.series_resistance_ohm / cells,
        Rsh=MODULE.shunt_resistance_ohm / cells,
        Isat1_T0=MODULE.saturation_current_a,
        Isat2_T0=1e-15,
        Isc0_T0=MODULE.photocurrent_a
        / (1 + MODULE.series_resistance_ohm / MODULE.shunt_resistance_ohm),
    )
    module = PVmodule(cell_pos=standard_cellpos_pat(9, [2, 2, 2]), pvcells=cell)
    return PVsystem(numberStrs=6, numberMods=28, pvmods=module)


def pvmismatch_time_s(system, light):
    suns = {string: dict(enumerate(light[:, string] / 1000)) for string in range(6)}
    return timed(system.setSuns, suns)[0]


def against_pvmismatch(rounds):
    system, curves_s, states_s = pvmismatch_system(), [], []
    pvmismatch_time_s(system, lit("sp", 6).irradiance_grid())
    for _ in range(rounds):
        scenario = lit("sp", 6)
        theirs_s = pvmismatch_time_s(system, scenario.irradiance_grid())
        our_time_s("sp", 6, 1)
        ours_s, solution = timed(pvstudio.solve, scenario)
        curves_s.append((ours_s, theirs_s))
    theirs = f" PVMismatch's error: {error_pct(system.Pmp, scenario):.2f} %"
    report("SP, 168 modules, PVMismatch", curves_s, error_pct(solution.p_mpp_w, scenario), theirs)
    for _ in range(rounds):
        cloud = TYPICAL_EDGE.replace(
            direction_deg=RNG.uniform(0, 360), speed_m_s=RNG.uniform(5, 10)
        )
        scenario = lit("sp", 6).replace(irradiance_w_m2=RNG.uniform(900, 1000), cloud=cloud)
        pvstudio.passage(scenario.replace(irradiance_w_m2=800))
        ours_s, passage = timed(pvstudio.passage, scenario)
        middle = len(passage.t_s) // 2
        light = conditions_at(scenario, passage.t_s[middle]).irradiance_w_m2
        states_s.append((ours_s / len(passage.t_s), pvmismatch_time_s(system, light)))
    error = error_pct(passage.p_mpp_w[middle], scenario.replace(irradiance_w_m2=light))
    report("One state of a passage, set-up included, PVMismatch", states_s, error)


def scaling():
    for wiring in ("sp", "tct"):
        ratios = [our_time_s(wiring, 60, 3) / our_time_s(wiring, 6, 15) for _ in range(7)]
        print(f"{wiring.upper()}: 1,680 modules take {np.median(ratios):.1f} x 168")
    scenario, ratios = lit("sp", 6).replace(irradiance_w_m2=1000), []
    for _ in range(5):
        edges = EdgeSet.synthetic(400, int(RNG.integers(10**9)))
        one_s, two_s = (timed(run_population, scenario, edges, threads=n)[0] for n in (1, 2))
        ratios.append(one_s / two_s)
    print(f"A population on two cores: {np.median(ratios):.2f} x one")


if __name__ == "__main__":
    print("| Work and peer | Ours | Theirs | Ratio | Our error |")
    for columns, rounds in ((6, 15), (60, 3)):
        for wiring in ("sp", "tct", "bl", "hc"):
            our_time_s(wiring, 6, 1)
            against_ngspice(wiring, columns, rounds)
    against_pvmismatch(7)
    scaling()
