"""`pvstudio solve`: the peak power and losses under static light."""

import argparse
from collections.abc import Iterator

from ..circuit.results import Solution
from ..errors import InputError
from ..files.irradiance_map import read_map
from ..model.scenario import Scenario
from ..model.wiring import WIRINGS
from .options import add_reading_options, reading_of
from .report import Commands, add_command, figures, for_each_scenario, table


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "solve", "peak power and losses under static light", _run)
    parser.add_argument("files", nargs="+", metavar="FILE", help="scenario files")
    parser.add_argument(
        "--wiring", type=str.lower, choices=WIRINGS, help="use this wiring instead of the file's"
    )
    parser.add_argument(
        "--irradiance",
        metavar="TABLE",
        help="use this map (CSV, xlsx, MATLAB or NumPy) as the light",
    )
    add_reading_options(parser, "decimal", "unit")


def _run(options: argparse.Namespace) -> int:
    from ..circuit.solver import solve

    light = (
        None if options.irradiance is None else read_map(options.irradiance, reading_of(options))
    )

    def work(scenario: Scenario) -> Solution:
        if light is not None:
            if light.shape != scenario.array.shape:
                raise InputError(
                    f"the array is {scenario.array.rows} × {scenario.array.columns}, but the map "
                    f"in {options.irradiance} is {light.shape[0]} × {light.shape[1]}"
                )
            scenario = scenario.replace(irradiance_w_m2=light)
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
