"""A bar for each group of students, with its text and its count."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QSizePolicy, QWidget

from pvstudio.language import tr

from ...look.theme import Look, faded
from ...shared.widgets.parts import label, tooltip
from .spread import Group

_MOST_NAMES = 40


def paragraph(text: str = "", role: str = "") -> QLabel:
    """A word that is longer than the column must not widen it."""
    result = label(text, role, wrap=True)
    policy = result.sizePolicy()
    policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
    result.setSizePolicy(policy)
    return result


class Bar(QWidget):
    def __init__(self, share: float, colour: str, look: Look) -> None:
        super().__init__()
        self._share, self._colour, self._look = share, colour, look
        self.setFixedHeight(look.font_px + 1)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(faded(self._look.shade, 0.15))
            painter.drawRoundedRect(self.rect(), 3, 3)
            if self._share:
                painter.setBrush(QColor(self._colour))
                width_px = max(self._share * self.width(), 3)
                painter.drawRoundedRect(QRectF(0, 0, width_px, self.height()), 3, 3)


class Bars(QWidget):
    """What is right has a tick as well as a colour."""

    def __init__(self, groups: Sequence[Group], look: Look) -> None:
        super().__init__()
        grid, total = QGridLayout(self), sum(len(each.names) for each in groups)
        grid.setContentsMargins(0, 2, 0, 2)
        grid.setVerticalSpacing(5)
        for line, group in enumerate(groups):
            count, role = len(group.names), "good" if group.is_right else ""
            tick, number = label("✓" if group.is_right else "", role), label(str(count), role)
            if group.is_right:
                tick.setAccessibleName(tr("Right", "a student’s answer"))
            number.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            bar = Bar(count / max(total, 1), look.current if group.is_right else look.shade, look)
            names = group.names[:_MOST_NAMES] + ["…"] * (count > _MOST_NAMES)
            bar.setToolTip(tooltip(", ".join(names)))
            for place, part in enumerate((tick, paragraph(group.text, role), bar, number)):
                grid.addWidget(part, line, place)
        grid.setColumnMinimumWidth(0, look.font_px)
        grid.setColumnMinimumWidth(3, 5 * look.font_px // 2)
        grid.setColumnStretch(1, 1)
        grid.setColumnStretch(2, 1)
