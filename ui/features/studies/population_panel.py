"""Populations: what thousands of cloud edges cost in all."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from PySide6.QtCore import Signal

from pvstudio.circuit.cancel import Cancel
from pvstudio.files.csv_export import Field
from pvstudio.files.edge_tables import read_edges
from pvstudio.language import tr, tr_plural
from pvstudio.model.array import Array
from pvstudio.model.edge_set import EdgeSet, synthetic_assumptions
from pvstudio.model.limits import MAX_EDGES
from pvstudio.model.scenario import Scenario
from pvstudio.studies.progress import Progress, part_of

from ...look import numbers
from ...look.glossary import meaning_of
from ...shared.charts.array_styles import placement_key, style_of
from ...shared.charts.series import Plot, Series
from ...shared.dialogs.file_dialogs import ask_open_path, table_filter
from ...shared.dialogs.messages import show_message
from ...shared.dialogs.read_options import read_with_questions
from ...shared.panels.study_panel import Study, StudyPanel
from ...shared.widgets.explaining import explain
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import button, combo_box, container, form, label
from ...shared.widgets.result_table import Entry
from ...state.document import Document
from ...state.preferences import Preferences
from .array_choice import ArrayChoice, array_and_light, array_name, losses_caption

if TYPE_CHECKING:
    from pvstudio.studies.population import Population

_MOST_DOTS = 3_000

_CSV_KEYS = (
    *("wiring", "rows", "columns", "edges", "mean_duration_s", "mismatch_loss_pct"),
    *("max_edge_loss_pct", "max_mismatch_loss_pct", "assumptions"),
)


class PopulationResult(NamedTuple):
    edges: EdgeSet
    variants: list[Scenario]
    populations: "list[Population]"

    @property
    def arrays(self) -> list[Array]:
        return [variant.array for variant in self.variants]


class PopulationPanel(StudyPanel):
    solved = Signal(object, int)  # The scenarios, and how many edges crossed each.
    result: PopulationResult

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__(
            document,
            preferences,
            tr("Results for the population"),
            subject=tr("population", "in a file’s name"),
            introduction=_introduction(),
        )
        self._table_edges: EdgeSet | None = None
        self._chosen = self._tables_read = 0
        self.source = combo_box(
            tr("Source of the edges"),
            {"drawn": tr("Synthetic edges"), "table": tr("From a table…")},
        )
        self.count = NumberField(tr("How many"), 1, MAX_EDGES, step=1000)
        self.seed = NumberField(tr("Seed", "of random numbers"), 0, 999_999_999)
        explain(self.source, "synthetic")
        explain(self.seed, "seed")
        self.count.show_value(1000)
        self.arrays = ArrayChoice(document)
        self._drawn = container(form(self.count, self.seed))
        self._about = label(role="hint", wrap=True)
        statistics = synthetic_assumptions(tr("Darkness", "of a cloud"))
        self.details = button(tr("How they are made…"), lambda: show_message(self, statistics))
        self.source.activated.connect(self._choose_source)
        self.table.current_row_changed.connect(self._choose_array)
        self.view.picked.connect(lambda edge: self._play(self._chosen, edge))
        self.assemble(
            [
                label(tr("Edges", "of a cloud"), "heading", tip=meaning_of("cloud-edge")),
                self.source,
                self._drawn,
                self.arrays,
                self._about,
                self.details,
            ]
        )
        self._describe_edges(None)

    def inputs(self) -> object:
        variants = self.arrays.variants(array_and_light(self.document.scenario))
        table = self._table_edges
        return (self._tables_read if table else (self.count.value(), self.seed.value())), variants

    def study(self) -> Study:
        given, count, seed = self._table_edges, int(self.count.value()), int(self.seed.value())
        variants = self.arrays.variants(self.document.scenario)

        def run(progress: Progress, cancel: Cancel) -> PopulationResult:
            from pvstudio.studies.population import run_population

            edges = given or EdgeSet.synthetic(count, seed)
            populations = [
                run_population(variant, edges, part_of(progress, index, len(variants)), cancel)
                for index, variant in enumerate(variants)
            ]
            return PopulationResult(edges, variants, populations)

        return run

    def on_new_result(self) -> None:
        self.solved.emit(self.result.variants, len(self.result.edges))
        self._chosen = 0

    def plots(self) -> tuple[list[Plot], int]:
        from pvstudio.studies.population import STRENGTH_BINS, loss_by_strength

        populations, arrays = self.result.populations, self.result.arrays
        layouts = list(dict.fromkeys(array.shape for array in arrays))
        shares = np.linspace(0, 100, 401)
        cumulative = [
            Series(
                array_name(array),
                np.percentile(each.edge_loss_pct[:50_000], shares),
                shares,
                colour=style_of(array),
                dashes=layouts.index(array.shape),
            )
            for array, each in zip(arrays, populations, strict=True)
        ]
        chosen, array = populations[self._chosen], arrays[self._chosen]
        colour, middles = style_of(array), 50 * (STRENGTH_BINS[1:] + STRENGTH_BINS[:-1])
        share_pct, mean_pct = loss_by_strength(chosen)
        dots = 100 * chosen.shading_strength[:_MOST_DOTS], chosen.edge_loss_pct[:_MOST_DOTS]
        scatter = [
            Series("", *dots, "dots", colour, targets=range(len(dots[0]))),
            Series(tr("mean loss"), middles, mean_pct, colour=6, dashes=5, weight=1.4),
        ]
        kind = tr("Synthetic edges") if chosen.assumptions else tr("All edges")
        darkness, loss, span = tr("Darkness (%)"), tr("Loss in one edge (%)"), (0.0, 100.0)
        bars = [Series("", middles, share_pct, "bars", colour)]
        return [
            Plot(kind, loss, tr("Edges with less loss (%)"), cumulative),
            Plot(array_name(array), darkness, loss, scatter, span),
            Plot(array_name(array), darkness, tr("Share of all loss (%)"), bars, span),
        ], 3

    def show_figures(self) -> None:
        populations, count = self.result.populations, len(self.result.edges)
        kind = (
            tr_plural("{count} synthetic edge.", "{count} synthetic edges.", count)
            if self.result.edges.assumptions
            else tr_plural("{count} edge.", "{count} edges.", count)
        )
        hint = tr("Click a dot to play it, or double-click a row for its worst edge.")
        self.summary.setText(f"{kind.format(count=numbers.fixed(count, 0))} {hint}")
        self.caption.setText(losses_caption(self.result.variants[0]))
        self.table.set_titles(_column_titles())

        def entries(index: int) -> list[Entry]:
            each = populations[index]
            texts = (
                array_name(self.result.arrays[index]),
                numbers.percent(each.mismatch_loss_pct, 2),
                numbers.percent(each.max_edge_loss_pct),
                numbers.percent(each.max_mismatch_loss_pct),
                numbers.quantity(each.mean_duration_s, "s"),
            )
            return list(map(Entry, texts))

        self.table.show_rows(len(populations), entries, self._chosen)

    def csv_rows(self) -> list[Sequence[Field]]:
        return [
            [*_CSV_KEYS, "placement"],
            *(
                [*(getattr(each, key) for key in _CSV_KEYS), placement_key(array)]
                for array, each in zip(self.result.arrays, self.result.populations, strict=True)
            ),
        ]

    def play_row(self, index: int) -> None:
        self._play(index, int(self.result.populations[index].edge_loss_pct.argmax()))

    def _play(self, array: int, edge: int) -> None:
        self.play_requested.emit(self.result.variants[array].replace(cloud=self.result.edges[edge]))

    def _choose_array(self, index: int) -> None:
        self._chosen = index
        self.table.mark(index)
        self.show_plots()

    def _choose_source(self) -> None:
        self._table_edges, about = None, None
        wants_table = self.source.currentData() == "table"
        if wants_table and (
            path := ask_open_path(
                self, self.preferences, tr("Open a table of edges"), table_filter()
            )
        ):
            failure = tr("This could not be read as a table of edges.")
            self._table_edges = read_with_questions(
                self, failure, lambda options: read_edges(path, options)
            )
            if self._table_edges:
                self._tables_read += 1
                about = tr_plural(
                    "{count} edge from {file}.",
                    "{count} edges from {file}.",
                    len(self._table_edges),
                ).format(count=len(self._table_edges), file=path.name)
        self.source.setCurrentIndex(int(self._table_edges is not None))
        self._drawn.setVisible(self._table_edges is None)
        self._describe_edges(about)

    def _describe_edges(self, table: str | None) -> None:
        """The statistics are for researchers, and would frighten a student off."""
        plain = tr(
            "The computer makes these edges up. Their averages are measured ones, "
            "and their spread is assumed."
        )
        self._about.setText(table or plain)
        self.details.setVisible(table is None)


def _introduction() -> str:
    return tr(
        "What do moving clouds cost in all?\n\nPress Run to send many different edges across "
        "your array. Lappalainen and Valkealahti had 27 210 edges and the three sizes on the left."
    )


def _column_titles() -> tuple[tuple[str, str], ...]:
    return (
        (tr("Array", "of modules"), meaning_of("array")),
        (tr("Loss in all"), meaning_of("total-loss")),
        (
            tr("Worst edge"),
            tr("This is the largest share of energy that one edge loses to mismatch."),
        ),
        (tr("Worst instant"), meaning_of("worst-instant")),
        (tr("Mean duration"), tr("This is the average time that a passage takes.")),
    )
