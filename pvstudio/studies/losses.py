"""Where the power goes, from sound modules in full sun down to the grid."""

from typing import NamedTuple


class Losses(NamedTuple):
    """In watts. They add up to the power without shade or faults."""

    output_w: float
    conversion_w: float
    clipping_w: float
    tracking_w: float
    window_w: float
    wires_w: float  # Heat in cables and bad connectors.
    mismatch_w: float
    cells_w: float  # Because the cells of a module get unequal light.
    shade_w: float
    faults_w: float  # Of groups behind shorted diodes, and of all that a pulled plug cuts off.

    @property
    def whole_w(self) -> float:
        return sum(self)
