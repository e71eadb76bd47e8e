"""One evenly lit module on its own, solved exactly."""

import numpy as np
from numpy.typing import ArrayLike

from ..model.base import Floats
from ..model.datasheet import Rating
from ..model.limits import REFERENCE_IRRADIANCE_W_M2, REFERENCE_TEMPERATURE_C
from ..model.module import Module
from .kernels.exact import exact_peaks, exact_points
from .parameters import module_devices
from .results import Peak


class OneModule:
    def __init__(
        self,
        module: Module,
        irradiance_w_m2: float = REFERENCE_IRRADIANCE_W_M2,
        temperature_c: float = REFERENCE_TEMPERATURE_C,
    ) -> None:
        conditions = np.array([[irradiance_w_m2], [temperature_c]], float)
        self._device = module_devices(module, *conditions)[0]

    def currents_a(self, u_v: ArrayLike) -> Floats:
        return exact_points(self._device, np.array(u_v, float, ndmin=1), False)[:, 1]

    def voltages_v(self, i_a: ArrayLike) -> Floats:
        return exact_points(self._device, np.array(i_a, float, ndmin=1), True)[:, 0]

    def curve(self, points: int = 80) -> tuple[Floats, Floats]:
        u_v = self.voltages_v(0)[0] * np.sqrt(np.linspace(0, 1, points))
        return u_v, self.currents_a(u_v)

    def peak(self) -> Peak:
        u_v, i_a = exact_peaks(self._device[None])[0].tolist()
        return Peak(u_v, i_a, u_v * i_a)

    def rating(self) -> Rating:
        return Rating(float(self.currents_a(0)[0]), float(self.voltages_v(0)[0]), self.peak().p_w)
