"""The search's budgets. They are in seconds of a made-up computer, so no clock changes a result."""

from ...circuit.peak_finder import PeakFinder
from ...model.electrical_layout import ElectricalLayout

MOST_GUIDED_MODULES = 900  # The stand-in's work grows with the square of this.
FEWEST_SOLVED = 12  # Shadows, however slow a solve is.
_TABU_S = 2.5
_MOST_WALKS, _FEWEST_WALKS = 24, 2


def solves_in(seconds: float, layout: ElectricalLayout, finder: PeakFinder) -> int:
    modules, ties = layout.element_at.size, layout.graph.ties
    is_bridged = ties.any() and not ties.all()
    band = max(min(layout.rows, layout.strings) / 6, 1)
    if finder.is_quick:
        each_us = 10 + modules * (3 * band if is_bridged else 0.1 if ties.any() else 0.3)
    else:
        each_us = 600 + modules * (30 * band if is_bridged else 10)
    return int(1e6 * seconds / each_us)


def tabu_plan(modules: int) -> tuple[int, int]:
    """The number of walks, and the steps of each."""
    steps = int(1e6 * _TABU_S / (70 + 0.008 * modules**2))
    walks = min(max(steps // (8 * modules), _FEWEST_WALKS), _MOST_WALKS)
    return walks, min(steps // walks, 25 * modules)
