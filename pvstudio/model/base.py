"""What all model values share: they are frozen, checked when made, and accept NumPy input."""

import difflib
import re
import textwrap
from collections.abc import Iterable, Sequence
from typing import Annotated, Any, Self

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

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

BROKEN_TEXT = "the text holds a broken Unicode character"
_LONG_NUMBER = re.compile(r"(\d{20})\d+")
_SURROGATE = re.compile(r"[\ud800-\udfff]")


def _whole(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


# Strict, so that `true` and "12" are not quietly taken for numbers.
Number = Annotated[float, Strict()]
WholeNumber = BeforeValidator(_whole)


def printable(text: str) -> str:
    """For a message: line breaks, terminal codes and invisible characters are spelled out."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def fault(message: str, *place: str | int) -> PydanticCustomError:
    """A validation error at `place`, counted from the value that is being checked."""
    context = {"place": place, "message": printable(_LONG_NUMBER.sub(r"\1…", message))}
    return PydanticCustomError("pvstudio", "{message}", context)


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or else lists them all."""
    by_folded = {name[:80].casefold(): name[:80] for name in known}
    nearest = difflib.get_close_matches(word[:80].casefold(), by_folded, n=1, cutoff=0.5)
    if nearest:
        return f'Did you mean "{by_folded[nearest[0]]}"?'
    return f"Known are: {textwrap.shorten(', '.join(by_folded.values()), 400, placeholder=' …')}."


def require_shape(
    matrix: Sequence[Sequence[object]], rows: int, columns: int, *place: str | int
) -> None:
    if len(matrix) != rows:
        raise fault(f"needs {rows} rows of {columns}, but has {len(matrix)}", *place)
    for index, row in enumerate(matrix):
        if len(row) != columns:
            raise fault(f"needs {columns} values, but has {len(row)}", *place, index)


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


class Value(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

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
                raise fault(f'unknown key "{str(key)[:80]}". {suggestion(str(key), known)}')
            if isinstance(value, str) and _SURROGATE.search(value):  # It could not be saved.
                raise fault(BROKEN_TEXT, key)
        return {key: _plain(value) for key, value in data.items()}

    def replace(self, **changes: object) -> Self:
        """A checked copy with some fields changed."""
        return self.model_validate({**dict(self), **changes})
