"""Versioned JSON files that people read and edit by hand."""

import json
import re
from typing import Any

from ..errors import InputError
from ..model.wording import suggestion
from .access import FilePath, decode, read_bytes

_HINTS = (
    (r",\s*[]}]$", "there is a comma before the closing bracket"),
    (r"[“”‘’']$", 'JSON needs straight double quotes (")'),
    (r"[/#]$", "JSON has no comments"),
    (r"`$", "remove the lines of ``` around it"),
)


def is_own_file(path: FilePath) -> bool:
    """Whether it says that it is one of PV Studio's, even if it is damaged."""
    try:
        return bool(re.search(r'"format"\s*:\s*"pvstudio-', decode(read_bytes(path))))
    except (InputError, OSError):
        return False


def parse(text: str, kind: str, newest_version: int) -> dict[str, Any]:
    return contents(_parse_json(text), kind, newest_version)


def contents(data: Any, kind: str, newest_version: int) -> dict[str, Any]:
    """The keys of a document whose `format` is `kind`, without `format` and `version`."""
    if not isinstance(data, dict):
        raise InputError(f'this is not a "{kind}" file: it must be one object in {{ }}')
    data.pop("$schema", None)  # Lets an editor check the file as it is typed.
    for key, example in (("format", f'"{kind}"'), ("version", 1)):
        if key not in data:
            raise InputError(f'this is not a PV Studio file: "{key}": {example} is missing')
    found, version = data.pop("format"), data.pop("version")
    if found != kind:
        hint = suggestion(str(found), [kind])
        raise InputError(f"format: {json.dumps(found)[:80]} is another kind of file. {hint}")
    if type(version) not in (int, float) or not version >= 1 or version % 1:
        raise InputError(f"version: must be a whole number from 1, not {json.dumps(version)[:80]}")
    if version > newest_version:
        raise InputError(
            f"version: this file is of version {str(version)[:20]}, and this PV Studio reads up to "
            f"{newest_version}. Please install a newer PV Studio"
        )
    return data


def render(kind: str, version: int, data: dict[str, Any]) -> str:
    """Indented, with each list of numbers on one line."""
    return _render({"format": kind, "version": version, **data}, "") + "\n"


def _parse_json(text: str) -> Any:
    if not text.strip():
        raise InputError("the file is empty")
    try:
        return json.loads(text, object_pairs_hook=_without_repeats, strict=False)
    except json.JSONDecodeError as error:
        before = text[max(error.pos - 200, 0) : error.pos + 1]
        if "trailing comma" in error.msg:  # From Python 3.13, the place is that of the comma.
            before += "]"
        hints = (hint for pattern, hint in _HINTS if re.search(pattern, before))
        cause = next(hints, error.msg[0].lower() + error.msg[1:].removesuffix(" at"))
        if not text[error.pos :].strip():
            cause = "the file ends too early"
        raise InputError(
            f"line {error.lineno}, column {error.colno}: not valid JSON: {cause}"
        ) from error
    except InputError:
        raise
    except RecursionError as error:
        raise InputError("not valid JSON: the brackets are nested too deeply") from error
    except ValueError as error:
        raise InputError("not valid JSON: a number has too many digits") from error


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if key in data:
            raise InputError(f"{key[:80]}: this key stands twice in the same object")
        data[key] = value
    return data


def _render(value: Any, indent: str) -> str:
    inner = indent + "  "
    if isinstance(value, dict) and value:
        lines = [f"{inner}{json.dumps(key)}: {_render(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list | tuple):
        items = [_render(item, inner) for item in value]
        if not any(isinstance(item, list | tuple | dict | str) for item in value):
            return f"[{', '.join(items)}]"
        return "[\n" + ",\n".join(inner + item for item in items) + f"\n{indent}]"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return json.dumps(value, ensure_ascii=False)
