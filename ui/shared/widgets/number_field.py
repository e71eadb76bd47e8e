"""Number fields that take both decimal marks, whatever the locale."""

import re

from PySide6.QtCore import QEvent, QLocale, QSize, Qt, QTimer
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QValidator, QWheelEvent
from PySide6.QtWidgets import QAbstractSpinBox, QDoubleSpinBox, QToolTip

from pvstudio.language import tr

from ...look import numbers

_HISTORY_KEYS = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)


class NumberField(QDoubleSpinBox):
    """Emits `valueChanged` only for the user's changes, and only once they are complete."""

    def __init__(
        self, name: str, low: float, high: float, unit: str = "", decimals: int = 0, step: float = 1
    ) -> None:
        super().__init__()
        self._is_mixed = self._is_stepping = self._was_typed_in = False
        self.took_typing = False  # Whether the last key, such as Enter, ended a typed entry.
        self._unit, self._mixed_text = "", tr("mixed", "the selected modules’ values differ")
        self._last_entry: float | None = None
        self._digits = min(len(f"{high:.0f}") + bool(decimals), 5)
        self.setAccessibleName(name)
        self.setDecimals(decimals)
        self.setRange(low, high)
        self.setSingleStep(step)
        self.set_unit(unit)
        self.setKeyboardTracking(False)
        self.setButtonSymbols(QAbstractSpinBox.ButtonSymbols.NoButtons)
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.lineEdit().textEdited.connect(self._note_typing)
        self.editingFinished.connect(self._confirm_unchanged_value)
        self.editingFinished.connect(self.updateGeometry)

    def set_unit(self, unit: str) -> None:
        self._unit = unit
        self.setSuffix(unit if unit in ("", "°") else f" {unit}")

    def show_value(self, value: float, *, mixed: bool = False) -> None:
        if self.value() != value or self._is_mixed != mixed:
            self._is_mixed = mixed
            self.blockSignals(True)
            self.setValue(value)
            self.blockSignals(False)
            self.updateGeometry()

    def merge_key(self, subject: object = None) -> object:
        """Steps by arrow key or wheel merge into one undo step; typed values do not."""
        return (id(self), subject) if self._is_stepping else None

    def stepBy(self, steps: int) -> None:
        self._is_stepping, self._is_mixed = True, False
        super().stepBy(steps)
        self._is_stepping = False

    def _note_typing(self) -> None:
        self._was_typed_in = True

    def _confirm_unchanged_value(self) -> None:
        """Over mixed values, even the number that the field holds unseen is a change."""
        if self._was_typed_in and self._is_mixed and self._last_entry == self.value():
            self.valueChanged.emit(self.value())
        self._was_typed_in, self._last_entry = False, None

    def textFromValue(self, value: float) -> str:
        if self._is_mixed:
            return self._mixed_text
        text = f"{value:z.{self.decimals()}f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
        return text.replace(".", QLocale().decimalPoint())

    def valueFromText(self, text: str) -> float:
        value = self._last_entry = self._parse(text)
        return self.value() if value is None else value

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        value = self._parse(text)
        if value is not None and self.minimum() <= value <= self.maximum():
            return QValidator.State.Acceptable, text, position
        could_become_one = re.fullmatch(r"[-−+\d.,eE\s]*", self._without_unit(text))
        state = QValidator.State.Intermediate if could_become_one else QValidator.State.Invalid
        return state, text, position

    def fixup(self, text: str) -> str:
        """An entry out of range is put back, and the user is told why."""
        if self._without_unit(text) != "":
            message = tr("Enter a number from {low} to {high}{unit}.").format(
                low=numbers.short(self.minimum()),
                high=numbers.short(self.maximum()),
                unit=self.suffix(),
            )
            where = self.mapToGlobal(self.rect().bottomLeft())
            QTimer.singleShot(0, self, lambda: QToolTip.showText(where, message, self))
        return text

    def event(self, event: QEvent) -> bool:
        """Undo and redo are the document's, unless something has just been typed here."""
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.ShortcutOverride
            and not self._was_typed_in
            and any(map(event.matches, _HISTORY_KEYS))
        ):
            event.ignore()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self.took_typing = self._was_typed_in
        super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() == Qt.FocusReason.MouseFocusReason:
            QTimer.singleShot(0, self, self.selectAll)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()

    def sizeHint(self) -> QSize:
        texts = "0" * self._digits + self.suffix(), self.text()
        width_px = max(map(self.fontMetrics().horizontalAdvance, texts))
        return QSize(width_px + 16, self.fontMetrics().height() + 8)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def _without_unit(self, text: str) -> str:
        return text.replace(self._mixed_text, "").replace(self._unit, "").strip()

    def _parse(self, text: str) -> float | None:
        return numbers.parse(self._without_unit(text))


class ScientificField(NumberField):
    """Seven significant digits at any size. A step changes the value by a few per cent."""

    def __init__(self, name: str, low: float, high: float, unit: str) -> None:
        super().__init__(name, low, high, unit, decimals=45)

    def textFromValue(self, value: float) -> str:
        return f"{value:.7g}".replace(".", QLocale().decimalPoint())

    def stepBy(self, steps: int) -> None:
        self.setSingleStep(float(f"{abs(self.value()) / 20:.1g}") or 0.01)
        super().stepBy(steps)
