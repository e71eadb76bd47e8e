"""Fields that take a time of day and a date as people write them."""

import re

from PySide6.QtCore import QDate, QLocale, QSize, Qt, QTimer
from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QToolTip

from pvstudio.language import tr

from ...look.sun_words import clock
from ...shared.widgets.number_field import NumberField

_TIME = re.compile(r"(\d{1,2})(?:\s*[:.,h]?\s*([0-5]\d))?")
_DATE_FORMS = "d MMM", "d MMMM", "MMM d", "MMMM d", "d M"
_YEAR_FORM = "yyyy"


class _WordyField(NumberField):
    """Its value is that of the slider beside it."""

    def __init__(self, name: str, high: int, step: int, advice: str) -> None:
        super().__init__(name, 0, high, step=step)
        self._advice = advice
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        is_known = self._parse(text) is not None
        state = QValidator.State.Acceptable if is_known else QValidator.State.Intermediate
        return state, text, position

    def fixup(self, text: str) -> str:
        where = self.mapToGlobal(self.rect().bottomLeft())
        QTimer.singleShot(0, self, lambda: QToolTip.showText(where, self._advice, self))
        return text


class TimeField(_WordyField):
    """In minutes since midnight."""

    def __init__(self, name: str) -> None:
        super().__init__(name, 24 * 60 - 1, 5, tr("Enter a time such as 14:30."))

    def textFromValue(self, value: float) -> str:
        return clock(value / 60)

    def _parse(self, text: str) -> float | None:
        found = _TIME.fullmatch(text.strip())
        return 60 * int(found[1]) + int(found[2] or 0) if found and int(found[1]) < 24 else None


class DateField(_WordyField):
    """In days since 1 January of `year`."""

    year = 2026

    def __init__(self, name: str) -> None:
        advice = tr("Enter a day and a month, such as {date}.")
        super().__init__(name, 365, 1, advice.format(date=self.textFromValue(171)))

    def textFromValue(self, value: float) -> str:
        return QLocale().toString(QDate(self.year, 1, 1).addDays(int(value)), _DATE_FORMS[0])

    def sizeHint(self) -> QSize:
        """For any month, so that nothing moves under a drag."""
        widest = map(
            self.fontMetrics().horizontalAdvance, map(self.textFromValue, range(21, 365, 30))
        )
        return QSize(max(widest) + 16, super().sizeHint().height())

    def _parse(self, text: str) -> float | None:
        """Some languages write a full stop after the day or the month."""
        for words in text.split(), text.replace(".", " ").split():
            for form in _DATE_FORMS:
                date = QLocale().toDate(f"{' '.join(words)} {self.year}", f"{form} {_YEAR_FORM}")
                if date.isValid():
                    return date.dayOfYear() - 1
        return None
