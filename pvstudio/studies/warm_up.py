"""Using every kernel once, so that the set-up compiles them all, and a build can ship them."""

import datetime

from ..circuit.kernels import jit
from ..circuit.one_module import OneModule
from ..model.array import Array
from ..model.cloud import TYPICAL_EDGE
from ..model.inverter import Inverter
from ..model.scenario import Scenario
from ..model.sun.site import Site
from .day import run_day
from .passage import passage
from .snapshot_solver import SnapshotSolver

_SCENARIO = Scenario(array=Array(rows=3, columns=3), cloud=TYPICAL_EDGE)


def _curves() -> None:
    for wiring in ("sp", "bl"):
        SnapshotSolver().solve(_SCENARIO.with_wiring(wiring))
    clipping = Inverter(kind="micro", min_v=10, max_ac_w=100)
    SnapshotSolver().solve(_SCENARIO.with_wiring("bl").replace(inverter=clipping))
    OneModule(_SCENARIO.module).rating()


def _day() -> None:
    site = Site(latitude_deg=50, longitude_deg=0, utc_offset_h=0)
    run_day(_SCENARIO.replace(site=site).with_wiring("sp"), datetime.date(2026, 12, 21))


def _passages() -> None:
    for wiring in ("sp", "bl"):
        passage(_SCENARIO.with_wiring(wiring).replace(inverter=Inverter(kind="micro")))


# They share few kernels, so that separate processes can compile them side by side.
PARTS = (_curves, _day, _passages)


def warm_up() -> list[str]:
    """Gives the names of the kernels that this process has had to compile."""
    for part in PARTS:
        part()
    if unused := [kernel.__name__ for kernel in jit.all_kernels if not kernel.signatures]:
        raise RuntimeError(f"the warm-up does not reach {', '.join(unused)}")
    return jit.compiled_in_this_run
