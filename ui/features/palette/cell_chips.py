"""The tools that put shade on single cells."""

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from pvstudio.language import tr
from pvstudio.model.base import Floats
from pvstudio.model.cell_shadows import ArrayPoint

from ...shared.widgets.explaining import explain
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import STRETCH, button, column, row, tooltip
from ...state.canvas_mode import Brush, CanvasMode
from ...state.document import Document
from ...state.preferences import Preferences
from ...state.stamps import CellStamp
from .shadow_chips import ShadowChip
from .stamper import Stamper

_PICTURES = {
    "cell": "...... ...... ..#... ...... ......",
    "erase": "###### ###### ##.### ###### ######",
    "leaf": "...... ...##. ..###. .###.. .#....",
    "pole": "...#.. ...#.. ..#... ..#... ..#...",
    "snow": "...... ...... ...... ###### ######",
}


def _thumbnail(name: str) -> Floats:
    return np.array(
        [[200.0 if c == "#" else 1000.0 for c in line] for line in _PICTURES[name].split()]
    )


_USUAL_DARKNESS_PCT = 90


class CellChip(ShadowChip):
    def __init__(
        self,
        stamper: Stamper,
        canvas_mode: CanvasMode,
        preferences: Preferences,
        thing: str,
        name: str,
        darkness: NumberField,
    ) -> None:
        def stamp() -> CellStamp:
            return (
                CellStamp("cell", 0.0)
                if thing == "erase"
                else CellStamp(thing, darkness.value() / 100)
            )

        super().__init__(stamper, preferences, name, stamp, lambda: _thumbnail(thing))
        self._canvas_mode = canvas_mode
        self._cell_stamp = stamp
        if thing in ("cell", "erase"):
            self.setCheckable(True)
            self.setToolTip(tooltip(tr("Click this, then paint on the cells of a module.")))
            canvas_mode.brush_changed.connect(self._show_brush)
            darkness.valueChanged.connect(self._follow_darkness)

    def use(self) -> None:
        if not self.isCheckable():
            place = self.stamper.first_place()
            self.apply_at(ArrayPoint(place, 0.8 if self._cell_stamp().thing == "snow" else 0.5))
        else:
            self._canvas_mode.set_brush(
                None if self._canvas_mode.brush == self._brush() else self._brush()
            )

    def _brush(self) -> Brush:
        return Brush(self._cell_stamp().darkness, on_cells=True)

    def _follow_darkness(self) -> None:
        if self.isChecked():
            self._canvas_mode.set_brush(self._brush())

    def _show_brush(self) -> None:
        self.setChecked(self._canvas_mode.brush == self._brush())


class CellTools(QWidget):
    open_requested = Signal()

    def __init__(
        self,
        stamper: Stamper,
        document: Document,
        canvas_mode: CanvasMode,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self._document = document
        self.darkness = NumberField(
            tr("Darkness of the cover"), 1, 100, tr("% dark", "the unit after a number"), 0, 10
        )
        explain(self.darkness, "darkness")
        self.darkness.show_value(_USUAL_DARKNESS_PCT)
        names = {
            "cell": tr("Brush", "a tool for shade on cells"),
            "erase": tr("Eraser", "a tool for shade on cells"),
            "leaf": tr("Leaf", "a tool for shade on cells"),
            "pole": tr("Pole", "a shadow’s shape"),
            "snow": tr("Snow", "a tool for shade on cells"),
        }
        self.chips = {
            thing: CellChip(stamper, canvas_mode, preferences, thing, name, self.darkness)
            for thing, name in names.items()
        }
        self.open = button(
            tr("Inside", "button: look inside a module"),
            self.open_requested.emit,
            tip=tr("Zoom to the cells of the selected module (O)."),
        )
        self.clear = button(
            tr("Clear", "button: uncover the cells"), self._clear, tip=tr("Uncover every cell.")
        )
        grid = QGridLayout()
        grid.setSpacing(1)
        for index, chip in enumerate(self.chips.values()):
            grid.addWidget(chip, *divmod(index, 3))
        grid.addWidget(self.open, 1, 2)
        self.setLayout(column(grid, row(self.darkness, STRETCH, self.clear, spacing=2), spacing=3))
        self._document.committed_changed.connect(self._show)
        self._show()

    def reset_darkness(self) -> None:
        self.darkness.setValue(_USUAL_DARKNESS_PCT)

    def _clear(self) -> None:
        self._document.commit(
            self._document.committed.replace(cell_shade=()), tr("uncover the cells", "undo step")
        )

    def _show(self) -> None:
        has_grid = any(each.has_whole_grid for each in self._document.committed.kinds_of_module())
        self.setEnabled(has_grid)
        self.setToolTip("" if has_grid else tr("First give the module its columns of cells."))
