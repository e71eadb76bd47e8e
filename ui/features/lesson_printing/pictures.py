"""The array and its curves, small enough to stand beside a text."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter

from pvstudio.language import tr
from pvstudio.model.cloud_edge import CloudEdge
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.load import Load
from pvstudio.model.override_edits import faults_of
from pvstudio.model.reading import Reading
from pvstudio.studies.snapshot import Snapshot

from ...look.lesson_words import moment_text
from ...look.theme import PAPER, pen
from ...look.words import fault_name, full_name, inverter_name, load_name, load_setting, module_name
from ...shared.charts.curves import CurvePlots
from ...shared.dialogs.tracker_form import tracker_names
from ...shared.drawing.badges import kind_letter
from ...shared.drawing.grid import Grid
from ...shared.drawing.groups import is_scattered
from ...shared.drawing.paint_circuit import paint_wires, wire_width_px
from ...shared.drawing.paint_cloud import paint_cloud_marks, paint_ground
from ...shared.drawing.paint_groups import paint_blocks
from ...shared.drawing.paint_inverter import paint_inverter
from ...shared.drawing.paint_modules import paint_modules
from ...shared.drawing.painting import paint_picture
from ...shared.drawing.picture import Picture
from ...shared.drawing.scene.painting import paint_scene
from ...shared.printing.blocks import Block, paragraph, picture
from ...shared.printing.figures import Figure, chart_figure
from ...shared.widgets.fitting import shrunk_to_fit
from ...state.pins import Backdrop
from ...state.still_scene import SunPosition

ARRAY_PX = 290
_CURVES, _SCENE = QSize(520, 280), QSize(400, 278)
_ABOVE_CAPTION_PX = 8


def array_picture(
    state: EditorState,
    solved: Snapshot | None = None,
    *,
    shows_cells: bool = False,
    hides_faults: bool = False,
    sun: SunPosition | None = None,
) -> list[Block]:
    """Without `solved` it shows only what was set up, and so gives no answer away."""
    scenario, array = state.scenario, state.scenario.array
    if scenario.site:
        return _scene_picture(state, solved.conditions.sun_deg if solved else sun, hides_faults)
    # Cells and the tags of moved modules need the room.
    least_px = 270 if shows_cells or scenario.cell_shade or array.placement else 150
    if len(scenario.kinds_of_module()) > 1:  # So do the letters of the kinds.
        least_px = min(60 * array.rows + 100, 340)
    row_px = 24 if array.columns == 1 else 40  # With room for ties.
    size = QSize(
        500 if is_scattered(array) else 400,
        max(min(row_px * array.rows + 110, 300), least_px),
    )
    drawn = Picture(
        scenario,
        CloudEdge.of(scenario).duration_s / 2 if scenario.cloud else None,
        solved,
        Grid.fitted(scenario, QSizeF(size), PAPER.font_px),
        PAPER,
        QRectF(0, 0, size.width(), size.height()),
        load=state.load,
        hides_faults=hides_faults,
    )

    def paint(painter: QPainter) -> None:
        if solved:
            paint_picture(painter, drawn)
        else:
            _paint_unsolved(painter, drawn, state.load)

    return [picture(Figure(size, paint), ARRAY_PX), *_caption(state, solved, hides_faults)]


def _scene_picture(state: EditorState, sun: SunPosition | None, hides_faults: bool) -> list[Block]:
    def paint(painter: QPainter) -> None:
        rect = QRectF(0, 0, _SCENE.width(), _SCENE.height() - _ABOVE_CAPTION_PX)
        scenario = state.scenario
        paint_scene(painter, rect, scenario, PAPER, sun=sun, close=True, hides_faults=hides_faults)

    return [picture(Figure(_SCENE, paint), ARRAY_PX), *_caption(state, None, hides_faults)]


def _caption(state: EditorState, solved: Snapshot | None, hides_faults: bool) -> list[Block]:
    scenario, array = state.scenario, state.scenario.array
    lines = [moment_text(scenario)] if moment_text(scenario) else []
    if array.columns > 1:  # One string needs no name, and "series–parallel" would confuse.
        caption = tr("{wiring}, {rows} × {columns} modules")
        lines.append(
            caption.format(wiring=full_name(array), rows=array.rows, columns=array.columns)
        )
    if state.load and (solved or scenario.site):  # The box is taken by its voltage and current.
        lines.append(tr("Load: {setting}").format(setting=load_setting(state.load)))
    elif state.tracker and not state.load:
        lines.append(tr("Tracker: {name}").format(name=tracker_names()[state.tracker.kind]))
    if scenario.inverter and not state.load:
        lines.append(inverter_name(scenario.inverter.kind))
    if len(kinds := ElectricalLayout.of(scenario).modules) > 1:
        lines += [f"{kind_letter(n)}: {module_name(each)}" for n, each in enumerate(kinds)]
    faults = (fault for each in scenario.overrides for fault in faults_of(each))
    if not hides_faults and (names := list(map(fault_name, faults))):
        lines.append(" · ".join(dict.fromkeys(names)))
    if scenario.cloud and not scenario.site:
        lines.append(tr("The cloud is shown halfway through its passage."))
    return paragraph("\n".join(lines), 0.8, muted=True, centred=True, gap_px=0, width_px=ARRAY_PX)


def _paint_unsolved(painter: QPainter, drawn: Picture, load: Load | None) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    paint_ground(painter, drawn)
    paint_wires(painter, drawn)
    paint_modules(painter, drawn, as_vectors=True)
    paint_blocks(painter, drawn)
    paint_cloud_marks(painter, drawn)
    if drawn.scenario.inverter and not load:
        paint_inverter(painter, drawn)
        return
    if drawn.electrical_layout.is_multi_string:
        return
    # The canvas takes the load from a snapshot, and would call every load an inverter here.
    box, lines = drawn.grid.inverter_box, [load_name(load), *([load_setting(load)] if load else [])]
    painter.setPen(pen(PAPER.wire, wire_width_px(drawn)))
    painter.setBrush(QColor(PAPER.card))
    painter.drawRoundedRect(box, 6, 6)
    painter.setPen(QColor(PAPER.text))
    painter.setFont(shrunk_to_fit(PAPER.font(), max(lines, key=len), box.width() - 6))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, "\n".join(lines))


def curves_picture(
    before: Snapshot, after: Snapshot, readings: Sequence[Reading], symbol: str, width_px: float
) -> Block:
    def paint(painter: QPainter) -> None:
        plots = CurvePlots()
        plots.readings = tuple(readings)
        if before.has_units == after.has_units:  # A string's curve would dwarf a module's.
            plots.backdrop = Backdrop(before, after)
        plots.set_look(PAPER, symbol)
        plots.show_snapshot(after)
        with chart_figure(plots, _CURVES) as figure:
            figure.paint(painter)

    return picture(Figure(_CURVES, paint), width_px)
