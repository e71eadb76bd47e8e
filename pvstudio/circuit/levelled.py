"""Coarse tables for many modules at once, each with a few levels of light on its cells."""

from typing import NamedTuple

import numpy as np

from ..model.base import Floats, Ints
from ..model.electrical_layout import LEAST_OHM, ModulesOfKind
from .cells import chain_of_cells, diode_states
from .kernels import levels
from .parameters import module_devices
from .tables import OperatingRange, Tables, resistor_table

# Of the chords between rows, in a table and in a sum, which has sharper bends. The cubics that
# are read lie far closer. Chosen by trial.
COARSE_TOLERANCES = 2e-3, 2e-4
_STATES = {"ok": levels.DIODE_OK, "open": levels.DIODE_OPEN, "short": levels.DIODE_SHORT}


class Levelled(NamedTuple):
    """Modules of one kind."""

    kind: ModulesOfKind
    devices: Floats  # All levels end to end, from each module's darkest.
    starts: Ints  # Where each module's begin.
    level_of: Ints  # [module, cell]

    @classmethod
    def of(
        cls,
        kind: ModulesOfKind,
        levels_w_m2: Floats,
        starts: Ints,
        level_of: Ints,
        temperature_c: Floats,
    ) -> "Levelled":
        devices = module_devices(kind.module, levels_w_m2, temperature_c.repeat(np.diff(starts)))
        return cls(kind, devices, starts, level_of)

    @classmethod
    def of_cells(cls, kind: ModulesOfKind, light_w_m2: Floats, temperature_c: Floats) -> "Levelled":
        """Cells of one module whose light differs by under 1 % share a level."""
        by_module = np.ascontiguousarray(light_w_m2).reshape(temperature_c.size, -1)
        return cls.of(kind, *levels.levels_of(by_module), temperature_c.ravel())

    def tables(
        self, limits: OperatingRange, tolerances: tuple[float, float] = COARSE_TOLERANCES
    ) -> Tables:
        module, failed = self.kind.module, self.kind.failed_diodes
        if set(failed) == {"short"}:
            return Tables.joined([resistor_table(LEAST_OHM, limits)] * len(self.level_of))
        diodes = np.array([_STATES[state] for state in diode_states(module, failed)])
        is_plain = len(set(module.group_columns)) == 1 and not failed
        cells = self.starts, self.level_of, chain_of_cells(module)
        return Tables(
            *levels.tabulate_levels(self.devices, *cells, diodes, is_plain, (*limits,), tolerances)
        )
