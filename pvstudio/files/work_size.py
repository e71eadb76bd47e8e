"""Limits on a hand-in that are counted before it is checked, since checking takes the time."""

from typing import Any

from ..errors import InputError
from ..language import tr
from ..model.limits import MAX_MODULES, MAX_MODULES_IN_WORK, MAX_STEPS_IN_WORK


def require_small(data: dict[str, Any]) -> None:
    """`data` may hold anything. What has the wrong shape is left for the check to name."""
    steps, modules = 0, 0.0
    for entry in _items(data, "lessons"):
        asked = _items(entry, "lesson", "steps")
        arrays = [*asked, *(_inside(step, "task", "answer") for step in asked)]
        steps += len(asked)
        # A step without an array of its own goes on with an earlier one.
        modules += len(asked) * max(map(_modules, arrays), default=0)
        for work in _items(entry, "steps"):
            modules += sum(_modules(_inside(work, key)) for key in ("checked", "best", "left"))
    if steps > MAX_STEPS_IN_WORK:
        message = tr("its lessons have more than {limit} steps in all")
        raise InputError(message.format(limit=MAX_STEPS_IN_WORK))
    if modules > MAX_MODULES_IN_WORK:
        message = tr("its arrays have more than {limit:,} modules in all")
        raise InputError(message.format(limit=MAX_MODULES_IN_WORK))


def _modules(holder: object) -> float:
    rows, columns = (_inside(holder, "scenario", "array", key) for key in ("rows", "columns"))
    if not (isinstance(rows, int | float) and isinstance(columns, int | float)):
        return 0
    return rows * columns if 0 < rows <= MAX_MODULES and 0 < columns <= MAX_MODULES / rows else 0


def _items(data: object, *keys: str) -> list[Any] | tuple[Any, ...]:
    found = _inside(data, *keys)
    return found if isinstance(found, list | tuple) else ()


def _inside(data: object, *keys: str) -> object:
    for key in keys:
        data = data.get(key) if isinstance(data, dict) else None
    return data
