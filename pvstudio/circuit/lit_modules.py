"""The modules of one kind under the conditions of an instant: their tables, and their insides."""

import numpy as np
from numpy.typing import NDArray

from ..lazy import Lazy
from ..model.base import Floats, Ints
from ..model.conditions import Conditions
from ..model.electrical_layout import ModulesOfKind
from .cancel import Cancel
from .cells import Cells, ShadedModules
from .kernels.device import PHOTOCURRENT_A, bypass_currents
from .kernels.exact import exact_peaks, exact_points
from .kernels.survey import distinct_pairs
from .parameters import group_devices, module_devices
from .tables import OperatingRange, Tables, is_one_device, module_tables

_LIGHT_PER_KELVIN = 1e-6  # In the order of pairs, the temperature only parts those of equal light.
_FEW_TABLES = 16  # Sparing fewer than these is not worth its time.
# With less shade, the loss must be a difference of two tables' peaks, so that their errors cancel.
_LEAST_SHADE = 0.01


def _distinct(light_w_m2: Floats, temperature_c: Floats) -> tuple[Floats, Floats, Ints]:
    """The distinct pairs in order of their light, and each given pair's number among them."""
    order = (light_w_m2 + _LIGHT_PER_KELVIN * temperature_c).argsort(kind="stable")
    return distinct_pairs(np.asarray(light_w_m2, float), np.asarray(temperature_c, float), order)


class LitModules:
    """Arrays have a value for each of `elements`. Modules in equal conditions share a table."""

    def __init__(self, kind: ModulesOfKind, conditions: Conditions, unshaded: Conditions) -> None:
        self.module, self.elements, count = kind.module, kind.elements, len(kind.elements)
        self._failed = kind.failed_diodes
        self._light_w_m2 = conditions.irradiance_w_m2.ravel()[kind.places]
        self._temperature_c = conditions.temperature_c.ravel()[kind.places]
        # The unshaded modules are tabulated alongside.
        light_w_m2, temperature_c, table_of = _distinct(
            np.concatenate([self._light_w_m2, unshaded.irradiance_w_m2.ravel()[kind.places]]),
            np.concatenate([self._temperature_c, unshaded.temperature_c.ravel()[kind.places]]),
        )
        self.distinct_devices = module_devices(self.module, light_w_m2, temperature_c)
        self.table_of: Ints = table_of[:count]
        self._device_of = self.table_of.copy()
        self.photocurrents_a = self.distinct_devices[:, PHOTOCURRENT_A][self.table_of]
        # Without shade, the modules give the peaks of these tables and this power besides.
        self.unshaded_tables: Ints = table_of[count:]
        self.untabulated_w, self._tabulated = 0.0, self.distinct_devices
        if len(light_w_m2) > count + _FEW_TABLES and is_one_device(self.module, self._failed):
            self._spare_unshaded_tables(light_w_m2[self.unshaded_tables])

        columns = conditions.irradiance_w_m2.shape[1]
        places = kind.places.tolist() if conditions.cell_shade else []
        index_at = {place: index for index, place in enumerate(places)}
        self._cell_shade = {
            index_at[row * columns + column]: ((row, column), shade)
            for (row, column), shade in conditions.cell_shade.items()
            if row * columns + column in index_at
        }
        self._shaded: ShadedModules | None = None

    def _spare_unshaded_tables(self, clear_w_m2: Floats) -> None:
        """At uneven temperatures they are half of all tables, and only their peaks are needed."""
        is_spared = abs(clear_w_m2 - self._light_w_m2) > _LEAST_SHADE * clear_w_m2
        u_v, i_a = exact_peaks(self.distinct_devices[self.unshaded_tables[is_spared]]).T
        self.untabulated_w = float((u_v * i_a).sum())
        kept, is_needed = self.unshaded_tables[~is_spared], np.zeros(len(self._tabulated), bool)
        is_needed[self.table_of] = is_needed[kept] = True
        numbers = is_needed.cumsum() - 1
        self.table_of, self.unshaded_tables = numbers[self.table_of], numbers[kept]
        self._tabulated = self.distinct_devices[is_needed]

    @Lazy
    def devices(self) -> Floats:
        return self.distinct_devices[self._device_of]

    def tabulate(self, limits: OperatingRange, cancel: Cancel) -> Tables:
        """A module with shade on its cells gets a table of its own."""
        tables = module_tables(self.module, self._tabulated, limits, self._failed)
        if not (shaded := list(self._cell_shade)):
            return tables
        shades = np.array([shade for _, shade in self._cell_shade.values()])
        self._shaded = ShadedModules(
            self.module,
            self._light_w_m2[shaded],
            self._temperature_c[shaded],
            shades,
            limits,
            self._failed,
        )
        self.table_of[shaded] = len(tables) + np.arange(len(shaded))
        return tables.extended(self._shaded.tables(cancel))

    def inside(
        self, u_v: Floats, i_a: Floats, cancel: Cancel
    ) -> tuple[Floats, Floats, list[Cells]]:
        """The bypass groups' voltages, their diodes' currents, and the cells that have shade."""
        count, cells = self.module.bypass_diodes, []
        is_uneven = self.module.bypass_columns or self._failed
        states = np.array(self._failed or ["ok"] * count, str)
        if is_uneven:
            group_v, group_a = self._unequal_groups(u_v, i_a, states)
        else:
            group_v = np.repeat(u_v[:, None] / max(count, 1), count, axis=1)
            group_a = np.zeros_like(group_v)
        for number, (index, ((row, column), _)) in enumerate(self._cell_shade.items()):
            assert self._shaded is not None
            cancel.check()
            own_v, own_a, cell_v, cell_a = self._shaded.inside(number, u_v[index])
            group_v[index], group_a[index] = own_v[:count], own_a[:count]
            cells.append(Cells(row + 1, column + 1, cell_v, cell_a))
        # A device's bypass parameters are those of all its diodes in series.
        diode_a = bypass_currents(np.repeat(self.devices, count, axis=0), count * group_v.ravel())
        diode_a = diode_a.reshape(group_v.shape)
        if self._failed:  # A short takes whatever its cells do not carry.
            diode_a = np.where(
                states == "short", i_a[:, None] - group_a, diode_a * (states == "ok")
            )
        if is_uneven and (works := states != "short").any():
            # The module's table is a sum, with an error that would show in the diodes' currents.
            group_v += np.outer(u_v - group_v.sum(axis=1), works / works.sum())
        return group_v, diode_a, cells

    def _unequal_groups(
        self, u_v: Floats, i_a: Floats, states: NDArray[np.str_]
    ) -> tuple[Floats, Floats]:
        """Each group's voltage, and the current in the cells of those that are shorted.

        Forwards, each has its cells' share of the voltage. In reverse, one with a diode has what
        that allows, and those without share the rest.
        """
        columns = np.array(self.module.group_columns) * (states != "short")
        group_v = np.outer(u_v, columns / max(columns.sum(), 1))
        group_a, bare = np.zeros_like(group_v), columns * (states == "open")
        groups = group_devices(self.module, self.devices, self._failed)
        for index in np.flatnonzero(u_v < 0):
            for number in np.flatnonzero(states == "ok"):
                point = exact_points(groups[number][index], np.array([i_a[index]]), True)
                group_v[index, number] = point[0, 0]
            group_v[index] += (u_v[index] - group_v[index].sum()) * bare / max(bare.sum(), 1)
        for number in np.flatnonzero(states == "short"):
            at_zero = (exact_points(each, np.zeros(1), False) for each in groups[number])
            group_a[:, number] = [point[0, 1] for point in at_zero]
        return group_v, group_a
