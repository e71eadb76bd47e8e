"""A scenario on one page: the array, the curves, the numbers and the student's notes."""

from PySide6.QtCore import QSize

from pvstudio.language import tr
from pvstudio.model.scenario import Scenario
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.words import full_name
from ...shared.charts.curves import CurvePlots
from ...shared.printing.figures import Figure, chart_figure
from ...shared.printing.pdf import PdfDocument

_FIGURE_PX = 300


def report(snapshot: Snapshot, array: Figure, curves: CurvePlots) -> bytes:
    """Long notes get smaller type, and are cut with a remark only when that is not enough."""
    notes, size = snapshot.scenario.notes, 1.0
    with chart_figure(curves, QSize(860, 440)) as plots:
        paper, kept = _page(snapshot, array, plots, notes, size), len(notes)
        while paper.pages > 1 and kept:
            if size > 0.7:
                size -= 0.16
            else:
                kept = min(kept * 3 // 4, 4_000)
            remark = tr(" … (The rest is in the scenario file.)") * (kept < len(notes))
            paper = _page(snapshot, array, plots, notes[:kept] + remark, size)
    return paper.pdf()


def _page(snapshot: Snapshot, array: Figure, plots: Figure, notes: str, size: float) -> PdfDocument:
    scenario = snapshot.scenario
    title = " ".join(scenario.name.split())[:120] or tr("Untitled")
    paper = PdfDocument(title)
    paper.text(title, 1.4, bold=True)
    about = [
        f"{scenario.array.rows} × {scenario.array.columns}",
        full_name(scenario.array),
        " ".join(scenario.module.name.split())[:80],
    ]
    if snapshot.t_s is not None:
        about.append(tr("{time} into the cloud").format(time=numbers.quantity(snapshot.t_s, "s")))
    paper.text(" · ".join(filter(None, about)), gap_px=2)
    paper.text(_conditions(scenario), gap_px=2)
    paper.figures(_FIGURE_PX, array)
    paper.figures(_FIGURE_PX, plots)
    for line in _figures(snapshot):
        paper.text(line, gap_px=2)
    paper.text(tr("Notes"), bold=True, gap_px=10)
    if notes:
        paper.text(notes, size, gap_px=2)
    else:
        paper.lines_to_write_on(4)
    return paper


def _conditions(scenario: Scenario) -> str:
    grid_c = scenario.temperature_grid()
    ends = dict.fromkeys(numbers.short(end) for end in (grid_c.min(), grid_c.max()))
    blocking = tr("blocking diodes") if scenario.array.blocking_diode else tr("no blocking diodes")
    bypass = tr("bypass diodes in each module: {count}").format(count=scenario.module.bypass_diodes)
    return f"{' … '.join(ends)} °C · {bypass} · {blocking}"


def _figures(snapshot: Snapshot) -> list[str]:
    solution = snapshot.solution
    lost, share = numbers.quantity(solution.mismatch_loss_w, "W"), solution.mismatch_loss_pct
    rows: list[list[tuple[str, float | None, str]]] = [
        [
            (tr("Peak power"), solution.p_mpp_w, "W"),
            (tr("at"), solution.u_mpp_v, "V"),
            (tr("and"), solution.i_mpp_a, "A"),
        ],
        [
            (tr("Open circuit"), solution.u_oc_v, "V"),
            (tr("· Short circuit"), solution.i_sc_a, "A"),
            (tr("· Fill factor"), solution.fill_factor, ""),
        ],
        [
            (tr("Without shade"), solution.p_unshaded_w, "W"),
            (tr("· Shading loss"), solution.shading_loss_w, "W"),
        ],
    ]
    lines = [
        " ".join(
            f"{name} {numbers.quantity(value, unit)}"
            for name, value, unit in row
            if value is not None
        )
        for row in rows
    ]
    lines[-1] += f" · {tr('Mismatch loss')} {lost} ({numbers.percent(share)})"
    return [line for line in lines if line]
