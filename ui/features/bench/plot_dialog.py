"""Any column of the readings, plotted against any other."""

from collections.abc import Sequence

from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from pvstudio.language import tr
from pvstudio.model.reading import Reading

from ...look import numbers
from ...look.theme import PAPER, Look
from ...shared.charts.chart import ChartView
from ...shared.charts.peak_marks import MARK_REACH_PX, MarkPainter
from ...shared.printing.exporter import export_button
from ...shared.widgets.parts import STRETCH, column, combo_box, label, row
from ...state.document import Document
from ...state.preferences import Preferences
from .columns import Column, columns, reading_rows, varies


class ReadingsChart(ChartView):
    def __init__(self, readings: Sequence[Reading], look: Look) -> None:
        super().__init__(tr("Plot of the readings"))
        self._readings, self._look = readings, look
        self.points: list[tuple[float, float]] = []
        self.chart = self.add_chart()
        self.chart.add_overlay(self._paint_points, overhang_px=MARK_REACH_PX)
        self.setBackground(look.card)
        self.ci.setContentsMargins(0, 8, 2 * look.font_px, 0)  # For the last tick's number.
        self.setMinimumHeight(14 * look.font_px)

    def plot(self, x: Column, y: Column) -> "ReadingsChart":
        self.points = [(x.value_of(each), y.value_of(each)) for each in self._readings]
        self.chart.set_look(self._look, x.heading, y.heading)
        across, up = (
            (
                -numbers.round_up(-min(values)) if min(values) < 0 else 0.0,
                numbers.round_up(1.05 * max(values)),
            )
            for values in zip(*self.points, strict=True)
        )
        self.chart.set_ranges(across, up)
        self.chart.end()
        return self

    def _paint_points(self, painter: QPainter) -> None:
        marks = MarkPainter(painter, self.chart.rect, self._look)
        marks.crosses(self.chart.to_pixels(*point) for point in self.points)


class PlotDialog(QDialog):
    def __init__(
        self,
        readings: Sequence[Reading],
        document: Document,
        preferences: Preferences,
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Plot of the readings"))
        known = columns()
        titles = {key: each.title for key, each in known.items()}
        self.up = combo_box(tr("Upwards", "an axis of a plot"), titles, fits_text=True)
        self.across = combo_box(tr("Across", "an axis of a plot"), titles, fits_text=True)
        changed = (key for key in ("light", "temperature") if varies(known[key], readings))
        self.across.setCurrentIndex(self.across.findData(next(changed, "voltage")))
        self.up.setCurrentIndex(self.up.findData("current"))
        self.view = ReadingsChart(readings, preferences.look)

        def plot(chart: ReadingsChart) -> ReadingsChart:
            return chart.plot(known[self.across.currentData()], known[self.up.currentData()])

        for box in self.up, self.across:
            box.currentIndexChanged.connect(lambda: plot(self.view))
        export = export_button(
            *(document, preferences, tr("readings", "in a file’s name")),
            *(lambda: plot(ReadingsChart(readings, PAPER)), lambda: reading_rows(readings)),
        )
        close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(self.reject)
        boxes = [
            part for box in (self.up, self.across) for part in (label(box.accessibleName()), box)
        ]
        self.setLayout(
            column(row(*boxes, STRETCH), (plot(self.view), 1), row(export, close), margin=10)
        )
        self.resize(640, 520)
