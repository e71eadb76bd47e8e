"""What an array is made of, as lines for the report. Long lists are cut, to fit one page."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from pvstudio.language import tr, tr_plural
from pvstudio.model.base import Place
from pvstudio.model.inverter_sizing import unused_parts
from pvstudio.model.module import Module
from pvstudio.model.override_edits import FAULTS, faults_of
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun.racks import racks_of
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.inverter_words import inverter_settings
from ...look.sun_words import coordinates, location_name, moment_name, sky_sentence, sun_position
from ...look.words import fault_name, inverter_name, module_name

_MOST_LISTED = 4


def modules_in(scenario: Scenario) -> Counter[Module]:
    kinds = {each.place: each.module for each in scenario.overrides}
    places = np.argwhere(~scenario.absent_mask()).tolist()
    return Counter(kinds.get((row, column)) or scenario.module for row, column in places)


def printed_name(module: Module) -> str:
    return " ".join(module_name(module).split())[:80]


def content_lines(snapshot: Snapshot, *, hides_faults: bool) -> list[str]:
    scenario, lines = snapshot.scenario, []
    if len(modules := modules_in(scenario)) > 1:
        unnamed = tr("Untitled", "a scenario with no name")
        kinds = [f"{n} × {printed_name(each) or unnamed}" for each, n in modules.most_common()]
        lines.append(tr("Modules: {kinds}").format(kinds=_some_of(kinds)))
    if empty := [each.place for each in scenario.overrides if each.state == "absent"]:
        lines.append(_at_places(tr("Empty place", "where no module stands"), empty))
    for fault in () if hides_faults else FAULTS:
        if places := [each.place for each in scenario.overrides if fault in faults_of(each)]:
            lines.append(_at_places(fault_name(fault), places))
    if (cables_ohm := scenario.array.cables_ohm()).any():
        ends = dict.fromkeys(numbers.short(end) for end in (cables_ohm.min(), cables_ohm.max()))
        lines.append(tr("Cable of each string: {value} Ω").format(value=" … ".join(ends)))
    if inverter := snapshot.inverter:
        name = " ".join(inverter.name.split())[:80]
        phrases = inverter_name(inverter.kind), name, inverter_settings(inverter)
        lines += [" · ".join(filter(None, phrases)), unused_parts(scenario)]
        lines += snapshot.solution.warnings
    return list(filter(None, lines))


def site_lines(snapshot: Snapshot) -> list[str]:
    """None under painted light."""
    site, sun_deg = snapshot.scenario.site, snapshot.conditions.sun_deg
    if site is None or site.moment is None or sun_deg is None:
        return []
    place = dict.fromkeys((location_name(site.location), coordinates(site.location)))
    zone = "+−"[site.utc_offset_h < 0] + numbers.short(abs(site.utc_offset_h))
    when = tr("{moment} (UTC{hours})").format(moment=moment_name(site.moment), hours=zone)
    stands = Counter[tuple[float, float]]()
    for rack in racks_of(snapshot.scenario):
        stands[round(rack.tilt_deg, 1), round(rack.azimuth_deg % 360, 1)] += rack.modules
    racks = [
        tr_plural(
            "{count} place with tilt {tilt}° and azimuth {azimuth}°",
            "{count} places with tilt {tilt}° and azimuth {azimuth}°",
            count,
        ).format(count=count, tilt=numbers.short(tilt), azimuth=numbers.short(azimuth))
        for (tilt, azimuth), count in stands.items()
    ]
    count = len(site.obstacles)
    around = [
        tr_plural("{count} obstacle", "{count} obstacles", count).format(count=count),
        tr("a horizon") if site.horizon else "",
        tr("albedo {value}").format(value=numbers.short(site.albedo)),
    ]
    return [
        " · ".join([*place, when]),
        f"{sun_position(*sun_deg)} · {sky_sentence(site.weather)}",
        " · ".join(filter(None, [_some_of(racks), *around])),
    ]


def place_name(place: Place) -> str:
    return tr("row {row}, column {column}").format(row=place[0] + 1, column=place[1] + 1)


def _at_places(what: str, places: Sequence[Place]) -> str:
    return tr("{what}: {places}").format(what=what, places=_some_of([*map(place_name, places)]))


def _some_of(items: Sequence[str]) -> str:
    shown, rest = list(items[:_MOST_LISTED]), len(items) - _MOST_LISTED
    if rest > 0:
        shown.append(tr_plural("and {count} more", "and {count} more", rest).format(count=rest))
    return " · ".join(shown)
