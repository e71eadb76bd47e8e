"""Whether decoded text is spelled as people write. A wrong code page soon breaks a rule."""

import itertools
import re
import unicodedata

# The letters outside ASCII that one word may use together, for each Latin code page.
_ALPHABETS = {
    "cp1252": "äöüßé àâæçéèêëîïôœùûüÿ áéíóúüñ áàâãçéêíóôõúü àèéìíòóùúïüç åäöéšž æøåé áðéíóúýþæöø "
    "õäöüšž éèëïöü",
    "cp1250": "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ äöüßé",
    "cp1254": "çğıi̇öşüâîû",
    "cp1257": "ąčęėįšųūž āčēģīķļņšūž õäöüšž",
}
# What Western languages do not do with these letters. Their neighbours' letters share the bytes.
_NOT_WESTERN = re.compile(
    r"ñ(?![aeiouáéíóú])(?<=..)|œ(?![uidlns])|ì[a-z]|(?<=e)ò$|ý.*ý|^(?=.*[cwz]).*[ýþð]|^ð|þ$"
    r"|^(?=.*[áéíóúyz]).*õ(?!e)|^(?=[^a-z]{3,}$)(?!àèìòù|áéíóú).*[^äöüßåæøéèêàçñ]"
)
# A word in lower case, for each of the other alphabets.
_SCRIPTS = {
    "cp1251": "(?![ьъы])(?=.{,3}$|.*[аеёиоуыэюяіїєъ])([а-яёіїєґў]+|[а-ик-шђјљњћџѓќѕ]+)",
    "cp1253": "(?!(.*[άέήίόύώ]){2})[ΐά-ρσ-ώ]*ς?",
    "cp1255": "[\u05b0-\u05c2אבגדהוזחטיכלמנסעפצקרשת]*[ךםןףץ]?(?<![כמנצ])",
    "cp1256": "[\u0621-\u0652پچژگک]+",
    "cp874": "([เ-ไ]?[ก-ฮ][ัิ-ู]?[็-์]?[ะาำๅๆฯ]{0,2})+",
}
# The two-byte codes of the characters in daily use: punctuation, kana and the first level.
_EVERYDAY = {
    "cp932": ((0x8140, 0x8396), (0x8740, 0x879C), (0x889F, 0x9872)),
    "gbk": ((0xA1A1, 0xA3FE), (0xB0A1, 0xD7F9)),
    "cp950": ((0xA140, 0xA343), (0xA440, 0xC67E)),
    "cp949": ((0xA1A1, 0xA3FE), (0xA7A1, 0xA7EF), (0xB0A1, 0xC8FE)),
}
LATIN_PAGES = tuple(_ALPHABETS)
# Where nothing else decides, the first is taken: the pages that are hardest to fit by chance.
CODE_PAGES = (
    *("cp1252", "cp949", "gbk", "cp950", "cp1253", "cp1251", "cp932"),
    *("cp1250", "cp1254", "cp1257", "cp1255", "cp1256", "cp874"),
)

_LETTER = r"[^\W\d_ªºµ¹²³¼½¾]"
# Each sign where it belongs: before a word, behind one, standing alone, or anywhere.
_SIGNS = re.compile(
    rf"(?<!{_LETTER})[«»„“‚‘¿¡£€¥§©±•№](?!\\)|[«»”“‘²³®™©€…](?!{_LETTER})|²(?=[KC]\b)"
    rf"|(?<![a-z]{{2}})[ªº](?![a-z])|(?<!{_LETTER})[‹›¹¼½¾†‰](?!{_LETTER})|[°µ×÷·±–—’´…\xad،؛؟]"
)
# By its letters: a doubled first consonant, a rare vowel before a last one, or a rare last one.
_RARE_SYLLABLE = re.compile(
    "[\u1101\u1104\u1108\u110a\u110d]|[\u1164\u1168\u116b\u116c\u1170\u1171\u1174]."
    "|..[^\u11a8\u11ab\u11af\u11b7\u11b8\u11bc]"
)
_CYRILLIC_UNITS = ("кВт", "МВт", "мВт", "мВ", "мА", "кВ")


def count_misspellings(text: str, page: str) -> int:
    """How many words and signs nobody would write, in text that was decoded with this page."""
    if page in _EVERYDAY:
        return _east_asian_misspellings(text, page)
    text, count = text.replace("\xa0", " "), 0
    if page in _ALPHABETS:  # Signs and accents that are heaped up, with no plain letter near.
        heaps = re.findall(r"(?<![^\s])[^\x00-\x7f]{3,}(?![^\s])", text)
        count += sum(not heap.isalpha() or "µ" in heap for heap in heaps)
    elif not re.search(r"[^\x00-\x7f]{2}", text):  # A stray byte is no word.
        count += 1
    for is_word, characters in itertools.groupby(_SIGNS.sub(" ", text), _is_letter):
        part = "".join(characters)
        if is_word and not part.isascii():
            count += not _is_word(part, page)
        else:
            count += sum(not each.isascii() for each in part)
    return count


def _is_letter(character: str) -> bool:
    return bool(re.match(_LETTER, character)) or unicodedata.category(character) == "Mn"


def _is_word(word: str, page: str) -> bool:
    if page in _SCRIPTS:
        word = re.sub("^[A-Z](?=..)", "", word)  # A symbol with an index, as Uхх.
        if page == "cp1253" and re.fullmatch(".[α-ω]{4,}", word):  # It lacks its accent.
            return False
        is_cased_well = word.isupper() or word[1:] == word[1:].lower() or word in _CYRILLIC_UNITS
        return is_cased_well and bool(re.fullmatch(_SCRIPTS[page], word.lower()))
    if page == "cp1252" and len(word) > 1 and _NOT_WESTERN.search(word.lower()):
        return False
    marked = {each for each in word.lower() if not each.isascii()}
    return any(marked <= set(alphabet) for alphabet in _ALPHABETS[page].split())


def _east_asian_misspellings(text: str, page: str) -> int:
    count = len(re.findall(r"[A-Za-z][^\x00-\x7f][a-z]|\b[A-Z][a-z][^\x00-\x7f](?!\S)", text))
    for run in re.findall("[ｦ-ﾟ]+", text):  # Half-width kana, which take one byte.
        count += not re.fullmatch("(?=...)(([ｶ-ﾄﾊ-ﾎｳ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｱ-ﾝ])[ｧ-ｮ]?ｰ?ｯ?)+", run)
    for character in re.findall("[^\x00-\x7fｦ-ﾟ]", text):
        pair = character.encode(page, "replace")
        is_standard = page in ("cp932", "cp950") or pair[-1] > 0xA0
        code = int.from_bytes(pair)
        count += not (is_standard and any(low <= code <= high for low, high in _EVERYDAY[page]))
    return count


def is_odd_korean(text: str) -> bool:
    """Whether a third of the syllables are of kinds that names seldom have."""
    syllables = [unicodedata.normalize("NFD", each) for each in re.findall("[가-힣]", text)]
    return 3 * sum(bool(_RARE_SYLLABLE.search(each)) for each in syllables) > len(syllables)
