"""The parts of a module that sources leave out: its layout, diodes, size and breakdown."""

import math
import re
from typing import Any, NamedTuple

from .cell_layouts import CellLayout, has_third_cells, known_layout
from .listing import Listing, corrected
from .module import BACK_CONTACT_BREAKDOWN, USUAL_BREAKDOWN

_USUAL_W_PER_M2 = 190.0
_USUAL_SLENDERNESS = 1.7
_USUAL_CELLS_FOR_A_DIODE = 24
_BACK_CONTACT = re.compile(
    r"back.?contact|\bmaxeon\b|\bSPR-|\bsunpower PL-|\baiko\b|\bLG\d{3}[AQ]1|\bLR\d-\d+H[TV][HDB]",
    re.IGNORECASE,
)
LAYOUT_UNKNOWN = "The layout of the cells is not known, so shade on single cells is only a guide."


class Construction(NamedTuple):
    keys: dict[str, Any]  # Of a Module.
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]


def construction_of(listed: Listing) -> Construction:
    """`cells_in_series` may differ from the listed count; the ideality must then follow it."""
    listing, warnings = corrected(listed)
    size_m = listing.size_m
    half_cut, layout = _cut_and_layout(listing)
    notes = []
    diodes = layout.diodes if layout else _diodes_without_layout(listing)
    if listing.diodes is None:
        plural = "s" * (diodes != 1)
        notes.append(f"It is assumed to have {diodes or 'no'} bypass diode{plural}.")
    rows = layout and listing.cells // layout.columns * (2 if half_cut else 1)
    notes.append(_layout_note(listing, layout, half_cut) if layout else LAYOUT_UNKNOWN)
    if size_m is None:
        size_m = _usual_size_m(listing, layout)
        notes.append(f"The size is assumed: {size_m[0]:g} m × {size_m[1]:g} m.")
    if diodes:
        notes.append("The bypass diodes are assumed to be ordinary Schottky diodes.")
    breakdown = BACK_CONTACT_BREAKDOWN if _has_back_contacts(listing) else USUAL_BREAKDOWN
    kind = "back-contact " * _has_back_contacts(listing)
    notes.append(f"A {kind}cell is assumed to break down at −{-breakdown.voltage_v:g} V.")
    keys = {
        "cells_in_series": listing.cells,
        "bypass_diodes": diodes,
        "bypass_columns": layout and layout.bypass_columns,
        "cell_rows": rows,
        "cell_columns": layout and layout.columns,
        "half_cut": half_cut,
        "length_m": max(size_m),
        "width_m": min(size_m),
        "breakdown": breakdown,
    }
    return Construction(keys, tuple(notes), tuple(warnings))


def _has_back_contacts(listing: Listing) -> bool:
    """Only the name tells. Their makers sell shingled modules too, which have none."""
    return bool(_BACK_CONTACT.search(listing.name)) and not listing.has_odd_layout


def _cut_and_layout(listing: Listing) -> tuple[bool, CellLayout | None]:
    diodes, layout = listing.diodes, None
    if diodes is None and listing.cells in (96, 128) and _has_back_contacts(listing):
        diodes = 3
    if not listing.is_thin_film and not listing.has_odd_layout:
        layout = known_layout(listing, diodes)
    if listing.half_cut is None:
        return layout is not None and listing.has_large_wafers, layout
    return listing.half_cut, layout


def _diodes_without_layout(listing: Listing) -> int:
    if listing.diodes is not None:
        return min(listing.diodes, listing.cells)
    if listing.is_thin_film and listing.has_little_current:
        return 0
    return max(round(listing.cells / _USUAL_CELLS_FOR_A_DIODE), 1)


def _layout_note(listing: Listing, layout: CellLayout, half_cut: bool) -> str:
    rows = listing.cells // layout.columns * (2 if half_cut else 1)
    pieces = "" if not half_cut else "third " if has_third_cells(listing, layout) else "half "
    groups = ""
    if layout.bypass_columns:
        *first, last = layout.bypass_columns
        groups = f" Its diodes protect {', '.join(map(str, first))} and {last} columns."
    return f"The layout is assumed: {rows} × {layout.columns} {pieces}cells.{groups}"


def _usual_size_m(listing: Listing, layout: CellLayout | None) -> tuple[float, float]:
    slenderness = listing.cells / layout.columns**2 if layout else _USUAL_SLENDERNESS
    slenderness = min(max(slenderness, 1), 2.3)
    width_m = max(math.sqrt(listing.rating.p_mpp_w / _USUAL_W_PER_M2 / slenderness), 0.01)
    return round(min(width_m * slenderness, 100), 2), round(min(width_m, 100), 2)
