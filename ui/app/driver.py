"""Works a window as a user would, for the self-test, the screenshots and the tests."""

import time
from collections.abc import Callable

from PySide6.QtCore import QEventLoop, QMimeData, QPointF, Qt, QTimer
from PySide6.QtGui import QDragEnterEvent, QDragMoveEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QWidget

from pvstudio.studies.snapshot import Snapshot

from ..features.palette.chips import Chip
from ..state.selection import Place
from ..state.stamps import StampData
from .main_window import MainWindow

_TIMEOUT_S = 300  # Room for a first compile on a slow machine.


class Driver:
    def __init__(self, window: MainWindow) -> None:
        self.window, self.workspace, self.view = window, window.workspace, window.pages.canvas.view

    def wait_until(self, condition: Callable[[], object], timeout_s: float = _TIMEOUT_S) -> None:
        deadline_s = time.monotonic() + timeout_s
        loop = QEventLoop()
        QApplication.processEvents()
        while not condition():
            if time.monotonic() > deadline_s:
                raise TimeoutError("the window did not get there in time")
            QTimer.singleShot(2, loop.quit)
            loop.exec()

    def snapshot(self) -> Snapshot:
        """What the plots show, once the solver has caught up."""
        self.wait_until(lambda: not self.workspace.live.is_busy)
        if (shown := self.window.pages.plots.curves.snapshot) is None:
            raise RuntimeError(self.workspace.live.error or "the plots are empty")
        return shown

    def wait_until_idle(self) -> None:
        self.snapshot()
        self.wait_until(
            lambda: not (self.workspace.passage_solver.is_busy or self.view.is_animating)
        )

    def centre_of(self, place: Place) -> QPointF:
        return self.view.picture.rect_of(place).center()

    def drop_chip(self, chip: Chip, place: Place) -> bool:
        return self.drag(self.view, StampData(chip.stamp()), self.centre_of(place))

    def drag(self, target: QWidget, data: QMimeData, point: QPointF, *, drops: bool = True) -> bool:
        """Whether every event was accepted. Without a screen, QDrag itself never drops."""
        rest = (
            Qt.DropAction.CopyAction,
            data,
            Qt.MouseButton.LeftButton,
            Qt.KeyboardModifier.NoModifier,
        )
        events: list[QDropEvent] = [
            QDragEnterEvent(point.toPoint(), *rest),
            QDragMoveEvent(point.toPoint(), *rest),
        ]
        if drops:
            events.append(QDropEvent(point, *rest))
        accepted = True
        for event in events:
            event.setAccepted(event.type() == event.Type.DragMove and accepted)
            QApplication.sendEvent(target, event)
            accepted &= event.isAccepted()
        return accepted
