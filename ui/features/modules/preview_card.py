"""The right side of the module dialog: the figures and curves of a module, and remarks on it."""

from pvstudio.language import tr, tr_plural
from pvstudio.model.datasheet import Performance, Rating
from pvstudio.model.scenario import Scenario

from ...look import numbers
from ...look.glossary import meaning_of
from ...look.words import module_name, sentence
from ...shared.charts.series import Plot
from ...shared.charts.series_view import SeriesView
from ...shared.widgets.explaining import explanation
from ...shared.widgets.parts import Card, ElidedLabel, column, label
from ...shared.widgets.result_table import Entry, ResultTable
from ...state.preferences import Preferences
from .preview import Preview


class PreviewCard(Card):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self._name = ElidedLabel("heading")
        self.notes, self.problem = label(role="hint", wrap=True), label(role="error", wrap=True)
        self.shade_note = label(role="notice", wrap=True)
        self.shade_note.hide()
        self.figures = ResultTable(tr("The model beside the datasheet"))
        self.figures.set_titles(
            [
                ("", ""),
                (tr("Isc", "symbol"), meaning_of("short-circuit-current")),
                (tr("Uoc", "symbol"), meaning_of("open-circuit-voltage")),
                (tr("Power", "electrical"), tr("This is the power at the global peak.")),
                (
                    tr("Warming", "of a module"),
                    tr("Each degree of warming changes the power by this much."),
                ),
                (
                    tr("Dim light"),
                    explanation(
                        "efficiency", tr("This share of the efficiency is left at 200 W/m².")
                    ),
                ),
            ]
        )
        self.figures.make_two_rows_high(preferences.look)
        self.curves = SeriesView(tr("The module’s curves"))
        self.curves.setMinimumSize(420, 170)
        remarks = self.problem, self.shade_note, self.notes
        self.setLayout(column(self._name, self.figures, (self.curves, 1), *remarks, margin=9))

    def show_preview(self, preview: Preview, scenario: Scenario) -> None:
        record = preview.record
        self._name.show_text(module_name(record.module))
        behaviour = Performance(*(preview.figures[key] for key in Performance._fields))
        entries = [_entries(tr("Model", "the computed module"), preview.rating, behaviour)]
        if record.stated:
            entries.append(
                _entries(tr("Datasheet", "of a module"), record.stated, record.stated_performance)
            )
        self.figures.show_rows(len(entries), entries.__getitem__)
        self.figures.show()
        x_title = tr("Voltage, {symbol} (V)").format(symbol=self._preferences["voltage_symbol"])
        plots = [
            Plot(tr("At 25 °C"), x_title, tr("Current, I (A)"), preview.by_light),
            Plot(tr("At 1000 W/m²"), x_title, "", preview.by_temperature),
        ]
        self.curves.show_plots(plots, self._preferences.look)
        self.problem.setText("\n".join(preview.annotated.warnings))
        self.shade_note.setText(_shade_note(scenario, preview))
        self.shade_note.setVisible(bool(self.shade_note.text()))
        self.notes.setText(" ".join(preview.annotated.assumptions)[:1200])

    def show_failure(self, message: str, *, is_typed: bool) -> None:
        self.problem.setText(sentence(message))
        self.shade_note.hide()
        self.notes.clear()
        self._name.show_text("")
        self.figures.show_rows(0, lambda _: ())
        self.figures.hide()
        note = tr("The curves come back when the figures fit together.") if is_typed else ""
        self.curves.show_plots((), self._preferences.look, note=note)


def _entries(name: str, rating: Rating, behaviour: Performance) -> list[Entry]:
    gamma, kept_pct = behaviour
    texts = (
        name,
        *(numbers.quantity(value, unit, 4) for value, unit in zip(rating, "AVW", strict=True)),
        "" if gamma is None else f"{numbers.fixed(gamma, 2)} %/K",
        "" if kept_pct is None else numbers.percent(kept_pct, 1),
    )
    return list(map(Entry, texts))


def _shade_note(scenario: Scenario, preview: Preview) -> str:
    if not (preview.losing_shade or preview.old_grid):
        return ""
    new = preview.record.module.cell_grid
    old = preview.old_grid or new
    change = tr("The cells change from {old} to {new}.").format(
        old=f"{old[0]} × {old[1]}", new=f"{new[0]} × {new[1]}"
    )
    effect = tr("Your shade on cells moves to the nearest ones, and may change.")
    if preview.losing_shade:
        effect = tr_plural(
            "Your shade on cells is lost on {lost} of {count} shaded module.",
            "Your shade on cells is lost on {lost} of {count} shaded modules.",
            len(scenario.cell_shade),
        ).format(lost=preview.losing_shade, count=len(scenario.cell_shade))
    return f"{change} {effect}"
