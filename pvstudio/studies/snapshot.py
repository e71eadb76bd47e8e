"""Everything that a picture of the array shows at one instant."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # The window names this class before numba has been imported.
    from ..circuit.operating_point import OperatingPoint
    from ..circuit.results import Output, Solution
    from ..circuit.tables import Tables
    from ..model.base import Bools, Floats, Ints
    from ..model.scenario import Scenario


@dataclass(frozen=True, eq=False)
class Snapshot:
    """Grids are by physical place."""

    scenario: Scenario
    t_s: float | None  # None under static light.
    held_u_v: float | None  # None while the operating point follows the global peak.
    irradiance_w_m2: Floats
    solution: Solution
    outputs: tuple[Output, ...]
    unshaded: tuple[Output, ...]
    point: OperatingPoint
    activities: Ints
    diodes_on: Bools
    module_p_mpp_w: Floats
    tables: Tables
    table_numbers: Ints

    @property
    def tracking_loss_w(self) -> float:
        return 0.0 if self.held_u_v is None else max(self.solution.p_mpp_w - self.point.p_w, 0.0)

    def module_curve(self, row: int, column: int) -> tuple[Floats, Floats]:
        """U and I of one module alone, reverse and forward bias included."""
        table = self.tables[self.table_numbers[row, column]]
        return table[:, 0], table[:, 1]
