"""The actions that rewire the array, rearrange its modules and set it on the ground."""

import functools

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr
from pvstudio.model import edits, placement
from pvstudio.model.wiring import WIRINGS
from pvstudio.studies.variants import wirings_for

from ...look.words import wiring_words
from ...shared.panels.placement_dialog import PlacementDialog
from ...shared.widgets.parts import action
from ...state.arranger import Arranger
from ...state.document import Document
from ...state.placements import Placements
from ...state.preferences import Preferences
from ...state.selection import Selection
from ...state.tools import Tools
from .cable_form import edit_cables
from .geometry_form import edit_geometry

# The help gives these shortcuts, so a new wiring must not shift them.
_BY_DIGIT = "series", "parallel", "sp", "tct", "bl", "hc", "ms", "custom", edits.MAGIC_SQUARE


class WiringCommands(QObject):
    def __init__(
        self,
        document: Document,
        selection: Selection,
        arranger: Arranger,
        placements: Placements,
        tools: Tools,
        preferences: Preferences,
        window: QWidget,
    ) -> None:
        super().__init__(window)
        self._document, self._placements, self._tools = document, placements, tools
        self._preferences, self._window = preferences, window
        self._shown_array: object = None
        self.wirings: dict[str, QAction] = {}
        shortcuts = {name: [f"Ctrl+{digit}"] for digit, name in enumerate(_BY_DIGIT, 1)}
        for wiring in (*WIRINGS, edits.MAGIC_SQUARE):
            words = wiring_words(wiring)
            self.wirings[wiring] = action(
                window,
                words.full,
                functools.partial(self._rewire, wiring),
                *shortcuts.get(wiring, []),
                tip=f"{words.full}. {words.meaning}",
                checkable=True,
            )
            self.wirings[wiring].setIconText(words.short)
        self.sudoku = action(
            window,
            tr("S&udoku (4 × 4, 6 × 6, 9 × 9 and so on)"),
            lambda: self._place("sudoku"),
            checkable=True,
        )
        self.in_order = action(
            window, tr("Modules in &Order"), lambda: self._place(None), checkable=True
        )
        self.paste = action(window, tr("Paste a P&lacement…"), self._paste)
        self.arrange = action(window, tr("Find a &Better Arrangement"), arranger.toggle, "Ctrl+B")
        self.geometry = action(
            window, tr("On the &Ground…"), lambda: edit_geometry(window, document)
        )
        self.cables = action(
            window, tr("&Cables…"), lambda: edit_cables(window, document, selection)
        )
        self._document.changed.connect(self._show_if_changed)
        tools.changed.connect(self._show)
        self._show()

    def _rewire(self, wiring: str) -> None:
        self._document.commit(
            edits.rewired(self._document.committed, wiring), tr("rewire", "undo step")
        )
        self._show()

    def _place(self, name: str | None) -> None:
        changed = edits.with_array(self._document.committed, placement=name)
        self._document.commit(changed, tr("rearrange", "undo step"))
        self._show()

    def _paste(self) -> None:
        scenario, use = self._document.committed, tr("Use in the array")
        others = wirings_for(scenario.array) if self._tools.allows("wiring") else []
        wirings = [scenario.array.wiring, *others]
        dialog = PlacementDialog(scenario, wirings, use, self._preferences.look, self._window)
        if pasted := dialog.ask():
            self._placements.keep(pasted)
            self._placements.use(pasted)

    def _show_if_changed(self) -> None:
        if self._document.scenario.array is not self._shown_array:
            self._show()

    def _show(self) -> None:
        array = self._shown_array = self._document.scenario.array
        in_use = edits.wiring_name(array)
        for wiring, entry in self.wirings.items():
            entry.setChecked(wiring == in_use)
        # Custom is a state that editing the ties leads to, and not a choice of its own.
        self.wirings["custom"].setVisible(array.wiring == "custom")
        self.sudoku.setChecked(edits.placement_name(array) == "sudoku")
        has_boxes = placement.sudoku_box(*array.shape) is not None
        self.sudoku.setEnabled(has_boxes and self._tools.allows("swaps"))
        self.in_order.setChecked(array.placement is None)
