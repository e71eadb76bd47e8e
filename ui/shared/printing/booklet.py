"""Blocks as the numbered A4 pages of a PDF."""

from collections.abc import Generator, Iterable, Iterator, Sequence

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPageSize, QPainter, QPdfWriter

from pvstudio.language import tr

from ...look import numbers
from ...look.theme import PAPER
from ...look.words import APP_NAME
from .blocks import WIDTH_PX, Block, height_of, paint_stack, paper_font

HEIGHT_PX = 1012  # Above the footer.
_LEFT_PX, _TOP_PX = 61, 40
_FOOTER = QRectF(_LEFT_PX, _TOP_PX + HEIGHT_PX + 12, WIDTH_PX, 20)


def pages_of(blocks: Iterable[Block]) -> list[list[Block]]:
    pages: list[list[Block]] = []
    room_px = -1.0
    for run in _runs(blocks):
        # What no page can hold starts where it is.
        fits = height_of(run) - run[0].gap_px <= HEIGHT_PX
        if height_of(run if fits else run[:8]) > room_px:
            room_px = -1
        for block in run:
            if block.gap_px + block.height_px > room_px:
                pages.append([])
                room_px = HEIGHT_PX + block.gap_px
            pages[-1].append(block)
            room_px = -1 if block.ends_page else room_px - block.gap_px - block.height_px
    return pages


def _runs(blocks: Iterable[Block]) -> Iterator[list[Block]]:
    run: list[Block] = []
    for block in blocks:
        run.append(block)
        if not block.keeps_next:
            yield run
            run = []
    if run:
        yield run


def draw_booklet(title: str, parts: Iterable[Sequence[Block]]) -> Generator[float, None, bytes]:
    """Pauses after each part and each block, with the share done, so that a window can go on."""
    blocks: list[Block] = []
    for part in parts:
        blocks += part
        yield 0.0
    pages, buffer = pages_of(blocks), QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(96)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    writer.setTitle(title)
    writer.setCreator(APP_NAME)
    with QPainter(writer) as painter:
        for index, page in enumerate(pages):
            if index:
                writer.newPage()
            y = _TOP_PX - page[0].gap_px
            for block in page:
                paint_stack(painter, [block], _LEFT_PX, y)
                y += block.gap_px + block.height_px
                yield index / len(pages)
            _paint_footer(painter, title, index + 1, len(pages))
    return bytes(buffer.data().data())


def _paint_footer(painter: QPainter, title: str, number: int, total: int) -> None:
    font = paper_font(0.85)
    metrics = QFontMetrics(font)
    page = tr("Page {number} of {total}").format(number=number, total=total)
    room_px = WIDTH_PX - metrics.horizontalAdvance(page) - 30
    painter.setFont(font)
    painter.setPen(QColor(PAPER.muted))
    name = numbers.elided(" ".join(title.split()), metrics, room_px)
    painter.drawText(_FOOTER, Qt.AlignmentFlag.AlignLeft, name)
    painter.drawText(_FOOTER, Qt.AlignmentFlag.AlignRight, page)
