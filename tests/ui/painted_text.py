"""Finds text that is not shown whole, by recording every piece of it that is painted."""

import itertools
import re
from typing import NamedTuple

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF
from PySide6.QtGui import (
    QFontMetricsF,
    QImage,
    QPaintDevice,
    QPaintEngine,
    QPainter,
    QRegion,
    QTransform,
)
from PySide6.QtWidgets import QAbstractScrollArea, QWidget

from ui.features.canvas.view import ArrayView
from ui.shared.drawing.painting import paint_picture

_NUMBER = re.compile(r"−?\d(?:[\d.,\u202f]*\d)?")
_ELIDED = re.compile(r"\d[.,\u202f]?…|…[.,\u202f]?\d")
_SLACK_PX = 1


class Painted(NamedTuple):
    text: str
    metrics: QFontMetricsF
    to_device: QTransform  # From the start of its baseline.
    clip: QRectF | None
    layer: int  # A card may lie over the canvas.

    def inks(self, pattern):
        """The box around each match."""
        for match in pattern.finditer(self.text):
            start = QPointF(self.metrics.horizontalAdvance(self.text[: match.start()]), 0)
            yield self.to_device.mapRect(self.metrics.tightBoundingRect(match[0]).translated(start))


class _Recorder(QPaintEngine):
    def __init__(self):
        super().__init__(QPaintEngine.PaintEngineFeature.AllFeatures)
        self.texts, self.layer = [], 0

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
        to_device.translate(point.x(), point.y())
        self.texts.append(Painted(text, metrics, to_device, clip, self.layer))


class _Sheet(QPaintDevice):
    def __init__(self, size):
        super().__init__()
        self.recorder, self._like = _Recorder(), QImage(size, QImage.Format.Format_Mono)

    def paintEngine(self):  # noqa: N802
        return self.recorder

    def metric(self, kind):
        return self._like.metric(kind)


def recorded(size, paint):
    sheet = _Sheet(size)
    with QPainter(sheet) as painter:
        paint(painter)
    return sheet.recorder.texts


def painted_texts(widget):
    def paint(painter):
        if isinstance(widget, ArrayView):  # On the screen it goes through a pixmap.
            paint_picture(painter, widget.picture)
            for overlay in widget.overlays:
                painter.device().recorder.layer += 1
                overlay(painter, widget.picture)
        else:
            QWidget.render(widget, painter, QPoint(), QRegion(), QWidget.RenderFlag(0))

    return recorded(widget.size(), paint)


def painted_numbers(widget):
    return [each for each in painted_texts(widget) if _NUMBER.search(each.text)]


def seen_part(widget):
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


def shown_widgets(window):
    """Each with a name to report it by."""
    for widget in [window, *window.findChildren(QWidget)]:
        if widget.isVisible() and not widget.size().isEmpty():
            yield f"{type(widget.parent()).__name__}/{type(widget).__name__}", widget


def cut_or_overprinted(texts, seen, pattern, kerning_px=0):
    """A line for each text in which a match of the pattern is cut, or lies on another."""
    inks = [(each, ink) for each in texts for ink in each.inks(pattern)]
    for each, ink in inks:
        room = seen if each.clip is None else seen & each.clip
        if not room.adjusted(-_SLACK_PX, -_SLACK_PX, _SLACK_PX, _SLACK_PX).contains(ink):
            yield f"{each.text!r} is cut"
    for (first, ink), (second, other) in itertools.combinations(inks, 2):
        if first.layer == second.layer and ink != other and (ink & other).width() > kerning_px:
            yield f"{first.text!r} and {second.text!r} overlap"


def cut_numbers(window):
    """Gives how many numbers were painted, and a line for each that is cut or overprinted."""
    count, faults = 0, []
    for name, widget in shown_widgets(window):
        texts = painted_numbers(widget)
        count += sum(len(_NUMBER.findall(each.text)) for each in texts)
        found = [f"{each.text!r} is cut" for each in texts if _ELIDED.search(each.text)]
        found += cut_or_overprinted(texts, seen_part(widget), _NUMBER)
        faults += [f"{name}: {fault}" for fault in found]
    return count, sorted(set(faults))
