"""Where the array is shown, as a circuit or as a scene, and the side panel that goes with each."""

import functools
from collections.abc import Iterable
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractButton, QWidget

from pvstudio.language import tr

from ..features.canvas.panel import CanvasPanel
from ..features.palette.panel import PalettePanel
from ..features.site.switch import LightButtons
from ..look.icons import toggle_icon
from ..shared.widgets.fitting import use_widest_form
from ..shared.widgets.parts import STRETCH, button, column, container, primary, row
from .workspace import Workspace

if TYPE_CHECKING:
    from ..features.scene.panel import ScenePanel


class _Bar(QWidget):
    """Where the width runs out, the year's button gets a shorter text."""

    def __init__(self, tabs: Iterable[QWidget], year: QAbstractButton) -> None:
        super().__init__()
        self._year, self._texts = year, (year.text(), tr("A year"))
        self.setLayout(row(*tabs, STRETCH, year, spacing=2))

    def fit(self) -> None:
        use_widest_form(self, self._texts, self._year.setText)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit()


class ArrayPlace(QWidget):
    """The scene is built when it is first needed, to keep the start quick."""

    switched = Signal()  # `shows_scene`, or whether there is a sun.
    year_requested = Signal()

    def __init__(self, canvas: CanvasPanel, palette: PalettePanel, workspace: Workspace) -> None:
        super().__init__()
        self._canvas, self._palette, self._workspace = canvas, palette, workspace
        self.scene: ScenePanel | None = None
        self._wants_scene = True
        self.light = LightButtons(workspace.document, workspace.light_switch, workspace.preferences)
        self.tabs = {
            is_scene: button(title, functools.partial(self.show_scene, is_scene), tip=tip)
            for is_scene, title, tip in (
                (True, tr("Scene"), tr("See the roof, its obstacles and their shadows (F3).")),
                (False, tr("Circuit"), tr("See the wires and the light on each cell (F4).")),
            )
        }
        for tab in self.tabs.values():
            tab.setCheckable(True)
            tab.setProperty("role", "card")
        self.year = primary(
            button(
                tr("What does a year give?"),
                self.year_requested.emit,
                tip=tr("Go to Studies → A year, to see what the shade costs in a year (Alt+4)."),
            )
        )
        for each in (*self.tabs.values(), self.year):
            each.setFixedHeight(28)
        self._bar = _Bar(self.tabs.values(), self.year)
        self._views = column(self._bar, (canvas, 1), spacing=4)
        self.setLayout(self._views)
        self._sides = column(self.light, (palette, 1), spacing=4)
        self.side = container(self._sides)
        workspace.document.replaced.connect(self._prefer_scene)
        workspace.sun.switched.connect(self._follow_light)
        workspace.document.file_changed.connect(self._arrange)
        workspace.tools.changed.connect(self._arrange)
        workspace.preferences.changed.connect(self._restyle)
        workspace.arranger.changed.connect(self._follow_search)
        self._restyle()
        self._arrange()

    @property
    def shows_scene(self) -> bool:
        return self._wants_scene and self._has_scene

    @property
    def has_side(self) -> bool:
        return any(not part.isHidden() for part in self._side_parts)

    def show_scene(self, is_scene: bool) -> None:
        self._wants_scene = is_scene
        self._arrange()
        self.focus()

    def focus(self) -> None:
        if self.scene and self.shows_scene:
            self.scene.focus_scene()
        else:
            self._canvas.focus_array()

    def zoom_in(self) -> None:
        self._shown.zoom_in()

    def zoom_out(self) -> None:
        self._shown.zoom_out()

    def fit(self) -> None:
        self._shown.fit()

    def sizeHint(self) -> QSize:
        return self._canvas.sizeHint()

    @property
    def _shown(self) -> "ScenePanel | CanvasPanel":
        return self.scene if self.scene and self.shows_scene else self._canvas

    @property
    def _has_scene(self) -> bool:
        return self._workspace.sun.is_on and self._workspace.tools.shows("scene")

    @property
    def _side_parts(self) -> list[QWidget]:
        return [self.light, self._palette, *([self.scene.palette_panel] if self.scene else [])]

    def _restyle(self) -> None:
        for is_scene, tab in self.tabs.items():
            name = "scene" if is_scene else "circuit"
            tab.setIcon(toggle_icon(name, self._workspace.preferences.look))
        self._bar.fit()

    def _prefer_scene(self) -> None:
        self._wants_scene = True

    def _follow_light(self) -> None:
        workspace, had_focus = self._workspace, self.isAncestorOf(self.window().focusWidget())
        workspace.canvas_mode.set_brush(None)
        if workspace.sun.is_on and workspace.tools.has_more:
            workspace.tools.offer_all()
        self._wants_scene = True
        self._arrange()
        if had_focus:
            self.focus()

    def _follow_search(self) -> None:
        """Only the circuit shows which modules were moved."""
        if self._workspace.arranger.is_busy and self.shows_scene:
            self.show_scene(False)

    def _make_scene(self) -> "ScenePanel":
        from ..features.scene.panel import ScenePanel

        state = self._workspace
        scene = ScenePanel(
            state.document, state.selection, state.sun, state.live, state.tools, state.preferences
        )
        scene.day_toggled.connect(state.day_playback.toggle)
        for layout, part in (self._views, scene), (self._sides, scene.palette_panel):
            part.hide()
            layout.addWidget(part, 1)
        return scene

    def _arrange(self) -> None:
        """What goes is hidden first, so that the window is never made to grow."""
        tools, is_scene = self._workspace.tools, self.shows_scene
        if is_scene and self.scene is None:
            self.scene = self._make_scene()
        shown: dict[QWidget, bool] = {
            self._canvas: not is_scene,
            self._palette: not is_scene and self._palette.has_tools,
            self.light: tools.shows("place"),
            self._bar: self._has_scene or (self._workspace.sun.is_on and tools.shows("year")),
            self.year: tools.shows("year"),
        }
        shown |= dict.fromkeys(self.tabs.values(), self._has_scene)
        if self.scene:
            shown[self.scene] = is_scene
            shown[self.scene.palette_panel] = is_scene and tools.shows("obstacles", "racks")
        for part, is_shown in sorted(shown.items(), key=lambda item: item[1]):
            part.setVisible(is_shown)
        self._bar.fit()
        for each, tab in self.tabs.items():
            tab.setChecked(each == is_scene)
        self._workspace.live.is_paced = is_scene
        self.light.setEnabled(tools.allows("place"))
        self.year.setEnabled(tools.allows("year"))
        self.switched.emit()
