"""The resistance of the strings' cables."""

import numpy as np
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr, tr_plural
from pvstudio.model import edits
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.model.limits import MAX_WIRE_OHM

from ...shared.dialogs.form import ask_form
from ...shared.widgets.explaining import explain
from ...shared.widgets.number_field import NumberField
from ...state.document import Document
from ...state.selection import Selection


def edit_cables(parent: QWidget, document: Document, selection: Selection) -> None:
    """Those of the strings that the selected modules are in, or else all."""
    layout = ElectricalLayout.of(document.committed)
    chosen = layout.graph.string[layout.element_at[selection.places]]
    strings, name = np.unique(chosen), tr("Each string’s cable")
    notes = [
        tr(
            "For example, 40\u00a0m of copper wire with a cross-section of 4\u00a0mm² "
            "has 0.17\u00a0Ω."
        )
    ]
    if len(strings) < layout.strings:
        name = tr_plural(
            "Cable of {count} selected string",
            "Each cable of {count} selected strings",
            len(strings),
        ).format(count=len(strings))
    elif layout.strings > 1:
        notes.append(tr("To set only one string’s cable, select one of its modules first."))
    field, now_ohm = NumberField(name, 0, MAX_WIRE_OHM, "Ω", 3, 0.1), layout.cable_ohm[strings]
    explain(field, "wire-loss")
    field.show_value(float(now_ohm.max()), mixed=bool(np.ptp(now_ohm)))
    field.selectAll()
    typed: list[float] = []
    field.valueChanged.connect(typed.append)
    if ask_form(parent, tr("Cables"), [field], note=" ".join(notes)) and typed:
        changed = edits.with_cables(document.committed, strings, typed[-1])
        document.commit(changed, tr("change the cables", "undo step"))
