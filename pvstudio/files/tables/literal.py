"""Matrices written as MATLAB or NumPy write them. They are parsed, never run."""

import re

from ...errors import InputError
from ...language import tr
from .cells import Cell, quantity, quoted, tidy
from .delimited import Row

# Space never runs over a line end or is given back, or blank stretches would take quadratic time.
_COMMENT = re.compile(
    r"^[^\S\n]*+(?:[%#]|import |from ).*$|(?<=[];,])[^\S\n]*+[%#].*$", re.MULTILINE
)
_LITERAL = re.compile(
    r"\s*+(?:>>>? ?)?(?:[\w.]++\s*+=\s*+)?(?:[\w.]++\(\s*+)?"
    r"(?P<body>\[[\s\[]*[-+.\d].*\])(?P<rest>[^]]*)",
    re.DOTALL,
)
_SCALED = re.compile(r"^[^\S\n]*+(1\.0+e[-+]\d\d?\d?) \*[^\S\n]*+$", re.MULTILINE)


def matrix_rows(text: str) -> list[Row] | None:
    """None if the text is no such matrix."""
    if re.search(r"^[^\S\n]*+Columns \d+ through \d+", text, re.MULTILINE):
        raise InputError(tr("MATLAB has wrapped this matrix. Copy mat2str(…) of it instead"))
    if scale := _SCALED.search(text):
        return _scaled_rows(text, scale)
    match = _LITERAL.fullmatch(_COMMENT.sub("", text)) if "[" in text else None
    if match is None:
        return None
    body, rest = tidy(match["body"]), match["rest"]
    if not re.fullmatch(r"\s*+(,\s*+dtype=[\w.'\"]+\s*+)?\)?\s*+;?\s*+", rest):
        raise InputError(
            tr("only a plain matrix can be read, not one followed by {text}").format(
                text=quoted(rest.strip()[:20])
            )
        )
    if re.match(r"\[\s*\[", body):
        if "..." in body:
            raise InputError(
                tr("NumPy has left out part of this matrix (...). Copy its tolist() instead")
            )
        lines = re.findall(r"\[([^][]*)\]", body)
    else:
        lines = re.split(r"[;\n]", re.sub(r"\.\.\..*\n?", _continued, body[1:-1]))
    cells = [line.replace(",", " ").split() for line in lines]
    return [Row(number, _numbers(row)) for number, row in enumerate(filter(None, cells), 1)]


def _continued(dots: re.Match[str]) -> str:
    """MATLAB's three dots join a line to the next, if there is one."""
    return " " if dots[0].endswith("\n") else dots[0]


def _scaled_rows(text: str, scale: re.Match[str]) -> list[Row]:
    """MATLAB's display puts a common factor above the matrix."""
    lines = filter(None, map(str.split, text[scale.end() :].splitlines()))
    return [Row(number, _numbers(row, float(scale[1]))) for number, row in enumerate(lines, 1)]


def _numbers(words: list[str], factor: float = 1.0) -> list[Cell]:
    return [found.value * factor if (found := quantity(word, ".")) else word for word in words]
