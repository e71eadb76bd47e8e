"""The list of goals that a student's array must meet."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from pvstudio.language import tr
from pvstudio.model.lessons.lesson import Goal
from pvstudio.model.lessons.quantities import unit_of

from ...shared.widgets.parts import STRETCH, button, column, row
from .fields import QuantityPicker, any_number


class GoalRow(QWidget):
    changed = Signal()

    def __init__(self, goal: Goal) -> None:
        super().__init__()
        self.quantity = QuantityPicker()
        self.quantity.show_name(goal.quantity)
        self.quantity.changed.connect(self._announce)
        self.remove = button(tr("Remove", "button"))
        self.remove.setAutoRaise(True)
        self.bounds = {}
        limits = row()
        for key, name in ("at_least", tr("At least")), ("at_most", tr("At most")):
            self.bounds[key] = is_set, field = QCheckBox(name), any_number(name)
            is_set.setChecked(getattr(goal, key) is not None)
            field.show_value(getattr(goal, key) or 0.0)
            is_set.clicked.connect(self._announce)
            field.valueChanged.connect(self._announce)
            limits.addLayout(row(is_set, field, 8))
        self.setLayout(column(self.quantity, row(limits, STRETCH, self.remove), spacing=3))
        self._arrange()

    def goal(self) -> Goal:
        bounds = {key: field.value() for key, (on, field) in self.bounds.items() if on.isChecked()}
        return Goal(quantity=self.quantity.name, **bounds)

    def _announce(self) -> None:
        self._arrange()
        self.changed.emit()

    def _arrange(self) -> None:
        for is_set, field in self.bounds.values():
            field.setEnabled(is_set.isChecked())
            field.set_unit(unit_of(self.quantity.name))


class GoalsForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[GoalRow] = []
        self._list = column()
        self.add = button(tr("Add a condition"), self.add_goal)
        self.setLayout(column(self._list, row(self.add, STRETCH)))

    def goals(self) -> tuple[Goal, ...]:
        return tuple(each.goal() for each in self.rows)

    def show_goals(self, goals: tuple[Goal, ...]) -> None:
        for each in list(self.rows):
            self._drop(each)
        for goal in goals:
            self._append(goal)

    def add_goal(self) -> None:
        self._append(Goal(quantity="after.p_mpp_w", at_least=0))
        self.changed.emit()

    def _append(self, goal: Goal) -> None:
        self.rows.append(each := GoalRow(goal))
        self._list.addWidget(each)
        each.changed.connect(self.changed)
        each.remove.clicked.connect(lambda: self._remove(each))
        # A new widget would come last in the window's order of Tab stops.
        stops: list[QWidget] = [each.quantity.quantity, each.quantity.moment]
        stops += [part for pair in each.bounds.values() for part in pair]
        last = self.add.previousInFocusChain()
        for stop in (*stops, each.remove):
            assert last is not None
            QWidget.setTabOrder(last, stop)
            last = stop

    def _remove(self, goal_row: GoalRow) -> None:
        self.add.setFocus()
        self._drop(goal_row)
        self.changed.emit()

    def _drop(self, goal_row: GoalRow) -> None:
        self.rows.remove(goal_row)
        goal_row.hide()
        goal_row.deleteLater()
