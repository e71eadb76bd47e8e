"""What the study of many shadows says, and what it calls things."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from pvstudio.language import tr, tr_plural
from pvstudio.model.edits import MAGIC_SQUARE
from pvstudio.model.placement import has_magic_square
from pvstudio.model.scenario import Scenario
from pvstudio.model.shadow_set import ShadowSet
from pvstudio.studies.shadow_candidates import FOUND, IN_ORDER, OWN, SUDOKU
from pvstudio.studies.variants import Shape

from ....look import numbers
from ....look.words import wiring_words
from ..array_choice import losses_caption

if TYPE_CHECKING:
    from pvstudio.studies.many_shadows import Candidate, ManyShadows
    from pvstudio.studies.placement_search import PlacementSearch


class FamilyWords(NamedTuple):
    title: str
    meaning: str


def family_words(family: str | None) -> FamilyWords:
    """None stands for the user's own stack."""
    return {
        "mix": FamilyWords(
            tr("All mixed", "shadows"), tr("Corners, bands, blobs and scatter take turns.")
        ),
        "corners": FamilyWords(
            tr("Corners", "shadows"), tr("One corner is dark, as if a house stood beside it.")
        ),
        "bands": FamilyWords(
            tr("Bands", "shadows"), tr("A straight stripe is dark, as behind a pole or a wall.")
        ),
        "blobs": FamilyWords(
            tr("Blobs", "shadows"), tr("Round patches have soft edges, as under a tree.")
        ),
        "scatter": FamilyWords(
            tr("Scatter", "shadows"), tr("Single modules are dark, as if dirt lay on them.")
        ),
        None: FamilyWords(
            tr("My own…", "shadows, from a file"),
            tr(
                "Open a file with a grid for each shadow, which gives the light on every module. "
                "In CSV or Excel, the grids stand one below the other. In NumPy or MATLAB, the "
                "array is shadows × rows × strings."
            ),
        ),
    }[family]


class PlacementWords(NamedTuple):
    title: str
    after_wiring: str


def placement_words(name: str, is_pasted: bool, shape: Shape) -> PlacementWords:
    if is_pasted:
        return PlacementWords(name, name)
    if name == MAGIC_SQUARE and not has_magic_square(*shape):
        latin = tr("Latin-style dispersion", "a placement, after a wiring’s name")
        return PlacementWords(tr("Latin-style dispersion", "a placement"), latin)
    return {
        IN_ORDER: PlacementWords(
            tr("In order", "a placement"), tr("in order", "a placement, after a wiring’s name")
        ),
        MAGIC_SQUARE: PlacementWords(
            tr("Magic square", "a placement"),
            tr("magic square", "a placement, after a wiring’s name"),
        ),
        SUDOKU: PlacementWords(
            tr("Sudoku", "a placement"), tr("Sudoku", "a placement, after a wiring’s name")
        ),
        OWN: PlacementWords(
            tr("My placement"), tr("my placement", "a placement, after a wiring’s name")
        ),
        FOUND: PlacementWords(
            tr("Just found", "a placement"), tr("found", "a placement, after a wiring’s name")
        ),
    }[name]


def words_of(row: "Candidate") -> PlacementWords:
    rows, columns = row.placement.shape
    return placement_words(row.placement_name, row.is_pasted, (rows, columns))


def candidate_name(row: "Candidate") -> str:
    wiring, placement = wiring_words(row.wiring).short, words_of(row).after_wiring
    return tr("{wiring}, {placement}").format(wiring=wiring, placement=placement)


def cable(extra_m: float) -> str:
    return f"{'+' * (extra_m >= 0.5)}{numbers.fixed(extra_m, 0)}\u00a0m"


def mean_decimals(study: "ManyShadows") -> int:
    """Two where one would make different losses look equal."""
    looks = [len({round(row.mean_loss_pct, n) for row in study.rows}) for n in (1, 2)]
    return 1 if looks[0] >= looks[1] else 2


def same_circuit(study: "ManyShadows", row: "Candidate") -> list[str]:
    """Says that a row only repeats one that needs less cable, if it does: in ever fewer words."""
    if row.wiring not in ("sp", "ms", "tct") or 1 in row.placement.shape:
        return []
    is_by_row = row.wiring == "tct"

    def groups(each: "Candidate") -> set[bytes]:
        of_place = np.divmod(each.placement - 1, len(each.placement))[is_by_row]
        return {np.flatnonzero(of_place == group).tobytes() for group in np.unique(of_place)}

    own = groups(row)
    equals = (each for each in study.rows if each.wiring == row.wiring and groups(each) == own)
    first = min(equals, key=lambda each: each.extra_cable_m)
    if first is row:
        return []
    text = tr("As “{name}”: the same modules share each string.")
    if is_by_row:
        text = tr("As “{name}”: the same modules share each wired row.")
    wordings = text, tr("The same circuit as “{name}”."), tr("A repeat", "of another row’s circuit")
    return [each.format(name=candidate_name(first)) for each in wordings]


def one_circuit(shape: Shape) -> str:
    """What to do about an array in which there is nothing to compare, if this is one."""
    if shape[1] == 1:
        return tr(
            "With only one string, all these wirings and placements are the same circuit. "
            "Set Strings to 2 or more to compare them."
        )
    if shape[0] == 1:
        return tr(
            "With only one row, ties and placements do not change the circuit. "
            "Set Rows to 2 or more to compare them."
        )
    return ""


def about_worst(row: "Candidate") -> str:
    return tr("In its worst shadow, “{name}” loses {loss} to mismatch.").format(
        name=candidate_name(row), loss=numbers.percent(row.max_loss_pct)
    )


def answer(study: "ManyShadows") -> str:
    if dead_end := one_circuit(study.shadow_set.shape):
        return dead_end
    return f"{_best_row(study)}\n{_best_wiring(study)}".strip()


def _best_wiring(study: "ManyShadows") -> str:
    """For those who will not move their modules."""
    plain = [row for row in study.ranked if row.placement_name == IN_ORDER and not row.is_pasted]
    if len(plain) < 2 or plain[0].is_leader:
        return ""
    return tr("With the modules in order, {wiring} loses least: {loss}.").format(
        wiring=wiring_words(plain[0].wiring).short,
        loss=numbers.percent(plain[0].mean_loss_pct, mean_decimals(study)),
    )


def _best_row(study: "ManyShadows") -> str:
    """The best is set against the plainest, which comes first, unless that is among the best."""
    best, leaders = study.ranked[0], len(study.leaders)
    last = study.ranked[-1] if study.rows[0] in study.leaders else study.rows[0]
    if len(study.rows) == 1:
        text = tr("“{best}” loses {loss} on average.")
    elif leaders == len(study.rows):
        text = tr("These shadows show no clear winner: the best loses {loss} on average.")
    elif leaders == 1:
        text = tr("“{best}” loses least: {loss} on average, against {most} for “{last}”.")
    elif leaders == 2:
        text = tr(
            "“{best}” and “{second}” lose least: about {loss} on average, "
            "against {most} for “{last}”."
        )
    else:
        text = tr(
            "“{best}” and {others} others lose least: about {loss} on average, "
            "against {most} for “{last}”."
        )
    return text.format(
        best=candidate_name(best),
        second=candidate_name(study.leaders[-1]),
        others=leaders - 1,
        last=candidate_name(last),
        loss=numbers.percent(best.mean_loss_pct, mean_decimals(study)),
        most=numbers.percent(last.mean_loss_pct, mean_decimals(study)),
    )


def shadows_sentence(shadows: ShadowSet) -> str:
    count, (rows, columns) = len(shadows), shadows.shape
    if shadows.family is None:
        text = tr_plural(
            "{count} shadow of your own falls on {rows} × {columns} modules.",
            "{count} shadows of your own fall on {rows} × {columns} modules.",
            count,
        )
    else:
        text = tr_plural(
            "{count} shadow of the family “{family}”, seed {seed}, falls on {rows} × {columns} "
            "modules.",
            "{count} shadows of the family “{family}”, seed {seed}, fall on {rows} × {columns} "
            "modules.",
            count,
        )
    family, count_text = family_words(shadows.family).title, numbers.fixed(count, 0)
    return text.format(
        count=count_text, family=family, seed=shadows.seed, rows=rows, columns=columns
    )


def small_print(study: "ManyShadows") -> str:
    scenario = study.scenario
    sentences = [shadows_sentence(study.shadow_set), losses_caption(scenario), *_extras(scenario)]
    return " ".join(sentences)


def _extras(scenario: Scenario) -> list[str]:
    dirt = [tr("The shade on your modules’ cells stays under every shadow.")]
    sun = [
        tr(
            "The sun and your scene are left out: the shadows fall on the grid of rows and "
            "strings, and not on your racks."
        )
    ]
    return dirt * bool(scenario.cell_shade) + sun * bool(scenario.site)


def row_details(row: "Candidate") -> str:
    """All that its line of the chart shows, for the tooltip and for screen readers."""
    losses_pct = {
        "mean": row.mean_loss_pct,
        "p5": row.p5_loss_pct,
        "p25": row.p25_loss_pct,
        "median": row.median_loss_pct,
        "p75": row.p75_loss_pct,
        "p95": row.p95_loss_pct,
        "worst": row.max_loss_pct,
        "wins": row.wins_pct,
        "ties": row.draws_pct,
    }
    return tr(
        "The mean loss is {mean}, and the median {median}.\n"
        "Half of the shadows cost {p25} to {p75}, and nine in ten cost {p5} to {p95}.\n"
        "It is the best alone in {wins} of the shadows, and together with others in {ties}.\n"
        "Its worst shadow costs {worst}. Click or press Enter to open it."
    ).format(**{key: numbers.percent(value) for key, value in losses_pct.items()})


def search_verdict(search: "PlacementSearch") -> str:
    """Against the rival that did best on the shadows that the search did not see."""
    found, *rivals = zip(search.rows, search.unseen.rows, strict=True)
    rival, row = min(rivals, key=lambda each: each[0].unseen_loss_pct)
    text = {
        "better": tr(
            "On shadows that the search did not see, the placement that it found loses {loss}. "
            "That is less than the {other} of “{rival}”, the best of the others."
        ),
        "unclear": tr(
            "On shadows that the search did not see, the placement that it found loses {loss}, "
            "and “{rival}” loses {other}. It is not clear which of them is better."
        ),
        "worse": tr(
            "On shadows that the search did not see, the placement that it found loses {loss}. "
            "“{rival}” is better, with {other}."
        ),
    }[rival.found_is or "unclear"]
    text += " " + tr("The difference is {gain} ± {margin} percentage points.")
    if np.array_equal(row.placement, search.placement):
        text = tr(
            "The search found nothing clearly better than “{rival}”, which loses {other} on "
            "shadows that the search did not see."
        )
    return text.format(
        loss=numbers.percent(found[0].unseen_loss_pct, 2),
        other=numbers.percent(rival.unseen_loss_pct, 2),
        rival=words_of(row).title,
        gain=numbers.fixed(abs(rival.gain_pct), 2),
        margin=numbers.fixed(rival.gain_margin_pct, 2),
    )
