"""A scenario on one page: the array, the curves, the numbers and the student's notes."""

import functools

from PySide6.QtCore import QSize

from pvstudio.language import tr
from pvstudio.model.module import Module
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.words import full_name
from ...shared.charts.curves import CurvePlots
from ...shared.printing.figures import Figure, chart_figure
from ...shared.printing.pdf import PdfDocument
from .contents import content_lines, modules_in, printed_name, site_lines

_FIGURES_PX = 300, 270, 240, 200, 160, 120
_LEAST_LOSS_W = 0.005


def report(
    snapshot: Snapshot, views: list[Figure], curves: CurvePlots, *, hides_faults: bool = False
) -> bytes:
    """Long notes get smaller type, and are cut with a remark only when that is not enough."""
    notes, size = snapshot.scenario.notes, 1.0
    with chart_figure(curves, QSize(860, 440)) as plots:
        for figure_px in _FIGURES_PX:  # They make room for the lines about a complicated array.
            page = functools.partial(_page, snapshot, views, plots, figure_px, hides_faults)
            if page("", size).pages == 1:
                break
        paper, kept = page(notes, size), len(notes)
        while paper.pages > 1 and kept:
            if size > 0.7:
                size -= 0.16
            else:
                kept = min(kept * 3 // 4, 4_000)
            remark = tr("(The rest is in the scenario file.)")
            shown = f"{notes[:kept]} … {remark}" if kept < len(notes) else notes
            paper = page(shown, size)
    return paper.pdf()


def _page(
    snapshot: Snapshot,
    views: list[Figure],
    plots: Figure,
    figure_px: int,
    hides_faults: bool,
    notes: str,
    size: float,
) -> PdfDocument:
    scenario, modules = snapshot.scenario, list(modules_in(snapshot.scenario))
    title = " ".join(scenario.name.split())[:120] or tr("Untitled", "a scenario with no name")
    paper = PdfDocument(title)
    paper.text(title, 1.4, bold=True)
    about = [
        f"{scenario.array.rows} × {scenario.array.columns}",
        full_name(scenario.array),
        printed_name(modules[0]) if len(modules) == 1 else "",
    ]
    if snapshot.t_s is not None:
        about.append(tr("{time} into the cloud").format(time=numbers.quantity(snapshot.t_s, "s")))
    paper.text(" · ".join(filter(None, about)), gap_px=2)
    for line in (
        *site_lines(snapshot),
        _conditions(snapshot, modules),
        *content_lines(snapshot, hides_faults=hides_faults),
    ):
        paper.text(line, gap_px=2)
    paper.figures(figure_px, *views)
    paper.figures(figure_px, plots)
    for line in _figures(snapshot, hides_faults):
        paper.text(line, gap_px=2)
    paper.text(tr("Notes", "on a scenario"), bold=True, gap_px=10)
    if notes:
        paper.text(notes, size, gap_px=2)
    else:
        paper.lines_to_write_on(4)
    return paper


def _conditions(snapshot: Snapshot, modules: list[Module]) -> str:
    scenario = snapshot.scenario
    grid_c = snapshot.conditions.temperature_c[~scenario.absent_mask()]
    grid_c = grid_c.round() if scenario.site else grid_c
    ends = dict.fromkeys(numbers.short(end) for end in (grid_c.min(), grid_c.max()))
    blocking = tr("blocking diodes") if scenario.array.blocking_diode else tr("no blocking diodes")
    counts = sorted(module.bypass_diodes for module in modules)
    count = " … ".join(map(str, dict.fromkeys((counts[0], counts[-1]))))
    bypass = tr("bypass diodes in each module: {count}").format(count=count)
    return f"{' … '.join(ends)} °C · {bypass} · {blocking}"


def _figures(snapshot: Snapshot, hides_faults: bool) -> list[str]:
    lines = [] if snapshot.has_units else _of_the_curve(snapshot)
    output = tr("AC power {value}") if snapshot.inverter else tr("Output {value}")
    if snapshot.inverter or snapshot.held_u_v is not None:
        lines.append([_filled(output, snapshot.losses.output_w, "W")])
    if not hides_faults:  # The losses would tell what kind of fault there is.
        lines.append(_losses(snapshot))
    return [" · ".join(filter(None, line)) for line in lines if any(line)]


def _of_the_curve(snapshot: Snapshot) -> list[list[str]]:
    """An array with several inputs has no one curve, and so lacks some of them."""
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
    return [[peak], ends]


def _losses(snapshot: Snapshot) -> list[str]:
    """With the output, they add up to the first figure."""
    losses, inverter = snapshot.losses, snapshot.inverter
    has_limits = inverter is not None and inverter.kind == "optimisers"
    whole = (
        tr("Without shade or faults {value}") if losses.faults_w else tr("Without shade {value}")
    )
    missed = tr("Off the peak {value}") if snapshot.load else tr("Tracking loss {value}")
    window = tr("Loss to limits {value}") if has_limits else tr("Window loss {value}")
    figures = (
        (whole, losses.whole_w, True),
        (tr("Loss to faults {value}"), losses.faults_w, False),
        (tr("Shade loss {value}"), losses.shade_w, True),
        (tr("Cell mismatch loss {value}"), losses.cells_w, False),
        (tr("Mismatch loss {value}"), losses.mismatch_w, True),
        (tr("Wire loss {value}"), losses.wires_w, False),
        (window, losses.window_w, False),
        (missed, losses.tracking_w, False),
        (tr("Clipping loss {value}"), losses.clipping_w, False),
        (tr("Conversion loss {value}"), losses.conversion_w, False),
    )
    return [
        _filled(text, power_w, "W")
        for text, power_w, is_always_given in figures
        if is_always_given or power_w >= _LEAST_LOSS_W
    ]


def _filled(message: str, value: float | None, unit: str) -> str:
    return "" if value is None else message.format(value=numbers.quantity(value, unit))
