"""Fields for the light, temperature and bad connectors of the selected modules, or of all."""

import numpy as np
from PySide6.QtWidgets import QGridLayout, QWidget

from pvstudio.language import tr, tr_plural
from pvstudio.model import edits, limits, override_edits
from pvstudio.model.base import Floats
from pvstudio.model.electrical_layout import ElectricalLayout

from ...look.glossary import meaning_of
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import label
from ...state.document import Document
from ...state.playback import Playback
from ...state.selection import Selection


class ValueFields(QWidget):
    def __init__(self, document: Document, selection: Selection, playback: Playback) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self.heading = label(role="heading")
        self.light = NumberField(
            tr("Light", "irradiance"), 0, limits.MAX_IRRADIANCE_W_M2, "W/m²", 1, 50
        )
        self.temperature = NumberField(
            tr("Temperature", "of the cells"),
            limits.MIN_TEMPERATURE_C,
            limits.MAX_TEMPERATURE_C,
            "°C",
            1,
            5,
        )
        self.connector = NumberField(
            tr("Bad connector", "a fault"), 0, limits.MAX_WIRE_OHM, "Ω", 2, 0.5
        )
        self._offers_connector = True
        self._captions: dict[NumberField, QWidget] = {}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)
        grid.addWidget(self.heading, 0, 0, 1, 2)
        for line, (name, tip, field) in enumerate(
            (
                (
                    tr("Light", "irradiance"),
                    meaning_of("irradiance"),
                    self.light,
                ),
                (
                    tr("Temp.", "short for temperature"),
                    tr("This is the temperature of the cells, which is often far above the air’s."),
                    self.temperature,
                ),
                (tr("Connector", "a bad one"), meaning_of("connector"), self.connector),
            ),
            1,
        ):
            self._captions[field] = caption = label(name, tip=tip)
            field.setToolTip(caption.toolTip())
            grid.addWidget(caption, line, 0)
            grid.addWidget(field, line, 1)
        self._cloud_hint = label(tr("The cloud comes on top."), "hint", wrap=True)
        grid.addWidget(self._cloud_hint, 4, 0, 1, 2)
        self._cloud_hint.hide()
        playback.moved.connect(
            lambda: self._cloud_hint.setVisible(
                playback.t_s is not None and not self.light.isHidden()
            )
        )
        grid.setColumnStretch(1, 1)
        self.light.valueChanged.connect(self._set_light)
        self.temperature.valueChanged.connect(self._set_temperature)
        self.connector.valueChanged.connect(self._set_connector)
        document.committed_changed.connect(self._show)
        selection.changed.connect(self._show)
        self._show()

    def offer(self, *, light: bool, temperature: bool, connector: bool) -> None:
        self._offers_connector = connector
        for field, is_offered in (self.light, light), (self.temperature, temperature):
            field.setVisible(is_offered)
            self._captions[field].setVisible(is_offered)
        self.setVisible(light or temperature or connector)
        self._show()

    def _connectors_ohm(self) -> Floats:
        """0 where a connector is sound, or its module is not meant."""
        layout = ElectricalLayout.of(self._document.scenario)
        return np.asarray(layout.resistance_ohm[layout.element_at] * self._selection.places)

    def _show(self) -> None:
        count, scenario = self._selection.count, self._document.scenario
        whole = tr("The module") if scenario.array.shape == (1, 1) else tr("All modules")
        selected = tr_plural("{count} selected", "{count} selected", count).format(count=count)
        self.heading.setText(selected if count else whole)
        for field, grid in (
            (self.light, scenario.irradiance_grid()),
            (self.temperature, scenario.temperature_grid()),
        ):
            values = grid[self._selection.places]
            field.show_value(float(values.max()), mixed=bool(np.ptp(values)))
        bad_ohm = np.unique(self._connectors_ohm())
        bad_ohm = bad_ohm[bad_ohm > 0]
        has_connector = self._offers_connector and len(bad_ohm) > 0
        self.connector.show_value(float(bad_ohm.max(initial=0)), mixed=len(bad_ohm) > 1)
        for part in self.connector, self._captions[self.connector]:
            part.setVisible(has_connector)
        self.heading.setVisible(
            has_connector or not (self.light.isHidden() and self.temperature.isHidden())
        )

    def _set_connector(self, value: float) -> None:
        document, places = self._document, self._connectors_ohm() > 0
        changed = override_edits.with_fault(
            document.committed, places, "connector", resistance_ohm=value
        )
        text = tr("change a connector", "undo step")
        document.commit(changed, text, self.connector.merge_key(places.tobytes()))

    def _set_light(self, value: float) -> None:
        document, places = self._document, self._selection.places
        changed = edits.with_light(document.committed, places, value)
        document.commit(
            changed, tr("set light", "undo step"), self.light.merge_key(places.tobytes())
        )

    def _set_temperature(self, value: float) -> None:
        document, places = self._document, self._selection.places
        changed = edits.with_temperature(document.committed, places, value)
        document.commit(
            changed,
            tr("set temperature", "undo step"),
            self.temperature.merge_key(places.tobytes()),
        )
