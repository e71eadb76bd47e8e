"""The worksheet's empty tables and axes."""

from typing import TYPE_CHECKING

from pvstudio.language import tr
from pvstudio.model.lessons.lesson import ReadingsGoal
from pvstudio.model.lessons.tools import scenario_changes

from ...shared.printing.blocks import (
    WIDTH_PX,
    Block,
    paragraph,
    rest_beside,
    side_by_side,
    table,
)
from ...shared.printing.graph_paper import Axis, graph_paper
from .parts import reading_columns

if TYPE_CHECKING:
    from pvstudio.studies.lessons.marks import WorkedStep

_TABLE_PX, _ROW_PX = 300, 24
_SPARE_ROWS = 2
_SKETCH_PX = 170
_MOST = {"light": 1150.0, "temperature": 85.0}


def room_for_readings(goal: ReadingsGoal, worked: "WorkedStep", symbol: str) -> list[Block]:
    columns, (voltage, current, _) = reading_columns(), _axes(worked, symbol)
    keys = "load" if goal.across == "voltage" else goal.across, "voltage", "current", "power"
    rows = [[""] * len(keys)] * (goal.count + _SPARE_ROWS)
    empty = table([columns[key].heading for key in keys], rows, (96, 68, 68, 68), _ROW_PX)
    across, up = voltage, current
    if goal.across != "voltage":
        across = Axis(columns[goal.across].heading, _MOST[goal.across])
        up = _most_telling(worked, symbol)
    axes = graph_paper(across, up, rest_beside(_TABLE_PX), 280 if goal.count > 5 else 230)
    return [
        *paragraph(tr("Write your readings in the table, and plot them.")),
        side_by_side(empty, _TABLE_PX, [axes]),
    ]


def room_for_sketch(worked: "WorkedStep", symbol: str) -> list[Block]:
    """Only where the task changes a curve that is on the screen and holds still."""
    judge = worked.mark.judge
    start, end = judge.start.scenario, judge.model.scenario
    changes = scenario_changes(start, end)
    if end.cloud or "curves" not in judge.step.shown_tools or not changes:
        return []
    if "size" in changes:  # The student's array may be larger than any axes that we choose.
        return []
    if worked.before.has_units != worked.after.has_units:  # No axes suit both.
        return []
    voltage, current, power = _axes(worked, symbol)
    half_px = rest_beside(WIDTH_PX / 2)
    left, right = (graph_paper(voltage, up, half_px, _SKETCH_PX) for up in (power, current))
    return [
        *paragraph(tr("Sketch the curves: dashed for before, and solid for afterwards.")),
        side_by_side([left], WIDTH_PX / 2, [right]),
    ]


def _axes(worked: "WorkedStep", symbol: str) -> tuple[Axis, Axis, Axis]:
    """They fit the unshaded curves, and so say nothing about what shade does."""
    outputs = *worked.before.unshaded, *worked.after.unshaded
    voltage = tr("Voltage, {symbol} (V)").format(symbol=symbol)
    return (
        Axis(voltage, max(each.u_oc_v for each in outputs)),
        Axis(tr("Current, I (A)"), max(each.i_sc_a for each in outputs)),
        Axis(tr("Power, P (W)"), max(each.p_mpp_w for each in outputs)),
    )


def _most_telling(worked: "WorkedStep", symbol: str) -> Axis:
    """A short circuit has only a current to plot, and an open circuit only a voltage."""
    voltage, current, power = _axes(worked, symbol)
    load = worked.mark.judge.model.load
    axis = power
    if load and load.kind == "resistor" and not load.resistance_ohm:
        axis = voltage if load.resistance_ohm is None else current
    return axis._replace(most=1.15 * axis.most)
