"""An inverter's settings in words, and what a wiring's figures leave out."""

from pvstudio.language import tr
from pvstudio.model.inverter import Inverter
from pvstudio.model.scenario import Scenario

from . import numbers


def inverter_settings(inverter: Inverter) -> str:
    """Short phrases in a row, which wraps only between them."""
    if inverter.kind == "optimisers":
        phrases = _optimiser_settings(inverter)
    else:
        phrases = [_window(inverter)]
    if inverter.inputs and len(inverter.inputs) > 1 and max(inverter.inputs) > 1:
        shares = "\u00a0+\u00a0".join(map(str, inverter.inputs[:8]))
        shares += "\u00a0+\u00a0…" * (len(inverter.inputs) > 8)
        phrases.append(tr("strings shared as {shares}").format(shares=shares))
    limit = tr("AC limit {power} each") if inverter.kind == "micro" else tr("AC limit {power}")
    max_ac_w = inverter.max_ac_w
    phrases.append(limit.format(power=_amount(max_ac_w, "W")) if max_ac_w else tr("no AC limit"))
    if isinstance(inverter.efficiency, tuple):
        text, best = tr("efficiency up to {share}"), max(each for _, each in inverter.efficiency)
    else:
        text, best = tr("efficiency {share}"), inverter.efficiency
    phrases.append(text.format(share=numbers.percent(100 * best)))
    return "\u00a0· ".join(phrase.replace(" ", "\u00a0") for phrase in phrases)


def before_the_inverter(scenario: Scenario) -> str:
    """For a study of mismatch. Empty without an inverter."""
    if scenario.inverter is None:
        return ""
    if scenario.inverter.has_units:
        return tr(
            "Mismatch is that of the wiring, as if it were on a string inverter. "
            "Optimisers and micro-inverters avoid it."
        )
    return tr("Mismatch is counted before the inverter, without its window, limit and efficiency.")


def _window(inverter: Inverter) -> str:
    if not (inverter.min_v or inverter.max_v):
        return tr("any voltage", "an inverter’s window")
    text = tr("window {low} to {high}") if inverter.max_v else tr("window from {low}")
    return text.format(low=_amount(inverter.min_v, "V"), high=_amount(inverter.max_v, "V"))


def _optimiser_settings(inverter: Inverter) -> list[str]:
    phrases = [tr("strings at {voltage}").format(voltage=_amount(inverter.string_v, "V"))]
    most_v, most_a = inverter.max_output_v, inverter.max_output_a
    if most_v or most_a:
        text = tr("each up to {voltage} and {current}")
        if not (most_v and most_a):
            text = tr("each up to {voltage}") if most_v else tr("each up to {current}")
        phrases.append(text.format(voltage=_amount(most_v, "V"), current=_amount(most_a, "A")))
    share = numbers.percent(100 * (inverter.optimiser_efficiency or 1.0))
    return [*phrases, tr("optimiser’s efficiency {share}").format(share=share)]


def _amount(value: float | None, unit: str) -> str:
    """A setting is given as it was typed."""
    if (value or 0) >= 1000:
        return numbers.quantity(value or 0, unit)
    return f"{numbers.short(value or 0)}\u00a0{unit}"
