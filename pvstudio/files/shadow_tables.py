"""The results of a study of many shadows, as rows for `csv_bytes`.

The last columns of every row say which shadows it is about, so that tables can be joined.
"""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from .csv_export import Field

if TYPE_CHECKING:
    from ..studies.many_shadows import ManyShadows
    from ..studies.placement_search import PlacementSearch

CANDIDATE_KEYS = (
    *("wiring", "placement_name", "mean_loss_pct", "p5_loss_pct", "p25_loss_pct"),
    *("median_loss_pct", "p75_loss_pct", "p95_loss_pct", "max_loss_pct", "worst_shadow"),
    *("wins_pct", "draws_pct", "extra_cable_m", "behind_pct", "behind_margin_pct", "is_leader"),
    "is_pasted",
)
JUDGED_KEYS = (
    *("placement_name", "seen_loss_pct", "unseen_loss_pct", "found_is", "gain_pct"),
    *("gain_margin_pct", "extra_cable_m", "is_pasted"),
)


def summary_rows(study: "ManyShadows") -> list[Sequence[Field]]:
    """One for each wiring and placement."""
    setting = {**_setting(study, study.seed), "shadows": study.shadows}
    return _table(study.rows, CANDIDATE_KEYS, setting)


def loss_rows(study: "ManyShadows") -> Iterator[Sequence[Field]]:
    """One for each shadow, with the loss of each wiring and placement, and then its power."""
    columns = [(row, key) for key in ("loss_pct", "p_mpp_w") for row in study.rows]
    setting = _setting(study, study.seed)
    yield [
        "shadow",
        *(f"{row.wiring} {row.placement_name} {key}" for row, key in columns),
        *setting,
    ]
    values = (getattr(row, key) for row, key in columns)
    for line in zip(study.shadow_set.numbers.tolist(), *values, strict=True):
        yield [*line, *setting.values()]


def search_rows(search: "PlacementSearch") -> list[Sequence[Field]]:
    counts = {"seen_shadows": search.seen_shadows, "unseen_shadows": search.unseen_shadows}
    setting = {"wiring": search.wiring, **_setting(search.unseen, search.seed), **counts}
    return _table(search.rows, JUDGED_KEYS, setting)


def _setting(study: "ManyShadows", seed: int | None) -> dict[str, Field]:
    rows, columns = study.scenario.array.shape
    text = None if seed is None else str(seed)  # As a number, it would be cut to nine digits.
    return {"array_rows": rows, "array_columns": columns, "family": study.family, "seed": text}


def _table(
    rows: Sequence[object], keys: Sequence[str], setting: dict[str, Field]
) -> list[Sequence[Field]]:
    lines = ([*(getattr(row, key) for key in keys), *setting.values()] for row in rows)
    return [[*keys, *setting], *lines]
