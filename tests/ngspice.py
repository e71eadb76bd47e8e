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


def ngspice_peak_w(netlist, timeout_s=300):
    """None where ngspice gives up."""
    done = subprocess.run(
        ["ngspice", "-b"], input=netlist, capture_output=True, encoding="utf-8", timeout=timeout_s
    )
    found = re.search(r"p_mpp_w = (\S+)", done.stdout)
    gave_up = re.search("simulation.s. aborted|rror", done.stdout + done.stderr)
    return float(found[1]) if found and not gave_up else None
