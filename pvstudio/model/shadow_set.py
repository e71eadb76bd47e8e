"""Many shadows on one array: those of a family, which are made when needed, or a user's stack."""

import functools
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from numbers import Integral

import numpy as np

from ..errors import InputError
from ..language import tr
from .base import Floats, Ints
from .limits import MAX_SHADOWS, MAX_STACK_VALUES, REFERENCE_IRRADIANCE_W_M2
from .shadow_families import FAMILIES, family_lights_w_m2, splitmix
from .wording import printable, suggestion

DEFAULT_SHADOWS = 1_000
_VALUES_AT_ONCE, _SHADOWS_AT_ONCE = 1_000_000, 4_096


@dataclass(frozen=True, eq=False)
class ShadowSet:
    shape: tuple[int, int]
    numbers: Ints = field(repr=False)  # Of its shadows in the family or the stack, from 0.
    family: str | None = None  # This and the seed are None for a stack.
    seed: int | None = None
    stack_w_m2: Floats | None = field(default=None, repr=False)

    @classmethod
    def seeded(cls, shape: tuple[int, int], family: str, count: int, seed: int) -> "ShadowSet":
        if not isinstance(family, str) or family not in FAMILIES:
            name = printable(str(family)[:80])
            raise InputError(
                tr('unknown family of shadows "{name}". {hint}').format(
                    name=name, hint=suggestion(name, FAMILIES)
                )
            )
        require_shadow_count(count)
        require_seed(seed)
        return cls(shape, np.arange(count), family, int(seed))

    @classmethod
    def of(cls, stack_w_m2: Floats) -> "ShadowSet":
        """From n × rows × columns values that have been checked."""
        count, rows, columns = stack_w_m2.shape
        return cls((rows, columns), np.arange(count), stack_w_m2=stack_w_m2)

    def __len__(self) -> int:
        return len(self.numbers)

    @functools.cached_property
    def brightest_w_m2(self) -> float:
        """Of the whole family or stack."""
        stack_w_m2 = self.stack_w_m2
        return REFERENCE_IRRADIANCE_W_M2 if stack_w_m2 is None else float(stack_w_m2.max())

    def part(self, start: int, end: int) -> "ShadowSet":
        return replace(self, numbers=self.numbers[start:end])

    def light_w_m2(self, index: int) -> Floats:
        return np.asarray(self._lights_w_m2(self.numbers[[index]])[0])

    def pieces(self) -> Iterator[tuple[slice, Floats]]:
        """All of the light, in pieces that are small enough to hold."""
        step = min(_VALUES_AT_ONCE // (self.shape[0] * self.shape[1]), _SHADOWS_AT_ONCE)
        for start in range(0, len(self), step):
            own = slice(start, min(start + step, len(self)))
            yield own, self._lights_w_m2(self.numbers[own])

    def lights_w_m2(self) -> Floats:
        """A new n × rows × columns array."""
        require_stack_size(len(self), *self.shape)
        stack_w_m2 = np.empty((len(self), *self.shape))
        for own, lights_w_m2 in self.pieces():
            stack_w_m2[own] = lights_w_m2
        return stack_w_m2

    def split(self, most_seen: int, seed: int) -> tuple["ShadowSet", "ShadowSet"]:
        """Shadows for a search to see, and others to judge it on.

        A family keeps all of its own for judging, and gives the search some that no study can
        reach. A stack is halved at random, and equal shadows stay on one side.
        """
        if self.stack_w_m2 is None:
            return replace(self, numbers=MAX_SHADOWS + np.arange(most_seen)), self
        require_seed(seed)
        firsts: dict[bytes, int] = {}
        kinds = np.array(
            [firsts.setdefault(self.stack_w_m2[n].tobytes(), len(firsts)) for n in self.numbers]
        )
        if len(firsts) < 4:
            raise InputError(
                tr("a search needs at least 4 different shadows: half to see, half to be judged on")
            )
        lots = splitmix(np.array([seed], np.uint64), np.arange(len(firsts)))
        rank = np.argsort(np.argsort(lots))[kinds]
        is_seen = rank < len(firsts) // 2
        order = np.argsort(splitmix(lots[kinds], self.numbers))
        seen = self.numbers[order[is_seen[order]][:most_seen]]
        return replace(self, numbers=seen), replace(self, numbers=self.numbers[~is_seen])

    def _lights_w_m2(self, numbers: Ints) -> Floats:
        if self.stack_w_m2 is not None:
            return self.stack_w_m2[numbers]
        assert self.family is not None
        assert self.seed is not None
        return family_lights_w_m2(self.family, self.seed, numbers, self.shape)


def require_shadow_count(count: int) -> None:
    if isinstance(count, bool) or not (isinstance(count, Integral) and 1 <= count <= MAX_SHADOWS):
        message = tr(
            "the number of shadows must be a whole number from 1 to {limit:,}, not {value}"
        )
        raise InputError(message.format(limit=MAX_SHADOWS, value=printable(str(count)[:40])))


def require_seed(seed: int) -> None:
    if not (isinstance(seed, Integral) and 0 <= seed < 2**32):
        message = tr("the seed must be from 0 to {limit}, not {seed}")
        raise InputError(message.format(limit=2**32 - 1, seed=seed))


def require_stack_size(count: int, rows: int, columns: int) -> None:
    if count * rows * columns > MAX_STACK_VALUES:
        message = tr("a stack of {count:,} × {rows} × {columns} has more than {limit:,} values")
        raise InputError(
            message.format(count=count, rows=rows, columns=columns, limit=MAX_STACK_VALUES)
        )
