"""`pvstudio edges`: the cloud edges in a measured log."""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..files.scenario_file import load
from .json_keys import LOG_EDGES, pick
from .options import add_read_options, list_of, read_options_of
from .report import Commands, add_command, optional, print_error, progress_bar, show, table

if TYPE_CHECKING:
    from ..studies.log_edges import LogEdges


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "edges", "the cloud edges in a measured log", _run)
    parser.add_argument("log", metavar="LOG", help="a table of times and irradiances")
    parser.add_argument(
        "--sensors",
        type=list_of(str),
        default=[],
        metavar="A,B,C",
        help="the title of one column, or of three; a title may hold commas",
    )
    parser.add_argument("--positions", metavar="TABLE", help="columns sensor, x_east_m, y_north_m")
    parser.add_argument(
        "--min-strength", type=float, default=0.05, metavar="X", help="0.05 by default"
    )
    parser.add_argument(
        "--scenario", metavar="FILE", help="also give what the edges cost this array"
    )
    parser.add_argument("--speed", type=float, metavar="M_S", help="for edges whose own is unknown")
    parser.add_argument(
        "--bearing", type=float, metavar="DEG", help="where they head, clockwise from north"
    )
    add_read_options(parser, "decimal", "unit", "date_order")


def _run(options: argparse.Namespace) -> int:
    from ..api.edges import LogStudy, velocity_of

    study = LogStudy(
        options.log,
        options.sensors,
        options.positions,
        options.min_strength,
        load(options.scenario) if options.scenario else None,
        velocity_of(options.speed, options.bearing),
        read_options_of(options),
    )
    with progress_bar("‰") as progress:
        _, found = study.run(progress)
    for warning in found.warnings:
        print_error(f"warning: {warning}")
    show(options, pick(found, LOG_EDGES), _describe(found))
    return 0


def _describe(found: "LogEdges") -> Iterator[str]:
    from ..model.log import TOO_SLOW_STEP_S

    if found.step_s >= TOO_SLOW_STEP_S:
        yield f"{found.name}: {found.sensors[0]} is sampled too slowly to show edges"
        return
    count = "1 edge" if len(found.edges) == 1 else f"{len(found.edges)} edges"
    yield f"{found.name}: {count} at {found.sensors[0]}"
    rows = [
        (
            edge.kind,
            f"{edge.t_s:.1f}",
            f"{edge.shading_strength:.3f}",
            f"{edge.b_s:.2f}",
            optional(edge.speed_m_s, 1),
            optional(edge.bearing_deg, 0),
        )
        for edge in found.edges
    ]
    yield from table(
        [("Kind", "Time / s", "Strength", "b / s", "Speed / m/s", "Bearing / °"), *rows]
    )
    if found.losses:
        yield ""
        yield from table(
            [("From strength", "Edges", "Production lost / %")]
            + [
                (f"{t.min_strength:g}", str(t.edges), f"{t.production_lost_pct:.3f}")
                for t in found.losses
            ]
        )
