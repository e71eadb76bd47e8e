"""What differs at one place of the array: another kind of module, none at all, or a fault."""

from typing import Annotated, Any, Literal

from pydantic import Field, field_validator

from .array import Position
from .base import Number, Place, Value
from .builtin_modules import module_by_name
from .limits import MAX_WIRE_OHM
from .module import Module

DiodeState = Literal["ok", "open", "short"]


class Override(Value):
    """What differs at one physical place: the module, its state, its diodes or its connector."""

    row: Position
    column: Position
    module: Module | None = None
    state: Literal["absent", "open"] | None = None
    diodes: Annotated[tuple[DiodeState, ...], Field(max_length=2_000)] | None = None
    resistance_ohm: Annotated[Number, Field(ge=0, le=MAX_WIRE_OHM)] = 0.0

    @property
    def place(self) -> Place:
        return self.row - 1, self.column - 1

    @property
    def failed_diodes(self) -> tuple[DiodeState, ...]:
        """The state of each diode, or nothing if all are in order."""
        return self.diodes if self.diodes and set(self.diodes) != {"ok"} else ()

    @property
    def has_fault(self) -> bool:
        """An empty place is no fault, and has none."""
        is_flawed = self.state == "open" or self.failed_diodes or self.resistance_ohm
        return bool(is_flawed) and self.state != "absent"

    @field_validator("module", mode="before")
    @classmethod
    def _look_up_module(cls, value: Any) -> Any:
        return module_by_name(value) if isinstance(value, str) else value
