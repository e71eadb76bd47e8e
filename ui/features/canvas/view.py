"""The widget that shows the array. What the user does to it is in `input`."""

from collections.abc import Callable

from PySide6.QtCore import (
    QEasingCurve,
    QPointF,
    QRectF,
    QSizeF,
    Qt,
    QTimer,
    QVariantAnimation,
    Signal,
)
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr
from pvstudio.model.load import Load

from ...shared.drawing.grid import Grid, Slot
from ...shared.drawing.painting import Layers
from ...shared.drawing.picture import Move, Picture, usable
from ...state.canvas_mode import CanvasMode
from ...state.document import Document
from ...state.live_solver import LiveSolver
from ...state.playback import Playback
from ...state.preferences import Preferences
from ...state.selection import Selection
from ...state.tools import Tools

_WAIT_FOR_SOLVER_MS = 30
_ANIMATION_MS = 800


class ArrayView(QWidget):
    """The gestures and overlays reach the state through this view."""

    zoomed = Signal()
    resized = Signal()
    inverter_clicked = Signal()
    day_toggled = Signal()

    def __init__(
        self,
        document: Document,
        selection: Selection,
        playback: Playback,
        live: LiveSolver,
        canvas_mode: CanvasMode,
        tools: Tools,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self.document, self.selection = document, selection
        self.playback, self.live = playback, live
        self.canvas_mode, self.tools, self.preferences = canvas_mode, tools, preferences
        self.overlays: list[Callable[[QPainter, Picture], None]] = []
        self.zoom, self.pan = 1.0, QPointF()
        self._electrical = 0.0
        self._picture: Picture | None = None
        self._layers = Layers()
        self.setAccessibleName(tr("Solar array"))
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(240, 220)

        # A quick solve is waited for, so that new light and its effect are painted as one.
        self._solver_wait = QTimer(self, singleShot=True, interval=_WAIT_FOR_SOLVER_MS)
        self._solver_wait.timeout.connect(self.refresh)
        self._view_change, self._move = (
            self._animation(self._blend),
            self._animation(self._advance_move),
        )
        self._move_shown: Move | None = None
        self._array = document.scenario.array
        document.replaced.connect(self._reset_view)
        document.changed.connect(self._follow_array)
        document.changed.connect(self._await_solver)
        playback.moved.connect(self._await_solver)
        live.changed.connect(self.refresh)
        preferences.changed.connect(self.refresh)
        tools.changed.connect(self.refresh)
        selection.changed.connect(self.update)
        canvas_mode.view_changed.connect(self._change_view)

    @property
    def picture(self) -> Picture:
        scenario = self.document.scenario
        if self._picture is None:
            self._picture = Picture(
                scenario=scenario,
                t_s=self.playback.t_s,
                snapshot=usable(self.live.snapshot, scenario),
                grid=self._grid(self.zoom, self.pan),
                look=self.preferences.look,
                bounds=QRectF(self.rect()),
                electrical=self._electrical,
                move=self._move_shown,
                load=self._load,
                hides_faults=self.tools.hides_faults,
                offers_ties=self.tools.shows("ties", "wiring"),
                urges_ties=self.tools.shows("ties") and not self.tools.shows("wiring"),
                last_solved=self.live.snapshot,
                may_open_modules=bool(
                    self.tools.shows("cells") or scenario.cell_shade or self.zoom > 1
                ),
            )
        return self._picture

    @property
    def is_animating(self) -> bool:
        return QVariantAnimation.State.Running in (self._view_change.state(), self._move.state())

    def may_set_light(self) -> bool:
        """If not, the user is told why."""
        if self.document.scenario.site:
            reason = tr("The sun sets the light and the temperature. Choose Paint to set them.")
            self.document.refused.emit(reason)
        return self.document.scenario.site is None

    def look_at(self, zoom: float, pan: QPointF) -> None:
        """Zoom 1 fits the array. It cannot be pushed out of sight."""
        self.zoom = min(max(zoom, 1.0), self._most_zoom())
        area = self._grid(self.zoom, QPointF()).rect
        slack = self.preferences.look.font_px * 8.0 if self.zoom > 1 else 0.0
        spare_x = area.width() / 2 if slack else 0.0
        spare_y = max(area.height() - self.height() + slack, 0) / 2 + slack / 4
        self.pan = QPointF(
            min(max(pan.x(), -spare_x), spare_x), min(max(pan.y(), -spare_y), spare_y)
        )
        self.refresh()
        self.zoomed.emit()

    def zoom_by(self, factor: float, fixed: QPointF | None = None) -> None:
        """What is under `fixed` stays there."""
        fixed = QRectF(self.rect()).center() if fixed is None else fixed
        zoom = min(max(self.zoom * factor, 1.0), self._most_zoom())
        row, column = self.picture.grid.grid_position(fixed)
        centred = self._grid(zoom, QPointF())
        moved = QPointF(
            centred.left + column * centred.pitch_x, centred.top + row * centred.pitch_y
        )
        self.look_at(zoom, fixed - moved)

    def zoom_to(self, slot: Slot) -> None:
        """Until that module fills the height."""
        zoom = min(1.02 * self.height() / self._grid(1.0, QPointF()).pitch_y, self._most_zoom())
        if self.document.scenario.array.shape == (1, 1):
            zoom = 1.0 if self.picture.cell_figures_px((0, 0)) else 1.5
        elif self._grid(zoom, QPointF()).module_width < 10 * self.preferences.look.font_px:
            zoom *= 1.5  # A flat, wide array starts with narrow modules.
        self.look_at(
            zoom,
            QRectF(self.rect()).center() - self._grid(zoom, QPointF()).slot_rect(slot).center(),
        )

    def fit(self) -> None:
        self.look_at(1.0, QPointF())

    def reveal(self, rect: QRectF) -> None:
        seen = QRectF(self.rect())
        shift_x = max(seen.left() - rect.left(), 0) + min(seen.right() - rect.right(), 0)
        shift_y = max(seen.top() - rect.top(), 0) + min(seen.bottom() - rect.bottom(), 0)
        if shift_x or shift_y:
            self.look_at(self.zoom, self.pan + QPointF(shift_x, shift_y))

    def update_overlays(self) -> None:
        """Repaint, unless that is about to happen anyway."""
        if not self._solver_wait.isActive():
            self.update()

    def refresh(self) -> None:
        self._picture = None
        self._solver_wait.stop()
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()
        self.resized.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        picture = self.picture
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._layers.pixmap_of(picture, self.devicePixelRatioF()))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for paint in self.overlays:
                painter.save()
                paint(painter, picture)
                painter.restore()

    @property
    def _load(self) -> Load | None:
        return self.live.snapshot.load if self.live.snapshot else None

    def _grid(self, zoom: float, pan: QPointF) -> Grid:
        scenario, unit = self.document.scenario, self.preferences.look.font_px
        committed = self.document.committed
        if scenario.array.placement != committed.array.placement:
            scenario = committed  # The grid holds still under a module that is being dragged.
        return Grid.fitted(
            scenario, QSizeF(self.size()), unit, zoom, pan, self._electrical, self._load
        )

    def _most_zoom(self) -> float:
        """Until even half cells have room for their figures."""
        fitted = self._grid(1.0, QPointF())
        return max(2.5 * self.height() / fitted.pitch_y, 120 / fitted.pitch_x)

    def _animation(self, step: Callable[[float], None]) -> QVariantAnimation:
        animation = QVariantAnimation(self)
        animation.setStartValue(0.0)
        animation.setEndValue(1.0)
        animation.setDuration(_ANIMATION_MS)
        animation.setEasingCurve(QEasingCurve.Type.InOutCubic)
        animation.valueChanged.connect(step)
        return animation

    def _reset_view(self) -> None:
        self._move.stop()
        self._array, self._move_shown = self.document.scenario.array, None
        self.fit()

    def _follow_array(self) -> None:
        old, new = self._array, self.document.scenario.array
        self._array = new
        if old.shape != new.shape:
            self._reset_view()
        elif old.placement != new.placement:
            self._move.stop()
            self._move_shown = None
            if not (self.document.is_previewing or self._grid(self.zoom, self.pan).is_tiny):
                self._move_shown = Move(old.places_by_number(), 0.0)
                self._move.start()

    def _advance_move(self, share: float) -> None:
        if self._move_shown:
            self._move_shown = Move(self._move_shown.old_places, share) if share < 1 else None
            self.refresh()

    def _await_solver(self) -> None:
        self._picture = None
        if not self._solver_wait.isActive():
            self._solver_wait.start()

    def _change_view(self) -> None:
        target = float(self.canvas_mode.shows_electrical)
        self._view_change.stop()
        if self.picture.grid.is_tiny or self.document.scenario.array.placement is None:
            self._blend(target)
            return
        self._view_change.blockSignals(True)
        self._view_change.setStartValue(self._electrical)
        self._view_change.setEndValue(target)
        self._view_change.blockSignals(False)
        self._view_change.start()

    def _blend(self, electrical: float) -> None:
        self._electrical = electrical
        self.refresh()
