"""Recording readings, and taking them out of the program."""

from collections.abc import Sequence

from PySide6.QtCore import QLocale, QObject
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr
from pvstudio.model.limits import MAX_READINGS
from pvstudio.model.reading import Reading

from ...shared.dialogs.messages import ask_question, show_message
from ...shared.printing.exporter import Exporter
from ...shared.widgets.parts import action
from ...state.document import Document
from ...state.preferences import Preferences
from ...state.readings import Readings
from ...state.tools import Tools
from .columns import reading_rows
from .plot_dialog import PlotDialog


class BenchCommands(QObject):
    def __init__(
        self,
        readings: Readings,
        document: Document,
        tools: Tools,
        preferences: Preferences,
        window: QWidget,
    ) -> None:
        super().__init__(window)
        self._readings, self._tools, self._window = readings, tools, window
        self._document, self._preferences = document, preferences
        self._exporter = Exporter(document, preferences, window)
        self.record = action(
            window,
            tr("&Record a Reading"),
            readings.record,
            "Ctrl+R",
            tip=tr("Add what the meters show to the table."),
        )
        self.record.setIconText(tr("Record", "button: take a reading"))
        self.plot = action(window, tr("&Plot the Readings…"), self._plot)
        self.copy = action(window, tr("&Copy the Readings"), self._copy)
        self.export = action(window, tr("&Export as CSV…"), lambda: self._export(readings.rows))
        self.clear = action(window, tr("Remove &All Readings…"), self._clear)
        readings.changed.connect(self._enable)
        readings.overflowed.connect(self._refuse)
        tools.changed.connect(self._enable)
        self._enable()

    def may_discard(self, rows: Sequence[Reading]) -> bool:
        """For the user's own readings, which no file holds."""
        if set(rows) <= set(self._readings.exported):
            return True
        headline, detail = tr("Export your readings?"), tr("They are not saved anywhere else.")
        answer = ask_question(self._window, headline, detail, tr("&Export"), tr("&Don’t Export"))
        return answer == 1 or (answer == 0 and self._export(rows))

    def _enable(self) -> None:
        has_rows, may_change = bool(self._readings.rows), self._tools.allows("readings")
        self.record.setEnabled(may_change)
        self.clear.setEnabled(has_rows and may_change)
        for entry in self.plot, self.copy, self.export:
            entry.setEnabled(has_rows)

    def _plot(self) -> None:
        dialog = PlotDialog(self._readings.rows, self._document, self._preferences, self._window)
        dialog.exec()
        dialog.deleteLater()

    def _copy(self) -> None:
        def cell(value: str | float | None) -> str:
            if isinstance(value, float):
                return f"{value:g}".replace(".", QLocale().decimalPoint())
            return value or ""

        lines = ("\t".join(map(cell, row)) for row in reading_rows(self._readings.rows))
        QGuiApplication.clipboard().setText("\n".join(lines) + "\n")
        self._note_exported(self._readings.rows)

    def _export(self, rows: Sequence[Reading]) -> bool:
        subject, table = tr("readings", "in a file’s name"), reading_rows(rows)
        if is_saved := self._exporter.save_table(subject, lambda: table):
            self._note_exported(rows)
        return is_saved

    def _note_exported(self, rows: Sequence[Reading]) -> None:
        self._readings.exported = (*self._readings.exported[-MAX_READINGS:], *rows)

    def _clear(self) -> None:
        question = tr("Remove all readings?"), tr("This cannot be undone."), tr("&Remove", "button")
        if ask_question(self._window, *question, is_risky=True) == 0:
            self._readings.replace(())

    def _refuse(self) -> None:
        detail = tr("It holds {limit} readings. Export them, and then remove some.")
        show_message(self._window, tr("The table is full."), detail.format(limit=MAX_READINGS))
