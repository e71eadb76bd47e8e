"""A year on paper: what it found, what it was made from, and what it assumes."""

import dataclasses
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np
from PySide6.QtCore import QSize

from pvstudio.language import tr, tr_plural
from pvstudio.light.skies import is_elsewhere
from pvstudio.model.scenario import Scenario, site_of
from pvstudio.model.sun.racks import racks_of

from ....look import numbers
from ....look.inverter_words import inverter_settings
from ....look.sun_words import coordinates
from ....look.theme import PAPER
from ....look.words import full_name, inverter_name, module_name
from ....shared.printing import blocks
from ....shared.printing.blocks import WIDTH_PX, Block, paragraph, picture
from ....shared.printing.booklet import draw_booklet
from ....state.year_jobs import Comparison, YearResult
from .bar_list import bar_list_figure
from .calendar_view import calendar_figure
from .dates import month_name
from .modules_pane import module_readout, modules_caption
from .scene_pictures import losses_figure, scene_figure
from .verdict import footnotes, variant_lines, variant_warnings, verdict
from .weather_bar import weather_credit, weather_name
from .words import chain, energy, has_faults, headline, lost_kwh, share_pct

_SCENE, _CALENDAR, _MODULES = QSize(WIDTH_PX, 250), QSize(760, 400), QSize(WIDTH_PX, 270)
_CHAIN_PX, _MOST_LISTED, _LONGEST_NAME = 320, 4, 100


def year_report(
    name: str, result: YearResult, comparisons: Sequence[Comparison], *, hides_faults: bool
) -> bytes:
    title = _one_line(name) or tr("Untitled", "a scenario with no name")
    facts = _facts(result, blocks.rest_beside(_CHAIN_PX), hides_faults=hides_faults)
    losses = [_spaced(picture(bar_list_figure(chain(result, PAPER), _CHAIN_PX), _CHAIN_PX))]
    compared = [_compared(each, result) for each in comparisons]
    with calendar_figure(result, _CALENDAR) as calendar:
        parts = [
            paragraph(title, 1.5, bold=True),
            paragraph(headline(result), 1.15),
            [picture(scene_figure(result.scenario, _SCENE, hides_faults=hides_faults), WIDTH_PX)],
            [blocks.side_by_side(losses, _CHAIN_PX, facts)],
            _section(tr("Warnings"), _paragraphs(result.year.warnings)),
            *compared[:1],  # What most readers came for is on the first page, if it fits.
            _section(tr("Months and hours"), [picture(calendar, WIDTH_PX), *_months(result)]),
            _section(tr("Each module"), _modules(result, hides_faults=hides_faults)),
            *compared[1:],
            _section(tr("What the year assumes"), blocks.together(_paragraphs(_assumptions()))),
        ]
        drawing = draw_booklet(title, parts)
        try:
            while True:
                next(drawing)
        except StopIteration as end:
            return bytes(end.value)


def _section(title: str, body: list[Block], width_px: float = WIDTH_PX) -> list[Block]:
    heading = paragraph(title, 1.1 if width_px == WIDTH_PX else 1, bold=True, gap_px=14)
    return [*blocks.leading(heading), *body] if body else []


def _spaced(block: Block) -> Block:
    return dataclasses.replace(block, gap_px=14)


def _paragraphs(texts: Iterable[str], width_px: float = WIDTH_PX) -> list[Block]:
    return [line for text in texts for line in paragraph(text, 0.92, gap_px=3, width_px=width_px)]


def _one_line(text: str) -> str:
    return " ".join(text[:1000].split())[:_LONGEST_NAME]


def _facts(result: YearResult, width_px: float, *, hides_faults: bool) -> list[Block]:
    year, choice = result.year, result.inputs.weather
    light = tr("Light on the modules’ plane: {energy}").format(
        energy=numbers.quantity(year.in_plane_kwh_m2, "kWh/m²")
    )
    faults = [tr("Some modules have faults.")] * (has_faults(result) and not hides_faults)
    sections = {
        tr("Site"): _site(result),
        tr("Array", "of modules"): [*_array(result.scenario), *faults],
        tr("Weather"): [_one_line(weather_name(choice)), weather_credit(choice), light],
    }
    return [
        block
        for title, lines in sections.items()
        for block in _section(title, _paragraphs(lines, width_px), width_px)
    ]


def _site(result: YearResult) -> list[str]:
    site, location = site_of(result.scenario), result.year.location
    offset = "+" * (location.utc_offset_h >= 0) + numbers.short(location.utc_offset_h)
    place = tr("{place}, {altitude} above the sea, time zone UTC{offset}").format(
        place=coordinates(location),
        altitude=f"{numbers.fixed(location.altitude_m, 0)}\u00a0m",
        offset=offset.replace("-", "−"),
    )
    count = len(site.obstacles)
    own = tr("That is the weather’s place. The site itself is at {place}.")
    return [
        place,
        *[own.format(place=coordinates(site.location))] * is_elsewhere(location, site.location),
        tr("The ground reflects {share} of the light.").format(
            share=numbers.percent(100 * site.albedo, 0)
        ),
        tr_plural("There is {count} obstacle.", "There are {count} obstacles.", count).format(
            count=count
        ),
        *[tr("A horizon line hides the low sun.")] * bool(site.horizon),
    ]


def _array(scenario: Scenario) -> list[str]:
    array, inverter = scenario.array, scenario.inverter
    others = {each.place: each.module for each in scenario.overrides}
    places = np.argwhere(~scenario.absent_mask()).tolist()
    modules = Counter(others.get((row, column)) or scenario.module for row, column in places)
    kinds = [f"{n} × {_one_line(module_name(each))}" for each, n in modules.most_common()]
    facings = dict.fromkeys(
        (
            tr("Tilt {tilt}°, facing {azimuth}°, in portrait")
            if rack.portrait
            else tr("Tilt {tilt}°, facing {azimuth}°, in landscape")
        ).format(tilt=numbers.fixed(rack.tilt_deg, 0), azimuth=numbers.fixed(rack.azimuth_deg, 0))
        for rack in racks_of(scenario)
    )
    settings = tr("An ideal inverter, which loses nothing")
    if inverter:
        settings = f"{inverter_name(inverter.kind)} · {inverter_settings(inverter)}"
    wiring = f"{array.rows} × {array.columns} · {full_name(array)}"
    return [*_some_of(kinds), wiring, *_some_of(list(facings)), settings]


def _some_of(lines: list[str]) -> list[str]:
    rest = len(lines) - _MOST_LISTED
    more = tr_plural("and {count} more", "and {count} more", max(rest, 1)).format(count=rest)
    return lines[:_MOST_LISTED] + [more] * (rest > 0)


def _months(result: YearResult) -> list[Block]:
    year = result.year
    titles = (
        *(tr("Month"), tr("Light lost"), tr("Without shade")),
        *(tr("Shade and mismatch"), tr("AC output")),
    )
    periods = [*((month_name(each.month), each) for each in year.months), (tr("In all"), year)]
    rows = [
        (
            name,
            numbers.percent(sums.light_lost_pct),
            energy(sums.unshaded_kwh, year),
            f"{energy(-lost_kwh(sums), year)} "
            f"({numbers.percent(share_pct(lost_kwh(sums), sums.unshaded_kwh))})",
            energy(sums.ac_kwh, year),
        )
        for name, sums in periods
    ]
    return blocks.table(titles, rows, [share * WIDTH_PX for share in (0.18, 0.16, 0.2, 0.28, 0.18)])


def _modules(result: YearResult, *, hides_faults: bool) -> list[Block]:
    figure = losses_figure(result, _MODULES, None, hides_faults=hides_faults)
    text = f"{module_readout(result)} {modules_caption()}"
    return blocks.together([picture(figure, WIDTH_PX), *_paragraphs([text])])


def _compared(comparison: Comparison, result: YearResult) -> list[Block]:
    bars = picture(bar_list_figure(variant_lines(comparison, result, PAPER), WIDTH_PX), WIDTH_PX)
    notes = _paragraphs([*footnotes(comparison), *variant_warnings(comparison)])
    title = tr("Inverters") if comparison.by == "inverters" else tr("Wirings", "of modules")
    return _section(
        title, [*blocks.together([*paragraph(verdict(comparison, result)), bars]), *notes]
    )


def _assumptions() -> list[str]:
    return [
        tr(
            "Each row of the weather is solved down to the cell, with the sun where it stands at "
            "that time. Times are local, without daylight saving."
        ),
        tr(
            "The sky follows the Perez model, reflection from the glass the Martin–Ruiz model, and "
            "the modules’ temperature the Faiman model. Modules have one face. Only the ground "
            "reflects light onto them, and it is never shaded."
        ),
        tr(
            "Trackers always find the highest peak that they can reach. Snow, ageing, failures of "
            "the grid and differences between modules of one kind are left out, so a real array "
            "gives somewhat less."
        ),
        tr("Gains are in energy. Whether they are worth their price is not worked out here."),
    ]
