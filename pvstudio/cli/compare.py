"""`pvstudio compare`: every wiring, or every kind of inverter, under the same light."""

import argparse
from typing import TYPE_CHECKING

from ..model.scenario import Scenario
from .json_keys import COMPARISON, INVERTER_COMPARISON
from .report import Commands, add_command, for_each_scenario, optional, progress_bar, table

if TYPE_CHECKING:
    from ..studies.compare import Comparison
    from ..studies.compare_inverters import InverterComparison


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "compare", "every wiring or inverter under the same light", _run)
    parser.add_argument("files", nargs="+", metavar="FILE", help="scenario files")
    parser.add_argument(
        "--inverters", action="store_true", help="compare the kinds of inverter, not the wirings"
    )


def _run(options: argparse.Namespace) -> int:
    from ..studies.compare import run_comparison
    from ..studies.compare_inverters import compare_inverters

    if options.inverters:
        return for_each_scenario(
            options, compare_inverters, _describe_inverters, INVERTER_COMPARISON
        )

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


def _describe_inverters(comparison: "InverterComparison") -> list[str]:
    losses = ("mismatch", "fault", "wire", "window", "clipping", "conversion")
    rows = [
        (
            f"{row.kind} (the file's)" if row.is_own else row.kind,
            str(row.trackers),
            f"{row.p_ac_w:.1f}",
            *(f"{getattr(row, f'{loss}_loss_w'):.1f}" for loss in losses),
        )
        for row in comparison.rows
    ]
    titles = ("Inverter", "Trackers", "AC / W", *(f"{loss.title()} / W" for loss in losses))
    warnings = dict.fromkeys(warning for row in comparison.rows for warning in row.warnings)
    return [*table([titles, *rows]), *(f"  Warning: {warning}" for warning in warnings)]
