"""The shadows and patterns of the palette, each with a small picture of itself."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QGridLayout, QInputDialog, QMenu, QWidget

from pvstudio.language import tr
from pvstudio.model import limits, shadows
from pvstudio.model.base import Floats
from pvstudio.model.cell_shadows import ArrayPoint

from ...look.theme import sunlight_colour
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import STRETCH, button, column, row
from ...state.preferences import Preferences
from ...state.selection import Place
from ...state.stamps import LightStamp, PatternStamp, ShadowStamp, Stamp
from .chips import Chip
from .stamper import Stamper

_THUMBNAIL = (5, 6)
_THUMBNAIL_PX = 42
_NAME_SIZE = 0.85


_USUAL_SHADE_W_M2 = 300


class ShadowChip(Chip):
    def __init__(
        self,
        stamper: Stamper,
        preferences: Preferences,
        name: str,
        stamp: Callable[[], Stamp],
        thumbnail: Callable[[], Floats],
    ) -> None:
        super().__init__(stamper, preferences, name, tr("Drag this shadow onto the array."))
        self._stamp, self._thumbnail = stamp, thumbnail

    def stamp(self) -> Stamp:
        return self._stamp()

    def use(self) -> None:
        self.apply_at(ArrayPoint(self.stamper.first_place()))

    def sizeHint(self) -> QSize:
        return QSize(round(3.8 * self.preferences.look.font_px), 39 + self.preferences.look.font_px)

    def minimumSizeHint(self) -> QSize:
        metrics = QFontMetrics(self.preferences.look.font(_NAME_SIZE))
        name_px = metrics.horizontalAdvance(self.accessibleName())
        return QSize(max(name_px, _THUMBNAIL_PX), self.sizeHint().height())

    def paint_content(self, painter: QPainter, rect: QRectF) -> None:
        look = self.preferences.look
        paint_thumbnail(
            painter,
            QRectF(rect.center().x() - _THUMBNAIL_PX / 2, rect.top() + 3, _THUMBNAIL_PX, 30),
            self._thumbnail(),
        )
        painter.setFont(look.font(_NAME_SIZE))
        painter.setPen(QColor(look.text))
        below = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
        painter.drawText(rect.adjusted(-2, 0, 2, 1), below, self.accessibleName())


def paint_thumbnail(painter: QPainter, rect: QRectF, light_w_m2: Floats) -> None:
    height, width = rect.height() / light_w_m2.shape[0], rect.width() / light_w_m2.shape[1]
    for (row_index, column_index), value in np.ndenumerate(light_w_m2):
        x, y = round(rect.left() + column_index * width), round(rect.top() + row_index * height)
        painter.fillRect(QRectF(x, y, int(width) - 1, int(height) - 1), sunlight_colour(value))


class Shadows(QWidget):
    def __init__(self, stamper: Stamper, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self._stamper = stamper
        self.seed = 1
        self.shade = NumberField(
            tr("Light in the shadow"), 0, limits.MAX_IRRADIANCE_W_M2, "W/m²", 0, 50
        )
        self.shade.show_value(_USUAL_SHADE_W_M2)
        self.shade.valueChanged.connect(lambda: self.update())
        self.chips = {shape: self._shape_chip(shape) for shape in _shapes()}
        self.chips["random"] = random = ShadowChip(
            stamper,
            preferences,
            tr("Random", "a shadow’s shape"),
            lambda: PatternStamp(self.seed),
            lambda: shadows.random_pattern(self.seed, _THUMBNAIL),
        )
        random.used.connect(lambda: self._use_seed(self.seed + 1))
        self._use_seed(1)
        grid = QGridLayout()
        grid.setSpacing(1)
        for index, chip in enumerate(self.chips.values()):
            grid.addWidget(chip, *divmod(index, 3))

        self.patterns = QMenu(self)
        for name, title in _patterns().items():
            entry = self.patterns.addAction(_icon(shadows.paper_pattern(name, (6, 6))), title)
            entry.triggered.connect(
                lambda _=False, name=name: self._stamper.apply_everywhere(PatternStamp(name))
            )
        self.patterns.addSeparator()
        self.patterns.addAction(tr("Random pattern by its number…"), self._ask_for_seed)
        self.clear = self.patterns.addAction(
            tr("Full sun everywhere"),
            lambda: self._stamper.apply_everywhere(LightStamp(limits.REFERENCE_IRRADIANCE_W_M2)),
        )
        more = button(
            tr("More ▾", "button"), tip=tr("Patterns from published studies, and full sun.")
        )
        more.setMenu(self.patterns)
        more.setPopupMode(more.ToolButtonPopupMode.InstantPopup)
        self.shade.setToolTip(tr("The light that is left in a shadow."))
        self.setLayout(column(grid, row(self.shade, STRETCH, more, spacing=2), spacing=3))

    def reset_shade(self) -> None:
        self.shade.setValue(_USUAL_SHADE_W_M2)

    def _shape_chip(self, shape: str) -> ShadowChip:
        name, place = _shapes()[shape]
        mask = shadows.SHAPES[shape](shadows.Spot.at(_THUMBNAIL, place))
        return ShadowChip(
            self._stamper,
            self._preferences,
            name,
            lambda: ShadowStamp(shape, self.shade.value()),
            lambda: np.where(mask, min(self.shade.value(), 600), 1000.0),
        )

    def _use_seed(self, seed: int) -> None:
        self.seed = seed
        tip = tr("Random pattern number {seed}. Click it, or drag it onto the array.")
        self.chips["random"].setToolTip(tip.format(seed=seed))
        self.update()

    def _ask_for_seed(self) -> None:
        question = tr("The same number gives the same pattern on every computer:")
        seed, is_chosen = QInputDialog.getInt(self, tr("Random pattern"), question, self.seed, 0)
        if is_chosen:
            self._stamper.apply_everywhere(PatternStamp(seed))


def _icon(light_w_m2: Floats) -> QIcon:
    pixmap = QPixmap(48, 48)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        paint_thumbnail(painter, QRectF(pixmap.rect()), light_w_m2)
    return QIcon(pixmap)


def _shapes() -> dict[str, tuple[str, Place]]:
    """Each one's name, and where it falls in its thumbnail."""
    return {
        "row": (tr("Row", "a shadow’s shape"), (3, 0)),
        "column": (tr("String", "a shadow’s shape"), (0, 1)),
        "corner": (tr("Corner", "a shadow’s shape"), (3, 2)),
        "diagonal": (tr("Slant", "a shadow’s shape"), (2, 2)),
        "pole": (tr("Pole", "a shadow’s shape"), (1, 4)),
    }


def _patterns() -> dict[str, str]:
    return {
        "soni-1": tr("Soni, case 1: dim strings"),
        "soni-2": tr("Soni, case 2: two blocks"),
        "soni-3": tr("Soni, case 3: diagonal"),
        "soni-4": tr("Soni, case 4: centre"),
        "soni-5": tr("Soni, case 5: corner"),
        "reddy-3": tr("Reddy: three bands"),
        "reddy-4": tr("Reddy: four bands"),
    }
