"""Moving the operating point along the plots, by mouse or keys."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent

from pvstudio.language import tr

from ...shared.charts.curves import CurvePlots
from ...shared.widgets.toast import Toast
from ...state.operating_point import OperatingPointControl
from ...state.tools import Tools

_SNAP_PX = 5
_KEY_STEPS = 100


class RingInput(QObject):
    def __init__(
        self, plots: CurvePlots, operating_point: OperatingPointControl, tools: Tools
    ) -> None:
        super().__init__(plots)
        self._plots, self._operating_point = plots, operating_point
        self._tools, self._toast = tools, Toast(plots)
        tools.changed.connect(self._toast.hide)
        self.is_dragging = False
        self._before_v: float | None = None
        self._before_load = operating_point.load
        tools.changed.connect(self._show_cursor)
        operating_point.load_changed.connect(self._show_cursor)
        self._show_cursor()
        plots.setAccessibleDescription(
            tr("Drag, or press Left and Right, to move the operating point. Home is the peak.")
        )
        plots.viewport().installEventFilter(self)
        plots.installEventFilter(self)

    @property
    def _is_free(self) -> bool:
        """On a resistor or a battery, moving the ring turns that load."""
        return (
            self._tools.allows("load") if self._operating_point.load else not self._tools.is_locked
        )

    def _show_cursor(self) -> None:
        shapes = Qt.CursorShape
        self._plots.viewport().setCursor(
            shapes.SizeHorCursor if self._is_free else shapes.ArrowCursor
        )

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonPress and self._tools.is_locked:
            self._toast.say(tr("Make your guess first."))
        if not isinstance(event, QMouseEvent | QKeyEvent) or not self._is_free:
            return False
        if isinstance(event, QMouseEvent):
            self._mouse(event)
            return True
        return event.type() == event.Type.KeyPress and self._key(event)

    def _mouse(self, event: QMouseEvent) -> None:
        if event.type() == event.Type.MouseButtonDblClick:
            self._operating_point.hold(None)
        elif event.type() == event.Type.MouseButtonRelease:
            self.is_dragging = False
        elif event.button() == Qt.MouseButton.LeftButton:
            self.is_dragging, self._before_v = True, self._operating_point.held_u_v
            self._before_load = self._operating_point.load
        if self.is_dragging and (snapshot := self._plots.snapshot):
            chart = self._plots.power
            u_v, peak_v = chart.value_at(event.position()).x(), snapshot.solution.u_mpp_v
            reach_v = _SNAP_PX * chart.x_range[1] / chart.rect.width()
            snaps = (
                peak_v is not None
                and abs(u_v - peak_v) < reach_v
                and not (snapshot.load or snapshot.has_units)
            )
            self._hold(None if snaps else u_v)

    def _key(self, event: QKeyEvent) -> bool:
        snapshot, key = self._plots.snapshot, event.key()
        if key in (Qt.Key.Key_Escape, Qt.Key.Key_Home):
            if self.is_dragging:
                self._operating_point.set_load(self._before_load)
            self._operating_point.hold(self._before_v if self.is_dragging else None)
            self.is_dragging = False
        elif key in (Qt.Key.Key_Left, Qt.Key.Key_Right) and snapshot:
            now_v = (
                snapshot.point.u_v.max()
                if self._operating_point.held_u_v is None
                else self._operating_point.held_u_v
            )
            step_v = self._plots.power.x_range[1] / _KEY_STEPS
            self._hold(now_v + (step_v if key == Qt.Key.Key_Right else -step_v))
        else:
            return False
        return True

    def _hold(self, u_v: float | None) -> None:
        point, snapshot = self._operating_point, self._plots.snapshot
        u_v = None if u_v is None else min(max(u_v, 0.0), self._plots.power.x_range[1])
        if point.load is None:
            point.hold(u_v)
        elif u_v is not None and snapshot and snapshot.load:
            point.set_load(snapshot.load_at(u_v))
