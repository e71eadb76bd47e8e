"""Running an exported netlist."""

import os
import re
import shutil
import subprocess
import sys

import pytest

# On Linux, CI installs it, so there a missing ngspice is a failure and not a reason to skip.
needs_ngspice = pytest.mark.skipif(
    not shutil.which("ngspice") and not (os.environ.get("CI") and sys.platform == "linux"),
    reason="ngspice is not installed",
)


class NgspiceError(Exception):
    """ngspice gave no peak power. Its output is the message."""


def ngspice_peak_w(netlist, timeout_s=300):
    done = subprocess.run(
        ["ngspice", "-b"], input=netlist, capture_output=True, encoding="utf-8", timeout=timeout_s
    )
    output = done.stdout + done.stderr
    found = re.search(r"p_mpp_w = (\S+)", done.stdout)
    if not found or re.search("simulation.s. aborted|rror", output):
        raise NgspiceError(output[-2000:])
    return float(found[1])


def with_true_reverse_currents(netlist):
    """Below −3·n·Vt, SPICE's diode gives −Is·(1 + (3·n·Vt/(e·U))³), which differs from the
    exponential by up to 0.4 % of Is. A source beside each cell's diode makes up for that."""
    models = re.findall(r"(?m)^\.model (\w+) D\(IS=(\S+) N=(\S+) ", netlist)
    values = {name: (float(i_a), float(n) * 0.025692579) for name, i_a, n in models}

    def corrected(found):
        name, anode, cathode, model = found.groups()
        saturation_a, thermal_v = values[model]
        x = f"min(V({anode},{cathode})/{thermal_v},-3)"
        lacking = f"exp({x})+27/exp(3)/({x}*{x}*{x})"
        return f"{found[0]}\nBtrue{name} {anode} {cathode} I={saturation_a}*({lacking})"

    return re.sub(r"(?m)^D(m\w+) (\S+) (\S+) (\w+)$", corrected, netlist)
