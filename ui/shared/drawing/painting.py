"""The whole picture of the array, layer by layer."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPixmap

from .paint_circuit import paint_wires
from .paint_cloud import paint_cloud_marks, paint_ground
from .paint_groups import paint_blocks
from .paint_inverter import paint_inverter
from .paint_modules import paint_modules
from .picture import Picture
from .ties import paint_sockets


def paint_picture(painter: QPainter, picture: Picture, wires: QPixmap | None = None) -> None:
    """Without a ready-made layer of wires, everything is drawn as vectors, for export."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    paint_ground(painter, picture)
    if wires is None:
        paint_wires(painter, picture)
    else:
        painter.drawPixmap(0, 0, wires)
    paint_modules(painter, picture, as_vectors=wires is None)
    paint_blocks(painter, picture)
    paint_inverter(painter, picture)
    paint_cloud_marks(painter, picture)


class Layers:
    """Keeps what was drawn, so that a moving pointer or a new light repaints only its part."""

    def __init__(self) -> None:
        self._wires_key: object = None
        self._picture_key: object = None
        self._wires = self._whole = QPixmap()

    def pixmap_of(self, picture: Picture, ratio: float) -> QPixmap:
        if self._picture_key == (picture, ratio):
            return self._whole
        size = picture.bounds.size().toSize() * ratio
        key: tuple[object, ...] = (
            picture.scenario.array,
            picture.electrical_layout,
            picture.units,
            picture.grid,
            picture.look,
            picture.electrical,
            size,
        )
        key = (*key, picture.shows_cloud, picture.move, picture.offers_ties, picture.urges_ties)
        if key != self._wires_key:
            self._wires_key, self._wires = key, _blank(size, ratio)
            self._wires.fill(Qt.GlobalColor.transparent)
            with QPainter(self._wires) as painter:
                paint_wires(painter, picture)
                paint_sockets(painter, picture)
        if self._whole.size() != size:
            self._whole = _blank(size, ratio)
        with QPainter(self._whole) as painter:
            paint_picture(painter, picture, self._wires)
        self._picture_key = (picture, ratio)
        return self._whole


def _blank(size: QSize, ratio: float) -> QPixmap:
    pixmap = QPixmap(size)
    pixmap.setDevicePixelRatio(ratio)
    return pixmap
