"""The cells of a matrix, in text copied from a paper, a spreadsheet, a program or LaTeX.

The reader of other tables will not do here: to it, 4,2 is a number and M42 is a title.
"""

import csv
import re

from ...errors import InputError
from ...language import tr
from ..tables.cells import quoted, tidy

Entry = tuple[int, ...]  # A number, or a row and a column.

_MOST_CHARACTERS = 300_000
_ENTRY = re.compile(
    r"(?:(?:module|panel|[a-z]{1,2})[ _-]?)?(\d{1,6})"
    r"(?:(?: ?[-,._/:x×] ?| )?[cs]?(?<!\d)(\d{1,6}))?",
    re.IGNORECASE | re.ASCII,
)
_WHOLE = re.compile(r"\d{1,6}[.,]0*|\d(?:\.\d{0,20})?[eE]\+?0?\d", re.ASCII)
_COMMENT = re.compile(
    r"^[^\S\n]*+(?:%|#(?![A-Z/]{3})|//|```|import |from |\"?sep=).*$", re.MULTILINE
)
_REMARK = re.compile(r"(?<=[];,\\])[^\S\n]*+(?:%|#(?![A-Z/]{3})).*$", re.MULTILINE)
_BEFORE_NUMBER = re.compile(r"\b(m|p|pv|module|panel|row|col|column|string) (?=\d)", re.IGNORECASE)
_PAIR = re.compile(r"\( ?(\d{1,6}) ?[, ] ?(\d{1,6}) ?\)")
_LATEX_RULES = (
    (r"%.*", ""),
    (r"\\begin\{(?:tabular|array)\*?\}(?:\[\w*\])?\{(?:[^{}\n]|\{[^{}\n]*+\})*+\}", "\v"),
    (r"\\(?:begin|end)\{\w+\*?\}(?:\[[^]\n]{0,9}\])?|\\(?:caption|label)\b.*", "\v"),
    (r"\\\\(?:\[[^]\n]{0,9}\])?|\\cr\b|\\tabularnewline\b", "\v"),
    (r"\\(?:\w{0,4}color|cline)(?:\[\w*\])?\{[^{}\n]*\}|\\multicolumn\{1\}\{[^{}\n]*\}", ""),
    (r"\\(?:left|right)[][(.)]|\\[a-zA-Z]+|\\[][,; ]|[${}]", ""),
    (r"[\n~]", " "),
    (r"\v", "\n"),
)


def entry_of(cell: str) -> Entry | None:
    """From 42, 42.0, M42, 4-2, R4C2 and the like."""
    if _WHOLE.fullmatch(cell) and (value := float(cell.replace(",", "."))).is_integer():
        return (int(value),)
    match = _ENTRY.fullmatch(cell)
    return tuple(int(number) for number in match.groups() if number) if match else None


def letters_of(cell: str) -> str:
    """What stands before an entry's number. The R of R4C2 says nothing that 4-2 does not."""
    letters = re.split(r"[^a-z]", cell.lower(), maxsplit=1)[0]
    return "" if letters == "r" and len(entry_of(cell) or ()) == 2 else letters


def spelled_like(cell: str, entry: Entry) -> str:
    """With the cell's letters, separator and least widths. Both have as many numbers."""
    if _WHOLE.fullmatch(cell):
        return str(entry[0])
    numbers = iter(entry)
    return re.sub(r"\d+", lambda digits: str(next(numbers)).zfill(len(digits[0])), cell)


def cells_in(text: str) -> list[list[str]]:
    """For each line. Titles are still among them."""
    if len(text) > _MOST_CHARACTERS:
        raise InputError(tr("this text is too long to be a placement"))
    lines = ("\t".join(map(tidy, line.split("\t"))) for line in text.splitlines())
    text = re.sub(" +", " ", re.sub("[‐‑—]", "-", "\n".join(lines)))
    text = _REMARK.sub("", _COMMENT.sub("", text))
    if "&" in text and "\\" in text:
        for pattern, replacement in _LATEX_RULES:
            text = re.sub(pattern, replacement, text)
    text = _BEFORE_NUMBER.sub(r"\1", _PAIR.sub(r"\1-\2", text))
    text = _unbracketed(text)
    inner = [line for line in text.split("\n") if ";" in line.rstrip("; ")]
    if len(inner) < 2 or all(re.search(r"\d,? [a-zA-Z_]*+\d", line) for line in inner):
        text = text.replace(";", "\n")  # They end rows here, not cells.
    lines = (line for line in text.split("\n") if re.search(r"\w", line))
    return _split(list(lines))


def _unbracketed(text: str) -> str:
    """A program's matrix, with a line for each row."""
    start = re.search(r"[\[{][\s\[{]{0,20}+['\"]?[a-zA-Z_]{0,6}\d", text)
    if start is None:
        return text
    end = max(text.rfind("]"), text.rfind("}"))
    if end < start.start():
        raise InputError(tr("a bracket is not closed"))
    body, rest = text[start.start() : end + 1], text[end + 1 :]
    if not re.search(r"\d\W++[a-zA-Z_]*+\d", body):  # Such as the [12] of a reference.
        return text
    if found := re.match(r"\s*+\)?(?:['*+-]|\.[\w'])", rest):
        message = tr("only a plain matrix can be read, not one followed by {text}")
        raise InputError(message.format(text=quoted(rest[found.start() :].strip()[:20])))
    if re.match(r"[\[{]\s*[\[{]", body):
        body = body.replace("\n", " ")
    body = re.sub(r"\.\.\. *\n", " ", body).replace("\t", " ").replace("'", '"')
    return re.sub(r"[][{};]", "\n", body)


def _split(lines: list[str]) -> list[list[str]]:
    for separator in "&\t;|":
        if 2 * sum(separator in line for line in lines) > len(lines) - (len(lines) < 3):
            return [[cell.strip(" \"'*") for cell in line.split(separator)] for line in lines]
    return [_words(line.replace("\t", " ").strip()) for line in lines]


def _words(line: str) -> list[str]:
    """In "4,2 1,3" the commas are within labels, and in "4,2,1,3" they are between cells."""
    words = [word.strip(",\"'") for word in line.split()]
    if "," not in line or (len(words) > 1 and all(word.count(",") <= 1 for word in words)):
        return [word for word in words if word]
    try:
        return [cell.strip(" '") for cell in next(csv.reader([line], skipinitialspace=True))]
    except csv.Error:  # A cell is very long.
        return [line]
