"""Curves that are kept on the plots, to compare with the next ones."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from pvstudio.circuit.results import Output
from pvstudio.language import tr
from pvstudio.studies.snapshot import Snapshot

from ..look import numbers
from ..look.words import inverter_name, short_name

_MOST_PINS = 4


class Pin(NamedTuple):
    name: str
    outputs: tuple[Output, ...]
    style: int  # Picks its colour and dashes, and stays the same while it is pinned.


class Backdrop(NamedTuple):
    """What a lesson's step keeps on the plots, so that an effect is seen against it."""

    before: Snapshot
    reach: Snapshot  # The axes have room for this too, so that they hold still.


class Pins(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.kept: tuple[Pin, ...] = ()
        self.backdrop: Backdrop | None = None

    def add(self, snapshot: Snapshot) -> None:
        """The oldest pin makes room if it must."""
        if any(pin.outputs is snapshot.outputs for pin in self.kept):
            return
        array, kept = snapshot.scenario.array, self.kept[1 - _MOST_PINS :]
        title, inverter = short_name(array), snapshot.inverter
        if inverter and inverter.has_units:
            title = inverter_name(inverter.kind)
        peak_w = sum(output.p_mpp_w for output in snapshot.outputs)
        name = f"{title}: {numbers.quantity(peak_w, 'W')}"
        style = min(set(range(_MOST_PINS)) - {pin.style for pin in kept})
        if inverter:  # The large figure is AC.
            name = tr("{power} DC").format(power=name)
        self.kept = (*kept, Pin(name, snapshot.outputs, style))
        self.changed.emit()

    def clear(self) -> None:
        self.replace(())

    def replace(self, kept: tuple[Pin, ...]) -> None:
        self.kept = kept
        self.changed.emit()

    def set_backdrop(self, backdrop: Backdrop | None) -> None:
        self.backdrop = backdrop
        self.changed.emit()
