"""Fields that several of the editor's forms use."""

import functools

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QMenu, QWidget

from pvstudio.language import tr
from pvstudio.model.lessons.draft import is_missing
from pvstudio.model.lessons.quantities import (
    MOMENTS,
    PLACEHOLDER,
    quantities,
    quantities_by_subject,
)

from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import column, combo_box, label, menu_button, row, tooltip
from ...shared.widgets.text_box import TextBox

_LARGEST = 1e9


def moment_titles() -> dict[str, str]:
    return {
        "before": tr("Before the task"),
        "after": tr("After the student’s task"),
        "change": tr("Change, in %"),
        "best": tr("After your own answer"),
    }


def quantity_titles() -> dict[str, str]:
    return {key: each.title for key, each in quantities().items()}


def any_number(name: str, least: float = -_LARGEST) -> NumberField:
    return NumberField(name, least, _LARGEST, decimals=6)


def choices_box(name: str, titles: dict[str, str]) -> QComboBox:
    """The wheel scrolls the form, and must not change a box that passes under the pointer."""
    box = combo_box(name, titles)
    box.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    box.wheelEvent = lambda event: event.ignore()  # type: ignore[method-assign]
    return box


def show_whole_in_tooltip(field: QLineEdit) -> None:
    """Its text may be longer than the field."""
    field.textChanged.connect(lambda text: field.setToolTip(tooltip(text) if text else ""))


def choose(box: QComboBox, key: str) -> None:
    box.setCurrentIndex(box.findData(key))


class QuantityPicker(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.quantity = choices_box(tr("Quantity"), quantity_titles())
        self.moment = choices_box(tr("When", "a quantity is taken"), moment_titles())
        for box in self.quantity, self.moment:
            box.activated.connect(self.changed)
        self.setLayout(row((self.quantity, 5), (self.moment, 3)))
        self.show_name("after.p_mpp_w")

    @property
    def name(self) -> str:
        return f"{self.moment.currentData()}.{self.quantity.currentData()}"

    def show_name(self, name: str) -> None:
        moment, _, quantity = name.partition(".")
        choose(self.moment, moment)
        choose(self.quantity, quantity)


class LessonText(QWidget):
    """A text into which the solver's numbers can be put."""

    changed = Signal()

    def __init__(self, name: str, moments: tuple[str, ...] = MOMENTS, lines: int = 2) -> None:
        super().__init__()
        self.box = TextBox(name, lines)
        self.box.setPlaceholderText(name)
        self.box.textChanged.connect(self.changed)
        self._menu, self._moments = QMenu(self), moments
        self._menu.aboutToShow.connect(self._list_numbers)
        self.insert = menu_button(
            tr("Insert value ▾", "button"),
            self._menu,
            tip=tr("Put a value that the solver works out into the text, with its unit."),
        )
        self.preview = label(role="hint", wrap=True)
        self.preview.hide()
        self.setLayout(
            column(row((self.box, 1), column(self.insert, None)), self.preview, spacing=2)
        )

    @property
    def text(self) -> str:
        return self.box.text

    def show_text(self, text: str) -> None:
        self.box.show_text("" if is_missing(text) else text)
        self.preview.clear()

    def show_filled(self, text: str | None) -> None:
        """None while the solver is at work: the line then stays, so that nothing jumps."""
        if text is not None:
            self.preview.setText(tr("The student reads: {text}").format(text=text))
        self.preview.setVisible(bool(PLACEHOLDER.search(self.text)))

    def _list_numbers(self) -> None:
        for moment in self._moments if self._menu.isEmpty() else ():
            is_only = len(self._moments) == 1
            menu = self._menu if is_only else self._menu.addMenu(moment_titles()[moment])
            for subject, members in quantities_by_subject().items():
                inner = menu.addMenu(subject)
                for key, each in members.items():
                    inner.addAction(
                        each.title, functools.partial(self._put_in, f"{{{moment}.{key}}}")
                    )

    def _put_in(self, placeholder: str) -> None:
        cursor = self.box.textCursor()
        before = cursor.block().text()[: cursor.positionInBlock()]
        self.box.insertPlainText(" " * (before[-1:] not in ("", " ", "(")) + placeholder)
        self.box.setFocus()
