"""What each module is doing at an operating point."""

from enum import IntEnum

import numpy as np

from ..model.base import Bools, Floats, Ints


class Activity(IntEnum):
    IDLE = 0
    GENERATING = 1
    BYPASSED = 2  # At least one of its bypass diodes conducts.
    ABSORBING = 3  # Its cells turn power from the others into heat.


# Shares of the module's rated photocurrent and of its unshaded power.
_CONDUCTING = 2e-3
_NOTICEABLE = 1e-3
# A cell is a hot spot when it takes in the power of this many lit ones.
HOT_SPOT_CELLS = 20


def conducting(bypass_i_a: Floats, photocurrent_a: float) -> Bools:
    return bypass_i_a > _CONDUCTING * photocurrent_a


def activities(module_p_w: Floats, diodes_on: Bools, unshaded_module_w: float) -> Ints:
    least_w = _NOTICEABLE * unshaded_module_w
    return np.select(
        [diodes_on.any(axis=2), module_p_w > least_w, module_p_w < -least_w],
        [Activity.BYPASSED, Activity.GENERATING, Activity.ABSORBING],
        Activity.IDLE,
    )
