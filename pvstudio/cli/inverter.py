"""`pvstudio inverter`: inverters from the CEC list."""

import argparse
import json

from ..errors import InputError
from ..files.inverter_list import inverter_list
from ..model.inverter import Inverter
from .report import Commands, add_command, show, table

_TITLES = ("Name", "Kind", "AC limit / W", "Window / V", "Best efficiency / %")


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "inverter", "inverters from the CEC list", _run)
    parser.add_argument("words", nargs="+", metavar="WORD", help="words of a name in the list")


def _run(options: argparse.Namespace) -> int:
    text, listed = " ".join(options.words), inverter_list()
    found = listed.search(text)
    if not found:
        raise InputError(f'no inverter in the list has "{text}" in its name')
    # A whole name means that one, even if other names hold all of its words.
    found = [index for index in found if listed.names[index] == text] or found
    inverters = [listed.inverter(index) for index in found]
    if options.json:
        for inverter in inverters:
            show(options, {"name": inverter.name, "inverter": inverter}, ())
        return 0
    advice = ["Give one whole name, in quotes, to get the object for a scenario."]
    if len(inverters) == 1:
        data = json.dumps(inverters[0].model_dump(exclude_defaults=True))
        advice = ["Paste this into a scenario of version 2:", f'"inverter": {data}']
    window = "The window is the range that was tested. The datasheet's may be wider."
    show(options, {}, [*table([_TITLES, *map(_row, inverters)]), "", window, *advice])
    return 0


def _row(inverter: Inverter) -> tuple[str, ...]:
    assert isinstance(inverter.efficiency, tuple)
    best = max(efficiency for _, efficiency in inverter.efficiency)
    window = f"{inverter.min_v:g} to {inverter.max_v:g}"
    return inverter.name, inverter.kind, f"{inverter.max_ac_w:.0f}", window, f"{100 * best:.1f}"
