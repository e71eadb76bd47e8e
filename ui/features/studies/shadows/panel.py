"""The page of Many shadows: its settings, its result, and the ways from there to the editor."""

from collections import deque
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent

from pvstudio.circuit.cancel import Cancel
from pvstudio.language import tr
from pvstudio.model import placement
from pvstudio.model.lessons.editor_state import EditorState
from pvstudio.model.limits import REFERENCE_IRRADIANCE_W_M2
from pvstudio.model.scenario import Scenario, inverter_for
from pvstudio.studies.progress import Progress
from pvstudio.studies.shadow_candidates import on_the_bench

from ....look.words import sentence
from ....shared.panels.placement_dialog import PlacementDialog
from ....shared.panels.study_frame import Study, StudyFrame
from ....shared.widgets.parts import STRETCH, button, column, container, full_width, label
from ....state.document import Document
from ....state.errand import Errand
from ....state.placements import KeptPlacement, Placements
from ....state.preferences import Preferences
from ....state.tools import Tools
from ..array_choice import array_and_light
from .board import Board
from .candidate_choice import CandidateChoice
from .export import export_button
from .gallery import Gallery
from .search_dialog import SearchDialog
from .shadow_choice import ShadowChoice
from .words import about_worst, answer, candidate_name, one_circuit, shadows_sentence, small_print

if TYPE_CHECKING:
    from pvstudio.studies.many_shadows import Candidate, ManyShadows

_MOST_VISITS = 100


class ShadowsPanel(StudyFrame):
    tells_time = True
    editor_requested = Signal()
    noticed = Signal(str)
    result: "ManyShadows | None"

    def __init__(
        self,
        document: Document,
        placements: Placements,
        errand: Errand,
        tools: Tools,
        preferences: Preferences,
    ) -> None:
        super().__init__(document, preferences)
        self._placements, self._errand, self._lesson_tools = placements, errand, tools
        # What this page has put in the editor, each with the user's scenario from before.
        self._visits = deque[tuple[Scenario, Scenario]](maxlen=_MOST_VISITS)
        self._small_print = ""
        self.shadows = ShadowChoice(document, preferences)
        self.candidates = CandidateChoice(self.scenario.array, placements, preferences)
        self.paste = full_width(button(tr("Paste a placement…"), self._paste))
        self.search = full_width(button(tr("Search for the best placement…"), self._search))
        self.board, self.gallery, self._samples = Board(), Gallery(), Gallery(has_title=True)
        self.export = export_button(document, preferences, self._study, lambda: self._small_print)
        self.summary.setProperty("role", "heading")
        question = label(tr("Which wiring and placement lose least?"), "title", wrap=True)
        self.how, self._about_gallery = label(wrap=True), label(role="hint", wrap=True)
        words = question, self.how, self._about_gallery
        for each in words:
            each.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        parts = STRETCH, *words[:2], 8, (self.gallery, 100), words[2], STRETCH
        self._introduction = container(column(*parts, margin=8))
        self._chart = container(column((self.board, 1000), (self._samples, 1), spacing=0))
        self.shadows.changed.connect(self._follow_settings)
        self.candidates.changed.connect(self.show_notice)
        self.candidates.use_requested.connect(self._use)
        self.board.picked.connect(self._open_worst)
        document.committed_changed.connect(self._follow_settings)
        tools.changed.connect(self._follow_tools)
        self.lay_out(
            [self.shadows, 2, self.candidates, 2, self.paste, self.search],
            [(self._introduction, 1), (self._chart, 1)],
            [self.export],
        )
        self._follow_tools()

    @property
    def scenario(self) -> Scenario:
        """The user's own. What this page puts on it takes neither their ties nor their placement
        out of the comparison."""
        now = self.document.committed
        return next((own for shown, own in self._visits if shown is now), now)

    def inputs(self) -> object:
        scenario, wirings = self.scenario, self.candidates.chosen_wirings()
        wiring = "custom" if "custom" in wirings else "sp"
        bare = on_the_bench(scenario, wiring, placement.in_order(*scenario.array.shape))
        return (
            array_and_light(bare).replace(irradiance_w_m2=REFERENCE_IRRADIANCE_W_M2),
            scenario.site and scenario.site.racks,
            self.shadows.key,
            wirings,
            [(each.name, each.numbers.tolist()) for each in self.candidates.chosen_placements()],
        )

    def study(self) -> Study:
        scenario, choice = self.scenario, self.candidates
        shadows = self.shadows.chosen(scenario.array.shape)
        wirings, placements = choice.chosen_wirings(), choice.chosen_placements()

        def run(progress: Progress, cancel: Cancel) -> "ManyShadows":
            from pvstudio.studies.many_shadows import run_many_shadows

            return run_many_shadows(scenario, shadows, wirings, placements, progress, cancel)

        return run

    def on_new_result(self) -> None:
        study, sentences = self._study(), [small_print(self._study())]
        compared = {row.placement_name for row in study.rows if row.is_pasted}
        for kept in self._placements.kept:
            if study.family is None and kept.saw_a_stack and kept.name in compared:
                flattered = tr(
                    "“{name}” may look too good here, because its search saw shadows of your own."
                )
                sentences.append(flattered.format(name=kept.name))
        self._small_print = " ".join(sentences)

    def show_figures(self) -> None:
        self.summary.setText(answer(self._study()))
        self.caption.setText(f"{tr('Click a row to open its worst shadow.')} {self._small_print}")
        self._samples.show_shadows(self._study().shadow_set)
        self.board.show_study(self._study(), self.preferences.look)

    def show_plots(self) -> None:
        parts = self._introduction, self._chart
        hidden, shown = parts if self.shows_result else reversed(parts)
        hidden.hide()  # First, so that the window is never made to grow.
        shown.show()

    def fail(self, message: str) -> None:
        super().fail(sentence(message))

    def showEvent(self, event: QShowEvent) -> None:
        self._follow_settings()
        super().showEvent(event)

    def _study(self) -> "ManyShadows":
        assert self.result is not None
        return self.result

    def _follow_settings(self) -> None:
        if self.isVisible():
            self.problem.hide()
            self.candidates.follow(self.scenario.array)
            shadows = self.shadows.chosen(self.scenario.array.shape)
            self.gallery.show_shadows(shadows)
            seed = tr("Another seed gives other shadows.") * bool(shadows.family)
            self._about_gallery.setText(f"{shadows_sentence(shadows)} {seed}".strip())
            dead_end = one_circuit(self.scenario.array.shape)
            self.how.setText(dead_end or _introduction())
            self.search.setEnabled(not dead_end)
            self.show_notice()

    def _follow_tools(self) -> None:
        self.paste.setVisible(self._lesson_tools.allows("swaps"))
        self.search.setVisible(self._lesson_tools.allows("arrange"))

    def _open_worst(self, row: "Candidate") -> None:
        if self.document.before_lesson:
            self._put_worst_on_the_array(row)
            return
        name = tr("Worst shadow of {name}").format(name=candidate_name(row))
        state = EditorState(scenario=self._study().scenario_of(row).replace(name=name, notes=""))
        copy = tr("This is a copy, and your own array is unchanged.")
        self._errand.begin(state, f"{about_worst(row)} {copy}", is_from_study=True)

    def _put_worst_on_the_array(self, row: "Candidate") -> None:
        """A lesson has set the user's work aside already. Its cloud and inverter stay."""
        now, study = self.scenario, self._study()
        kept = {key: getattr(now, key) for key in ("name", "notes", "cloud", "measured_curve")}
        worst, own = (
            each.replace(**kept, inverter=inverter_for(each.array, now.inverter))
            for each in (study.scenario_of(row), study.scenario)
        )
        if self._visit(worst, own, tr("open a worst shadow", "undo step")):
            self.noticed.emit(f"{about_worst(row)} {tr('Undo brings back what was here.')}")

    def _use(self, kept: KeptPlacement) -> None:
        own = self.scenario
        placed = kept.applied_to(own if kept.wiring == "custom" else self.document.committed)
        self._visit(placed, own, tr("rearrange", "undo step"))

    def _visit(self, scenario: Scenario, own: Scenario, text: str) -> bool:
        if is_done := self._commit(scenario, text):
            self._visits.append((self.document.committed, own))
            self.editor_requested.emit()
        return is_done

    def _commit(self, scenario: Scenario, text: str) -> bool:
        """One undo step, unless a lesson objects."""
        if objection := self._placements.objection_to(scenario):
            self.problem.setText(objection)
            self.problem.show()
        else:
            self.document.commit(scenario, text)
        return not objection

    def _paste(self) -> None:
        look, wirings = self.preferences.look, self.candidates.offered_wirings()
        if pasted := PlacementDialog(self.scenario, wirings, tr("Compare it"), look, self).ask():
            self._placements.keep(pasted)
            if self._commit(pasted.sized(self.document.committed), tr("resize", "undo step")):
                self._compare(pasted)

    def _search(self) -> None:
        scenario, choice = self.scenario, self.candidates
        task = self.shadows.chosen(scenario.array.shape), choice.offered_wirings(), choice.pasted()
        dialog = SearchDialog(scenario, *task, self.document, self.preferences, self)
        dialog.found.connect(self._placements.keep)
        dialog.use_requested.connect(self._use)
        dialog.comparison_requested.connect(self._compare_found)
        dialog.exec()
        dialog.deleteLater()

    def _compare_found(self, found: KeptPlacement, family: str | None) -> None:
        if family:
            self.shadows.choose(family)
        self._compare(found)

    def _compare(self, kept: KeptPlacement) -> None:
        self.candidates.include(kept)
        self.start()


def _introduction() -> str:
    return tr(
        "The wiring says how the modules are joined, and the placement where each one stands.\n"
        "Sudoku and the magic square move them about, to spread a shadow over the circuit.\n"
        "One shadow can make any of them look good. Press Run to try them under all of these."
    )
