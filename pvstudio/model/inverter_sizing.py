"""Matching an inverter to an array: a usual one of each kind, and what it leaves unused."""

import math

from ..language import tr
from .electrical_layout import ElectricalLayout
from .inverter import Inverter, InverterKind
from .limits import REFERENCE_K, REFERENCE_THERMAL_V, ZERO_CELSIUS_K
from .module import Module
from .scenario import Scenario

COLD_C = -10.0  # Cells on a clear winter morning, as designs for central Europe assume.

# A common optimiser: its limits, its weighted efficiency, and the string that it is made for.
_OPTIMISER_V, _OPTIMISER_A, _OPTIMISER_EFFICIENCY = 60.0, 15.0, 0.986
_STRING_V, _LEAST_OPTIMISERS, _USUAL_OPTIMISERS = 380.0, 8, 12
# Round figures of our own choice. Behind optimisers, an inverter has no tracking stage.
_EFFICIENCIES: dict[InverterKind, float] = {"string": 0.97, "optimisers": 0.98, "micro": 0.965}
_WINDOW_OF_UOC = 0.4, 1.25  # From the shortest string's open-circuit voltage to the longest's.
_FILL_FACTOR = 0.8
_SILICON_GAP_AT_0_K_V, _COLD_MARGIN = 1.21, 1.05


def usual_inverter(kind: InverterKind, scenario: Scenario) -> Inverter:
    """One that suits the array, with no limit on its power, so that only its kind shows."""
    layout, efficiency = ElectricalLayout.of(scenario), _EFFICIENCIES[kind]
    open_v = layout.by_place(_rough_uoc_v) * ~layout.is_absent[layout.element_at]
    if kind == "optimisers":
        rough_w = _FILL_FACTOR * open_v * layout.by_place(lambda module: module.photocurrent_a)
        most_v = max(_OPTIMISER_V, _rounded(_WINDOW_OF_UOC[1] * open_v.max()))
        fewest = layout.string_lengths[layout.string_lengths > 0].min()
        # A shorter string gets a lower voltage, so that its units have the usual room to rise.
        scaled_v = _STRING_V * fewest * most_v / _OPTIMISER_V
        usual_v = min(_STRING_V, _rounded(scaled_v / _USUAL_OPTIMISERS))
        needed_v = _rounded(layout.string_sums(rough_w).max() / _OPTIMISER_A)
        return Inverter(
            kind=kind,
            efficiency=efficiency,
            string_v=min(max(usual_v, needed_v), float(math.floor(scaled_v / _LEAST_OPTIMISERS))),
            max_output_v=most_v,
            max_output_a=_OPTIMISER_A,
            optimiser_efficiency=_OPTIMISER_EFFICIENCY,
        )
    cold_c = coldest_c(scenario)
    cold_v = layout.by_place(lambda module: _rough_cold_v(module, cold_c)) * (open_v > 0)
    if kind == "string":
        open_v, cold_v = layout.string_sums(open_v), layout.string_sums(cold_v)
    lowest_v = _rounded(_WINDOW_OF_UOC[0] * open_v[open_v > 0].min())
    highest_v = max(_WINDOW_OF_UOC[1] * open_v.max(), _COLD_MARGIN * cold_v.max())
    return Inverter(
        kind=kind,
        efficiency=efficiency,
        min_v=lowest_v,
        max_v=max(_rounded(highest_v), 1.5 * lowest_v),
    )


def coldest_c(scenario: Scenario) -> float:
    """The temperature at which an inverter must still bear the open-circuit voltage."""
    return min(COLD_C, float(scenario.temperature_grid().min()))


def unused_parts(scenario: Scenario) -> str:
    """A sentence about what the array has, but its optimisers or micro-inverters ignore."""
    if not (scenario.inverter and scenario.inverter.has_units):
        return ""
    if scenario.inverter.kind == "micro":
        return tr("With micro-inverters there are no strings, so the wiring makes no difference.")
    if scenario.array.tie_mask().any() or scenario.array.blocking_diode:
        return tr("Strings of optimisers have no ties and no blocking diodes.")
    return ""


def _rough_uoc_v(module: Module) -> float:
    """At the reference conditions, and without the shunt."""
    thermal_v = module.ideality * module.cells_in_series * REFERENCE_THERMAL_V
    return thermal_v * math.log1p(module.photocurrent_a / module.saturation_current_a)


def _rough_cold_v(module: Module, temperature_c: float) -> float:
    """Uoc lies on a nearly straight line that reaches the band gap's voltage at 0 K."""
    gap_v = max(module.band_gap_ev or 0.0, _SILICON_GAP_AT_0_K_V)
    gap_v *= module.ideality if module.model == "cec" else 1.0
    at_0_k_v = module.cells_in_series * (gap_v + 3 * module.ideality * REFERENCE_THERMAL_V)
    share = (temperature_c + ZERO_CELSIUS_K) / REFERENCE_K
    return share * _rough_uoc_v(module) + (1 - share) * at_0_k_v


def _rounded(volts: float) -> float:
    """Upwards to two digits, and within what a real inverter could have."""
    volts = min(max(volts, 0.1), 5e6)
    step = 10.0 ** (math.floor(math.log10(volts)) - 1)
    return round(math.ceil(volts / step) * step, 2)
