"""Tables in xlsx workbooks and in NumPy and MATLAB data files."""

import contextlib
import io
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from ...errors import InputError
from ...language import tr
from ...model.limits import MAX_TABLE_CELLS
from .delimited import Row
from .workbook import Workbook

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def is_binary(start: bytes) -> bool:
    return start.startswith((_ZIP, b"\x93NUMPY", b"MATLAB 5", b"MATLAB 7", _OLD_EXCEL))


class BinaryFile:
    """A workbook is opened once, however many of its sheets are read."""

    def __init__(self, content: bytes) -> None:
        if content.startswith(_OLD_EXCEL):
            raise InputError(
                tr("this is an old .xls or a locked workbook. Save it as .xlsx or CSV")
            )
        if content.startswith(b"MATLAB 7"):
            raise InputError(tr("MATLAB's -v7.3 files cannot be read. Save it with -v7, or as CSV"))
        self._content = content
        with unless_damaged():
            self._workbook = Workbook(content) if content.startswith(_ZIP) else None

    def rows(self, sheet: str | None) -> list[Row]:
        """Of the named sheet, or else of the only one that has numbers."""
        with unless_damaged():
            if self._workbook:
                return self._workbook.rows(sheet)
            is_matlab = self._content.startswith(b"MATLAB")
            return _mat_rows(self._content) if is_matlab else _npy_rows(self._content)

    def sheets(self, sheet: str | None) -> dict[str, list[Row]]:
        """By name: the named sheet, or else all that have numbers."""
        with unless_damaged():
            return self._workbook.sheets(sheet) if self._workbook else {"": self.rows(None)}


@contextlib.contextmanager
def unless_damaged() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:  # These libraries raise almost anything for a damaged file.
        raise InputError(tr("the file is damaged, or is not xlsx, .npy or .mat")) from error


def _npy_rows(content: bytes) -> list[Row]:
    return _matrix_rows(np.load(io.BytesIO(content), allow_pickle=False))


def _mat_rows(content: bytes) -> list[Row]:
    from scipy.io import loadmat, whosmat

    variables = whosmat(io.BytesIO(content))
    if len(variables) != 1:
        names = ", ".join(name for name, *_ in variables[:8])
        raise InputError(
            tr("it must hold one matrix, but holds {count}: {names}").format(
                count=len(variables), names=names
            )
        )
    ((name, shape, kind),) = variables
    if np.prod(shape, dtype=float) > MAX_TABLE_CELLS or not kind.endswith(_MATLAB_NUMBERS):
        raise InputError(tr("{name} is too large, or is not a matrix of numbers").format(name=name))
    return _matrix_rows(loadmat(io.BytesIO(content))[name])


_MATLAB_NUMBERS = ("double", "single", "int8", "int16", "int32", "int64")


def _matrix_rows(matrix: Any) -> list[Row]:
    if matrix.ndim > 2 or matrix.dtype.kind not in "iuf" or matrix.size > MAX_TABLE_CELLS:
        raise InputError(tr("it must hold a two-dimensional matrix of real numbers"))
    rows = np.atleast_2d(matrix).astype(float).tolist() if matrix.size else []
    return [Row(number, cells) for number, cells in enumerate(rows, 1)]
