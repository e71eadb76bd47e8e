"""The side panel under the sun."""

import functools
from pathlib import Path

from PySide6.QtWidgets import QGridLayout, QMenu, QWidget

from pvstudio.language import tr
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun import scenes
from pvstudio.model.sun.obstacle_edits import SORTS, site_of

from ...look.built_in_texts import EXAMPLES, load_example
from ...shared.widgets.fitting import VerticalScroller
from ...shared.widgets.parts import STRETCH, column, container, full_width, label, menu_button
from ...state.preferences import Preferences
from .chips import ObstacleChip
from .editor import Editor
from .inspector import Inspector


class ScenePalette(QWidget):
    def __init__(self, editor: Editor, preferences: Preferences) -> None:
        super().__init__()
        self._editor = editor
        self.chips = {sort: ObstacleChip(sort, preferences) for sort in SORTS}
        self._grid = QGridLayout()
        self._grid.setSpacing(1)
        for sort, chip in self.chips.items():
            chip.clicked.connect(lambda _=False, sort=sort: editor.add(sort))
        heading = label(tr("Drag into the scene"), "heading", wrap=True)
        self._obstacles = container(column(heading, self._grid, spacing=3))
        self.scenes = QMenu(self)
        self.scenes.aboutToShow.connect(self._list_scenes)
        self.scenes_button = full_width(
            menu_button(
                tr("Start from a scene…"),
                self.scenes,
                tip=tr("It takes the place of this scene and its array. Undo brings them back."),
            )
        )
        self.inspector = Inspector(editor, preferences)
        self._contents = container(
            column(self.scenes_button, self._obstacles, self.inspector, STRETCH, spacing=8)
        )
        self.setLayout(column(VerticalScroller(self._contents)))
        editor.tools.changed.connect(self._offer_tools)
        self._offer_tools()

    @property
    def has_tools(self) -> bool:
        return self._editor.tools.shows("obstacles", "racks")

    def _offer_tools(self) -> None:
        tools = self._editor.tools
        for index, chip in enumerate(self.chips.values()):
            self._grid.addWidget(chip, *divmod(index, 3))
        self._obstacles.setVisible(tools.shows("obstacles"))
        self.scenes_button.setVisible(not tools.is_in_lesson)
        self.inspector.setVisible(self.has_tools)
        self._contents.setEnabled(tools.allows("obstacles", "racks"))

    def _list_scenes(self) -> None:
        paths: list[Path] = [] if self.scenes.actions() else sorted(EXAMPLES.glob("sun/*.json"))
        for scene in map(load_example, paths):
            self.scenes.addAction(scene.name, functools.partial(self._start_from, scene))

    def _start_from(self, scene: Scenario) -> None:
        """At the user's own place on the Earth."""
        if self._editor.commit(
            lambda old: scenes.taken_to(scene, site_of(old).location),
            tr("start from a scene", "undo step"),
        ):
            self._editor.selection.clear()
            self._editor.choose(None)
            self._editor.started_afresh.emit()
