"""The control with which a step's task begins, so that the keyboard can land on it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from pvstudio.model.lessons.challenge import SPENT_ON
from pvstudio.model.lessons.faults import fault_counts
from pvstudio.model.lessons.tools import changed_aspects
from pvstudio.model.scenario import Scenario

from ..state.lesson import LessonRun
from ..state.stamps import PlaceChange
from .pages import Pages
from .toolbar import Toolbar

_ON_THE_CIRCUIT = [[each] for each in ("cells", "faults", "repairs", "diodes", "ties", "placement")]


def focus_the_task(run: LessonRun, pages: Pages, toolbar: Toolbar) -> None:
    task, side, (start, model) = run.step.task, pages.side, run.states
    assert task is not None
    wanted: list[str] = [SPENT_ON[task.challenge.spend]] if task.challenge else []
    if task.readings:
        wanted.append("load" if task.readings.across == "voltage" else task.readings.across)
    wanted += changed_aspects(start, model)
    wanted += ["play"] * model.has_played + ["studies"] * bool(model.population)
    if wanted[:1] == ["cells"]:
        side.show_cell_tools()
    if wanted[:1] in _ON_THE_CIRCUIT:
        pages.place.show_scene(False)
    drawers = {"load": "bench", "cloud": "cloud", "play": "cloud", "time": "day"}
    if drawer := drawers.get(next(iter(wanted), "")):
        pages.drawers.open(drawer)
    controls: dict[str, QWidget] = {
        "size": toolbar.size_fields.rows,
        "wiring": toolbar.chosen_wiring,
        "faults": side.faults.chips[_chip_for(start.scenario, model.scenario)],
        "repairs": side.faults.chips["repair"],
        "diodes": side.diodes.bypass,
        "temperature": side.values.temperature,
        "cells": side.cells.chips["cell"],
        "load": pages.bench.load.dial,
        "tracker": pages.plots.tracker,
        "cloud": pages.cloud.transport.play,
        "play": pages.cloud.transport.play,
        "time": pages.day.sliders.time,
        "place": pages.day.place,
        "studies": toolbar.buttons["studies"],
    }
    if not task.challenge:
        controls["ties"] = controls["placement"] = controls["wiring"]
    control = controls.get(next(iter(wanted), ""))
    if control and control.isVisible():
        control.setFocus(Qt.FocusReason.TabFocusReason)  # A number is then selected for typing.
    else:
        pages.place.focus()


def _chip_for(start: Scenario, model: Scenario) -> PlaceChange:
    return next(iter(fault_counts(model) - fault_counts(start)), "empty-place")
