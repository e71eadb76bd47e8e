"""`pvstudio arrange`: the placement that gives the most power."""

import argparse
from typing import TYPE_CHECKING

from ..model.scenario import Scenario
from .json_keys import ARRANGEMENT
from .report import Commands, add_command, figures, for_each_scenario, progress_bar, table

if TYPE_CHECKING:
    from ..studies.arrange import Arrangement


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "arrange", "the placement that gives the most power", _run)
    parser.add_argument("files", nargs="+", metavar="FILE", help="scenario files")


def _run(options: argparse.Namespace) -> int:
    from ..studies.arrange import run_arrangement

    def work(scenario: Scenario) -> "Arrangement":
        with progress_bar("placements") as progress:
            return run_arrangement(scenario, progress=progress)

    return for_each_scenario(options, work, _describe, ARRANGEMENT)


def _describe(found: "Arrangement") -> list[str]:
    is_lossless = found.p_ac_w == found.p_mpp_w
    lines = figures(
        ("Power as it was", found.p_before_w, 2, "W"),
        (f"With {found.moves} modules moved", found.p_mpp_w, 2, "W"),
        ("Sum of the modules", found.p_modules_w, 2, "W"),
        ("Mismatch that is left", found.mismatch_loss_pct, 2, "%"),
        ("Out of the inverter, as it was", None if is_lossless else found.p_ac_before_w, 2, "W"),
        ("  and now", None if is_lossless else found.p_ac_w, 2, "W"),
    )
    return [*lines, "", *table([["", *map(str, row)] for row in found.placement])]
