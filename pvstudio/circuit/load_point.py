"""Where a load's line crosses an array's curve."""

from collections.abc import Sequence

import numpy as np

from ..model.load import Load
from .assembly import Circuit, InputCircuit
from .kernels.network import element_states
from .results import Output
from .solver_errors import solver_errors

_OF_UOC = 1e-10  # How exactly the voltage is found.


def voltages_on(load: Load, circuit: Circuit, outputs: Sequence[Output]) -> tuple[float, ...]:
    """One for each input."""
    if load.voltage_v is not None:
        return tuple(min(load.voltage_v, output.u_oc_v) for output in outputs)
    if load.resistance_ohm is None:
        return tuple(output.u_oc_v for output in outputs)
    with solver_errors():
        return tuple(
            _across_resistor(load.resistance_ohm, circuit, part, output)
            for part, output in zip(circuit.inputs, outputs, strict=True)
        )


def _across_resistor(
    resistance_ohm: float, circuit: Circuit, part: InputCircuit, output: Output
) -> float:
    """The drawn curve is not exact enough: near Uoc, U / I would miss the resistance."""
    from scipy.optimize import brentq  # Slow to load, and only a resistor needs it.

    graph = circuit.layout.graph
    is_on_top = graph.row[part.topology.elements] == graph.row.min()

    def surplus_v(u_v: float) -> float:
        circuit.cancel.check()
        i_a = np.sum(element_states(part.network, u_v)[is_on_top, 1])
        return float(i_a * resistance_ohm - u_v)

    if not output.p_mpp_w or surplus_v(0.0) <= 0:
        return 0.0
    if surplus_v(output.u_oc_v) >= 0:
        return output.u_oc_v
    return float(brentq(surplus_v, 0.0, output.u_oc_v, xtol=_OF_UOC * output.u_oc_v))
