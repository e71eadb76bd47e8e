"""The parts into which the bar splits the power without shade or faults."""

from typing import NamedTuple

from pvstudio.language import tr
from pvstudio.model.inverter import IDEAL_INVERTER
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.glossary import meaning_of
from ...look.theme import Look


class Share(NamedTuple):
    key: str
    name: str
    power_w: float
    colour: str
    is_hatched: bool = False


def shares_of(snapshot: Snapshot, look: Look, *, hides_faults: bool = False) -> list[Share]:
    """They add up to the whole. A share is there if the array can have it, even while it is 0."""
    losses, layout, inverter = snapshot.losses, snapshot.layout, snapshot.inverter or IDEAL_INVERTER
    output = tr("AC output") if snapshot.inverter else tr("Output", "power that is delivered")
    tracking = Share("tracking-loss", tr("Tracking", "a loss"), losses.tracking_w, look.sun)
    if snapshot.load:
        tracking = tracking._replace(key="load", name=tr("Off the peak", "a loss"))
    window = Share("voltage-window", tr("Window", "a loss"), losses.window_w, look.series[5])
    if has_limits := inverter.kind == "optimisers":
        window = window._replace(key="limits", name=tr("Limits", "a loss"))
    # The wires' heat would tell which kind of fault is hidden.
    faults_w = losses.faults_w + hides_faults * losses.wires_w
    possible = [
        (True, Share("output", output, losses.output_w, look.power)),
        (
            inverter.efficiency != 1 or inverter.optimiser_efficiency not in (None, 1),
            Share("conversion-loss", tr("Conversion", "a loss"), losses.conversion_w, look.current),
        ),
        (
            inverter.max_ac_w is not None,
            Share("clipping", tr("Clipping", "a loss"), losses.clipping_w, look.series[6]),
        ),
        (snapshot.held_u_v is not None, tracking),
        (has_limits or inverter.window_v != IDEAL_INVERTER.window_v, window),
        (
            bool(layout.resistances_ohm) and not hides_faults,
            Share("wire-loss", tr("Wires", "a loss"), losses.wires_w, look.series[8]),
        ),
        (
            not snapshot.has_units,
            Share(
                "mismatch-loss", tr("Mismatch", "a loss"), losses.mismatch_w, look.mismatch, True
            ),
        ),
        (
            bool(snapshot.conditions.cell_shade or snapshot.scenario.site),
            Share("cell-loss", tr("Cell mismatch", "a loss"), losses.cells_w, look.absorb, True),
        ),
        (True, Share("shade-loss", tr("Shade", "a loss"), losses.shade_w, look.shade)),
        (
            faults_w > 0,
            Share("faults", tr("Faults", "a loss"), faults_w, look.absorb),
        ),
    ]
    return [share for applies, share in possible if applies]


def is_plain(snapshot: Snapshot) -> bool:
    """Otherwise the array may give less than the whole bar even without shade."""
    scenario = snapshot.scenario
    return not (scenario.overrides or snapshot.layout.resistances_ohm)


def meaning_of_share(share: Share, snapshot: Snapshot) -> str:
    own = {
        "output": tr("This is the power that the array delivers."),
        "load": tr("This is lost because the load does not hold the array on its highest peak."),
        "limits": tr(
            "This is lost because optimisers have reached their highest voltage or current."
        ),
        "faults": tr("This is the power that is missing from faulty modules."),
    }
    if snapshot.inverter:
        own["output"] = meaning_of("ac-power")
    of_whole = tr("It is {share} of the power without shade.")
    if not is_plain(snapshot):
        of_whole = tr("It is {share} of what the modules could give at best.")
    part = numbers.percent(100 * share.power_w / (snapshot.losses.whole_w or 1.0))
    lines = [own.get(share.key) or meaning_of(share.key), of_whole.format(share=part)]
    if share.key == "mismatch-loss":
        text = tr("It is {share} of what the modules would give each on its own.")
        loss_pct = 100 * share.power_w / (snapshot.solution.p_modules_w or 1.0)
        lines.append(text.format(share=numbers.percent(loss_pct)))
    return "\n".join(lines)
