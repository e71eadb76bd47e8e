"""The actions that choose the light's source, the place and a moment's weather."""

import numpy as np
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr
from pvstudio.model.sun.site import Site, Weather

from ...shared.widgets.parts import action
from ...state.day_playback import DayPlayback
from ...state.document import Document
from ...state.light_switch import LightSwitch
from ...state.preferences import Preferences
from ...state.worker import run_and_wait
from .place_dialog import PlaceDialog
from .weather_dialog import WeatherDialog


class SiteCommands(QObject):
    def __init__(
        self,
        document: Document,
        switch: LightSwitch,
        day: DayPlayback,
        preferences: Preferences,
        window: QWidget,
    ) -> None:
        super().__init__(window)
        self._document, self._preferences, self._window = document, preferences, window
        self._switch, self._day = switch, day
        self.paint = action(
            window, tr("P&ainted Light"), switch.use_paint, "Ctrl+Shift+U", checkable=True
        )
        self.sun = action(
            window, tr("Light from the &Sun"), switch.use_sun, "Ctrl+U", checkable=True
        )
        self.place = action(window, tr("&Place and Horizon…"), self._choose_place, "Ctrl+G")
        self.weather = action(window, tr("&Weather of This Moment…"), self._choose_weather)
        self.keep = action(window, tr("&Keep This Light"), self._keep, "Ctrl+K")
        for signal in document.committed_changed, self.paint.triggered, self.sun.triggered:
            signal.connect(self._show)
        self._show()

    def _show(self) -> None:
        has_sun = self._document.committed.site is not None
        self.paint.setChecked(not has_sun)
        self.sun.setChecked(has_sun)

    def _keep(self) -> None:
        self._day.pause()
        self._switch.keep_light()

    def _choose_place(self) -> None:
        document = self._document
        dialog = PlaceDialog(document.committed, self._preferences, self._window)
        if dialog.exec():
            document.commit(dialog.changed(document.committed), tr("change the place", "undo step"))
        dialog.deleteLater()

    def _choose_weather(self) -> None:
        self._day.pause()
        document, site = self._document, self._document.committed.site
        assert site is not None
        dialog = WeatherDialog(site.weather, run_and_wait(lambda: _clear(site)), self._window)
        if dialog.exec():
            changed = document.committed.replace(site=site.replace(weather=dialog.weather))
            document.commit(changed, tr("change the weather", "undo step"))
        dialog.deleteLater()


def _clear(site: Site) -> Weather:
    from pvstudio.light.sky import clear_sky, sun_at

    sun = sun_at(site.location, np.array([site.time], "datetime64[s]"))
    light = clear_sky(sun, site.altitude_m)
    return Weather(dni_w_m2=round(light.dni_w_m2[0]), dhi_w_m2=round(light.dhi_w_m2[0]))
