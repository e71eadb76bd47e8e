"""Sentences about a step that the judge and the window both say."""

from ...language import tr
from .tools import Aspect


def keeps_aspect(aspect: Aspect) -> str:
    return {
        "size": tr("In this step the array must keep its size."),
        "module": tr("In this step the kind of module must stay as it is."),
        "diodes": tr("In this step the diodes must stay as they are."),
        "wiring": tr("In this step the wiring must stay as it is."),
        "ties": tr("In this step the ties must stay as they are."),
        "placement": tr("In this step the modules must stay where they are."),
        "light": tr("In this step the light must stay as it is."),
        "temperature": tr("In this step the temperature must stay as it is."),
        "cells": tr("In this step the shade on the cells must stay as it is."),
        "cloud": tr("In this step the cloud must stay as it is."),
        "faults": tr("In this step no fault, empty place or cable may be added or changed."),
        "repairs": tr("In this step nothing may be repaired."),
        "inverter": tr("In this step the inverter must stay as it is."),
        "inputs": tr("In this step the inverter’s inputs must stay as they are."),
        "places": tr("In this step no module may be taken away or added."),
        "place": tr("In this step the place and the source of the light must stay as they are."),
        "obstacles": tr("In this step the obstacles must stay as they are."),
        "racks": tr("In this step the racks must stay as they are."),
        "time": tr("In this step the date and the time must stay as they are."),
        "weather": tr("In this step the year must have the lesson’s own weather."),
        "tracker": tr("In this step the tracker must stay as it is."),
        "load": tr("In this step the load must stay as it is."),
    }[aspect]


def ideal_tracker_chosen() -> str:
    return tr("The ideal tracker is still chosen, but the task asks for a real one.")
