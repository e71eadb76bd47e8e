"""How a student's modules, faults and inverter differ from the model answer's, in words."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ...language import tr
from ...model.electrical_layout import ElectricalLayout
from ...model.inverter import IDEAL_INVERTER
from ...model.lessons.faults import fault_counts, faulty_modules
from ...model.scenario import Scenario


def other_inverter(found: Scenario, wanted: Scenario) -> Iterator[str]:
    ours, theirs = ((each.inverter or IDEAL_INVERTER).kind for each in (found, wanted))
    if ours != theirs:
        yield {
            "string": tr("The task asks for a string inverter. Click the inverter to choose it."),
            "optimisers": tr("The task asks for optimisers. Click the inverter to choose them."),
            "micro": tr("The task asks for micro-inverters. Click the inverter to choose them."),
        }[theirs]


def other_modules(found: Scenario, wanted: Scenario) -> Iterator[str]:
    """Only for mixed modules, and by their names. Otherwise the power tells."""
    ours, theirs = _names(found), _names(wanted)
    if max(len(ours), len(theirs)) > 1 and ours.total() == theirs.total():
        for name in sorted(theirs, key=theirs.__getitem__):
            what = tr("Modules of the kind “{name}”").format(name=name)
            yield from other_count(what, ours[name], theirs[name])


def other_faults(found: Scenario, wanted: Scenario, *, are_hidden: bool) -> Iterator[str]:
    """Hidden ones are counted, but not named."""
    empty = (int(each.absent_mask().sum()) for each in (found, wanted))
    yield from other_count(tr("Empty places"), *empty)
    lengths = [sorted(ElectricalLayout.of(e).string_lengths.tolist()) for e in (found, wanted)]
    if lengths[0] != lengths[1]:
        own, asked = (" + ".join(map(str, reversed(each))) for each in lengths)
        text = tr("Your strings have {found} modules, but the task asks for {wanted}.")
        yield text.format(found=own, wanted=asked)
    ours, theirs = fault_counts(found), fault_counts(wanted)
    if are_hidden and ours != theirs:
        yield from other_count(tr("Modules with a fault"), *map(faulty_modules, (found, wanted)))
        yield tr("The faults that are left are not the ones that the task leaves.")
    titles = {
        "open-diode": tr("Open diodes"),
        "shorted-diode": tr("Shorted diodes"),
        "connector": tr("Bad connectors"),
        "unplugged": tr("Unplugged modules"),
    }
    for fault in theirs | ours:
        yield from other_count(titles[fault], ours[fault], theirs[fault])


def _names(scenario: Scenario) -> Counter[str]:
    layout = ElectricalLayout.of(scenario)
    places = np.argwhere(~scenario.absent_mask()).tolist()
    return Counter(layout.module_at((row, column)).name for row, column in places)


def other_count(what: str, found: int, wanted: int) -> Iterator[str]:
    if found != wanted:
        text = tr("{quantity}: you have {found}, but the task asks for {wanted}.")
        yield text.format(quantity=what, found=found, wanted=wanted)
