"""The settings of the cloud edge. They take effect at once, even while it plays."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QGridLayout, QSlider, QWidget

from pvstudio.language import tr
from pvstudio.model.cloud import Cloud
from pvstudio.model.scenario import Scenario

from ...look.glossary import meaning_of
from ...shared.widgets.explaining import explain
from ...shared.widgets.fitting import stack
from ...shared.widgets.in_sight import WhenShown
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import STRETCH, column, label, row, tooltip
from ...state.document import Document
from ...state.playback import with_cloud
from ...state.preferences import Preferences
from .direction_dial import DirectionDial

_SLIDER_STEPS = 100


@dataclass(frozen=True)
class _Setting:
    key: str
    name: str
    meaning: str
    unit: str
    factor: float  # From the scenario's value to the one shown.
    typed: tuple[float, float]
    slid: tuple[float, float]  # On a logarithmic scale, unless it starts at 0.

    def at(self, position: int) -> float:
        low, high = self.slid
        share = position / _SLIDER_STEPS
        return float(f"{low * (high / low) ** share if low else high * share:.3g}")

    def position_of(self, value: float) -> int:
        low, high = self.slid
        share = math.log(value / low) / math.log(high / low) if low else value / high
        return round(share * _SLIDER_STEPS)


class _Offsets(NamedTuple):
    """What is added to the cloud's direction before it is shown."""

    field_deg: float = 0.0
    dial_deg: float = 0.0


# The typical and darkest edges are those of Lappalainen's papers.
_PRESETS: dict[str, dict[str, float]] = {
    "typical": {"shading_strength": 0.578, "b_s": 1.48, "speed_m_s": 7.86},
    "sharp": {"shading_strength": 0.8, "b_s": 0.15, "speed_m_s": 2.0},
    "dark": {"shading_strength": 0.92, "b_s": 1.48, "speed_m_s": 7.86},
}


class EdgeControls(QWidget):
    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self._document = document
        self._shown: tuple[Cloud, _Offsets] | None = None
        self._settings = _settings()
        self.fields: dict[str, NumberField] = {}
        self.sliders: dict[str, QSlider] = {}
        self.presets = QComboBox(placeholderText=tr("Custom", "kind of cloud edge"))
        titles = {
            "typical": tr("Typical", "kind of cloud edge"),
            "sharp": tr("Sharp", "kind of cloud edge"),
            "dark": tr("Dark", "kind of cloud edge"),
        }
        for name in _PRESETS:
            self.presets.addItem(titles[name], name)
        self.presets.setAccessibleName(tr("Kind of cloud edge"))
        explain(self.presets, "cloud-edge")
        self.presets.activated.connect(
            lambda index: self._commit({**_PRESETS[self.presets.itemData(index)], "measured": None})
        )
        self.kind = QComboBox()
        self.kind.addItem(tr("arriving", "a cloud’s shadow"), "fall")
        self.kind.addItem(tr("leaving", "a cloud’s shadow"), "rise")
        self.kind.setAccessibleName(tr("Whether the shadow arrives or leaves"))
        self.kind.activated.connect(lambda: self._commit({"kind": self.kind.currentData()}))

        grid = QGridLayout()
        grid.setHorizontalSpacing(6)
        grid.setVerticalSpacing(2)
        grid.addWidget(label(tr("Edge", "of a cloud"), tip=meaning_of("cloud-edge")), 0, 0)
        self._choices = row((self.presets, 1), (self.kind, 1), spacing=4)
        grid.addLayout(self._choices, 0, 1, 1, 2)
        grid.setColumnStretch(1, 1)
        for line, setting in enumerate(self._settings, 1):
            self._add(grid, line, setting)

        self.dial = DirectionDial(preferences)
        self.dial.turned.connect(
            lambda degrees: self._preview(_turned(degrees, self._offsets.dial_deg))
        )
        self.dial.released.connect(self._commit_preview)
        self.direction = NumberField(tr("Direction", "of a cloud edge"), -360, 360, "°", 1, 15)
        self.direction.valueChanged.connect(
            lambda degrees: self._commit(
                _turned(degrees, self._offsets.field_deg), self.direction.merge_key()
            )
        )
        self._caption = caption = label(tr("Direction", "of a cloud edge"))
        caption.setAlignment(Qt.AlignmentFlag.AlignCenter)
        turning = column(
            caption, row(STRETCH, self.dial, STRETCH, spacing=0), self.direction, spacing=2
        )
        self.setLayout(row((grid, 1), turning, spacing=10))
        self._document.changed.connect(WhenShown(self, self._show).run)
        self._show()

    def set_narrow(self, is_narrow: bool) -> None:
        stack(self._choices, is_stacked=is_narrow)
        self.updateGeometry()

    def _add(self, grid: QGridLayout, line: int, setting: _Setting) -> None:
        is_share = setting.factor == 100
        field = self.fields[setting.key] = NumberField(
            setting.name, *setting.typed, setting.unit, 1 if is_share else 3, 5 if is_share else 0.1
        )
        slider = self.sliders[setting.key] = QSlider(Qt.Orientation.Horizontal)
        slider.setRange(0, _SLIDER_STEPS)
        slider.setMinimumWidth(50)
        slider.setAccessibleName(setting.name)

        def change(shown: float) -> dict[str, float]:
            return {setting.key: round(shown / setting.factor, 9)}

        def slide(position: int) -> None:
            if slider.isSliderDown():
                self._preview(change(setting.at(position)))
            else:
                self._commit(change(setting.at(position)), setting.key)

        field.valueChanged.connect(lambda shown: self._commit(change(shown), field.merge_key()))
        slider.valueChanged.connect(slide)
        slider.sliderReleased.connect(self._commit_preview)
        for index, widget in enumerate((label(setting.name), slider, field)):
            widget.setToolTip(tooltip(setting.meaning))
            grid.addWidget(widget, line, index)

    @property
    def _offsets(self) -> _Offsets:
        """Under the sun the direction is shown as on a compass, with north on top."""
        scenario = self._document.scenario
        facing_deg = scenario.array.azimuth_deg
        return _Offsets(facing_deg, facing_deg - 90) if scenario.site else _Offsets()

    def _show_direction(self, direction_deg: float) -> None:
        typed_deg, dial_deg = (
            (direction_deg + offset_deg) % 360 if offset_deg else direction_deg
            for offset_deg in self._offsets
        )
        self.direction.show_value(typed_deg)
        self.dial.show_direction(dial_deg)
        for part in self.dial, self.direction, self._caption:
            explain(part, "compass-direction" if self._document.scenario.site else "direction")

    def _changed(self, changes: Mapping[str, object]) -> Scenario:
        scenario = with_cloud(self._document.committed)
        assert scenario.cloud is not None
        return scenario.replace(cloud=scenario.cloud.replace(**changes))

    def _preview(self, changes: dict[str, float]) -> None:
        self._document.preview(self._changed(changes))

    def _commit(self, changes: Mapping[str, object], merge_key: object = None) -> None:
        self._document.commit(
            self._changed(changes), tr("change the cloud", "undo step"), merge_key
        )

    def _commit_preview(self) -> None:
        self._document.commit(self._document.scenario, tr("change the cloud", "undo step"))

    def _show(self) -> None:
        cloud = with_cloud(self._document.scenario).cloud
        if cloud is None or (cloud, self._offsets) == self._shown:
            return
        self._shown = cloud, self._offsets
        for setting in self._settings:
            shown, slider = getattr(cloud, setting.key) * setting.factor, self.sliders[setting.key]
            self.fields[setting.key].show_value(shown)
            if not slider.isSliderDown():
                slider.blockSignals(True)
                slider.setValue(setting.position_of(shown))
                slider.blockSignals(False)
        self._show_direction(cloud.direction_deg)
        self.kind.setCurrentIndex(self.kind.findData(cloud.kind))
        matches = [values.items() <= dict(cloud).items() for values in _PRESETS.values()]
        has_shape = cloud.measured is None
        self.presets.setPlaceholderText(
            tr("Custom", "kind of cloud edge") if has_shape else tr("From a log")
        )
        self.presets.setCurrentIndex(matches.index(True) if any(matches) and has_shape else -1)
        for key in ("shading_strength", "b_s"):
            self.fields[key].setEnabled(has_shape)
            self.sliders[key].setEnabled(has_shape)
        self.kind.setEnabled(has_shape)


def _turned(shown_deg: float, offset_deg: float) -> dict[str, float]:
    return {"direction_deg": (shown_deg - offset_deg) % 360 if offset_deg else shown_deg}


def _settings() -> tuple[_Setting, ...]:
    return (
        _Setting(
            "shading_strength",
            tr("Darkness", "of a cloud"),
            meaning_of("darkness"),
            "%",
            100,
            (0, 100),
            (0, 100),
        ),
        _Setting(
            "b_s",
            tr("Softness, b"),
            meaning_of("softness"),
            "s",
            1,
            (0.001, 999),
            (0.05, 10),
        ),
        _Setting(
            "speed_m_s",
            tr("Speed", "of a cloud edge"),
            meaning_of("speed"),
            "m/s",
            1,
            (0.001, 999),
            (0.5, 40),
        ),
    )
