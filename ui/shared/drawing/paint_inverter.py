"""Drawing what takes the power: the inverter or a load, its inputs, and a unit on each module."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter

from pvstudio.language import tr, tr_plural
from pvstudio.model.base import Floats
from pvstudio.model.load import Load
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.theme import font_of, pen
from ...look.words import load_name
from ..widgets.fitting import shrunk_to_fit
from .paint_circuit import wire_width_px
from .picture import Picture
from .writing import write

_LEAST_FONT_PX = 8
_MOST_PINS = 6


def paint_inverter(painter: QPainter, picture: Picture) -> None:
    if picture.snapshot and picture.units:
        _paint_unit_figures(painter, picture, picture.snapshot)
    if picture.snapshot and picture.has_inputs and not picture.shows_blocks:
        _paint_input_powers(painter, picture, picture.snapshot)
    if (box := picture.inverter_box) is None:
        return
    look, unit, room_px = picture.look, picture.grid.unit, box.width() - 2 * wire_width_px(picture)
    painter.setPen(pen(look.wire, wire_width_px(picture)))
    painter.setBrush(QColor(look.card))
    painter.drawRoundedRect(box, 6, 6)
    name = tr("Grid", "the power grid") if picture.is_micro else _load_title(picture.drawn_load)
    painter.setPen(QColor(look.muted))
    painter.setFont(shrunk_to_fit(look.font(0.9), name, room_px))
    write(painter, picture, box.translated(0, -1.4 * unit), name)
    if lines := _figures(picture):
        painter.setPen(QColor(look.text))
        painter.setFont(shrunk_to_fit(look.font(0.95, bold=True), max(lines, key=len), room_px))
        write(painter, picture, box.translated(0, 0.7 * unit), "\n".join(lines))
    if picture.has_inputs:
        _paint_pins(painter, picture, box)


def _figures(picture: Picture) -> list[str]:
    if (snapshot := picture.snapshot) is None:
        return []
    point, load, units = snapshot.point, snapshot.load, picture.units
    if picture.is_micro:
        return [numbers.quantity(snapshot.losses.output_w, "W"), tr("AC", "alternating current")]
    if picture.has_inputs:
        count = picture.electrical_layout.inputs
        inputs = tr_plural("{count} input", "{count} inputs", count).format(count=count)
        return [inputs, numbers.quantity(point.p_w, "W")]
    # Behind its diode, a battery has its own voltage.
    u_v = (load and load.voltage_v) or (units and units.string_v) or point.u_v[0]
    return [numbers.quantity(u_v, "V"), numbers.quantity(point.positive_bus_i_a[0], "A")]


def _load_title(load: Load | None) -> str:
    if load and load.kind == "resistor" and not load.resistance_ohm:
        return tr("No load") if load.resistance_ohm is None else tr("Wire", "as a short circuit")
    return load_name(load)


def _paint_pins(painter: QPainter, picture: Picture, box: QRectF) -> None:
    """A pair for each input, in the colour of that input's terminals."""
    count, radius = min(picture.electrical_layout.inputs, _MOST_PINS), 0.3 * picture.grid.unit
    painter.setPen(Qt.PenStyle.NoPen)
    for index in range(count):
        x = box.center().x() + 2.5 * radius * (index - (count - 1) / 2)
        painter.setBrush(QColor(picture.look.series_colour(index)))
        for y in box.top(), box.bottom():
            painter.drawEllipse(QPointF(x, y), radius, radius)


def _paint_input_powers(painter: QPainter, picture: Picture, snapshot: Snapshot) -> None:
    grid, look, point = picture.grid, picture.look, snapshot.point
    if grid.pitch_x < 4.6 * grid.unit:
        return
    painter.setFont(look.font(0.9, bold=True))
    for index, x in enumerate(picture.inputs_x.tolist()):
        painter.setPen(QColor(look.series_colour(index)))
        box = QRectF(x, grid.positive_y - 1.6 * grid.unit, 0, 0)
        write(painter, picture, box, numbers.quantity(point.u_v[index] * point.i_a[index], "W"))


def _paint_unit_figures(painter: QPainter, picture: Picture, snapshot: Snapshot) -> None:
    """What an optimiser gives to its string, or what a micro-inverter takes from its module."""
    grid, seen = picture.grid, picture.shown_modules
    size = grid.unit_size
    size_px = int(min(0.85 * grid.unit + size.height() / 60, size.height() - 1))
    while size_px >= _LEAST_FONT_PX:
        if QFontMetrics(font_of(size_px)).horizontalAdvance("8.8 A") <= size.width() - 2:
            break
        size_px -= 1
    if size_px < _LEAST_FONT_PX or grid.is_tiny:
        return
    has_two_lines, is_wide = size.height() >= 2.3 * size_px, size.width() >= 4.2 * size_px
    painter.setFont(font_of(size_px))
    painter.setPen(QColor(picture.look.text))
    box = grid.unit_rect(0, 0)
    x, y, u_v, i_a = (each[seen] for each in (*picture.centres, *snapshot.at_units()))
    texts = _texts(u_v, "V", 2 + is_wide)
    if has_two_lines:
        texts = list(map("{}\n{}".format, texts, _texts(i_a, "A", 2 + is_wide)))
    for left, top, text in zip(x.tolist(), y.tolist(), texts, strict=True):
        write(painter, picture, box.translated(left, top), text)


def _texts(values: Floats, unit: str, digits: int) -> list[str]:
    """Many are the same once they are rounded."""
    rounded = [
        float(f"{value:.{digits}g}") if value < 100 else round(value) for value in values.tolist()
    ]
    texts = {value: numbers.quantity(value, unit, digits) for value in set(rounded)}
    return [texts[value] for value in rounded]
