"""Check boxes for the wirings and the placements that are compared."""

import functools
import itertools
import textwrap

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtGui import QFontMetrics, QGuiApplication
from PySide6.QtWidgets import QCheckBox, QGridLayout, QMenu, QToolButton, QWidget

from pvstudio.files.placements.matrix import placement_text
from pvstudio.language import tr
from pvstudio.model.array import Array
from pvstudio.model.base import Ints
from pvstudio.model.edits import MAGIC_SQUARE
from pvstudio.studies.shadow_candidates import OWN, SUDOKU, NamedPlacement, usual_placements
from pvstudio.studies.variants import wirings_for

from ....look import numbers
from ....look.glossary import meaning_of
from ....look.words import wiring_words
from ....shared.widgets.explaining import explain
from ....shared.widgets.parts import column, container, label, menu_button, row, tooltip
from ....state.placements import KeptPlacement, Placements
from ....state.preferences import Preferences
from ..array_choice import CheckBoxGroup
from .words import placement_words

_WIRINGS = "sp", "bl", "hc", "tct", "ms", "custom"
_NAME_EM = 14


def copy_matrix(module_numbers: Ints) -> None:
    QGuiApplication.clipboard().setText(placement_text(module_numbers))


class CandidateChoice(QWidget):
    """Each placement is offered once, under the first of its names."""

    changed = Signal()
    use_requested = Signal(object)  # A `KeptPlacement`.

    def __init__(self, array: Array, placements: Placements, preferences: Preferences) -> None:
        super().__init__()
        self._placements, self._preferences, self._array = placements, preferences, array
        self._offered: list[NamedPlacement] = []
        self._unticked: set[bytes] = set()  # By matrix, so that they outlast the boxes.
        self.boxes: list[QCheckBox] = []
        self.menus: dict[str, QToolButton] = {}
        names = {name: _wiring_title(name) for name in _WIRINGS}
        self.wirings = CheckBoxGroup(tr("Wirings", "of modules"), names, 1)
        for name, box in self.wirings.boxes.items():
            box.setToolTip(tooltip(wiring_words(name).meaning))
        self.wirings.choose(["sp", "bl", "hc", "tct", "custom"])
        self.note = label(role="hint", wrap=True)
        self._list = QWidget()
        heading = label(tr("Placements"), "heading", tip=meaning_of("placement"))
        self._column = column(self.wirings, 4, heading, self._list, self.note, spacing=2)
        self.setLayout(self._column)
        placements.changed.connect(self._offer)
        preferences.changed.connect(self._offer)
        self._offer()

    def follow(self, array: Array) -> None:
        if array != self._array:
            self._array = array
            self._offer()

    def offered_wirings(self) -> list[str]:
        """TCT first, as the one that placements are made for."""
        return ["tct", *(name for name in wirings_for(self._array) if name in _WIRINGS)]

    def chosen_wirings(self) -> list[str]:
        return [name for name in self.wirings.chosen() if name in self.offered_wirings()]

    def chosen_placements(self) -> list[NamedPlacement]:
        return [each for each in self._offered if _key(each.numbers) not in self._unticked]

    def pasted(self) -> list[NamedPlacement]:
        return [each for each in self.chosen_placements() if each.is_pasted]

    def include(self, placement: KeptPlacement) -> None:
        self.wirings.boxes[placement.wiring].setChecked(True)
        self.tick(placement.numbers, True)
        self._offer()

    def tick(self, module_numbers: Ints, is_ticked: bool) -> None:
        change = self._unticked.discard if is_ticked else self._unticked.add
        change(_key(module_numbers))
        self.changed.emit()

    def _offer(self) -> None:
        array, usual = self._array, usual_placements(self._array)
        kept = {
            each.name: each for each in self._placements.kept if each.numbers.shape == array.shape
        }
        listed = [each for each in usual if each.name != OWN]
        listed += [NamedPlacement(name, each.numbers, True) for name, each in kept.items()]
        once: dict[bytes, NamedPlacement] = {}
        for each in *listed, *usual:
            once.setdefault(_key(each.numbers), each)
        self._offered = list(once.values())
        self.wirings.boxes["custom"].setVisible(array.wiring == "custom")
        self._show_list(kept)
        self._show_note([each for each in self._placements.kept if each.name not in kept])
        self.changed.emit()

    def _show_note(self, misfits: list[KeptPlacement]) -> None:
        sizes = dict.fromkeys("{}\u00a0×\u00a0{}".format(*each.numbers.shape) for each in misfits)
        waiting = tr("Your placements for {size} modules come back at that size.")
        lasting = tr("Pasted and found placements last until you close PV Studio.")
        self.note.setText(" ".join([*(waiting.format(size=size) for size in sizes), lasting]))
        self.note.setVisible(bool(self._placements.kept))

    def _show_list(self, kept: dict[str, KeptPlacement]) -> None:
        self.boxes, self.menus = [self._box_for(each, kept) for each in self._offered], {}
        grid, stops = QGridLayout(), list[QWidget]()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(2)
        for index, (each, box) in enumerate(zip(self._offered, self.boxes, strict=True)):
            parts: list[QWidget] = [box]
            if each.is_pasted:
                self.menus[each.name] = self._menu_for(kept[each.name])
                parts.append(self.menus[each.name])
            grid.addLayout(row((box, 1), *parts[1:]), index, 0)
            stops += parts
        old, self._list = self._list, container(grid)
        self._column.replaceWidget(old, self._list)
        for before, after in itertools.pairwise([self.wirings.boxes["custom"], *stops]):
            QWidget.setTabOrder(before, after)
        if old.isAncestorOf(self.window().focusWidget() or self):
            self.boxes[0].setFocus()
        old.hide()
        old.deleteLater()

    def _box_for(self, placement: NamedPlacement, kept: dict[str, KeptPlacement]) -> QCheckBox:
        look = self._preferences.look
        title = placement_words(placement.name, placement.is_pasted, self._array.shape).title
        box = QCheckBox(title)
        if placement.is_pasted:
            metrics, room_px = QFontMetrics(look.font()), _NAME_EM * look.font_px
            short = numbers.elided(title, metrics, room_px)
            if short != title and kept[title].origin:  # What it was found for is at the end.
                short = "\n".join(textwrap.wrap(title, len(short) - 2, break_long_words=False))
            box.setText(short.replace("&", "&&"))
            box.setToolTip(tooltip(f"{title}\n{kept[title].origin}".strip()))
        else:
            term = placement.name if placement.name in (MAGIC_SQUARE, SUDOKU) else "placement"
            explain(box, term)
            if term == MAGIC_SQUARE:
                magic = tr("“Magic” in the toolbar is TCT with this placement.")
                box.setToolTip(tooltip(f"{meaning_of(term)}\n{magic}"))
        box.setAccessibleName(title)
        box.setChecked(_key(placement.numbers) not in self._unticked)
        box.toggled.connect(functools.partial(self.tick, placement.numbers))
        return box

    def _menu_for(self, kept: KeptPlacement) -> QToolButton:
        menu = QMenu()
        menu.addAction(tr("Use in the Array"), lambda: self.use_requested.emit(kept))
        menu.addAction(tr("Copy as a Matrix"), lambda: copy_matrix(kept.numbers))
        menu.addAction(tr("Remove", "a placement"), lambda: self._placements.remove(kept.name))
        what = tr("Use, copy or remove “{name}”").format(name=kept.name)
        result = menu_button("▾", menu, tip=what)
        result.setAccessibleName(what)
        result.setProperty("role", "low")
        menu.setParent(result, menu.windowFlags())
        return result


def _wiring_title(name: str) -> str:
    words = wiring_words(name)
    if name == "custom":
        return words.short
    return tr("{full} ({short})", "a wiring’s names").format(full=words.full, short=words.short)


def _key(module_numbers: Ints) -> bytes:
    return np.append(module_numbers, len(module_numbers)).astype(np.int64).tobytes()
