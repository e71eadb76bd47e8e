"""The exports of a study of many shadows."""

import contextlib
import functools
from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter
from PySide6.QtWidgets import QMenu, QToolButton

from pvstudio.files.light.shadow_stack import write_stack
from pvstudio.files.shadow_tables import loss_rows, summary_rows
from pvstudio.language import tr

from ....look.theme import PAPER
from ....shared.dialogs.file_dialogs import file_filter
from ....shared.printing.exporter import Exporter
from ....shared.printing.figures import Figure
from ....shared.widgets.fitting import wrapped_height_px
from ....shared.widgets.parts import menu_button
from ....state.document import Document
from ....state.preferences import Preferences
from .chart import SpreadChart
from .spread import Key

if TYPE_CHECKING:
    from pvstudio.studies.many_shadows import ManyShadows

_WIDTH_PX, _ROW_PX, _MARGIN_PX = 900, 48, 12


def export_button(
    document: Document,
    preferences: Preferences,
    study: Callable[[], "ManyShadows"],
    caption: Callable[[], str],
) -> QToolButton:
    menu = QMenu()
    result = menu_button(tr("Export ▾", "button"), menu)
    menu.setParent(result, menu.windowFlags())
    exporter, subject = Exporter(document, preferences, result), tr("shadows", "in a file’s name")

    def figure() -> contextlib.AbstractContextManager[Figure]:
        return contextlib.nullcontext(spread_figure(study(), caption()))

    def save_shadows() -> None:
        kinds = file_filter(tr("CSV table"), ".csv"), file_filter(tr("NumPy array"), ".npy")
        shadows, name = study().shadow_set, tr("light of the shadows", "in a file’s name")
        if path := exporter.choose(name, ".csv", ";;".join(kinds)):
            exporter.write_by(path, lambda: write_stack(path, shadows.lights_w_m2()))

    menu.addAction(tr("Plot as PNG or SVG…"), lambda: exporter.save_figure(subject, figure))
    menu.addAction(
        tr("Table as CSV…"),
        lambda: exporter.save_table(subject, functools.partial(summary_rows, study())),
    )
    menu.addAction(
        tr("Results of Every Shadow as CSV…"),
        lambda: exporter.save_table(
            tr("every shadow", "in a file’s name"), functools.partial(loss_rows, study())
        ),
    )
    menu.addAction(tr("The Shadows Themselves…"), save_shadows)
    menu.addAction(tr("Copy the Plot"), lambda: exporter.copy_figure(figure))
    return result


def spread_figure(study: "ManyShadows", caption: str) -> Figure:
    chart, key = SpreadChart(study, PAPER, _WIDTH_PX, _ROW_PX), Key(PAPER, _WIDTH_PX)
    font = PAPER.font(0.88)
    words = QRectF(8, key.height_px + 4, _WIDTH_PX - 16, 0)
    words.setHeight(wrapped_height_px(caption, QFontMetrics(font), words.width()))
    height_px = chart.head_px + _ROW_PX * len(chart.rows) + round(words.bottom())
    size = QSize(_WIDTH_PX + 2 * _MARGIN_PX, height_px + 2 * _MARGIN_PX)

    def paint(painter: QPainter) -> None:
        painter.fillRect(0, 0, size.width(), size.height(), Qt.GlobalColor.white)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(_MARGIN_PX, _MARGIN_PX)
        chart.paint_head(painter)
        painter.translate(0, chart.head_px)
        for row in chart.rows:
            chart.paint_row(painter, row)
            painter.translate(0, _ROW_PX)
        key.paint(painter)
        painter.setFont(font)
        painter.setPen(QColor(PAPER.muted))
        painter.drawText(words, Qt.TextFlag.TextWordWrap, caption)

    return Figure(size, paint)
