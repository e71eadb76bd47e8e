"""What all model values share: they are frozen, checked when made, and accept NumPy input."""

import difflib
from collections.abc import Iterable, Sequence
from typing import Annotated, Any, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel, BeforeValidator, ConfigDict, Strict, model_validator
from pydantic_core import PydanticCustomError

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]


def _whole(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


# Strict, so that `true` and "12" are not quietly taken for numbers.
Number = Annotated[float, Strict()]
WholeNumber = BeforeValidator(_whole)


def fault(message: str, *place: str | int) -> PydanticCustomError:
    """A validation error at `place`, counted from the value that is being checked."""
    return PydanticCustomError("pvstudio", "{message}", {"place": place, "message": message})


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or else lists them all."""
    by_folded = {name.casefold(): name for name in known}
    nearest = difflib.get_close_matches(word[:80].casefold(), by_folded, n=1, cutoff=0.5)
    if nearest:
        return f'Did you mean "{by_folded[nearest[0]]}"?'
    return f"Known are: {', '.join(by_folded.values())}."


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


class Value(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _known_keys_and_plain_values(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        for key in data.keys() - cls.model_fields.keys():
            hint = suggestion(str(key), cls.model_fields)
            raise fault(f'unknown key "{str(key)[:80]}". {hint}')
        return {key: _plain(value) for key, value in data.items()}

    def replace(self, **changes: object) -> Self:
        """A checked copy with some fields changed."""
        return self.model_validate({**dict(self), **changes})
