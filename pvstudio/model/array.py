"""The array: its size, wiring, placement and geometry."""

from typing import Annotated, Any, Self

import numpy as np
from pydantic import (
    Discriminator,
    Field,
    StrictInt,
    Tag,
    ValidationInfo,
    field_validator,
    model_validator,
)

from ..language import tr, tr_plural
from . import placement
from .base import Bools, Floats, Ints, Number, Value, WholeNumber, invalid, require_shape
from .explain import MATRIX, ONE_NUMBER, form_of
from .limits import MAX_MODULES, MAX_ROWS_OR_COLUMNS, MAX_WIRE_OHM
from .module import Diode
from .wiring import WIRING_RULES, StringPattern, Wiring, ties_by_rule
from .wording import printable, suggestion

Position = Annotated[StrictInt, Field(ge=1), WholeNumber]
_Size = Annotated[StrictInt, Field(ge=1, le=MAX_ROWS_OR_COLUMNS), WholeNumber]
_Ohms = Annotated[Number, Field(ge=0, le=MAX_WIRE_OHM)]
_Cables = Annotated[
    Annotated[_Ohms, Tag(ONE_NUMBER)] | Annotated[tuple[_Ohms, ...], Tag(MATRIX)],
    Discriminator(form_of),
]

NAMED_PLACEMENTS = {"magic-square": placement.magic_square, "sudoku": placement.sudoku}


class Array(Value):
    """`rows` modules in series make a string; `columns` strings stand side by side.

    Attributes
    ----------
    rows, columns : int
    wiring : str
        "series", "parallel", "sp" (series–parallel, the default), "tct" (total-cross-tied), "bl"
        (bridge-link), "hc" (honeycomb), "ms" (multi-string) or "custom".
    ties : sequence of (int, int)
        For "custom": each [row, gap] joins the strings gap and gap + 1 below that row, from 1.
    placement : matrix of int, "magic-square" or "sudoku", optional
        The number of the module at each place. Numbers run down the first string from 1.
    blocking_diode : Diode, optional
        One stands at the top of each string.
    cable_ohm : float or sequence of float, default 0
        The resistance between the top of each string and the plus terminal: one number, or one
        for each string. [Ω]
    tilt_deg, string_gap_m, azimuth_deg : float
        How the strings stand on the ground, for clouds. The azimuth is clockwise from north.

    Examples
    --------
    >>> import pvstudio
    >>> pvstudio.Array(rows=6, columns=4, wiring="tct").shape
    (6, 4)
    """

    rows: _Size
    columns: _Size
    wiring: Wiring = "sp"
    ties: tuple[tuple[Position, Position], ...] = ()
    placement: tuple[tuple[Position, ...], ...] | None = None
    blocking_diode: Diode | None = None
    tilt_deg: Annotated[Number, Field(ge=0, le=90)] = 45.0
    string_gap_m: Annotated[Number, Field(ge=0, le=1_000)] = 2.0
    azimuth_deg: Annotated[Number, Field(ge=-360, le=360)] = 180.0
    cable_ohm: _Cables = 0.0

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows, self.columns

    def tie_mask(self) -> Bools:
        """True at [r, g], from 0, where strings g and g + 1 are joined below row r."""
        mask = ties_by_rule(self.wiring, self.rows, self.columns)
        for row, gap in self.ties:
            mask[row - 1, gap - 1] = True
        return mask

    def cables_ohm(self) -> Floats:
        """One for each string as it is wired. A string takes that of the column it starts in."""
        cables_ohm, strings = np.array(self.cable_ohm, ndmin=1), self._wired_strings
        return cables_ohm[np.arange(strings) * len(cables_ohm) // strings]

    @property
    def _wired_strings(self) -> int:
        counts = {StringPattern.ONE_STRING: 1, StringPattern.EACH_MODULE: self.rows * self.columns}
        return counts.get(WIRING_RULES[self.wiring].strings, self.columns)

    def changed(self, **changes: Any) -> Self:
        """As `replace`, but a list of cables follows a new size or wiring."""
        if "cable_ohm" in changes or not isinstance(self.cable_ohm, tuple):
            return self.replace(**changes)
        new = self.replace(**changes, cable_ohm=0.0)
        if (new.shape, new._wired_strings) == (self.shape, self._wired_strings):
            return new.replace(cable_ohm=self.cable_ohm)
        own = np.arange(new.columns).clip(max=self.columns - 1)
        by_column = np.array(self.cable_ohm)[own * len(self.cable_ohm) // self.columns]
        return new.replace(cable_ohm=by_column)

    def module_numbers(self) -> Ints:
        """The number of the module at each physical place."""
        if self.placement is None:
            return placement.in_order(self.rows, self.columns)
        return np.array(self.placement)

    def places_by_number(self) -> Ints:
        """For modules 1, 2, …: the index of their physical place, read row by row."""
        return np.argsort(self.module_numbers(), axis=None)

    @field_validator("ties", mode="before")
    @classmethod
    def _null_means_no_ties(cls, value: Any) -> Any:
        return () if value is None else value

    @field_validator("placement", mode="before")
    @classmethod
    def _expand_named_placement(cls, value: Any, info: ValidationInfo) -> Any:
        if not isinstance(value, str):
            return value
        if value not in NAMED_PLACEMENTS:
            raise invalid(
                tr('unknown placement "{name}". {hint}').format(
                    name=printable(value[:80]), hint=suggestion(value, NAMED_PLACEMENTS)
                )
            )
        if not {"rows", "columns"} <= info.data.keys():
            return None  # The bad size is the error to report.
        return NAMED_PLACEMENTS[value](info.data["rows"], info.data["columns"]).tolist()

    @model_validator(mode="after")
    def _check_size_and_ties(self) -> Self:
        if self.rows * self.columns > MAX_MODULES:
            raise invalid(
                tr("{rows} × {columns} is {count:,} modules; the limit is {limit:,}").format(
                    rows=self.rows,
                    columns=self.columns,
                    count=self.rows * self.columns,
                    limit=MAX_MODULES,
                )
            )
        if self.ties and self.wiring != "custom":
            raise invalid(
                tr('ties need the wiring "custom", not "{name}"').format(name=self.wiring), "ties"
            )
        for index, (row, gap) in enumerate(self.ties):
            if row >= self.rows or gap >= self.columns:
                raise invalid(
                    tr(
                        "there is no tie [{row}, {gap}]: in a {rows} × {columns} array "
                        "the row is at most {last_row} and the gap at most {last_gap}"
                    ).format(
                        row=row,
                        gap=gap,
                        rows=self.rows,
                        columns=self.columns,
                        last_row=self.rows - 1,
                        last_gap=self.columns - 1,
                    ),
                    "ties",
                    index,
                )
        return self

    @model_validator(mode="after")
    def _check_cables(self) -> Self:
        cables, strings = self.cable_ohm, self._wired_strings
        if isinstance(cables, tuple) and len(cables) not in (self.columns, strings):
            message = tr_plural(
                "needs one number for {count} string, but has {found}",
                "needs one number, or one for each of {count} strings, but has {found}",
                strings,
            )
            raise invalid(message.format(count=strings, found=len(cables)), "cable_ohm")
        return self

    @model_validator(mode="after")
    def _check_placement(self) -> Self:
        if self.placement is None:
            return self
        require_shape(self.placement, self.rows, self.columns, "placement")
        unused = set(range(1, self.rows * self.columns + 1))
        for row, numbers in enumerate(self.placement):
            for column, number in enumerate(numbers):
                if number not in unused:
                    raise invalid(
                        tr(
                            "{number} is repeated or too large: each number from 1 to "
                            "{count} must stand exactly once"
                        ).format(number=number, count=self.rows * self.columns),
                        "placement",
                        row,
                        column,
                    )
                unused.remove(number)
        return self
