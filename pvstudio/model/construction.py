"""The parts of a module that sources leave out: its layout, diodes, size and breakdown."""

import math
import re
from typing import Any, NamedTuple

from ..language import tr, tr_plural
from .cell_layouts import CellLayout, has_third_cells, known_layout
from .listing import Listing, with_true_cell_count
from .module import BACK_CONTACT_BREAKDOWN, USUAL_BREAKDOWN, Breakdown
from .wording import signed

_USUAL_W_PER_M2 = 190.0
_USUAL_SLENDERNESS = 1.7
_USUAL_CELLS_FOR_A_DIODE = 24
_BACK_CONTACT = re.compile(
    r"back.?contact|\bmaxeon\b|\bSPR-|\bsunpower PL-|\baiko\b|\bLG\d{3}[AQ]1|\bLR\d-\d+H[TV][HDB]",
    re.IGNORECASE,
)


class Construction(NamedTuple):
    keys: dict[str, Any]  # Of a Module.
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]
    is_thin_film: bool = False  # As judged from the figures, whatever the source says.


def construction_of(listed: Listing) -> Construction:
    """`cells_in_series` may differ from the listed count; the ideality must then follow it."""
    listing, warnings = with_true_cell_count(listed)
    size_m = listing.size_m
    half_cut, layout = _cut_and_layout(listing)
    notes = []
    diodes = layout.diodes if layout else _diodes_without_layout(listing)
    if listing.diodes is None:
        notes.append(_diode_note(diodes))
    rows = None
    if layout:
        rows = listing.cells // layout.columns * (2 if half_cut else 1)
        notes.append(_layout_note(listing, layout, rows, half_cut))
    else:
        notes.append(
            tr("The layout of the cells is not known, so shade on single cells is only a guide.")
        )
    if size_m is None:
        size_m = _usual_size_m(listing, layout)
        note = tr("The size is assumed: {length_m:g} m × {width_m:g} m.")
        notes.append(note.format(length_m=size_m[0], width_m=size_m[1]))
    if diodes:
        notes.append(tr("The bypass diodes are assumed to be ordinary Schottky diodes."))
    breakdown = BACK_CONTACT_BREAKDOWN if _has_back_contacts(listing) else USUAL_BREAKDOWN
    notes.append(breakdown_note(breakdown, back_contact=_has_back_contacts(listing)))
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
    return Construction(keys, tuple(notes), tuple(warnings), bool(listing.is_thin_film))


def breakdown_note(breakdown: Breakdown, *, back_contact: bool = False) -> str:
    if back_contact:
        note = tr("A back-contact cell is assumed to break down at {voltage} V.")
    else:
        note = tr("A cell is assumed to break down at {voltage} V.")
    return note.format(voltage=signed(breakdown.voltage_v, 0))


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


def _diode_note(diodes: int) -> str:
    if not diodes:
        return tr("It is assumed to have no bypass diodes.")
    return tr_plural(
        "It is assumed to have {count} bypass diode.",
        "It is assumed to have {count} bypass diodes.",
        diodes,
    ).format(count=diodes)


def _layout_note(listing: Listing, layout: CellLayout, rows: int, half_cut: bool) -> str:
    if not half_cut:
        grid = tr("The layout is assumed: {rows} × {columns} cells.")
    elif has_third_cells(listing, layout):
        grid = tr("The layout is assumed: {rows} × {columns} third cells.")
    else:
        grid = tr("The layout is assumed: {rows} × {columns} half cells.")
    note = grid.format(rows=rows, columns=layout.columns)
    if not layout.bypass_columns:
        return note
    *others, last = layout.bypass_columns
    groups = tr_plural(
        "Its diodes protect {others} and {last} column.",
        "Its diodes protect {others} and {last} columns.",
        last,
    ).format(others=", ".join(map(str, others)), last=last)
    return f"{note} {groups}"


def _usual_size_m(listing: Listing, layout: CellLayout | None) -> tuple[float, float]:
    slenderness = listing.cells / layout.columns**2 if layout else _USUAL_SLENDERNESS
    slenderness = min(max(slenderness, 1), 2.3)
    width_m = max(math.sqrt(listing.rating.p_mpp_w / _USUAL_W_PER_M2 / slenderness), 0.01)
    return round(min(width_m * slenderness, 100), 2), round(min(width_m, 100), 2)
