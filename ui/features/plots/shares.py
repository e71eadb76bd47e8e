"""The parts into which the bar splits the unshaded power."""

from typing import NamedTuple

from pvstudio.language import tr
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


def shares_of(snapshot: Snapshot, look: Look) -> list[Share]:
    """They add up to the unshaded power."""
    solution, missed_w = snapshot.solution, snapshot.losses.tracking_w
    key, name = "tracking-loss", tr("Tracking", "a loss")
    if snapshot.load:
        key, name = "load", tr("Off the peak", "a loss")
    shares = [
        Share(
            "output",
            tr("Output", "power that is delivered"),
            solution.p_mpp_w - missed_w,
            look.power,
        ),
        Share(
            "mismatch-loss",
            tr("Mismatch", "a loss"),
            solution.mismatch_loss_w,
            look.mismatch,
            is_hatched=True,
        ),
        Share("shade-loss", tr("Shade", "a loss"), snapshot.losses.shade_w, look.shade),
    ]
    if snapshot.held_u_v is not None:
        shares.insert(1, Share(key, name, missed_w, look.sun))
    if snapshot.conditions.cell_shade:
        name = tr("Cell mismatch", "a loss")
        shares.insert(
            -1, Share("cell-loss", name, snapshot.losses.cells_w, look.absorb, is_hatched=True)
        )
    return shares


def meaning_of_share(share: Share, snapshot: Snapshot) -> str:
    solution = snapshot.solution
    own = {
        "output": tr("This is the power that the array delivers."),
        "load": tr("This is lost because the load does not hold the array on its highest peak."),
    }
    part = numbers.percent(100 * share.power_w / (solution.p_unshaded_w or 1.0))
    lines = [
        own.get(share.key) or meaning_of(share.key),
        tr("It is {share} of the power without shade.").format(share=part),
    ]
    if share.key == "mismatch-loss":
        text = tr("It is {share} of what the modules would give each on its own.")
        lines.append(text.format(share=numbers.percent(solution.mismatch_loss_pct)))
    return "\n".join(lines)
