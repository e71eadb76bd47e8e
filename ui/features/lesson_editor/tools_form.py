"""Which panels and tools the student gets in a step."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from pvstudio.language import tr
from pvstudio.model.lessons.tools import ALL_TOOLS, TOOLS, Tool

from ...shared.widgets.parts import tooltip

_COLUMNS = 2


def tool_titles() -> dict[Tool, str]:
    return {
        "light": tr("Light on modules"),
        "shadows": tr("Shadows", "on modules"),
        "cells": tr("Shade on cells"),
        "temperature": tr("Temperature", "of the cells"),
        "size": tr("Rows and strings"),
        "series-parallel": tr("Series or parallel"),
        "wiring": tr("All wirings"),
        "ties": tr("Single ties"),
        "swaps": tr("Swapping modules"),
        "arrange": tr("Better arrangement"),
        "diodes": tr("Diodes"),
        "bypass-diodes": tr("Bypass diodes only"),
        "module": tr("Another kind of module"),
        "faults": tr("Faults, empty places and cables"),
        "repair": tr("Repairs only"),
        "hidden-faults": tr("Faults hidden until the end"),
        "inverter": tr("Choosing the inverter"),
        "meters": tr("Meters"),
        "load": tr("Turning the load"),
        "readings": tr("Table of readings"),
        "tracker": tr("Trackers", "of maximum power"),
        "cloud": tr("Passing cloud"),
        "curves": tr("The curves"),
        "curves-afterwards": tr("The curves, only at the end"),
        "power": tr("Power and losses"),
        "figures": tr("Uoc, Isc and fill factor"),
        "compare": tr("The Compare page"),
        "studies": tr("The Studies page"),
        "scene": tr("The scene under the sun"),
        "day": tr("Date and time"),
        "obstacles": tr("Moving obstacles"),
        "racks": tr("Moving and turning racks"),
        "places": tr("Placing modules on racks"),
        "place": tr("Place, and Paint or Sun"),
        "year": tr("A year, in Studies"),
    }


class ToolsForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.tools: tuple[Tool, ...] | None = None
        self.boxes: dict[Tool, QCheckBox] = {}
        grid, lines = QGridLayout(self), -(-len(TOOLS) // _COLUMNS)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(1)
        for index, (tool, title) in enumerate(tool_titles().items()):
            self.boxes[tool] = box = QCheckBox(title)
            box.clicked.connect(lambda is_on, tool=tool: self._switch(tool, is_on))
            grid.addWidget(box, index % lines, index // lines)

    def show_tools(self, tools: tuple[Tool, ...] | None, needed: set[Tool]) -> None:
        self.tools = tools
        for tool, box in self.boxes.items():
            is_chosen = tool in (ALL_TOOLS if tools is None else tools)
            box.setChecked(is_chosen or tool in needed)
            box.setEnabled(is_chosen or tool not in needed)
            box.setToolTip("" if box.isEnabled() else tooltip(tr("The task needs this.")))

    def _switch(self, tool: Tool, is_on: bool) -> None:
        chosen = set(ALL_TOOLS if self.tools is None else self.tools) - {tool}
        self.tools = tuple(each for each in TOOLS if each in chosen or (is_on and each == tool))
        self.changed.emit()
