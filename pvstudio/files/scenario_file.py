"""The scenario file, as docs/file-format.md describes it."""

from typing import Any

from ..errors import InputError
from ..model.array import NAMED_PLACEMENTS
from ..model.builtin_modules import BUILTIN_MODULES
from ..model.limits import MAX_FILE_BYTES
from ..model.module import Module
from ..model.scenario import Scenario
from . import json_document
from .access import FilePath, decode, naming, read_bytes, write_bytes

FORMAT = "pvstudio-scenario"
VERSION = 1
EXTENSION = ".pvstudio"


def load(path: FilePath) -> Scenario:
    """Read a scenario file. An InputError names the file, the place in it and the cause."""
    with naming(path):
        return from_text(decode(read_bytes(path)))


def save(scenario: Scenario, path: FilePath) -> None:
    """Write a scenario file atomically: a failed save leaves the old file as it was."""
    content = to_text(scenario).encode()
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"{path}: not saved: at over 20 MB it could not be opened again")
    write_bytes(path, content)


def from_text(text: str) -> Scenario:
    return Scenario.model_validate(json_document.parse(text, FORMAT, VERSION))


def from_data(data: Any) -> Scenario:
    """From a whole scenario document that stands inside another file."""
    return Scenario.model_validate(json_document.contents(data, FORMAT, VERSION))


def to_text(scenario: Scenario) -> str:
    return json_document.render(FORMAT, VERSION, to_data(scenario))


def to_data(scenario: Scenario) -> dict[str, Any]:
    data = _without_empty(scenario.model_dump())
    if "cloud" in data:
        data["cloud"] = _without_empty(data["cloud"])
    return data | {"module": module_data(scenario.module), "array": _without_empty(data["array"])}


def module_data(module: Module) -> dict[str, Any]:
    return {
        key: value
        for key, value in module.model_dump().items()
        if value is not None or key == "shunt_resistance_ohm"
    }


def json_schema() -> dict[str, Any]:
    """The schema of the file: that of the model, plus the header and the shorthands."""
    schema = Scenario.model_json_schema()
    keys, array_keys = schema["properties"], schema["$defs"]["Array"]["properties"]
    keys["module"] = {"anyOf": [{"$ref": "#/$defs/Module"}, {"enum": list(BUILTIN_MODULES)}]}
    array_keys["placement"]["anyOf"].append({"enum": list(NAMED_PLACEMENTS)})
    header = {"$schema": {"type": "string"}, "format": {"const": FORMAT}, "version": {"const": 1}}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **schema,
        "properties": header | keys,
        "required": ["format", "version", *schema["required"]],
    }


def _without_empty(data: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if value not in (None, (), "")}
