"""The choice of shadows: a family, how many and their seed, or a stack from a file."""

import functools

import numpy as np
from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QButtonGroup, QGridLayout, QWidget

from pvstudio.files.light.shadow_stack import read_stack
from pvstudio.language import tr, tr_plural
from pvstudio.model.base import Floats
from pvstudio.model.limits import MAX_SHADOWS
from pvstudio.model.shadow_families import FAMILIES, MIX
from pvstudio.model.shadow_set import DEFAULT_SHADOWS, ShadowSet
from pvstudio.studies.variants import Shape

from ....look import numbers
from ....look.glossary import meaning_of
from ....look.icons import icon
from ....look.theme import pen
from ....shared.dialogs.file_dialogs import ask_open_path, table_filter
from ....shared.dialogs.read_options import read_with_questions
from ....shared.drawing.small_grids import paint_light
from ....shared.widgets.explaining import explain
from ....shared.widgets.fitting import StatusLabel
from ....shared.widgets.number_field import NumberField
from ....shared.widgets.parts import column, container, form, label, tooltip
from ....shared.widgets.tile import Tile
from ....state.document import Document
from ....state.preferences import Preferences
from .words import family_words

_STACK_EXTENSIONS = (".npy", ".npz", ".mat", ".csv", ".tsv", ".txt", ".xlsx", ".json")
_SAMPLE_SHAPE, _SAMPLES = (6, 6), [1, 4]  # These two are typical in every family.
_PICTURE_PX, _GAP_PX, _NAME_SIZE = 30, 6, 0.88


class _FamilyTile(Tile):
    """With two real shadows of its family."""

    def __init__(self, family: str | None, preferences: Preferences) -> None:
        words = family_words(family)
        super().__init__(words.title)
        self._preferences = preferences
        self.samples: Floats = np.empty((0, *_SAMPLE_SHAPE))
        if family:
            self.samples = ShadowSet.seeded(_SAMPLE_SHAPE, family, 5, 0).lights_w_m2()[_SAMPLES]
        self.setCheckable(True)
        self.setToolTip(tooltip(words.meaning))
        preferences.changed.connect(self.updateGeometry)

    def sizeHint(self) -> QSize:
        metrics = QFontMetrics(self._preferences.look.font(_NAME_SIZE))
        width_px = max(metrics.horizontalAdvance(self.accessibleName()), 2 * _PICTURE_PX + 4) + 10
        return QSize(width_px, _PICTURE_PX + metrics.height() + 12)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        look, whole = self._preferences.look, QRectF(self.rect()).adjusted(1, 1, -1, -1)
        is_aimed_at = self.isChecked() or self.underMouse()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(look.accent if is_aimed_at else look.border, 1 + self.isChecked()))
            painter.setBrush(QColor(look.accent_soft if self.isChecked() else look.card))
            painter.drawRoundedRect(whole, 6, 6)
            pictures_px = max(len(self.samples), 1) * (_PICTURE_PX + _GAP_PX) - _GAP_PX
            place = QRectF((self.width() - pictures_px) / 2, 6, _PICTURE_PX, _PICTURE_PX)
            if not len(self.samples):
                icon("open", look).paint(painter, place.adjusted(3, 3, -3, -3).toRect())
            for light_w_m2 in self.samples:
                paint_light(painter, place, light_w_m2)
                place.translate(_PICTURE_PX + _GAP_PX, 0)
            painter.setFont(look.font(_NAME_SIZE))
            painter.setPen(QColor(look.text))
            below = Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignBottom
            painter.drawText(whole.adjusted(0, 0, 0, -2), below, self.accessibleName())


class ShadowChoice(QWidget):
    changed = Signal()

    def __init__(self, document: Document, preferences: Preferences) -> None:
        super().__init__()
        self._document, self._preferences = document, preferences
        self._family: str = MIX
        self._stack: ShadowSet | None = None  # In place of the family.
        self._about_stack = ""
        self.tiles = {each: _FamilyTile(each, preferences) for each in (*FAMILIES, None)}
        grid, group = QGridLayout(), QButtonGroup(self, exclusive=False)
        grid.setSpacing(3)
        for index, (family, tile) in enumerate(self.tiles.items()):
            grid.addWidget(tile, *divmod(index, 3))
            group.addButton(tile)  # For the arrow keys.
            tile.clicked.connect(functools.partial(self.choose, family))
        self.about = StatusLabel("hint")
        self.count = NumberField(tr("How many"), 1, MAX_SHADOWS, step=1000)
        self.seed = NumberField(tr("Seed", "of random numbers"), 0, 999_999_999)
        explain(self.seed, "seed")
        self.count.show_value(DEFAULT_SHADOWS)
        for field in self.count, self.seed:
            field.valueChanged.connect(self.changed)
        self._drawn = container(form(self.count, self.seed))
        heading = label(tr("Shadows", "on modules"), "heading", tip=meaning_of("family"))
        self.setLayout(column(heading, grid, self.about, self._drawn, spacing=4))
        self._show()

    @property
    def key(self) -> object:
        """Equal for equal shadows."""
        return self._stack or (self._family, self.count.value(), self.seed.value())

    def chosen(self, shape: Shape) -> ShadowSet:
        """A stack has its own shape."""
        count, seed = int(self.count.value()), int(self.seed.value())
        return self._stack or ShadowSet.seeded(shape, self._family, count, seed)

    def choose(self, family: str | None) -> None:
        """None asks for a file."""
        if family:
            self._family, self._stack = family, None
        else:
            self._open_stack()
        self._show()
        self.changed.emit()

    def _open_stack(self) -> None:
        shape = self._document.committed.array.shape
        title = tr("Open a file with one {rows} × {columns} grid of light for each shadow").format(
            rows=shape[0], columns=shape[1]
        )
        path = ask_open_path(self, self._preferences, title, table_filter(_STACK_EXTENSIONS))
        if path is None:
            return
        failure = tr("This could not be read as a stack of shadows.")
        if stack := read_with_questions(
            self, failure, lambda options: ShadowSet.of(read_stack(path, shape, options))
        ):
            self._stack = stack
            self._about_stack = tr_plural(
                "{count} shadow from {file}.", "{count} shadows from {file}.", len(stack)
            ).format(count=numbers.fixed(len(stack), 0), file=path.name)

    def _show(self) -> None:
        family = None if self._stack else self._family
        for each, tile in self.tiles.items():
            tile.setChecked(each == family)
        own, stack = self.tiles[None], self._stack
        own.samples = np.array(
            [stack.light_w_m2(k) for k in range(len(stack))[:2]] if stack else []
        )
        own.update()
        self.about.show_text(family_words(family).meaning if family else self._about_stack)
        self._drawn.setVisible(family is not None)
