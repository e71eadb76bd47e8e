"""Tables in xlsx workbooks and in NumPy and MATLAB data files."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import numpy as np

from ...errors import InputError
from ...model.limits import MAX_TABLE_CELLS
from .cells import Cell, tidy
from .delimited import Row

_MOST_UNPACKED_BYTES = 400 * 2**20
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def is_binary(start: bytes) -> bool:
    return start.startswith((b"PK\x03\x04", b"\x93NUMPY", b"MATLAB 5", b"MATLAB 7", _OLD_EXCEL))


def binary_rows(content: bytes) -> list[Row]:
    if content.startswith(_OLD_EXCEL):
        raise InputError("this is an old .xls or a locked workbook. Save it as .xlsx or CSV")
    if content.startswith(b"MATLAB 7"):
        raise InputError("MATLAB's -v7.3 files cannot be read. Save it with -v7, or as CSV")
    read = {b"PK": _workbook_rows, b"\x93N": _npy_rows, b"MA": _mat_rows}[content[:2]]
    try:
        with warnings.catch_warnings(action="ignore"):
            return read(content)
    except InputError:
        raise
    except Exception as error:  # These libraries raise almost anything for a damaged file.
        raise InputError("the file is damaged, or is not xlsx, .npy or .mat") from error


def _workbook_rows(content: bytes) -> list[Row]:
    """The sheet that was in front when it was saved, or else the first one with content."""
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > _MOST_UNPACKED_BYTES:
            raise InputError("the workbook is too large. Save the table as CSV")
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    for sheet in sorted(book.worksheets, key=lambda each: each is not book.active):
        if rows := list(_sheet_rows(sheet)):
            return rows
    return []


def _sheet_rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # Some writers state them wrongly.
    count = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        count += len(row) + 1
        if count > MAX_TABLE_CELLS:
            raise InputError(f"the sheet has more than {MAX_TABLE_CELLS:,} cells")
        cells = [_cell(each) for each in row]
        if any(cell != "" for cell in cells):
            yield Row(number, cells)


def _cell(cell: Any) -> Cell:
    value = cell.value
    if type(value) not in (int, float):
        return "" if value is None else tidy(str(value))
    return f"{100 * value:.12g} %" if "%" in cell.number_format else float(value)


def _npy_rows(content: bytes) -> list[Row]:
    return _matrix_rows(np.load(io.BytesIO(content), allow_pickle=False))


def _mat_rows(content: bytes) -> list[Row]:
    from scipy.io import loadmat, whosmat

    variables = whosmat(io.BytesIO(content))
    if len(variables) != 1:
        names = ", ".join(name for name, *_ in variables[:8])
        raise InputError(f"it must hold one matrix, but holds {len(variables)}: {names}")
    ((name, shape, kind),) = variables
    if np.prod(shape, dtype=float) > MAX_TABLE_CELLS or not kind.endswith(_MATLAB_NUMBERS):
        raise InputError(f"{name} is too large, or is not a matrix of numbers")
    return _matrix_rows(loadmat(io.BytesIO(content))[name])


_MATLAB_NUMBERS = ("double", "single", "int8", "int16", "int32", "int64")


def _matrix_rows(matrix: Any) -> list[Row]:
    if matrix.ndim > 2 or matrix.dtype.kind not in "iuf" or matrix.size > MAX_TABLE_CELLS:
        raise InputError("it must hold a two-dimensional matrix of real numbers")
    rows = np.atleast_2d(matrix).astype(float).tolist() if matrix.size else []
    return [Row(number, cells) for number, cells in enumerate(rows, 1)]
