"""The inverter dialog: the kinds, their numbers, a list of real ones, and what comes out."""

import functools
import itertools
from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QStackedWidget, QWidget

from pvstudio.errors import InputError
from pvstudio.files.inverter_list import needs_optimisers
from pvstudio.language import tr
from pvstudio.model.inverter import INVERTER_KINDS, Inverter, InverterKind
from pvstudio.model.inverter_sizing import usual_inverter
from pvstudio.model.scenario import Scenario

from ...look import numbers
from ...look.theme import Look
from ...look.words import sentence
from ...shared.dialogs.form import ok_and_cancel
from ...shared.panels.dialog_size import within_window
from ...shared.widgets.fitting import StatusLabel
from ...shared.widgets.parts import Card, ElidedLabel, button, column, row, set_role
from ...state.worker import Worker
from .kind_tile import KindTile
from .list_card import ListCard
from .numbers_form import NumbersForm, ideal_numbers
from .preview import Preview, preview_of


class InverterDialog(QDialog):
    def __init__(self, scenario: Scenario, t_s: float | None, look: Look, parent: QWidget) -> None:
        super().__init__(parent)
        self._scenario, self._t_s = scenario, t_s
        self.objection_to: Callable[[Scenario], str] = lambda _: ""  # A lesson may have one.
        own = self.inverter = scenario.inverter
        self._kind = own.kind if own else None
        self.worker = Worker(self, grace_s=0.3)
        self.worker.finished.connect(self._show)
        self.worker.failed.connect(self._show_failure)
        self.tiles = {kind: KindTile(kind, look) for kind in (None, *INVERTER_KINDS)}
        self.forms = {
            kind: NumbersForm(
                own if own and own.kind == kind else usual_inverter(kind, scenario), scenario.array
            )
            for kind in INVERTER_KINDS
        }
        self._no_numbers = ideal_numbers()
        self._stack = QStackedWidget()
        for page in (self._no_numbers, *self.forms.values()):
            self._stack.addWidget(page)
        self.title = ElidedLabel("heading")
        self.usual = button(
            tr("Usual numbers"),
            self._start_afresh,
            tip=tr("Start again from numbers that suit this array."),
        )
        self.listed = ListCard()
        self.output, self.remarks = StatusLabel("heading"), StatusLabel()
        self.buttons = ok_and_cancel(self)
        self.ok = self.buttons.button(self.buttons.StandardButton.Ok)
        self._lay_out()
        self.setWindowTitle(tr("Inverter"))
        self.resize(within_window(66 * look.font_px, 37 * look.font_px, parent))

        for kind, tile in self.tiles.items():
            tile.clicked.connect(functools.partial(self._choose_kind, kind))
        for each in self.forms.values():
            each.edited.connect(self._follow)
        self.listed.inverter_chosen.connect(self._take_listed)
        self.output.show_text(tr("Solving…"))
        self._follow()
        self.tiles[self._kind].setFocus()

    def _lay_out(self) -> None:
        kinds = row(*((tile, 1) for tile in self.tiles.values()))
        own = Card(column(row((self.title, 1), self.usual), (self._stack, 1), margin=9))
        middle = row((own, 1), (self.listed, 1))
        last = row((column(self.output, self.remarks, spacing=2), 1), self.buttons, spacing=12)
        last.setAlignment(self.buttons, Qt.AlignmentFlag.AlignBottom)
        self.setLayout(column(kinds, (middle, 1), last, margin=9))
        stops: list[QWidget] = [*self.tiles.values(), self.usual]
        for each in self.forms.values():
            stops += [*each.fields.values(), *[each.inputs] * each.isAncestorOf(each.inputs)]
        stops += [self.listed.search, self.listed.list, *self.buttons.buttons()]
        for first, second in itertools.pairwise(stops):
            self.setTabOrder(first, second)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """As in the module dialog, Enter only completes a number."""
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if not (is_enter and self._stack.isAncestorOf(self.focusWidget() or self)):
            super().keyPressEvent(event)

    def done(self, result: int) -> None:
        self.worker.close()
        super().done(result)

    def _choose_kind(self, kind: InverterKind | None, _is_checked: bool = True) -> None:
        if kind != self._kind:
            self._kind = kind
            self.listed.list.clearSelection()
            self._follow()

    def _start_afresh(self) -> None:
        assert self._kind is not None
        self.listed.list.clearSelection()
        self._take(usual_inverter(self._kind, self._scenario))

    def _take_listed(self, listed: Inverter) -> None:
        """The list has only the inverters behind optimisers, so those keep their numbers."""
        if listed.kind == "string" and (self._kind == "optimisers" or needs_optimisers(listed)):
            try:
                units = self.forms["optimisers"].inverter()
            except InputError:
                units = usual_inverter("optimisers", self._scenario)
            listed = units.replace(
                name=listed.name, max_ac_w=listed.max_ac_w, efficiency=listed.efficiency
            )
        self._take(listed)

    def _take(self, inverter: Inverter) -> None:
        self._kind = inverter.kind
        self.forms[inverter.kind].start_from(inverter)
        self._follow()

    def _follow(self) -> None:
        kind = self._kind
        numbers_form = self.forms[kind] if kind else None
        self.tiles[kind].setChecked(True)
        self._stack.setCurrentWidget(numbers_form or self._no_numbers)
        self.usual.setVisible(kind is not None)
        self.title.show_text(
            (numbers_form and numbers_form.name) or self.tiles[kind].accessibleName()
        )
        try:
            self.inverter = numbers_form.inverter() if numbers_form else None
        except InputError as error:
            self.worker.cancel()
            self.ok.setEnabled(False)
            self._say(tr("These numbers cannot be used."), str(error), is_bad=True)
            return
        scenario = self._scenario.replace(inverter=self.inverter)
        objection = self.objection_to(scenario)
        self.ok.setEnabled(not objection)
        if objection:
            self.worker.cancel()
            self._say(tr("This inverter cannot be used in this step."), objection, is_bad=True)
        else:
            self.worker.submit(functools.partial(preview_of, scenario, self._t_s))

    def _show(self, preview: Preview) -> None:
        output = tr(
            "Under this light it gives {power} of the {sum} that the modules could give."
        ).format(
            power=numbers.quantity(preview.p_ac_w, "W"),
            sum=numbers.quantity(preview.p_modules_w, "W"),
        )
        remarks = "\n".join(filter(None, (*preview.warnings, preview.note)))
        self._say(output, remarks, is_bad=bool(preview.warnings))

    def _show_failure(self, message: str) -> None:
        self._say(tr("The array could not be solved."), sentence(message), is_bad=True)

    def _say(self, output: str, remarks: str, *, is_bad: bool) -> None:
        self.output.show_text(output)
        set_role(self.remarks, "error" if is_bad else "past")
        self.remarks.show_text(remarks)
