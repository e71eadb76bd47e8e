"""A scenario's circuit as docs/model.md describes it, built without the program's own layout."""

import numpy as np

from pvstudio.model.override import Override


def strings_of(scenario):
    """For each string, the physical places of its modules from the top down."""
    array = scenario.array
    count = array.rows * array.columns
    numbers = array.placement or np.arange(count).reshape(array.columns, array.rows).T
    places = [divmod(index, array.columns) for index in np.argsort(numbers, axis=None).tolist()]
    rows = {"series": count, "parallel": 1}.get(array.wiring, array.rows)
    return [places[first : first + rows] for first in range(0, count, rows)]


def inputs_of(scenario):
    """For each string, the number of its tracker."""
    strings = len(strings_of(scenario))
    if scenario.array.wiring == "ms":
        return np.arange(strings)
    sizes = (scenario.inverter and scenario.inverter.inputs) or [strings]
    return np.repeat(np.arange(len(sizes)), sizes)


def cables_of(scenario):
    return np.broadcast_to(scenario.array.cable_ohm, len(strings_of(scenario)))


def override_at(scenario, place):
    row, column = place[0] + 1, place[1] + 1
    found = (each for each in scenario.overrides if (each.row, each.column) == (row, column))
    return next(found, None) or Override(row=row, column=column)


def is_closed_over(scenario, place, string):
    absent = [each for each in string if override_at(scenario, each).state == "absent"]
    closes = scenario.array.wiring in ("series", "sp", "ms")
    return closes and place in absent and absent != string


def has_tie(array, row, gap):
    """Both count from 1."""
    rules = {"tct": True, "bl": (row + gap) % 2, "hc": (row // 2 + gap) % 2}
    return bool(rules.get(array.wiring, (row, gap) in array.ties))
