"""Files with many grids of light: NumPy's, MATLAB's, JSON and tables."""

import io
import math
import re
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import IO, Any

import numpy as np

from ...errors import AmbiguousInputError, InputError
from ...language import tr
from ...model.base import Floats
from ...model.limits import MAX_FILE_BYTES, MAX_STACK_VALUES
from ...model.wording import printable, suggestion
from ..access import FilePath, decode, path_in_errors, read_bytes, write_bytes
from ..json_document import parse_json
from ..tables.binary import is_binary, unless_damaged
from ..tables.options import AUTO_DETECT, ReadOptions
from ..tables.table import Table, read_suitable_sheet
from .stack_table import stack_in_table
from .stack_values import Shape, fits, stack_in

_MOST_BYTES = 8 * MAX_STACK_VALUES + 2**20
_MOST_ARRAYS = 100
_JSON = re.compile(r"((?:```|//).*\n)?\s*+(\{|\[\s*+\[\s*+\[[^],]*+,)")


def read_stack(path: FilePath, shape: Shape, options: ReadOptions = AUTO_DETECT) -> Floats:
    """n × rows × columns, in W/m². `options.sheet` also names one of a file's several arrays."""
    with path_in_errors(path, warn_about_encoding=False):
        content = read_bytes(path, _MOST_BYTES)
        if is_binary(content):
            with unless_damaged():
                values = _array_in(content, shape, options.sheet)
            if values is None:
                return read_suitable_sheet(path, options, lambda each: stack_in_table(each, shape))
            return stack_in(values, shape, options)
        text = decode(content if len(content) <= MAX_FILE_BYTES else read_bytes(path))
        if _JSON.match(text):
            return stack_in(_json_array(text, options.sheet), shape, options)
        return stack_in_table(Table.from_text(text, options), shape)


def write_stack(path: FilePath, stack_w_m2: Floats) -> None:
    """As .npy, or with any other ending as CSV, with the grids one below the other."""
    stream = io.BytesIO()
    if Path(path).suffix.lower() == ".npy":
        np.save(stream, stack_w_m2)
    else:
        for index, grid in enumerate(stack_w_m2):
            np.savetxt(stream, grid, "%.10g", ",", header=f"shadow_{index}_w_m2")
    write_bytes(path, stream.getvalue())


def _array_in(content: bytes, shape: Shape, name: str | None) -> Any:
    """None for a workbook."""
    stream = io.BytesIO(content)
    if content.startswith(b"\x93NUMPY"):
        return _npy_array(stream)
    if content.startswith(b"MATLAB 5"):
        return _matlab_array(stream, shape, name)
    if not content.startswith(b"PK"):
        return None
    with zipfile.ZipFile(stream) as archive:
        members = archive.namelist()[:_MOST_ARRAYS]
        if not members or not all(member.endswith(".npy") for member in members):
            return None
        shapes = {member[:-4]: _npy_header(archive.open(member))[0] for member in members}
        fitting = {key: fits(found, shape) for key, found in shapes.items()}
        return _npy_array(archive.open(_chosen(fitting, name) + ".npy"))


def _npy_header(stream: IO[bytes]) -> tuple[tuple[int, ...], bool, np.dtype[Any]]:
    is_first_version = np.lib.format.read_magic(stream) == (1, 0)
    if is_first_version:
        return np.lib.format.read_array_header_1_0(stream)
    return np.lib.format.read_array_header_2_0(stream)


def _npy_array(stream: IO[bytes]) -> Any:
    """The header is checked before any memory is taken, and nothing is unpickled."""
    shape, is_fortran, dtype = _npy_header(stream)
    if dtype.kind not in "biuf":
        raise InputError(tr("the shadows must be real numbers"))
    _require_size(shape)
    values = np.frombuffer(stream.read(math.prod(shape) * dtype.itemsize), dtype)
    return values.reshape(shape, order="F" if is_fortran else "C")


def _matlab_array(stream: IO[bytes], shape: Shape, name: str | None) -> Any:
    """MATLAB's users keep a stack as rows × columns × n."""
    from scipy.io import loadmat, whosmat

    shapes = {key: found for key, found, _ in whosmat(stream)}
    name = _chosen({key: fits(s, shape) or s[:2] == shape for key, s in shapes.items()}, name)
    _require_size(shapes[name])
    values = loadmat(stream, variable_names=[name])[name]
    if values.ndim != 3 or values.shape[:2] != shape:
        return values
    if fits(values.shape, shape) and values.size > 1:
        raise InputError(tr("all three sizes are equal, so it is unclear which counts the shadows"))
    return values.transpose(2, 0, 1)


def _json_array(text: str, name: str | None) -> Any:
    """Nested lists, alone or under a key."""
    data = parse_json(text)
    if not isinstance(data, dict):
        return data
    if str(data.get("format")).startswith("pvstudio-"):
        raise InputError(tr("this is one of PV Studio's own files, not a stack of shadows"))
    is_nested = {
        key: isinstance(value, list) and any(isinstance(item, list) for item in value[:1])
        for key, value in data.items()
    }
    return data[_chosen(is_nested, name)]


def _chosen(fitting: Mapping[str, bool], name: str | None) -> str:
    """The named array, or else the only one that could be the shadows."""
    if name is not None and name not in fitting:
        message = tr('there is no array "{name}". {hint}')
        raise InputError(message.format(name=printable(name[:80]), hint=suggestion(name, fitting)))
    names = [name] if name is not None else [key for key in fitting if fitting[key]]
    if len(names) > 1:
        choices = {key: key for key in names if len(key) <= 80}
        question = tr("Several arrays in this file could be the shadows.")
        raise AmbiguousInputError(question, "sheet", choices or {"": ""})
    if not names and len(fitting) != 1:
        raise InputError(tr("nothing in this file has the shape of the array"))
    return next(iter(names or fitting))


def _require_size(shape: tuple[int, ...]) -> None:
    if math.prod(shape) > MAX_STACK_VALUES:
        raise InputError(tr("it has more than {limit:,} values").format(limit=MAX_STACK_VALUES))
