"""Choosing the year's weather, and what the year warns of."""

from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from pvstudio.files.tables.options import ReadOptions
from pvstudio.files.weather.typical import TYPICAL_YEARS
from pvstudio.language import tr
from pvstudio.light.skies import is_elsewhere, shifted
from pvstudio.model.scenario import site_of
from pvstudio.model.sun.obstacle_edits import with_site
from pvstudio.model.sun.weather_year import WeatherYear

from ....look import numbers
from ....look.glossary import meaning_of
from ....shared.dialogs.file_dialogs import TABLE_EXTENSIONS, ask_open_path, file_filter
from ....shared.dialogs.read_options import read_with_questions
from ....shared.widgets.fitting import VerticalScroller
from ....shared.widgets.parts import button, column, combo_box, container, label, row, tooltip
from ....state.document import Document
from ....state.preferences import Preferences
from ....state.tools import Tools
from ....state.year import YearRun
from ....state.year_weather import CLEAR_SKIES, WeatherChoice

WEATHER_EXTENSIONS = (".epw", ".tm2", ".json", *TABLE_EXTENSIONS)
_MOST_WARNING_LINES = 3
_NAME_LETTERS = 20


def weather_name(choice: WeatherChoice) -> str:
    if choice.file:
        return choice.file.name
    if choice.typical:
        return tr("{place}, a typical year").format(place=choice.typical)
    return tr("Clear skies (an upper bound)")


def weather_credit(choice: WeatherChoice) -> str:
    credit = tr("The data are from the US National Renewable Energy Laboratory (NREL).")
    return credit if choice.typical else ""


class _Warnings(VerticalScroller):
    """As high as its text, up to a few lines."""

    def __init__(self) -> None:
        self.label = label(role="warning", wrap=True)
        super().__init__(self.label, is_for_reading=True)
        self.setAccessibleName(tr("Warnings"))

    def show_text(self, text: str) -> None:
        self.label.setText(text)
        self._fit()

    def minimumSizeHint(self) -> QSize:
        return QSize(0, 0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        most_px = _MOST_WARNING_LINES * self.fontMetrics().lineSpacing() + 6
        self.setFixedHeight(min(max(self.label.heightForWidth(self.width()), 0), most_px))


class WeatherBar(QWidget):
    def __init__(
        self, run: YearRun, document: Document, tools: Tools, preferences: Preferences
    ) -> None:
        super().__init__()
        self._run, self._document = run, document
        self._tools, self._preferences = tools, preferences
        self._listed: list[WeatherChoice] = []
        self.choice = combo_box(tr("Weather"), {})
        carried = [weather_name(WeatherChoice(each.name)) for each in TYPICAL_YEARS]
        self.choice.setMinimumContentsLength(max(_NAME_LETTERS, *map(len, carried)))
        self.choice.activated.connect(lambda index: run.choose(self._listed[index]))
        self.open_button = button(
            tr("Open a file…", "button: a weather file"),
            self._choose_file,
            tip=tr(
                "Open or drop an EPW, TMY3, TMY2, PVGIS, NSRDB or SAM file, or a table with "
                "titles. The website PVGIS has a free typical year (TMY) for most places."
            ),
        )
        self.hint, self.warnings = label(role="hint", wrap=True), _Warnings()
        self.move_button = button(
            tr("Move the site there"),
            self._move_site,
            tip=tr("Give the site the latitude, longitude and time zone of the weather."),
        )
        self.shift_button = button("", self._shift_clock, once=True)
        self._warned = container(row((self.warnings, 1), self.move_button, self.shift_button))
        self._choosing = container(row(label(tr("Weather")), self.choice, self.open_button))
        self.setLayout(column(row(self._choosing, (self.hint, 1), spacing=10), self._warned))

    def open_file(self, path: Path) -> None:
        def read(options: ReadOptions) -> WeatherYear:
            from pvstudio.files.weather.reader import read_weather

            return read_weather(path, options)

        if file := read_with_questions(self, tr("This could not be read as weather."), read):
            self._run.choose(WeatherChoice(file=file))

    def refresh(self) -> None:
        run, is_fixed = self._run, self._tools.weather is not None
        if (weather := run.weather) is None:
            return
        self._list(weather)
        self._choosing.setVisible(not is_fixed)
        advice = tr("The website PVGIS has a free file for your own place.")
        if is_fixed:
            advice = tr("Weather: {name}.").format(name=weather_name(weather))
        sentences = [weather_credit(weather), "" if weather.file else advice]
        self.hint.setText(" ".join(filter(None, sentences[:: -1 if is_fixed else 1])))
        self._show_warnings()

    def _list(self, chosen: WeatherChoice) -> None:
        listed = [CLEAR_SKIES, *(WeatherChoice(each.name) for each in TYPICAL_YEARS)]
        listed += [self._run.file] if self._run.file else []
        if listed != self._listed:
            self._listed = listed
            self.choice.clear()
            self.choice.addItems([weather_name(each)[:100] for each in listed])
        self.choice.setCurrentIndex(listed.index(chosen))
        meaning = meaning_of("typical-year") if chosen.typical else ""
        self.choice.setToolTip(tooltip(meaning or weather_name(chosen)))

    def _show_warnings(self) -> None:
        """Those of an old result stay in place, greyed, so that the page does not jump."""
        result, tools = self._run.latest, self._tools
        if result is None or tools.is_locked or not result.year.warnings:
            self._warned.hide()
            return
        self.warnings.show_text("\n".join(result.year.warnings))
        is_far = is_elsewhere(result.year.location, site_of(result.scenario).location)
        self.move_button.setVisible(is_far and tools.weather is None and tools.allows("place"))
        minutes = "+" * (result.clock_shift_h > 0) + numbers.fixed(60 * result.clock_shift_h, 0)
        self.shift_button.setText(tr("Shift by {minutes} min").format(minutes=minutes))
        self.shift_button.setAccessibleName(self.shift_button.text())
        self.shift_button.setVisible(bool(result.clock_shift_h))
        self._warned.setEnabled(self._run.result is not None)
        self._warned.show()

    def _choose_file(self) -> None:
        kinds = file_filter(tr("Weather files"), *WEATHER_EXTENSIONS)
        if path := ask_open_path(self, self._preferences, tr("Open a weather file"), kinds):
            self.open_file(path)

    def _move_site(self) -> None:
        if result := self._run.result:
            moved = with_site(
                self._document.committed, **result.year.location._asdict(), weather=None
            )
            self._document.commit(moved, tr("move the site", "undo step"))

    def _shift_clock(self) -> None:
        if result := self._run.result:
            self._run.choose(WeatherChoice(file=shifted(result.weather, result.clock_shift_h)))
