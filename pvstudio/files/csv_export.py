"""CSV that opens rightly in a spreadsheet, where no text can become a formula."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence

from ..circuit.results import Curve

Field = str | float | None

# At the start of a cell, or where a spreadsheet that splits on another separator would start one.
_FORMULA_START = re.compile(r"(^|[,;] ?)(?=[=+\-@\"＝＋－＠])")


class Prose(str):
    """Someone's own sentences, which keep their commas and semicolons."""

    __slots__ = ()


def csv_bytes(rows: Iterable[Sequence[Field]], decimal_mark: str = ".") -> bytes:
    """With a decimal comma, cells are separated by semicolons, as those spreadsheets expect."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if decimal_mark == "," else ",")
    writer.writerows([_field(value, decimal_mark) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def curve_rows(curves: Iterable[tuple[str, Curve]]) -> list[Sequence[Field]]:
    rows: list[Sequence[Field]] = [("curve", "u_v", "i_a", "p_w")]
    for name, curve in curves:
        rows += [(name, *point) for point in zip(curve.u_v, curve.i_a, curve.p_w, strict=True)]
    return rows


def _field(value: Field, decimal_mark: str) -> str:
    if isinstance(value, Prose):
        return _FORMULA_START.sub(
            r"\1'", " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", value).split())
        )
    if isinstance(value, str):
        # A spreadsheet may split on another separator than ours, so none stays in the text.
        text = " ".join(value.replace(";", " ").replace(",", " ").split())
        return "'" + text if text.startswith(("=", "+", "-", "@", '"')) else text
    if value is None or not math.isfinite(value):
        return ""
    return f"{value:.9g}".replace(".", decimal_mark)
