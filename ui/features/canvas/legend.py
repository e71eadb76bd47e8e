"""The line under the canvas that says what the modules are doing."""

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetrics,
    QHelpEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from pvstudio.circuit.activity import Activity
from pvstudio.language import tr, tr_plural

from ...look import numbers
from ...look.glossary import meaning_of
from ...shared.drawing.paint_modules import ModuleSymbol, paint_symbol
from ...shared.widgets.explaining import explanation
from ...shared.widgets.fitting import SteadyHeight, shrunk_to_fit, wrapped_lines
from ...shared.widgets.parts import tooltip
from ...state.live_solver import LiveSolver
from ...state.preferences import Preferences

_GAP_PX = 16
_LEAST_SCALE = 0.8

_ORDER = Activity.GENERATING, Activity.BYPASSED, Activity.ABSORBING, Activity.IDLE
_TERMS = dict(zip(_ORDER, ("generating", "bypassed", "absorbing", "idle"), strict=True))


class Legend(QWidget):
    def __init__(self, live: LiveSolver, preferences: Preferences) -> None:
        super().__init__()
        self._live, self._preferences = live, preferences
        self._counts: list[int] = []
        self.hot_spot = ""
        self._height, self._is_cloudy = SteadyHeight(self), False
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setAccessibleName(tr("What the modules are doing"))
        live.changed.connect(self._count)
        preferences.changed.connect(self._make_room)

    def sizeHint(self) -> QSize:
        return QSize(100, self.fontMetrics().height() + 8)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tooltip(self._meaning_at(event.pos())), self)
            return True
        return super().event(event)

    def _meaning_at(self, point: QPoint) -> str:
        """Every box reaches to the end of its line, so the last one that holds the point counts."""
        for activity, text, box in reversed(self._placed(self._fitting_font())):
            if box.adjusted(-_symbol_px(activity), 0, 0, 0).contains(point):
                return self._trouble() if text == self.hot_spot else meaning_of(_TERMS[activity])
        return ""

    def _trouble(self) -> str:
        snapshot = self._live.snapshot
        if snapshot and snapshot.unbearable_cell_v:
            advice = tr("You can give the module this voltage under Change… → Parameters.")
            return explanation("breakdown", advice)
        return meaning_of("hot-spot")

    def _is_idle_in_light(self) -> bool:
        """As in an open or a short circuit."""
        snapshot = self._live.snapshot
        if snapshot is None:
            return False
        idle_w_m2 = snapshot.conditions.irradiance_w_m2[snapshot.activities == Activity.IDLE]
        return bool(idle_w_m2.min(initial=np.inf) > 500)

    def _make_room(self) -> None:
        bottoms = [round(box.bottom()) for _, _, box in self._placed(self._fitting_font())]
        self._height.make_room(max([self.sizeHint().height(), *bottoms]))

    def _count(self) -> None:
        snapshot = self._live.snapshot
        counts = np.bincount(snapshot.activities.ravel(), minlength=4).tolist() if snapshot else []
        hot_spot = ""
        if snapshot and (cell_v := snapshot.unbearable_cell_v):
            hot_spot = tr("No real cell can bear {voltage}: it would break down.").format(
                voltage=numbers.quantity(cell_v, "V")
            )
        elif snapshot and snapshot.has_hot_spot:
            heat_w = snapshot.hottest_cell_w
            hot_spot = tr("Hot spot: {heat} in one cell").format(heat=numbers.quantity(heat_w, "W"))
        is_cloudy = snapshot is not None and snapshot.t_s is not None
        if self._is_cloudy and not is_cloudy:
            self._height.start_afresh()
        if (counts, hot_spot, is_cloudy) != (self._counts, self.hot_spot, self._is_cloudy):
            self._counts, self.hot_spot, self._is_cloudy = counts, hot_spot, is_cloudy
            self.setAccessibleDescription(", ".join(text for _, text in self._entries()))
            self._make_room()
            self.update()

    def _entries(self) -> list[tuple[Activity, str]]:
        return [(Activity.ABSORBING, self.hot_spot)] * bool(self.hot_spot) + [
            (activity, _counted(activity, self._counts[activity]))
            for activity in _ORDER
            if self._counts and self._counts[activity]
        ]

    def _fitting_font(self) -> QFont:
        """Smaller letters come before a second line, which would take room from the array."""
        entries = self._entries()
        room_px = self.width() - sum(_symbol_px(activity) for activity, _ in entries)
        room_px -= _GAP_PX * (len(entries) - 1) + 4
        texts = "".join(text for _, text in entries)
        return shrunk_to_fit(self._preferences.look.font(), texts, room_px, _LEAST_SCALE)

    def _placed(self, font: QFont) -> list[tuple[Activity, str, QRectF]]:
        """Each entry with the box of its text. One that does not fit begins a new line."""
        metrics, placed = QFontMetrics(font), list[tuple[Activity, str, QRectF]]()
        entries = self._entries()
        # The last kind of trouble gets its reason, if there is room.
        for index, (activity, _) in reversed(list(enumerate(entries))):
            if not self.hot_spot and (text := _explained(activity, self._counts[activity])):
                longer = [*entries[:index], (activity, text), *entries[index + 1 :]]
                if sum(metrics.horizontalAdvance(words) + 50 for _, words in longer) < self.width():
                    entries = longer
                break
        x, y = 2.0, 0.0
        for activity, text in entries:
            symbol_px, text_px = _symbol_px(activity), metrics.horizontalAdvance(text)
            if placed and x + symbol_px + text_px > self.width():
                x, y = 2.0, placed[-1][2].bottom() - 4
            x += symbol_px
            more_lines = wrapped_lines(text, metrics, self.width() - x) - 1
            height_px = self.sizeHint().height() + more_lines * metrics.lineSpacing()
            placed.append((activity, text, QRectF(x, y, self.width() - x, height_px)))
            x += text_px + _GAP_PX
        return placed

    def paintEvent(self, event: QPaintEvent) -> None:
        look, font = self._preferences.look, self._fitting_font()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for activity, text, box in self._placed(font):
                diodes = (True,) if activity == Activity.BYPASSED else ()
                is_lit = activity == Activity.GENERATING or (
                    activity == Activity.IDLE and self._is_idle_in_light()
                )
                light_w_m2 = 1000 if is_lit else 200
                symbol = ModuleSymbol(18, 16, 10, (1, 1), light_w_m2, activity, diodes)
                corner = box.topLeft() + QPointF(-_symbol_px(activity), (box.height() - 16) // 2)
                paint_symbol(painter, corner, symbol, look)
                painter.setFont(font)
                painter.setPen(QColor(look.text))
                painter.drawText(
                    box, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap, text
                )


def _symbol_px(activity: Activity) -> int:
    return 34 if activity == Activity.BYPASSED else 24


def _counted(activity: Activity, count: int) -> str:
    return {
        Activity.GENERATING: tr_plural("{count} generating", "{count} generating", count),
        Activity.BYPASSED: tr_plural("{count} bypassed", "{count} bypassed", count),
        Activity.ABSORBING: tr_plural("{count} absorbing", "{count} absorbing", count),
        Activity.IDLE: tr_plural("{count} giving nothing", "{count} giving nothing", count),
    }[activity].format(count=count)


def _explained(activity: Activity, count: int) -> str:
    """Empty for modules that are in no trouble."""
    texts = {
        Activity.BYPASSED: tr_plural(
            "{count} bypassed: the diodes carry the current past",
            "{count} bypassed: the diodes carry the current past",
            count,
        ),
        Activity.ABSORBING: tr_plural(
            "{count} absorbing: turning power into heat",
            "{count} absorbing: turning power into heat",
            count,
        ),
    }
    return texts.get(activity, "").format(count=count)
