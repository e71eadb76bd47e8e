"""The side panel."""

import functools

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from pvstudio.language import tr

from ...look.words import module_name
from ...shared.widgets.fitting import SideCard, StatusLabel
from ...shared.widgets.parts import (
    STRETCH,
    ElidedLabel,
    button,
    column,
    full_width,
    label,
    row,
)
from ...state.arranger import Arranger
from ...state.canvas_mode import CanvasMode
from ...state.document import Document
from ...state.playback import Playback
from ...state.preferences import Preferences
from ...state.selection import Selection
from .cell_chips import CellTools
from .chips import LightChip
from .diodes import DiodeSwitches
from .notes import Notes
from .shadow_chips import Shadows
from .stamper import Stamper
from .values import ValueFields


class PalettePanel(SideCard):
    module_dialog_requested = Signal()
    cells_requested = Signal()  # The canvas is to zoom to the selected module's cells.

    def __init__(
        self,
        document: Document,
        selection: Selection,
        playback: Playback,
        canvas_mode: CanvasMode,
        arranger: Arranger,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self._canvas_mode, self._arranger = canvas_mode, arranger
        self._preferences = preferences
        stamper = Stamper(document, selection)
        self.light_chips = {
            value: LightChip(stamper, canvas_mode, preferences, value, meaning)
            for value, meaning in _lights().items()
        }
        self.shadows = Shadows(stamper, preferences)
        self.cells = CellTools(stamper, document, canvas_mode, preferences)
        self.cells.open_requested.connect(self.cells_requested)
        self.shadow_tabs = {
            page: button(title, functools.partial(self._show_tools, page), tip=tip, checkable=True)
            for page, title, tip in (
                (self.shadows, tr("Shadows", "on modules"), tr("Shade on whole modules.")),
                (self.cells, tr("On cells"), tr("Shade on single cells: a leaf, a pole, snow.")),
            )
        }
        for tab in self.shadow_tabs.values():
            full_width(tab).setProperty("role", "tab")
        self._show_tools(self.shadows)
        self.module_button = button(
            tr("Change…", "button: choose another module"),
            self.module_dialog_requested.emit,
            tip=tr("Choose another module."),
        )
        self.values = ValueFields(document, selection, playback)
        self.diodes = DiodeSwitches(document)
        self.arrange = button(
            "",
            arranger.toggle,
            tip=tr("Move modules to get more power in this wiring and light."),
        )
        self.arrange.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        self.arrange.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        arranger.changed.connect(self._show)
        self.notes = Notes(document)
        self._hint, self._module = StatusLabel("hint"), ElidedLabel("hint")
        lights = QGridLayout()
        lights.setSpacing(1)
        for index, chip in enumerate(self.light_chips.values()):
            lights.addWidget(chip, *divmod(index, 3))
        self.setLayout(
            column(
                *(label(tr("Light in W/m²"), "heading"), lights, self._hint, 6),
                *(row(*self.shadow_tabs.values(), spacing=2), self.shadows, self.cells, 6),
                *(self.values, 6),
                *(
                    row(
                        label(tr("Module", "solar module"), "heading"), STRETCH, self.module_button
                    ),
                    self._module,
                ),
                *(self.diodes, 2, self.arrange, 4),
                (self.notes, 1),
                spacing=3,
                margin=8,
            )
        )
        document.committed_changed.connect(self._show)
        selection.changed.connect(self._show)
        canvas_mode.brush_changed.connect(self._show)
        preferences.changed.connect(self._restyle)
        self._show()
        self._restyle()

    def reset_tools(self) -> None:
        self.cells.reset_darkness()

    def _show_tools(self, page: QWidget) -> None:
        for each, tab in sorted(self.shadow_tabs.items(), key=lambda item: item[0] is page):
            tab.setChecked(each is page)
            if each.parent() or each is not page:
                each.setVisible(each is page)

    def _show(self) -> None:
        self._module.show_text(
            module_name(self._document.scenario.module) or tr("Module", "solar module")
        )
        is_searching = self._arranger.is_busy
        self.arrange.setText(tr("Stop searching") if is_searching else tr("Better arrangement"))
        self.arrange.setAccessibleName(self.arrange.text())
        if self._canvas_mode.brush is not None:
            self._hint.show_text(tr("Painting. Esc stops."))
        elif self._selection.count:
            self._hint.show_text(tr("Click one to apply it."))
        else:
            self._hint.show_text(tr("Drag one, or click to paint."))

    def _restyle(self) -> None:
        self.set_usual_width(round(12.6 * self._preferences.look.font_px) + 30)


def _lights() -> dict[int, str]:
    return {
        1000: tr("full sun", "level of light"),
        800: tr("haze", "level of light"),
        600: tr("thin cloud", "level of light"),
        400: tr("cloud", "level of light"),
        200: tr("deep shade", "level of light"),
        0: tr("covered", "level of light"),
    }
