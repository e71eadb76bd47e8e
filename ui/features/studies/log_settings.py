"""Choosing a log, its sensors, and what is not known about its edges."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QWidget

from pvstudio.errors import InputError
from pvstudio.files.edge_tables import position_of, read_positions
from pvstudio.files.tables.options import ReadOptions
from pvstudio.language import tr
from pvstudio.model import edits
from pvstudio.storage import RESOURCES

from ...look.glossary import meaning_of
from ...shared.dialogs.file_dialogs import TABLE_EXTENSIONS, ask_open_path, table_filter
from ...shared.dialogs.read_options import read_with_questions
from ...shared.widgets.explaining import explain
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import (
    STRETCH,
    ElidedLabel,
    button,
    column,
    combo_box,
    container,
    form,
    label,
    row,
    tooltip,
)
from ...state.document import Document
from ...state.preferences import Preferences
from .array_choice import ShadeChoice, array_and_light, without_the_sun

if TYPE_CHECKING:
    from collections.abc import Callable

    from pvstudio.api.edges import LogStudy
    from pvstudio.files.logs.log_file import SensorChoices

SAMPLE_LOG = RESOURCES / "samples" / "synthetic-log.csv"
SAMPLE_POSITIONS = RESOURCES / "samples" / "synthetic-positions.csv"
_LOG_EXTENSIONS = (*TABLE_EXTENSIONS, ".log", ".gz")
_LONGEST_NAME = 100


class LogSettings(QWidget):
    ready = Signal()  # A log has been chosen, and can be run unless its sensor is unclear.

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._preferences = document, preferences
        self.path: Path | None = None
        self._files_read = 0
        self.options = ReadOptions()
        self._positions: Path | None = None
        self._columns: list[str] = []
        self._why_unclear = ""  # Why no sensor could be chosen.
        self.remarks: dict[str, list[str]] = {}  # On the sensor that was chosen for the user.
        self.open_button = button(tr("Open a log…"), self._choose_log)
        self.sample_button = button(
            tr("Sample", "button: an example log"),
            self._use_sample,
            tip=tr("Open a made-up log of three sensors."),
        )
        self.positions_button = button(
            tr("Positions of sensors…"),
            self._choose_positions,
            tip=tr(
                "A table with the columns sensor, x_east_m and y_north_m. "
                "Three sensors give each edge’s speed and compass direction."
            ),
        )
        self._file_name = ElidedLabel("hint")
        self.sensors = [
            combo_box(name, {})
            for name in (tr("Sensor", "of light"), tr("Second", "sensor"), tr("Third", "sensor"))
        ]
        for box in self.sensors:
            box.currentTextChanged.connect(lambda text, box=box: box.setToolTip(tooltip(text)))
        self.sensors[0].setPlaceholderText(tr("Choose…", "button"))
        self.sensors[0].activated.connect(self._take_answer)
        self.speed = NumberField(tr("Speed", "of a cloud edge"), 0.1, 100, "m/s", 2)
        self.bearing = NumberField(tr("Compass direction"), 0, 360, "°", 0, 15)
        explain(self.speed, "speed")
        explain(self.bearing, "compass-direction")
        self.facing = NumberField(
            tr("Modules face", "compass direction that they face"), -360, 360, "°", 1, 15
        )
        explain(self.facing, "facing", tr("At 180° the strings run from east to west."))
        self.threshold = NumberField(tr("Least darkness"), 1, 95, "%", 0, 5)
        explain(self.threshold, "darkness", tr("Edges with less darkness than this are left out."))
        for field, value in ((self.speed, 7.86), (self.bearing, 45), (self.threshold, 5)):
            field.show_value(value)
        self.shade = ShadeChoice(takes_sun=False)
        why = tr("A log brings its own light.")
        self.about_sun = label(f"{why} {without_the_sun()}", "hint", wrap=True)
        self._needs_velocity = False  # Even with three sensors.
        self._others = container(form(*self.sensors[1:]))
        self._given = container(
            column(
                label(
                    tr("The log does not tell how the clouds move. Enter it here:"),
                    "hint",
                    wrap=True,
                ),
                form(self.speed, self.bearing),
            )
        )
        self._details = container(
            column(
                self._file_name,
                form(self.sensors[0]),
                self._others,
                self.positions_button,
                self._given,
                4,
                form(self.facing, self.threshold),
                self.shade,
                self.about_sun,
            )
        )
        self.setLayout(
            column(
                label(tr("Irradiance log"), "heading", tip=meaning_of("log")),
                row(self.open_button, self.sample_button, STRETCH),
                self._details,
            )
        )
        self.facing.valueChanged.connect(self._turn_array)
        document.committed_changed.connect(self._show)
        self._show()

    def use_log(self, path: Path) -> None:
        if self.open_log(path):
            self.ready.emit()

    def open_log(self, path: Path) -> bool:
        def read(options: ReadOptions) -> tuple["SensorChoices", ReadOptions]:
            from pvstudio.files.logs.log_file import sensors_in

            return sensors_in(path, options), options

        found = read_with_questions(self, tr("This could not be read as an irradiance log."), read)
        if found:
            choices, self.options = found
            self.path, self._positions = path, None
            self._columns, self._why_unclear = choices.names, choices.why_unclear
            self.remarks = {choices.names[0]: choices.warnings}
            self._files_read += 1
            self._file_name.show_text(path.name)
            self._list_sensors(self._columns, (-1 if choices.why_unclear else 0, 1, 2))
        return bool(found)

    def open_positions(self, path: Path) -> bool:
        def read(options: ReadOptions) -> tuple[list[str], Sequence[int]]:
            from pvstudio.studies.edge_velocity import best_triangle

            positions = read_positions(path, options)
            placed = {name: at for name in self._columns if (at := position_of(name, positions))}
            if len(placed) < 3:
                return self._columns, range(3)
            return list(placed), best_triangle(np.array(list(placed.values())))

        found = read_with_questions(
            self, tr("This could not be read as a table of positions."), read
        )
        if found:
            self._positions, self._why_unclear, self.remarks = path, "", {}
            self._files_read += 1
            self._list_sensors(*found)
        return bool(found)

    def inputs(self) -> object:
        scenario = array_and_light(self.shade.applied(self._document.scenario))
        return self._files_read, self._sensors(), self._velocity(), self.threshold.value(), scenario

    def _sensors(self) -> list[str]:
        return [box.currentData() for box in self.sensors[: 3 if self._positions else 1]]

    def _velocity(self) -> tuple[float, float]:
        return self.speed.value(), self.bearing.value()

    def ask_for_velocity(self, is_needed: bool) -> None:
        """Three sensors may stand so that they tell none."""
        self._needs_velocity = is_needed
        self._show()

    def study(self) -> "Callable[[], LogStudy] | None":
        """Made on a worker, because its module is slow to import."""
        path, positions, options = self.path, self._positions, self.options
        sensors, velocity, threshold = (
            self._sensors(),
            self._velocity(),
            self.threshold.value() / 100,
        )
        scenario = self.shade.applied(self._document.scenario)
        if path is None:
            return None
        if sensors[0] is None:
            self.sensors[0].setFocus()
            request = tr("Choose the column to use in the “Sensor” list on the left.")
            raise InputError(f"{self._why_unclear} {request}")

        def make() -> "LogStudy":
            from pvstudio.api.edges import LogStudy

            return LogStudy(path, sensors, positions, threshold, scenario, None, options, velocity)

        return make

    def _choose_log(self) -> None:
        if path := ask_open_path(
            self, self._preferences, tr("Open a log"), table_filter(_LOG_EXTENSIONS)
        ):
            self.use_log(path)

    def _choose_positions(self) -> None:
        path = ask_open_path(
            self, self._preferences, tr("Open positions of sensors"), table_filter()
        )
        if path and self.open_positions(path):
            self.ready.emit()

    def _take_answer(self) -> None:
        if self._why_unclear:  # It stays, because the first answer may be the wrong column.
            self.ready.emit()

    def _use_sample(self) -> None:
        if self.open_log(SAMPLE_LOG):
            self.open_positions(SAMPLE_POSITIONS)
            self.ready.emit()

    def _list_sensors(self, names: list[str], chosen: Sequence[int] = range(3)) -> None:
        for index, box in zip(chosen, self.sensors, strict=True):
            _refill(box, names, min(index, len(names) - 1))
        self._show()

    def _turn_array(self, azimuth_deg: float) -> None:
        document = self._document
        document.commit(
            edits.with_array(document.committed, azimuth_deg=azimuth_deg),
            tr("turn the array", "undo step"),
        )

    def _show(self) -> None:
        self.facing.show_value(self._document.scenario.array.azimuth_deg)
        has_sun = self._document.committed.site is not None
        self.shade.setVisible(not has_sun)
        self.about_sun.setVisible(has_sun)
        self._details.setVisible(self.path is not None)
        self._others.setVisible(self._positions is not None)
        self._given.setVisible(self._positions is None or self._needs_velocity)
        self.positions_button.setVisible(len(self._columns) >= 3)


def _refill(box: QComboBox, names: list[str], current: int) -> None:
    box.clear()
    for name in names:
        box.addItem(name[:_LONGEST_NAME], name)
    # Loggers' titles are long, and often differ only at the end.
    box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 30)
    box.setCurrentIndex(current)
