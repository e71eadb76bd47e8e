"""The one plain explanation of each term, for tooltips, lessons and Help → Glossary."""

import re
import unicodedata
from collections.abc import Iterator

from .terms import (
    arrays,
    clouds,
    electricity,
    faults,
    inverters,
    modules,
    shadows,
    sun,
    trackers,
    wirings,
)
from .terms.term import Term

__all__ = ["Term", "folded", "glossary", "meaning_of", "terms_in"]

_GAPS = re.compile(r"[\s\-\u2010-\u2013]+")
# Their words have no spaces between them or, in Korean, before their endings.
_UNSPACED_SCRIPTS = (
    *("CJK", "IDEOGRAPHIC", "HIRAGANA", "KATAKANA", "HANGUL"),
    *("THAI", "LAO", "KHMER", "MYANMAR", "TIBETAN"),
)


def glossary() -> dict[str, Term]:
    subjects = (
        *(electricity, arrays, wirings, trackers, clouds),
        *(modules, faults, inverters, sun, shadows),
    )
    return {key: term for subject in subjects for key, term in subject.terms().items()}


def meaning_of(key: str) -> str:
    return glossary()[key].meaning


def terms_in(text: str) -> list[Term]:
    """In the order of their first mention. Of two mentions that overlap, the longer counts."""
    text = folded(text)
    mentions = [
        (span, term)
        for term in glossary().values()
        for spelling in term.spellings
        for span in _whole_words(folded(spelling), text)
    ]
    taken, starts = set[int](), dict[int, Term]()
    for span, term in sorted(mentions, key=lambda mention: -len(mention[0])):
        if taken.isdisjoint(span):
            taken.update(span)
            starts[span.start] = term
    return list(dict.fromkeys(starts[start] for start in sorted(starts)))


def folded(text: str) -> str:
    """The text as it is searched: without capitals, and with spaces for hyphens."""
    return _GAPS.sub(" ", unicodedata.normalize("NFKC", text).casefold()).strip()


def _whole_words(words: str, text: str) -> Iterator[range]:
    for match in re.finditer(re.escape(words), text) if words else ():
        if not any(_is_inside_a_word(text, place) for place in match.span()):
            yield range(*match.span())


def _is_inside_a_word(text: str, place: int) -> bool:
    return 0 < place < len(text) and all(
        unicodedata.category(letter)[0] in "LMN"
        and not unicodedata.name(letter, "").startswith(_UNSPACED_SCRIPTS)
        for letter in text[place - 1 : place + 1]
    )
