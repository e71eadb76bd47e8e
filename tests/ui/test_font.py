"""The window under test draws with the same font file on every system."""

import pytest
from PySide6.QtGui import QFontInfo, QFontMetricsF, QRawFont
from PySide6.QtWidgets import QWidget

from tests.fonts import BOLD, REGULAR
from ui.look.theme import font_of


def is_from(path, font):
    """A font file's `head` table holds the checksum of the whole file."""
    head = QRawFont.fromFont(font).fontTable("head").data()
    return len(head) == 54 and head in path.read_bytes()


def test_every_widget_has_the_tests_font(user):
    fonts = [widget.font() for widget in user.window.findChildren(QWidget)]
    assert {QFontInfo(font).family() for font in fonts} == {"DejaVu Sans"}
    assert all(is_from(BOLD if font.bold() else REGULAR, font) for font in fonts)


# DejaVu Sans has 2048 units to the em, and its digits are 1303 wide, or 1425 in bold.
@pytest.mark.parametrize(("bold", "path", "units"), [(False, REGULAR, 1303), (True, BOLD, 1425)])
def test_painted_text_has_it_too(user, bold, path, units):
    font = font_of(100, bold)
    assert is_from(path, font)
    width_px = QFontMetricsF(font).horizontalAdvance("0123456789")
    assert width_px == pytest.approx(10 * 100 * units / 2048, rel=0.01)
