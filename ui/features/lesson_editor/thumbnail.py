"""A small picture of an array, with what is connected to it."""

import functools

from PySide6.QtCore import QRectF, QSize, QSizeF
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from pvstudio.circuit.cancel import Cancel
from pvstudio.language import tr, tr_plural
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.lessons.faults import faulty_modules
from pvstudio.model.scenario import Scenario

from ...look.lesson_words import moment_text
from ...look.theme import Look
from ...look.words import full_name, inverter_name, load_name, load_setting
from ...shared.dialogs.tracker_form import tracker_names
from ...shared.drawing.grid import Grid
from ...shared.drawing.painting import paint_picture
from ...shared.drawing.picture import Picture
from ...shared.drawing.scene.painting import paint_scene
from ...state.preferences import Preferences
from ...state.still_scene import prepared_sun
from ...state.worker import Worker

_WIDTH_PX, _HEIGHT_PX, _SCALE = 230, 140, 0.62


class Thumbnail(QWidget):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.state: EditorState | None = None
        self.hides_faults = False
        self.worker = Worker(self)  # It paints a scene, which is slow.
        self.worker.finished.connect(self._take_scene)
        self._asked: tuple[Scenario, Look, bool, float] | None = None
        self._scene: QImage | None = None
        self.setFixedSize(_WIDTH_PX, _HEIGHT_PX)

    def show_state(self, state: EditorState, *, hides_faults: bool = False) -> None:
        if (state, hides_faults) != (self.state, self.hides_faults):
            self.state, self.hides_faults = state, hides_faults
            self.setAccessibleName(described(state))
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.state is None:
            return
        if self.state.scenario.site:
            self._paint_scene(self.state.scenario)
            return
        scenario, look, size = (
            self.state.scenario,
            self._preferences.look,
            QSizeF(self.size()) / _SCALE,
        )
        grid, bounds = (
            Grid.fitted(scenario, size, look.font_px),
            QRectF(0, 0, size.width(), size.height()),
        )
        with QPainter(self) as painter:
            painter.scale(_SCALE, _SCALE)
            paint_picture(
                painter,
                Picture(
                    scenario,
                    None,
                    None,
                    grid,
                    look,
                    bounds,
                    load=self.state.load,
                    hides_faults=self.hides_faults,
                ),
            )

    def _paint_scene(self, scenario: Scenario) -> None:
        asked = scenario, self._preferences.look, self.hides_faults, self.devicePixelRatioF()
        if asked != self._asked:
            self._asked, self._scene = asked, None
            self.worker.submit(functools.partial(_scene_image, *asked))
        if self._scene is not None:
            with QPainter(self) as painter:
                painter.drawImage(self.rect(), self._scene)

    def _take_scene(self, image: QImage) -> None:
        self._scene = image
        self.update()


def _scene_image(
    scenario: Scenario, look: Look, hides_faults: bool, sharpness: float, cancel: Cancel
) -> QImage:
    image = QImage(QSize(_WIDTH_PX, _HEIGHT_PX) * sharpness, QImage.Format.Format_RGB32)
    rect, sun = QRectF(0, 0, _WIDTH_PX / _SCALE, _HEIGHT_PX / _SCALE), prepared_sun(scenario)
    cancel.check()
    with QPainter(image) as painter:
        painter.scale(image.width() / rect.width(), image.height() / rect.height())
        paint_scene(painter, rect, scenario, look, sun=sun, close=True, hides_faults=hides_faults)
    return image


def described(state: EditorState) -> str:
    array = state.scenario.array
    lines = [f"{array.rows} × {array.columns}", full_name(array)]
    if moment := moment_text(state.scenario):
        lines.append(moment)
    if state.load:
        text = tr("{load}: {setting}", "such as a resistor and its ohms")
        lines.append(text.format(load=load_name(state.load), setting=load_setting(state.load)))
    elif state.tracker:
        lines.append(tracker_names()[state.tracker.kind])
    if state.scenario.inverter and not state.load:
        lines.append(inverter_name(state.scenario.inverter.kind))
    if count := faulty_modules(state.scenario):
        text = tr_plural("{count} module with a fault", "{count} modules with a fault", count)
        lines.append(text.format(count=count))
    return " · ".join(lines)
