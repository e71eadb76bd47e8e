"""The parts of `peers` that need the `benchmarks` extra. A peer's circuit is built beforehand."""

import numpy as np

from pvstudio.light.sources import conditions_at
from tests.benchmarks.side_by_side import (
    COLUMNS,
    MODULE,
    ROWS,
    errors_pct,
    heading,
    lit,
    name_of,
    report,
    rounds,
    timed,
    timed_passage,
    timed_solve,
    under_a_cloud,
)

CELL_A_PER_CM2 = 0.04


class CircuitModel:
    """pv-circuit-model's meshes are made for one cell of 1 cm², so each module is scaled to that.

    It is then the same circuit as ngspice gets: five elements and the bypass diodes as one.
    """

    AREA_CM2 = MODULE.photocurrent_a / CELL_A_PER_CM2
    CELLS = MODULE.cells_in_series

    def __init__(self, wiring):
        from PV_Circuit_Model.circuit_model import IL, CircuitGroup

        self._sources = [IL(CELL_A_PER_CM2) for _ in range(ROWS * COLUMNS)]
        modules = [self._module(source) for source in self._sources]
        if wiring == "sp":
            strings = [CircuitGroup(modules[c::COLUMNS], "series") for c in range(COLUMNS)]
            self._array = CircuitGroup(strings, "parallel")
        else:
            rows = [modules[r * COLUMNS : (r + 1) * COLUMNS] for r in range(ROWS)]
            self._array = CircuitGroup([CircuitGroup(row, "parallel") for row in rows], "series")

    def _module(self, source):
        from PV_Circuit_Model.circuit_model import CircuitGroup, D, R, ReverseDiode

        area, diode, diodes = self.AREA_CM2, MODULE.bypass_diode, MODULE.bypass_diodes
        ohm = area / self.CELLS
        dark = D(I0=MODULE.saturation_current_a / area, n=MODULE.ideality)
        junction = CircuitGroup([source, dark, R(MODULE.shunt_resistance_ohm * ohm)], "parallel")
        cells = CircuitGroup([junction, R(MODULE.series_resistance_ohm * ohm)], "series")
        ideal = ReverseDiode(
            I0=diode.saturation_current_a / area, n=diode.ideality * diodes / self.CELLS
        )
        bypass = CircuitGroup([ideal, R(diode.series_resistance_ohm * diodes * ohm)], "series")
        return CircuitGroup([cells, bypass], "parallel")

    def peak_w(self, light_w_m2, *, is_parallel):
        """Without its second pass around the peak, which would take three times as long."""
        from PV_Circuit_Model.device_analysis import get_Pmax
        from PV_Circuit_Model.ivkernel import set_parallel_mode

        set_parallel_mode(is_parallel)
        currents_a = (CELL_A_PER_CM2 * light_w_m2 / 1000).ravel().tolist()
        for source, current_a in zip(self._sources, currents_a, strict=True):
            source.set_IL(current_a)
        return get_Pmax(self._array, refine_IV=False) * self.AREA_CM2 * self.CELLS


def circuit_model():
    heading("A whole curve", "Ours", "pv-circuit-model", "Ratio", "Our error", "Its error")
    for wiring in ("sp", "tct"):
        peer, pairs_s, errors = CircuitModel(wiring), {False: [], True: []}, []
        for number in rounds():
            for is_parallel, own_pairs_s in pairs_s.items():
                scenario = lit(wiring)
                peer.peak_w(lit(wiring).irradiance_grid(), is_parallel=is_parallel)  # As for us.
                light = scenario.irradiance_grid()
                theirs_s, theirs_w = timed(peer.peak_w, light, is_parallel=is_parallel)
                ours_s, solution = timed_solve(scenario)
                own_pairs_s.append((ours_s, theirs_s))
            if number < 3:
                errors.append(errors_pct(scenario, solution.p_mpp_w, theirs_w))
        is_parallel = min(pairs_s, key=lambda mode: np.median(pairs_s[mode], axis=0)[1])
        work = f"{name_of(wiring)}, the peer on {'all cores' if is_parallel else 'one thread'}"
        report(work, pairs_s[is_parallel], *np.max(errors, axis=0))


def pvmismatch_system():
    from pvmismatch import PVcell, PVmodule, PVsystem
    from pvmismatch.pvmismatch_lib.pvmodule import standard_cellpos_pat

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
    return PVsystem(numberStrs=COLUMNS, numberMods=ROWS, pvmods=module)


def pvmismatch_time_s(system, light):
    suns = {string: dict(enumerate(light[:, string] / 1000)) for string in range(COLUMNS)}
    return timed(system.setSuns, suns)[0]


def pvmismatch():
    heading("SP", "Ours", "PVMismatch", "Ratio", "Our error", "Its error")
    system, curves_s, states_s = pvmismatch_system(), [], []
    pvmismatch_time_s(system, lit("sp").irradiance_grid())
    for _ in rounds():
        scenario = lit("sp")
        theirs_s = pvmismatch_time_s(system, scenario.irradiance_grid())
        ours_s, solution = timed_solve(scenario)
        curves_s.append((ours_s, theirs_s))
    report("A whole curve", curves_s, *errors_pct(scenario, solution.p_mpp_w, system.Pmp))
    for _ in rounds():
        scenario = under_a_cloud("sp")
        ours_s, passage = timed_passage(scenario)
        middle = len(passage.t_s) // 2
        light = conditions_at(scenario, passage.t_s[middle]).irradiance_w_m2
        states_s.append((ours_s, pvmismatch_time_s(system, light)))
    state = scenario.replace(irradiance_w_m2=light)
    errors = errors_pct(state, passage.p_mpp_w[middle], system.Pmp)
    report("One state of a passage", states_s, *errors)
