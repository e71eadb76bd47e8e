"""`pvstudio solve`: the peak power and losses under static light."""

import argparse
from collections.abc import Iterator

from ..circuit.results import Solution
from ..model.scenario import Scenario
from ..model.wiring import WIRINGS
from .report import Commands, add_command, figures, for_each_scenario, table


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "solve", "peak power and losses under static light", _run)
    parser.add_argument("files", nargs="+", metavar="FILE", help="scenario files")
    parser.add_argument(
        "--wiring", type=str.lower, choices=WIRINGS, help="use this wiring instead of the file's"
    )


def _run(options: argparse.Namespace) -> int:
    from ..circuit.solver import solve

    def work(scenario: Scenario) -> Solution:
        return solve(scenario.with_wiring(options.wiring) if options.wiring else scenario)

    return for_each_scenario(options, work, _describe)


def _describe(solution: Solution) -> Iterator[str]:
    yield from figures(
        (f"Peak power ({solution.wiring})", solution.p_mpp_w, 2, "W"),
        ("  at voltage", solution.u_mpp_v, 2, "V"),
        ("  and current", solution.i_mpp_a, 3, "A"),
        ("Open-circuit voltage", solution.u_oc_v, 2, "V"),
        ("Short-circuit current", solution.i_sc_a, 3, "A"),
        ("Fill factor", solution.fill_factor, 3, ""),
        ("Without shade", solution.p_unshaded_w, 2, "W"),
        ("Sum of the modules", solution.p_modules_w, 2, "W"),
        ("Shading loss", solution.shading_loss_w, 2, "W"),
        ("Mismatch loss", solution.mismatch_loss_w, 2, "W"),
        ("  of the modules' sum", solution.mismatch_loss_pct, 2, "%"),
    )
    points = [(peak.u_v, peak.i_a, peak.p_w) for peak in solution.peaks or ()]
    points += [(each.u_mpp_v, each.i_mpp_a, each.p_mpp_w) for each in solution.strings or ()]
    if len(points) > 1:
        yield ""
        yield from table(
            [("String" if solution.strings else "Peak", "U / V", "I / A", "P / W")]
            + [
                (str(number), f"{u_v:.2f}", f"{i_a:.3f}", f"{p_w:.2f}")
                for number, (u_v, i_a, p_w) in enumerate(points, 1)
            ]
        )
