"""The inverter: its kind, its voltage window, its limit and its efficiency."""

import itertools
import math
from typing import Annotated, Literal, Self, get_args

import numpy as np
from pydantic import Discriminator, Field, StrictInt, Tag, model_validator

from ..language import tr
from .base import Floats, Number, Value, WholeNumber, invalid
from .explain import MATRIX, ONE_NUMBER, form_of
from .limits import MAX_ROWS_OR_COLUMNS

InverterKind = Literal["string", "optimisers", "micro"]
INVERTER_KINDS: tuple[InverterKind, ...] = get_args(InverterKind)

MAX_INVERTER_V, MAX_INVERTER_A, MAX_INVERTER_W = 1e7, 1e6, 1e10
LEAST_EFFICIENCY = 0.01
_LEAST = 1e-6  # Of a limit, and between two shares of a curve. Far less would overflow.

_Volts = Annotated[Number, Field(ge=_LEAST, le=MAX_INVERTER_V)]
_Efficiency = Annotated[Number, Field(ge=LEAST_EFFICIENCY, le=1)]
_Curve = Annotated[
    tuple[tuple[Annotated[Number, Field(ge=0, le=2)], _Efficiency], ...],
    Field(min_length=1, max_length=200),
]
_Strings = Annotated[StrictInt, Field(ge=1, le=MAX_ROWS_OR_COLUMNS), WholeNumber]

_WINDOW_KEYS = ("min_v", "max_v", "max_input_v")
_OPTIMISER_KEYS = ("string_v", "max_output_v", "max_output_a", "optimiser_efficiency")
KEYS_OF_KIND: dict[InverterKind, tuple[str, ...]] = {
    "string": (*_WINDOW_KEYS, "inputs"),
    "optimisers": _OPTIMISER_KEYS,
    "micro": _WINDOW_KEYS,
}


class Inverter(Value):
    """What turns the array's direct current into alternating current. A missing limit is none.

    Attributes
    ----------
    kind : str
        "string", "optimisers" (one on each module, and an inverter behind them) or "micro" (an
        inverter on each module).
    name : str, optional
    max_ac_w : float, optional
        The most power that it gives. For "micro", this is of each unit. [W]
    efficiency : float or sequence of (float, float), default 1
        One number, or pairs of the output as a share of `max_ac_w` and the efficiency there.
    min_v, max_v : float, optional
        Not for "optimisers": the window of voltages in which it tracks. [V]
    max_input_v : float, optional
        Not for "optimisers": the highest voltage that it bears; `max_v` if not given. It serves
        only for a warning. [V]
    inputs : sequence of int, optional
        Only for "string", in the wiring "sp": how many consecutive strings each tracker gets.
    string_v : float
        Only for "optimisers", which need it: the voltage at which each string is held. [V]
    max_output_v, max_output_a : float, optional
        Only for "optimisers": the limits of each one's output. [V, A]
    optimiser_efficiency : float, optional
        Only for "optimisers"; 1 if not given.

    Examples
    --------
    Six modules could give 1,139 W, but this inverter clips at 1,000 W:

    >>> import pvstudio
    >>> inverter = pvstudio.Inverter(kind="string", max_ac_w=1000, efficiency=0.97)
    >>> roof = pvstudio.Scenario(array=pvstudio.Array(rows=6, columns=1), inverter=inverter)
    >>> solution = pvstudio.solve(roof)
    >>> round(solution.p_mpp_w), round(solution.p_dc_w), round(solution.p_ac_w)
    (1139, 1031, 1000)
    """

    kind: InverterKind
    name: Annotated[str, Field(max_length=300)] = ""
    max_ac_w: Annotated[Number, Field(ge=_LEAST, le=MAX_INVERTER_W)] | None = None
    efficiency: Annotated[
        Annotated[_Efficiency, Tag(ONE_NUMBER)] | Annotated[_Curve, Tag(MATRIX)],
        Discriminator(form_of),
    ] = 1.0
    min_v: Annotated[Number, Field(ge=0, le=MAX_INVERTER_V)] | None = None
    max_v: _Volts | None = None
    max_input_v: _Volts | None = None
    inputs: (
        Annotated[tuple[_Strings, ...], Field(min_length=1, max_length=MAX_ROWS_OR_COLUMNS)] | None
    ) = None
    string_v: _Volts | None = None
    max_output_v: _Volts | None = None
    max_output_a: Annotated[Number, Field(ge=_LEAST, le=MAX_INVERTER_A)] | None = None
    optimiser_efficiency: _Efficiency | None = None

    @property
    def has_units(self) -> bool:
        """Whether each module has a tracker of its own."""
        return self.kind != "string"

    @property
    def window_v(self) -> tuple[float, float]:
        return self.min_v or 0.0, self.max_v or math.inf

    @property
    def max_dc_w(self) -> float:
        """The most that it takes."""
        return float(self.converted_w(np.array([math.inf]))[0][0])

    def converted_w(self, available_w: Floats) -> tuple[Floats, Floats]:
        """The DC power that it takes of what is available, and the AC power that it gives.

        Between two points of a curve, the efficiency is a + b·p_ac. With p_ac = efficiency·p_dc,
        that gives p_ac = a·p_dc/(1 − b·p_dc).
        """
        limit_w = self.max_ac_w or math.inf
        if not isinstance(self.efficiency, tuple):
            p_ac_w = np.minimum(self.efficiency * available_w, limit_w)
            return np.minimum(available_w, limit_w / self.efficiency), p_ac_w
        shares, efficiencies = np.array(self.efficiency).T
        at_shares = np.union1d(shares[(shares >= _LEAST) & (shares < 1)], [0.0, 1.0])
        ac_w, efficiencies = at_shares * limit_w, np.interp(at_shares, shares, efficiencies)
        dc_w = ac_w / efficiencies
        p_dc_w = np.minimum(available_w, dc_w[-1])
        part = np.clip(np.searchsorted(dc_w, p_dc_w) - 1, 0, len(dc_w) - 2)
        slope = (np.diff(efficiencies) / np.diff(ac_w))[part]
        p_ac_w = (efficiencies[part] - slope * ac_w[part]) * p_dc_w / (1 - slope * p_dc_w)
        return p_dc_w, np.where(available_w < dc_w[-1], p_ac_w, limit_w)

    @model_validator(mode="after")
    def _check_keys(self) -> Self:
        for key in itertools.chain(*KEYS_OF_KIND.values()):
            if key not in KEYS_OF_KIND[self.kind] and getattr(self, key) is not None:
                message = tr('an inverter of the kind "{kind}" does not have this')
                raise invalid(message.format(kind=self.kind), key)
        if self.kind == "optimisers" and self.string_v is None:
            raise invalid(tr("optimisers need the voltage at which a string is held"), "string_v")
        if self.max_v is not None and self.max_v <= (self.min_v or 0):
            raise invalid(tr("must be above min_v"), "max_v")
        if self.max_input_v is not None and self.max_input_v < (self.max_v or self.min_v or 0):
            raise invalid(tr("must not be below the voltage window"), "max_input_v")
        return self

    @model_validator(mode="after")
    def _check_curve(self) -> Self:
        if not isinstance(self.efficiency, tuple):
            return self
        if self.max_ac_w is None:
            raise invalid(tr("a curve needs max_ac_w, as it gives shares of that"), "efficiency")
        for index, (low, high) in enumerate(itertools.pairwise(self.efficiency), 1):
            if high[0] < low[0] + _LEAST:
                raise invalid(tr("the shares of max_ac_w must rise"), "efficiency", index)
            if high[0] / high[1] <= low[0] / low[1]:
                message = tr("the efficiency rises so fast that more output would need less input")
                raise invalid(message, "efficiency", index)
        return self


IDEAL_INVERTER = Inverter(kind="string")  # What a scenario without one has.
