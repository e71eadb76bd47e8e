"""A comparison of inverters in words and colours."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from pvstudio.language import tr, tr_plural

from ...look import numbers
from ...look.glossary import meaning_of
from ...look.inverter_words import inverter_settings
from ...look.theme import Look
from ...look.words import inverter_name
from ...shared.widgets.explaining import explanation

if TYPE_CHECKING:
    from pvstudio.studies.compare_inverters import InverterRow

_AS_MUCH = 1 - 1e-4  # The solver's own error makes no winner.


class Part(NamedTuple):
    key: str  # Of an InverterRow.
    name: str
    meaning: str
    colour: str
    is_hatched: bool = False


def parts_of(rows: "Sequence[InverterRow]", look: Look) -> list[Part]:
    """Without the losses that none of these can have."""
    limited = {row.kind == "optimisers" for row in rows if row.window_loss_w >= 0.005}
    window = tr("Window", "a loss: the peak is outside the voltage window")
    if True in limited:
        window = tr("Limits", "a loss") if len(limited) == 1 else tr("Window or limits", "a loss")
    limits = tr("Optimisers have no window, but their highest voltage and current are limits.")
    cut_off = tr("This is the power of the modules that a pulled plug cuts off.")
    parts = [
        Part("p_ac_w", tr("AC output"), meaning_of("ac-power"), look.power),
        Part(
            "conversion_loss_w",
            tr("Conversion", "a loss"),
            meaning_of("conversion-loss"),
            look.current,
        ),
        Part("clipping_loss_w", tr("Clipping", "a loss"), meaning_of("clipping"), look.series[6]),
        Part("window_loss_w", window, explanation("voltage-window", limits), look.series[5]),
        Part("wire_loss_w", tr("Wires", "a loss"), meaning_of("wire-loss"), look.series[8]),
        Part(
            "mismatch_loss_w",
            tr("Mismatch", "a loss"),
            meaning_of("mismatch-loss"),
            look.mismatch,
            is_hatched=True,
        ),
        Part("fault_loss_w", tr("Faults", "a loss"), cut_off, look.absorb),
    ]
    applies = {
        "clipping_loss_w": any(row.inverter.max_ac_w for row in rows),
        "fault_loss_w": any(row.fault_loss_w >= 0.005 for row in rows),
        "wire_loss_w": any(row.wire_loss_w >= 0.005 for row in rows),
    }
    return [part for part in parts if applies.get(part.key, True)]


def row_name(row: "InverterRow", rows: "Sequence[InverterRow]", *, is_short: bool = False) -> str:
    if row.kind != "string" or all(each.trackers == 1 for each in rows if each.kind == "string"):
        return inverter_name(row.inverter.kind)
    text = tr_plural(
        "String inverter, {count} input", "String inverter, {count} inputs", row.trackers
    )
    if is_short:
        text = tr_plural("String, {count} input", "String, {count} inputs", row.trackers)
    return text.format(count=row.trackers)


def row_settings(row: "InverterRow", *, is_usual: bool) -> str:
    text = tr("Assumed: {settings}") if is_usual else tr("Yours: {settings}")
    return text.format(settings=inverter_settings(row.inverter))


def verdict(rows: "Sequence[InverterRow]") -> str:
    """Of equals, the simplest wins: they come in that order."""
    most_w = max(row.p_ac_w for row in rows)
    if most_w < 0.005:
        return tr("Under this light none of them gives any power.")
    best = next(row for row in rows if row.p_ac_w >= _AS_MUCH * most_w)
    rivals = [row for row in rows if (row.kind == "string") != (best.kind == "string")]
    text = {
        "string": tr(
            "Under this light a string inverter gives the most: {power}, "
            "against {other} at best with a box on every module."
        ),
        "optimisers": tr(
            "Under this light optimisers give the most: {power}, "
            "against {other} at best from a string inverter."
        ),
        "micro": tr(
            "Under this light micro-inverters give the most: {power}, "
            "against {other} at best from a string inverter."
        ),
    }[best.kind]
    if best.kind == "string" and best.trackers > 1:
        text = tr_plural(
            "Under this light a string inverter with {count} input gives the most: {power}, "
            "against {other} at best with a box on every module.",
            "Under this light a string inverter with {count} inputs gives the most: {power}, "
            "against {other} at best with a box on every module.",
            best.trackers,
        )
    other_w = max(row.p_ac_w for row in rivals)
    return text.format(
        power=numbers.quantity(best.p_ac_w, "W"),
        other=numbers.quantity(other_w, "W"),
        count=best.trackers,
    )
