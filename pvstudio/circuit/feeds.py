"""What the trackers of an inverter are connected to: the array's inputs, or each module."""

import math
from collections.abc import Callable
from typing import Protocol

import numpy as np

from ..lazy import Lazy
from ..model.base import Floats
from ..model.inverter import Inverter
from .assembly import Circuit, InputCircuit
from .kernels.network import element_states
from .kernels.sweep import highest_peak
from .kernels.table import U_MPP_V, summarise
from .kernels.units import best_voltages, raised_voltages, unit_currents
from .results import Output
from .solver import output_of_table, outputs_of
from .solver_errors import solver_errors

_OF_UOC = 1e-10  # How exactly a voltage is found.
_RIVAL_MARGIN = 2e-3  # A top of the drawn curve that is this close to the best could be it.
_MOST_RIVALS = 4


class Feed(Protocol):
    """Arrays have a value for each tracker."""

    circuit: Circuit

    @property
    def outputs(self) -> tuple[Output, ...]: ...

    @property
    def u_oc_v(self) -> Floats: ...

    @property
    def peaks_w(self) -> Floats: ...

    def best_within(self, low_v: float, high_v: float) -> tuple[Floats, Floats]:
        """The voltages and the powers. A tracker that can get nothing stays at open circuit."""

    def powers_w(self, u_v: Floats) -> Floats: ...

    def raised(self, u_v: Floats, p_w: Floats) -> Floats:
        """The first voltages from these upwards at which no more than these powers flow."""


def feed_of(circuit: Circuit, inverter: Inverter | None) -> Feed:
    return Units(circuit) if inverter and inverter.has_units else Inputs(circuit)


class Inputs:
    """The array as it is wired."""

    def __init__(self, circuit: Circuit) -> None:
        self.circuit, self.outputs = circuit, outputs_of(circuit)

    @Lazy
    def u_oc_v(self) -> Floats:
        return np.array([output.u_oc_v for output in self.outputs])

    @Lazy
    def peaks_w(self) -> Floats:
        return np.array([output.p_mpp_w for output in self.outputs])

    def best_within(self, low_v: float, high_v: float) -> tuple[Floats, Floats]:
        if low_v <= 0 and high_v == math.inf:
            return np.array([output.u_mpp_v for output in self.outputs]), self.peaks_w
        parts = zip(self.circuit.inputs, self.outputs, strict=True)
        with solver_errors():
            u_v, p_w = np.array([self._best(*each, low_v, high_v) for each in parts]).T
        return u_v, p_w

    def powers_w(self, u_v: Floats) -> Floats:
        parts = zip(self.circuit.inputs, self.outputs, u_v.tolist(), strict=True)
        with solver_errors():
            return np.array([self._power_w(*each) for each in parts])

    def raised(self, u_v: Floats, p_w: Floats) -> Floats:
        parts = zip(self.circuit.inputs, self.outputs, u_v.tolist(), p_w.tolist(), strict=True)
        with solver_errors():
            return np.array([self._raised_v(*each) for each in parts])

    def across_resistors(self, resistance_ohm: float) -> Floats:
        """The drawn curve is not exact enough: near Uoc, U / I would miss the resistance."""

        def voltage_v(part: InputCircuit, output: Output) -> float:
            def surplus_v(u_v: float) -> float:
                return self._current_a(part, u_v) * resistance_ohm - u_v

            return _zero_of(surplus_v, 0.0, output.u_oc_v) if output.p_mpp_w else 0.0

        with solver_errors():
            return np.array(list(map(voltage_v, self.circuit.inputs, self.outputs)))

    def _current_a(self, part: InputCircuit, u_v: float) -> float:
        self.circuit.cancel.check()
        is_on_top = self.circuit.layout.graph.is_on_top[part.topology.elements]
        return float(element_states(part.network, u_v)[is_on_top, 1].sum())

    def _power_w(self, part: InputCircuit, output: Output, u_v: float) -> float:
        if not output.p_mpp_w or u_v >= output.u_oc_v:
            return 0.0
        return min(max(u_v * self._current_a(part, u_v), 0.0), output.p_mpp_w)

    def _best(
        self, part: InputCircuit, output: Output, low_v: float, high_v: float
    ) -> tuple[float, float]:
        """It lies at an end of the window, or on a peak inside it."""
        if low_v <= output.u_mpp_v <= high_v:
            return output.u_mpp_v, output.p_mpp_w
        if low_v >= output.u_oc_v or not output.p_mpp_w:
            return output.u_oc_v, 0.0
        found = [(self._power_w(part, output, u_v), u_v) for u_v in (low_v, high_v)]
        u_v, p_w = output.curve.u_v[1:-1], output.curve.p_w
        is_top = (p_w[1:-1] >= p_w[:-2]) & (p_w[1:-1] >= p_w[2:])
        is_top &= (output.curve.u_v[2:] > low_v) & (output.curve.u_v[:-2] < high_v)
        for top in np.flatnonzero(is_top)[np.argsort(-p_w[1:-1][is_top])[:_MOST_RIVALS]]:
            if p_w[top + 1] >= (1 - _RIVAL_MARGIN) * max(found)[0]:
                peak_v, peak_a = highest_peak(part.network, u_v[[top]], p_w[[top + 1]])
                if not low_v <= peak_v <= high_v:  # A slight top may be passed over.
                    peak_v = min(max(float(u_v[top]), low_v), high_v)
                    peak_a = self._current_a(part, peak_v)
                found.append((min(peak_v * peak_a, output.p_mpp_w), peak_v))
        best_w, best_v = max(found)
        return min(best_v, output.u_oc_v), best_w

    def _raised_v(self, part: InputCircuit, output: Output, u_v: float, p_w: float) -> float:
        def surplus_w(at_v: float) -> float:
            return self._power_w(part, output, at_v) - p_w

        curve = output.curve
        below_v = curve.u_v[(curve.u_v > u_v) & (curve.p_w <= p_w)].tolist()
        high_v = next((each for each in below_v if surplus_w(each) <= 0), output.u_oc_v)
        return _zero_of(surplus_w, u_v, high_v)


def _zero_of(surplus: Callable[[float], float], low_v: float, high_v: float) -> float:
    """Of a function that falls from the lower voltage to the higher one."""
    from scipy.optimize import brentq  # Slow to load, and seldom needed.

    if surplus(low_v) <= 0:
        return low_v
    if surplus(high_v) >= 0:
        return high_v
    return float(brentq(surplus, low_v, high_v, xtol=_OF_UOC * high_v))


class Units:
    """Each place by its module's number, as seen through its connector. The wiring is unused."""

    def __init__(self, circuit: Circuit) -> None:
        self.circuit, count = circuit, circuit.layout.element_at.size
        self._rows, self._starts = circuit.tables.rows, circuit.tables.starts
        self._tables = circuit.table_of[:count].copy()
        self._is_lit = (circuit.p_alone_w > 0)[:count] & ~circuit.layout.is_out[:count]
        summary = summarise(self._rows, self._starts)[self._tables]
        self._peak_v: Floats = summary[:, U_MPP_V] * self._is_lit
        # The summary's Uoc is a little low, and a unit that gives almost nothing works above it.
        self.u_oc_v: Floats = raised_voltages(
            self._rows, self._starts, self._tables, self._peak_v, np.zeros(count)
        )
        self.peaks_w = self.powers_w(self._peak_v)

    @Lazy
    def outputs(self) -> tuple[Output, ...]:
        """Modules in equal conditions share one."""
        tables, firsts, own = np.unique(self._tables, return_index=True, return_inverse=True)
        i_sc_a = self.currents_a(np.zeros(len(own)))
        points = np.column_stack([self.u_oc_v, i_sc_a, self._peak_v, self.peaks_w])[firsts].tolist()
        distinct = [
            output_of_table(self.circuit.tables[table], *point)
            for table, point in zip(tables.tolist(), points, strict=True)
        ]
        return tuple(distinct[index] for index in own.tolist())

    def best_within(self, low_v: float, high_v: float) -> tuple[Floats, Floats]:
        u_v = self._peak_v
        if low_v > 0 or high_v < math.inf:
            found_v = best_voltages(self._rows, self._starts, self._tables, low_v, high_v)
            is_inside = (low_v <= u_v) & (u_v <= high_v)
            u_v = np.where(is_inside, u_v, np.minimum(found_v, self.u_oc_v))
        return u_v, self.powers_w(u_v)

    def currents_a(self, u_v: Floats) -> Floats:
        i_a = unit_currents(self._rows, self._starts, self._tables, np.array(u_v))
        return np.asarray(i_a * (u_v < self.u_oc_v))

    def powers_w(self, u_v: Floats) -> Floats:
        return u_v * self.currents_a(u_v)

    def raised(self, u_v: Floats, p_w: Floats) -> Floats:
        found_v = raised_voltages(
            self._rows, self._starts, self._tables, np.array(u_v), np.array(p_w)
        )
        return np.asarray(np.minimum(found_v, self.u_oc_v))
