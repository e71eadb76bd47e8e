"""What a step cannot ask for under the sun, or without it."""

import math
from collections.abc import Iterable

from ...errors import InputError
from ...language import tr
from ..scenario import Scenario
from .quantities import SUN_QUANTITIES, is_yearly, title_of

# A year takes seconds, so these bound the time to check a lesson or to mark a hand-in.
MAX_YEAR_MODULES, MAX_YEAR_CELLS, MAX_YEAR_OBSTACLES, MAX_YEAR_STEPS = 60, 10_000, 20, 10


def require_solvable(quantities: Iterable[str], scenario: Scenario) -> None:
    """The names are without their moment."""
    for name in quantities:
        if scenario.site is None and (name in SUN_QUANTITIES or is_yearly(name)):
            message = tr("“{quantity}” needs an array under the sun")
            raise InputError(message.format(quantity=title_of(f"after.{name}")))
        if scenario.site and name == "dim_modules":
            message = tr("“{quantity}” needs painted light, and this array is under the sun")
            raise InputError(message.format(quantity=title_of(f"after.{name}")))
        if is_yearly(name):
            require_quick_year(scenario)


def require_quick_year(scenario: Scenario) -> None:
    modules = math.prod(scenario.array.shape)
    cells = modules * max(math.prod(each.cell_grid) for each in scenario.kinds_of_module())
    obstacles = len(scenario.site.obstacles) if scenario.site else 0
    if modules > MAX_YEAR_MODULES or cells > MAX_YEAR_CELLS or obstacles > MAX_YEAR_OBSTACLES:
        message = tr(
            "a year in a lesson may have at most {modules} modules, {cells:,} cells "
            "and {obstacles} obstacles"
        )
        raise InputError(
            message.format(
                modules=MAX_YEAR_MODULES, cells=MAX_YEAR_CELLS, obstacles=MAX_YEAR_OBSTACLES
            )
        )
