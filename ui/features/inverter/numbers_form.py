"""The numbers of one inverter. Those that are not edited are kept exactly."""

import re
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from pvstudio.errors import InputError
from pvstudio.language import tr, tr_plural
from pvstudio.model.array import Array
from pvstudio.model.explain import FieldError
from pvstudio.model.inverter import KEYS_OF_KIND, LEAST_EFFICIENCY, Inverter

from ...look import numbers
from ...shared.widgets.explaining import explain
from ...shared.widgets.parts import STRETCH, column, container, form, label
from .fields import make_fields

_IN_PER_CENT = ("efficiency", "optimiser_efficiency")


class NumbersForm(QWidget):
    edited = Signal()

    def __init__(self, start: Inverter, array: Array) -> None:
        super().__init__()
        self._start, self._strings = start, array.columns
        keys = (*KEYS_OF_KIND[start.kind], "max_ac_w", "efficiency")
        self.fields = {key: field for key, field in make_fields().items() if key in keys}
        self.inputs = QLineEdit(maxLength=5000, alignment=Qt.AlignmentFlag.AlignRight)
        self.inputs.setAccessibleName(tr("Strings on each input"))
        explain(self.inputs, "string-inverter")
        can_share = start.kind == "string" and array.wiring == "sp" and array.columns > 1
        self.note, self._note = label(role="hint", wrap=True), _note(start, array)
        rows = form(*self.fields.values(), *[self.inputs] * can_share)
        self.setLayout(column(rows, self.note, STRETCH))
        self.start_from(start)
        for field in self.fields.values():
            field.valueChanged.connect(self.edited)
        self.inputs.textEdited.connect(self.edited)

    @property
    def name(self) -> str:
        return self._start.name

    def start_from(self, start: Inverter) -> None:
        """Of the same kind. One that says nothing about its inputs leaves them as they are."""
        self._start, curve = start, start.efficiency
        values: dict[str, Any] = dict(start)
        values["optimiser_efficiency"] = start.optimiser_efficiency or 1.0
        blank = ""
        if isinstance(curve, tuple):
            best = numbers.percent(100 * max(efficiency for _, efficiency in curve))
            blank = tr("Up to {best}", "an efficiency that varies").format(best=best)
            values["efficiency"] = None
        with QSignalBlocker(self.fields["efficiency"]):
            self.fields["efficiency"].setSpecialValueText(blank)
        for key, field in self.fields.items():
            field.show_value((values[key] or 0.0) * (100 if key in _IN_PER_CENT else 1))
        tested = tr("This inverter’s datasheet may allow a higher voltage than was tested.")
        is_listed = start.name and start.max_input_v and start.max_input_v == start.max_v
        self.note.setText(f"{self._note}\n{tested}" if is_listed else self._note)
        self._shown = {key: field.value() for key, field in self.fields.items()}
        if start.inputs or not self.inputs.text():
            self.inputs.setText(" + ".join(map(str, start.inputs or [self._strings])))

    def inverter(self) -> Inverter:
        """Raises an InputError with a whole sentence."""
        changes: dict[str, Any] = {}
        for key, field in self.fields.items():
            if (value := field.value()) == self._shown[key]:
                continue
            if key in _IN_PER_CENT and not LEAST_EFFICIENCY <= value / 100 <= 1:
                raise InputError(tr("An efficiency must be from 1 to 100 %."))
            changes[key] = round(value / 100, 6) if key in _IN_PER_CENT else value or None
        if self._start.kind == "string" and (inputs := self._inputs()) != (
            self._start.inputs or (self._strings,)
        ):
            changes["inputs"] = inputs if len(inputs) > 1 else None
        try:
            return self._start.replace(**changes)
        except FieldError as error:
            raise InputError(self._reason(error, dict(self._start) | changes)) from None

    def _inputs(self) -> tuple[int, ...]:
        text = self.inputs.text()
        counts = tuple(map(int, re.findall(r"\d{1,9}", text)))
        if not re.fullmatch(r"[\d\s+,;]*", text) or 0 in counts or not counts:
            raise InputError(tr("Give each input at least one string, with + between the numbers."))
        if sum(counts) != self._strings:
            message = tr_plural(
                "The strings on the inputs add up to {total}, but the array has {count} string.",
                "The strings on the inputs add up to {total}, but the array has {count} strings.",
                self._strings,
            )
            raise InputError(message.format(total=sum(counts), count=self._strings))
        return counts

    def _reason(self, error: FieldError, values: dict[str, Any]) -> str:
        """The model's own messages name the keys of a file."""
        key, low_v = error.keys[0], values["min_v"] or 0
        if key == "max_v" and values[key] <= low_v:
            return tr("The voltage window must end above the voltage at which it starts.")
        if key == "max_input_v" and values[key] < (values["max_v"] or low_v):
            return tr("The highest voltage must not be below the top of the voltage window.")
        if key == "string_v" and not values[key]:
            return tr("The voltage of a string must be above 0 V.")
        if key == "efficiency":
            return tr(
                "This efficiency varies with the power, so it needs an AC power limit. "
                "Type a limit, or one number for the efficiency."
            )
        return tr("The number for “{name}” is too large.").format(
            name=self.fields[key].accessibleName()
        )


def ideal_numbers() -> QWidget:
    """They cannot be edited, but they show what “ideal” means."""
    shown = {"min_v": 0, "max_v": 0, "max_ac_w": 0, "efficiency": 100}
    fields = {key: field for key, field in make_fields().items() if key in shown}
    for key, field in fields.items():
        field.show_value(shown[key])
        field.setEnabled(False)
    note = tr("No real inverter is this good. Choose another kind to change these numbers.")
    return container(column(form(*fields.values()), label(note, "hint", wrap=True), STRETCH))


def _note(inverter: Inverter, array: Array) -> str:
    if inverter.kind == "micro":
        return tr("These numbers are for one module. If a real one serves two, halve its AC limit.")
    if inverter.kind == "optimisers":
        return tr("The last two numbers belong to the inverter that the optimisers feed.")
    if array.wiring == "ms":
        return tr("In the multi-string wiring, each string has an input of its own.")
    if array.wiring != "sp":
        return tr("This wiring has one input. For several, choose the series–parallel wiring.")
    if array.columns == 1:
        return tr("There is one string, so there is one input.")
    example = f"{array.columns - array.columns // 2}\u00a0+\u00a0{array.columns // 2}"
    note = tr("Each input has a tracker of its own. For two inputs, type {example}.")
    return note.format(example=example)
