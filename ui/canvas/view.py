"""The widget that shows the array. What the user does to it is in `input`."""

from collections.abc import Callable

from PySide6.QtCore import QEasingCurve, QPointF, QRectF, QSizeF, Qt, QTimer, QVariantAnimation
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from ..look.words import tr
from ..state.workspace import Workspace
from .layout import Layout
from .painting import Layers
from .picture import Picture, usable

_WAIT_FOR_SOLVER_MS = 30
_VIEW_CHANGE_MS = 900


class ArrayView(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.overlays: list[Callable[[QPainter, Picture], None]] = []
        self.zoom, self.pan = 1.0, QPointF()
        self._electrical = 0.0
        self._picture: Picture | None = None
        self._layers = Layers()
        self.setAccessibleName(tr("Solar array"))
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(300, 220)

        # A quick solve is waited for, so that new light and its effect are painted as one.
        self._impatience = QTimer(self, singleShot=True, interval=_WAIT_FOR_SOLVER_MS)
        self._impatience.timeout.connect(self.refresh)
        self._view_change = QVariantAnimation(self)
        self._view_change.setDuration(_VIEW_CHANGE_MS)
        self._view_change.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._view_change.valueChanged.connect(self._blend)
        workspace.document.changed.connect(self._await_solver)
        workspace.playback.moved.connect(self._await_solver)
        workspace.live.changed.connect(self.refresh)
        workspace.preferences.changed.connect(self.refresh)
        workspace.selection.changed.connect(self.update)
        workspace.view_changed.connect(self._change_view)

    @property
    def picture(self) -> Picture:
        workspace, scenario = self.workspace, self.workspace.scenario
        if self._picture is None:
            unit = workspace.look.font_px
            self._picture = Picture(
                scenario=scenario,
                t_s=workspace.playback.t_s,
                snapshot=usable(workspace.live.snapshot, scenario),
                layout=Layout.fitted(scenario, QSizeF(self.size()), unit, self.zoom, self.pan),
                look=workspace.look,
                bounds=QRectF(self.rect()),
                electrical=self._electrical,
            )
        return self._picture

    @property
    def is_animating(self) -> bool:
        return self._view_change.state() == QVariantAnimation.State.Running

    def refresh(self) -> None:
        self._picture = None
        self._impatience.stop()
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()

    def paintEvent(self, event: QPaintEvent) -> None:
        picture = self.picture
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._layers.pixmap_of(picture, self.devicePixelRatioF()))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for paint in self.overlays:
                painter.save()
                paint(painter, picture)
                painter.restore()

    def _await_solver(self) -> None:
        self._picture = None
        if not self._impatience.isActive():
            self._impatience.start()

    def _change_view(self) -> None:
        target = float(self.workspace.shows_electrical)
        self._view_change.stop()
        if self.picture.layout.is_tiny or self.workspace.scenario.array.placement is None:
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
