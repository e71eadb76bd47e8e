"""Asking where an export goes, and writing it off the GUI thread."""

import contextlib
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from PySide6.QtCore import QLocale, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from pvstudio.errors import InputError
from pvstudio.files.access import write_bytes
from pvstudio.files.csv_export import Field, csv_bytes
from pvstudio.language import tr

from ...state.document import Document
from ...state.preferences import Preferences
from ...state.worker import run_and_wait
from ..charts.chart import ChartView
from ..dialogs.file_dialogs import ask_save_path, file_filter, suggested_path
from ..dialogs.messages import show_message
from ..widgets.parts import button
from ..widgets.toast import CornerToast
from .figures import Figure, chart_figure, png

MakeFigure = Callable[[], contextlib.AbstractContextManager[Figure]]
MakeRows = Callable[[], Iterable[Sequence[Field]]]


class Exporter:
    def __init__(self, document: Document, preferences: Preferences, parent: QWidget) -> None:
        self._document, self._preferences = document, preferences
        self._parent = parent

    def save_figure(self, subject: str, make: MakeFigure) -> None:
        filters = ";;".join(
            [file_filter(tr("PNG picture"), ".png"), file_filter(tr("SVG drawing"), ".svg")]
        )
        if path := self.choose(subject, ".png", filters):
            with make() as figure:
                drawn = figure.svg() if path.suffix.lower() == ".svg" else figure.image()
            self.write(path, lambda: drawn if isinstance(drawn, bytes) else png(drawn))

    def copy_figure(self, make: MakeFigure) -> None:
        with make() as figure:
            QGuiApplication.clipboard().setImage(figure.image())

    def save_table(self, subject: str, make: MakeRows) -> bool:
        mark = QLocale().decimalPoint()
        return self.save(subject, ".csv", tr("CSV table"), lambda: csv_bytes(make(), mark))

    def save(self, subject: str, extension: str, kind: str, make: Callable[[], bytes]) -> bool:
        """`make` runs on another thread. Says whether the file was written."""
        path = self.choose(subject, extension, file_filter(kind, extension))
        return path is not None and self.write(path, make)

    def choose(self, subject: str, extension: str, filters: str, name: str = "") -> Path | None:
        document = self._document
        name = name or (document.path.stem if document.path else document.committed.name)
        suggested = suggested_path(self._preferences, name, extension, subject)
        return ask_save_path(self._parent, tr("Export", "title of a dialog"), suggested, filters)

    def write(self, path: Path, make: Callable[[], bytes]) -> bool:
        return self.write_by(path, lambda: write_bytes(path, make()))

    def write_by(self, path: Path, write: Callable[[], None]) -> bool:
        try:
            run_and_wait(write)
        except InputError as error:
            show_message(self._parent, tr("The export failed."), str(error))
            return False
        self._preferences.remember_folder(path)
        window, direct = self._parent.window(), Qt.FindChildOption.FindDirectChildrenOnly
        toast = window.findChild(CornerToast, options=direct) or CornerToast(window)
        toast.say(tr("The file has been saved."))
        return True


def export_button(
    document: Document,
    preferences: Preferences,
    subject: str,
    chart: Callable[[], ChartView],
    rows: MakeRows,
) -> QToolButton:
    """A button whose menu saves or copies a chart, or saves its table."""
    result = button(tr("Export ▾", "button"))
    exporter, menu = Exporter(document, preferences, result), QMenu(result)
    menu.addAction(
        tr("Plot as PNG or SVG…"),
        lambda: exporter.save_figure(subject, lambda: chart_figure(chart())),
    )
    menu.addAction(tr("Table as CSV…"), lambda: exporter.save_table(subject, rows))
    menu.addAction(tr("Copy the Plot"), lambda: exporter.copy_figure(lambda: chart_figure(chart())))
    result.setMenu(menu)
    result.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return result
