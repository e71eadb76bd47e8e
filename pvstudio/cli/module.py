"""`pvstudio module`: modules from PAN files, the library or datasheets."""

import argparse
import functools
from collections.abc import Callable, Iterator

from ..errors import InputError
from ..files.modules.datasheets import read_datasheets
from ..files.modules.library import library
from ..files.modules.pan import read_pan
from ..files.scenario_file import module_data
from ..model.datasheet import Datasheet, ModuleRecord
from .json_keys import PERFORMANCE, RATING, pick
from .options import add_read_options, read_options_of
from .report import Commands, add_command, print_error, show, table

_TITLES = ("", "Isc / A", "Uoc / V", "Power / W", "Warming / (%/K)", "At 200 W/m² / %")


def add_parser(commands: Commands) -> None:
    parser = add_command(
        commands, "module", "modules from PAN files, the library or datasheets", _run
    )
    parser.add_argument("files", nargs="*", metavar="PAN_FILE", help="PVsyst module files")
    parser.add_argument("--search", metavar="TEXT", help="words of a name in the CEC library")
    parser.add_argument("--datasheets", metavar="TABLE", help="a table with a module in each row")
    add_read_options(parser, "decimal")


def _run(options: argparse.Namespace) -> int:
    status = 0
    for name, make in _sources(options):
        try:
            _report(options, make())
        except InputError as error:
            status = print_error(error if options.files else f"{name}: {error}")
            if options.json:
                show(options, {"name": name, "error": str(error)}, ())
    return status


def _sources(options: argparse.Namespace) -> Iterator[tuple[str, Callable[[], ModuleRecord]]]:
    if [bool(options.files), options.search is not None, options.datasheets is not None].count(
        True
    ) != 1:
        raise InputError("give PAN files, or --search, or --datasheets")
    yield from ((path, functools.partial(read_pan, path)) for path in options.files)
    if options.search is not None:
        found = library().search(options.search)
        if not found:
            print_error(f'no module in the library has "{options.search}" in its name')
        yield from ((library().names[n], functools.partial(library().record, n)) for n in found)
    if options.datasheets is not None:
        sheets = read_datasheets(options.datasheets, read_options_of(options))
        yield from ((name, functools.partial(_fitted, sheet)) for name, sheet in sheets)


def _fitted(sheet: Datasheet | InputError) -> ModuleRecord:
    from ..studies.datasheet_fit import fit_datasheet

    if isinstance(sheet, InputError):
        raise sheet
    return fit_datasheet(sheet)


def _report(options: argparse.Namespace, record: ModuleRecord) -> None:
    from ..circuit.one_module import OneModule
    from ..studies.module_figures import performance_of, with_deviation_notes

    record = with_deviation_notes(record)
    rating, behaviour = OneModule(record.module).rating(), performance_of(record.module)
    result = {
        "name": record.module.name,
        "module": module_data(record.module),
        **pick(rating, RATING),
        **pick(behaviour, PERFORMANCE),
        "stated": record.stated and pick(record.stated, RATING),
        "stated_behaviour": pick(record.stated_performance, PERFORMANCE),
        "assumptions": record.assumptions,
        "warnings": record.warnings,
    }
    rows = [
        (name, *("" if value is None else f"{value:.2f}" for value in (*values, *more)))
        for name, values, more in (
            ("Model", rating, behaviour),
            ("Stated", record.stated, record.stated_performance),
        )
        if values
    ]
    notes = [
        f"  {note}" for note in (*(f"Warning: {w}" for w in record.warnings), *record.assumptions)
    ]
    show(
        options,
        result,
        [record.module.name, *table([_TITLES, *rows]), *notes, ""],
    )
