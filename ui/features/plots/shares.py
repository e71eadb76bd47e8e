"""The parts into which the bar splits the unshaded power."""

from typing import NamedTuple

from pvstudio.language import tr
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.glossary import meaning_of
from ...look.theme import Look


class Share(NamedTuple):
    name: str
    power_w: float
    colour: str
    is_hatched: bool
    meaning: str
    is_shown: bool = True


def shares_of(snapshot: Snapshot, look: Look) -> list[Share]:
    """They add up to the unshaded power. A tracking loss is listed even while there is none,
    so that dragging the ring need not move the plots."""
    solution, is_on_load = snapshot.solution, snapshot.load is not None
    of_modules = tr("It is {share} of what the modules would give each on its own.").format(
        share=numbers.percent(solution.mismatch_loss_pct)
    )
    shares = [
        Share(
            tr("Output", "power that is delivered"),
            solution.p_mpp_w - snapshot.tracking_loss_w,
            look.power,
            False,
            tr("This is the power that the array delivers."),
        ),
        Share(
            tr("Off the peak", "a loss") if is_on_load else tr("Tracking", "a loss"),
            snapshot.tracking_loss_w,
            look.sun,
            False,
            tr("This is lost because the load does not hold the array on its highest peak.")
            if is_on_load
            else meaning_of("tracking-loss"),
            snapshot.held_u_v is not None,
        ),
        Share(
            tr("Mismatch", "a loss"),
            solution.mismatch_loss_w,
            look.mismatch,
            True,
            f"{meaning_of('mismatch-loss')}\n{of_modules}",
        ),
        Share(
            tr("Shade", "a loss"),
            snapshot.lost_light_w,
            look.shade,
            False,
            meaning_of("shade-loss"),
        ),
    ]
    if snapshot.conditions.cell_shade:
        name, meaning = tr("Cell mismatch", "a loss"), meaning_of("cell-loss")
        shares.insert(-1, Share(name, snapshot.cell_loss_w, look.absorb, True, meaning))
    return shares
