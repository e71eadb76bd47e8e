"""The exact numbers of whatever is chosen in the scene, and the buttons that act on it."""

import functools

from PySide6.QtWidgets import QCheckBox, QGridLayout, QLabel, QWidget

from pvstudio.language import tr
from pvstudio.model.sun import obstacle_edits, rack_edits
from pvstudio.model.sun.obstacles import Tree
from pvstudio.model.sun.racks import racks_of
from pvstudio.model.sun.world import Item

from ...shared.widgets.folding import FoldButton
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import (
    button,
    column,
    combo_box,
    container,
    full_width,
    label,
    row,
    tooltip,
)
from ...state.preferences import Preferences
from .editor import Editor
from .quantities import POSITION_KEYS, Quantity, quantities_of
from .words import item_names

_BARE_OPACITY = 0.3
# In the order in which they are shown.
_KEYS = (
    *("tilt_deg", "azimuth_deg", "across", "modules", "row_pitch_m", "height_m", "width_m"),
    *("depth_m", "eaves_height_m", "pitch_deg", "diameter_m", "trunk_height_m", "rotation_deg"),
    *("opacity", "bare_opacity", *POSITION_KEYS),
)


class Inspector(QWidget):
    def __init__(self, editor: Editor, preferences: Preferences) -> None:
        super().__init__()
        self._editor, self._document = editor, editor.document
        self._listed: dict[Item | None, str] = {}
        self._shown: tuple[object, ...] = ()
        self._in_fields: dict[str, tuple[object, ...]] = {}  # Most do not change during a drag.
        self.chooser = combo_box(tr("What to change"), {})
        self.chooser.setToolTip(tooltip(tr("You can also click a thing in the scene.")))
        self.chooser.activated.connect(self._choose)
        self.ways = {
            is_portrait: full_width(
                button(title, functools.partial(self._lay, is_portrait), tip=tip, checkable=True)
            )
            for is_portrait, title, tip in (
                (True, tr("Portrait"), tr("The long side of each module runs up the slope.")),
                (False, tr("Landscape"), tr("The long side of each module runs across.")),
            )
        }
        self._ways = container(row(*self.ways.values(), spacing=2))
        self.fields: dict[str, NumberField] = {}
        self._captions: dict[str, QLabel] = {}
        sizes, position = QGridLayout(), QGridLayout()
        for grid in sizes, position:
            grid.setContentsMargins(0, 0, 0, 0)
            grid.setVerticalSpacing(2)
        for line, key in enumerate(_KEYS):
            self._add_field(key, position if key in POSITION_KEYS else sizes, 2 * line)
        self.bare = QCheckBox(tr("Bare in winter"))
        self.bare.setToolTip(tooltip(tr("It has no leaves in the colder half of the year.")))
        self.bare.clicked.connect(self._set_bare)
        sizes.addWidget(self.bare, 2 * _KEYS.index("bare_opacity") - 1, 0, 1, 2)
        self.fold = FoldButton(tr("Position", "of a thing in the scene"), preferences)
        self.fold.toggled.connect(self._show)
        self._position = container(position)
        self.copy = button(tr("Copy", "button: an obstacle"), editor.duplicate)
        self.split = button(
            tr("Split", "button: a rack"),
            editor.split,
            tip=tr("Make two racks of it. You can then drag one to another roof or to the ground."),
        )
        self.remove = button(tr("Remove", "button: a thing in the scene"), editor.remove)
        self.take_out = button("", lambda: editor.toggle_modules(editor.selection.mask))
        for each in self.copy, self.split, self.remove, self.take_out:
            full_width(each)
        self._buttons = container(row(self.copy, self.split, self.remove, spacing=3))
        self.setLayout(
            column(
                *(self.chooser, self._ways, sizes, self.fold, self._position),
                *(self._buttons, self.take_out),
                spacing=4,
            )
        )
        for signal in (
            *(self._document.changed, editor.chosen_changed),
            *(editor.selection.changed, editor.tools.changed),
        ):
            signal.connect(self._show)
        self._document.refused.connect(self._show_afresh)
        self._show()

    def _add_field(self, key: str, grid: QGridLayout, line: int) -> None:
        field = self.fields[key] = NumberField("", 0, 100, decimals=2)
        field.valueChanged.connect(functools.partial(self._set, key))
        self._captions[key] = label()
        grid.addWidget(self._captions[key], line, 0)
        grid.addWidget(field, line, 1)

    def _quantities(self) -> dict[str, Quantity]:
        """The tilt and direction of modules on a roof are those of the house."""
        editor, scenario, item = self._editor, self._document.scenario, self._editor.chosen
        if item is None and not editor.tools.shows("racks"):
            return {}
        found = quantities_of(scenario, item)
        if not editor.tools.shows("obstacles") and any(rack_edits.seats_of(scenario)):
            return {key: each for key, each in found.items() if not key.endswith("_deg")}
        return found

    def _show_afresh(self) -> None:
        self._shown, self._in_fields = (), {}
        self._show()

    def _show(self) -> None:
        editor, scenario, item = self._editor, self._document.scenario, self._editor.chosen
        if (site := scenario.site) is None:
            return
        shown = (
            *(
                site.racks,
                site.obstacles,
                scenario.array,
                scenario.module,
                scenario.overrides,
                item,
            ),
            *(editor.selection.mask.tobytes(), self.fold.isChecked()),
            *(editor.tools.shown, editor.has("racks"), editor.has("obstacles")),
        )
        if shown == self._shown:  # Only the sun has moved.
            return
        self._shown = shown
        self._list_items(item)
        self._show_fields(self._quantities())
        racks, kind = racks_of(scenario), item.kind if item else None
        meant = racks if item is None else racks[item.number :][:1]
        self._ways.setVisible(kind != "obstacle" and editor.tools.shows("racks"))
        for is_portrait, way in self.ways.items():
            way.setChecked(all(each.portrait == is_portrait for each in meant))
        obstacle = site.obstacles[item.number] if item and kind == "obstacle" else None
        self.bare.setVisible(isinstance(obstacle, Tree))
        self.bare.setChecked(isinstance(obstacle, Tree) and obstacle.bare_opacity is not None)
        self.fold.setVisible(item is not None)
        self._position.setVisible(item is not None and self.fold.isChecked())
        self._buttons.setVisible(item is not None)
        self.copy.setVisible(kind == "obstacle")
        self.split.setVisible(kind == "rack")
        self.remove.setVisible(kind == "obstacle" or len(racks) > 1)
        self.take_out.setVisible(bool(editor.selection.count) and editor.has("places", "faults"))
        if editor.selection.count:
            are_out = scenario.absent_mask()[editor.selection.mask].all()
            self.take_out.setText(tr("Put module back") if are_out else tr("Take module out"))
            self.take_out.setAccessibleName(self.take_out.text())

    def _list_items(self, item: Item | None) -> None:
        tools = self._editor.tools
        nothing = tr("All modules") if tools.shows("racks") else tr("Choose an obstacle")
        listed: dict[Item | None, str] = {None: nothing}
        for each, name in item_names(self._document.scenario).items():
            if tools.shows("racks" if each.kind == "rack" else "obstacles"):
                listed[each] = name
        if listed != self._listed:
            self._listed = listed
            self.chooser.clear()
            self.chooser.addItems(list(listed.values()))
        self.chooser.setCurrentIndex(list(listed).index(item) if item in listed else 0)

    def _show_fields(self, quantities: dict[str, Quantity]) -> None:
        for key, field in self.fields.items():
            caption, quantity = self._captions[key], quantities.get(key)
            shown = quantity[:5] if quantity else ()
            if shown == self._in_fields.get(key):
                continue
            self._in_fields[key] = shown
            if quantity:
                field.blockSignals(True)
                field.setDecimals({"m": 2, "°": 1}.get(quantity.unit, 0))
                field.setRange(
                    min(quantity.low, quantity.value), max(quantity.high, quantity.value)
                )
                field.blockSignals(False)
                field.set_unit(quantity.unit)
                field.setSingleStep(quantity.step)
                field.show_value(quantity.value)
                field.setAccessibleName(quantity.title)
                caption.setText(quantity.title)
            for part in field, caption:
                part.setToolTip(tooltip(quantity.tip) if quantity else "")
                part.setVisible(quantity is not None)

    def _choose(self, index: int) -> None:
        self._editor.selection.clear()
        self._editor.choose(list(self._listed)[index])
        self._show_afresh()

    def _set(self, key: str, value: float) -> None:
        if quantity := self._quantities().get(key):
            merge_key = self.fields[key].merge_key(self._editor.chosen)
            self._editor.commit(
                quantity.edit(value), tr("change the scene", "undo step"), merge_key
            )
            self._show_afresh()  # A roof does not shrink below its modules.

    def _lay(self, is_portrait: bool) -> None:
        item = self._editor.chosen
        self._editor.commit(
            lambda old: rack_edits.arranged(
                old, item.number if item else None, portrait=is_portrait
            ),
            tr("turn the modules", "undo step"),
        )
        self._show_afresh()

    def _set_bare(self, is_bare: bool) -> None:
        if item := self._editor.chosen:
            opacity = _BARE_OPACITY if is_bare else None
            self._editor.commit(
                lambda old: obstacle_edits.with_values(old, item.number, bare_opacity=opacity),
                tr("change the scene", "undo step"),
            )
        self._show_afresh()
