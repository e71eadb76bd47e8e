"""The modules of one kind under the conditions of an instant: their tables, and their insides."""

import numpy as np

from ..model.base import Floats, Ints
from ..model.conditions import Conditions
from ..model.electrical_layout import ModulesOfKind
from .cancel import Cancel
from .cells import Cells, ShadedModules
from .kernels.device import bypass_currents
from .kernels.exact import exact_points
from .parameters import group_devices, module_devices
from .tables import OperatingRange, Tables, module_tables


class LitModules:
    """Arrays have a value for each of `elements`. Modules in equal conditions share a table."""

    def __init__(self, kind: ModulesOfKind, conditions: Conditions, full_sun_w_m2: float) -> None:
        self.module, self.elements, count = kind.module, kind.elements, len(kind.elements)
        self._light_w_m2 = conditions.irradiance_w_m2.ravel()[kind.places]
        self._temperature_c = conditions.temperature_c.ravel()[kind.places]
        # The unshaded modules are tabulated alongside. Complex numbers make the pairs sortable.
        light_w_m2 = np.concatenate([self._light_w_m2, np.full(count, full_sun_w_m2)])
        pairs, table_of = np.unique(
            light_w_m2 + 1j * np.tile(self._temperature_c, 2), return_inverse=True
        )
        self.distinct_devices = module_devices(self.module, pairs.real, pairs.imag)
        self.table_of: Ints = table_of[:count]
        self.unshaded_table_of: Ints = table_of[count:]
        self.devices = self.distinct_devices[self.table_of]

        columns, places = conditions.irradiance_w_m2.shape[1], kind.places.tolist()
        index_at = (
            {place: index for index, place in enumerate(places)} if conditions.cell_shade else {}
        )
        self._cell_shade = {
            index_at[row * columns + column]: ((row, column), shade)
            for (row, column), shade in conditions.cell_shade.items()
            if row * columns + column in index_at
        }
        self._shaded: ShadedModules | None = None

    def tabulate(self, limits: OperatingRange, cancel: Cancel) -> Tables:
        """A module with shade on its cells gets a table of its own."""
        tables = module_tables(self.module, self.distinct_devices, limits)
        if not (shaded := list(self._cell_shade)):
            return tables
        shades = np.array([shade for _, shade in self._cell_shade.values()])
        self._shaded = ShadedModules(
            self.module, self._light_w_m2[shaded], self._temperature_c[shaded], shades, limits
        )
        self.table_of[shaded] = len(tables) + np.arange(len(shaded))
        return tables.extended(self._shaded.tables(cancel))

    def inside(
        self, u_v: Floats, i_a: Floats, cancel: Cancel
    ) -> tuple[Floats, Floats, list[Cells]]:
        """The bypass groups' voltages, their diodes' currents, and the cells that have shade."""
        count, is_uneven, cells = self.module.bypass_diodes, self.module.bypass_columns, []
        if is_uneven:
            group_v = self._uneven_group_voltages(u_v, i_a)
        else:
            group_v = np.repeat(u_v[:, None] / max(count, 1), count, axis=1)
        for number, (index, ((row, column), _)) in enumerate(self._cell_shade.items()):
            assert self._shaded is not None
            cancel.check()
            own_v, cell_v, cell_a = self._shaded.inside(number, u_v[index])
            group_v[index] = own_v[:count]
            cells.append(Cells(row + 1, column + 1, cell_v, cell_a))
        # A device's bypass parameters are those of all its diodes in series.
        diode_a = bypass_currents(np.repeat(self.devices, count, axis=0), count * group_v.ravel())
        if is_uneven:
            # The module's table is a sum, with an error that would show in the diodes' currents.
            group_v += (u_v - group_v.sum(axis=1))[:, None] / count
        return group_v, diode_a.reshape(group_v.shape), cells

    def _uneven_group_voltages(self, u_v: Floats, i_a: Floats) -> Floats:
        """Forwards, each has its cells' share. In reverse, its diode has a say too."""
        group_v = np.outer(u_v, np.divide(self.module.group_columns, self.module.cell_grid[1]))
        groups = group_devices(self.module, self.devices)
        for index in np.flatnonzero(u_v < 0):
            current_a = np.array([i_a[index]])
            group_v[index] = [exact_points(group[index], current_a, True)[0, 0] for group in groups]
        return group_v
