"""Unsaved work as it is kept against a crash: a scenario, and the file it came from."""

import os
from pathlib import Path

from ..language import tr
from ..model.explain import FieldError
from ..model.scenario import Scenario
from . import json_document, scenario_file
from .access import decode, path_in_errors, read_bytes, write_bytes

_FORMAT = "pvstudio-recovery"
_VERSION = 1


def write_recovery(path: Path, scenario: Scenario, origin: Path | None) -> None:
    keys = scenario_file.to_data(scenario)
    header = {"format": scenario_file.FORMAT, "version": scenario_file.lowest_version(keys)}
    data = {"origin": origin and str(origin.absolute()), "scenario": header | keys}
    text = json_document.render(_FORMAT, _VERSION, data)
    write_bytes(path, text.encode(errors="backslashreplace"))


def read_recovery(path: Path) -> tuple[Scenario, Path | None]:
    with path_in_errors(path):
        data = json_document.parse(decode(read_bytes(path)), _FORMAT, _VERSION)
        origin = data.get("origin")
        if not isinstance(origin, str | None):
            raise FieldError(tr("must be text or null"), "origin", place="origin")
        if origin and not _can_name_a_file(origin):
            origin = None  # The work is still worth recovering.
        return scenario_file.from_data(data.get("scenario")), Path(origin) if origin else None


def _can_name_a_file(text: str) -> bool:
    try:
        return b"\0" not in os.fsencode(text)
    except UnicodeError:
        return False
