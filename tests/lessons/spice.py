"""Arrays of modules in ngspice, from the one-diode equation and with none of our code."""

import subprocess
from typing import NamedTuple

import numpy as np

CELLS, GROUP = 54, 18
_DIODES = [
    ".model bypass d(is=3.2e-6 n=1.5 rs=0.02)",
    ".model blocking d(is=1e-9 n=1.5 rs=0.005)",
    ".options temp=25 tnom=25 reltol=1e-6 itl1=1000 itl2=1000",
]


def array(light, ties=(), *, bypass=True, blocking=False, covers=None):
    """Netlist lines for strings between "out" and ground, at 25 °C.

    `light` has a row for each row. A tie (row, string) goes below that module to the next string.
    `covers` gives the darkness of single cells for each (row, string, group). All count from 1.
    """
    rows, strings = np.shape(light)

    def node(row, string):
        while (row, string - 1) in ties:
            string -= 1
        if row == 0:
            return f"top{string}" if blocking else "out"
        return "0" if row == rows else f"n{row}_{string}"

    lines = [f"dk{s} top{s} out blocking" for s in range(1, strings + 1) if blocking]
    for row in range(1, rows + 1):
        for string in range(1, strings + 1):
            name = f"m{row}_{string}"
            ends = [node(row, string), f"{name}a", f"{name}b", node(row - 1, string)]
            for group in (1, 2, 3):
                low, high = ends[group - 1 : group + 1]
                covered = (covers or {}).get((row, string, group), ())
                lines += _group(f"{name}g{group}", low, high, light[row - 1][string - 1], covered)
                lines += [f"db{name}g{group} {low} {high} bypass"] * bypass
    return lines


def _group(name, low, high, light_w_m2, covered):
    parts = [(GROUP - len(covered), 0), *((1, darkness) for darkness in covered)]
    nodes = [low, *(f"{name}p{index}" for index in range(1, len(parts))), high]
    lines = []
    for index, (cells, darkness) in enumerate(parts):
        own, minus, plus = f"{name}c{index}", nodes[index], nodes[index + 1]
        lines += [
            f".model model{own} d(is=8.416706e-8 n={1.3 * cells})",
            f"i{own} {minus} {own} {8.034035 * light_w_m2 / 1000 * (1 - darkness)}",
            f"d{own} {own} {minus} model{own}",
            f"rp{own} {own} {minus} {188 * cells / CELLS}",
            f"rs{own} {own} {plus} {0.329 * cells / CELLS}",
        ]
    return lines


class Part(NamedTuple):
    """One module of `mixed`, at 25 °C. `diodes` has a letter for each: ok, none or a wire."""

    cells: int = CELLS
    light_a: float = 8.034035
    saturation_a: float = 8.416706e-8
    ideality: float = 1.3
    series_ohm: float = 0.329
    shunt_ohm: float = 188
    diodes: str = "ooo"
    diode_model: str = "bypass"
    connector_ohm: float = 1e-6


NAPS = Part()
W550 = Part(72, 14.0191, 6.99175e-12, 0.95321, 0.178613, 130.625)
W83 = Part(20, 8.630283, 1.442287e-10, 0.991997, 0.098535, 82.595, "o", "blocking")
W50 = Part(72, 3.184865, 2.982165e-5, 1.014905, 0.108433, 297.14, "o", "blocking")


def mixed(*strings):
    """Netlist lines for lists of `Part` in parallel, between "out" and ground."""
    lines = []
    for string, parts in enumerate(strings):
        nodes = ["0", *(f"n{string}_{n}" for n in range(1, len(parts))), "out"]
        for index, part in enumerate(parts):
            name, share = f"m{string}_{index}", 1 / len(part.diodes)
            ends = [nodes[index], *(f"{name}e{n}" for n in range(len(part.diodes)))]
            lines.append(f"rc{name} {ends[-1]} {nodes[index + 1]} {part.connector_ohm}")
            for group, state in enumerate(part.diodes):
                own, low, high = f"{name}g{group}", ends[group], ends[group + 1]
                ideality = part.ideality * part.cells * share
                lines += [
                    f".model x{own} d(is={part.saturation_a} n={ideality})",
                    f"i{own} {low} {own} {part.light_a}",
                    f"d{own} {own} {low} x{own}",
                    f"rp{own} {own} {low} {part.shunt_ohm * share}",
                    f"rs{own} {own} {high} {part.series_ohm * share}",
                    *[f"db{own} {low} {high} {part.diode_model}"] * (state == "o"),
                    *[f"rb{own} {low} {high} 1e-6"] * (state == "w"),
                ]
    return lines


def curve(lines, most_v, steps=6000):
    """U and I, swept from 0."""
    sweep = f"dc vout 0 {most_v} {most_v / steps}"
    return _run([*lines, "vout out 0 0"], sweep)


def peak_w(lines, most_v, steps=6000):
    return float(np.prod(curve(lines, most_v, steps), axis=0).max())


def on_resistor(lines, resistance_ohm):
    """U and I. 0 is a short circuit."""
    if not resistance_ohm:
        return on_source(lines, 0)
    u_v, i_a = _run([*lines, "vout out load 0", f"rload load 0 {resistance_ohm}"], "dc vout 0 0 1")
    return float(u_v[0]), float(i_a[0])


def on_source(lines, voltage_v):
    u_v, i_a = _run([*lines, "vout out 0 0"], f"dc vout {voltage_v} {voltage_v} 1")
    return float(u_v[0]), float(i_a[0])


def _run(lines, analysis):
    control = [".control", "set numdgt=10", analysis, "print col v(out) i(vout)", "quit", ".endc"]
    netlist = "\n".join(["array", *lines, *_DIODES, *control, ".end"])
    done = subprocess.run(["ngspice", "-b"], input=netlist, capture_output=True, encoding="utf-8")
    rows = [line.split() for line in done.stdout.splitlines() if line[:1].isdigit()]
    assert rows, done.stdout + done.stderr
    return np.array([row[-2:] for row in rows], float).T
