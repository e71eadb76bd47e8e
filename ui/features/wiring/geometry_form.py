"""How the array stands on the ground."""

from PySide6.QtWidgets import QWidget

from pvstudio.language import tr
from pvstudio.model import edits

from ...shared.dialogs.form import ask_form
from ...shared.widgets.explaining import explain
from ...shared.widgets.number_field import NumberField
from ...state.document import Document


def edit_geometry(parent: QWidget, document: Document) -> None:
    fields = {
        "tilt_deg": NumberField(tr("Tilt of the modules"), 0, 90, "°", 1, 5),
        "string_gap_m": NumberField(tr("Gap between strings"), 0, 1000, "m", 3, 0.5),
        "azimuth_deg": NumberField(tr("Facing, clockwise from north"), -360, 360, "°", 1, 15),
    }
    for field, term in zip(fields.values(), ("tilt", "string-gap", "facing"), strict=True):
        explain(field, term)
    for key, field in fields.items():
        field.show_value(getattr(document.committed.array, key))
    if ask_form(parent, tr("On the Ground"), list(fields.values())):
        values = {key: field.value() for key, field in fields.items()}
        document.commit(
            edits.with_array(document.committed, **values), tr("change the geometry", "undo step")
        )
