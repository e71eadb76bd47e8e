"""Choosing the load, and turning it."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSlider, QWidget

from pvstudio.language import tr
from pvstudio.model import load as loads
from pvstudio.model.load import Load

from ...look import numbers
from ...look.glossary import meaning_of
from ...look.words import load_name, load_setting
from ...shared.widgets.explaining import explain, explain_entries
from ...shared.widgets.fitting import stack
from ...shared.widgets.number_field import NumberField
from ...shared.widgets.parts import STRETCH, button, column, combo_box, label, row
from ...state.live_solver import LiveSolver
from ...state.operating_point import OperatingPointControl
from ...state.tools import Tools

_STEPS = 100
_BATTERY_REACH = 1.2  # Of the open-circuit voltage.
_FIRST_POSITION = 25  # Well off the peak, which is the student's to find.


class _ResistanceField(NumberField):
    """An open circuit is shown as ∞."""

    def __init__(self) -> None:
        super().__init__(tr("Resistance"), 0, loads.MAX_RESISTANCE_OHM, "Ω", 4, 0.1)
        self._mixed_text = "∞"


class LoadControls(QWidget):
    rearranged = Signal()  # Another kind of load has other controls.

    def __init__(
        self, operating_point: OperatingPointControl, live: LiveSolver, tools: Tools
    ) -> None:
        super().__init__()
        self._point, self._live, self._tools = operating_point, live, tools
        self._middle_ohm, self._most_v = 1.0, 1.0
        self._shown_kind = ""
        self.kind = combo_box(tr("Load", "on the terminals"), {}, fits_text=True)
        explain(self.kind, "load")
        self.kind.activated.connect(self._choose_kind)
        self.dial = QSlider(Qt.Orientation.Horizontal)
        self.dial.setMaximum(_STEPS)
        self.dial.setPageStep(_STEPS // 10)
        self.dial.setAccessibleName(tr("Turn the load"))
        self.dial.valueChanged.connect(
            lambda: self._turn(self.kind.currentData(), self.dial.value())
        )
        self.resistance = _ResistanceField()
        self.resistance.valueChanged.connect(lambda ohm: self._point.set_load(loads.resistor(ohm)))
        self.voltage = NumberField(
            tr("Voltage of the battery"), loads.LEAST_BATTERY_V, loads.MAX_BATTERY_V, "V", 1
        )
        self.voltage.valueChanged.connect(lambda u_v: self._point.set_load(loads.battery(u_v)))
        explain(self.resistance, "resistance")
        explain(self.voltage, "battery")
        self.short = button(
            tr("Short circuit"),
            lambda: self._turn("resistor", 0),
            tip=meaning_of("short-circuit"),
        )
        self.open = button(
            tr("Open circuit"),
            lambda: self._turn("resistor", _STEPS),
            tip=meaning_of("open-circuit"),
        )
        self._hint = label(role="hint", wrap=True)
        self._show_hint()
        self._power = label()
        self._top = row((self.kind, 1), self.resistance, self.voltage, spacing=3)
        ends = row(self.short, STRETCH, self.open, spacing=2)
        self.setLayout(
            column(self._top, self.dial, ends, self._hint, self._power, STRETCH, spacing=5)
        )
        operating_point.load_changed.connect(self._show)
        tools.changed.connect(self._show)
        live.changed.connect(self._fit_dial)
        live.changed.connect(self._show_hint)
        self._show()

    def set_narrow(self, is_narrow: bool) -> None:
        stack(self._top, is_stacked=is_narrow)
        for each, ohm in (self.short, 0), (self.open, None):
            each.setText(load_setting(loads.resistor(ohm)) if is_narrow else each.accessibleName())

    def show_power(self, power_w: float) -> None:
        self._power.setText(
            tr("The load gets {power}.").format(power=numbers.quantity(power_w, "W"))
        )

    def _choose_kind(self) -> None:
        kind, load = self.kind.currentData(), self._point.load
        if not kind:
            self._point.set_load(None)
        elif load is None or load.kind != kind:
            self._turn(kind, _FIRST_POSITION)

    def _turn(self, kind: str, position: int) -> None:
        """A resistor's dial runs from nothing to infinity, and is finest around its middle."""
        if kind == "battery":
            load = loads.battery(1.0).turned_to(self._most_v * position / _STEPS, 0.0)
        else:
            load = loads.resistor_through(self._middle_ohm * position, _STEPS - position)
        self._point.set_load(load)

    def _position_of(self, load: Load) -> int:
        if load.voltage_v is not None:
            return round(_STEPS * load.voltage_v / self._most_v)
        if (ohm := load.resistance_ohm) is None:
            return _STEPS
        return round(_STEPS * ohm / (ohm + self._middle_ohm))

    def _show_hint(self) -> None:
        text = tr("Choose a resistor or a battery to set the load.")
        if self._live.snapshot and self._live.snapshot.has_units:
            text = tr("Each module has its own box, so the meters and Record read every module.")
        self._hint.setText(text)

    def _fit_dial(self) -> None:
        """To the unshaded array, so that its scale does not change with the light."""
        unshaded = self._live.snapshot.best_unshaded if self._live.snapshot else None
        if unshaded and unshaded.i_sc_a > 0:
            scale = unshaded.u_oc_v / unshaded.i_sc_a, _BATTERY_REACH * unshaded.u_oc_v
            if scale != (self._middle_ohm, self._most_v):
                self._middle_ohm, self._most_v = scale
                self._show()

    def _show(self) -> None:
        load = self._point.load
        kind = load.kind if load else ""
        self._list_kinds(with_inverter=load is None or self._tools.shows("tracker"))
        self.kind.setCurrentIndex(self.kind.findData(kind))
        can_turn = self._tools.shows("load")
        for control, is_shown in (
            (self.dial, can_turn and load is not None),
            (self.resistance, kind == "resistor"),
            (self.voltage, kind == "battery"),
            (self.short, can_turn and kind == "resistor"),
            (self.open, can_turn and kind == "resistor"),
            (self._hint, can_turn and load is None),
            (self._power, self._tools.shows("curves") and not self._tools.shows("readings")),
        ):
            control.setVisible(is_shown)
        for each in self.kind, self.dial, self.resistance, self.voltage, self.short, self.open:
            each.setEnabled(self._tools.allows("load"))
        if load:
            self.dial.blockSignals(True)
            self.dial.setValue(self._position_of(load))
            self.dial.blockSignals(False)
            self.resistance.show_value(load.resistance_ohm or 0, mixed=load.resistance_ohm is None)
            self.voltage.show_value(load.voltage_v or 0)
        if kind != self._shown_kind:
            self._shown_kind = kind
            self.rearranged.emit()

    def _list_kinds(self, *, with_inverter: bool) -> None:
        """An inverter would find the peak, which a lesson may want the student to do."""
        examples = [None] * with_inverter + [loads.resistor(0), loads.battery(1)]
        if self.kind.count() != len(examples):
            self.kind.clear()
            for each in examples:
                self.kind.addItem(load_name(each), each.kind if each else "")
            explain_entries(self.kind, [each.kind if each else "inverter" for each in examples])
