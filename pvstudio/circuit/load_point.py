"""Where a load's line crosses an array's curve."""

from ..model.base import Floats
from ..model.load import Load
from .feeds import Inputs


def voltages_on(load: Load, inputs: Inputs) -> Floats:
    """One for each input."""
    if load.voltage_v is not None:
        return inputs.u_oc_v.clip(max=load.voltage_v)
    if load.resistance_ohm is None:
        return inputs.u_oc_v
    return inputs.across_resistors(load.resistance_ohm)
