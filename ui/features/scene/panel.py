"""The scene with its hint and its buttons."""

import functools

from PySide6.QtCore import Signal

from pvstudio.language import tr, tr_plural

from ...look.icons import icon, toggle_icon
from ...shared.drawing.scene.camera import Camera
from ...shared.widgets.fitting import StatusLabel
from ...shared.widgets.parts import Card, button, column, row
from ...shared.widgets.toast import Toast
from ...state.document import Document
from ...state.live_solver import LiveSolver
from ...state.preferences import Preferences
from ...state.selection import Selection
from ...state.sun import SunState
from ...state.tools import Tools
from .editor import Editor
from .input import SceneInput
from .keyboard import SceneKeyboard
from .overlays import Overlays
from .palette import ScenePalette
from .view import SceneView, Viewpoint

_ZOOM_STEP = 1.5


class ScenePanel(Card):
    day_toggled = Signal()

    def __init__(
        self,
        document: Document,
        selection: Selection,
        sun: SunState,
        live: LiveSolver,
        tools: Tools,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self._preferences = preferences
        self.editor = Editor(document, selection, sun, tools, self)
        self.view = view = SceneView(self.editor, live, preferences)
        self.input = SceneInput(view)
        self.keyboard = SceneKeyboard(view, self.input)
        self.overlays = Overlays(view, self.input)
        self.toast = Toast(view)
        self.palette_panel = ScenePalette(self.editor, preferences)
        self.hint = StatusLabel("hint")
        viewpoints: dict[Viewpoint, str] = {
            "around": tr("Look from the front"),
            "above": tr("Look from above"),
            "sun": tr("Look from the sun. What it cannot see is in the shade."),
        }
        self.viewpoints = {
            name: button(
                title, functools.partial(view.look_from, name), shows_name=False, checkable=True
            )
            for name, title in viewpoints.items()
        }
        self.zoom_buttons = {
            "minus": button(tr("Zoom out"), self.zoom_out, shows_name=False),
            "plus": button(tr("Zoom in"), self.zoom_in, shows_name=False),
            "fit": button(tr("Fit the scene"), self.fit, shows_name=False),
        }
        for each in (*self.viewpoints.values(), *self.zoom_buttons.values()):
            each.setAutoRaise(True)
            each.setFixedSize(26, 24)
        footer = row(
            (self.hint, 1), *self.viewpoints.values(), 8, *self.zoom_buttons.values(), spacing=0
        )
        footer.setContentsMargins(6, 2, 3, 0)
        self.setLayout(column((view, 1), footer, spacing=0, margin=3))

        self.keyboard.day_toggled.connect(self.day_toggled)
        self.keyboard.tabbed_to.connect(self.toast.say)
        document.refused.connect(self._say)
        view.camera_changed.connect(self._show_viewpoint)
        for signal in (self.editor.chosen_changed, tools.changed, live.changed, sun.changed):
            signal.connect(self._show_hint)
        tools.changed.connect(self.toast.hide)
        preferences.changed.connect(self._restyle)
        for show in (self._show_viewpoint, self._show_hint, self._restyle):
            show()

    @property
    def camera(self) -> Camera:
        return self.view.camera

    def zoom_in(self) -> None:
        self.view.zoom_by(_ZOOM_STEP)

    def zoom_out(self) -> None:
        self.view.zoom_by(1 / _ZOOM_STEP)

    def fit(self) -> None:
        self.view.fit()

    def focus_scene(self) -> None:
        self.view.setFocus()

    def _say(self, text: str) -> None:
        if self.isVisible():
            self.toast.say(text)

    def _show_viewpoint(self) -> None:
        for name, each in self.viewpoints.items():
            each.setChecked(name == self.view.viewpoint != "around")
        self._show_hint()

    def _show_hint(self) -> None:
        if self.editor.sun.is_on and (text := self._hint_text()) != self.hint.text():
            self.hint.show_text(text)

    def _hint_text(self) -> str:
        editor, snapshot = self.editor, self.view.snapshot
        if editor.clicks_move_modules:
            return tr("Click a module to take it out, or an empty place to fill it.")
        if snapshot and (count := snapshot.buried_modules):
            return tr_plural(
                "An obstacle stands on {count} module.",
                "Obstacles stand on {count} modules.",
                count,
            ).format(count=count)
        if editor.chosen and self.view.viewpoint != "sun":
            return tr("Drag it to move it, or drag a round handle.")
        if self.view.viewpoint == "sun":
            return tr("What the sun cannot see is in the shade.")
        if snapshot and snapshot.diodes_on.any():
            return tr("Orange stripes mark the cells that a diode bypasses.")
        if editor.has("day"):
            return tr("Drag the sun. Drag the ground to look around.")
        return tr("Drag the ground to look around.")

    def _restyle(self) -> None:
        look = self._preferences.look
        for name, each in self.zoom_buttons.items():
            each.setIcon(icon(name, look))
        for name, each in zip(("home", "from-above", "sun"), self.viewpoints.values(), strict=True):
            each.setIcon(toggle_icon(name, look))
