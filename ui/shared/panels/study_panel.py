"""A study whose result is plots over a table."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QSize, Signal
from PySide6.QtWidgets import QWidget

from pvstudio.files.csv_export import Field

from ...look.theme import PAPER
from ...state.document import Document
from ...state.preferences import Preferences
from ..charts.series import Plot
from ..charts.series_view import SeriesView
from ..printing.exporter import export_button
from ..widgets.parts import Item
from ..widgets.result_table import ResultTable
from .kept_controls import KeptControls
from .study_frame import Study, StudyFrame

__all__ = ["Study", "StudyPanel"]


class StudyPanel(StudyFrame):
    play_requested = Signal(object)  # A scenario whose cloud is to be played in the editor.

    def __init__(
        self,
        document: Document,
        preferences: Preferences,
        name: str,
        *,
        subject: str,
        introduction: str,
    ) -> None:
        """The `subject` goes into the names of exported files."""
        super().__init__(document, preferences)
        self.introduction = introduction
        self.view, self.table = SeriesView(name), ResultTable(name)
        self.view.setMinimumHeight(180)
        self.export = export_button(
            document, preferences, subject, self._view_for_export, self.csv_rows
        )
        self.table.activated.connect(self._activate)

    def assemble(
        self,
        settings: Sequence[Item],
        tools: Sequence[QWidget] = (),
        kept: Sequence[KeptControls] = (),
    ) -> None:
        """Call once the subclass has made its controls."""
        self.lay_out(settings, [(self.view, 5), (self.table, 2)], [*tools, self.export], kept)

    def plots(self) -> tuple[Sequence[Plot], int]:
        """The result's plots, and how many stand in a row."""
        raise NotImplementedError

    def csv_rows(self) -> list[Sequence[Field]]:
        raise NotImplementedError

    def play_row(self, index: int) -> None:
        raise NotImplementedError

    def has_table(self) -> bool:
        return True

    def show_result(self) -> None:
        self.table.look = self.preferences.look
        super().show_result()

    def show_plots(self) -> None:
        if not self.shows_result:
            self.view.show_plots((), self.preferences.look, note=self.introduction)
        else:
            plots, columns = self.plots()
            self.view.show_plots(plots, self.preferences.look, columns)

    def _arrange(self) -> None:
        super()._arrange()
        self.table.setVisible(self.shows_result and self.has_table())

    def _activate(self, index: QModelIndex) -> None:
        self.play_row(index.row())

    def _view_for_export(self) -> SeriesView:
        view, (plots, columns) = SeriesView(""), self.plots()
        view.least_top = self.view.least_top
        view.export_size = QSize(
            max(420 * columns, 760), 80 + 320 * math.ceil(len(plots) / columns)
        )
        view.show_plots(plots, PAPER, columns)
        return view
