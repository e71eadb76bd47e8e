"""One entry of the glossary."""

import re
from typing import NamedTuple

_COMMAS = re.compile("[,;\N{FULLWIDTH COMMA}\N{IDEOGRAPHIC COMMA}\N{ARABIC COMMA}]")


class Term(NamedTuple):
    name: str
    meaning: str  # What the thing is. Never what it does in a lesson: students predict that.
    spellings: tuple[str, ...]  # Every form in which a text may mention it, plurals too.


def term(name: str, meaning: str, spellings: str) -> Term:
    """The spellings are one message, so that a language can list as many as it needs."""
    return Term(name, meaning, tuple(filter(None, map(str.strip, _COMMAS.split(spellings)))))
