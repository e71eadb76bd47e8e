"""Check boxes for the wirings and layouts that a study covers."""

from collections.abc import Iterable
from typing import Generic, TypeVar

from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from pvstudio.model.limits import REFERENCE_IRRADIANCE_W_M2
from pvstudio.model.scenario import Scenario
from pvstudio.studies.variants import PAPER_LAYOUTS, Layout, variants_of

from ..look.words import WIRING_WORDS, tr
from ..widgets.parts import column, label, tooltip

_Value = TypeVar("_Value")


class Ticks(QWidget, Generic[_Value]):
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

    def __init__(self) -> None:
        super().__init__(tr("Keep my array’s own shade"))
        self.setToolTip(tooltip(tr("Otherwise the clouds cross it in full sun.")))

    def applied(self, scenario: Scenario) -> Scenario:
        if self.isChecked():
            return scenario
        return scenario.replace(irradiance_w_m2=REFERENCE_IRRADIANCE_W_M2, cell_shade=())


class ArrayChoice(QWidget):
    def __init__(self) -> None:
        super().__init__()
        names = {name: WIRING_WORDS[name].short for name in ("sp", "tct", "ms", "bl", "hc")}
        slow = tr("BL, HC and custom ties take about a hundred times longer than the others.")
        self.wirings = Ticks(tr("Wirings"), {**names, "": tr("My wiring")}, 3, slow)
        self.wirings.boxes[""].setToolTip(tr("The wiring in the editor."))
        sizes: dict[Layout | None, str] = {None: tr("My array")}
        sizes |= {layout: f"{layout[0]} × {layout[1]}" for layout in PAPER_LAYOUTS}
        self.layouts = Ticks(
            tr("Rows × strings"),
            sizes,
            2,
            tr("The three sizes are those that Lappalainen and Valkealahti studied."),
        )
        self.shade = ShadeChoice()
        self.wirings.choose(["sp", "tct", "ms"])
        self.layouts.choose([None])
        self.setLayout(column(self.wirings, self.layouts, self.shade))

    def variants(self, scenario: Scenario) -> list[Scenario]:
        """With nothing ticked, the editor's own."""
        wirings = dict.fromkeys(name or scenario.array.wiring for name in self.wirings.chosen())
        layouts = dict.fromkeys(shape or scenario.array.shape for shape in self.layouts.chosen())
        return variants_of(self.shade.applied(scenario), list(wirings), list(layouts))


def bare(scenario: Scenario) -> Scenario:
    """Without what leaves a study's result as it is."""
    return scenario.replace(name="", notes="", cloud=None)


def array_name(rows: int, columns: int, wiring: str) -> str:
    return f"{rows} × {columns} {WIRING_WORDS[wiring].short}"
