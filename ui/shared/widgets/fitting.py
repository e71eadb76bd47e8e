"""Making room for text, whose length differs from one language to the next."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QLabel, QLayout, QScrollArea, QSizePolicy, QWidget

from ...look.theme import Look
from .parts import Card

_Form = TypeVar("_Form")
LEAST_TEXT_SCALE = 0.65  # For painted text that has nowhere to wrap to.


def use_widest_form(
    widget: QWidget, forms: Sequence[_Form], arrange: Callable[[_Form], None]
) -> None:
    """Arranges the widget in the first form that fits. The last form sets its least width."""
    layout = widget.layout()
    assert layout is not None

    def width_px(form: _Form) -> int:
        arrange(form)
        forget_sizes(widget)
        return layout.totalMinimumSize().width()

    widget.setMinimumWidth(width_px(forms[-1]))
    for form in forms:
        if width_px(form) <= widget.width():
            break


def forget_sizes(widget: QWidget) -> None:
    """Each layout in it keeps its own, and would renew them only some events later."""
    for each in widget.findChildren(QLayout):
        each.invalidate()
        if (owner := each.parent()) is not widget and isinstance(owner, QWidget):
            owner.updateGeometry()


def lesson_width_px(look: Look) -> int:
    """Of the column that holds a lesson and its tools. It leaves the pages room at 1024 px."""
    return min(23 * look.font_px, 330)


def stack(layout: QBoxLayout, *, is_stacked: bool) -> None:
    """Sets a row's parts one below the other, or side by side again."""
    ways = QBoxLayout.Direction
    layout.setDirection(ways.TopToBottom if is_stacked else ways.LeftToRight)


def shrunk_to_fit(
    font: QFont, text: str, width_px: float, least_scale: float = LEAST_TEXT_SCALE
) -> QFont:
    """The font itself, or the largest smaller one in which the text fits."""
    font, least_px = QFont(font), round(least_scale * font.pixelSize())
    while font.pixelSize() > least_px and QFontMetrics(font).horizontalAdvance(text) > width_px:
        font.setPixelSize(font.pixelSize() - 1)
    return font


def wrapped_height_px(text: str, metrics: QFontMetrics, width_px: float) -> int:
    return metrics.boundingRect(0, 0, int(width_px), 0, Qt.TextFlag.TextWordWrap, text).height()


def wrapped_lines(text: str, metrics: QFontMetrics, width_px: float) -> int:
    return max(round(wrapped_height_px(text, metrics, width_px) / metrics.lineSpacing()), 1)


class SteadyHeight:
    """Only grows while the width and font stay, so that changing text moves nothing to and fro."""

    def __init__(self, widget: QWidget) -> None:
        self._widget, self._valid_for, self._height_px = widget, (0, 0), 0

    def make_room(self, height_px: int) -> None:
        now = self._widget.width(), self._widget.fontMetrics().height()
        self._height_px = max(height_px, self._height_px if now == self._valid_for else 0)
        self._valid_for = now
        self._widget.setFixedHeight(self._height_px)

    def start_afresh(self) -> None:
        self._height_px = 0


class StatusLabel(QLabel):
    """A text that changes while the user works. It wraps instead of widening the window."""

    def __init__(self, role: str = "") -> None:
        super().__init__(wordWrap=True)
        self._height = SteadyHeight(self)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_text(self, text: str) -> None:
        self.setText(text)
        self._make_room()

    def hasHeightForWidth(self) -> bool:
        return False

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._make_room()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.FontChange:
            self._make_room()

    def _make_room(self) -> None:
        self._height.make_room(wrapped_height_px(self.text(), self.fontMetrics(), self.width()))


class SideCard(Card):
    """Has its usual width unless its contents need more. It does not shrink back, or it would
    change width with every text."""

    def set_usual_width(self, width_px: int) -> None:
        self.setFixedWidth(width_px)
        self._widen()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self._widen()
        return super().event(event)

    def _widen(self) -> None:
        if (layout := self.layout()) and layout.totalMinimumSize().width() > self.width():
            self.setFixedWidth(layout.totalMinimumSize().width())


class VerticalScroller(QScrollArea):
    """Scrolls up and down only, so it is at least as wide as its contents."""

    def __init__(self, contents: QWidget, *, is_for_reading: bool = False) -> None:
        """Only text needs it as a Tab stop. Controls are scrolled to as they get the focus."""
        super().__init__(widgetResizable=True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus if is_for_reading else Qt.FocusPolicy.NoFocus)
        self._contents = contents
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidget(contents)
        self.verticalScrollBar().rangeChanged.connect(self.updateGeometry)

    def minimumSizeHint(self) -> QSize:
        bar = self.verticalScrollBar()
        width_px = self._contents.minimumSizeHint().width()
        width_px += bar.sizeHint().width() if bar.maximum() else 0
        return QSize(width_px, super().minimumSizeHint().height())

    def focusNextPrevChild(self, is_forwards: bool) -> bool:
        """Qt would bring only a text box's cursor into view."""
        has_moved, control = super().focusNextPrevChild(is_forwards), self.window().focusWidget()
        if has_moved and control and self._contents.isAncestorOf(control):
            middle = control.mapTo(self._contents, control.rect().center())
            self.ensureVisible(middle.x(), middle.y(), 0, control.height() // 2 + 12)
        return has_moved

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self.updateGeometry()
        return super().eventFilter(watched, event)
