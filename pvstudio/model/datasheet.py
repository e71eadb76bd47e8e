"""What a maker says of a module, and a module together with where it came from."""

import math
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

from pydantic import Field, StrictBool, StrictInt

from .base import Number, Value, WholeNumber
from .module import Module

_Amperes = Annotated[Number, Field(gt=0, le=900)]
_Volts = Annotated[Number, Field(gt=0, le=5_000)]
_USUAL_W_PER_M2 = 190.0
DIODES_ASSUMED = "The bypass diodes are taken for ordinary Schottky diodes, with no cell breakdown."


class Datasheet(Value):
    name: str = ""
    i_sc_a: _Amperes
    u_oc_v: _Volts
    i_mpp_a: _Amperes
    u_mpp_v: _Volts
    cells_in_series: Annotated[StrictInt, Field(ge=1, le=2_000), WholeNumber]
    alpha_isc_a_per_k: Annotated[Number, Field(ge=-1, le=1)] | None = None
    beta_uoc_v_per_k: Annotated[Number, Field(ge=-100, le=100)] | None = None
    half_cut: StrictBool = False


class Rating(NamedTuple):
    i_sc_a: float
    u_oc_v: float
    p_mpp_w: float


@dataclass(frozen=True)
class Offer:
    """A module to choose, with its maker's figures and all that had to be assumed."""

    module: Module
    stated: Rating | None = None
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def assumed_build(
    cells: int,
    p_mpp_w: float,
    *,
    half_cut: bool = False,
    is_thin_film: bool = False,
    diodes: int | None = None,
    size_m: tuple[float, float] | None = None,
) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The keys of a module that sources tend to leave out, and a sentence for each guess."""
    notes = []
    usual = (8,) if cells in (96, 128) else (4,) if cells <= 40 else (6, 4)
    fitting = (n for n in (*usual, diodes or 1) if cells % n == 0 and n % (diodes or 1) == 0)
    columns = None if is_thin_film else next(fitting, None)
    if diodes is None:
        diodes = 0 if is_thin_film else max((columns or 2) // 2, 1)
        notes.append(f"The number of bypass diodes is assumed: {diodes or 'none'}.")
    rows = cells // columns * (2 if half_cut else 1) if columns else None
    if columns:
        notes.append(f"The layout is assumed: {rows} × {columns} {'half ' * half_cut}cells.")
    if size_m is None:
        slenderness = min(max(cells / columns**2, 1), 3) if columns else 1.7
        width_m = max(math.sqrt(p_mpp_w / _USUAL_W_PER_M2 / slenderness), 0.01)
        size_m = round(min(width_m * slenderness, 100), 2), round(min(width_m, 100), 2)
        notes.append(f"The size is assumed: {size_m[0]:g} m × {size_m[1]:g} m.")
    keys = {
        "cells_in_series": cells,
        "bypass_diodes": diodes,
        "cell_rows": rows,
        "cell_columns": columns,
        "half_cut": half_cut,
        "length_m": max(size_m),
        "width_m": min(size_m),
    }
    return keys, (*notes, *[DIODES_ASSUMED] * bool(diodes))


def is_like_half_cells(cells: int, u_oc_v: float) -> bool:
    """No silicon cell gives as little as 0.4 V, but two half cells counted singly seem to."""
    return cells % 2 == 0 and 0.25 < u_oc_v / cells < 0.4


def is_like_thin_film(cells: int, u_oc_v: float) -> bool:
    return u_oc_v / cells > 0.8
