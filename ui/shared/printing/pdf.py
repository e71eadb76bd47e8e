"""A4 documents. Text goes in as text, so markup in a name or note is printed as written."""

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF, Qt, QUrl
from PySide6.QtGui import (
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextImageFormat,
)

from ...look.theme import PAPER
from ...look.words import APP_NAME
from .figures import Figure

_DPI = 96
_MARGIN_MM = 18


class PdfDocument:
    def __init__(self, title: str) -> None:
        self._buffer = QBuffer()
        self._buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        self._writer = writer = QPdfWriter(self._buffer)
        writer.setResolution(_DPI)
        writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        writer.setPageMargins(QMarginsF(*[_MARGIN_MM] * 4), QPageLayout.Unit.Millimeter)
        writer.setTitle(title)
        writer.setCreator(APP_NAME)
        self._document = QTextDocument()
        self._document.setDocumentMargin(0)
        self._document.setDefaultFont(PAPER.font())
        self._document.documentLayout().setPaintDevice(writer)
        self._document.setPageSize(QSizeF(writer.width(), writer.height()))
        self._cursor = QTextCursor(self._document)
        self._pictures = 0

    @property
    def pages(self) -> int:
        return self._document.pageCount()

    def text(
        self,
        text: str,
        size: float = 1.0,
        *,
        bold: bool = False,
        gap_px: int = 6,
        new_page: bool = False,
    ) -> None:
        style = QTextCharFormat()
        style.setFont(PAPER.font(size, bold=bold))
        self._new_block(gap_px, new_page=new_page)
        self._cursor.insertText(text.replace("\n", "\u2028"), style)

    def lines_to_write_on(self, count: int) -> None:
        for _ in range(count):
            self._new_block(14)
            block = self._cursor.blockFormat()
            block.setProperty(QTextFormat.Property.BlockTrailingHorizontalRulerWidth, True)
            self._cursor.setBlockFormat(block)

    def figures(self, height_px: float, *figures: Figure) -> None:
        """Side by side, as high as asked or as the width allows."""
        ratios = [figure.size.width() / figure.size.height() for figure in figures]
        height_px = min(height_px, (self._writer.width() - 4) / sum(ratios))
        self._new_block(8)
        block = self._cursor.blockFormat()
        block.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self._cursor.setBlockFormat(block)
        for figure, ratio in zip(figures, ratios, strict=True):
            self._pictures += 1
            picture = QTextImageFormat()
            picture.setName(f"figure-{self._pictures}")
            picture.setWidth(ratio * height_px)
            picture.setHeight(height_px)
            kind = QTextDocument.ResourceType.ImageResource
            self._document.addResource(kind, QUrl(picture.name()), figure.image())
            self._cursor.insertImage(picture)

    def pdf(self) -> bytes:
        width, height = self._writer.width(), self._writer.height()
        with QPainter(self._writer) as painter:
            for page in range(self.pages):
                if page:
                    self._writer.newPage()
                context = self._document.documentLayout().PaintContext()
                context.clip = QRectF(0, page * height, width, height)
                context.palette.setColor(context.palette.ColorRole.Text, PAPER.text)
                context.palette.setColor(context.palette.ColorRole.WindowText, PAPER.muted)
                painter.resetTransform()
                painter.translate(0, -page * height)
                painter.setClipRect(context.clip)
                self._document.documentLayout().draw(painter, context)
        return bytes(self._buffer.data().data())

    def _new_block(self, gap_px: int, *, new_page: bool = False) -> None:
        block = QTextBlockFormat()
        block.setTopMargin(gap_px)
        if new_page:
            block.setPageBreakPolicy(QTextFormat.PageBreakFlag.PageBreak_AlwaysBefore)
        if not self._document.isEmpty():
            self._cursor.insertBlock(block, QTextCharFormat())
