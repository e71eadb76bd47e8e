"""Everything that programs may rely on, one line each. Run this module to print it."""

import argparse
import dataclasses
import inspect

import pydantic

import pvstudio
from pvstudio.circuit import operating_point, results
from pvstudio.cli.main import add_commands
from pvstudio.model.shadow_families import FAMILIES
from pvstudio.model.tracker import TRACKER_KINDS, Tracker
from pvstudio.model.wiring import WIRINGS

_INTERNAL = {"shadow_set"}


def _argument(place, parameter):
    how = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else f"position {place}"
    default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}"
    return f"{parameter.name} ({how}){default}"


def python_lines():
    from pvstudio.studies import (
        arrange,
        compare,
        compare_inverters,
        log_edges,
        many_lights,
        many_shadows,
        passage,
        placement_search,
        population,
        sweep,
        track,
        year,
    )

    for name in pvstudio.__all__:
        yield f"pvstudio.{name}"
        if inspect.isfunction(value := getattr(pvstudio, name)):
            for place, parameter in enumerate(inspect.signature(value).parameters.values()):
                yield f"{name} takes {_argument(place, parameter)}"
        elif isinstance(value, type) and issubclass(value, pydantic.BaseModel):
            yield from (f"{name} has {key}" for key in value.model_fields)
    yield from (f"track takes the setting {key}" for key in Tracker.model_fields if key != "kind")
    yield from (f"there is the tracker {kind}" for kind in TRACKER_KINDS)
    yield from (f"there is the wiring {wiring}" for wiring in WIRINGS)
    for result in (
        *(results.Solution, results.Output, results.Curve, results.Peak),
        *(operating_point.OperatingPoint, operating_point.Cells, passage.Passage),
        *(compare_inverters.InverterComparison, compare_inverters.InverterRow),
        *(many_lights.ManySolutions, many_shadows.ManyShadows, many_shadows.Candidate),
        *(placement_search.PlacementSearch, placement_search.Judged),
        *(compare.Comparison, sweep.Sweep, sweep.SweepRow, population.Population),
        *(
            track.Track,
            year.Year,
            year.Month,
            arrange.Arrangement,
            log_edges.LogEdges,
            log_edges.LogEdge,
            log_edges.Threshold,
        ),
    ):
        keys = getattr(result, "_fields", None) or [f.name for f in dataclasses.fields(result)]
        yield from (f"{result.__name__} gives {key}" for key in keys if key not in _INTERNAL)
    for key in ("ranked", "leaders", "scenario_of"):
        assert hasattr(many_shadows.ManyShadows, key)
        yield f"ManyShadows gives {key}"
    yield from (f"there is the family of shadows {family}" for family in FAMILIES)


def command_lines():
    commands = argparse.ArgumentParser().add_subparsers()
    add_commands(commands)
    for name, parser in commands.choices.items():
        for option in parser._actions:
            yield from (f"pvstudio {name} {flag}" for flag in option.option_strings)


def lines():
    return [*python_lines(), *command_lines()]


if __name__ == "__main__":
    print("\n".join(lines()))
