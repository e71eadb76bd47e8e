"""One scenario in several wirings and layouts."""

from collections.abc import Iterable

from ..model import edits
from ..model.scenario import Scenario

Layout = tuple[int, int]  # Rows and columns.
PAPER_LAYOUTS: tuple[Layout, ...] = ((28, 6), (21, 8), (14, 12))


def variants_of(
    scenario: Scenario, wirings: Iterable[str] | None, layouts: Iterable[Layout] | None
) -> list[Scenario]:
    """Each layout in each wiring. None stands for the scenario's own."""
    names = list(wirings or [scenario.array.wiring])
    sized = [
        scenario if shape == scenario.array.shape else edits.resized(scenario, *shape)
        for shape in map(tuple, layouts or [scenario.array.shape])
    ]
    return [each.with_wiring(name) for each in sized for name in names]
