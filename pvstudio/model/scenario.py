"""A scenario: everything that one file holds and one solve needs."""

from typing import Annotated, Any, Self

import numpy as np
from pydantic import Discriminator, Field, Tag, field_validator, model_validator

from ..errors import InputError
from ..language import tr, tr_plural
from .array import Array, Position
from .base import Bools, Floats, Number, Place, Value, invalid, require_shape
from .builtin_modules import NAPS, module_by_name
from .cloud import Cloud
from .explain import MATRIX, ONE_NUMBER, form_of
from .inverter import Inverter
from .limits import (
    MAX_IRRADIANCE_W_M2,
    MAX_KINDS_OF_MODULE,
    MAX_TEMPERATURE_C,
    MIN_TEMPERATURE_C,
    REFERENCE_IRRADIANCE_W_M2,
    REFERENCE_TEMPERATURE_C,
)
from .measured_curve import MeasuredCurve
from .module import Module
from .override import Override
from .sun.site import Site

_FORM = Discriminator(form_of)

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
    overrides : sequence of dict
        Each has a "row" and a "column", from 1, and what differs there: another "module", the
        "state" "absent" (an empty place) or "open" (unplugged), "diodes" with "ok", "open" or
        "short" for each bypass diode, and the "resistance_ohm" of a bad connector.
    inverter : Inverter, optional
        Without one, all of the power at the global peak is delivered.
    site : Site, optional
        With one, the light comes from the sun. `irradiance_w_m2` and `temperature_c` are then not
        used, and `cell_shade` and the cloud dim the sun's light.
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
    overrides: tuple[Override, ...] = ()
    inverter: Inverter | None = None
    site: Site | None = None
    cloud: Cloud | None = None
    measured_curve: MeasuredCurve | None = None

    def irradiance_grid(self) -> Floats:
        """A new rows × columns array of irradiance in W/m²."""
        return np.full(self.array.shape, self.irradiance_w_m2)

    def temperature_grid(self) -> Floats:
        """A new rows × columns array of temperature in °C."""
        return np.full(self.array.shape, self.temperature_c)

    def module_at(self, place: Place) -> Module:
        """The kind of module at a row and a column, from 0."""
        found = (each.module for each in self.overrides if each.place == place)
        return next(found, None) or self.module

    def kinds_of_module(self) -> list[Module]:
        """The scenario's own first, and then the others that it names."""
        others = (each.module for each in self.overrides if each.module)
        return list(dict.fromkeys([self.module, *others]))

    def absent_mask(self) -> Bools:
        """A new rows × columns array that is true at the empty places."""
        mask = np.zeros(self.array.shape, bool)
        for each in self.overrides:
            mask[each.place] = each.state == "absent"
        return mask

    def with_wiring(self, wiring: str) -> Self:
        """The same light and placement in another wiring; "custom" keeps the present ties.

        Only "sp" keeps an inverter's `inputs`.
        """
        ties = np.argwhere(self.array.tie_mask()) + 1 if wiring == "custom" else ()
        array = self.array.changed(wiring=wiring, ties=ties)
        return self.replace(array=array, inverter=inverter_for(array, self.inverter))

    @field_validator("module", mode="before")
    @classmethod
    def _look_up_module(cls, value: Any) -> Any:
        return module_by_name(value) if isinstance(value, str) else value

    @field_validator("cell_shade", "overrides", mode="before")
    @classmethod
    def _null_means_no_entries(cls, value: Any) -> Any:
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
    def _check_overrides(self) -> Self:
        if not self.overrides:
            return self
        self._check_places("overrides")
        for index, entry in enumerate(self.overrides):
            count = (entry.module or self.module).bypass_diodes
            if entry.diodes is not None and len(entry.diodes) != count:
                message = tr_plural(
                    "the module has {count} bypass diode, but this lists {found}",
                    "the module has {count} bypass diodes, but this lists {found}",
                    count,
                ).format(count=count, found=len(entry.diodes))
                raise invalid(message, "overrides", index, "diodes")
        if self.absent_mask().all():
            raise invalid(tr("every place is empty, but an array needs a module"), "overrides")
        if (kinds := len(self.kinds_of_module())) > MAX_KINDS_OF_MODULE:
            message = tr("the number of kinds of module is {count:,}; the limit is {limit:,}")
            raise invalid(message.format(count=kinds, limit=MAX_KINDS_OF_MODULE), "overrides")
        return self

    @model_validator(mode="after")
    def _check_cell_shade(self) -> Self:
        others = {(each.row, each.column): each.module for each in self.overrides}
        modules = [others.get((each.row, each.column)) or self.module for each in self.cell_shade]
        if not all(module.has_whole_grid for module in modules):
            raise invalid(tr("the module needs cell_rows and cell_columns for this"), "cell_shade")
        self._check_places("cell_shade")
        for index, (entry, module) in enumerate(zip(self.cell_shade, modules, strict=True)):
            require_shape(entry.shade, *module.cell_grid, "cell_shade", index, "shade")
        return self

    @model_validator(mode="after")
    def _check_inputs(self) -> Self:
        if not (self.inverter and (inputs := self.inverter.inputs)):
            return self
        if self.array.wiring != "sp":
            message = tr('several inputs need the wiring "sp", not "{name}"')
            raise invalid(message.format(name=self.array.wiring), "inverter", "inputs")
        if sum(inputs) != self.array.columns:
            message = tr_plural(
                "adds up to {total}, but there is {count} string",
                "adds up to {total}, but there are {count} strings",
                self.array.columns,
            ).format(total=sum(inputs), count=self.array.columns)
            raise invalid(message, "inverter", "inputs")
        return self

    @model_validator(mode="after")
    def _check_racks(self) -> Self:
        held = sum(rack.modules for rack in self.site.racks) if self.site else 0
        if held not in (0, places := self.array.rows * self.array.columns):
            message = tr("their modules add up to {total:,}, but the array has {places:,}")
            raise invalid(message.format(total=held, places=places), "site", "racks")
        return self

    def _check_places(self, key: str) -> None:
        seen = set()
        for index, entry in enumerate(getattr(self, key)):
            place = row, column = entry.row, entry.column
            if row > self.array.rows or column > self.array.columns:
                cause = tr("there is no module at row {row}, column {column}")
                raise invalid(cause.format(row=row, column=column), key, index)
            if place in seen:
                cause = tr("row {row}, column {column} is listed twice")
                raise invalid(cause.format(row=row, column=column), key, index)
            seen.add(place)


def site_of(scenario: Scenario) -> Site:
    if scenario.site is None:
        example = '"site": {"latitude_deg": 50.8, "longitude_deg": 6.1, "utc_offset_h": 1}'
        raise InputError(tr("site: the sun needs one, such as {example}").format(example=example))
    return scenario.site


def inverter_for(array: Array, inverter: Inverter | None) -> Inverter | None:
    """With inputs that fit a changed array. Strings come and go at the last input."""
    if inverter is None or inverter.inputs is None:
        return inverter
    if array.wiring != "sp":
        return inverter.replace(inputs=None)
    starts = np.cumsum([0, *inverter.inputs[:-1]])
    return inverter.replace(inputs=np.diff(starts[starts < array.columns], append=array.columns))
