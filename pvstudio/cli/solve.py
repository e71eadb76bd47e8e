"""`pvstudio solve`: the peak power and losses under static light."""

import argparse
import dataclasses
import itertools
import re
from collections.abc import Iterator

from ..circuit.activity import unbearable_cell_v
from ..circuit.results import Solution
from ..errors import AmbiguousInputError, InputError
from ..files.access import path_in_errors
from ..files.light.cell_light_table import cell_light_in
from ..files.light.irradiance_map import map_in
from ..files.light.table_kinds import FINE_FOR_CELLS, why_not_light
from ..files.tables.options import ReadOptions
from ..files.tables.table import Table
from ..model.base import Floats, Place
from ..model.cell_light import is_turned, with_cell_light
from ..model.scenario import Scenario
from ..model.wiring import WIRINGS
from ..model.wording import signed
from .json_keys import SOLUTION_WITH_SUN
from .options import (
    add_horizon_options,
    add_read_options,
    horizon_of,
    read_options_of,
    with_horizon,
)
from .report import Commands, add_command, figures, for_each_scenario, print_error, table

_SUN_GIVES_IT = 'but this scenario takes its light from the sun. Remove its "site"'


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
    parser.add_argument(
        "--cell-light",
        action="append",
        default=[],
        metavar="TABLE",
        help="the light or shade on each cell of one module; may be given several times",
    )
    parser.add_argument(
        "--at",
        action="append",
        default=[],
        type=_place,
        metavar="ROW,COLUMN",
        help="where the module of each --cell-light stands, counted from 1",
    )
    parser.add_argument(
        "--cell-sheet", help="the sheet of --cell-light, where --sheet is that of --irradiance"
    )
    add_horizon_options(parser)
    add_read_options(parser, "decimal", "unit", "cell_unit")


def _place(text: str) -> Place:
    if match := re.fullmatch(r"([1-9]\d{0,5}) ?, ?([1-9]\d{0,5})", text.strip()):
        return int(match[1]) - 1, int(match[2]) - 1
    raise argparse.ArgumentTypeError(f'"{text}" is not a row and a column from 1, such as 2,3')


def _run(options: argparse.Namespace) -> int:
    light = None if options.irradiance is None else _read_map(options)
    cell_tables, horizon = _read_cell_tables(options), horizon_of(options)

    def work(scenario: Scenario) -> Solution:
        scenario = with_horizon(scenario, horizon)
        if light is not None:
            if scenario.site:
                raise InputError(f"--irradiance paints the light, {_SUN_GIVES_IT}")
            if light.shape != scenario.array.shape:
                raise InputError(
                    f"the array is {scenario.array.rows} × {scenario.array.columns}, but the map "
                    f"in {options.irradiance} is {light.shape[0]} × {light.shape[1]}"
                )
            scenario = scenario.replace(irradiance_w_m2=light)
        if cell_tables and not options.at and scenario.array.shape != (1, 1):
            raise InputError("say which module --cell-light is for, with --at ROW,COLUMN")
        for path, cell_table, place in cell_tables:
            with path_in_errors(path):
                cells = cell_light_in(cell_table, scenario.module_at(place))
                if scenario.site and cells.irradiance_w_m2 is not None:
                    raise InputError(
                        f"this table paints the light, {_SUN_GIVES_IT}, or give the table as "
                        "shade, with --cell-unit shade or shade-percent"
                    )
                scenario = with_cell_light(scenario, [place], cells)
            if is_turned(cells, scenario.module_at(place)):
                print_error(f"note: {path}: the table was turned by 90°: its left side is the top")
        return _solve_and_warn(scenario.with_wiring(options.wiring) if options.wiring else scenario)

    return for_each_scenario(options, work, _describe, SOLUTION_WITH_SUN)


def _solve_and_warn(scenario: Scenario) -> Solution:
    from ..studies.instant import Instant

    instant = Instant(scenario)
    layout = instant.circuit.layout
    has_bare_cells = layout.failed_diodes or not all(each.bypass_diodes for each in layout.modules)
    if scenario.cell_shade or has_bare_cells:
        point = instant.point_of(instant.feed, instant.ideal)
        if cell_v := unbearable_cell_v(point, layout):
            print_error(
                f"warning: at the peak, a cell is at {signed(cell_v, 0)} V. Real cells break down "
                'at about −20 V, so this result is not realistic. Give the module a "breakdown"'
            )
    for warning in instant.solution.warnings:
        print_error(f"warning: {warning}")
    return instant.solution


def _read_map(options: argparse.Namespace) -> Floats:
    table = _read_and_warn(options.irradiance, read_options_of(options), of_cells=False)
    with path_in_errors(options.irradiance):
        return map_in(table)


def _read_cell_tables(options: argparse.Namespace) -> list[tuple[str, Table, Place]]:
    paths, places = options.cell_light, options.at or [(0, 0)]
    if not paths and not options.at:
        return []
    if len(paths) not in (1, len(places)) or len(set(places)) < len(places):
        raise InputError("each --cell-light needs its own --at, and each --at a --cell-light")
    has_own_sheet = options.irradiance is not None or options.cell_sheet is not None
    sheet = options.cell_sheet if has_own_sheet else options.sheet
    read_options, tables = dataclasses.replace(read_options_of(options), sheet=sheet), {}
    for path in dict.fromkeys(paths):
        try:
            tables[path] = _read_and_warn(path, read_options, of_cells=True)
        except AmbiguousInputError as error:
            if error.option != "sheet" or not has_own_sheet:
                raise
            question = f"{path}: {error.question}"
            raise AmbiguousInputError(question, "cell_sheet", error.choices) from error
    return [(path, tables[path], place) for path, place in zip(itertools.cycle(paths), places)]


def _read_and_warn(path: str, read_options: ReadOptions, *, of_cells: bool) -> Table:
    with path_in_errors(path, warn_about_encoding=False):
        found = Table.from_file(path, read_options)
    not_light = why_not_light(found)
    if not_light and not (of_cells and not_light.kind in FINE_FOR_CELLS):
        print_error(f"warning: {path}: this does not look like light. {not_light.reason}")
    return found


def _describe(solution: Solution) -> Iterator[str]:
    is_lossless = solution.p_ac_w == solution.p_mpp_w
    yield from figures(
        ("The sun's azimuth", solution.sun_azimuth_deg, 2, "°"),
        ("  and elevation", solution.sun_elevation_deg, 2, "°"),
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
        ("Into the inverter (DC)", None if is_lossless else solution.p_dc_w, 2, "W"),
        ("Out of it (AC)", None if is_lossless else solution.p_ac_w, 2, "W"),
    )
    points = [(peak.u_v, peak.i_a, peak.p_w) for peak in solution.peaks or ()]
    points += [(each.u_mpp_v, each.i_mpp_a, each.p_mpp_w) for each in solution.strings or ()]
    if len(points) > 1:
        part = "String" if solution.wiring == "ms" else "Input"
        yield ""
        yield from table(
            [(part if solution.strings else "Peak", "U / V", "I / A", "P / W")]
            + [
                (str(number), f"{u_v:.2f}", f"{i_a:.3f}", f"{p_w:.2f}")
                for number, (u_v, i_a, p_w) in enumerate(points, 1)
            ]
        )
