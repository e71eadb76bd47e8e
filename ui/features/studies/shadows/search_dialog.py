"""The search for the one placement that is best over many shadows, and how it was judged."""

import functools
from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPushButton, QWidget

from pvstudio.circuit.cancel import Cancel
from pvstudio.files.shadow_tables import search_rows
from pvstudio.language import tr
from pvstudio.model.scenario import Scenario
from pvstudio.model.shadow_families import FAMILIES
from pvstudio.model.shadow_set import ShadowSet
from pvstudio.studies.shadow_candidates import NamedPlacement

from ....look import numbers
from ....look.glossary import meaning_of
from ....look.words import sentence, wiring_words
from ....shared.drawing.small_grids import PlacementPicture
from ....shared.panels.dialog_size import within_window
from ....shared.printing.exporter import Exporter
from ....shared.widgets.parts import STRETCH, button, column, combo_box, container, form, label, row
from ....shared.widgets.progress_bar import ProgressBar
from ....shared.widgets.result_table import Entry, ResultTable
from ....state.document import Document
from ....state.placements import KeptPlacement
from ....state.preferences import Preferences
from ....state.worker import Worker
from .candidate_choice import copy_matrix
from .words import cable, family_words, search_verdict, words_of

if TYPE_CHECKING:
    from pvstudio.studies.placement_search import PlacementSearch

_NAME_EM = 13


class SearchDialog(QDialog):
    found = Signal(object)  # A `KeptPlacement`.
    use_requested = Signal(object)
    comparison_requested = Signal(object, object)  # With the family that it was found for.

    def __init__(
        self,
        scenario: Scenario,
        shadows: ShadowSet,
        wirings: Sequence[str],
        pasted: Sequence[NamedPlacement],
        document: Document,
        preferences: Preferences,
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self._scenario, self._shadows, self._pasted = scenario, shadows, pasted
        self._look = look = preferences.look
        self._exporter = Exporter(document, preferences, self)
        self.search: PlacementSearch | None = None
        self.setWindowTitle(tr("Search for the best placement"))
        self.worker = Worker(self)
        self.worker.finished.connect(self._take)
        self.worker.failed.connect(self._fail)
        self.wiring = combo_box(
            tr("Wiring", "of modules"), {name: wiring_words(name).full for name in wirings}
        )
        families = {name: family_words(name).title for name in FAMILIES}
        own = {"": tr("Those from my file", "shadows")}
        self.family = combo_box(tr("Shadows", "on modules"), families if shadows.family else own)
        self.family.setCurrentIndex(self.family.findData(shadows.family or ""))
        self.progress = ProgressBar(tells_time=True)
        self.worker.progressed.connect(self.progress.advance)
        self.start = QPushButton(default=True)
        self.start.clicked.connect(self._start_or_stop)
        self.verdict, self.problem = label("", "heading", wrap=True), label("", "error", wrap=True)
        self.note = label(role="hint", wrap=True)
        self.picture = PlacementPicture(look)
        self.table = ResultTable(tr("The placement that was found, beside the others"))
        self.table.look = look
        self.table.set_titles(_column_titles(), widest=1)
        self.copy = button(tr("Copy as a matrix"), lambda: copy_matrix(self._placement().numbers))
        self.export = button(tr("Export as CSV…"), self._export)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.use, self.compare = (
            buttons.addButton(text, QDialogButtonBox.ButtonRole.ActionRole)
            for text in (tr("Use in the array"), tr("Compare it"))
        )
        self.use.clicked.connect(self._use)
        self.compare.clicked.connect(self._compare)
        buttons.rejected.connect(self.reject)
        self._lay_out(buttons)
        self._full_size = within_window(62 * look.font_px, 40 * look.font_px, parent)
        self.finished.connect(self.worker.close)
        self._show()
        self.resize(self._full_size.width(), self.heightForWidth(self._full_size.width()))

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        about = tr(
            "The computer moves the modules about, and looks for the one placement that loses "
            "least over many shadows. It then tests that placement on shadows that it has not seen."
        )
        choices = row((form(self.wiring), 1), (form(self.family), 1), self.start, spacing=12)
        left = column((self.picture, 1), self.picture.key, row(self.copy, STRETCH))
        right = column((self.table, 1), self.note, row(STRETCH, self.export))
        self._results = container(column(self.verdict, (row((left, 2), (right, 4), spacing=14), 1)))
        parts = label(about, wrap=True), choices, self.problem, (self._results, 100)
        self.setLayout(
            column(*parts, STRETCH, row((self.progress, 1), buttons), margin=12, spacing=10)
        )

    def _start_or_stop(self) -> None:
        self.problem.clear()
        if self.worker.is_busy:
            self.worker.cancel()
        else:
            shadows = self._shadows
            if family := self.family.currentData():
                shadows = ShadowSet.seeded(shadows.shape, family, len(shadows), shadows.seed or 0)
            self.worker.submit(functools.partial(self._run, shadows, self.wiring.currentData()))
        self.progress.start_afresh()
        self._show()

    def _run(self, shadows: ShadowSet, wiring: str, cancel: Cancel) -> "PlacementSearch":
        from pvstudio.studies.placement_search import run_placement_search

        seed, report = shadows.seed or 0, self.worker.report
        return run_placement_search(
            self._scenario, shadows, wiring, seed, self._pasted, report, cancel
        )

    def _take(self, search: "PlacementSearch") -> None:
        self.search = search
        self.found.emit(self._placement())
        self.verdict.setText(search_verdict(search))
        self.picture.show_placement(search.placement, by_string=search.wiring in ("sp", "ms"))
        note = tr(
            "These are mean losses in the wiring {wiring}, over {seen} shadows that the search "
            "saw and {unseen} that it did not. A better placement may still exist."
        )
        seen, unseen = (numbers.fixed(n, 0) for n in (search.seen_shadows, search.unseen_shadows))
        wiring = wiring_words(search.wiring).short
        self.note.setText(note.format(wiring=wiring, seen=seen, unseen=unseen))
        self.table.show_rows(len(search.rows), functools.partial(self._entries, search), 0)
        if (more_px := self._full_size.height() - self.height()) > 0:
            self.setGeometry(self.geometry().adjusted(0, -more_px // 2, 0, more_px // 2))
        self._show()

    def _entries(self, search: "PlacementSearch", index: int) -> list[Entry]:
        look, judged = self._look, search.rows[index]
        name = words_of(search.unseen.rows[index]).title
        short = name
        if judged.is_pasted:
            short = numbers.elided(name, QFontMetrics(look.font()), _NAME_EM * look.font_px)
        share = judged.unseen_loss_pct / (max(each.unseen_loss_pct for each in search.rows) or 1)
        gain = tr(
            "The found one loses {gain} ± {margin} percentage points less (95 % sure)."
        ).format(
            gain=numbers.fixed(judged.gain_pct, 2), margin=numbers.fixed(judged.gain_margin_pct, 2)
        )
        unseen = numbers.percent(judged.unseen_loss_pct, 2)
        return [
            Entry(short, meaning=name),
            Entry(unseen, bar=share, bar_colour=look.mismatch, meaning=gain * bool(index)),
            Entry(numbers.percent(judged.seen_loss_pct, 2)),
            Entry(cable(judged.extra_cable_m)),
        ]

    def _fail(self, message: str) -> None:
        self.problem.setText(sentence(message))
        self._show()

    def _show(self) -> None:
        is_busy = self.worker.is_busy
        has_result = self.search is not None and not is_busy
        self.start.setText(tr("Stop", "a search") if is_busy else tr("Search", "button"))
        self.progress.setVisible(is_busy)
        self.problem.setVisible(bool(self.problem.text()))
        self._results.setVisible(has_result)
        for control in self.wiring, self.family:
            control.setEnabled(not is_busy)
        for each in self.use, self.compare:
            each.setEnabled(has_result)

    def _placement(self) -> KeptPlacement:
        assert self.search is not None
        search, origin = self.search, tr("The search found it for {wiring}, from your own shadows.")
        name = tr("Found ({wiring}, my shadows)", "a placement")
        if search.family:
            name = tr("Found ({wiring}, {family})", "a placement")
            origin = tr("The search found it for {wiring} and the family “{family}”.")
        family, wiring = family_words(search.family).title, wiring_words(search.wiring).short
        name, origin = (each.format(family=family, wiring=wiring) for each in (name, origin))
        return KeptPlacement(name, search.placement, search.wiring, origin, search.family is None)

    def _export(self) -> None:
        assert self.search is not None
        subject = tr("search", "in a file’s name")
        self._exporter.save_table(subject, functools.partial(search_rows, self.search))

    def _use(self) -> None:
        self.accept()
        self.use_requested.emit(self._placement())

    def _compare(self) -> None:
        assert self.search is not None
        self.accept()
        self.comparison_requested.emit(self._placement(), self.search.family)


def _column_titles() -> list[tuple[str, str]]:
    seen = tr("This is the loss in the shadows that the search saw. They flatter what it found.")
    return [
        (tr("Placement", "a column’s title"), meaning_of("placement")),
        (tr("Unseen", "shadows"), meaning_of("unseen-shadows")),
        (tr("Seen", "shadows"), seen),
        (tr("Extra cable"), meaning_of("extra-cable")),
    ]
