"""The page of a year. It runs by itself while it is in sight."""

from pathlib import Path

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QHideEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from pvstudio.files.json_document import is_own_file
from pvstudio.language import tr
from pvstudio.light.skies import is_elsewhere
from pvstudio.model.scenario import site_of

from ....look.words import sentence
from ....shared.widgets.fitting import StatusLabel
from ....shared.widgets.parts import Card, column, row
from ....shared.widgets.toast import Toast
from ....state.document import Document
from ....state.preferences import Preferences
from ....state.tools import Tools
from ....state.year import YearRun
from ....state.year_jobs import YearResult
from .cover import Cover
from .export import YearExport
from .results import Results
from .weather_bar import WEATHER_EXTENSIONS, WeatherBar
from .words import headline


class YearPanel(QWidget):
    editor_requested = Signal()
    sun_requested = Signal()

    def __init__(self, document: Document, tools: Tools, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._tools, self._preferences = document, tools, preferences
        self.run = run = YearRun(document, tools, self)
        self.headline = StatusLabel("heading")
        self.weather = WeatherBar(run, document, tools, preferences)
        self.results = Results(tools, preferences)
        self.export = YearExport(run, self.results, document, tools, preferences)
        heading = row((self.headline, 1), self.export.button)
        heading.setAlignment(self.export.button, Qt.AlignmentFlag.AlignTop)
        self._top = Card(column(heading, self.weather, margin=9, spacing=4))
        body = Card(column(self.results, margin=9))
        self.cover = Cover(self.results, body, preferences)
        self.setLayout(column(self._top, (body, 1)))
        self.toast = Toast(self)
        self.setAcceptDrops(True)

        run.changed.connect(self._show)
        preferences.changed.connect(self._show)
        document.refused.connect(self._explain_refusal)
        self.results.switched.connect(lambda: run.want(self.results.compared))
        self.results.calendar.view.picked.connect(self._go_to_moment)
        self.cover.pressed.connect(self._act)
        run.worker.progressed.connect(self.cover.advance)
        for pane in self.results.comparisons.values():
            pane.picked.connect(self._use)
            pane.cover.pressed.connect(run.run_or_cancel)
            run.worker.progressed.connect(pane.cover.advance)

    def open_weather(self, path: Path) -> None:
        if self._tools.weather:
            self.toast.say(tr("This lesson has its own weather."))
        else:
            self.weather.open_file(path)

    def showEvent(self, event: QShowEvent) -> None:
        self.run.watch(True)

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():  # A window that is only minimised goes on working.
            self.run.watch(False)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        """Other files are left to the window."""
        event.setAccepted(_weather_in(event) is not None)

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _weather_in(event):
            event.accept()
            # Later, so that a question does not keep the program the file came from waiting.
            QTimer.singleShot(0, self, lambda: self.open_weather(path))

    def _show(self) -> None:
        run, look = self.run, self._preferences.look
        self._top.setVisible(run.weather is not None)
        self.weather.refresh()
        self.headline.setStyleSheet(f"font-size: {round(1.2 * look.font_px)}px;")
        self.headline.show_text(
            headline(run.result) if run.result else tr("What does shade cost in a year?")
        )
        self.export.button.setEnabled(run.result is not None)
        if run.result is None:
            self._cover_results()
            return
        self.cover.lift()
        self.results.show_year(run.result)
        if by := self.results.compared:
            pane = self.results.comparisons[by]
            if comparison := run.comparison(by):
                pane.show_comparison(comparison, run.result, look)
                pane.cover.lift()
            else:
                self._tell(pane.cover, tr("Working out a year for each…"), is_opaque=True)

    def _cover_results(self) -> None:
        run, tools = self.run, self._tools
        if run.weather is None:
            text = tr("A year needs the sun, because painted light is the same at every hour.")
            action = tr("Use the sun") if tools.allows("place") else ""
            self.cover.cover(text, action, is_running=False, is_opaque=True)
        elif tools.is_locked:
            text = tr("The year is shown after your guess.")
            self.cover.cover(text, "", is_running=False, is_opaque=True)
        else:
            is_opaque = run.latest is None or tools.is_in_lesson
            self._tell(self.cover, tr("Working out every hour of the year…"), is_opaque=is_opaque)

    def _tell(self, cover: Cover, doing: str, *, is_opaque: bool) -> None:
        if self.run.worker.is_busy:
            cover.cover(doing, tr("Cancel", "button"), is_running=True, is_opaque=is_opaque)
        else:
            text = sentence(self.run.error) if self.run.error else tr("The run was cancelled.")
            cover.cover(text, tr("Run", "button: start a study"), is_running=False, is_opaque=True)

    def _act(self) -> None:
        if self.run.weather is None:
            self.sun_requested.emit()
        else:
            self.run.run_or_cancel()

    def _go_to_moment(self, row: int) -> None:
        from pvstudio.studies.year import moment_of

        if result := self.run.result:
            before = site_of(self._document.committed).location
            moment = moment_of(self._document.committed, result.year, row)
            if not self._document.objection_to(moment):
                self.editor_requested.emit()
            self._document.commit(moment, tr("go to a moment of the year", "undo step"))
            if is_elsewhere(site_of(self._document.committed).location, before):
                text = tr("The site has moved to the weather’s place. Undo brings yours back.")
                self._document.refused.emit(text)

    def _use(self, variant: YearResult) -> None:
        own, chosen = self._document.committed, variant.scenario
        step = tr("change the inverter", "undo step")
        if chosen.array != own.array:
            step = tr("rewire", "undo step")
        self._document.commit(own.replace(array=chosen.array, inverter=chosen.inverter), step)

    def _explain_refusal(self, objection: str) -> None:
        if self.isVisible():
            self.toast.say(objection)


def _weather_in(event: QDropEvent) -> Path | None:
    paths = (Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
    path = next(paths, None)
    if path is None or path.suffix.lower() not in WEATHER_EXTENSIONS:
        return None
    return None if path.suffix.lower() == ".json" and is_own_file(path) else path
