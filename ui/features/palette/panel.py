"""The side panel."""

import functools

import numpy as np
from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from pvstudio.language import tr, tr_plural
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.model.lessons.tools import Tool
from pvstudio.model.module import Module

from ...look.glossary import meaning_of
from ...look.words import module_name
from ...shared.widgets.fitting import (
    SideCard,
    StatusLabel,
    VerticalScroller,
    forget_sizes,
    lesson_width_px,
)
from ...shared.widgets.folding import FoldButton
from ...shared.widgets.parts import (
    ElidedLabel,
    button,
    column,
    container,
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
from ...state.tools import Tools
from .cell_chips import CellTools
from .chips import LightChip
from .diodes import DiodeSwitches
from .fault_chips import FaultChips
from .notes import Notes
from .shadow_chips import Shadows
from .stamper import Stamper
from .values import ValueFields

_TOOLS: tuple[Tool, ...] = (
    "light",
    "shadows",
    "cells",
    "temperature",
    "module",
    "diodes",
    "bypass-diodes",
    "arrange",
    "faults",
    "repair",
)
_PAINTS: tuple[Tool, ...] = "light", "shadows", "temperature"
_LEAST_HEIGHT_EMS = 12  # The tools of one kind fit in it without scrolling.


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
        tools: Tools,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self._canvas_mode, self._arranger = canvas_mode, arranger
        self._tools, self._preferences = tools, preferences
        self._has_sun = False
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
                (
                    self.shadows,
                    tr("Shadows", "on modules"),
                    tr("These put shade on whole modules."),
                ),
                (self.cells, tr("On cells"), tr("These put shade on single cells.")),
            )
        }
        for tab in self.shadow_tabs.values():
            full_width(tab).setProperty("role", "tab")
        self._show_tools(self.shadows)
        self.module_button = button(
            tr("Change…", "button: choose another module"),
            self.module_dialog_requested.emit,
            tip=tr("Choose another kind of module for the selected places, or for all."),
        )
        self.values = ValueFields(document, selection, playback)
        self.diodes = DiodeSwitches(document)
        self.faults = FaultChips(stamper, tools, preferences)
        self.faults.hide()  # Or the panel would start with room for a scroll bar.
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
        self._light_grid = QGridLayout()
        self._light_grid.setVerticalSpacing(1)
        self._light_grid.setHorizontalSpacing(0)  # Six fit below a lesson, beside a scroll bar.
        self.fold = FoldButton(tr("Modules and faults"), preferences)
        self.fold.setChecked(preferences["module_section"] == "open")
        self.fold.toggled.connect(
            lambda is_open: preferences.choose("module_section", "open" if is_open else "folded")
        )
        heading = label(tr("Light in W/m²"), "heading", tip=meaning_of("irradiance"))
        self._lights = container(column(heading, self._light_grid, spacing=3))
        self._tab_row = container(row(*self.shadow_tabs.values(), spacing=2))
        self._dirt = label(tr("Dirt and leaves"), "heading")
        self._shades = container(column(self._tab_row, self.shadows, self.cells, spacing=3))
        self._module_row = container(row((self._module, 1), self.module_button))
        self._contents = container(
            column(
                *(self._lights, self._dirt, self._hint, self._shades, self.values),
                *(
                    self.fold,
                    self._module_row,
                    self.diodes,
                    self.faults,
                    self.arrange,
                    (self.notes, 1),
                ),
                spacing=7,
            )
        )
        self._scroller = VerticalScroller(self._contents)
        self.setLayout(column(self._scroller, margin=8))
        tools.changed.connect(self._restyle)
        document.committed_changed.connect(self._follow_document)
        document.replaced.connect(self._make_room_for_notes)
        selection.changed.connect(self._show)
        canvas_mode.brush_changed.connect(self._show)
        preferences.changed.connect(self._restyle)
        self._show()
        self._restyle()

    @property
    def has_tools(self) -> bool:
        return self._shows(*_TOOLS)

    def _shows(self, *tools: Tool) -> bool:
        """Under the sun, light and temperature are not for the user to set."""
        has_sun = self._document.scenario.site is not None
        return self._tools.shows(*(each for each in tools if not (has_sun and each in _PAINTS)))

    def sizeHint(self) -> QSize:
        """Below a lesson it takes only the height that its tools need."""
        return QSize(self.width(), self._contents.sizeHint().height() + 18)

    def minimumSizeHint(self) -> QSize:
        least_px = _LEAST_HEIGHT_EMS * self._preferences.look.font_px
        return QSize(self.width(), min(self.sizeHint().height(), least_px))

    def reset_tools(self) -> None:
        self.cells.reset_darkness()
        self.shadows.reset_shade()
        self._show_first_tools()

    def show_cell_tools(self) -> None:
        self._show_tools(self.cells)

    def _follow_document(self) -> None:
        had_sun, self._has_sun = self._has_sun, self._document.scenario.site is not None
        if had_sun != self._has_sun:
            self._show_first_tools()
            self._restyle()
        elif not self._document.is_running:
            self._show()

    def _make_room_for_notes(self) -> None:
        """An example's notes say what to try, and the open section leaves them no room."""
        if self._document.scenario.notes and self._document.before_lesson is None:
            self.fold.setChecked(False)

    def _show_first_tools(self) -> None:
        has_only_cells = self._shows("cells") and not self._shows("shadows")
        self._show_tools(self.cells if has_only_cells else self.shadows)

    def _show_tools(self, page: QWidget) -> None:
        for each, tab in sorted(self.shadow_tabs.items(), key=lambda item: item[0] is page):
            tab.setChecked(each is page)
            if each.parent() or each is not page:
                each.setVisible(each is page)

    def _show(self) -> None:
        layout = ElectricalLayout.of(self._document.scenario)
        meant = np.unique(layout.kind[layout.element_at[self._selection.places]]).tolist()
        names = [
            module_name(kind) for index in meant if isinstance(kind := layout.kinds[index], Module)
        ]
        several = tr_plural("{count} kind", "{count} kinds", len(names)).format(count=len(names))
        self._module.show_text(several if names[1:] else names[0] or tr("Module", "solar module"))
        is_searching = self._arranger.is_busy
        self.arrange.setText(tr("Stop searching") if is_searching else tr("Better arrangement"))
        self.arrange.setAccessibleName(self.arrange.text())
        if self._canvas_mode.brush is not None:
            self._hint.show_text(tr("Painting. Esc stops."))
        elif not self._shows("light", "shadows", "cells"):
            self._hint.show_text(tr("Drag a chip onto a module."))
        elif not self._shows("light"):
            self._hint.show_text(tr("Drag one onto the array, or click it."))
        elif self._selection.count or self._selection.mask.size == 1:
            self._hint.show_text(tr("Click one to apply it."))
        else:
            self._hint.show_text(tr("Drag one, or click to paint."))

    def _restyle(self) -> None:
        tools, look = self._tools, self._preferences.look
        in_line = len(self.light_chips) if tools.is_in_lesson else 3
        for index, chip in enumerate(self.light_chips.values()):
            self._light_grid.addWidget(chip, *divmod(index, in_line))
        self._offer_tools()
        self._show()
        forget_sizes(self)
        self._scroller.updateGeometry()
        usual_px = lesson_width_px(look) if tools.is_in_lesson else round(12.6 * look.font_px) + 30
        self.set_usual_width(usual_px)
        self.updateGeometry()

    def _offer_tools(self) -> None:
        tools = self._tools
        folds = self._shows("module") and self._shows("light")
        is_open = self.fold.isChecked() or not folds
        for part, is_shown in (
            (self._dirt, self._has_sun and self._shows("cells")),
            (self._lights, self._shows("light")),
            (self._hint, self._shows("light", "shadows", "cells", "faults", "repair")),
            (self.faults, is_open and self._shows("faults", "repair")),
            (self._shades, self._shows("shadows", "cells")),
            (self._tab_row, self._shows("shadows") and self._shows("cells")),
            (self.fold, folds),
            (self._module_row, is_open and self._shows("module")),
            (self.diodes, is_open and self._shows("diodes", "bypass-diodes")),
            (self.diodes.blocking, self._shows("diodes")),
            (self.arrange, is_open and self._shows("arrange")),
            (self.notes, not tools.is_in_lesson),
        ):
            part.setVisible(is_shown)
        self.values.offer(
            light=self._shows("light"),
            temperature=self._shows("temperature"),
            connector=self._shows("faults") and not tools.hides_faults,
        )
        self.faults.offer()
        if self._tab_row.isHidden():
            self._show_first_tools()
        self._contents.setEnabled(tools.allows(*_TOOLS))


def _lights() -> dict[int, str]:
    return {
        1000: tr("full sun", "level of light"),
        800: tr("haze", "level of light"),
        600: tr("thin cloud", "level of light"),
        400: tr("cloud", "level of light"),
        200: tr("deep shade", "level of light"),
        0: tr("covered", "level of light"),
    }
