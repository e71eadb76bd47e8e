"""The scenario file, as docs/file-format.md describes it."""

from typing import Any

from ..errors import InputError
from ..language import tr
from ..model.array import NAMED_PLACEMENTS
from ..model.builtin_modules import BUILTIN_MODULES
from ..model.limits import MAX_FILE_BYTES
from ..model.module import Module
from ..model.override import Override
from ..model.scenario import Scenario
from . import json_document
from .access import FilePath, decode, path_in_errors, read_bytes, write_bytes

FORMAT = "pvstudio-scenario"
VERSION = 2
EXTENSION = ".pvstudio"

# The keys that version 1 lacks. A file without them is saved as version 1, for older installs.
_NEWER_KEYS = {"measured_curve", "overrides", "inverter", "site"}
NEWER_MODULE_KEYS = {"bypass_columns", "recombination"}


def load(path: FilePath) -> Scenario:
    """Read a scenario file.

    Parameters
    ----------
    path : str or path-like
        A `.pvstudio` file of this or an earlier release. It is JSON, in UTF-8 or in another usual
        encoding, and may have any extension.

    Returns
    -------
    Scenario

    Raises
    ------
    InputError
        If the file cannot be read, is no scenario, or is of a newer format. The message names
        the file, the place in it and the cause.

    Examples
    --------
    >>> import pathlib, pvstudio
    >>> text = '{"format": "pvstudio-scenario", "version": 1, "array": {"rows": 4, "columns": 2}}'
    >>> _ = pathlib.Path("roof.pvstudio").write_text(text)
    >>> pvstudio.load("roof.pvstudio").array.rows
    4
    """
    with path_in_errors(path):
        return from_text(decode(read_bytes(path)))


def save(scenario: Scenario, path: FilePath) -> None:
    """Write a scenario file.

    A failed save leaves the old file as it was. The file gets the oldest version of the format
    that can hold the scenario, so that older releases can open it.

    Parameters
    ----------
    scenario : Scenario
    path : str or path-like
        It is used as given: the usual extension, `.pvstudio`, is not added. A file that is
        already there is replaced.

    Raises
    ------
    InputError
        If the file cannot be written, or would be larger than the 20 MB that `load` reads.

    Examples
    --------
    >>> import pvstudio
    >>> scenario = pvstudio.Scenario(name="Roof", array=pvstudio.Array(rows=4, columns=2))
    >>> pvstudio.save(scenario, "roof.pvstudio")
    >>> pvstudio.load("roof.pvstudio") == scenario
    True
    """
    content = to_text(scenario).encode()
    if len(content) > MAX_FILE_BYTES:
        raise InputError(
            tr("{path}: not saved: at over 20 MB it could not be opened again").format(path=path)
        )
    write_bytes(path, content)


def from_text(text: str) -> Scenario:
    return Scenario.model_validate(json_document.parse(text, FORMAT, VERSION))


def from_data(data: Any) -> Scenario:
    """From a whole scenario document that stands inside another file."""
    return Scenario.model_validate(json_document.contents(data, FORMAT, VERSION))


def to_text(scenario: Scenario) -> str:
    data = to_data(scenario)
    return json_document.render(FORMAT, lowest_version(data), data)


def lowest_version(data: dict[str, Any]) -> int:
    """Of the format that holds these keys of a scenario."""
    is_newer = (
        data.keys() & _NEWER_KEYS
        or data["module"].keys() & NEWER_MODULE_KEYS
        or "cable_ohm" in data.get("array", ())
    )
    return 2 if is_newer else 1


def to_data(scenario: Scenario) -> dict[str, Any]:
    data = _without_empty(scenario.model_dump())
    for key in data.keys() & {"array", "inverter", "site", "cloud"}:
        data[key] = _without_empty(data[key])
    if not scenario.array.cable_ohm:
        del data["array"]["cable_ohm"]
    if scenario.site and scenario.site.obstacles:
        data["site"]["obstacles"] = list(map(_without_empty, data["site"]["obstacles"]))
    if scenario.overrides:
        data["overrides"] = list(map(_override_data, scenario.overrides))
    return data | {"module": module_data(scenario.module)}


def _override_data(override: Override) -> dict[str, Any]:
    data = override.model_dump(exclude_defaults=True)
    return data | {"module": module_data(override.module)} if override.module else data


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
    schema["$defs"]["Override"]["properties"]["module"] = keys["module"]
    array_keys["placement"]["anyOf"].append({"enum": list(NAMED_PLACEMENTS)})
    versions = {"enum": list(range(1, VERSION + 1))}
    header = {"$schema": {"type": "string"}, "format": {"const": FORMAT}, "version": versions}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **schema,
        "properties": header | keys,
        "required": ["format", "version", *schema["required"]],
    }


def _without_empty(data: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if value not in (None, (), "")}
