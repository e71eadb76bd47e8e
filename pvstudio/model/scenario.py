"""A scenario: everything that one file holds and one solve needs."""

from typing import Annotated, Any, Self

import numpy as np
from pydantic import Discriminator, Field, Tag, field_validator, model_validator

from ..language import tr
from .array import Array, Position
from .base import Floats, Number, Value, invalid, require_shape
from .builtin_modules import BUILTIN_MODULES, NAPS
from .cloud import Cloud
from .explain import MATRIX, ONE_NUMBER
from .limits import (
    MAX_IRRADIANCE_W_M2,
    MAX_TEMPERATURE_C,
    MIN_TEMPERATURE_C,
    REFERENCE_IRRADIANCE_W_M2,
    REFERENCE_TEMPERATURE_C,
)
from .measured_curve import MeasuredCurve
from .module import Module
from .wording import printable, suggestion

_FORM = Discriminator(lambda value: MATRIX if isinstance(value, list | tuple) else ONE_NUMBER)

_Irradiance = Annotated[Number, Field(ge=0, le=MAX_IRRADIANCE_W_M2)]
_Temperature = Annotated[Number, Field(ge=MIN_TEMPERATURE_C, le=MAX_TEMPERATURE_C)]
_Irradiances = Annotated[
    Annotated[_Irradiance, Tag(ONE_NUMBER)]
    | Annotated[tuple[tuple[_Irradiance, ...], ...], Tag(MATRIX)],
    _FORM,
]
_Temperatures = Annotated[
    Annotated[_Temperature, Tag(ONE_NUMBER)]
    | Annotated[tuple[tuple[_Temperature, ...], ...], Tag(MATRIX)],
    _FORM,
]


class CellShade(Value):
    """Shade on the cells of the module at one physical place: 0 is clear, 1 is black."""

    row: Position
    column: Position
    shade: tuple[tuple[Annotated[Number, Field(ge=0, le=1)], ...], ...]


class Scenario(Value):
    """An array under given light. Matrices are by physical place and may be NumPy arrays.

    Attributes
    ----------
    name, notes : str
    module : Module or str
        The module, or the name of a built-in one.
    array : Array
    irradiance_w_m2 : float or rows × columns matrix
        In W/m²; 1000 by default.
    temperature_c : float or rows × columns matrix
        Of the cells, in °C; 25 by default.
    cell_shade : sequence of dict
        Each has a module's "row" and "column", from 1, and a matrix "shade" with a value from
        0 (clear) to 1 (black) for each of its cells.
    cloud : Cloud, optional
    measured_curve : dict, optional
        A curve to show beside the solved one. docs/file-format.md gives its keys.

    Raises
    ------
    InputError
        If a value is not allowed. The message names its place.

    Examples
    --------
    A scenario is frozen; `replace` gives a changed copy.

    >>> import pvstudio
    >>> sunny = pvstudio.Scenario(array=pvstudio.Array(rows=2, columns=1))
    >>> sunny.replace(irradiance_w_m2=[[1000], [300]]).irradiance_grid().tolist()
    [[1000.0], [300.0]]
    """

    name: str = ""
    notes: str = ""
    module: Module = NAPS
    array: Array
    irradiance_w_m2: _Irradiances = REFERENCE_IRRADIANCE_W_M2
    temperature_c: _Temperatures = REFERENCE_TEMPERATURE_C
    cell_shade: tuple[CellShade, ...] = ()
    cloud: Cloud | None = None
    measured_curve: MeasuredCurve | None = None

    def irradiance_grid(self) -> Floats:
        """A new rows × columns array of irradiance in W/m²."""
        return np.full(self.array.shape, self.irradiance_w_m2)

    def temperature_grid(self) -> Floats:
        """A new rows × columns array of temperature in °C."""
        return np.full(self.array.shape, self.temperature_c)

    def with_wiring(self, wiring: str) -> Self:
        """The same light and placement in another wiring; "custom" keeps the present ties."""
        ties = np.argwhere(self.array.tie_mask()) + 1 if wiring == "custom" else ()
        return self.replace(array=self.array.replace(wiring=wiring, ties=ties))

    @field_validator("module", mode="before")
    @classmethod
    def _look_up_module(cls, value: Any) -> Any:
        if not isinstance(value, str):
            return value
        if value not in BUILTIN_MODULES:
            hint = suggestion(value, BUILTIN_MODULES)
            raise invalid(
                tr('no built-in module is called "{name}". {hint}').format(
                    name=printable(value[:80]), hint=hint
                )
            )
        return BUILTIN_MODULES[value]

    @field_validator("cell_shade", mode="before")
    @classmethod
    def _null_means_no_shade(cls, value: Any) -> Any:
        return () if value is None else value

    @field_validator("name", "notes")
    @classmethod
    def _can_be_saved(cls, text: str) -> str:
        text.encode()  # Half a surrogate pair fails here, and not later during a save.
        return text

    @model_validator(mode="after")
    def _check_matrices(self) -> Self:
        for key in ("irradiance_w_m2", "temperature_c"):
            if isinstance(matrix := getattr(self, key), tuple):
                require_shape(matrix, *self.array.shape, key)
        return self

    @model_validator(mode="after")
    def _check_cell_shade(self) -> Self:
        if self.cell_shade and not self.module.has_whole_grid:
            raise invalid(tr("the module needs cell_rows and cell_columns for this"), "cell_shade")
        seen = set()
        for index, entry in enumerate(self.cell_shade):
            place = row, column = entry.row, entry.column
            if row > self.array.rows or column > self.array.columns:
                cause = tr("there is no module at row {row}, column {column}")
                raise invalid(cause.format(row=row, column=column), "cell_shade", index)
            if place in seen:
                cause = tr("row {row}, column {column} is listed twice")
                raise invalid(cause.format(row=row, column=column), "cell_shade", index)
            seen.add(place)
            require_shape(entry.shade, *self.module.cell_grid, "cell_shade", index, "shade")
        return self
