"""The side panel."""

from PySide6.QtWidgets import QGridLayout

from ..look.words import tr
from ..state.workspace import Workspace
from ..widgets.parts import Card, ElidedLabel, column, label
from .chips import LightChip
from .diodes import DiodeSwitches
from .notes import Notes
from .shadow_chips import Shadows
from .values import ValueFields

_LIGHTS = {
    1000: tr("full sun"),
    800: tr("haze"),
    600: tr("thin cloud"),
    400: tr("cloud"),
    200: tr("deep shade"),
    0: tr("covered"),
}


class PalettePanel(Card):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.light_chips = {
            value: LightChip(workspace, value, meaning) for value, meaning in _LIGHTS.items()
        }
        self.shadows = Shadows(workspace)
        self.values = ValueFields(workspace)
        self.diodes = DiodeSwitches(workspace)
        self.notes = Notes(workspace)
        self._hint, self._module = ElidedLabel("hint"), ElidedLabel("heading")
        lights = QGridLayout()
        lights.setSpacing(1)
        for index, chip in enumerate(self.light_chips.values()):
            lights.addWidget(chip, *divmod(index, 3))
        self.setLayout(
            column(
                *(label(tr("Light in W/m²"), "heading"), lights, self._hint, 6),
                *(self.shadows, 6),
                *(self.values, 6),
                *(self._module, self.diodes, 4),
                (self.notes, 1),
                spacing=3,
                margin=8,
            )
        )
        workspace.document.settled.connect(self._show)
        workspace.selection.changed.connect(self._show)
        workspace.brush_changed.connect(self._show)
        workspace.preferences.changed.connect(self._restyle)
        self._show()
        self._restyle()

    def _show(self) -> None:
        workspace = self._workspace
        self._module.show_text(workspace.scenario.module.name or tr("Module"))
        if workspace.brush_w_m2 is not None:
            self._hint.show_text(tr("Painting. Esc stops."))
        elif workspace.selection.count:
            self._hint.show_text(tr("Click one to apply it."))
        else:
            self._hint.show_text(tr("Drag one, or click to paint."))

    def _restyle(self) -> None:
        self.setFixedWidth(round(12.6 * self._workspace.look.font_px) + 30)
