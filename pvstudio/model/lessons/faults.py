"""The faults of an array, as a lesson counts and compares them."""

from collections import Counter

from ..base import Place
from ..override import Override
from ..override_edits import Fault, faults_of
from ..scenario import Scenario


def fault_counts(scenario: Scenario) -> Counter[Fault]:
    """Each failed diode counts."""
    counts = Counter[Fault]()
    for each in scenario.overrides:
        diodes = {"open-diode": "open", "shorted-diode": "short"}
        for fault in faults_of(each):
            counts[fault] += each.failed_diodes.count(diodes[fault]) if fault in diodes else 1
    return counts


def faulty_modules(scenario: Scenario) -> int:
    return sum(each.has_fault for each in scenario.overrides)


def fault_changes(old: Scenario, new: Scenario) -> tuple[set[Place], set[Place]]:
    """The places that were repaired, and those whose faults or emptiness changed otherwise."""
    before, after = ({each.place: each for each in it.overrides} for it in (old, new))
    repaired, others = set[Place](), set[Place]()
    for place in before.keys() | after.keys():
        pair = before.get(place), after.get(place)
        # Failed diodes go when the module gets another number of diodes, which is no repair.
        counts = {
            ((each and each.module) or it.module).bypass_diodes
            for each, it in zip(pair, (old, new), strict=True)
        }
        has_lost_diodes = len(counts) > 1 and not (pair[1] and pair[1].failed_diodes)
        was, now = (_flaws(each, with_diodes=not has_lost_diodes) for each in pair)
        if was != now:
            (others if now or was == ("absent",) else repaired).add(place)
    return repaired, others


def _flaws(override: Override | None, *, with_diodes: bool) -> tuple[object, ...]:
    if override is None:
        return ()
    if override.state == "absent":
        return ("absent",)
    flaws = override.state, override.failed_diodes if with_diodes else (), override.resistance_ohm
    return flaws if any(flaws) else ()
