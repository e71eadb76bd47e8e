"""A site under the sun, as a lesson tells its parts apart."""

from typing import Literal

from ..array import Array
from ..scenario import Scenario
from ..sun.racks import racks_of
from ..sun.site import Site

SiteAspect = Literal["place", "obstacles", "racks", "time"]

_KEYS: dict[SiteAspect, tuple[str, ...]] = {
    "place": ("latitude_deg", "longitude_deg", "utc_offset_h", "altitude_m", "albedo", "horizon"),
    "obstacles": ("obstacles",),
    "racks": ("racks",),
    "time": ("time", "weather"),
}


def site_changes(old: Scenario, new: Scenario) -> list[SiteAspect]:
    """Switching the sun on or off is one change, whatever comes and goes with it."""
    if not (old.site and new.site):
        return ["place"] if old.site or new.site else []
    changed = [
        aspect
        for aspect, keys in _KEYS.items()
        if any(getattr(old.site, key) != getattr(new.site, key) for key in keys)
    ]
    if not (old.site.racks and new.site.racks):
        # The default racks follow the array, and other modules alone would move them.
        is_moved = racks_of(new) != racks_of(
            new.model_copy(update={"site": old.site, "array": _standing_like(new, old)})
        )
        changed = [each for each in _KEYS if (is_moved if each == "racks" else each in changed)]
    return changed


def _standing_like(scenario: Scenario, other: Scenario) -> Array:
    keys = "tilt_deg", "string_gap_m", "azimuth_deg"
    return scenario.array.model_copy(update={key: getattr(other.array, key) for key in keys})


def at_time_of(scenario: Scenario, other: Site | None) -> Scenario:
    """With the other's moment and the weather of that moment, or with none."""
    if scenario.site is None:
        return scenario
    moment = {key: getattr(other, key, None) for key in _KEYS["time"]}
    return scenario.model_copy(update={"site": scenario.site.model_copy(update=moment)})
