"""Switches for the bypass and blocking diodes."""

from PySide6.QtWidgets import QCheckBox, QWidget

from pvstudio.model import edits
from pvstudio.model.module import SILICON_DIODE

from ..look.words import tr
from ..state.workspace import Workspace
from ..widgets.parts import column, tooltip


class DiodeSwitches(QWidget):
    """Switching a diode off and on again brings back the one that was there."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._document = workspace.document
        self._forget()
        self.bypass, self.blocking = (
            QCheckBox(tr("Bypass diodes")),
            QCheckBox(tr("Blocking diodes")),
        )
        self.bypass.setToolTip(tooltip(tr("They let the current go around a shaded module.")))
        self.blocking.setToolTip(
            tooltip(tr("They stop current from flowing backwards into a weak string."))
        )
        self.bypass.clicked.connect(self._switch_bypass)
        self.blocking.clicked.connect(self._switch_blocking)
        self.setLayout(column(self.bypass, self.blocking, spacing=1))
        self._document.replaced.connect(self._forget)
        self._document.settled.connect(self._show)
        self._show()

    def _forget(self) -> None:
        self._bypass_count, self._blocking_diode = 3, SILICON_DIODE

    def _show(self) -> None:
        scenario = self._document.committed
        self._bypass_count = scenario.module.bypass_diodes or self._bypass_count
        self._blocking_diode = scenario.array.blocking_diode or self._blocking_diode
        self.bypass.setChecked(scenario.module.bypass_diodes > 0)
        self.blocking.setChecked(scenario.array.blocking_diode is not None)

    def _switch_bypass(self, is_on: bool) -> None:
        scenario = self._document.committed
        count = edits.usual_bypass_diodes(scenario.module, self._bypass_count) if is_on else 0
        self._document.commit(edits.with_bypass_diodes(scenario, count), tr("switch bypass diodes"))

    def _switch_blocking(self, is_on: bool) -> None:
        diode = self._blocking_diode if is_on else None
        changed = edits.with_array(self._document.committed, blocking_diode=diode)
        self._document.commit(changed, tr("switch blocking diodes"))
