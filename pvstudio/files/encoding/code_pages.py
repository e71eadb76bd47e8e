"""Which legacy code page a text without a byte-order mark is in.

A file often has one short name amid ASCII, which is too little for a statistical detector alone.
So spelling rules pages out first; then the system's language, or else the detector, chooses.
"""

import codecs
import itertools
import locale
import os
import re
import sys
from typing import NamedTuple

from ...language import tr
from .spelling import CODE_PAGES, LATIN_PAGES, count_misspellings, is_odd_korean

# Bytes that do not fit the encoding are read as Windows-1252, so a file may even mix the two.
LENIENT = "pvstudio-windows-1252"
# The second byte of an East Asian character may be any of these, even a backslash.
WORD_BYTES = bytes(range(0x40, 0x100))

_WESTERN = "cp1252"
_FOREIGN_WORD = re.compile(rb"(?<![\x40-\xff])[\x40-\x7f]*+[\x80-\xff][\x40-\xff]*")
_MOST_WORDS, _MOST_SAMPLE_BYTES = 5000, 8000
_LANGUAGES = {
    "cp932": "ja",
    "cp950": "zh_TW zh_HK zh_MO",
    "gbk": "zh",
    "cp949": "ko",
    "cp874": "th",
    "cp1250": "bs cs hr hu pl ro sk sl sq",
    "cp1251": "be bg kk mk ru sr uk",
    "cp1253": "el",
    "cp1254": "az tr",
    "cp1255": "he",
    "cp1256": "ar fa ur",
    "cp1257": "et lt lv",
}


class Guess(NamedTuple):
    encoding: str  # To be read with the errors LENIENT, which makes "utf-8" cover Western text.
    warning: str = ""  # If the letters may be wrong.


def guess_code_page(content: bytes) -> Guess:
    if _is_mostly_utf_8(content):
        return Guess("utf-8")
    found = itertools.islice(_FOREIGN_WORD.finditer(content), _MOST_WORDS)
    sample = b" ".join(dict.fromkeys(word[0] for word in found))[:_MOST_SAMPLE_BYTES]
    if len(sample) == 1:  # A stray byte.
        return Guess("utf-8")
    texts = {page: sample.decode(page, "replace") for page in CODE_PAGES}
    texts[_WESTERN] = sample.decode("utf-8", LENIENT)
    # In JSON, the n of a line break is no part of the next word.
    counts = {
        page: count_misspellings(re.sub(r"\\[nrt]", " ", text), page)
        for page, text in texts.items()
    }
    fewest, home = min(counts.values()), system_code_page()
    best = [page for page in CODE_PAGES if counts[page] == fewest]
    allowed = (sample.count(b" ") + 1) // 20  # A long text has a few odd words in any language.

    if home in best and (home in LATIN_PAGES or _WESTERN not in best):
        best = [home, _WESTERN] if _WESTERN in best else [home]
    elif counts[_WESTERN] <= max(fewest, allowed):
        best = [_WESTERN]
    elif best[0] == "cp949" and len(set(re.findall("[가-힣]", texts["cp949"]))) > 7:
        best = ["cp949"]  # Korean always fits the Chinese page, but long Chinese never fits it.
    elif len({texts[page] for page in best}) > 1:
        best = _by_statistics(sample, best)
        best.sort(key=lambda page: page == "cp949" and is_odd_korean(texts[page]))
    readings = list(dict.fromkeys(texts[page] for page in best))
    is_garbled = fewest > max(allowed, len(sample) // 40) and len(sample) > 3
    warning = _warning(readings[:2]) if len(readings) > 1 or is_garbled else ""
    return Guess("utf-8" if best[0] == _WESTERN else best[0], warning)


def system_code_page() -> str:
    """The one in which this computer's older programs save text."""
    if sys.platform == "win32":
        return locale.getencoding().replace("cp936", "gbk")
    language = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_CTYPE", "LANG"))), "")
    for page, codes in _LANGUAGES.items():
        if any(re.match(rf"{code}(?![a-z])", language) for code in codes.split()):
            return page
    return _WESTERN


def _is_mostly_utf_8(content: bytes) -> bool:
    """Other code pages form valid sequences only by chance."""
    if content.isascii():
        return True
    valid = content.decode(errors="ignore")
    valid_bytes = len(valid.encode())
    plain_bytes = len(valid.encode("ascii", "ignore"))
    return valid_bytes - plain_bytes >= 4 * (len(content) - valid_bytes)


def _by_statistics(sample: bytes, pages: list[str]) -> list[str]:
    """The same pages, the likeliest first."""
    import charset_normalizer

    repeated = b" ".join([sample] * (1 + 100 // len(sample)))  # It finds no language in less.
    matches = charset_normalizer.from_bytes(
        repeated, cp_isolation=pages, threshold=10, preemptive_behaviour=False
    )
    ranks = {match.encoding: (round(match.chaos, 1), -match.coherence) for match in matches}
    return sorted(pages, key=lambda page: ranks.get(page, (float("inf"), 0.0)))


def _warning(readings: list[str]) -> str:
    words = zip(*(reading.split(" ") for reading in readings), strict=False)
    read, *others = next((each for each in words if len(set(each)) == len(each)), readings)
    read = read[:30]
    if not others:
        return tr(
            'the file is not saved as UTF-8, so its letters were guessed. "{read}" was read. '
            "If that is wrong, save the file as UTF-8. The numbers are not affected"
        ).format(read=read)
    other = others[0][:30]
    return tr(
        'the file is not saved as UTF-8, so its letters were guessed. "{read}" was read, but it '
        'could also be "{other}". If that is wrong, save the file as UTF-8. '
        "The numbers are not affected"
    ).format(read=read, other=other)


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError) or error.encoding.startswith(("utf-16", "utf-32")):
        raise error
    return error.object[error.start : error.start + 1].decode(_WESTERN, "replace"), error.start + 1


codecs.register_error(LENIENT, _as_windows_1252)
