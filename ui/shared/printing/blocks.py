"""The strips of which a printed page is stacked. A page break never cuts one.

Text is laid out as plain text, so markup in it is printed as written.
"""

import dataclasses
import re
from collections.abc import Callable, Iterable, Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QTextLayout, QTextOption

from ...look.theme import PAPER, pen
from .figures import Figure

WIDTH_PX = 672  # Between the margins of A4, at 96 to the inch.
WRITING_PX = 26  # The height of a line of handwriting.
_WHOLE_UP_TO_LINES = 8
_MOST_ROWS = 30
_GUTTER_PX, _PADDING_PX, _BOX_PX = 14, 3, 12
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=(°C|[%WVAΩ])(?!\w))")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


@dataclasses.dataclass(frozen=True)
class Block:
    height_px: float
    paint: Callable[[QPainter], None]  # From its top left corner.
    gap_px: float = 0  # Above it, except at the top of a page.
    keeps_next: bool = False
    ends_page: bool = False


def height_of(blocks: Iterable[Block]) -> float:
    return sum(block.gap_px + block.height_px for block in blocks)


def leading(blocks: Iterable[Block]) -> list[Block]:
    """On one page with each other and with what follows."""
    return [dataclasses.replace(block, keeps_next=True) for block in blocks]


def together(blocks: Sequence[Block]) -> list[Block]:
    last = [dataclasses.replace(block, keeps_next=False) for block in blocks[-1:]]
    return leading(blocks[:-1]) + last


def paper_font(size: float = 1.0, *, bold: bool = False) -> QFont:
    """Without the screen's hinting, which spaces letters unevenly on paper."""
    font = QFont(PAPER.font(size, bold=bold))
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def paragraph(
    text: str,
    size: float = 1.0,
    *,
    bold: bool = False,
    muted: bool = False,
    centred: bool = False,
    gap_px: float = 4,
    width_px: float = WIDTH_PX,
) -> list[Block]:
    """A block for each line. A page breaks only in a long one, and leaves no line alone."""
    if not (text := _printable(text)):
        return []
    layout = QTextLayout(text, paper_font(size, bold=bold))
    option = QTextOption(Qt.AlignmentFlag.AlignHCenter if centred else Qt.AlignmentFlag.AlignLeft)
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    option.setUseDesignMetrics(True)
    layout.setTextOption(option)
    layout.setCacheEnabled(True)
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width_px)
    layout.endLayout()
    count = layout.lineCount()

    def block(index: int) -> Block:
        def paint(painter: QPainter) -> None:
            painter.setPen(QColor(PAPER.muted if muted else PAPER.text))
            layout.lineAt(index).draw(painter, QPointF())

        may_break = index == count - 1 or (count > _WHOLE_UP_TO_LINES and 0 < index < count - 2)
        return Block(
            layout.lineAt(index).height() + 1, paint, 0 if index else gap_px, not may_break
        )

    return [block(index) for index in range(count)]


def _printable(text: str) -> str:
    text = _BEFORE_UNIT.sub("\u00a0", text)
    lines = re.sub(r"\n\s*\n", "\n\n", "\n".join(text.strip().splitlines())).split("\n")
    return "\u2028".join(_CONTROL.sub(" ", line) for line in lines)


def rule(gap_px: float, thickness_px: float = 0.6, width_px: float = WIDTH_PX) -> Block:
    def paint(painter: QPainter) -> None:
        painter.setPen(pen(PAPER.muted, thickness_px))
        painter.drawLine(QLineF(0, 0, width_px, 0))

    return Block(thickness_px, paint, gap_px)


def lines_to_write_on(count: int) -> list[Block]:
    return together([rule(WRITING_PX) for _ in range(count)])


def box_to_tick(text: str, width_px: float = WIDTH_PX) -> list[Block]:
    indent_px = _BOX_PX + 9
    lines = paragraph(text, gap_px=7, width_px=width_px - indent_px)

    def indented(line: Block) -> Block:
        def paint(painter: QPainter) -> None:
            if line is lines[0]:
                painter.setPen(pen(PAPER.text))
                painter.drawRect(QRectF(1, (line.height_px - _BOX_PX) / 2, _BOX_PX, _BOX_PX))
            painter.translate(indent_px, 0)
            line.paint(painter)

        return dataclasses.replace(line, paint=paint)

    return [indented(line) for line in lines]


def picture(figure: Figure, width_px: float) -> Block:
    """As vectors, which keeps the file small and the print sharp."""
    scale = width_px / figure.size.width()

    def paint(painter: QPainter) -> None:
        painter.scale(scale, scale)
        painter.setClipRect(QRectF(0, 0, figure.size.width(), figure.size.height()))
        figure.paint(painter)

    return Block(scale * figure.size.height(), paint, 4)


def rest_beside(width_px: float) -> float:
    return WIDTH_PX - width_px - _GUTTER_PX


def side_by_side(left: Sequence[Block], left_px: float, right: Sequence[Block]) -> Block:
    def paint(painter: QPainter) -> None:
        paint_stack(painter, left)
        paint_stack(painter, right, left_px + _GUTTER_PX)

    return Block(max(height_of(left), height_of(right)), paint, 2)


def paint_stack(painter: QPainter, blocks: Iterable[Block], x: float = 0, y: float = 0) -> None:
    for block in blocks:
        painter.save()
        painter.translate(x, y + block.gap_px)
        block.paint(painter)
        painter.restore()
        y += block.gap_px + block.height_px


def table(
    headings: Sequence[str],
    rows: Sequence[Sequence[str]],
    widths_px: Sequence[float],
    least_row_px: float = 0,
) -> list[Block]:
    """One that might not fit a page becomes several, each with the headings."""
    blocks: list[Block] = []
    for first in range(0, len(rows), _MOST_ROWS):
        head = dataclasses.replace(_row(headings, widths_px, 0, bold=True), gap_px=8)
        body = [_row(each, widths_px, least_row_px) for each in rows[first : first + _MOST_ROWS]]
        blocks += together([head, *body])
    return blocks


def _row(
    texts: Sequence[str], widths_px: Sequence[float], least_px: float, *, bold: bool = False
) -> Block:
    cells = [
        paragraph(text, 0.9, bold=bold, centred=True, gap_px=0, width_px=width - 2 * _PADDING_PX)
        for text, width in zip(texts, widths_px, strict=True)
    ]
    height_px = max(least_px, max(map(height_of, cells)) + 2 * _PADDING_PX)

    def paint(painter: QPainter) -> None:
        x = 0.0
        for cell, width in zip(cells, widths_px, strict=True):
            painter.setPen(pen(PAPER.muted, 0.6))
            painter.drawRect(QRectF(x, 0, width, height_px))
            paint_stack(painter, cell, x + _PADDING_PX, (height_px - height_of(cell)) / 2)
            x += width

    return Block(height_px, paint)
