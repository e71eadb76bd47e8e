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
