"""Inverters or wirings side by side, in words."""

import numpy as np

from pvstudio.language import tr, tr_plural
from pvstudio.model.base import Floats

from ....look import numbers
from ....look.inverter_words import inverter_settings
from ....look.theme import DASHES, Look
from ....look.words import full_name, inverter_name
from ....shared.charts.array_styles import style_of
from ....shared.charts.series import Plot, Series
from ....state.year_jobs import By, Comparison, YearResult
from .bar_list import Line
from .words import NOTHING_PCT, energy, lost_kwh, share_pct

_LEAST_LOSS_PCT = 0.5  # A share of less than this says nothing about shade.
_MOST_OF_A_GAIN = 0.5


def variant_name(variant: YearResult, by: By) -> str:
    inverter = variant.scenario.inverter
    if by == "wirings" or inverter is None:
        return full_name(variant.scenario.array)
    if inverter.kind != "string" or (count := len(inverter.inputs or ())) < 2:
        return inverter_name(inverter.kind)
    text = tr_plural("String inverter, {count} input", "String inverter, {count} inputs", count)
    return text.format(count=count)


def footnotes(comparison: Comparison) -> list[str]:
    """What the figures rest on."""
    own = comparison.origin.scenario.inverter
    if comparison.by == "wirings":
        if own is None:
            return [tr("Each wiring has an ideal inverter, which takes any voltage and current.")]
        return [tr("Each wiring has your inverter, whose voltage window may not suit it.")]
    notes = [tr("Your array has an ideal inverter so far. These have losses, as real ones do.")] * (
        not own
    )
    for each in comparison.variants:
        if inverter := each.scenario.inverter:
            is_own = own is not None and own.kind == inverter.kind
            text = tr("Yours: {settings}") if is_own else tr("Assumed: {settings}")
            settings = text.format(settings=inverter_settings(inverter))
            notes.append(f"{variant_name(each, 'inverters')} · {settings}")
    return notes


def variant_warnings(comparison: Comparison) -> list[str]:
    """Each once, after the names of those that it is about. The year's own are left out."""
    names: dict[str, list[str]] = {}
    for each in comparison.variants:
        for warning in each.year.warnings:
            if warning not in comparison.origin.year.warnings:
                names.setdefault(warning, []).append(variant_name(each, comparison.by))
    return [" · ".join([*named, warning]) for warning, named in names.items()]


def baseline(comparison: Comparison, in_use: YearResult) -> YearResult:
    """What gains are counted from: the wiring in use, or the user's or a plain string inverter."""
    own = in_use if comparison.by == "wirings" else comparison.origin
    fits = comparison.by == "wirings" or own.inverter_kind == "string"
    found = (each for each in comparison.variants if fits and each.inputs == own.inputs)
    return next(found, comparison.variants[0])


def gain(variant: YearResult, base: YearResult) -> tuple[str, str]:
    """In kWh and in per cent, with their signs."""
    gain_kwh = variant.year.ac_kwh - base.year.ac_kwh
    texts = energy(gain_kwh, base.year), numbers.percent(share_pct(gain_kwh, base.year.ac_kwh))
    zeros = energy(0, base.year), numbers.percent(0)
    kwh, pct = ("+" * (gain_kwh > 0 and text not in zeros) + text for text in texts)
    return kwh, pct


def verdict(comparison: Comparison, in_use: YearResult) -> str:
    """Of equals, the simplest wins: they come in that order."""
    base, variants = baseline(comparison, in_use), comparison.variants
    best = next(one for one in variants if not any(_gains(other, one) for other in variants))
    if comparison.by == "wirings":
        if not _gains(best, base):
            return tr("No other wiring gives more than yours.")
        text = tr("The wiring “{name}” adds {energy}, or {share}.")
        return _told(text, best, base, variant_name(best, "wirings"))
    optimisers = next(each for each in variants if each.inverter_kind == "optimisers")
    text = tr("Optimisers add {energy}, or {share}, to what a string inverter gives.")
    if _gains(base, optimisers):
        text = tr("Optimisers do not pay here: they give {energy} less than a string inverter.")
    elif not _gains(optimisers, base):
        text = tr("Optimisers do not pay here: they give as much as a string inverter.")
    sentences = [_told(text, optimisers, base)]
    if _gains(best, base) and best is not optimisers:
        text = tr("Micro-inverters do best, and add {energy}.")
        if best.inverter_kind == "string":
            text = tr("A string inverter with other inputs does best, and adds {energy}.")
        sentences.append(text.format(energy=energy(best.year.ac_kwh - base.year.ac_kwh, base.year)))
    return " ".join(sentences)


def variant_lines(comparison: Comparison, in_use: YearResult, look: Look) -> list[Line]:
    base = baseline(comparison, in_use)
    most_kwh = max(each.year.ac_kwh for each in comparison.variants) or 1.0
    return [
        Line(
            variant_name(each, comparison.by),
            energy(each.year.ac_kwh, base.year) + f" ({gain(each, base)[1]})" * (each is not base),
            [(each.year.ac_kwh / most_kwh, look.power)],
            is_bold=each.inputs == in_use.inputs,
        )
        for each in comparison.variants
    ]


def gain_plot(comparison: Comparison, in_use: YearResult) -> Plot:
    """Month by month, of those that differ from the baseline. They run in the map's order."""
    base, series = baseline(comparison, in_use), []
    months = [span.month for span in base.map.month_spans]

    def by_month(result: YearResult) -> Floats:
        return np.array([month.ac_kwh if (month := result.month(n)) else np.nan for n in months])

    for index, each in enumerate(comparison.variants):
        gain_kwh = by_month(each) - by_month(base)
        if len(months) > 1 and np.nansum(abs(gain_kwh)) > NOTHING_PCT / 100 * base.year.ac_kwh:
            style = style_of(each.scenario.array) if comparison.by == "wirings" else index
            name, along = variant_name(each, comparison.by), np.arange(len(months), dtype=float)
            series.append(Series(name, along, gain_kwh, "marked", style, index % len(DASHES)))
    gains_kwh = np.concatenate([[0.0], *(each.y for each in series)])
    low, high = float(np.nanmin(gains_kwh)), float(np.nanmax(gains_kwh))
    margin = 0.1 * (high - low) or 1.0
    span = low - margin * (low < 0), high + margin
    return Plot("", "", tr("Gain (kWh)"), series, (-0.5, len(months) - 0.5), y_range=span)


def _told(text: str, variant: YearResult, base: YearResult, name: str = "") -> str:
    gain_kwh, loss_kwh = variant.year.ac_kwh - base.year.ac_kwh, lost_kwh(base.year)
    share = numbers.percent(share_pct(gain_kwh, base.year.ac_kwh))
    text = text.format(name=name, energy=energy(abs(gain_kwh), base.year), share=share)
    has_loss = share_pct(loss_kwh, base.year.unshaded_kwh) >= _LEAST_LOSS_PCT
    limits_kwh = _limits_kwh(base) - _limits_kwh(variant)
    if _gains(variant, base) and limits_kwh > _MOST_OF_A_GAIN * gain_kwh:
        text += " " + tr("Most of that comes from the inverter’s limits, and not from shade.")
    elif has_loss and _gains(variant, base) and gain_kwh <= loss_kwh:
        text += " " + tr("That wins back {share} of what shade and mismatch cost.").format(
            share=numbers.percent(share_pct(gain_kwh, loss_kwh), 0)
        )
    return text


def _limits_kwh(result: YearResult) -> float:
    return result.year.window_kwh + result.year.clipping_kwh


def _gains(variant: YearResult, over: YearResult) -> bool:
    return variant.year.ac_kwh > (1 + NOTHING_PCT / 100) * over.year.ac_kwh
