"""Many cloud edges, kept as columns of numbers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from numbers import Integral

import numpy as np

from ..errors import InputError
from ..language import tr
from .base import Bools, Floats
from .cloud import Cloud, MeasuredLight
from .limits import MAX_EDGES

EDGE_KEYS = ("shading_strength", "b_s", "speed_m_s", "direction_deg")


def synthetic_assumptions(label: str) -> str:
    """`label` is what the reader knows the shading strength by."""
    return tr(
        "Synthetic edges, not measured ones. {label} is 0.40 + 0.55 × Beta(1.45, 2.7); b is "
        "log-normal with a median of 1.48 s and a mean of 1.98 s, within 0.125 to 55 s; speed is "
        "gamma with shape 3 and a mean of 8.57 m/s, at least 0.5; direction is uniform. The "
        "averages are those published for Tampere; the forms of the distributions are our "
        "assumption."
    ).format(label=label)


@dataclass(frozen=True, eq=False)
class EdgeSet:
    values: Floats  # A row for each edge, with the columns EDGE_KEYS.
    rises: Bools
    assumptions: str | None = None  # Set for synthetic edges only.
    measured: Mapping[int, MeasuredLight] = field(default_factory=dict)  # By the edge's index.

    def __post_init__(self) -> None:
        require_edge_count(len(self))

    @classmethod
    def of(cls, clouds: Iterable[Cloud]) -> "EdgeSet":
        rows, measured = [], {}
        for index, cloud in enumerate(clouds):
            if not isinstance(cloud, Cloud):
                raise InputError(
                    tr("edge {number}: must be a Cloud, not {kind}").format(
                        number=index + 1, kind=type(cloud).__name__
                    )
                )
            rows.append((*(getattr(cloud, key) for key in EDGE_KEYS), cloud.kind == "rise"))
            if cloud.measured:
                measured[index] = cloud.measured
        table = np.array(rows, float).reshape(-1, len(EDGE_KEYS) + 1)
        return cls(table[:, :-1], table[:, -1] > 0, measured=measured)

    @classmethod
    def synthetic(cls, count: int, seed: int) -> "EdgeSet":
        """A seed gives the same edges in every release, and more edges only add to them."""
        require_edge_count(count)
        if not (isinstance(seed, Integral) and 0 <= seed < 2**32):
            raise InputError(
                tr("the seed must be from 0 to {limit}, not {seed}").format(
                    limit=2**32 - 1, seed=seed
                )
            )
        strength, b, speed, direction, kind = (np.random.RandomState([seed, n]) for n in range(5))
        columns = (
            0.40 + 0.55 * strength.beta(1.45, 2.7, count),
            b.lognormal(np.log(1.48), np.sqrt(2 * np.log(1.98 / 1.48)), count).clip(0.125, 55),
            speed.gamma(3, 8.57 / 3, count).clip(0.5),
            direction.uniform(0, 360, count),
        )
        assumptions = synthetic_assumptions(tr("Strength", "of a cloud’s shade"))
        return cls(np.column_stack(columns), kind.random_sample(count) < 0.5, assumptions)

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, index: int) -> Cloud:
        values = dict(zip(EDGE_KEYS, self.values[index].tolist(), strict=True))
        kind = "rise" if self.rises[index] else "fall"
        return Cloud.model_validate(values | {"kind": kind, "measured": self.measured.get(index)})

    def strengths(self) -> Floats:
        """For measured light, the share of its brightest that it loses at its darkest."""
        strengths = self.values[:, 0].copy()
        for index, light in self.measured.items():
            strengths[index] = np.ptp(light.irradiance_w_m2) / (max(light.irradiance_w_m2) or 1.0)
        return strengths


def require_edge_count(count: int) -> None:
    if not isinstance(count, Integral):
        raise InputError(
            tr("the number of edges must be an int, not {value}").format(value=repr(count))
        )
    if not 1 <= count <= MAX_EDGES:
        raise InputError(
            tr("a population has from 1 to {limit:,} edges, not {count:,}").format(
                limit=MAX_EDGES, count=count
            )
        )
