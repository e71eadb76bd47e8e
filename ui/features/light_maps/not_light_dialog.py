"""Shows a table that does not look like light, and asks what to do with it."""

import enum

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QTableWidget, QTableWidgetItem, QWidget

from pvstudio.files.light.table_kinds import TableCheck, TableKind
from pvstudio.files.tables.table import Table
from pvstudio.language import tr

from ...shared.dialogs.messages import ask_question

_ROWS, _COLUMNS, _LETTERS = 6, 6, 28
_WIDTH_PX = 480


class TableUse(enum.Enum):
    LIGHT = enum.auto()
    LOG = enum.auto()
    CURVE = enum.auto()


def ask_about_table(
    parent: QWidget, check: TableCheck, *, of_cells: bool, has_file: bool
) -> TableUse | None:
    assert check.not_light
    kind, answers = check.not_light.kind, {}
    if kind is TableKind.LOG and has_file:
        answers[TableUse.LOG] = tr("Open it as a log")
    if kind is TableKind.CURVE and has_file:
        answers[TableUse.CURVE] = tr("Open it as a curve")
    has_own_place = bool(answers)
    if not check.error:
        answers[TableUse.LIGHT] = tr("Use it as light")
    advice = "" if has_own_place else _advice(kind)
    effect = "" if has_own_place or (of_cells and not check.error) else _effect_as_light(check)
    answer = ask_question(
        parent,
        tr("This table does not look like light."),
        f"{check.not_light.reason} {advice}\n\n{effect}",
        *answers.values(),
        extra_widget=_start_of(check.table),
        is_risky=not has_own_place,
    )
    return None if answer is None else list(answers)[answer]


def _advice(kind: TableKind) -> str:
    return {
        TableKind.CURVE: tr("To show it, save it and choose File › Import Measured Curve."),
        TableKind.LOG: tr("A log is opened under Studies › A measured log."),
        TableKind.POSITIONS: tr("They go with a log, under Studies › A measured log."),
        TableKind.EDGES: tr("They are opened under Studies › Thousands of edges."),
        TableKind.DATASHEETS: tr("To use one, type its figures under Array › Module."),
    }.get(kind, "")


def _effect_as_light(check: TableCheck) -> str:
    light = check.light_w_m2
    if check.error:
        return tr("It cannot be used as light: {cause}.").format(cause=check.error)
    if light is None:
        return ""
    return tr("As light, it gives {rows} × {columns} modules from {low} to {high} W/m².").format(
        rows=light.shape[0], columns=light.shape[1], low=f"{light.min():g}", high=f"{light.max():g}"
    )


def _start_of(table: Table) -> QTableWidget:
    """Its first rows and columns, with dots for the rest."""
    rows = [
        [_text(cell) for cell in row.cells[:_COLUMNS]] + ["…"] * (len(row.cells) > _COLUMNS)
        for row in table.rows[:_ROWS]
    ] + [["…"]] * (len(table.rows) > _ROWS)
    view = QTableWidget(len(rows), max(map(len, rows)))
    view.setAccessibleName(tr("The start of the table"))
    view.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
    view.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
    view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    view.setWordWrap(False)
    view.horizontalHeader().hide()
    view.verticalHeader().hide()
    for r, row in enumerate(rows):
        for c, text in enumerate(row):
            view.setItem(r, c, QTableWidgetItem(text))
    view.resizeColumnsToContents()
    view.resizeRowsToContents()
    # Columns that do not fit are left out whole, so that no number is cut.
    frame_px = 2 * view.frameWidth()
    while view.columnCount() > 1 and view.horizontalHeader().length() + frame_px > _WIDTH_PX:
        view.removeColumn(view.columnCount() - 1)
    view.horizontalHeader().setStretchLastSection(True)
    view.setMinimumWidth(view.horizontalHeader().length() + frame_px)
    view.setFixedHeight(view.verticalHeader().length() + frame_px)
    return view


def _text(cell: str | float) -> str:
    text = " ".join(cell[:200].split()) if isinstance(cell, str) else f"{cell:g}"
    return text if len(text) <= _LETTERS else text[: _LETTERS - 1] + "…"
