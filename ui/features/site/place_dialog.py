"""Where on Earth the array stands, and what its horizon is."""

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QWidget

from pvstudio.errors import InputError
from pvstudio.files.tables.options import ReadOptions
from pvstudio.language import tr
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun.cities import cities, usual_utc_offset_h
from pvstudio.model.sun.moving import faces_away, turned_round
from pvstudio.model.sun.site import Location, Site

from ...look import numbers
from ...look.glossary import meaning_of
from ...shared.dialogs.file_dialogs import TABLE_EXTENSIONS, ask_open_path, file_filter
from ...shared.dialogs.form import ok_and_cancel
from ...shared.dialogs.read_options import read_with_questions
from ...shared.widgets.explaining import explain
from ...shared.widgets.fitting import StatusLabel
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import STRETCH, button, column, combo_box, form, label, row
from ...shared.widgets.text_box import TextBox
from ...state.preferences import Preferences
from .horizon_text import Horizon, horizon_text, parse_horizon
from .skyline import Skyline

_MOST_CLOCK_LEAD_H = 2.5  # Few countries' clocks are further than this from the sun's time.


class PlaceDialog(QDialog):
    def __init__(self, scenario: Scenario, preferences: Preferences, parent: QWidget) -> None:
        super().__init__(parent)
        assert scenario.site is not None
        self._scenario, self._preferences, self._own = scenario, preferences, scenario.site
        self._horizon: Horizon = self._own.horizon
        self._is_zone_typed = False
        self.setWindowTitle(tr("Place and Horizon"))
        self._cities = sorted(cities(), key=lambda city: QLocale().toLower(city.name))
        titles = {str(index): city.name for index, city in enumerate(self._cities)}
        self.city = combo_box(tr("City"), titles, fits_text=True)
        self.city.setPlaceholderText(tr("Another place"))
        self.city.activated.connect(self._choose_city)
        self.fields = _fields()
        for key, field in self.fields.items():
            field.show_value(getattr(self._own, key))
            field.valueChanged.connect(lambda _, key=key: self._type(key))
        self._first_shown = {key: field.value() for key, field in self.fields.items()}
        self.turn = QCheckBox(tr("Turn the scene round"))
        self.turn.setChecked(True)
        self._turn_note = label(
            tr("Here the sun is on the other side. Turned round, the modules face it again."),
            "hint",
            wrap=True,
        )
        self.clock_note = label(role="warning", wrap=True)
        self.skyline = Skyline(preferences.look)
        self.points = TextBox(tr("Points of the horizon"), 4)
        self.points.show_text(horizon_text(self._horizon))
        self.points.setPlaceholderText("90  15\n180  5\n270  20")
        self.points.textChanged.connect(self._type_horizon)
        self.error = StatusLabel("error")
        self.read = button(tr("Read a file…"), self._read_horizon)
        self.clear = button(tr("Clear", "button: remove the horizon"), self.points.clear)
        self.buttons = ok_and_cancel(self)
        self._lay_out()
        self._show()

    def changed(self, scenario: Scenario) -> Scenario:
        """A moment's own weather stays behind at the old place."""
        site = self._site()
        if site.location != self._own.location:
            site = site.replace(weather=None)
        moved = scenario.replace(site=site)
        return turned_round(moved) if self._offers_turn and self.turn.isChecked() else moved

    def done(self, result: int) -> None:
        self.skyline.stop()
        super().done(result)

    def _lay_out(self) -> None:
        weather = tr("A year of real weather comes with Greensboro, Miami and Sand Point.")
        place = column(
            label(tr("Place", "on Earth"), "heading"),
            form(self.city, *self.fields.values()),
            label(weather, "hint", wrap=True),
            *(self.clock_note, self.turn, self._turn_note, STRETCH),
        )
        paths = tr("The yellow lines are the sun’s paths in June, March and December.")
        typing = tr("Type one point on each line: its azimuth and its elevation, in degrees.")
        advice = StatusLabel("hint")  # It claims its lines, so the dialog grows for them.
        advice.show_text(f"{paths} {typing}")
        horizon = column(
            label(tr("Horizon"), "heading", tip=meaning_of("horizon")),
            (self.skyline, 1),
            advice,
            row((self.points, 1), column(self.read, self.clear, STRETCH)),
            self.error,
        )
        self.setLayout(column(row(place, (horizon, 1), spacing=20), self.buttons, margin=12))
        self.resize(56 * self._preferences.look.font_px, 28 * self._preferences.look.font_px)

    def _site(self) -> Site:
        """A field that was left alone does not round its value."""
        typed = {key: field.value() for key, field in self.fields.items()}
        changes = {key: value for key, value in typed.items() if value != self._first_shown[key]}
        return self._own.replace(**changes, horizon=self._horizon)

    @property
    def _offers_turn(self) -> bool:
        was_away = faces_away(self._scenario, self._own.latitude_deg)
        return faces_away(self._scenario, self.fields["latitude_deg"].value()) and not was_away

    def _choose_city(self, index: int) -> None:
        for key, value in self._cities[index].location._asdict().items():
            self.fields[key].show_value(value)
        self._is_zone_typed = False
        self._show()

    def _type(self, key: str) -> None:
        self._is_zone_typed |= key == "utc_offset_h"
        location = self._site().location
        if key == "longitude_deg" and not self._is_zone_typed and _has_odd_clock(location):
            self.fields["utc_offset_h"].show_value(usual_utc_offset_h(location.longitude_deg))
        self._show()

    def _type_horizon(self) -> None:
        try:
            self._horizon = parse_horizon(self.points.text)
            self.error.clear()
        except InputError as error:
            self.error.show_text(str(error))
        self._show()

    def _read_horizon(self) -> None:
        kinds = file_filter(tr("Horizon files"), ".hor", ".json", *TABLE_EXTENSIONS)
        if not (path := ask_open_path(self, self._preferences, tr("Read a horizon"), kinds)):
            return

        def read(options: ReadOptions) -> Horizon:
            from pvstudio.files.weather.horizon import read_horizon

            return read_horizon(path, options=options)

        if horizon := read_with_questions(self, tr("This could not be read as a horizon."), read):
            self.points.setPlainText(horizon_text(horizon))

    def _show(self) -> None:
        site = self._site()
        spots = [tuple(round(each, 3) for each in city.location[:2]) for city in self._cities]
        here = round(site.latitude_deg, 3), round(site.longitude_deg, 3)
        self.city.setCurrentIndex(spots.index(here) if here in spots else -1)
        odd = tr("This time zone is far from the sun’s time here. It is usually about {hours} h.")
        usual_h = usual_utc_offset_h(site.longitude_deg)
        self.clock_note.setText(odd.format(hours=numbers.fixed(usual_h, 0)))
        self.clock_note.setVisible(_has_odd_clock(site.location))
        for part in self.turn, self._turn_note:
            part.setVisible(self._offers_turn)
        self.error.setVisible(bool(self.error.text()))
        self.clear.setEnabled(bool(self.points.text))
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(not self.error.text())
        self.skyline.show_site(site)


def _has_odd_clock(location: Location) -> bool:
    lead_h = location.utc_offset_h - location.longitude_deg / 15
    return abs((lead_h + 12) % 24 - 12) > _MOST_CLOCK_LEAD_H


def _fields() -> dict[str, NumberField]:
    fields = {
        "latitude_deg": NumberField(tr("Latitude, north"), -90, 90, "°", 4, 1),
        "longitude_deg": NumberField(tr("Longitude, east"), -180, 180, "°", 4, 1),
        "utc_offset_h": NumberField(tr("Time zone"), -12, 14, "h", 2, 1),
        "altitude_m": NumberField(tr("Above sea level"), -500, 9_000, "m", 0, 50),
        "albedo": NumberField(tr("Albedo of the ground"), 0, 1, "", 3, 0.05),
    }
    terms = {"latitude_deg": "latitude", "longitude_deg": "longitude", "utc_offset_h": "time-zone"}
    for key, term in (terms | {"albedo": "albedo"}).items():
        explain(fields[key], term)
    return fields
