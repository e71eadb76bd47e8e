"""What a palette item does to the array, and how it travels in a drag."""

from dataclasses import dataclass
from typing import Literal, Protocol

import numpy as np
from PySide6.QtCore import QMimeData

from pvstudio.errors import InputError
from pvstudio.language import tr
from pvstudio.model import edits, override_edits, shadows
from pvstudio.model.base import Bools, Floats
from pvstudio.model.cell_shadows import ArrayPoint, with_cell_stamp, with_cells_set
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.model.scenario import Scenario

from .selection import Place, Selection

PlaceChange = Literal[override_edits.Fault, "empty-place", "repair"]

MIME_TYPE = "application/x-pvstudio-stamp"


class Stamp(Protocol):
    @property
    def undo_text(self) -> str: ...

    def target(self, selection: Selection, place: Place) -> Bools:
        """The places that it would change, if it were dropped on `place`."""

    def applied(self, scenario: Scenario, target: Bools, aim: ArrayPoint) -> Scenario:
        """An InputError says why it cannot be put there."""


@dataclass(frozen=True)
class LightStamp:
    """Sets the light of one module, or of the selection that it belongs to."""

    irradiance_w_m2: float

    @property
    def undo_text(self) -> str:
        return tr("set light", "undo step")

    def target(self, selection: Selection, place: Place) -> Bools:
        return selection.around(place)

    def applied(self, scenario: Scenario, target: Bools, aim: ArrayPoint) -> Scenario:
        return edits.with_light(scenario, target, self.irradiance_w_m2)


@dataclass(frozen=True)
class ShadowStamp:
    """Darkens a shape, and brightens nothing."""

    shape: str
    irradiance_w_m2: float

    @property
    def undo_text(self) -> str:
        return tr("cast a shadow", "undo step")

    def target(self, selection: Selection, place: Place) -> Bools:
        rows, columns = selection.mask.shape
        return shadows.SHAPES[self.shape](shadows.Spot.at((rows, columns), place))

    def applied(self, scenario: Scenario, target: Bools, aim: ArrayPoint) -> Scenario:
        left_w_m2 = np.minimum(scenario.irradiance_grid(), self.irradiance_w_m2)
        return edits.with_light(scenario, target, left_w_m2)


@dataclass(frozen=True)
class PatternStamp:
    """Replaces all light: by a paper's pattern, or by the random one with this seed."""

    pattern: str | int

    @property
    def undo_text(self) -> str:
        return tr("lay a pattern", "undo step")

    def light_w_m2(self, shape: tuple[int, int]) -> Floats:
        if isinstance(self.pattern, int):
            return shadows.random_pattern(self.pattern, shape)
        return shadows.paper_pattern(self.pattern, shape)

    def target(self, selection: Selection, place: Place) -> Bools:
        return np.ones_like(selection.mask)

    def applied(self, scenario: Scenario, target: Bools, aim: ArrayPoint) -> Scenario:
        return edits.with_light(scenario, target, self.light_w_m2(scenario.array.shape))


@dataclass(frozen=True)
class CellStamp:
    """Covers one cell, or lays a thing on the cells around the very point."""

    thing: str
    darkness: float

    @property
    def undo_text(self) -> str:
        return tr("cover cells", "undo step")

    def target(self, selection: Selection, place: Place) -> Bools:
        return np.zeros_like(selection.mask)

    def applied(self, scenario: Scenario, target: Bools, aim: ArrayPoint) -> Scenario:
        if self.thing == "cell":
            return with_cells_set(scenario, [aim], self.darkness)
        return with_cell_stamp(scenario, self.thing, aim, self.darkness)


@dataclass(frozen=True)
class FaultStamp:
    """Gives a fault to one module, or to the selection that it belongs to, or takes all away."""

    change: PlaceChange
    is_aimed: bool = True  # Whether the very point says which bypass diode is meant.
    fills_places: bool = True  # Whether a repair puts a module into an empty place.

    @property
    def undo_text(self) -> str:
        texts = {
            "empty-place": tr("take modules away", "undo step"),
            "repair": tr("repair", "undo step"),
        }
        return texts.get(self.change, tr("add a fault", "undo step"))

    def target(self, selection: Selection, place: Place) -> Bools:
        return selection.around(place)

    def applied(self, scenario: Scenario, target: Bools, aim: ArrayPoint) -> Scenario:
        if self.change == "empty-place":
            return override_edits.with_empty_places(scenario, target)
        present = target & ~scenario.absent_mask()
        if self.change == "repair":
            return override_edits.repaired(scenario, target if self.fills_places else present)
        if not present.any():
            raise InputError(tr("There is no module here that could have a fault."))
        diodes = ElectricalLayout.of(scenario).by_place(lambda module: module.bypass_diodes)
        if self.change.endswith("diode") and not diodes[present].any():
            raise InputError(tr("There are no bypass diodes here that could fail."))
        across = aim.across if self.is_aimed else None
        return override_edits.with_fault(scenario, target, self.change, across=across)


class StampData(QMimeData):
    """The stamp itself is carried, so drags from other programs can never pose as one."""

    def __init__(self, stamp: Stamp) -> None:
        super().__init__()
        self.stamp = stamp
        self.setData(MIME_TYPE, b"")


def stamp_in(data: QMimeData) -> Stamp | None:
    return data.stamp if isinstance(data, StampData) else None
