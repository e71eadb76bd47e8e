"""A year's figures in sentences and lines, for the page and the report alike."""

from typing import TYPE_CHECKING

from pvstudio.language import tr, tr_plural
from pvstudio.model.override_edits import faults_of

from ....look import numbers
from ....look.glossary import meaning_of
from ....look.theme import Look
from ....state.year_jobs import YearResult
from .bar_list import Line
from .dates import moment_name, month_name

if TYPE_CHECKING:
    from pvstudio.studies.year import Sums, Year

NOTHING_PCT = 0.05  # Less would be written as 0.0 %.
_DAYS_OF_A_YEAR = range(364, 367)


def energy(value_kwh: float, year: "Year") -> str:
    """All of one year's energies have the same decimals, so that they can be subtracted."""
    decimals = (year.unshaded_kwh < 300) + (year.unshaded_kwh < 30) + (year.unshaded_kwh < 3)
    return f"{numbers.fixed(value_kwh, decimals)}\u00a0kWh"


def share_pct(part_kwh: float, whole_kwh: float) -> float:
    return 100 * part_kwh / whole_kwh if whole_kwh > 0 else 0.0


def lost_kwh(sums: "Sums") -> float:
    """To shade and mismatch: all that is gone before the trackers."""
    return max(sums.unshaded_kwh - sums.offered_kwh, 0.0)


def days_in(year: "Year") -> int:
    return max(round(len(year.times) * year.step_h / 24), 1)


def headline(result: YearResult) -> str:
    year, days = result.year, days_in(result.year)
    if year.unshaded_kwh <= 0:
        return tr("No light reaches the array in this weather.")
    if days not in _DAYS_OF_A_YEAR:
        gives = tr_plural(
            "Your array gives {energy} in this weather’s {count} day.",
            "Your array gives {energy} in this weather’s {count} days.",
            days,
        )
    elif result.is_clear:
        gives = tr("Your array gives at most {energy} a year, if no cloud ever comes.")
    else:
        gives = tr("Your array gives {energy} a year.")
    lost_pct = share_pct(lost_kwh(year), year.unshaded_kwh)
    if lost_pct < NOTHING_PCT:
        costs = tr("It loses nothing to shade.")
    elif has_faults(result):
        costs = tr("Shade, mismatch and faults cost {energy}, or {share}.")
    elif year.light_lost_pct < NOTHING_PCT:
        costs = tr("It has no shade, but mismatch costs {energy}, or {share}.")
    else:
        costs = tr("Shade and mismatch cost {energy}, or {share}.")
    first = gives.format(energy=energy(year.ac_kwh, year), count=days)
    second = costs.format(energy=energy(lost_kwh(year), year), share=numbers.percent(lost_pct))
    return f"{first} {second}"


def chain(result: YearResult, look: Look) -> list[Line]:
    return [*_shares(result, look), *_sums(result, look)]


def _shares(result: YearResult, look: Look) -> list[Line]:
    year = result.year
    shares = [
        (
            tr("Of the light"),
            year.light_lost_pct,
            tr("This is the light that shade takes from the cells. It counts only shaded area."),
        ),
        (
            tr("Of the energy, each module alone"),
            share_pct(year.unshaded_kwh - year.modules_kwh, year.unshaded_kwh),
            tr("A module’s cells are in series, so a few dark cells hold back the bright ones."),
        ),
        (
            tr("Of the energy, wired together"),
            share_pct(year.unshaded_kwh - year.mpp_kwh, year.unshaded_kwh),
            tr("Modules that are wired together cannot each work at their own peak."),
        ),
    ]
    if result.inverter_kind != "string":
        del shares[-1]
    top_pct = max(1.0, *(pct for _, pct, _ in shares))
    return [
        Line(tr("How much is lost"), is_bold=True),
        *(
            Line(name, numbers.percent(max(pct, 0)), [(pct / top_pct, look.mismatch)], meaning)
            for name, pct, meaning in shares
        ),
    ]


def _sums(result: YearResult, look: Look) -> list[Line]:
    year, whole_kwh = result.year, result.year.unshaded_kwh or 1.0

    def total(name: str, kwh: float, meaning: str, *, is_last: bool = False) -> Line:
        left_kwh = year.offered_kwh if is_last else kwh
        bar = [
            (kwh, look.power),
            (left_kwh - kwh, look.shade),
            (whole_kwh - left_kwh, look.mismatch),
        ]
        parts = [(part_kwh / whole_kwh, colour) for part_kwh, colour in bar]
        return Line(name, energy(kwh, year), parts, meaning, is_bold=is_last)

    def step(name: str, kwh: float, meaning: str) -> list[Line]:
        is_seen = energy(kwh, year) != energy(0, year)
        return [Line(name, energy(-kwh, year), meaning=meaning, is_step=True)] * is_seen

    unshaded = tr("This is what the modules would give with no shade, each at its own peak.")
    alone = tr("This is what the shaded modules would give, each at its own peak.")
    wired = tr("This is what the wired array gives at its highest peak.")
    kind, between_kwh = result.inverter_kind, year.modules_kwh - year.offered_kwh
    window = tr("Limits", "a loss") if kind == "optimisers" else tr("Voltage window", "a loss")
    shade_kwh, shade = year.unshaded_kwh - year.modules_kwh, meaning_of("shade-loss")
    output = tr("AC output") if result.scenario.inverter else tr("AC output, ideal inverter")
    if kind == "string":
        wiring = step(_mismatch_name(result), between_kwh, meaning_of("mismatch-loss"))
        wiring.append(total(tr("Wired together"), year.mpp_kwh, wired))
    else:
        wiring = step(tr("Faults", "a loss"), between_kwh, "")
    return [
        Line(tr("Where the energy goes"), is_bold=True),
        total(tr("Without shade"), year.unshaded_kwh, unshaded),
        *step(tr("Shade", "a loss"), shade_kwh, shade),
        total(tr("Each module alone"), year.modules_kwh, alone),
        *wiring,
        *step(window, year.window_kwh, meaning_of("voltage-window")),
        *step(tr("Wires", "a loss"), year.wires_kwh, meaning_of("wire-loss")),
        *step(tr("Clipping", "a loss"), year.clipping_kwh, meaning_of("clipping")),
        *step(tr("Conversion", "a loss"), year.conversion_kwh, meaning_of("conversion-loss")),
        total(output, year.ac_kwh, meaning_of("ac-power"), is_last=True),
    ]


def _mismatch_name(result: YearResult) -> str:
    if has_faults(result):
        return tr("Mismatch, wires and faults")
    array = result.scenario.array
    has_leads = array.blocking_diode or array.cables_ohm().any()
    return tr("Mismatch and wires") if has_leads else tr("Mismatch", "a loss")


def has_faults(result: YearResult) -> bool:
    return any(map(faults_of, result.scenario.overrides))


def month_readout(result: YearResult, number: int) -> str:
    if (month := result.month(number)) is None:
        return tr("The weather has no values for {month}.").format(month=month_name(number))
    return tr(
        "{month}: the array gives {energy}. Shade and mismatch cost {lost}, or {share}."
    ).format(
        month=month_name(number),
        energy=energy(month.ac_kwh, result.year),
        lost=energy(lost_kwh(month), result.year),
        share=numbers.percent(share_pct(lost_kwh(month), month.unshaded_kwh)),
    )


def moment_readout(year: "Year", row: int) -> str:
    if row < 0:
        return tr("The weather has no values for this time.")
    moment = moment_name(year.times[row].astype("datetime64[s]").item())
    whole_w = float(year.p_unshaded_w[row])
    if whole_w <= 0:
        return tr("{moment}: it is dark.").format(moment=moment)
    lost_w = max(whole_w - float(year.p_offered_w[row]), 0.0)
    return tr("{moment}: {lost} of {whole} are lost, or {share}.").format(
        moment=moment,
        lost=numbers.quantity(round(lost_w), "W", 1),
        whole=numbers.quantity(whole_w, "W", 2),
        share=numbers.percent(100 * lost_w / whole_w),
    )
