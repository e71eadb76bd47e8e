"""The shadows and placements of a study, from whichever form they were given in."""

import contextlib
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from ..errors import AmbiguousInputError, InputError
from ..files.light.shadow_stack import read_stack
from ..files.light.stack_values import stack_in
from ..files.placements.matrix import ReadPlacement, parse_placement, placement_in, read_placement
from ..files.tables.options import ReadOptions
from ..language import tr
from ..model.array import Array
from ..model.shadow_families import FAMILIES
from ..model.shadow_set import DEFAULT_SHADOWS, ShadowSet
from ..model.wording import printable
from ..studies.shadow_candidates import (
    OUR_NAMES,
    NamedPlacement,
    built_in_placement,
    usual_placements,
)

_FILE_NAME = re.compile(r"[^\n]*\.[a-zA-Z]\w{1,8}")


@contextlib.contextmanager
def options_as_arguments() -> Iterator[None]:
    """A question names stack_order="down", and not the command's --stack-order down."""
    try:
        yield
    except AmbiguousInputError as error:
        flag = rf"--{error.option.replace('_', '-')} (?:([\w.-]+)|(?=[\"']))"
        argument = error.option + "={}"
        error.args = (
            re.sub(flag, lambda m: argument.format(f'"{m[1]}"' if m[1] else ""), str(error)),
        )
        raise


def shadow_set(
    array: Array, shadows: Any, count: int | None, seed: int, options: ReadOptions
) -> ShadowSet:
    """`shadows` is a family's name, a path or an array. A bare word is a family, unless a file."""
    if isinstance(shadows, str) and (
        shadows in FAMILIES or (shadows.isidentifier() and not os.path.lexists(shadows))
    ):
        count = DEFAULT_SHADOWS if count is None else count
        return ShadowSet.seeded(array.shape, shadows, count, seed)
    if count is not None:
        raise InputError(tr("a count is for a family of shadows. A stack is always used whole"))
    is_path = isinstance(shadows, str | os.PathLike)
    return ShadowSet.of((read_stack if is_path else stack_in)(shadows, array.shape, options))


def built_in_placements(array: Array, names: Iterable[str] | None) -> list[NamedPlacement]:
    if names is None:
        return usual_placements(array)
    listed = [names] if isinstance(names, str) else list(names)
    if isinstance(names, Mapping) or not all(isinstance(name, str) for name in listed):
        raise InputError(tr("placements takes only names. A matrix belongs in pasted"))
    return [built_in_placement(array, name) for name in dict.fromkeys(listed)]


def pasted_placements(
    array: Array, pasted: Mapping[str, Any] | None, numbering: str | None, sheet: str | None = None
) -> list[NamedPlacement]:
    """Each is text, a path or a matrix."""
    if not isinstance(pasted, Mapping | None):
        raise InputError(tr("pasted must be a dict, with a name for each matrix"))
    placements: list[NamedPlacement] = []
    for name, source in (pasted or {}).items():
        if str(name) in (*OUR_NAMES, *(each.name for each in placements)):
            message = tr('the name "{name}" is taken. Give your placement another one')
            raise InputError(message.format(name=printable(str(name)[:80])))
        if _is_path(source):
            found = read_placement(os.fspath(source), array.shape, numbering, sheet)
        else:
            try:
                found = _placement_of(source, array.shape, numbering)
            except InputError as error:
                error.args = (f"{printable(str(name)[:80])}: {error}",)
                raise
        placements.append(NamedPlacement(str(name), found.numbers, True, found.reading))
    return placements


def _is_path(source: Any) -> bool:
    """No matrix is one line that ends like a file's name."""
    if isinstance(source, str):
        return os.path.lexists(source) or bool(_FILE_NAME.fullmatch(source))
    return isinstance(source, os.PathLike)


def _placement_of(source: Any, shape: tuple[int, int], numbering: str | None) -> ReadPlacement:
    if isinstance(source, str):
        return parse_placement(source, shape, numbering)
    rows = source.tolist() if isinstance(source, np.ndarray) else source
    if not isinstance(rows, list | tuple) or not all(np.iterable(row) for row in rows):
        raise InputError(tr("there is no matrix of module numbers or labels in it"))
    cells = [["-".join(map(str, np.ravel(cell))) for cell in row] for row in rows]
    return placement_in(cells, shape, numbering or "down")  # As `Array` takes a matrix.
