"""The line under the canvas that says what the modules are doing."""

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

from pvstudio.language import tr

from ...shared.drawing.paint_modules import ModuleSymbol
from ...shared.widgets.fitting import SteadyHeight, shrunk_to_fit, wrapped_lines
from ...shared.widgets.in_sight import WhenShown
from ...shared.widgets.parts import tooltip
from ...state.live_solver import LiveSolver
from ...state.preferences import Preferences
from ...state.tools import Tools
from .legend_entries import Entry, entries_of, hot_spot_of

_GAP_PX = 16
_LEAST_SCALE = 0.8
_MOST_LINES = 4  # Faults and kinds that do not fit are still named by the probe.


class Legend(QWidget):
    def __init__(self, live: LiveSolver, tools: Tools, preferences: Preferences) -> None:
        super().__init__()
        self._live, self._tools, self._preferences = live, tools, preferences
        self._entries: list[Entry] = []
        self._font, self._boxes = preferences.look.font(), list[tuple[Entry, QRectF]]()
        self.hot_spot = ""
        self._height, self._is_cloudy = SteadyHeight(self), False
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setAccessibleName(tr("What the modules are doing"))
        live.changed.connect(WhenShown(self, self._count).run)
        tools.changed.connect(self._count)
        preferences.changed.connect(self._make_room)

    def sizeHint(self) -> QSize:
        return QSize(100, self.fontMetrics().height() + 8)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tooltip(self._meaning_at(event.pos())), self)
            return True
        if event.type() == QEvent.Type.FontChange:
            self._make_room()
        return super().event(event)

    def _meaning_at(self, point: QPoint) -> str:
        """Every box reaches to the end of its line, so the last one that holds the point counts."""
        for entry, box in reversed(self._boxes):
            if box.adjusted(-entry.sign_px, 0, 0, 0).contains(point):
                return entry.meaning
        return ""

    def _make_room(self) -> None:
        self._font = self._fitting_font()
        self._boxes = self._placed(self._font)
        bottoms = [round(box.bottom()) for _, box in self._boxes]
        self._height.make_room(max([self.sizeHint().height(), *bottoms]))

    def _count(self) -> None:
        snapshot = self._live.snapshot
        entries = entries_of(snapshot, hides_faults=self._tools.hides_faults) if snapshot else []
        if hot_spot := snapshot and hot_spot_of(snapshot):
            entries.insert(0, hot_spot)
        is_cloudy = snapshot is not None and snapshot.t_s is not None
        if snapshot is None or (self._is_cloudy and not is_cloudy):
            self._height.start_afresh()
        if (entries, is_cloudy) != (self._entries, self._is_cloudy):
            self._entries, self._is_cloudy = entries, is_cloudy
            self.hot_spot = hot_spot.text if hot_spot else ""
            self.setAccessibleDescription(", ".join(entry.text for entry in entries))
            self._make_room()
            self.update()

    def _fitting_font(self) -> QFont:
        """Smaller letters come before a second line, which would take room from the array."""
        room_px = self.width() - sum(entry.sign_px for entry in self._entries)
        room_px -= _GAP_PX * (len(self._entries) - 1) + 4
        texts = "".join(entry.text for entry in self._entries)
        return shrunk_to_fit(self._preferences.look.font(), texts, room_px, _LEAST_SCALE)

    def _placed(self, font: QFont) -> list[tuple[Entry, QRectF]]:
        """Each entry with the box of its text. One that does not fit begins a new line."""
        metrics, placed, entries = QFontMetrics(font), list[tuple[Entry, QRectF]](), self._entries
        # The last kind of trouble gets its reason, if there is room.
        if not self.hot_spot and (last := [each for each in entries if each.longer][-1:]):
            longer = [e._replace(text=e.longer) if e is last[0] else e for e in entries]
            if sum(metrics.horizontalAdvance(each.text) + 50 for each in longer) < self.width():
                entries = longer
        x, y, lines = 2.0, 0.0, 1
        for entry in entries:
            text_px = metrics.horizontalAdvance(entry.text)
            if placed and x + entry.sign_px + text_px > self.width():
                x, y, lines = 2.0, placed[-1][1].bottom() - 4, lines + 1
            if lines > _MOST_LINES and not isinstance(entry.sign, ModuleSymbol):
                break
            x += entry.sign_px
            more_lines = wrapped_lines(entry.text, metrics, self.width() - x) - 1
            height_px = self.sizeHint().height() + more_lines * metrics.lineSpacing()
            placed.append((entry, QRectF(x, y, self.width() - x, height_px)))
            x += text_px + _GAP_PX
        return placed

    def paintEvent(self, event: QPaintEvent) -> None:
        look, font = self._preferences.look, self._font
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for entry, box in self._boxes:
                corner = box.topLeft() + QPointF(-entry.sign_px, (box.height() - 16) // 2)
                entry.paint_sign(painter, corner, look)
                painter.setFont(font)
                painter.setPen(QColor(look.text))
                flags = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(box, flags, entry.text)
