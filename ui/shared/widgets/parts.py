"""Labels, buttons, cards and layouts, made the same way everywhere."""

import html
from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QApplication,
    QBoxLayout,
    QComboBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QMenu,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ...look import numbers

STRETCH = None

# A widget or layout, optionally with a stretch factor; a gap in pixels; or STRETCH.
Item = QWidget | QLayout | tuple[QWidget | QLayout, int] | int | None
Shortcut = QKeySequence.StandardKey | str


def row(*items: Item, spacing: int = 6, margin: int = 0) -> QBoxLayout:
    return _filled(QHBoxLayout(), items, spacing, margin)


def column(*items: Item, spacing: int = 6, margin: int = 0) -> QBoxLayout:
    return _filled(QVBoxLayout(), items, spacing, margin)


def _filled(layout: QBoxLayout, items: tuple[Item, ...], spacing: int, margin: int) -> QBoxLayout:
    layout.setSpacing(spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    for item in items:
        part, stretch = item if isinstance(item, tuple) else (item, 0)
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, int):
            layout.addSpacing(part)
        elif isinstance(part, QLayout):
            layout.addLayout(part, stretch)
        else:
            layout.addWidget(part, stretch)
    return layout


def form(*fields: QWidget) -> QFormLayout:
    """Each field beside its accessible name, which gets the field's tooltip."""
    layout = QFormLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setVerticalSpacing(3)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    for field in fields:
        caption = label(field.accessibleName())
        caption.setToolTip(field.toolTip())
        layout.addRow(caption, field)
    return layout


def combo_box(name: str, titles: dict[str, str], *, fits_text: bool = False) -> QComboBox:
    """`currentData()` gives the chosen key."""
    box = QComboBox()
    box.setAccessibleName(name)
    box.setMaxVisibleItems(20)
    for key, title in titles.items():
        box.addItem(title, key)
    if not fits_text:
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setMinimumContentsLength(4)
    return box


def container(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


class Card(QFrame):
    def __init__(self, layout: QLayout | None = None) -> None:
        super().__init__()
        self.setProperty("card", True)
        if layout is not None:
            self.setLayout(layout)


def label(text: str = "", role: str = "", *, wrap: bool = False, tip: str = "") -> QLabel:
    """Always plain text, so that nothing a user wrote is taken for markup."""
    result = QLabel(text)
    result.setTextFormat(Qt.TextFormat.PlainText)
    result.setProperty("role", role)
    result.setWordWrap(wrap)
    result.setToolTip(tooltip(tip))
    return result


class ElidedLabel(QLabel):
    """One line that gives way with an ellipsis instead of widening the window."""

    def __init__(self, role: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def show_text(self, text: str, tip: str = "") -> None:
        self.setText(" ".join(text[:300].split()))
        self.setToolTip(tooltip(tip or text))

    def minimumSizeHint(self) -> QSize:
        return QSize(20, self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        text = numbers.elided(self.text(), self.fontMetrics(), self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment(), text)


def tooltip(text: str) -> str:
    """Plain text as a tooltip that wraps."""
    return f"<p>{html.escape(text[:2000]).replace(chr(10), '<br>')}</p>" if text else ""


def action(
    parent: QWidget,
    text: str,
    run: Callable[[], object],
    *shortcuts: Shortcut,
    tip: str = "",
    checkable: bool = False,
) -> QAction:
    result = QAction(text, parent, checkable=checkable)
    keys: list[QKeySequence] = []
    for each in shortcuts:
        keys += [QKeySequence(each)] if isinstance(each, str) else QKeySequence.keyBindings(each)
    result.setShortcuts(list({key.toString(): key for key in keys}.values()))
    if tip:
        native = keys[0].toString(QKeySequence.SequenceFormat.NativeText) if keys else ""
        result.setToolTip(tooltip(f"{tip} ({native})" if native else tip))
    result.triggered.connect(lambda: run())
    return result


class _OnceButton(QToolButton):
    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        event.accept()


def button(
    name: str,
    run: Callable[[], object] | None = None,
    *,
    tip: str = "",
    shows_name: bool = True,
    checkable: bool = False,
    once: bool = False,
) -> QToolButton:
    """`once` is for a button that moves on: a double click on it must skip nothing."""
    result = _OnceButton() if once else QToolButton()
    result.setText(name)
    result.setAccessibleName(name)
    result.setToolTip(tooltip(tip or ("" if shows_name else name)))
    result.setCheckable(checkable)
    result.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if shows_name:
        result.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    result.pressed.connect(_finish_typing)
    if run:
        result.clicked.connect(lambda: run())
    return result


def menu_button(name: str, menu: QMenu, *, tip: str = "") -> QToolButton:
    result = button(name, tip=tip)
    result.setMenu(menu)
    result.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return result


def primary(widget: QToolButton) -> QToolButton:
    """The one that the user most likely wants next."""
    widget.setProperty("role", "primary")
    widget.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
    return widget


def set_role(widget: QWidget, role: str) -> None:
    """For a widget that is already shown."""
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def full_width(widget: QToolButton) -> QToolButton:
    """Fills its row, with its text in the middle."""
    widget.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    widget.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
    return widget


def _finish_typing() -> None:
    """Buttons leave the focus where it is, so a number being typed would not count."""
    field = QApplication.focusWidget()
    if (
        isinstance(field, QAbstractSpinBox)
        and (edit := field.findChild(QLineEdit))
        and edit.isModified()
    ):
        field.clearFocus()
        field.setFocus()


def action_button(source: QAction, *, shows_name: bool = False) -> QToolButton:
    result = button(source.iconText(), shows_name=shows_name)
    result.setDefaultAction(source)
    return result
