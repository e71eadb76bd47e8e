"""The ways in which makers lay out silicon cells and share them among bypass diodes."""

from typing import NamedTuple

from .listing import Listing

# For each number of cells in series, the columns of the usual module that has them.
_USUAL_COLUMNS = {
    **dict.fromkeys((32, 36, 40), 4),
    50: 5,
    **dict.fromkeys((42, 48, 54, 60, 66, 72, 78), 6),
    **dict.fromkeys((80, 96, 128), 8),
}
_EVEN_COLUMNS = (2, 4, 6, 8)
# A string runs down one column and up the next, so an odd column needs a wire back.
_UNEVEN_GROUPS = {(5, 3): (1, 2, 2), (8, 3): (2, 4, 2)}
_FIVE_WIDE_CELLS_M = (1.09, 1.11)  # Five cells of 210 mm, and the frame.
_THIRD_CELLS_A = (11.8, 13.0)  # Isc of two strings of such cells, cut in three.
_MOST_STRETCH = 1.3  # Of a square wafer, by gaps and margins.


class CellLayout(NamedTuple):
    columns: int
    diodes: int
    bypass_columns: tuple[int, ...] | None


def uneven_groups(columns: int, diodes: int) -> tuple[int, ...] | None:
    return _UNEVEN_GROUPS.get((columns, diodes))


def has_third_cells(listing: Listing, layout: CellLayout) -> bool:
    return layout.columns == 5 and _THIRD_CELLS_A[0] < listing.rating.i_sc_a < _THIRD_CELLS_A[1]


def known_layout(listing: Listing, diodes: int | None) -> CellLayout | None:
    """None where no module that we know of has these figures."""
    columns = _five_wide_cells(listing) or _columns(listing.cells, listing.size_m)
    if columns is None:
        return None
    if diodes is None:
        diodes = (columns + 1) // 2
    groups = uneven_groups(columns, diodes)
    return (
        None if diodes and columns % diodes and not groups else CellLayout(columns, diodes, groups)
    )


def _five_wide_cells(listing: Listing) -> int | None:
    """Wafers of 210 mm, cut in two or three, are often laid in five columns."""
    if not listing.has_large_wafers or listing.cells % 5:
        return None
    if listing.size_m:
        fits = _FIVE_WIDE_CELLS_M[0] < min(listing.size_m) < _FIVE_WIDE_CELLS_M[1]
    else:
        fits = listing.cells == 60 and _THIRD_CELLS_A[0] < listing.rating.i_sc_a < _THIRD_CELLS_A[1]
    return 5 if fits or listing.cells in (50, 55, 75) else None


def _columns(cells: int, size_m: tuple[float, float] | None) -> int | None:
    usual = _USUAL_COLUMNS.get(cells)
    if size_m is None:
        return usual
    length_m, width_m = max(size_m), min(size_m)

    def has_square_cells(columns: int) -> bool:
        stretch = (length_m * columns / cells) / (width_m / columns)
        return cells % columns == 0 and 1 / _MOST_STRETCH < stretch < _MOST_STRETCH

    candidates = (usual, *_EVEN_COLUMNS) if usual else _EVEN_COLUMNS
    return next(filter(has_square_cells, candidates), usual)
