"""The side panel."""

from PySide6.QtWidgets import QGridLayout, QToolTip

from ..look.words import tr
from ..state.workspace import Workspace
from ..widgets.parts import STRETCH, Card, column, label
from .chips import Chip, LightChip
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
        self.values = ValueFields(workspace)
        self._module = label(role="hint", wrap=True)
        self._name = label(role="heading", wrap=True)
        self._notes = label(role="hint", wrap=True)
        lights = QGridLayout()
        lights.setSpacing(1)
        for index, chip in enumerate(self.light_chips.values()):
            lights.addWidget(chip, *divmod(index, 3))
            chip.clicked.connect(lambda _=False, chip=chip: self._use(chip))
        self.setLayout(
            column(
                label(tr("Light in W/m²"), "heading"),
                lights,
                label(tr("Drag onto a module."), "hint"),
                10,
                self.values,
                10,
                label(tr("Module"), "heading"),
                self._module,
                10,
                self._name,
                self._notes,
                STRETCH,
                spacing=4,
                margin=8,
            )
        )
        workspace.document.settled.connect(self._show)
        workspace.preferences.changed.connect(self._restyle)
        self._show()
        self._restyle()

    def _use(self, chip: Chip) -> None:
        document, selection, stamp = (
            self._workspace.document,
            self._workspace.selection,
            chip.stamp(),
        )
        if selection.count:
            document.commit(
                stamp.applied(document.committed, selection.mask, (0, 0)), stamp.undo_text
            )
        else:
            hint = tr("Drag this onto a module, or select modules first.")
            QToolTip.showText(chip.mapToGlobal(chip.rect().center()), hint, chip)

    def _show(self) -> None:
        scenario = self._workspace.scenario
        self._module.setText(scenario.module.name[:80])
        self._name.setText(scenario.name[:80])
        self._notes.setText(scenario.notes[:400])

    def _restyle(self) -> None:
        self.setFixedWidth(round(11.5 * self._workspace.look.font_px) + 36)
