"""`pvstudio sweep`: passages over a range of one of the edge's values."""

import argparse
from typing import TYPE_CHECKING

from ..errors import InputError
from ..model.cloud import SWEPT_RANGES, swept_values
from ..model.scenario import Scenario
from ..model.wording import suggestion
from ..studies.variants import variants_of
from .json_keys import SWEEP
from .options import add_variant_options, list_of
from .report import Commands, add_command, for_each_scenario, progress_bar, table

if TYPE_CHECKING:
    from ..studies.sweep import Sweep


def add_parser(commands: Commands) -> None:
    parser = add_command(
        commands, "sweep", "passages over a range of one of the edge's values", _run
    )
    parser.add_argument("files", nargs="+", metavar="FILE", help="scenario files")
    parser.add_argument(
        "--over",
        type=_parameter,
        default="shading_strength",
        metavar="KEY",
        help=", ".join(SWEPT_RANGES),
    )
    parser.add_argument("--values", type=list_of(float), metavar="A,B,…", help="instead of a range")
    parser.add_argument("--from", type=float, dest="low", metavar="X", help="the first value")
    parser.add_argument("--to", type=float, dest="high", metavar="X", help="the last value")
    parser.add_argument("--points", type=int, default=19, metavar="N", help="19 by default")
    add_variant_options(parser)


def _parameter(text: str) -> str:
    if text not in SWEPT_RANGES:
        raise argparse.ArgumentTypeError(suggestion(text, SWEPT_RANGES))
    return text


def _run(options: argparse.Namespace) -> int:
    from ..studies.sweep import run_sweep

    if options.values and (options.low, options.high) != (None, None):
        raise InputError("give either --values, or --from and --to")
    values = options.values or swept_values(options.over, options.points, options.low, options.high)

    def work(scenario: Scenario) -> "Sweep":
        variants = variants_of(scenario, options.wirings, options.layouts)
        with progress_bar("passages") as progress:
            return run_sweep(variants, options.over, values, (), progress, threads=options.threads)

    return for_each_scenario(options, work, _describe, SWEEP)


def _describe(sweep: "Sweep") -> list[str]:
    titles = (
        "Array",
        sweep.parameter,
        "Loss / %",
        "Worst / %",
        "Power ramp / %/s",
        "Light ramp / %/s",
    )
    rows = [
        (
            f"{row.rows} x {row.columns} {row.wiring}",
            f"{row.value:g}",
            f"{row.mismatch_loss_pct:.2f}",
            f"{row.max_mismatch_loss_pct:.2f}",
            f"{row.power_ramp_pct_per_s:.1f}",
            f"{row.irradiance_ramp_pct_per_s:.1f}",
        )
        for row in sweep.rows
    ]
    return table([titles, *rows])
