"""What is written over the scene: the compass, the hours, the sun, and signs on modules."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QRadialGradient

from pvstudio.language import tr
from pvstudio.model.override_edits import faults_of

from ....look.theme import faded, font_of, pen
from ..badges import paint_badge
from ..writing import CENTRED
from .colours import INK, SUN, SUN_EDGE
from .picture import ScenePicture, Sight

SUN_RADIUS_PX = 11
_LEAST_LABEL_PX = 7
_NORTH = "#c62828"


def paint_notes(painter: QPainter, sight: Sight) -> None:
    _paint_places(painter, sight)
    _paint_compass(painter, sight)
    _paint_hours(painter, sight)
    _paint_sun(painter, sight.picture)


def paint_tag(
    painter: QPainter, room: QRectF, centre: QPointF, text: str, ink: str = INK
) -> QRectF:
    """Text on a pale plate, which reads on any ground. It is left out if it is not all in sight."""
    metrics = painter.fontMetrics()
    plate = QRectF(
        0, 0, max(metrics.horizontalAdvance(text) + 8, metrics.height()), metrics.height()
    )
    plate.moveCenter(centre)
    if room.contains(plate):
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(faded("#ffffff", 0.82))
        painter.drawRoundedRect(plate, plate.height() / 2, plate.height() / 2)
        painter.setPen(QColor(ink))
        painter.drawText(plate, CENTRED, text)
    return plate


def _paint_places(painter: QPainter, sight: Sight) -> None:
    picture, look = sight.picture, sight.picture.look
    overrides = {each.place: each for each in picture.scenario.overrides} if sight.noted else {}
    size_px = _label_px(painter, sight)
    for place in sight.noted:
        outline, centre = sight.outline_of(place), sight.centre_of(place)
        override = overrides.get(place)
        if override and override.state == "absent":
            painter.setPen(pen(faded("#ffffff", 0.9), 1.1, 3, 2.5))
            painter.setBrush(faded("#ffffff", 0.1))
            painter.drawPolygon(outline)
            continue
        if size_px and (text := picture.labels.get(place)):
            is_pale = place in picture.colours and picture.colours[place].lightnessF() > 0.55
            painter.setFont(font_of(size_px, True))
            painter.setPen(QColor(INK if is_pale else "#ffffff"))
            painter.drawText(QRectF(centre, centre), CENTRED, text)
            centre = (centre + outline.at(2) * 2) / 3
        faults = faults_of(override) if override and not picture.hides_faults else []
        radius = min(max(outline.boundingRect().width() / 5, 4), 0.65 * look.font_px)
        for number, fault in enumerate(faults):
            beside = QPointF(1.7 * radius * (number - (len(faults) - 1) / 2), 0)
            paint_badge(painter, look, centre + beside, radius, fault)


def _label_px(painter: QPainter, sight: Sight) -> int:
    """One size for all, at which the longest fits its module; 0 if that would be too small."""
    picture = sight.picture
    if not (labelled := [place for place in sight.noted if place in picture.labels]):
        return 0
    longest, outline = max(picture.labels.values(), key=len), sight.outline_of(labelled[0])
    centre = sight.centre_of(labelled[0])
    for size_px in range(picture.look.font_px, _LEAST_LABEL_PX - 1, -1):
        painter.setFont(font_of(size_px, True))
        half = QPointF(painter.fontMetrics().horizontalAdvance(longest) / 2, 0.36 * size_px)
        box = QRectF(centre - half, centre + half)
        corners = box.topLeft(), box.topRight(), box.bottomLeft(), box.bottomRight()
        if all(outline.containsPoint(each, Qt.FillRule.OddEvenFill) for each in corners):
            return size_px
    return 0


def _paint_compass(painter: QPainter, sight: Sight) -> None:
    """On the rim, or as a needle in the corner when the rim is out of sight."""
    picture, lens = sight.picture, sight.picture.lens
    north = tr("N", "north, on a compass")
    letters = [north, tr("E", "east, on a compass")]
    letters += [tr("S", "south, on a compass"), tr("W", "west, on a compass")]
    painter.setFont(picture.look.font(0.9, bold=True))
    shown = 0
    for quarter, point in sight.compass:
        plate = paint_tag(painter, lens.rect, point, letters[quarter], INK if quarter else _NORTH)
        shown += lens.rect.contains(plate)
    if shown < 2:
        reach_px = 1.3 * picture.look.font_px
        centre = lens.rect.bottomLeft() + QPointF(1.7 * reach_px, -1.7 * reach_px)
        way = QPointF(lens.right[1], -lens.up[1])
        way *= reach_px / max(math.hypot(way.x(), way.y()), 1e-9)
        side = QPointF(way.y(), -way.x()) / 4
        painter.setPen(pen(faded(INK, 0.6)))
        for tip, colour in ((-way, "#ffffff"), (way, _NORTH)):
            painter.setBrush(QColor(colour))
            painter.drawPolygon([centre + side, centre + tip * 0.8, centre - side])
        paint_tag(painter, lens.rect, centre + way * 1.15, north, _NORTH)


def _paint_hours(painter: QPainter, sight: Sight) -> None:
    """A number is written where it hides no other, and not the sun."""
    picture, lens = sight.picture, sight.picture.lens
    painter.setFont(picture.look.font(0.8))
    taken = [picture.sun_point] if picture.sun_point else []
    taken += [point for _, point in sight.compass]
    for hour, point, is_clear in sight.hours:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(SUN_EDGE))
        painter.drawEllipse(point, 2.6, 2.6)
        is_free = all(QLineF(point, each).length() > 2.7 * picture.look.font_px for each in taken)
        if hour % 2 == 0 and is_free and is_clear:
            taken.append(point)
            paint_tag(painter, lens.rect, point, tr("{hour} h", "o’clock").format(hour=hour))


def _paint_sun(painter: QPainter, picture: ScenePicture) -> None:
    """It is pale while it is behind the horizon or the clouds."""
    if (centre := picture.sun_point) is None:
        return
    if not picture.is_sunlit:
        painter.setPen(pen(SUN, 1.6, 2, 1.6))
        painter.setBrush(faded(SUN, 0.3))
        painter.drawEllipse(centre, SUN_RADIUS_PX, SUN_RADIUS_PX)
        return
    glow = QRadialGradient(centre, 3.2 * SUN_RADIUS_PX)
    glow.setStops([(0.25, faded("#fff6c4", 0.85)), (1.0, faded("#fff6c4", 0.0))])
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(glow)
    painter.drawEllipse(centre, glow.radius(), glow.radius())
    ray = pen(SUN_EDGE, 2)
    ray.setCapStyle(Qt.PenCapStyle.RoundCap)
    painter.setPen(ray)
    ways = [QLineF.fromPolar(SUN_RADIUS_PX, angle).p2() for angle in range(0, 360, 45)]
    painter.drawLines([QLineF(centre + way * 1.4, centre + way * 1.75) for way in ways])
    painter.setBrush(QColor(SUN))
    painter.drawEllipse(centre, SUN_RADIUS_PX, SUN_RADIUS_PX)
