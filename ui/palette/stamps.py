"""What a palette item does to the array, and how it travels in a drag."""

from dataclasses import dataclass

from PySide6.QtCore import QMimeData

from pvstudio.model import edits
from pvstudio.model.base import Bools
from pvstudio.model.scenario import Scenario

from ..look.words import tr
from ..state.selection import Place, Selection

MIME_TYPE = "application/x-pvstudio-stamp"


@dataclass(frozen=True)
class Stamp:
    """Sets the light of one module, or of the selection that it belongs to."""

    irradiance_w_m2: float

    @property
    def undo_text(self) -> str:
        return tr("set light")

    def target(self, selection: Selection, place: Place) -> Bools:
        return selection.around(place)

    def applied(self, scenario: Scenario, target: Bools, place: Place) -> Scenario:
        return edits.with_light(scenario, target, self.irradiance_w_m2)


class StampData(QMimeData):
    """The stamp itself is carried, so drags from other programs can never pose as one."""

    def __init__(self, stamp: Stamp) -> None:
        super().__init__()
        self.stamp = stamp
        self.setData(MIME_TYPE, b"")


def stamp_in(data: QMimeData) -> Stamp | None:
    return data.stamp if isinstance(data, StampData) else None
