"""Switches for the bypass and blocking diodes."""

from PySide6.QtWidgets import QCheckBox, QWidget

from pvstudio.language import tr
from pvstudio.model import edits
from pvstudio.model.base import Place
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.model.module import SILICON_DIODE, Module
from pvstudio.model.override import DiodeState
from pvstudio.model.override_edits import with_failed_diodes

from ...shared.widgets.explaining import explain
from ...shared.widgets.parts import column
from ...state.document import Document


class DiodeSwitches(QWidget):
    """Switching a diode off and on again brings back the one that was there."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._forget()
        self.bypass, self.blocking = (
            QCheckBox(tr("Bypass diodes")),
            QCheckBox(tr("Blocking diodes")),
        )
        explain(self.bypass, "bypass-diode")
        explain(self.blocking, "blocking-diode")
        self.bypass.clicked.connect(self._switch_bypass)
        self.blocking.clicked.connect(self._switch_blocking)
        self.setLayout(column(self.bypass, self.blocking, spacing=1))
        self._document.replaced.connect(self._forget)
        self._document.committed_changed.connect(self._show)
        self._show()

    def _forget(self) -> None:
        self._blocking_diode = SILICON_DIODE
        self._with_diodes: list[Module] = []
        self._failed: dict[Place, tuple[DiodeState, ...]] = {}

    def _show(self) -> None:
        scenario = self._document.committed
        with_diodes = [each for each in ElectricalLayout.of(scenario).modules if each.bypass_diodes]
        self._with_diodes = with_diodes or self._with_diodes
        self._blocking_diode = scenario.array.blocking_diode or self._blocking_diode
        self.bypass.setChecked(bool(with_diodes))
        self.blocking.setChecked(scenario.array.blocking_diode is not None)

    def _switch_bypass(self, is_on: bool) -> None:
        old = self._document.committed
        changed = edits.with_bypass_switched(old, is_on, *self._with_diodes)
        if is_on:
            changed = with_failed_diodes(changed, self._failed)
        self._failed = {
            each.place: each.failed_diodes for each in old.overrides if each.failed_diodes
        }
        self._document.commit(changed, tr("switch bypass diodes", "undo step"))

    def _switch_blocking(self, is_on: bool) -> None:
        diode = self._blocking_diode if is_on else None
        changed = edits.with_array(self._document.committed, blocking_diode=diode)
        self._document.commit(changed, tr("switch blocking diodes", "undo step"))
