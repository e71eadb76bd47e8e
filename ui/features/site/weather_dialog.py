"""The weather of one moment: a clear sky, or figures of the user's own."""

from PySide6.QtWidgets import QDialog, QRadioButton, QWidget

from pvstudio.language import tr
from pvstudio.model.limits import MAX_IRRADIANCE_W_M2
from pvstudio.model.sun.site import MAX_AIR_C, MAX_WIND_M_S, MIN_AIR_C, Weather

from ...shared.dialogs.form import ok_and_cancel
from ...shared.widgets.explaining import explain
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import column, container, form, label


class WeatherDialog(QDialog):
    def __init__(self, own: Weather | None, clear: Weather, parent: QWidget) -> None:
        super().__init__(parent)
        self._own, self._clear = own or clear, clear
        self.setWindowTitle(tr("Weather of This Moment"))
        self.is_clear = QRadioButton(tr("The sky is clear"))
        self.is_own = QRadioButton(tr("This moment has its own weather"))
        explain(self.is_clear, "clear-sky")
        most = MAX_IRRADIANCE_W_M2
        self.fields = {
            "dni_w_m2": NumberField(tr("Direct light (DNI)"), 0, most, "W/m²", 0, 50),
            "dhi_w_m2": NumberField(tr("Diffuse light (DHI)"), 0, most, "W/m²", 0, 10),
            "air_c": NumberField(tr("Air temperature"), MIN_AIR_C, MAX_AIR_C, "°C", 1, 5),
            "wind_m_s": NumberField(tr("Wind speed"), 0, MAX_WIND_M_S, "m/s", 1, 1),
        }
        explain(self.fields["dni_w_m2"], "direct-light")
        explain(self.fields["dhi_w_m2"], "diffuse-light")
        for key, field in self.fields.items():
            field.valueChanged.connect(lambda value, key=key: self._type(key, value))
        (self.is_own if own else self.is_clear).setChecked(True)
        self.is_own.toggled.connect(self._show)
        note = tr(
            "Weather belongs to one moment. When you move the sun, the sky is clear again. "
            "Studies → A year uses real weather."
        )
        self.setLayout(
            column(
                *(self.is_clear, self.is_own, container(form(*self.fields.values()))),
                *(label(note, "hint", wrap=True), ok_and_cancel(self)),
                margin=12,
                spacing=10,
            )
        )
        self._show()

    @property
    def weather(self) -> Weather | None:
        return self._own if self.is_own.isChecked() else None

    def _type(self, key: str, value: float) -> None:
        self._own = (self.weather or self._clear).replace(**{key: value})
        self.is_own.setChecked(True)

    def _show(self) -> None:
        for key, field in self.fields.items():
            field.show_value(getattr(self.weather or self._clear, key))
