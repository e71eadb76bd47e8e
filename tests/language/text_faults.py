"""Finds what is wrong with the texts of a window that is in the made-up language."""

import itertools
import re

from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import QAction, QTextDocumentFragment
from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractScrollArea,
    QComboBox,
    QDialog,
    QHeaderView,
    QLabel,
    QLineEdit,
    QTableWidget,
    QWidget,
)

from tests.language.made_up import CLOSE, FILLER, OPEN, PLURAL_MARKS, REPLACED
from tests.ui.painted_text import cut_or_overprinted, painted_texts, seen_part, shown_widgets

SCREEN = 1280, 720
# The same in every language: the program, other programs' names, keys, units and symbols.
_NO_WORDS = re.compile(
    r"PV Studio|NAPS NP190GKg|\b(Ctrl|Alt|Shift)\+\S+|\*\.\w+|\b(CSV|JSON|mA)\b"
    r"|\b[IUV](sc|oc|mpp)\b|\b\w+_\w+\b"  # A key of a file.
    r"|\{\w+\.\w+\}"  # Where a lesson's text takes a number.
)
_ENGLISH = re.compile(rf"\b(?=[A-Za-z]*[{REPLACED}])[A-Za-z]{{2,}}\b")
_INK = re.compile(r"\S.*\S|\S")
_ELIDED = re.compile(r"\S…|…\S|…$")  # The made-up language itself has no such character.
_MESSAGE = re.compile(f"{OPEN}([^{OPEN}{CLOSE}]*){CLOSE}")
_PROPERTIES = (
    *("text", "title", "windowTitle", "toolTip", "placeholderText", "plainText"),
    *("accessibleName", "accessibleDescription", "suffix", "specialValueText"),
)
_MOST_ROWS = 30
_KERNING_PX = 2  # Qt paints an access key apart from its word, and their letters may touch.


def english_in(text, own_words=()):
    """`own_words` are names and words from the user's files, which stay as they are."""
    plain = re.sub(r"\s", " ", text.replace("&", ""))
    words = [word for word in _ENGLISH.findall(_NO_WORDS.sub(" ", plain)) if word not in own_words]
    if words and text not in own_words:
        yield f"{' '.join(words[:6])!r} is English, in {text[:90]!r}"


def glue_in(text):
    """A message that is not a sentence, with only a space between it and the next."""
    for match in _MESSAGE.finditer(text):
        is_sentence = match[1].rstrip(f" {FILLER}{PLURAL_MARKS}").endswith(tuple(".?!:"))
        if not is_sentence and re.match(f" ?{OPEN}", text[match.end() :]):
            yield f"{match[0]!r} is glued to the next message"


def wording_faults(text, own_words=()):
    yield from english_in(text, own_words)
    yield from glue_in(text)
    if text.count(OPEN) != text.count(CLOSE):
        yield f"{text[:90]!r} is shortened"


def _plain(markup):
    return QTextDocumentFragment.fromHtml(markup).toPlainText()


def _stored_texts(thing):
    """Whether they are in sight or not."""
    for name in _PROPERTIES:
        if isinstance(text := thing.property(name), str):
            is_rich = isinstance(thing, QLabel) and thing.textFormat() == Qt.TextFormat.RichText
            is_markup = text.startswith("<") if name == "toolTip" else is_rich and name == "text"
            yield _plain(text) if is_markup else text
    if isinstance(thing, QComboBox | QAbstractItemView) and (model := thing.model()):
        is_table = thing.inherits("QTableView")
        for column in range(model.columnCount() if is_table else 1):
            for role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole) * is_table:
                title = str(model.headerData(column, Qt.Orientation.Horizontal, role) or "")
                yield _plain(title)
            for row in range(min(model.rowCount(), _MOST_ROWS)):
                yield str(model.index(row, column).data() or "")


def painted_faults(texts, seen, own_words=(), tooltip=""):
    """Only a user's own text may be cut or elided, and only if the tooltip has all of it."""
    for each in texts:
        yield from english_in(each.text, own_words)
    if tooltip and OPEN not in tooltip:
        texts = [each for each in texts if each.text.partition("…")[0] not in tooltip]
    yield from cut_or_overprinted(texts, seen, _INK, _KERNING_PX)
    yield from (f"{each.text!r} is elided" for each in texts if _ELIDED.search(each.text))


def _unfinished(texts):
    """Qt does not paint the lines of a wrapped text that lie outside its box."""
    shown = " ".join(each.text for each in texts)
    if shown.count(OPEN) != shown.count(CLOSE) and "…" not in shown:
        yield f"{shown[-60:]!r} is cut off"


def _overprinted_by_others(window, painted):
    inks = [
        (widget, each.text, ink.translated(widget.mapTo(window, QPoint())))
        for widget, texts in painted.items()
        for seen in [QRectF(widget.visibleRegion().boundingRect())]
        for each in texts
        for whole in each.inks(_INK)
        if not (ink := whole & seen).isEmpty()
    ]
    for (widget, text, ink), (other, other_text, other_ink) in itertools.combinations(inks, 2):
        if ink.intersects(other_ink) and widget is not other:
            yield f"{text!r} and {other_text!r} overlap"


def _parts(thing):
    """Without other dialogs, which are looked at while they are open."""
    yield thing
    for child in thing.children():
        if isinstance(child, QWidget | QAction) and not isinstance(child, QDialog):
            yield from _parts(child)


def _titles_wider_than_their_columns(header):
    for column in range(header.count()):
        title = header.model().headerData(column, header.orientation())
        if 0 < header.sectionSize(column) < header.fontMetrics().horizontalAdvance(title):
            yield f"{title!r} is cut"


def _widget_faults(widget, texts, own_words):
    seen, view = seen_part(widget), widget.parent()
    if isinstance(view, QTableWidget):  # The start of a user's table, with dots for the rest.
        texts = [each for each in texts if each.text != "…"]
    if isinstance(widget, QLineEdit) and widget.text() == _plain(widget.toolTip()) != "":
        return  # A user's own text, which is whole in the tooltip.
    if isinstance(view, QHeaderView) and view.parent().horizontalScrollBar().isVisible():
        yield from _titles_wider_than_their_columns(view)  # The table scrolls sideways.
        return
    if isinstance(view, QAbstractScrollArea) and seen.height() > widget.height():
        # It paints only what is scrolled to, and cuts the first and the last line.
        texts = [
            each._replace(clip=each.clip and each.clip.adjusted(0, -1e6, 0, 1e6)) for each in texts
        ]
    else:
        yield from _unfinished(texts)
    yield from painted_faults(texts, seen, own_words, widget.toolTip())


def painted_window_faults(window, own_words=()):
    """Of the texts that are in sight."""
    faults, painted = [], {}
    if window.width() > SCREEN[0] or window.height() > SCREEN[1]:
        faults.append(f"{type(window).__name__} needs {window.width()} × {window.height()}")
    for name, widget in shown_widgets(window):
        if widget.window() is window:
            painted[widget] = texts = painted_texts(widget)
            faults += [f"{name}: {fault}" for fault in _widget_faults(widget, texts, own_words)]
    return sorted({*faults, *_overprinted_by_others(window, painted)})


def window_faults(window, own_words=()):
    """A line for each text that is English, glued, cut, elided or overprinted."""
    texts = {text for thing in _parts(window) for text in _stored_texts(thing)}
    faults = [fault for text in texts for fault in wording_faults(text, own_words)]
    return sorted({*faults, *painted_window_faults(window, own_words)})
