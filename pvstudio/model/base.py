"""What all model values share: they are frozen, checked when made, and accept NumPy input."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Any, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    GetCoreSchemaHandler,
    Strict,
    model_validator,
)
from pydantic_core import CoreSchema, PydanticCustomError

from ..language import tr, tr_plural
from .explain import as_input_error, broken_text
from .wording import printable, printable_message, suggestion

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Place = tuple[int, int]  # A row and a column, from 0.

_LONG_NUMBER = re.compile(r"(\d{20})\d+")
_DOCSTRING_SECTION = re.compile(r"\n\n\w+\n---")
_SURROGATE = re.compile(r"[\ud800-\udfff]")


def _whole(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


# Strict, so that `true` and "12" are not quietly taken for numbers.
Number = Annotated[float, Strict()]
WholeNumber = BeforeValidator(_whole)


def invalid(message: str, *place: str | int) -> PydanticCustomError:
    """A validation error at `place`, counted from the value that is being checked."""
    context = {"place": place, "message": printable_message(_LONG_NUMBER.sub(r"\1…", message))}
    return PydanticCustomError("pvstudio", "{message}", context)


def require_shape(
    matrix: Sequence[Sequence[object]], rows: int, columns: int, *place: str | int
) -> None:
    if len(matrix) != rows:
        message = tr_plural(
            "needs {rows} row of {columns}, but has {found}",
            "needs {rows} rows of {columns}, but has {found}",
            rows,
        )
        raise invalid(message.format(rows=rows, columns=columns, found=len(matrix)), *place)
    for index, row in enumerate(matrix):
        if len(row) != columns:
            message = tr_plural(
                "needs {count} value, but has {found}",
                "needs {count} values, but has {found}",
                columns,
            )
            raise invalid(message.format(count=columns, found=len(row)), *place, index)


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list) and value and isinstance(value[0], np.ndarray):
        return [np.asarray(row).tolist() for row in value]
    return value


def _stop_at_first_fault(schema: object) -> None:
    """Only the first is reported, and collecting a million would take gigabytes."""
    if isinstance(schema, dict):
        if schema.get("type") == "tuple":
            schema["fail_fast"] = True
        schema = list(schema.values())
    for part in schema if isinstance(schema, list) else ():
        _stop_at_first_fault(part)


def _describe_briefly(schema: dict[str, Any]) -> None:
    """The JSON Schema leaves out the sections of a docstring, which are about Python."""
    if "description" in schema:
        schema["description"] = _DOCSTRING_SECTION.split(schema["description"])[0]


class Value(BaseModel):
    """However one is made, a bad value raises an InputError about its first fault."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, json_schema_extra=_describe_briefly
    )

    if not TYPE_CHECKING:  # Type checkers keep the signatures that pydantic gives them.
        # The wrapper inherits pydantic's mark of a plain __init__, so values inside other
        # values are not made through it, and their faults keep their place.
        __init__ = as_input_error()(BaseModel.__init__)
        __setattr__ = as_input_error()(BaseModel.__setattr__)
        __delattr__ = as_input_error()(BaseModel.__delattr__)
        model_validate = classmethod(as_input_error()(BaseModel.model_validate.__func__))
        model_validate_json = classmethod(as_input_error()(BaseModel.model_validate_json.__func__))

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        schema = handler(source)
        _stop_at_first_fault(handler.resolve_ref_schema(schema))
        return schema

    @model_validator(mode="before")
    @classmethod
    def _known_keys_and_plain_values(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        known = cls.model_fields
        for key, value in data.items():
            if key not in known:
                unknown = tr('unknown key "{key}".').format(key=printable(str(key)[:80]))
                raise invalid(f"{unknown} {suggestion(str(key), known)}")
            if isinstance(value, str) and _SURROGATE.search(value):  # It could not be saved.
                raise invalid(broken_text(), key)
        return {key: _plain(value) for key, value in data.items()}

    def replace(self, **changes: object) -> Self:
        """A checked copy with some fields changed."""
        return self.model_validate({**dict(self), **changes})
