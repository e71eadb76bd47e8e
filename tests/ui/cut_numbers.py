"""Finds numbers that are not shown whole, by recording every piece of text that is painted."""

import itertools
import re
from typing import NamedTuple

from PySide6.QtCore import QPoint, QRect, QRectF
from PySide6.QtGui import QFontMetricsF, QImage, QPaintDevice, QPaintEngine, QPainter, QRegion
from PySide6.QtWidgets import QAbstractScrollArea, QWidget

from ui.features.canvas.view import ArrayView
from ui.shared.drawing.painting import paint_picture

_NUMBER = re.compile(r"−?\d(?:[\d.,\u202f]*\d)?")
_ELIDED = re.compile(r"\d[.,\u202f]?…|…[.,\u202f]?\d")
_SLACK_PX = 1


class Painted(NamedTuple):
    text: str
    ink: QRectF
    clip: QRectF | None
    layer: int  # A card may lie over the canvas.


class _Recorder(QPaintEngine):
    def __init__(self):
        super().__init__(QPaintEngine.PaintEngineFeature.AllFeatures)
        self.numbers, self.layer = [], 0

    def begin(self, *_):
        return True

    end = updateState = drawPixmap = drawImage = drawTiledPixmap = begin  # noqa: N815
    drawPath = drawPolygon = drawLines = drawRects = drawEllipse = drawPoints = begin  # noqa: N815

    def type(self):
        return QPaintEngine.Type.User

    def drawTextItem(self, point, item):  # noqa: N802
        painter, text, metrics = self.painter(), item.text(), QFontMetricsF(item.font())
        to_device = painter.combinedTransform()
        clip = to_device.mapRect(painter.clipBoundingRect()) if painter.hasClipping() else None
        for number in _NUMBER.finditer(text):
            ink = metrics.tightBoundingRect(number[0]).translated(point)
            ink.translate(metrics.horizontalAdvance(text[: number.start()]), 0)
            self.numbers.append(Painted(text, to_device.mapRect(ink), clip, self.layer))


class _Sheet(QPaintDevice):
    def __init__(self, size):
        super().__init__()
        self.recorder, self._like = _Recorder(), QImage(size, QImage.Format.Format_Mono)

    def paintEngine(self):  # noqa: N802
        return self.recorder

    def metric(self, kind):
        return self._like.metric(kind)


def painted_numbers(widget):
    sheet = _Sheet(widget.size())
    with QPainter(sheet) as painter:
        if isinstance(widget, ArrayView):  # On the screen it goes through a pixmap.
            paint_picture(painter, widget.picture)
            for paint in widget.overlays:
                sheet.recorder.layer += 1
                paint(painter, widget.picture)
        else:
            QWidget.render(widget, painter, QPoint(), QRegion(), QWidget.RenderFlag(0))
    return sheet.recorder.numbers


def _seen_part(widget):
    """What no parent hides. What a scroll bar brings into view counts as seen."""
    seen, outer = QRectF(widget.rect()), widget
    while outer is not None:
        room = QRectF(QRect(widget.mapFrom(outer, QPoint()), outer.size()))
        parent = None if outer.isWindow() else outer.parentWidget()
        if isinstance(parent, QAbstractScrollArea) and outer is parent.viewport():
            if parent.verticalScrollBar().isVisible():
                room.adjust(0, -1e6, 0, 1e6)
                seen = seen.adjusted(0, -1e6, 0, 1e6) if outer is widget else seen
            return seen & room
        seen, outer = seen & room, parent
    return seen


def cut_numbers(window):
    """Gives how many numbers were painted, and a line for each that is cut or overprinted."""
    count, faults = 0, []
    for widget in window.findChildren(QWidget):
        if not widget.isVisible() or widget.size().isEmpty():
            continue
        found, seen = painted_numbers(widget), _seen_part(widget)
        count += len(found)
        name = f"{type(widget.parent()).__name__}/{type(widget).__name__}"
        for text, ink, clip, _ in found:
            room = seen if clip is None else seen & clip
            inner = ink.adjusted(_SLACK_PX, _SLACK_PX, -_SLACK_PX, -_SLACK_PX)
            if _ELIDED.search(text) or not room.contains(inner):
                faults.append(f"{name}: {text!r} is cut")
        for first, second in itertools.combinations(found, 2):
            if (
                first.layer == second.layer
                and first.ink != second.ink
                and first.ink.intersects(second.ink)
            ):
                faults.append(f"{name}: {first.text!r} and {second.text!r} overlap")
    return count, sorted(set(faults))
