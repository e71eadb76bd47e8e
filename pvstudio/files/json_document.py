"""Versioned JSON files that people read and edit by hand."""

import json
import re
from typing import Any

from ..errors import InputError
from ..language import tr
from ..model.explain import FieldError
from ..model.wording import suggestion
from .access import FilePath, decode, read_bytes


def is_own_file(path: FilePath) -> bool:
    """Whether it says that it is one of PV Studio's, even if it is damaged."""
    try:
        return bool(re.search(r'"format"\s*:\s*"pvstudio-', decode(read_bytes(path))))
    except (InputError, OSError):
        return False


def parse(text: str, kind: str, newest_version: int) -> dict[str, Any]:
    return contents(parse_json(text), kind, newest_version)


def contents(data: Any, kind: str, newest_version: int) -> dict[str, Any]:
    """The keys of a document whose `format` is `kind`, without `format` and `version`."""
    if not isinstance(data, dict):
        raise InputError(
            tr('this is not a "{kind}" file: it must be one object in {{ }}').format(kind=kind)
        )
    data.pop("$schema", None)  # Lets an editor check the file as it is typed.
    for key, example in (("format", f'"{kind}"'), ("version", 1)):
        if key not in data:
            raise InputError(
                tr('this is not a PV Studio file: "{key}": {example} is missing').format(
                    key=key, example=example
                )
            )
    found, version = data.pop("format"), data.pop("version")
    if found != kind:
        hint, value = suggestion(str(found), [kind]), json.dumps(found)[:80]
        raise _wrong(
            "format", tr("{value} is another kind of file. {hint}").format(value=value, hint=hint)
        )
    if type(version) not in (int, float) or not version >= 1 or version % 1:
        value = json.dumps(version)[:80]
        raise _wrong(
            "version", tr("must be a whole number from 1, not {value}").format(value=value)
        )
    if version > newest_version:
        raise _wrong(
            "version",
            tr(
                "this file is of version {version}, and this PV Studio reads up to "
                "{newest_version}. Please install a newer PV Studio"
            ).format(version=str(version)[:20], newest_version=newest_version),
        )
    return data


def render(kind: str, version: int, data: dict[str, Any]) -> str:
    """Indented, with each list of numbers on one line."""
    return _render({"format": kind, "version": version, **data}, "") + "\n"


def parse_json(text: str) -> Any:
    if not text.strip():
        raise InputError(tr("the file is empty"))
    try:
        return json.loads(text, object_pairs_hook=_without_repeats, strict=False)
    except json.JSONDecodeError as error:
        cause = _syntax_cause(text, error)
        raise InputError(
            tr("line {line}, column {column}: not valid JSON: {cause}").format(
                line=error.lineno, column=error.colno, cause=cause
            )
        ) from error
    except InputError:
        raise
    except RecursionError as error:
        raise InputError(tr("not valid JSON: the brackets are nested too deeply")) from error
    except ValueError as error:
        raise InputError(tr("not valid JSON: a number has too many digits")) from error


def _wrong(key: str, cause: str) -> FieldError:
    return FieldError(cause, key, place=key)


def _syntax_cause(text: str, error: json.JSONDecodeError) -> str:
    if not text[error.pos :].strip():
        return tr("the file ends too early")
    before = text[max(error.pos - 200, 0) : error.pos + 1]
    extra_comma = tr("there is a comma before the closing bracket")
    for pattern, cause in (
        (r",\s*[]}]$", extra_comma),
        (r"[“”‘’']$", tr('JSON needs straight double quotes (")')),
        (r"[/#]$", tr("JSON has no comments")),
        (r"`$", tr("remove the lines of ``` around it")),
    ):
        if re.search(pattern, before):
            return cause
    # Python's parser has no codes for its errors, only these fixed English texts.
    return {
        "Expecting value": tr("expecting value", "an error in JSON"),
        "Expecting ',' delimiter": tr("expecting ',' delimiter"),
        "Expecting ':' delimiter": tr("expecting ':' delimiter"),
        "Expecting property name enclosed in double quotes": tr(
            "expecting property name enclosed in double quotes"
        ),
        "Extra data": tr("extra data", "an error in JSON"),
        "Unterminated string starting at": tr("unterminated string starting"),
        "Invalid \\escape": tr("invalid \\escape", "an error in JSON"),
        "Invalid \\uXXXX escape": tr("invalid \\uXXXX escape"),
        "Illegal trailing comma before end of object": extra_comma,  # From Python 3.13.
        "Illegal trailing comma before end of array": extra_comma,
    }.get(error.msg, error.msg)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if key in data:
            raise _wrong(key[:80], tr("this key stands twice in the same object"))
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
