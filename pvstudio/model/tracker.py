"""The settings of a maximum-power-point tracker."""

from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from ..language import tr
from .base import Number, Value, invalid

TrackerKind = Literal[
    "perturb-observe", "incremental-conductance", "fraction-uoc", "global-scan", "particle-swarm"
]
TRACKER_KINDS: tuple[TrackerKind, ...] = get_args(TrackerKind)
_Volts = Annotated[Number, Field(ge=0, le=1e7)]


class Tracker(Value):
    kind: TrackerKind
    step_v: Annotated[Number, Field(gt=0, le=1e6)] | None = None  # 1 % of the Uoc at its start.
    rate_hz: Annotated[Number, Field(ge=0.1, le=1_000)] = 10.0
    min_v: _Volts = 0.0
    max_v: _Volts | None = None
    start_v: _Volts | None = None  # Open circuit.
    period_s: Annotated[Number, Field(ge=0.1, le=1e6)] = 30.0  # Between scans, or looks at Uoc.
    fraction: Annotated[Number, Field(gt=0, lt=1)] = 0.8

    @model_validator(mode="after")
    def _check_window(self) -> Self:
        if self.max_v is not None and self.max_v <= self.min_v:
            raise invalid(tr("must be above min_v"), "max_v")
        return self
