"""The panel that plays a day."""

from typing import NamedTuple

from PySide6.QtCore import QSize, Signal
from PySide6.QtGui import QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy

from pvstudio.language import tr

from ...look.glossary import meaning_of
from ...look.icons import icon
from ...look.sun_words import coordinates, location_name, sky_sentence, sun_position
from ...shared.widgets.fitting import StatusLabel, stack, use_widest_form
from ...shared.widgets.parts import (
    STRETCH,
    Card,
    button,
    column,
    combo_box,
    container,
    full_width,
    row,
    tooltip,
)
from ...state.day_playback import DayPlayback
from ...state.day_solver import DaySolver
from ...state.lesson import LessonRun
from ...state.playback import Playback
from ...state.preferences import Preferences
from ...state.sun import SunState
from ...state.tools import Tools
from .legend import DayLegend
from .sliders import MomentSliders
from .strip_chart import DayChart


class _Form(NamedTuple):
    may_wrap: bool  # The line about the sun.
    has_buttons_below: bool = False


_FORMS = _Form(False), _Form(True), _Form(True, has_buttons_below=True)


class DayPanel(Card):
    place_requested = Signal()
    weather_requested = Signal()
    keep_requested = Signal()

    def __init__(
        self,
        sun: SunState,
        playback: DayPlayback,
        solver: DaySolver,
        cloud: Playback,
        lesson: LessonRun,
        tools: Tools,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self._sun, self._playback, self._cloud = sun, playback, cloud
        self._tools, self._preferences = tools, preferences
        self._shown_sky: object = None
        self.play = button("", playback.toggle, tip=tr("Play or pause the day (F8)."))
        self.play.setProperty("role", "primary")
        speeds = {
            "0.25": tr("Slow", "playback"),
            "1": tr("Normal", "playback"),
            "3": tr("Fast", "playback"),
        }
        self.speed = combo_box(tr("Playback speed"), speeds, fits_text=True)
        self.speed.setToolTip(tooltip(tr("At the normal speed, an hour passes in a second.")))
        self.speed.setCurrentIndex(1)
        self.speed.currentIndexChanged.connect(self._set_speed)
        self.sliders = MomentSliders(sun, preferences)
        self.position = StatusLabel()
        self.position.setToolTip(tooltip(f"{meaning_of('elevation')}\n{meaning_of('azimuth')}"))
        self.chart = DayChart(sun, solver, lesson, preferences)
        self.legend = DayLegend(solver, lesson, preferences)
        self.place = full_width(button("", self.place_requested.emit))
        self.sky = full_width(button("", self.weather_requested.emit))
        self.keep = full_width(
            button(
                tr("Keep this light"),
                self.keep_requested.emit,
                tip=tr("Turn this moment into painted light, which you can then change by hand."),
            )
        )
        self._buttons = column(self.place, self.sky, self.keep, spacing=3)
        self._site = container(self._buttons)
        self._controls = container(
            column(row(self.play, self.speed, STRETCH), self.sliders, spacing=4)
        )
        self._grid = QGridLayout(self)
        self._grid.setHorizontalSpacing(12)
        self._grid.setVerticalSpacing(2)
        self._grid.setContentsMargins(8, 7, 8, 4)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        sun.changed.connect(self._show)
        cloud.moved.connect(self._show_site)
        tools.changed.connect(self._offer_tools)
        playback.mode_changed.connect(self._show_mode)
        preferences.changed.connect(self._restyle)
        self._offer_tools()
        self._restyle()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def minimumSizeHint(self) -> QSize:
        """As wide as the narrowest form, whichever is shown."""
        return QSize(self.minimumWidth(), super().minimumSizeHint().height())

    def _set_speed(self) -> None:
        self._playback.hours_per_s = float(self.speed.currentData())

    def _fit(self) -> None:
        use_widest_form(self, _FORMS, self._arrange)

    def _arrange(self, form: _Form) -> None:
        has_buttons_below = form.has_buttons_below
        width_of = QFontMetrics(self._preferences.look.font()).horizontalAdvance
        self.position.setMinimumWidth(0 if form.may_wrap else width_of(sun_position(300, 88)) + 4)
        # Each part's row and column, and how many of each it spans.
        cells = {
            self._controls: (0, 0, 1, 1),
            self.position: (1, 0, 1, 1),
            self.chart: (0, 1, 1, 1),
            self.legend: (1, 1, 1, 1 if has_buttons_below else 2),
            self._site: (2, 0, 1, 2) if has_buttons_below else (0, 2, 1, 1),
        }
        for part, cell in cells.items():
            self._grid.removeWidget(part)
            self._grid.addWidget(part, *cell)
        for index, share in enumerate((2, 3, 0)):
            self._grid.setColumnStretch(index, share)
        stack(self._buttons, is_stacked=not has_buttons_below)

    def _offer_tools(self) -> None:
        tools = self._tools
        self.keep.setVisible(tools.allows("place") and tools.allows("light"))
        self.place.setEnabled(tools.allows("place"))
        for control in self.speed, self.sliders, self.chart, self.sky:
            control.setEnabled(tools.allows("day"))
        self._show()

    def _show(self) -> None:
        position = self._sun.position
        self.play.setEnabled(self._playback.may_play)
        self.position.show_text(sun_position(*position) if position else tr("Finding the sun…"))
        self._show_site()

    def _show_site(self) -> None:
        site, has_cloud = self._sun.site, self._cloud.t_s is not None
        if site is None or self._shown_sky == (site.location, site.weather, has_cloud):
            return
        self._shown_sky = site.location, site.weather, has_cloud
        sky = tr("Own weather") if site.weather else tr("Clear sky", "the weather of a moment")
        about = sky_sentence(site.weather)
        if has_cloud:
            sky, about = tr("Under a cloud"), f"{about} {tr('The cloud comes on top.')}"
        of_place = tr("Click to change the place or its horizon.")
        of_weather = tr("Click to change the weather of this moment.")
        for control, text, tip in (
            (self.place, location_name(site.location), f"{coordinates(site.location)}\n{of_place}"),
            (self.sky, sky, f"{about}\n{of_weather}"),
        ):
            control.setText(tr("{name}…", "a button that opens a dialog").format(name=text))
            control.setAccessibleName(text)
            control.setToolTip(tooltip(tip))
        self._fit()

    def _show_mode(self) -> None:
        look, is_playing = self._preferences.look, self._playback.is_playing
        names = tr("Play the day"), tr("Pause", "button: the day")
        self.play.setText(names[is_playing])
        self.play.setAccessibleName(self.play.text())
        self.play.setIcon(icon("pause" if is_playing else "play", look, on_accent=True))
        self.play.setFixedWidth(max(map(QFontMetrics(look.font()).horizontalAdvance, names)) + 40)

    def _restyle(self) -> None:
        self._show_mode()
        self._fit()
