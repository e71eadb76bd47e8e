"""One scenario in several wirings and layouts."""

from collections.abc import Iterable

import numpy as np

from ..errors import InputError
from ..language import tr
from ..model import edits
from ..model.array import Array
from ..model.scenario import Scenario
from ..model.wiring import WIRINGS

Shape = tuple[int, int]  # Rows and columns.
PAPER_LAYOUTS: tuple[Shape, ...] = ((28, 6), (21, 8), (14, 12))


def wirings_for(array: Array) -> list[str]:
    """Those that are compared. Custom ties are among them if the array has some."""
    return [name for name in WIRINGS if name != "custom" or array.wiring == "custom"]


def variants_of(
    scenario: Scenario, wirings: Iterable[str] | None, layouts: Iterable[Shape] | None
) -> list[Scenario]:
    """Each layout in each wiring. None stands for the scenario's own."""
    names = [wirings] if isinstance(wirings, str) else list(wirings or [scenario.array.wiring])
    sized = [in_layout(scenario, layout) for layout in layouts or [scenario.array.shape]]
    return [each.with_wiring(name) for each in sized for name in names]


def in_layout(scenario: Scenario, layout: Shape) -> Scenario:
    if np.shape(layout) != (2,):
        raise InputError(
            tr("a layout is a pair of rows and columns, such as (28, 6), not {value}").format(
                value=layout
            )
        )
    return scenario if tuple(layout) == scenario.array.shape else edits.resized(scenario, *layout)
