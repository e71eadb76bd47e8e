"""`pvstudio passage`: the energy and losses of one cloud edge."""

import argparse
from typing import TYPE_CHECKING

from ..model.scenario import Scenario
from .json_keys import PASSAGE
from .report import Commands, add_command, figures, for_each_scenario, progress_bar

if TYPE_CHECKING:
    from ..studies.passage import Passage


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "passage", "energy and losses as a cloud edge crosses", _run)
    parser.add_argument("files", nargs="+", metavar="FILE", help="scenario files with a cloud")


def _run(options: argparse.Namespace) -> int:
    from ..studies.passage import run_passage

    def work(scenario: Scenario) -> "Passage":
        with progress_bar("steps") as progress:
            return run_passage(scenario, progress, threads=None)

    return for_each_scenario(options, work, _describe, PASSAGE)


def _describe(passage: "Passage") -> list[str]:
    return figures(
        ("Duration", passage.duration_s, 2, "s"),
        ("Energy", passage.energy_j, 0, "J"),
        (
            "  out of the inverter",
            None if passage.ac_energy_j == passage.energy_j else passage.ac_energy_j,
            0,
            "J",
        ),
        ("Mismatch loss", passage.mismatch_loss_pct, 2, "%"),
        ("  at the worst instant", passage.max_mismatch_loss_pct, 2, "%"),
    )
