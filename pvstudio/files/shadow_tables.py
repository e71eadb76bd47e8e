"""The results of a study of many shadows, as rows for `csv_bytes`."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from .csv_export import Field

if TYPE_CHECKING:
    from ..studies.many_shadows import ManyShadows
    from ..studies.placement_search import PlacementSearch

CANDIDATE_KEYS = (
    *("wiring", "placement_name", "mean_loss_pct", "p5_loss_pct", "p25_loss_pct"),
    *("median_loss_pct", "p75_loss_pct", "p95_loss_pct", "max_loss_pct", "worst_shadow"),
    *("wins_pct", "ties_pct", "extra_cable_m"),
)
JUDGED_KEYS = (
    *("placement_name", "seen_loss_pct", "unseen_loss_pct", "gain_pct", "gain_margin_pct"),
    *("verdict", "extra_cable_m"),
)


def summary_rows(study: "ManyShadows") -> list[Sequence[Field]]:
    """One for each wiring and placement."""
    return [CANDIDATE_KEYS, *([getattr(row, key) for key in CANDIDATE_KEYS] for row in study.rows)]


def loss_rows(study: "ManyShadows") -> Iterator[Sequence[Field]]:
    """One for each shadow, with a column for each wiring and placement."""
    yield ["shadow", *(f"{row.wiring} {row.placement_name} loss_pct" for row in study.rows)]
    losses_pct = (row.loss_pct for row in study.rows)
    yield from zip(study.shadow_set.numbers.tolist(), *losses_pct, strict=True)


def search_rows(search: "PlacementSearch") -> list[Sequence[Field]]:
    return [JUDGED_KEYS, *([getattr(row, key) for key in JUDGED_KEYS] for row in search.rows)]
