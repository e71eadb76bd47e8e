"""The faults of the palette, the empty place, and the repair that takes them away."""

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter
from PySide6.QtWidgets import QGridLayout, QWidget

from pvstudio.language import tr
from pvstudio.model.cell_shadows import ArrayPoint
from pvstudio.model.override_edits import FAULTS

from ...look.theme import pen
from ...look.words import fault_name
from ...shared.drawing.badges import paint_badge, paint_empty_place
from ...shared.widgets.explaining import explanation
from ...shared.widgets.fitting import shrunk_to_fit, wrapped_height_px
from ...state.preferences import Preferences
from ...state.stamps import FaultStamp, PlaceChange
from ...state.tools import Tools
from .chips import Chip
from .stamper import Stamper

_NAME_SIZE = 0.85
_BADGE_EMS = 0.62  # Its radius.


class FaultChip(Chip):
    def __init__(
        self,
        stamper: Stamper,
        tools: Tools,
        preferences: Preferences,
        change: PlaceChange,
        name: str,
        tip: str,
    ) -> None:
        super().__init__(stamper, preferences, name, tip)
        self._change, self._tools = change, tools

    def stamp(self, *, is_aimed: bool = True) -> FaultStamp:
        return FaultStamp(self._change, is_aimed, fills_places=self._tools.shows("faults"))

    def use(self) -> None:
        if self.stamper.has_target:
            self.stamper.apply_at(
                self.stamp(is_aimed=False), ArrayPoint(self.stamper.first_place())
            )
        else:
            self.stamper.refuse(tr("Drag this onto a module, or select a module first."))

    def sizeHint(self) -> QSize:
        look = self.preferences.look
        return QSize(6 * look.font_px, 2 * QFontMetrics(look.font(_NAME_SIZE)).height() + 6)

    def paint_content(self, painter: QPainter, rect: QRectF) -> None:
        look, name = self.preferences.look, self.accessibleName()
        radius = _BADGE_EMS * look.font_px
        painter.setPen(pen(look.border))
        painter.setBrush(QColor(look.control))
        painter.drawRoundedRect(rect.adjusted(-1, -0.5, 1, 0.5), 5, 5)
        centre = QPointF(rect.left() + radius + 2, rect.center().y())
        if self._change == "empty-place":
            reach = QPointF(0.8 * radius, radius)
            paint_empty_place(painter, look, QRectF(centre - reach, centre + reach))
        else:
            paint_badge(painter, look, centre, radius, self._change)
        box = rect.adjusted(2 * radius + 5, -2, 0, 2)
        font = shrunk_to_fit(look.font(_NAME_SIZE), max(name.split(), key=len), box.width())
        while (
            font.pixelSize() > 6
            and wrapped_height_px(name, QFontMetrics(font), box.width()) > box.height()
        ):
            font.setPixelSize(font.pixelSize() - 1)
        painter.setFont(font)
        painter.setPen(QColor(look.text))
        painter.drawText(box, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap, name)


class FaultChips(QWidget):
    def __init__(self, stamper: Stamper, tools: Tools, preferences: Preferences) -> None:
        super().__init__()
        self._tools, how = tools, tr("Drag it onto a module.")
        words: dict[PlaceChange, tuple[str, str]] = {
            **{fault: (fault_name(fault), explanation(fault, how)) for fault in FAULTS},
            "empty-place": (tr("Empty place"), explanation("empty-place", how)),
            "repair": (
                tr("Repair", "take a fault away"),
                tr("This puts a healthy module at the place that you drag it onto."),
            ),
        }
        self.chips = {
            change: FaultChip(stamper, tools, preferences, change, *texts)
            for change, texts in words.items()
        }
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(1)
        self.offer()

    def offer(self) -> None:
        """A step about hidden faults has only the repair."""
        in_line = 3 if self._tools.is_in_lesson else 2
        shown = list(self.chips) if self._tools.shows("faults") else ["repair"]
        for change, chip in self.chips.items():
            self._grid.addWidget(
                chip, *divmod(shown.index(change) if change in shown else 0, in_line)
            )
            chip.setVisible(change in shown)
