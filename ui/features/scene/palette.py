"""The side panel under the sun."""

import functools
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QGridLayout, QMenu

from pvstudio.language import tr
from pvstudio.model.scenario import Scenario, site_of
from pvstudio.model.sun import scenes
from pvstudio.model.sun.obstacle_edits import SORTS

from ...look.built_in_texts import EXAMPLES, load_example
from ...shared.widgets.fitting import SideCard, VerticalScroller, forget_sizes, lesson_width_px
from ...shared.widgets.parts import STRETCH, column, container, full_width, label, menu_button
from ...state.preferences import Preferences
from .chips import ObstacleChip
from .editor import Editor
from .inspector import Inspector

_LEAST_HEIGHT_EMS = 12
_MOST_NOTES = 2_000


class ScenePalette(SideCard):
    def __init__(self, editor: Editor, preferences: Preferences) -> None:
        super().__init__()
        self._editor, self._preferences = editor, preferences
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
        self.notes = label(role="hint", wrap=True)
        self.notes.setMinimumWidth(1)  # A long word of the user's does not widen the panel.
        self._contents = container(
            column(
                self.scenes_button, self._obstacles, self.inspector, self.notes, STRETCH, spacing=8
            )
        )
        self.setLayout(column(VerticalScroller(self._contents), margin=8))
        editor.tools.changed.connect(self._offer_tools)
        preferences.changed.connect(self._offer_tools)
        editor.chosen_changed.connect(self._show_notes)
        editor.document.committed_changed.connect(self._show_notes)
        self._offer_tools()

    @property
    def has_tools(self) -> bool:
        return self._editor.tools.shows("obstacles", "racks")

    def sizeHint(self) -> QSize:
        """Below a lesson it takes only the height that its tools need."""
        return QSize(self.width(), self._contents.sizeHint().height() + 18)

    def minimumSizeHint(self) -> QSize:
        least_px = _LEAST_HEIGHT_EMS * self._preferences.look.font_px
        return QSize(self.width(), min(self.sizeHint().height(), least_px))

    def _show_notes(self) -> None:
        """They say what to try, until there are numbers to show in their place."""
        text, editor = self._editor.document.current.notes[:_MOST_NOTES], self._editor
        self.notes.setText(text)
        self.notes.setVisible(bool(text) and not editor.chosen and not editor.tools.is_in_lesson)

    def _offer_tools(self) -> None:
        tools, look = self._editor.tools, self._preferences.look
        for index, chip in enumerate(self.chips.values()):
            self._grid.addWidget(chip, *divmod(index, 3))
        self._obstacles.setVisible(tools.shows("obstacles"))
        self.scenes_button.setVisible(not tools.is_in_lesson)
        self.inspector.setVisible(self.has_tools)
        self._contents.setEnabled(tools.allows("obstacles", "racks"))
        self._show_notes()
        forget_sizes(self)
        usual_px = lesson_width_px(look) if tools.is_in_lesson else round(12.6 * look.font_px) + 30
        self.set_usual_width(usual_px)
        self.updateGeometry()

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
