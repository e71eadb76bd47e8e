"""Pasting a placement as a matrix, with a picture of how it was read."""

import functools
import itertools
import re
from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QFontDatabase, QSyntaxHighlighter, QTextCharFormat, QTextDocument
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QSizePolicy, QWidget

from pvstudio.errors import AmbiguousInputError, InputError
from pvstudio.files.placements.matrix import ReadPlacement, parse_placement, placement_text
from pvstudio.files.placements.readings import place_in_words
from pvstudio.language import tr
from pvstudio.model import placement
from pvstudio.model.cable_length import CableRuler
from pvstudio.model.edits import placement_name
from pvstudio.model.scenario import Scenario

from ...look import numbers
from ...look.theme import Look, faded
from ...look.words import placement_words, sentence, wiring_words
from ...state.placements import KeptPlacement
from ...state.worker import Worker
from ..dialogs.form import ok_and_cancel
from ..drawing.small_grids import PlacementPicture
from ..widgets.explaining import explain
from ..widgets.parts import STRETCH, button, column, combo_box, container, form, label, row
from ..widgets.text_box import TextBox
from .dialog_size import within_window

_LONGEST_NAME = 30
_ENTRY = re.compile(r"\w+(?:-\w+)?")


class _Preview(NamedTuple):
    placement: KeptPlacement | None  # Without its name.
    words: str  # How it was read, or why it could not be.
    extra_cable_m: float = 0.0
    ambiguity: AmbiguousInputError | None = None


class _Marker(QSyntaxHighlighter):
    """Colours one entry of the matrix."""

    def __init__(self, document: QTextDocument, look: Look) -> None:
        super().__init__(document)
        self._span: tuple[int, int] | None = None
        self._format = QTextCharFormat()
        self._format.setBackground(faded(look.mismatch, 0.45))

    def mark(self, span: tuple[int, int] | None) -> None:
        if span != self._span:
            self._span = span
            self.rehighlight()

    def highlightBlock(self, text: str) -> None:
        if self._span and self.currentBlock().contains(self._span[0]):
            start, end = self._span
            self.setFormat(start - self.currentBlock().position(), end - start, self._format)


class PlacementDialog(QDialog):
    def __init__(
        self, scenario: Scenario, wirings: Iterable[str], action: str, look: Look, parent: QWidget
    ) -> None:
        """The first of the `wirings` is chosen. The `action` is what the default button says."""
        super().__init__(parent)
        self._scenario = scenario
        self._read: KeptPlacement | None = None
        self.setWindowTitle(tr("Paste a placement"))
        self.worker = Worker(self)
        self.worker.finished.connect(self._show)
        self.matrix = TextBox(tr("The placement as a matrix"), 5)
        self.matrix.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.matrix.setLineWrapMode(TextBox.LineWrapMode.NoWrap)
        font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        font.setPixelSize(look.font_px)
        self.matrix.setFont(font)
        self.matrix.setTabStopDistance(7 * self.matrix.fontMetrics().horizontalAdvance("0"))
        self.marker = _Marker(self.matrix.document(), look)
        self.example = button(tr("Show an example"), self._show_example)
        self.name = QLineEdit(maxLength=_LONGEST_NAME, placeholderText=_usual_name())
        self.name.setAccessibleName(tr("Name", "of a placement"))
        titles = {name: wiring_words(name).full for name in wirings}
        self.wiring = combo_box(tr("Wiring", "of modules"), titles)
        self.numbering = combo_box(tr("How to read it"), {})
        self.numbering.setPlaceholderText(tr("Choose a direction…"))
        self._question = label(role="heading", wrap=True)
        self._choice = container(column(self._question, self.numbering, spacing=3))
        self.picture = PlacementPicture(look)
        self.reading, self.cable = label(wrap=True), label(wrap=True)
        self.problem, self.resizing = label(role="error", wrap=True), label("", "notice", wrap=True)
        explain(self.cable, "extra-cable")
        buttons = ok_and_cancel(self)
        self.ok = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.ok.setText(action)
        how = tr(
            "Paste a table from a paper or a spreadsheet. Each entry says which module stands at "
            "that place: by its number, by its electrical row and string, or by its row alone."
        )
        left = column((self.matrix, 1), row(self.example, STRETCH), form(self.name, self.wiring))
        sides = row((left, 1), (column((self.picture, 1), self.picture.key), 1), spacing=12)
        notes = self._choice, self.reading, self.cable, self.resizing, self.problem
        parts = label(how, wrap=True), (sides, 1), *notes, buttons
        self.setLayout(column(*parts, margin=12, spacing=8))
        self.resize(within_window(58 * look.font_px, 42 * look.font_px, parent))
        self.matrix.textChanged.connect(self._request)
        self.wiring.activated.connect(self._request)
        self.numbering.activated.connect(self._request)
        self.finished.connect(self.worker.close)
        self._request()

    def ask(self) -> KeptPlacement | None:
        is_accepted, name = self.exec(), " ".join(self.name.text().split())
        self.deleteLater()
        if is_accepted and self._read:
            return self._read._replace(name=name or _usual_name())
        return None

    def _show_example(self) -> None:
        """Through the cursor, so that Ctrl+Z brings back what was there."""
        self.matrix.selectAll()
        example = placement.magic_square(*self._scenario.array.shape)
        self.matrix.insertPlainText(placement_text(example).rstrip())
        self.matrix.moveCursor(self.matrix.textCursor().MoveOperation.Start)

    def _request(self) -> None:
        if text := self.matrix.text.strip("\n").rstrip():
            self.ok.setEnabled(False)
            choices = self.wiring.currentData(), self.numbering.currentData()
            work = functools.partial(_preview, text, self._scenario, *choices)
            self.worker.submit(lambda _: work())
        else:
            self.worker.cancel()
            self._show(_Preview(None, ""))

    def _show(self, preview: _Preview) -> None:
        read = self._read = preview.placement
        self._offer(preview.ambiguity)
        self.picture.show_placement(read.numbers if read else None)
        self.ok.setEnabled(read is not None)
        shape = read.numbers.shape if read else self._scenario.array.shape
        resizing = tr("Your array will get the size of this matrix, which is {rows} × {columns}.")
        is_resized = shape != self._scenario.array.shape
        for part, text in (
            (self.reading, preview.words if read else ""),
            (self.cable, _cable_sentence(preview.extra_cable_m) if read else ""),
            (self.resizing, resizing.format(rows=shape[0], columns=shape[1]) * is_resized),
            (self.problem, "" if read else preview.words),
        ):
            part.setText(text)
            part.setVisible(bool(text))
        with QSignalBlocker(self.matrix):  # To Qt, a new colour is a change of the text.
            self.marker.mark(None if read else _culprit(self.matrix.toPlainText(), preview.words))

    def _offer(self, ambiguity: AmbiguousInputError | None) -> None:
        self._choice.setVisible(ambiguity is not None)
        if ambiguity:
            chosen = self.numbering.currentData()
            self._question.setText(ambiguity.question)
            self.numbering.clear()
            for value, words in ambiguity.choices.items():
                self.numbering.addItem(words, value)
            self.numbering.setCurrentIndex(self.numbering.findData(chosen))


def _preview(text: str, scenario: Scenario, wiring: str, numbering: str | None) -> _Preview:
    ambiguity = None
    try:
        try:
            read = _parsed(text, scenario, None)
        except AmbiguousInputError as error:
            ambiguity = error
            if numbering not in error.choices:  # A guess would give a wrong answer unnoticed.
                return _Preview(None, "", ambiguity=error)
            read = _parsed(text, scenario, numbering)
        kept = KeptPlacement("", read.numbers, wiring)
        placed = kept.applied_to(scenario)
        extra_m = CableRuler(placed).extra_m(read.numbers)
    except InputError as error:
        return _Preview(None, sentence(str(error)), ambiguity=ambiguity)
    words = read.reading
    if placed.array.placement is None:
        words += " " + tr("These modules stand in order.")
    elif placement_name(placed.array):
        known = tr("PV Studio already has this placement: {name}.")
        words += " " + known.format(name=placement_words(placed.array))
    return _Preview(kept, words, extra_m, ambiguity)


def _parsed(text: str, scenario: Scenario, numbering: str | None) -> ReadPlacement:
    """For the array's size if it can be, and otherwise at its own."""
    try:
        return parse_placement(text, scenario.array.shape, numbering)
    except AmbiguousInputError:
        raise
    except InputError:
        return parse_placement(text, None, numbering)


def _culprit(text: str, problem: str) -> tuple[int, int] | None:
    """Where the entry is that a problem begins with. Titles and headers shift the places, so
    only an entry that the problem also quotes is trusted."""
    place, _, cause = problem.partition(": ")
    lines = itertools.groupby(_ENTRY.finditer(text), lambda each: text.rfind("\n", 0, each.start()))
    quoted = _ENTRY.findall(cause.replace(place, ""))
    for down, (_, entries) in enumerate(lines if cause else ()):
        for along, entry in enumerate(entries):
            if entry[0] in quoted and place_in_words(down, along).casefold() == place.casefold():
                return entry.span()
    return None


def _cable_sentence(extra_m: float) -> str:
    text = tr("In this wiring it needs as much cable as modules in order.")
    if extra_m >= 0.5:
        text = tr("In this wiring it needs {length} more cable than modules in order.")
    elif extra_m <= -0.5:
        text = tr("In this wiring it needs {length} less cable than modules in order.")
    return text.format(length=f"{numbers.fixed(abs(extra_m), 0)}\u00a0m")


def _usual_name() -> str:
    return tr("Pasted", "the name of a placement")
