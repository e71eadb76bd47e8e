"""A second netlist writer, which shares neither layout nor formulas with the program.

It reads the scenario as the docs describe it. Module parameters come from pvlib where it has them.
"""

import itertools
import subprocess
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import numpy as np
from pvlib import pvsystem

from tests import as_described
from tests.ngspice import NgspiceError

VOLTS_PER_K = 8.617333262e-5
REFERENCE_K = 298.15


class Swept(NamedTuple):
    u_v: np.ndarray
    i_a: np.ndarray  # [tracker, voltage]
    module_i_a: np.ndarray  # [row, column, voltage]

    def best_w(self, low_v=0.0, high_v=np.inf):
        """For each tracker, with the ends of the window included."""
        u_v = np.clip(self.u_v, low_v, high_v)
        powers_w = [u_v * np.interp(u_v, self.u_v, i_a, right=0) for i_a in self.i_a]
        return np.max(powers_w, axis=1).clip(0)


def one_diode(module, light_w_m2, temperature_c):
    """Iph, I0, Rs, Rsh and a, as pvlib orders them."""
    kelvin, shunt_ohm = temperature_c + 273.15, module.shunt_resistance_ohm or 1e18
    volts_per_k = module.ideality * module.cells_in_series * VOLTS_PER_K
    light = np.float64(max(light_w_m2, 1e-15)), temperature_c
    shared = {
        "alpha_sc": module.alpha_isc_a_per_k,
        "I_L_ref": module.photocurrent_a,
        "I_o_ref": module.saturation_current_a,
        "R_sh_ref": shunt_ohm,
        "R_s": module.series_resistance_ohm,
    }
    if module.model == "cec":
        more = {"a_ref": volts_per_k * REFERENCE_K, "Adjust": module.adjust_pct}
        return pvsystem.calcparams_cec(*light, **shared, **more)
    if module.model == "pvsyst":
        more = {"gamma_ref": module.ideality, "mu_gamma": 0, "R_sh_0": 4 * shunt_ohm}
        return pvsystem.calcparams_pvsyst(
            *light, **shared, **more, cells_in_series=module.cells_in_series
        )
    gap = 1.12 / (module.ideality * VOLTS_PER_K) * (1 / REFERENCE_K - 1 / kelvin)
    return (
        (module.photocurrent_a + module.alpha_isc_a_per_k * (temperature_c - 25)) * light[0] / 1000,
        module.saturation_current_a * (kelvin / REFERENCE_K) ** 3 * np.exp(gap),
        module.series_resistance_ohm,
        shunt_ohm,
        volts_per_k * kelvin,
    )


class _Deck:
    def __init__(self, scenario):
        self.scenario, self.lines, self._numbers = scenario, [], itertools.count()

    def node(self):
        return f"x{next(self._numbers)}"

    def add(self, letter, *words):
        self.lines.append(" ".join(map(str, [letter + self.node(), *words])))

    def behind(self, upper, ohm):
        if ohm < 1e-6:
            return upper
        self.add("R", upper, lower := self.node(), ohm)
        return lower

    def junction(self, anode, cathode, saturation_a, thermal_v, series_ohm=0):
        self.add("D", anode, cathode, model := self.node())
        ideality = thermal_v / (VOLTS_PER_K * REFERENCE_K)
        self.lines.append(f".model {model} D(IS={saturation_a} N={ideality} RS={series_ohm})")

    def diode(self, anode, cathode, diode, temperature_c):
        thermal_v = diode.ideality * VOLTS_PER_K * (temperature_c + 273.15)
        self.junction(
            anode, cathode, diode.saturation_current_a, thermal_v, diode.series_resistance_ohm
        )

    def cells(self, upper, lower, module, share, light_w_m2, temperature_c):
        """Equally lit ones in series, which are this share of `cells_in_series`."""
        photo_a, saturation_a, series_ohm, shunt_ohm, thermal_v = one_diode(
            module, light_w_m2, temperature_c
        )
        area = 0.5 if module.half_cut else 1
        inner = self.behind(upper, series_ohm * share / area)
        self.add("I", lower, inner, photo_a * area)
        self.junction(inner, lower, saturation_a * area, thermal_v * share)
        self.add("R", inner, lower, shunt_ohm * share / area)
        if (down := module.breakdown) and module.shunt_resistance_ohm:
            siemens = max(1 / shunt_ohm, 0.1 / module.shunt_resistance_ohm) * area / share
            volts, limit_v = f"V({inner},{lower})", -down.voltage_v * module.cells_in_series * share
            growth = f"pow(max(1+{volts}/{limit_v},1e-6),{-down.exponent})"
            self.add("B", inner, lower, f"I={siemens * down.factor}*{volts}*{growth}")

    def module(self, upper, lower, place):
        scenario, override = self.scenario, as_described.override_at(self.scenario, place)
        self.lines.append(f"Vm{place[0]}_{place[1]} {(top := self.node())} {upper} 0")
        if override.state:
            self.add("R", top, lower, 1e12)
            return
        module, top = override.module or scenario.module, self.behind(top, override.resistance_ohm)
        light_w_m2, warmth_c = scenario.irradiance_grid()[place], scenario.temperature_grid()[place]
        shades = {(each.row - 1, each.column - 1): each.shade for each in scenario.cell_shade}
        shade = np.array(shades.get(place, np.zeros(module.cell_grid)))
        halves, groups = 1 + module.half_cut, max(module.bypass_diodes, 1)
        cuts = np.cumsum(module.bypass_columns)[:-1] if module.bypass_columns else groups
        states = override.diodes or ["ok" if module.bypass_diodes else "open"] * groups
        taps = itertools.pairwise([top, *(self.node() for _ in range(groups - 1)), lower])
        for group, state, (a, b) in zip(np.hsplit(shade, cuts), states, taps, strict=True):
            if state == "short":
                self.add("R", a, b, 1e-6)
            elif state == "ok":
                self.diode(b, a, module.bypass_diode, warmth_c)
            for chain in np.vsplit(group, halves):
                runs = Counter(chain.flat)
                ends = itertools.pairwise([a, *(self.node() for _ in range(len(runs) - 1)), b])
                for (dark, count), nodes in zip(runs.items(), ends, strict=True):
                    share = count * halves / shade.size
                    self.cells(*nodes, module, share, light_w_m2 * (1 - dark), warmth_c)

    def wire(self):
        scenario, array = self.scenario, self.scenario.array
        strings, inputs = as_described.strings_of(scenario), as_described.inputs_of(scenario)
        for number, (string, ohm) in enumerate(
            zip(strings, as_described.cables_of(scenario), strict=True)
        ):
            upper = self.behind(f"in{inputs[number]}", ohm)
            if array.blocking_diode:
                self.diode(top := self.node(), upper, array.blocking_diode, 25)
                upper = top
            there = [p for p in string if not as_described.is_closed_over(scenario, p, string)]
            for row, place in enumerate(there, 1):
                first = number
                while first and as_described.has_tie(array, row, first):
                    first -= 1
                lower = "0" if row == len(there) else f"n{row}_{first}"
                self.module(upper, lower, place)
                upper = lower
            for row, column in set(string) - set(there):
                self.lines.append(f"Vm{row}_{column} {self.node()} 0 0")
        return inputs[-1] + 1

    def stand_alone(self):
        places = list(itertools.chain(*as_described.strings_of(self.scenario)))
        for number, place in enumerate(places):
            self.module(f"in{number}", "0", place)
        return len(places)


def swept(scenario, highest_v, *, alone=False, points=2001, timeout_s=60):
    """`alone` gives each module, by its number, a tracker of its own."""
    deck, shape = _Deck(scenario), scenario.array.shape
    trackers = deck.stand_alone() if alone else deck.wire()
    meters = [f"Vin{n}" for n in range(trackers)] + [f"Vm{r}_{c}" for r, c in np.ndindex(shape)]
    lines = [
        *(
            "* plain",
            ".options temp=25 tnom=25 reltol=1e-5 abstol=1e-7 itl1=1000 itl2=1000",
            *deck.lines,
        ),
        *(f"Vin{number} in{number} plus 0" for number in range(trackers)),
        *("Vload plus 0 0", ".control", "set numdgt=10", "set num_threads=1"),
        f"dc Vload 0 {highest_v * (1 + 0.1 / points)} {highest_v / (points - 1)}",
        *("set wr_singlescale", "wrdata found " + " ".join(f"I({each})" for each in meters)),
        *("quit", ".endc", ".end", ""),
    ]
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(
            ["ngspice", "-b"],
            input="\n".join(lines),
            capture_output=True,
            encoding="utf-8",
            timeout=timeout_s,
            cwd=folder,
        )
        output, path = done.stdout + done.stderr, Path(folder, "found")
        if "aborted" in output or "rror" in output or not path.exists():
            raise NgspiceError(output[-2000:])
        found = np.loadtxt(path).T
    return Swept(found[0], found[1 : trackers + 1], found[trackers + 1 :].reshape(*shape, -1))
