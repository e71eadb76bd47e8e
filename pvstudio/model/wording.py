"""Helps for writing error messages."""

import difflib
import textwrap
from collections.abc import Iterable

from ..language import tr


def printable(text: str) -> str:
    """For a message: line breaks, terminal codes and invisible characters are spelled out."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def printable_message(message: str) -> str:
    """The same for a whole message, whose translation may hold no-break spaces on purpose."""
    return "".join(each if each in "\u00a0\u202f" else printable(each) for each in message)


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that is most like this one, if any is like it."""
    by_folded = _by_folded(known)
    found = difflib.get_close_matches(word[:80].casefold(), by_folded, n=1, cutoff=0.5)
    return by_folded[found[0]] if found else None


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or else lists them all."""
    words = _by_folded(known).values()
    if (name := nearest(word, words)) is not None:
        return tr('Did you mean "{name}"?').format(name=name)
    names = textwrap.shorten(", ".join(words), 400, placeholder=" …")
    return tr("Known are: {names}.").format(names=names)


def _by_folded(words: Iterable[str]) -> dict[str, str]:
    return {word[:80].casefold(): word[:80] for word in words}


def signed(value: float, decimals: int) -> str:
    """With a plus or a real minus sign."""
    return f"{value:+.{decimals}f}".replace("-", "−")
