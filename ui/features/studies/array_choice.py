"""Check boxes for the wirings and layouts that a study covers."""

from collections.abc import Iterable
from typing import Generic, TypeVar

from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from pvstudio.language import tr
from pvstudio.model import edits
from pvstudio.model.array import Array
from pvstudio.model.limits import REFERENCE_IRRADIANCE_W_M2
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun.site_edits import with_moment
from pvstudio.model.wiring import WIRING_RULES
from pvstudio.studies.variants import PAPER_LAYOUTS, Shape, in_layout

from ...look.glossary import meaning_of
from ...look.inverter_words import before_the_inverter
from ...look.sun_words import moment_name
from ...look.words import short_name, wiring_words
from ...shared.widgets.parts import column, label, tooltip
from ...state.document import Document

_Value = TypeVar("_Value")


class CheckBoxGroup(QWidget, Generic[_Value]):
    def __init__(self, title: str, names: dict[_Value, str], columns: int, tip: str = "") -> None:
        super().__init__()
        self.boxes = {value: QCheckBox(name) for value, name in names.items()}
        grid = QGridLayout()
        grid.setSpacing(2)
        for index, box in enumerate(self.boxes.values()):
            grid.addWidget(box, *divmod(index, columns))
        self.setToolTip(tooltip(tip))
        self.setLayout(column(label(title, "heading"), grid, spacing=2))

    def chosen(self) -> list[_Value]:
        return [value for value, box in self.boxes.items() if box.isChecked()]

    def choose(self, values: Iterable[_Value]) -> None:
        wanted = set(values)
        for value, box in self.boxes.items():
            box.setChecked(value in wanted)


class ShadeChoice(QCheckBox):
    """Off at first, or the loss to the static shade would drown that to the clouds."""

    def __init__(self, *, takes_sun: bool = True) -> None:
        super().__init__(tr("Keep my array’s own shade"))
        self._takes_sun = takes_sun
        self.setToolTip(tooltip(tr("Without this, the array is in full sun until a cloud comes.")))

    def applied(self, scenario: Scenario) -> Scenario:
        if self.isChecked() and (self._takes_sun or scenario.site is None):
            return with_moment(scenario)
        return scenario.replace(irradiance_w_m2=REFERENCE_IRRADIANCE_W_M2, cell_shade=(), site=None)


class ArrayChoice(QWidget):
    """The wirings are plain. A placement of the user's own is one further array."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._wiring = document, ""
        with_ties = (name for name, rule in WIRING_RULES.items() if rule.has_tie)
        listed = "sp", "tct", "ms", *with_ties, edits.MAGIC_SQUARE
        names = {name: wiring_words(name).short for name in listed}
        slow = tr("BL, HC and custom ties take about five times as long as the others.")
        self.wirings = CheckBoxGroup(
            tr("Wirings", "of modules"), {**names, "": tr("My wiring")}, 3, slow
        )
        for name in names:
            tip = f"{wiring_words(name).full}\n{meaning_of(name)}"
            self.wirings.boxes[name].setToolTip(tooltip(tip))
        self.wirings.boxes[""].setToolTip(tr("The wiring in the editor."))
        self.own = QCheckBox(tr("My placement"))
        self.own.setChecked(True)
        self.own.setToolTip(
            tooltip(tr("The array in the editor, with its modules where you have put them."))
        )
        sizes: dict[Shape | None, str] = {None: tr("My array")}
        sizes |= {layout: f"{layout[0]} × {layout[1]}" for layout in PAPER_LAYOUTS}
        self.layouts = CheckBoxGroup(
            tr("Rows × strings", "of modules"),
            sizes,
            2,
            tr("The three sizes are those that Lappalainen and Valkealahti studied."),
        )
        self.shade = ShadeChoice()
        self.wirings.choose(["sp", "tct", "ms"])
        self.layouts.choose([None])
        wirings = column(self.wirings, self.own, spacing=2)
        self.about_sun = label(role="hint", wrap=True)
        self.setLayout(column(wirings, self.layouts, self.shade, self.about_sun))
        self.shade.toggled.connect(self._tell_of_sun)
        document.committed_changed.connect(self._follow_editor)
        self._follow_editor()

    def variants(self, scenario: Scenario) -> list[Scenario]:
        """With nothing ticked, the editor's own."""
        scenario, array = self.shade.applied(scenario), scenario.array
        own = [scenario] * (self.own.isChecked() and edits.has_own_placement(array))
        ticked = self.wirings.chosen() or ([] if own else [""])
        names = dict.fromkeys(name or edits.wiring_name(array) for name in ticked)
        ticked_shapes = [] if scenario.site else self.layouts.chosen()  # A scene fits one size.
        shapes = dict.fromkeys(shape or array.shape for shape in ticked_shapes or [None])
        sized = [in_layout(scenario, shape) for shape in shapes]
        return [edits.plainly_wired(each, name) for each in sized for name in names] + own

    def _follow_editor(self) -> None:
        array = self._document.committed.array
        self.own.setVisible(edits.has_own_placement(array))
        before, self._wiring = self._wiring, edits.wiring_name(array)
        if self._wiring == edits.MAGIC_SQUARE != before:
            self.wirings.boxes[self._wiring].setChecked(True)
        self._tell_of_sun()

    def _tell_of_sun(self) -> None:
        has_sun, text = self._document.committed.site is not None, without_the_sun()
        site = self.shade.applied(self._document.committed).site if has_sun else None
        if site and site.moment:
            text = tr(
                "The clouds cross your scene on {moment}, at its own size. "
                "Shadows on cells make the run much slower."
            ).format(moment=moment_name(site.moment))
        self.about_sun.setText(text)
        self.about_sun.setVisible(has_sun)
        self.layouts.setEnabled(site is None)


def without_the_sun() -> str:
    return tr(
        "The sun and your scene are left out, and the light is even. "
        "Playing a result changes to painted light, until you undo it."
    )


def array_and_light(scenario: Scenario) -> Scenario:
    """Without what leaves a study's result as it is."""
    return scenario.replace(name="", notes="", cloud=None, measured_curve=None)


def losses_caption(scenario: Scenario) -> str:
    base = tr("Losses are mismatch, in per cent of what the modules would give each on its own.")
    return f"{base} {before_the_inverter(scenario)}".strip()


def array_name(array: Array) -> str:
    return f"{array.rows} × {array.columns} {short_name(array)}"
