"""A scenario on one page: the array, the curves, the numbers and the student's notes."""

from PySide6.QtCore import QSize

from pvstudio.language import tr
from pvstudio.model.scenario import Scenario
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.words import full_name, module_name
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
            remark = tr("(The rest is in the scenario file.)")
            shown = f"{notes[:kept]} … {remark}" if kept < len(notes) else notes
            paper = _page(snapshot, array, plots, shown, size)
    return paper.pdf()


def _page(snapshot: Snapshot, array: Figure, plots: Figure, notes: str, size: float) -> PdfDocument:
    scenario = snapshot.scenario
    title = " ".join(scenario.name.split())[:120] or tr("Untitled", "a scenario with no name")
    paper = PdfDocument(title)
    paper.text(title, 1.4, bold=True)
    about = [
        f"{scenario.array.rows} × {scenario.array.columns}",
        full_name(scenario.array),
        " ".join(module_name(scenario.module).split())[:80],
    ]
    if snapshot.t_s is not None:
        about.append(tr("{time} into the cloud").format(time=numbers.quantity(snapshot.t_s, "s")))
    paper.text(" · ".join(filter(None, about)), gap_px=2)
    paper.text(_conditions(scenario), gap_px=2)
    paper.figures(_FIGURE_PX, array)
    paper.figures(_FIGURE_PX, plots)
    for line in _figures(snapshot):
        paper.text(line, gap_px=2)
    paper.text(tr("Notes", "on a scenario"), bold=True, gap_px=10)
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
    """A multi-string array has no one curve, and so lacks some of them."""
    solution = snapshot.solution
    peak = _filled(tr("Peak power {value}"), solution.p_mpp_w, "W")
    if solution.u_mpp_v is not None and solution.i_mpp_a is not None:
        peak = tr("Peak power {power} at {voltage} and {current}").format(
            power=numbers.quantity(solution.p_mpp_w, "W"),
            voltage=numbers.quantity(solution.u_mpp_v, "V"),
            current=numbers.quantity(solution.i_mpp_a, "A"),
        )
    ends = [
        _filled(tr("Open circuit {value}"), solution.u_oc_v, "V"),
        _filled(tr("Short circuit {value}"), solution.i_sc_a, "A"),
        _filled(
            tr("Fill factor {value}"), solution.fill_factor and 100 * solution.fill_factor, "%"
        ),
    ]
    losses = [
        _filled(tr("Without shade {value}"), solution.p_unshaded_w, "W"),
        _filled(tr("Shade loss {value}"), snapshot.losses.shade_w, "W"),
        _filled(tr("Cell mismatch loss {value}"), snapshot.losses.cells_w or None, "W"),
        _filled(tr("Mismatch loss {value}"), solution.mismatch_loss_w, "W"),
    ]
    return [" · ".join(filter(None, line)) for line in ([peak], ends, losses) if any(line)]


def _filled(message: str, value: float | None, unit: str) -> str:
    return "" if value is None else message.format(value=numbers.quantity(value, unit))
