"""Typing in a datasheet."""

from collections.abc import Collection
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from pvstudio.language import tr
from pvstudio.model.datasheet import ModuleRecord

from ...look.theme import Look
from ...shared.widgets.explaining import explain, explanation
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import STRETCH, column, combo_box, form, label, tooltip

_AROUND_TEXT_PX = 16
_TERMS = {
    "i_sc_a": "short-circuit-current",
    "u_oc_v": "open-circuit-voltage",
    "i_mpp_a": "peak-current",
    "u_mpp_v": "peak-voltage",
    "cells_in_series": "cells-in-series",
}


class _Optional:
    """A figure that not every datasheet gives."""

    def __init__(self, field: NumberField, tip: str) -> None:
        self.field, self.is_given = field, QCheckBox(field.accessibleName())
        field.setEnabled(False)
        self.is_given.setMinimumHeight(field.sizeHint().height())
        self.is_given.toggled.connect(field.setEnabled)
        for control in (field, self.is_given):
            control.setToolTip(tooltip(tip))

    def value(self) -> float | None:
        return self.field.value() if self.is_given.isChecked() else None


class DatasheetTab(QWidget):
    changed = Signal()

    def __init__(self, look: Look) -> None:
        super().__init__()
        self._look = look
        self.name = QLineEdit(placeholderText=tr("My module"))
        self.name.setAccessibleName(tr("Name", "of a scenario or module"))
        example_px = self.name.fontMetrics().horizontalAdvance(self.name.placeholderText())
        self.name.setMinimumWidth(example_px + _AROUND_TEXT_PX)
        self.fields = {}
        for key, title, unit, highest in _main_figures():
            self.fields[key] = NumberField(title, 0.001, highest, unit, 4, 0.1)
        self.fields["cells_in_series"] = NumberField(tr("Cells in series"), 1, 2000)
        for key, term in _TERMS.items():
            explain(self.fields[key], term)
        self.half_cut = combo_box(
            tr("The cells are"),
            {
                "": tr("not stated", "a module’s cells"),
                "whole": tr("whole", "a module’s cells"),
                "cut": tr("half-cut", "a module’s cells"),
            },
            fits_text=True,
        )
        self.units = combo_box(
            tr("Coefficients are in"),
            {"%": tr("% per K"), "plain": tr("A/K and V/K")},
            fits_text=True,
        )
        self.alpha = NumberField(tr("Warming changes Isc by"), -99, 99, "%/K", 6, 0.01)
        self.beta = NumberField(tr("Warming changes Uoc by"), -99, 99, "%/K", 6, 0.01)
        explain(self.half_cut, "half-cut")
        for control in (self.units, self.alpha, self.beta):
            explain(control, "temperature-coefficient")
        self.optional = {
            "gamma_pmp_pct_per_k": _Optional(
                NumberField(tr("Warming changes power by"), -2, 2, "%/K", 3, 0.01),
                explanation(
                    "temperature-coefficient",
                    tr("Tick this if the datasheet gives one for the power (Pmax)."),
                ),
            ),
            "relative_efficiency_200_pct": _Optional(
                NumberField(tr("Efficiency left at 200 W/m²"), 30, 130, "%", 1, 0.5),
                tr(
                    "This is the share of the efficiency at 1000 W/m² that is left in dim light. "
                    "If the datasheet says that it falls by 3 %, enter 97."
                ),
            ),
        }
        about = tr(
            "These are the chosen module’s figures. Type over them to fit a new module, "
            "with the values at 1000 W/m² and 25 °C (STC)."
        )
        hint, self.problem = label(about, "hint", wrap=True), label(role="error", wrap=True)
        explain(hint, "stc")
        fields = form(*self.fields.values(), self.half_cut, self.units, self.alpha, self.beta)
        for figure in self.optional.values():
            fields.addRow(figure.is_given, figure.field)
            figure.is_given.clicked.connect(self.changed)
            figure.field.valueChanged.connect(self.changed)
        self.setLayout(column(hint, form(self.name), fields, self.problem, STRETCH))
        for field in (*self.fields.values(), self.alpha, self.beta):
            field.valueChanged.connect(self.changed)
        self.name.textEdited.connect(self.changed)
        self.half_cut.activated.connect(self.changed)
        self.units.currentIndexChanged.connect(self._convert)

    def show_figures(self, figures: dict[str, float], record: ModuleRecord) -> None:
        for key, field in self.fields.items():
            field.show_value(float(f"{figures[key]:.4g}"))
        self.half_cut.setCurrentIndex(
            self.half_cut.findData("cut" if record.module.half_cut else "")
        )
        for key, figure in self.optional.items():
            stated = getattr(record.stated_performance, key)
            figure.is_given.setChecked(stated is not None)
            figure.field.show_value(figures[key] if stated is None else stated)
        alpha_per, beta_per = self._scales()
        self.alpha.show_value(float(f"{figures['alpha_isc_a_per_k'] / alpha_per:.3g}"))
        self.beta.show_value(float(f"{figures['beta_uoc_v_per_k'] / beta_per:.3g}"))

    def show_fitted_figures(self, figures: dict[str, float]) -> None:
        """The figures that are not given show what the fit made of them."""
        for key, figure in self.optional.items():
            if figure.value() is None:
                figure.field.show_value(figures[key])

    def show_problem(self, text: str, wrong_keys: Collection[str]) -> None:
        self.problem.setText(text)
        mark = f"QDoubleSpinBox {{ border-color: {self._look.absorb}; }}"
        fields = {
            **self.fields,
            **{key: figure.field for key, figure in self.optional.items()},
            "alpha_isc_a_per_k": self.alpha,
            "beta_uoc_v_per_k": self.beta,
        }
        for key, field in fields.items():
            field.setStyleSheet(mark if key in wrong_keys else "")

    def values(self) -> dict[str, Any]:
        values = {key: field.value() for key, field in self.fields.items()}
        alpha_per, beta_per = self._scales()
        return {
            **values,
            "name": self.name.text() or self.name.placeholderText(),
            "half_cut": {"whole": False, "cut": True}.get(self.half_cut.currentData()),
            **{key: figure.value() for key, figure in self.optional.items()},
            "alpha_isc_a_per_k": self.alpha.value() * alpha_per,
            "beta_uoc_v_per_k": self.beta.value() * beta_per,
        }

    def _scales(self) -> tuple[float, float]:
        """From the coefficients as shown to A/K and V/K."""
        return self._per_cent() if self.units.currentData() == "%" else (1, 1)

    def _per_cent(self) -> tuple[float, float]:
        return self.fields["i_sc_a"].value() / 100, self.fields["u_oc_v"].value() / 100

    def _convert(self) -> None:
        to_per_cent = self.units.currentData() == "%"
        for field, per_cent, unit in zip(
            (self.alpha, self.beta), self._per_cent(), ("A/K", "V/K"), strict=True
        ):
            field.set_unit("%/K" if to_per_cent else unit)
            field.show_value(field.value() / per_cent if to_per_cent else field.value() * per_cent)


def _main_figures() -> tuple[tuple[str, str, str, float], ...]:
    """Each one's key, title, unit and highest value."""
    return (
        ("i_sc_a", tr("Short-circuit current, Isc"), "A", 900),
        ("u_oc_v", tr("Open-circuit voltage, Uoc"), "V", 5000),
        ("i_mpp_a", tr("Current at the peak, Impp"), "A", 900),
        ("u_mpp_v", tr("Voltage at the peak, Umpp"), "V", 5000),
    )
