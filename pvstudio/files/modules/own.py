"""The user's own modules. Each has a file, so two running copies cannot undo each other's."""

import contextlib
import hashlib
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from ...errors import InputError
from ...model.base import Number, Value
from ...model.datasheet import ModuleRecord, Performance, Rating
from ...model.module import Module
from ...storage import data_folder, remove_file
from .. import json_document
from ..access import decode, path_in_errors, read_bytes, write_bytes
from ..scenario_file import NEWER_MODULE_KEYS, lowest_version, module_data

_FORMAT = "pvstudio-module"
_VERSION = 2


class _Stored(Value):
    module: Module
    stated_isc_uoc_pmpp: tuple[Number, Number, Number] | None = None
    stated_gamma_efficiency_200: tuple[Number | None, Number | None] = (None, None)
    assumptions: tuple[Annotated[str, Field(max_length=3_000)], ...] = ()


def read_module(path: Path) -> ModuleRecord:
    with path_in_errors(path):
        data = json_document.parse(decode(read_bytes(path)), _FORMAT, _VERSION)
        stored = _Stored.model_validate(data)
    stated = stored.stated_isc_uoc_pmpp
    behaviour = Performance(*stored.stated_gamma_efficiency_200)
    return ModuleRecord(
        stored.module, stated and Rating(*stated), stored.assumptions, (), behaviour
    )


def own_modules() -> list[ModuleRecord]:
    records = []
    for path in (data_folder() / "modules").glob("*.json"):
        with contextlib.suppress(InputError):  # Perhaps a newer release's: leave it alone.
            records.append(read_module(path))
    return sorted(records, key=lambda record: record.module.name.casefold())


def save_module(record: ModuleRecord) -> None:
    """Another module of the same name is kept too."""
    path = _path_of(record.module)
    data: dict[str, Any] = {
        "module": module_data(record.module),
        "stated_isc_uoc_pmpp": record.stated,
        "assumptions": record.assumptions,
    }
    version = lowest_version(data)
    if record.stated_performance != Performance():
        data["stated_gamma_efficiency_200"], version = record.stated_performance, 2
    with path_in_errors(path.parent):
        path.parent.mkdir(parents=True, exist_ok=True)
    write_bytes(path, json_document.render(_FORMAT, version, data).encode())


def delete_module(module: Module) -> None:
    for path in (data_folder() / "modules").glob("*.json"):
        with contextlib.suppress(InputError, OSError):
            if read_module(path).module == module:
                remove_file(path)


def _path_of(module: Module) -> Path:
    """A module of format version 1 keeps the file name that it has always had."""
    unused = {key for key in NEWER_MODULE_KEYS if getattr(module, key) is None}
    digest = hashlib.sha256(module.model_dump_json(exclude=unused).encode()).hexdigest()[:16]
    return data_folder() / "modules" / f"{digest}.json"
