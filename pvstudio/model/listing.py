"""What a source says of a module's cells, checked against its own voltage and current.

Lists count half cells and shingles singly, copy a sister module's count, and call silicon a
thin film. The open-circuit voltage of one cell shows which.
"""

import re
from dataclasses import dataclass, replace

from ..language import tr, tr_plural
from .datasheet import Datasheet, Rating

_SILICON_CELL_V = (0.54, 0.78)  # From an old multicrystalline cell to a heterojunction one.
USUAL_CELL_V = 0.63  # The open-circuit voltage of a silicon cell at 25 °C.
_USUAL_CUT_CELL_V = 0.69
_COMMON_COUNTS = (36, 40, 48, 54, 60, 72, 96)
_CUT_COUNTS = (54, 55, 60, 66, 72, 75, 78)
_MOST_HALF_CELL_V, _LEAST_HALF_CELL_V = 0.39, 0.27
_LEAST_THIN_FILM_CELL_V = 0.5
_MOST_WHOLE_CELL_A = 11.5  # Larger wafers are always cut.
_MOST_STRIP_A = 4.5  # The cells of a thin film on glass are narrow strips.
_SHINGLED = re.compile(r"shingl|PowerXT|\bCS1[A-Z]-|\bSP[RV]-P\d|\bHS\d+UE-", re.IGNORECASE)


@dataclass(frozen=True)
class Listing:
    """None is what the source does not say."""

    name: str
    cells: int
    rating: Rating
    is_thin_film: bool | None = None
    half_cut: bool | None = None
    has_odd_layout: bool = False  # Shingles, or groups that do not run along the module.
    diodes: int | None = None
    size_m: tuple[float, float] | None = None
    gamma_pmp_pct_per_k: float | None = None

    @classmethod
    def of(cls, sheet: Datasheet) -> "Listing":
        return cls(
            sheet.name,
            sheet.cells_in_series,
            sheet.rating,
            sheet.is_thin_film,
            sheet.half_cut,
            diodes=sheet.bypass_diodes,
            size_m=sheet.size_m,
            gamma_pmp_pct_per_k=sheet.gamma_pmp_pct_per_k,
        )

    @property
    def cell_v(self) -> float:
        return self.rating.u_oc_v / self.cells

    @property
    def fill_factor(self) -> float:
        return self.rating.p_mpp_w / (self.rating.i_sc_a * self.rating.u_oc_v)

    @property
    def has_large_wafers(self) -> bool:
        return self.rating.i_sc_a > _MOST_WHOLE_CELL_A

    @property
    def has_little_current(self) -> bool:
        return self.rating.i_sc_a < _MOST_STRIP_A


def with_true_cell_count(listing: Listing) -> tuple[Listing, list[str]]:
    """With the technology decided and the true cells in series, and a warning for each change."""
    warnings = []
    if listing.is_thin_film is None:
        listing = replace(listing, is_thin_film=_is_like_thin_film(listing))
    elif listing.is_thin_film and _is_surely_silicon(listing):
        listing = replace(listing, is_thin_film=False)
        warnings.append(
            tr(
                "It is listed as a thin film, but its figures are those of a silicon module, "
                "so it is treated as one."
            )
        )
    if _SHINGLED.search(listing.name):
        listing = replace(listing, has_odd_layout=True)
    listing, warning = (_counted_film if listing.is_thin_film else _counted_silicon)(listing)
    return listing, warnings + [warning] * bool(warning)


def _is_like_thin_film(listing: Listing) -> bool:
    if listing.cell_v > _SILICON_CELL_V[1]:
        return listing.has_little_current or listing.fill_factor < 0.68
    return listing.has_little_current and listing.cells > 90


def _is_surely_silicon(listing: Listing) -> bool:
    has_wafers = any(
        listing.cells / pieces in (*_COMMON_COUNTS, *_CUT_COUNTS)
        and _is_silicon_v(listing.cell_v * pieces)
        for pieces in (1, 2)
    )
    return has_wafers and listing.rating.i_sc_a > 7 and listing.fill_factor > 0.71


def _is_silicon_v(cell_v: float) -> bool:
    return _SILICON_CELL_V[0] < cell_v < _SILICON_CELL_V[1]


def _counted_film(listing: Listing) -> tuple[Listing, str]:
    if listing.cell_v > _LEAST_THIN_FILM_CELL_V:
        return listing, ""
    warning = tr_plural(
        "The figures contradict each other: {u_oc_v:g} V from {count} cell is {cell_v:.2f} V, "
        "but a thin-film cell gives at least 0.5 V.",
        "The figures contradict each other: {u_oc_v:g} V from {count} cells is {cell_v:.2f} V "
        "for each, but a thin-film cell gives at least 0.5 V.",
        listing.cells,
    ).format(u_oc_v=listing.rating.u_oc_v, count=listing.cells, cell_v=listing.cell_v)
    for strings in (2, 3, 4) if listing.has_little_current else ():
        if listing.cells % strings == 0 and listing.cell_v * strings > _LEAST_THIN_FILM_CELL_V:
            cells = listing.cells // strings
            remedy = tr_plural(
                "They are treated as {strings} strings of {count} cell in parallel.",
                "They are treated as {strings} strings of {count} cells in parallel.",
                cells,
            ).format(strings=strings, count=cells)
            return replace(listing, cells=cells), f"{warning} {remedy}"
    return listing, warning


def _counted_silicon(listing: Listing) -> tuple[Listing, str]:
    listed, cell_v = listing.cells, listing.cell_v
    # Cells of so high a voltage are the best there are, and lose little by warming.
    is_too_good = cell_v > 0.73 and (listing.gamma_pmp_pct_per_k or 0) < -0.42
    if _is_silicon_v(cell_v) and not is_too_good:
        return listing, ""
    if listed % 2 == 0 and _LEAST_HALF_CELL_V < cell_v < _MOST_HALF_CELL_V:
        return replace(listing, cells=listed // 2, half_cut=True), tr_plural(
            "{listed} looks like a count of half cells or third cells. "
            "The module is taken to have two halves with {count} cell in series.",
            "{listed} looks like a count of half cells or third cells. "
            "The module is taken to have two halves with {count} cells in series.",
            listed // 2,
        ).format(listed=listed, count=listed // 2)
    warning = tr_plural(
        "The figures contradict each other: {u_oc_v:g} V from {count} cell is {cell_v:.2f} V, "
        "but silicon cells give about 0.6 to 0.7 V.",
        "The figures contradict each other: {u_oc_v:g} V from {count} cells is {cell_v:.2f} V "
        "for each, but silicon cells give about 0.6 to 0.7 V.",
        listed,
    ).format(u_oc_v=listing.rating.u_oc_v, count=listed, cell_v=cell_v)
    strings = [n for n in range(3, 9) if listed % n == 0 and _is_silicon_v(cell_v * n)]
    if strings:
        count = min(strings, key=lambda n: abs(cell_v * n - USUAL_CELL_V))
        remedy = tr_plural(
            "They are treated as strips, as in a shingled module: "
            "{count} string of {cells} in parallel.",
            "They are treated as strips, as in a shingled module: "
            "{count} strings of {cells} in parallel.",
            count,
        ).format(count=count, cells=listed // count)
        shingled = replace(listing, cells=listed // count, has_odd_layout=True, half_cut=False)
        return shingled, f"{warning} {remedy}"
    is_cut = listing.half_cut or listing.has_large_wafers
    likely = listing.rating.u_oc_v / (_USUAL_CUT_CELL_V if is_cut else USUAL_CELL_V)
    if (
        not 0.5 < likely / listed < 2.5
    ):  # Too far off to be a typing error: the fit says what is wrong.
        return listing, warning
    cells = min(_CUT_COUNTS if is_cut else _COMMON_COUNTS, key=lambda n: abs(n / likely - 1))
    if abs(cells / likely - 1) > 0.09:
        cells, listing = max(round(likely), 1), replace(listing, has_odd_layout=True)
    remedy = tr_plural(
        "The module is taken to have {count} cell.",
        "The module is taken to have {count} cells.",
        cells,
    ).format(count=cells)
    return replace(listing, cells=cells), f"{warning} {remedy}"
