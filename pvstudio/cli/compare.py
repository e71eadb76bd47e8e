"""`pvstudio compare`: every wiring under the same light."""

import argparse
from typing import TYPE_CHECKING

from ..model.scenario import Scenario
from .json_keys import COMPARISON
from .report import Commands, add_command, for_each_scenario, optional, progress_bar, table

if TYPE_CHECKING:
    from ..studies.compare import Comparison


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "compare", "every wiring under the same light", _run)
    parser.add_argument("files", nargs="+", metavar="FILE", help="scenario files")


def _run(options: argparse.Namespace) -> int:
    from ..studies.compare import run_comparison

    def work(scenario: Scenario) -> "Comparison":
        with progress_bar("wirings") as progress:
            return run_comparison(scenario, progress=progress)

    return for_each_scenario(options, work, _describe, COMPARISON)


def _describe(comparison: "Comparison") -> list[str]:
    rows = [
        (
            row.wiring,
            f"{row.p_mpp_w:.1f}",
            f"{row.mismatch_loss_w:.1f}",
            f"{row.mismatch_loss_pct:.2f}",
            f"{row.shading_loss_w:.1f}",
            optional(row.fill_factor, 3),
            "-" if row.peaks is None else str(len(row.peaks)),
        )
        for row in comparison.rows
    ]
    titles = ("Wiring", "Power / W", "Mismatch / W", "in %", "Shading / W", "Fill factor", "Peaks")
    return table([titles, *rows])
