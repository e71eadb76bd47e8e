"""A property that is worked out once."""

from collections.abc import Callable
from typing import Generic, TypeVar

_Owner = TypeVar("_Owner")
_Kept = TypeVar("_Kept")


class Lazy(Generic[_Owner, _Kept]):
    """For slow work. In Python 3.11, `functools.cached_property` has one lock for all objects, so
    one thread's solve would wait for another's."""

    def __init__(self, make: Callable[[_Owner], _Kept]) -> None:
        self._make = make

    def __get__(self, owner: _Owner, _: object = None) -> _Kept:
        vars(owner)[self._make.__name__] = value = self._make(owner)
        return value
