"""A scenario assembled into networks of tables, ready for the kernels."""

from dataclasses import dataclass

import numpy as np

from ..model.base import Floats, Ints
from ..model.limits import REFERENCE_IRRADIANCE_W_M2, REFERENCE_TEMPERATURE_C
from ..model.scenario import Scenario
from .cancel import Cancel
from .cells import ShadedModules
from .kernels import device
from .kernels.network import Network
from .kernels.table import summarise
from .parameters import module_devices
from .solver_errors import solver_errors
from .tables import OperatingRange, diode_table, module_tables
from .topology import Topology, electrical_ties, topology_of


@dataclass(frozen=True)
class Section:
    """The part of an array that is on one tracker."""

    topology: Topology
    network: Network
    open_voltage_estimate_v: float
    is_dark: bool


class Circuit:
    """One table for each distinct module, and one section for each tracker.

    Arrays here are in module-number order. `irradiance_w_m2` replaces the scenario's own.
    """

    def __init__(
        self,
        scenario: Scenario,
        irradiance_w_m2: Floats | None = None,
        cancel: Cancel | None = None,
    ) -> None:
        self.scenario = scenario
        self.cancel = cancel or Cancel()
        self.places = scenario.array.places_by_number()
        light = scenario.irradiance_grid() if irradiance_w_m2 is None else irradiance_w_m2
        self.irradiance_w_m2 = light.ravel()[self.places]
        self.temperature_c = scenario.temperature_grid().ravel()[self.places]
        self.ties = electrical_ties(scenario.array)
        self.shaded: ShadedModules | None = None
        self.shaded_indices: list[int] = []
        with solver_errors():
            self._tabulate()
        self.sections = self._sections()

    def _tabulate(self) -> None:
        count = len(self.places)
        full_sun = max(REFERENCE_IRRADIANCE_W_M2, self.irradiance_w_m2.max())
        # The unshaded modules are tabulated alongside. Complex numbers make the pairs sortable.
        light = np.concatenate([self.irradiance_w_m2, np.full(count, full_sun)])
        conditions, table_of = np.unique(
            light + 1j * np.tile(self.temperature_c, 2), return_inverse=True
        )
        devices = module_devices(self.scenario.module, conditions.real, conditions.imag)
        self.module_tables: Ints = table_of[:count]
        self.devices = devices[self.module_tables]
        self.reach = operating_range_of(devices, self.ties.shape[0] + 1, self.ties.shape[1] + 1)
        tables = module_tables(self.scenario.module, devices, self.reach)
        self.tables = tables.extended(self._shaded_tables(len(tables)) + self._blocking_table())

        summary = summarise(self.tables.rows, self.tables.starts)
        summary[summary[:, 0] <= _NO_POWER_W, 0] = 0  # Rounding must not light a black module.
        self.module_p_mpp_w, _, self._module_u_oc_v = summary[self.module_tables].T
        self.p_modules_w = float(self.module_p_mpp_w.sum())
        self.p_unshaded_w = float(summary[table_of[count:], 0].sum())

    def _shaded_tables(self, first_number: int) -> list[Floats]:
        entries = self.scenario.cell_shade
        if not entries:
            return []
        numbers = self.scenario.array.module_numbers()
        self.shaded_indices = [int(numbers[each.row - 1, each.column - 1]) - 1 for each in entries]
        self.shaded = ShadedModules(
            self.scenario.module,
            self.irradiance_w_m2[self.shaded_indices],
            self.temperature_c[self.shaded_indices],
            np.array([each.shade for each in entries]),
            self.reach,
        )
        self.module_tables[self.shaded_indices] = first_number + np.arange(len(entries))
        return self.shaded.tables(self.cancel)

    def _blocking_table(self) -> list[Floats]:
        diode = self.scenario.array.blocking_diode
        return [diode_table(diode, REFERENCE_TEMPERATURE_C, self.reach)] if diode else []

    def _sections(self) -> list[Section]:
        blocked = self.scenario.array.blocking_diode is not None
        apart = self.scenario.array.wiring == "ms"
        topology = topology_of(self.ties[:, :0] if apart else self.ties, blocked)
        size = topology.rows * topology.strings
        diodes = np.full(topology.strings * blocked, len(self.tables) - 1)
        sections = []
        for first in range(0, len(self.places), size):
            modules = slice(first, first + size)
            u_oc_v = self._module_u_oc_v[modules].reshape(topology.strings, topology.rows)
            network = Network(
                self.tables.rows,
                self.tables.starts,
                np.concatenate([self.module_tables[modules], diodes]),
                topology.upper_nodes,
                topology.lower_nodes,
                topology.heights,
                topology.bandwidth,
                max(float(u_oc_v.max()), 1e-3),
                max(float(self.devices[modules, device.PHOTO].max()), 1e-9),
            )
            is_dark = bool(self.module_p_mpp_w[modules].max() == 0)
            sections.append(Section(topology, network, float(u_oc_v.max(axis=0).sum()), is_dark))
        return sections


_NO_POWER_W = 1e-15


def operating_range_of(devices: Floats, rows: int, strings: int) -> OperatingRange:
    """No element carries more than all strings make, or blocks more than a string makes."""
    photo_a = devices[:, device.PHOTO]
    open_v = devices[:, device.THERMAL] * np.log1p(photo_a / devices[:, device.SATURATION])
    return OperatingRange(
        1.1 * strings * float(photo_a.max()) + 1e-6, 2.0 * rows * float(open_v.max()) + 1.0
    )
