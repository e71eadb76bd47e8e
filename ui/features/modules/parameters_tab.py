"""Editing a module's parameters directly."""

import functools

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from pvstudio.language import tr, tr_plural
from pvstudio.model.cell_layouts import uneven_groups
from pvstudio.model.module import USUAL_BREAKDOWN, Module

from ...shared.widgets.explaining import explain
from ...shared.widgets.number_field import NumberField, ScientificField
from ...shared.widgets.parts import STRETCH, column, combo_box, form, label

_TERMS = {
    "photocurrent_a": "photocurrent",
    "saturation_current_a": "saturation-current",
    "ideality": "ideality",
    "series_resistance_ohm": "series-resistance",
    "alpha_isc_a_per_k": "temperature-coefficient",
    "cells_in_series": "cells-in-series",
}


class ParametersTab(QWidget):
    edited = Signal(object)  # The keys of the module that change, with their values.

    def __init__(self, module: Module) -> None:
        super().__init__()
        self._module = module
        self._wanted_columns = self._wanted_diodes = 1
        self._own_groups: tuple[int, ...] = ()
        self.name = QLineEdit()
        self.name.setAccessibleName(tr("Name", "of a scenario or module"))
        self.fields: dict[str, NumberField] = {
            key: ScientificField(title, low, high, unit)
            for key, title, unit, low, high in _parameters()
        }
        self.fields["cells_in_series"] = NumberField(tr("Cells in series"), 1, 2000)
        self.columns = combo_box(tr("Columns of cells"), {})
        self.diodes = combo_box(tr("Bypass diodes"), {})
        self.half_cut = QCheckBox(tr("Half-cut cells"))
        self.breaks_down = QCheckBox(tr("A cell breaks down at"))
        self.breakdown = ScientificField(self.breaks_down.text(), -10_000, -0.1, "V")
        self.breakdown.show_value(USUAL_BREAKDOWN.voltage_v)
        self._explain_fields()
        self.breaks_down.setMinimumHeight(self.breakdown.sizeHint().height())
        self.layout_problem = label(role="error", wrap=True)
        fields = form(*self.fields.values(), self.columns, self.diodes)
        fields.addRow("", self.half_cut)
        fields.addRow(self.breaks_down, self.breakdown)
        self.setLayout(column(form(self.name), fields, self.layout_problem, STRETCH))

        self.name.textEdited.connect(lambda text: self.edited.emit({"name": text}))
        for key, field in self.fields.items():
            field.valueChanged.connect(functools.partial(self._edit_value, key))
        self.columns.activated.connect(self._want_columns)
        self.diodes.activated.connect(self._want_diodes)
        self.half_cut.clicked.connect(self._edit_layout)
        self.breaks_down.clicked.connect(self._edit_breakdown)
        self.breakdown.valueChanged.connect(self._edit_breakdown)
        self.show_module(module)

    def _explain_fields(self) -> None:
        for key, term in _TERMS.items():
            explain(self.fields[key], term)
        no_leak = tr("Enter 0 for a module with no leak at all.")
        explain(self.fields["shunt_resistance_ohm"], "shunt-resistance", no_leak)
        explain(self.columns, "cell-columns")
        explain(self.diodes, "bypass-diode")
        explain(self.half_cut, "half-cut")
        for control in (self.breaks_down, self.breakdown):
            explain(control, "breakdown", tr("Without this, a shaded cell takes any voltage."))

    def show_module(self, module: Module, *, is_edit: bool = False) -> None:
        """The layout that was asked for outlasts edits, but not a change of module."""
        self._module, columns = module, module.cell_grid[1]
        if not is_edit:
            self._wanted_columns, self._wanted_diodes = columns, module.bypass_diodes
            self._own_groups = module.bypass_columns or ()
        if self.name.text() != module.name:
            self.name.setText(module.name)
            self.name.setCursorPosition(0)
        for key, field in self.fields.items():
            field.show_value(getattr(module, key) or 0)
        diode_counts = self._diode_counts(module.cell_columns or module.cells_in_series)
        for box, counts, current in (
            (self.columns, _divisors(module.cells_in_series), columns),
            (self.diodes, diode_counts, module.bypass_diodes),
        ):
            box.clear()
            for count in sorted({*counts, current}):
                box.addItem(str(count), count)
            box.setCurrentIndex(box.findData(current))
        for count in diode_counts:
            if groups := self._groups(module.cell_columns or 0, count):
                text = tr("{count} ({columns} columns)")
                text = text.format(count=count, columns="+".join(map(str, groups)))
                self.diodes.setItemText(self.diodes.findData(count), text)
        self.half_cut.setChecked(module.half_cut)
        self.fields["shunt_resistance_ohm"].set_unit(
            "Ω" if module.shunt_resistance_ohm else tr("Ω (no shunt)")
        )
        self.breaks_down.setChecked(module.breakdown is not None)
        self.breakdown.setEnabled(module.breakdown is not None)
        if module.breakdown:
            self.breakdown.show_value(module.breakdown.voltage_v)
        self.layout_problem.setText(self._layout_problem(module))

    def _groups(self, columns: int, diodes: int) -> tuple[int, ...] | None:
        """Uneven ones: those that the module came with, or those that makers build."""
        if diodes and (sum(self._own_groups), len(self._own_groups)) == (columns, diodes):
            return self._own_groups
        return uneven_groups(columns, diodes)

    def _diode_counts(self, columns: int) -> list[int]:
        uneven = (n for n in range(1, columns + 1) if self._groups(columns, n))
        return [0, *_divisors(columns), *uneven]

    def _layout_problem(self, module: Module) -> str:
        columns = module.cell_grid[1]
        if columns != self._wanted_columns:
            text = tr_plural(
                "{cells} cell does not divide into {columns} columns.",
                "{cells} cells do not divide into {columns} columns.",
                module.cells_in_series,
            )
            return text.format(cells=module.cells_in_series, columns=self._wanted_columns)
        if module.bypass_diodes != self._wanted_diodes:
            text = tr_plural(
                "{diodes} diode cannot share the columns evenly.",
                "{diodes} diodes cannot share the columns evenly.",
                self._wanted_diodes,
            )
            return text.format(diodes=self._wanted_diodes)
        return ""

    def _want_columns(self) -> None:
        self._wanted_columns = self.columns.currentData()
        self._edit_layout()

    def _want_diodes(self) -> None:
        self._wanted_diodes = self.diodes.currentData()
        if self._module.cell_columns is None:
            self._wanted_columns = max(self._wanted_diodes, 1)
        self._edit_layout()

    def _edit_value(self, key: str, value: float) -> None:
        if key == "cells_in_series":
            self._edit_layout()
        else:
            self.edited.emit({key: None if key == "shunt_resistance_ohm" and not value else value})

    def _edit_layout(self) -> None:
        """Columns and diodes give way to the nearest counts that still divide."""
        cells, is_half_cut = int(self.fields["cells_in_series"].value()), self.half_cut.isChecked()
        columns = min(_divisors(cells), key=lambda count: abs(count - self._wanted_columns))
        diodes = max(n for n in self._diode_counts(columns) if n <= self._wanted_diodes)
        self.edited.emit(
            {
                "cells_in_series": cells,
                "cell_columns": columns,
                "cell_rows": cells // columns * (1 + is_half_cut),
                "half_cut": is_half_cut,
                "bypass_diodes": diodes,
                "bypass_columns": self._groups(columns, diodes),
            }
        )

    def _edit_breakdown(self) -> None:
        breakdown = dict(self._module.breakdown or USUAL_BREAKDOWN)
        breakdown["voltage_v"] = self.breakdown.value()
        self.edited.emit({"breakdown": breakdown if self.breaks_down.isChecked() else None})


def _divisors(count: int) -> list[int]:
    return [n for n in range(1, min(count, 24) + 1) if count % n == 0]


def _parameters() -> tuple[tuple[str, str, str, float, float], ...]:
    """Each one's key, title, unit, and lowest and highest value."""
    return (
        ("photocurrent_a", tr("Photocurrent, Iph"), "A", 0.001, 1000),
        ("saturation_current_a", tr("Saturation current, I0"), "A", 1e-30, 0.1),
        ("ideality", tr("Ideality, per cell"), "", 0.1, 20),
        ("series_resistance_ohm", tr("Series resistance, Rs"), "Ω", 0, 1000),
        ("shunt_resistance_ohm", tr("Shunt resistance, Rsh"), "Ω", 0, 1e15),
        ("alpha_isc_a_per_k", tr("Warming changes Iph by"), "A/K", -1, 1),
        ("length_m", tr("Length", "of a module"), "m", 0.001, 100),
        ("width_m", tr("Width", "of a module"), "m", 0.001, 100),
    )
