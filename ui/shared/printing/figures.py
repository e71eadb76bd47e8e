"""The array and the charts as figures: always in the light look and at a fixed size."""

import contextlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from PySide6.QtCore import QBuffer, QRect, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QImage, QPainter
from PySide6.QtSvg import QSvgGenerator

from pvstudio.language import tr
from pvstudio.studies.snapshot import Snapshot

from ...look.theme import PAPER
from ...look.words import full_name
from ..charts.chart import ChartView
from ..drawing.grid import Grid
from ..drawing.groups import is_scattered
from ..drawing.painting import paint_picture
from ..drawing.picture import Picture
from ..widgets.fitting import wrapped_lines

_SHARPNESS = 3  # Pixels for each one of the screen's: about 300 dpi on a page.


@dataclass(frozen=True)
class Figure:
    size: QSize
    paint: Callable[[QPainter], None]

    def image(self) -> QImage:
        image = QImage(self.size * _SHARPNESS, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(_SHARPNESS)
        image.fill(Qt.GlobalColor.white)
        with QPainter(image) as painter:
            self.paint(painter)
        image.setDevicePixelRatio(1)
        image.setDotsPerMeterX(round(_SHARPNESS * 96 / 0.0254))
        image.setDotsPerMeterY(image.dotsPerMeterX())
        return image

    def svg(self) -> bytes:
        buffer, generator = QBuffer(), QSvgGenerator()
        generator.setOutputDevice(buffer)
        generator.setResolution(96)
        generator.setSize(self.size)
        generator.setViewBox(QRect(0, 0, self.size.width(), self.size.height()))
        generator.setTitle("PV Studio")
        with QPainter(generator) as painter:
            self.paint(painter)
        return bytes(buffer.data().data())


def png(image: QImage) -> bytes:
    buffer = QBuffer()
    image.save(buffer, "PNG")  # type: ignore[call-overload]  # The stubs ask for bytes, wrongly.
    return bytes(buffer.data().data())


def array_figure(
    snapshot: Snapshot,
    *,
    electrical: bool = False,
    hides_faults: bool = False,
    size: QSize | None = None,
) -> Figure:
    array = snapshot.scenario.array
    beside_px = 230 if is_scattered(array) and not electrical else 130
    size = size or QSize(
        min(max(100 * array.columns + beside_px, 520), 900),
        min(max(64 * array.rows + 60, 380), 760),
    )
    grid = Grid.fitted(snapshot.scenario, QSizeF(size), PAPER.font_px, electrical=electrical)
    bounds = QRectF(0, 0, size.width(), size.height())
    picture = Picture(
        snapshot.scenario,
        snapshot.t_s,
        snapshot,
        grid,
        PAPER,
        bounds,
        float(electrical),
        hides_faults=hides_faults,
    )
    title = full_name(array)
    if array.placement:
        tags = tr("Each module’s tag gives the row that it is wired in.")
        if not picture.groups.are_rows:
            tags = tr("Each module’s tag gives the string that it is wired in.")
        title = f"{title}.\n{tags}"
    key = tr(
        "Large numbers are light in W/m². An orange frame means bypassed; hatching, absorbing."
    )
    if picture.shows_cells:
        key = tr("Numbers on cells give their voltage in V. Red cells are heating up.")

    caption = f"{title}\n{key}"
    font = PAPER.font(0.85)
    caption_px = 6 + 14 * wrapped_lines(caption, QFontMetrics(font), size.width())

    def paint(painter: QPainter) -> None:
        paint_picture(painter, picture)
        painter.setFont(font)
        painter.setPen(QColor(PAPER.muted))
        below = QRectF(0, size.height(), size.width(), caption_px)
        painter.drawText(below, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, caption)

    return Figure(size + QSize(0, caption_px), paint)


@contextlib.contextmanager
def chart_figure(view: ChartView, size: QSize | None = None) -> Iterator[Figure]:
    """Takes over a chart that is on no screen. pyqtgraph's own exporters are not used:
    the one for SVG crashes, and the one for images leaves text tiny."""
    size = size or view.export_size
    view.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    view.ci.setContentsMargins(8, 10, 20, 8)
    view.resize(size)
    view.show()
    view.ci.layout.activate()
    area = QRectF(0, 0, size.width(), size.height())

    def paint(painter: QPainter) -> None:
        painter.fillRect(area, Qt.GlobalColor.white)
        view.scene().render(painter, area, area)

    try:
        yield Figure(size, paint)
    finally:
        view.hide()
        view.deleteLater()
