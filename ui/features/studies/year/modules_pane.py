"""Each module's loss in the year, on the scene."""

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from pvstudio.circuit.cancel import Cancel
from pvstudio.language import tr
from pvstudio.model.base import Place

from ....look import numbers
from ....look.theme import LIGHT, Look
from ....shared.drawing.scene.camera import LOWEST_DEG, Camera
from ....shared.drawing.scene.painting import FINENESS, sight_of
from ....shared.drawing.scene.picture import Sight
from ....shared.widgets.fitting import StatusLabel
from ....shared.widgets.parts import column, label
from ....state.tools import Tools
from ....state.worker import Worker
from ....state.year_jobs import YearResult
from .scene_pictures import first_camera, losses_pct, losses_picture, paint_losses
from .words import NOTHING_PCT

_DEG_PER_PX = 0.4
_DRAGS_PX: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (-25, 0),
    Qt.Key.Key_Right: (25, 0),
    Qt.Key.Key_Up: (0, 25),
    Qt.Key.Key_Down: (0, -25),
}


def module_readout(result: YearResult, place: Place | None = None) -> str:
    """Without a place, of the module that loses most."""
    lost_pct, year = losses_pct(result), result.year
    text = tr("The module at row {row}, column {column} loses {energy}, or {share}.")
    if place is None:
        if lost_pct.max() < NOTHING_PCT:
            return tr("No module loses energy to shade.")
        text = tr("The module at row {row}, column {column} loses most: {energy}, or {share}.")
    row, string = place or divmod(int(lost_pct.argmax()), lost_pct.shape[1])
    lost_kwh = lost_pct[row, string] / 100 * year.module_unshaded_kwh[row, string]
    return text.format(
        row=row + 1,
        column=string + 1,
        energy=numbers.quantity(lost_kwh, "kWh"),
        share=numbers.percent(lost_pct[row, string]),
    )


def modules_caption() -> str:
    return tr("Each module is counted on its own, so mismatch between modules is left out.")


class LossView(QWidget):
    """A drag turns it, because a tree or a roof may hide some modules."""

    def __init__(self, readout: StatusLabel, tools: Tools) -> None:
        super().__init__()
        self.setAccessibleName(tr("Each module’s loss, on the scene"))
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setCursor(Qt.CursorShape.OpenHandCursor)
        self.setMinimumHeight(160)
        self.camera: Camera | None = None
        self._result: YearResult | None = None
        self._drawn: tuple[YearResult, Sight] | None = None
        self._asked: object = None
        self._look, self._readout, self._tools, self._last = LIGHT, readout, tools, QPointF()
        self.worker = Worker(self, grace_s=0.5)
        self.worker.finished.connect(self._take)

    @property
    def sight(self) -> Sight | None:
        """Never that of another result."""
        return self._drawn[1] if self._drawn and self._drawn[0] is self._result else None

    def show_year(self, result: YearResult, look: Look) -> None:
        if not self._result or self._result.scenario.site != result.scenario.site:
            self.camera = first_camera(result.scenario)
        self._result, self._look = result, look
        self._read_out(None)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        self._ask()
        if self._result and self.sight:
            with QPainter(self) as painter:
                paint_losses(painter, self.sight, self._result)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._last = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            moved, self._last = event.position() - self._last, event.position()
            self._turn(moved.x(), moved.y())
        elif self.sight:
            self._read_out(self.sight.place_at(event.position()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _DRAGS_PX:
            self._turn(*_DRAGS_PX[event.key()])
        else:
            event.ignore()

    def leaveEvent(self, event: QEvent) -> None:
        self._read_out(None)

    def _turn(self, right_px: float, down_px: float) -> None:
        if camera := self.camera:
            self.camera = camera._replace(
                azimuth_deg=(camera.azimuth_deg + _DEG_PER_PX * right_px) % 360,
                elevation_deg=min(
                    max(camera.elevation_deg + _DEG_PER_PX * down_px, LOWEST_DEG), 90
                ),
            )
            self.update()

    def _read_out(self, place: Place | None) -> None:
        if self._result:
            self._readout.show_text(module_readout(self._result, place))

    def _ask(self) -> None:
        result, size, look, camera = self._result, self.size(), self._look, self.camera
        fineness, hides_faults = max(FINENESS, self.devicePixelRatioF()), self._tools.hides_faults
        if not (result and camera) or self._asked == (result, size, look, camera, hides_faults):
            return
        self._asked = result, size, look, camera, hides_faults

        def draw(cancel: Cancel) -> tuple[YearResult, Sight]:
            picture = losses_picture(result, size, look, camera, hides_faults=hides_faults)
            return result, sight_of(picture, fineness, cancel.check)

        self.worker.submit(draw)

    def _take(self, drawn: tuple[YearResult, Sight]) -> None:
        self._drawn = drawn
        self.update()


class ModulesPane(QWidget):
    def __init__(self, tools: Tools) -> None:
        super().__init__()
        self.readout = StatusLabel()
        self.view = LossView(self.readout, tools)
        caption = label(f"{modules_caption()} {tr('Drag to turn the scene.')}", "hint", wrap=True)
        self.setLayout(column((self.view, 1), self.readout, caption, spacing=2))
