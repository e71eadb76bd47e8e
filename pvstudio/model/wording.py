"""Helps for writing error messages."""

import difflib
import textwrap
from collections.abc import Iterable

from ..language import tr


def printable(text: str) -> str:
    """For a message: line breaks, terminal codes and invisible characters are spelled out."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or else lists them all."""
    by_folded = {name[:80].casefold(): name[:80] for name in known}
    nearest = difflib.get_close_matches(word[:80].casefold(), by_folded, n=1, cutoff=0.5)
    if nearest:
        return tr('Did you mean "{name}"?').format(name=by_folded[nearest[0]])
    names = textwrap.shorten(", ".join(by_folded.values()), 400, placeholder=" …")
    return tr("Known are: {names}.").format(names=names)


def signed(value: float, decimals: int) -> str:
    """With a plus or a real minus sign."""
    return f"{value:+.{decimals}f}".replace("-", "−")
