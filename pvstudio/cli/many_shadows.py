"""`pvstudio many-shadows`: wirings and placements under many shadows, and the best placement."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import InputError
from ..files.access import write_bytes
from ..files.csv_export import csv_bytes
from ..files.scenario_file import save
from ..files.shadow_tables import loss_rows, search_rows, summary_rows
from ..files.tables.options import CELL_UNITS, ORDERS, ReadOptions
from ..model.scenario import Scenario
from ..model.shadow_families import FAMILIES, MIX
from ..studies.shadow_candidates import (
    OUR_NAMES,
    PLACEMENT_NAMES,
    TIE_PCT,
    checked_wirings,
    usual_wirings,
)
from .json_keys import MANY_SHADOWS, PLACEMENT_SEARCH
from .options import add_read_options, add_threads_option, list_of
from .report import Commands, add_command, for_each_scenario, progress_bar, table

if TYPE_CHECKING:
    from ..model.shadow_set import ShadowSet
    from ..studies.many_shadows import ManyShadows
    from ..studies.placement_search import Judged, PlacementSearch
    from ..studies.shadow_candidates import NamedPlacement

_OUTPUTS = {
    "csv": "write the table",
    "losses_csv": "write the loss and the power under each shadow",
    "save_worst": "write the first row under its worst shadow, as a scenario",
    "save_shadows": "write the shadows, as .npy or CSV",
    "save_placement": "with --search: write the found placement, as --paste reads it",
}
_EXAMPLES = """examples:
  Compare the usual wirings and placements under 1000 shadows:
    pvstudio many-shadows field.pvstudio
  Add a placement from a paper, and write the table:
    pvstudio many-shadows field.pvstudio --paste paper=matrix.txt --csv table.csv
  Use your own shadows, n × rows × columns in W/m²:
    pvstudio many-shadows field.pvstudio --stack shadows.npy --wirings sp,tct
  Search for the best placement in TCT:
    pvstudio many-shadows field.pvstudio --search --wirings tct --save-placement best.txt

A placement's file has a label for each place, with the electrical row first and
then the string. Module numbers and the rows of a Sudoku are read too. For 2 × 3:
    11 22 13
    21 12 23"""


def add_parser(commands: Commands) -> None:
    parser = add_command(
        commands, "many-shadows", "wirings and placements under many shadows", _run
    )
    parser.epilog, parser.formatter_class = _EXAMPLES, argparse.RawDescriptionHelpFormatter
    parser.add_argument("files", nargs="+", metavar="FILE", help="scenario files")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--family", choices=FAMILIES, help=f"of the shadows; {MIX} by default")
    source.add_argument("--stack", type=Path, metavar="FILE", help="your own shadows")
    parser.add_argument("--count", type=int, metavar="N", help="of the family; 1000 by default")
    parser.add_argument("--seed", type=int, default=0, metavar="S", help="0 by default")
    parser.add_argument(
        "--wirings",
        type=list_of(str.lower),
        metavar="sp,tct,…",
        help="sp,bl,hc,tct by default, and with --search the file's",
    )
    parser.add_argument(
        "--placements",
        type=list_of(str.lower),
        metavar="NAME,…",
        help=f"of {', '.join(PLACEMENT_NAMES)}, or none; all that fit by default",
    )
    parser.add_argument(
        "--paste",
        action="append",
        default=[],
        metavar="[NAME=]FILE",
        help="one more placement, as a matrix in a file; may be repeated",
    )
    parser.add_argument(
        "--numbering", choices=ORDERS, help="the direction of module numbers in a pasted matrix"
    )
    parser.add_argument(
        "--search", action="store_true", help="search for the best fixed placement instead"
    )
    for name, meaning in _OUTPUTS.items():
        parser.add_argument(_flag(name), metavar="FILE", help=meaning)
    add_threads_option(parser)
    parser.add_argument("--stack-unit", choices=CELL_UNITS, help="what the stack's numbers are")
    parser.add_argument(
        "--stack-order", choices=ORDERS, help="their direction, where a row holds a whole shadow"
    )
    add_read_options(parser, "decimal")


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _run(options: argparse.Namespace) -> int:
    is_several = len(options.files) > 1 or (options.search and len(options.wirings or ()) > 1)
    for name in _OUTPUTS:
        if getattr(options, name) and is_several:
            raise InputError(
                f"{_flag(name)} holds one result. Give one file, and search one wiring"
            )
    if options.save_placement and not options.search:
        raise InputError("--save-placement needs --search")
    if options.placements and options.search:
        raise InputError(
            "--search is judged beside all placements that fit. Leave out --placements"
        )
    if not options.search:
        return for_each_scenario(options, lambda s: _study(s, options), _describe, MANY_SHADOWS)

    def variants(scenario: Scenario) -> list[Scenario]:
        names = checked_wirings(scenario.array, options.wirings or [scenario.array.wiring])
        return [scenario.with_wiring(name) for name in names]

    return for_each_scenario(
        options, lambda s: _search(s, options), _describe_search, PLACEMENT_SEARCH, variants
    )


def _inputs(
    scenario: Scenario, options: argparse.Namespace
) -> tuple["ShadowSet", list["NamedPlacement"]]:
    from ..api.shadow_inputs import pasted_placements, shadow_set
    from ..files.light.shadow_stack import write_stack

    files: dict[str, Path] = {}
    for text in options.paste:
        is_named = "=" in text and not Path(text).exists()
        name, path = text.split("=", 1) if is_named else (Path(text).stem, text)
        if not name or (name in OUR_NAMES and not is_named):
            name = Path(path).name
        if name in files:
            raise InputError(f'two placements are called "{name}". Name them: --paste NAME=FILE')
        files[name] = Path(path)
    sheet = None if options.stack else options.sheet
    pasted = pasted_placements(scenario.array, files, options.numbering, sheet)
    source = options.stack or options.family or MIX
    keys = ("decimal", "sheet", "stack_unit", "stack_order")
    how = ReadOptions(**{key: getattr(options, key) for key in keys})
    shadows = shadow_set(scenario.array, source, options.count, options.seed, how)
    if options.save_shadows:
        write_stack(options.save_shadows, shadows.lights_w_m2())
    return shadows, pasted


def _study(scenario: Scenario, options: argparse.Namespace) -> "ManyShadows":
    from ..api.shadow_inputs import built_in_placements
    from ..studies.many_shadows import run_many_shadows

    names = [] if options.placements == ["none"] else options.placements
    placements = built_in_placements(scenario.array, names)
    wirings = options.wirings or usual_wirings(scenario.array)
    shadows, pasted = _inputs(scenario, options)
    with progress_bar("solves") as progress:
        study = run_many_shadows(
            scenario, shadows, wirings, placements + pasted, progress, threads=options.threads
        )
    if options.csv:
        write_bytes(options.csv, csv_bytes(summary_rows(study)))
    _write_details(study, study.scenario_of(study.ranked[0]), options)
    return study


def _search(scenario: Scenario, options: argparse.Namespace) -> "PlacementSearch":
    from ..files.placements.matrix import placement_text
    from ..studies.placement_search import run_placement_search

    (shadows, pasted), wiring = _inputs(scenario, options), scenario.array.wiring
    with progress_bar("steps") as progress:
        found = run_placement_search(
            scenario, shadows, wiring, options.seed, pasted, progress, threads=options.threads
        )
    if options.csv:
        write_bytes(options.csv, csv_bytes(search_rows(found)))
    if options.save_placement:
        write_bytes(options.save_placement, placement_text(found.placement).encode())
    _write_details(found.unseen, found.unseen.scenario_of(found.unseen.rows[0]), options)
    return found


def _write_details(study: "ManyShadows", worst: Scenario, options: argparse.Namespace) -> None:
    if options.losses_csv:
        write_bytes(options.losses_csv, csv_bytes(loss_rows(study)))
    if options.save_worst:
        save(worst, options.save_worst)


def _source(study: "ManyShadows") -> str:
    return f"of the family {study.family}, seed {study.seed}" if study.family else "of your stack"


def _shadows(count: int, kind: str = "") -> str:
    return f"{count} {kind}shadow{'s' * (count != 1)}"


def _readings(study: "ManyShadows") -> list[str]:
    lines = (f"  {row.placement_name}: {row.reading}" for row in study.rows if row.reading)
    return list(dict.fromkeys(lines))


def _describe(study: "ManyShadows") -> list[str]:
    titles = ("", "Mean", "Median", "95 %", "Worst", "Wins / %", "Draws / %", "Extra cable / m")
    rows = [
        (
            f"{row.wiring} {row.placement_name}{' *' * row.is_leader}",
            *(f"{each:.2f}" for each in (row.mean_loss_pct, row.median_loss_pct)),
            *(f"{each:.2f}" for each in (row.p95_loss_pct, row.max_loss_pct)),
            *(f"{each:.1f}" for each in (row.wins_pct, row.draws_pct, row.extra_cable_m)),
        )
        for row in study.ranked
    ]
    return [
        f"  Mismatch loss in %, under {_shadows(study.shadows)} {_source(study)}",
        *table([titles, *rows]),
        "  * has the least mean loss, or not clearly more.",
        f"  A win is by more than {TIE_PCT} % of the power. A closer one is a draw.",
        *_readings(study),
    ]


def _comparison(row: "Judged") -> str:
    if row.found_is is None:
        return ""
    side = "worse" if round(row.gain_pct, 2) < 0 else "better"
    size = f"{abs(row.gain_pct):.2f} ± {row.gain_margin_pct:.2f}"
    return f"not clearly {side}: {size}" if row.found_is == "unclear" else f"{side} by {size}"


def _describe_search(found: "PlacementSearch") -> list[str]:
    titles = ("", "Seen", "Unseen", "Extra cable / m", "Against it, the found one is")
    rows = [
        (
            row.placement_name,
            *(f"{each:.2f}" for each in (row.seen_loss_pct, row.unseen_loss_pct)),
            f"{row.extra_cable_m:.1f}",
            _comparison(row),
        )
        for row in found.rows
    ]
    return [
        f"  Mean mismatch loss in % in {found.wiring}, under {found.seen_shadows} seen and "
        f"{_shadows(found.unseen_shadows, 'unseen ')} {_source(found.unseen)}",
        *table([titles, *rows]),
        "  Differences are in percentage points, on the unseen shadows, with 95 % confidence.",
        *_readings(found.unseen),
        "",
        "  The found placement. Its numbers run down the first string:",
        *table([["", *map(str, row)] for row in found.placement]),
    ]
