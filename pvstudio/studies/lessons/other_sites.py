"""How a student's site differs from the model answer's, in words."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ...language import tr
from ...model.lessons.quantities import Formatter
from ...model.scenario import Scenario
from ...model.sun.racks import Mounting
from .other_parts import other_count

# A slider or a handle is not dragged to the very minute or degree.
_SAME_MINUTES, _SAME_DAYS = 15, 5
_SAME_PLACE_DEG, _SAME_TILT_DEG, _SAME_AZIMUTH_DEG = 1.0, 2.0, 5.0
_SAME_LIGHT = 0.05
_DAYS_IN_YEAR = 365


def other_source(found: Scenario, wanted: Scenario) -> Iterator[str]:
    if wanted.site and not found.site:
        yield tr("The light is painted, but the task asks for the sun.")
    if found.site and not wanted.site:
        yield tr("The light comes from the sun, but the task asks for painted light.")


def other_location(found: Scenario, wanted: Scenario) -> Iterator[str]:
    if not (found.site and wanted.site):
        return
    ours, theirs = found.site.location, wanted.site.location
    apart_deg = _apart(np.array(ours[:2]), np.array(theirs[:2]), 360)
    if apart_deg.max() > _SAME_PLACE_DEG:
        text = tr("The latitude and longitude are {found}, but the task asks for {wanted}.")
        own, asked = (f"{each[0]:.1f}°, {each[1]:.1f}°" for each in (ours, theirs))
        yield text.format(found=own, wanted=asked)


def other_time(found: Scenario, wanted: Scenario) -> Iterator[str]:
    """The year does not count."""
    ours, theirs = (each.site.moment if each.site else None for each in (found, wanted))
    if not (ours and theirs):
        return
    days = (np.array(each.timetuple().tm_yday) for each in (ours, theirs))
    if _apart(next(days), next(days), _DAYS_IN_YEAR) > _SAME_DAYS:
        yield tr(
            "The date is day {day} of month {month}, "
            "but the task asks for day {wanted_day} of month {wanted_month}."
        ).format(day=ours.day, month=ours.month, wanted_day=theirs.day, wanted_month=theirs.month)
    if abs(60 * (ours.hour - theirs.hour) + ours.minute - theirs.minute) > _SAME_MINUTES:
        text = tr("The time is {found}, but the task asks for {wanted}.")
        yield text.format(found=f"{ours:%H:%M}", wanted=f"{theirs:%H:%M}")
    yield from other_sky(found, wanted)


def other_sky(found: Scenario, wanted: Scenario) -> Iterator[str]:
    """The weather of the moment."""
    if not (found.site and wanted.site):
        return
    if found.site.weather and not wanted.site.weather:
        yield tr("This moment has its own weather, but the task asks for a clear sky.")
    if wanted.site.weather and not found.site.weather:
        yield tr("The sky is clear, but the task asks for other weather.")
    if (ours := found.site.weather) and (theirs := wanted.site.weather):
        light = ([each.dni_w_m2, each.dhi_w_m2] for each in (ours, theirs))
        if not np.allclose(next(light), next(light), _SAME_LIGHT, 1.0):
            yield tr(
                "The task asks for {direct:.0f} W/m² of direct light, "
                "and {diffuse:.0f} W/m² of diffuse light."
            ).format(direct=theirs.dni_w_m2, diffuse=theirs.dhi_w_m2)


def other_obstacles(found: Scenario, wanted: Scenario) -> Iterator[str]:
    """Only how many there are. Their shadows tell whether they stand well enough."""
    if found.site and wanted.site:
        yield from other_count(
            tr("Obstacles"), len(found.site.obstacles), len(wanted.site.obstacles)
        )


def other_racks(found: Scenario, wanted: Scenario, show: Formatter) -> Iterator[str]:
    """Module by module, so that it does not matter how they are grouped into racks."""
    if not (found.site and wanted.site) or found.array.shape != wanted.array.shape:
        return
    ours, theirs = (
        [mounting.racks[index] for index in mounting.rack_of.tolist()]
        for mounting in map(Mounting.of, (found, wanted))
    )
    lying = (Counter(rack.portrait for rack in each)[False] for each in (ours, theirs))
    yield from other_count(tr("Modules in landscape"), *lying)
    for own, asked in zip(ours, theirs, strict=True):
        if own.modules == asked.modules:
            across = (min(each.across, each.modules) for each in (own, asked))
            yield from other_count(tr("Modules across a rack"), *across)
        if abs(own.tilt_deg - asked.tilt_deg) > _SAME_TILT_DEG:
            text = tr("A rack has a tilt of {found}, but the task asks for {wanted}.")
            yield text.format(found=show(own.tilt_deg, "°"), wanted=show(asked.tilt_deg, "°"))
        turned_deg = _apart(np.array(own.azimuth_deg), np.array(asked.azimuth_deg), 360)
        if asked.tilt_deg and turned_deg > _SAME_AZIMUTH_DEG:
            yield tr("A rack has an azimuth of {found}, but the task asks for {wanted}.").format(
                found=show(own.azimuth_deg % 360, "°"), wanted=show(asked.azimuth_deg % 360, "°")
            )


def _apart(first: np.ndarray, second: np.ndarray, turn: float) -> np.ndarray:
    """The shorter way round."""
    return np.asarray(np.abs((first - second + turn / 2) % turn - turn / 2))
