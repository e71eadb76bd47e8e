"""The inverters that a student may choose. Better numbers must not be a way through a task."""

from ...language import tr
from ..electrical_layout import ElectricalLayout
from ..inverter import Inverter
from ..inverter_sizing import usual_inverter
from ..scenario import Scenario

_ALWAYS_FREE = {"name", "inputs"}
_EFFICIENCIES = ("efficiency", "optimiser_efficiency")


def tracker_count(scenario: Scenario) -> int:
    """One for each input, or with optimisers and micro-inverters for each module."""
    layout = ElectricalLayout.of(scenario)
    has_units = scenario.inverter and scenario.inverter.has_units
    return int(layout.string_lengths.sum()) if has_units else layout.inputs


def inverter_objection(now: Scenario, start: Scenario, model: Scenario) -> str:
    """Empty if the inverter is one that the task allows."""
    if now.inverter is None and start.inverter and model.inverter:
        return tr("In this step the inverter must be a real one, and not the ideal one.")
    if (
        now.inverter
        and now.inverter != start.inverter
        and not _is_fair(now.inverter, now, start, model)
    ):
        return tr("In this step you may choose the kind of inverter, but not change its numbers.")
    return ""


def _is_fair(chosen: Inverter, now: Scenario, start: Scenario, model: Scenario) -> bool:
    """It has the numbers of the start's, the model answer's or a usual one of its kind.

    A number that the model answer sets is free too, but no typed efficiency beats all of those.
    """
    known = _given(chosen, start, now)
    free = set(_ALWAYS_FREE)
    if asked := model.inverter:
        free |= min((_differing(asked, each) for each in _given(asked, start, model)), key=len)
        known += [asked] * (asked.kind == chosen.kind)
    return any(_differing(chosen, each) <= free for each in known) and all(
        isinstance(getattr(chosen, key), tuple)
        or _highest(chosen, key) <= max(_highest(each, key) for each in known)
        for key in _EFFICIENCIES
    )


def _given(like: Inverter, start: Scenario, now: Scenario) -> list[Inverter]:
    """Those of that kind which need no typing."""
    own = [start.inverter] if start.inverter and start.inverter.kind == like.kind else []
    return own + [usual_inverter(like.kind, each) for each in (start, now)]


def _differing(first: Inverter, second: Inverter) -> set[str]:
    return {key for key, value in first if value != getattr(second, key)}


def _highest(inverter: Inverter, key: str) -> float:
    value = getattr(inverter, key)
    return float(max(each for _, each in value) if isinstance(value, tuple) else value or 1.0)
