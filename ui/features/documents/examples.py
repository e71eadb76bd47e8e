"""The scenarios that ship with the program, in the order of their menu."""

from pathlib import Path

from pvstudio.language import tr
from pvstudio.model.scenario import Scenario

from ...look.built_in_texts import EXAMPLES, load_example


def example_groups() -> dict[str, str]:
    return {
        "basics": tr("First steps"),
        "cells": tr("Single cells"),
        "real": tr("Real arrays"),
        "sun": tr("Under the sun"),
        "soni": tr("Five wirings (Soni et al.)"),
        "reddy": tr("Magic square (Reddy et al.)"),
        "lappalainen": tr("Cloud edges (Lappalainen and Valkealahti)"),
    }


def example_paths(group: str) -> list[Path]:
    return sorted((EXAMPLES / group).glob("*.json"))


def opening_example() -> Scenario:
    return load_example(example_paths("basics")[0])


def sunlit_example() -> Scenario:
    return load_example(example_paths("sun")[0])
