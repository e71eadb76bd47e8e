"""Arrays of NAPS modules in ngspice, from the one-diode equation and with none of our code."""

import subprocess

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
