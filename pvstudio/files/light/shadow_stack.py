"""A user's own shadows: many grids of light in one file."""

import io

import numpy as np

from ...model.base import Floats
from ..access import FilePath, path_in_errors, read_bytes
from ..tables.options import AUTO_DETECT, ReadOptions


def read_stack(
    path: FilePath, shape: tuple[int, int], options: ReadOptions = AUTO_DETECT
) -> Floats:
    with path_in_errors(path, warn_about_encoding=False):
        stack = np.load(io.BytesIO(read_bytes(path)), allow_pickle=False)
        return np.asarray(stack, float).reshape(-1, *shape)
