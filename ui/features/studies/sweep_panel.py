"""Sweeps: how the loss depends on one value of the cloud edge."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtWidgets import QCheckBox

from pvstudio.circuit.cancel import Cancel
from pvstudio.cli.json_keys import SWEEP_ROW
from pvstudio.files.csv_export import Field
from pvstudio.language import tr
from pvstudio.model.array import Array
from pvstudio.model.base import Floats
from pvstudio.model.cloud import (
    SWEPT_IN_RATIOS,
    SWEPT_RANGES,
    TYPICAL_EDGE,
    cloud_to_sweep,
    swept_values,
)
from pvstudio.model.scenario import Scenario
from pvstudio.studies.progress import Progress
from pvstudio.studies.variants import PAPER_LAYOUTS

from ...look import numbers
from ...look.glossary import meaning_of
from ...shared.charts.array_styles import placement_key, style_of
from ...shared.charts.series import Plot, Series
from ...shared.panels.study_panel import Study, StudyPanel
from ...shared.widgets.explaining import explain_entries, explanation
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import Item, combo_box, form, label, tooltip
from ...shared.widgets.result_table import Entry
from ...state.document import Document
from ...state.preferences import Preferences
from .array_choice import ArrayChoice, CheckBoxGroup, array_and_light, array_name, losses_caption
from .sweep_presets import presets

if TYPE_CHECKING:
    from pvstudio.studies.sweep import Sweep, SweepRow

_LOSS, _WORST, _RAMP = "mismatch_loss_pct", "max_mismatch_loss_pct", "power_ramp_pct_per_s"
_SHOWN = {"both": (_LOSS, _WORST), "loss": (_LOSS,), "worst": (_WORST,), "ramp": (_RAMP,)}
_LIGHT_COLOUR = 4
_TERMS = {
    "shading_strength": "darkness",
    "b_s": "softness",
    "speed_m_s": "speed",
    "direction_deg": "direction",
}


class SweepPanel(StudyPanel):
    result: "Sweep"

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__(
            document,
            preferences,
            tr("Results of the sweep"),
            subject=tr("sweep", "in a file’s name"),
            introduction=_introduction(),
        )
        self.presets = combo_box(
            tr("Published figures"),
            {"": tr("My own sweep")}
            | {str(index): each.title for index, each in enumerate(presets())},
            fits_text=True,
        )
        paper = tr(
            "Lappalainen and Valkealahti, “Effects of irradiance transition characteristics on the "
            "mismatch losses of different electrical PV array configurations”, "
            "doi:10.1049/iet-rpg.2016.0590"
        )
        self.presets.setToolTip(tooltip(paper))
        source = label(
            tr("“Fig.” is a figure in the paper by Lappalainen and Valkealahti."),
            "hint",
            wrap=True,
            tip=paper,
        )
        self.parameter = combo_box(
            tr("Vary", "which value a sweep varies"),
            {key: words[0] for key, words in _parameters().items()},
        )
        explain_entries(self.parameter, (_TERMS[key] for key in _parameters()))
        self.low, self.high = (
            NumberField(name, -360, 999, "", 3)
            for name in (tr("From", "start of a range"), tr("To", "end of a range"))
        )
        self.points = NumberField(tr("Points", "how many in a sweep"), 2, 200)
        self.points.show_value(19)
        self.arrays = ArrayChoice(document)
        self.directions = CheckBoxGroup(
            tr("Directions", "of a cloud edge"),
            {d: f"{d}°" for d in (0, 30, 60, 90)},
            4,
            explanation("direction", tr("If you tick none, the cloud keeps its direction.")),
        )
        self.as_published = QCheckBox(tr("The paper’s module and edge"))
        self.as_published.setToolTip(
            tooltip(tr("Without this, the sweep uses your own module, shade and cloud."))
        )
        self.shown = combo_box(tr("What the plots show"), _shown_names(), fits_text=True)
        self.presets.activated.connect(self._use_preset)
        self.parameter.currentIndexChanged.connect(self._reset_range)
        self.parameter.activated.connect(lambda: self.presets.setCurrentIndex(0))
        self.shown.activated.connect(lambda: self.show_plots())
        self.view.picked.connect(lambda row: self.play_requested.emit(row.scenario))
        self._reset_range()
        fields = form(self.parameter, self.low, self.high, self.points)
        settings: list[Item] = [
            label(tr("Sweep", "a study that varies one value"), "heading", tip=meaning_of("sweep")),
            self.presets,
            source,
            fields,
            self.arrays,
            self.directions,
            self.as_published,
        ]
        self.assemble(settings, [self.shown])

    def inputs(self) -> object:
        """The swept values of the editor's cloud do not count: playing a point sets them."""
        key, directions = self.parameter.currentData(), self.directions.chosen()
        swept = [key, *(["direction_deg"] if directions else [])]
        unswept = {name: getattr(TYPICAL_EDGE, name) for name in swept}
        variants = [
            array_and_light(each).replace(cloud=cloud_to_sweep(each.cloud, key).replace(**unswept))
            for each in self._variants()
        ]
        return key, directions, [f.value() for f in (self.low, self.high, self.points)], variants

    def _variants(self) -> list[Scenario]:
        scenario = self.document.scenario
        if self.as_published.isChecked():
            scenario = Scenario(
                array=Array(rows=scenario.array.rows, columns=scenario.array.columns)
            )
        return self.arrays.variants(scenario)

    def study(self) -> Study:
        key = self.parameter.currentData()
        low, high = (field.value() / _parameters()[key][2] for field in (self.low, self.high))
        values = swept_values(key, int(self.points.value()), low, high)
        variants, directions = self._variants(), self.directions.chosen()

        def run(progress: Progress, cancel: Cancel) -> "Sweep":
            from pvstudio.studies.sweep import run_sweep

            return run_sweep(variants, key, values, directions, progress, cancel)

        return run

    def plots(self) -> tuple[list[Plot], int]:
        key = self.result.parameter
        name, unit, _ = _parameters()[key]
        by_direction: dict[float | None, list[SweepRow]] = {}
        for row in self.result.rows:
            by_direction.setdefault(
                None if key == "direction_deg" else row.direction_deg, []
            ).append(row)
        plots = [
            Plot(
                ""
                if direction is None
                else tr("Edge at {angle}°").format(angle=numbers.short(direction)),
                f"{name} ({unit})",
                _axis_titles()[measure],
                self._series(rows, measure),
                is_logarithmic=key in SWEPT_IN_RATIOS,
            )
            for measure in _SHOWN[self.shown.currentData()]
            for direction, rows in by_direction.items()
        ]
        return plots, len(plots) if len(plots) < 4 else len(plots) // 2

    def _series(self, rows: "list[SweepRow]", measure: str) -> list[Series]:
        by_array: dict[Array, list[SweepRow]] = {}
        for row in rows:
            by_array.setdefault(row.scenario.array, []).append(row)
        layouts, factor = (
            list(dict.fromkeys(array.shape for array in by_array)),
            _parameters()[self.result.parameter][2],
        )

        def values(line: "list[SweepRow]", key: str) -> tuple[Floats, Floats]:
            return np.array([factor * r.value for r in line]), np.array(
                [getattr(r, key) for r in line]
            )

        series = [
            Series(
                array_name(array),
                *values(line, measure),
                "marked",
                style_of(array),
                layouts.index(array.shape),
                targets=line,
            )
            for array, line in by_array.items()
        ]
        if measure == _RAMP:
            light = values(next(iter(by_array.values())), "irradiance_ramp_pct_per_s")
            series.append(Series(tr("light at one point"), *light, "line", _LIGHT_COLOUR, 4, 1.5))
        return series

    def show_figures(self) -> None:
        rows, (name, unit, factor) = self.result.rows, _parameters()[self.result.parameter]
        self.summary.setText(tr("Click a point, or double-click a row, to play that passage."))
        titles = (
            tr("Array", "of modules"),
            name,
            tr("Direction", "of a cloud edge"),
            tr("Loss in all"),
            tr("Worst instant"),
            tr("Power ramp"),
            tr("Light ramp"),
        )
        varied = _TERMS[self.result.parameter]
        terms = "array", varied, "direction", "total-loss", "worst-instant", "ramp", "ramp"
        columns = list(zip(titles, map(meaning_of, terms), strict=True))
        if has_inverter := rows[0].scenario.inverter is not None:
            columns.append((tr("AC energy"), tr("This is what the inverter gives in the passage.")))
        self.table.set_titles(columns)
        self.caption.setText(losses_caption(rows[0].scenario))

        def entries(index: int) -> list[Entry]:
            row = rows[index]
            texts = (
                array_name(row.scenario.array),
                numbers.quantity(factor * row.value, unit),
                f"{numbers.short(row.direction_deg)}°",
                numbers.percent(row.mismatch_loss_pct, 2),
                numbers.percent(row.max_mismatch_loss_pct),
                numbers.quantity(row.power_ramp_pct_per_s, "%/s"),
                numbers.quantity(row.irradiance_ramp_pct_per_s, "%/s"),
                *[numbers.watt_hours(row.ac_energy_j)] * has_inverter,
            )
            return list(map(Entry, texts))

        self.table.setColumnHidden(1, self.result.parameter == "direction_deg")
        self.table.show_rows(len(rows), entries)

    def csv_rows(self) -> list[Sequence[Field]]:
        return [
            [*SWEEP_ROW, "placement"],
            *(
                [*(getattr(row, key) for key in SWEEP_ROW), placement_key(row.scenario.array)]
                for row in self.result.rows
            ),
        ]

    def play_row(self, index: int) -> None:
        self.play_requested.emit(self.result.rows[index].scenario)

    def _reset_range(self) -> None:
        key = self.parameter.currentData()
        _, unit, factor = _parameters()[key]
        for field, value in zip((self.low, self.high), SWEPT_RANGES[key], strict=True):
            field.set_unit(unit)
            field.show_value(factor * value)
        self.directions.setEnabled(key != "direction_deg")

    def _use_preset(self) -> None:
        preset = [None, *presets()][self.presets.currentIndex()]
        self.as_published.setChecked(preset is not None)
        if preset is None:
            return
        self.parameter.setCurrentIndex(self.parameter.findData(preset.parameter))
        self._reset_range()
        self.directions.choose(preset.directions_deg)
        self.arrays.wirings.choose(["sp", "tct", "ms"])
        self.arrays.layouts.choose(PAPER_LAYOUTS)
        self.shown.setCurrentIndex(self.shown.findData(preset.shown))
        self.start()


def _introduction() -> str:
    return tr(
        "How does the loss depend on the cloud?\n\nChoose what to vary and press Run, or pick a "
        "figure from Lappalainen and Valkealahti’s paper on cloud edges. In your own sweep, the "
        "other values are those of the cloud in the editor."
    )


def _parameters() -> dict[str, tuple[str, str, float]]:
    """Each value's name, unit, and the factor from the scenario's value to the one shown."""
    return {
        "shading_strength": (tr("Darkness", "of a cloud"), "%", 100.0),
        "b_s": (tr("Softness, b"), "s", 1.0),
        "speed_m_s": (tr("Speed", "of a cloud edge"), "m/s", 1.0),
        "direction_deg": (tr("Direction", "of a cloud edge"), "°", 1.0),
    }


def _axis_titles() -> dict[str, str]:
    return {
        _LOSS: tr("Loss in all (%)"),
        _WORST: tr("Worst instant (%)"),
        _RAMP: tr("Steepest change (% per s)"),
    }


def _shown_names() -> dict[str, str]:
    return {
        "both": tr("Both losses"),
        "loss": tr("Loss in all"),
        "worst": tr("Worst instant"),
        "ramp": tr("Ramps of power and light"),
    }
