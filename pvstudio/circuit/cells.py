"""A module with shade on single cells, reduced to one table like any other."""

import numpy as np

from ..model.base import Floats
from ..model.module import Module
from .kernels import device
from .parameters import cell_devices
from .tables import SUM_TOLERANCE, TABLE_TOLERANCE, Ladder, Reach, Tables, diode_table

# Sums lose the exact slopes of their parts, so these tables are made finer.
_FINER = 0.4


class ShadedModule:
    """Bypass groups in series; in each, one or two chains of cells in parallel with a diode."""

    def __init__(
        self,
        module: Module,
        irradiance_w_m2: float,
        temperature_c: float,
        shade: Floats,
        reach: Reach,
    ) -> None:
        halves = 2 if module.half_cut else 1
        # Equally shaded cells of a chain act as one device, wherever they stand in it.
        runs: dict[tuple[float, int], int] = {}
        self._groups = [
            [
                [runs.setdefault(run, len(runs)) for run in _equal_cells(chain)]
                for chain in np.split(group, halves)
            ]
            for group in np.split(shade, max(module.bypass_diodes, 1), axis=1)
        ]
        shades, counts = np.array(list(runs)).T
        devices = cell_devices(
            module, irradiance_w_m2 * (1 - shades), np.full(len(runs), temperature_c)
        )
        scale_to_cells(devices, counts / module.cells_in_series, halves)
        # One half of a group can drive its own current through the other.
        reach = Reach(2 * reach.current_a, reach.voltage_v)
        self._tables = Tables.of_devices(devices, reach, _FINER * TABLE_TOLERANCE)
        if module.bypass_diodes:
            bypass = diode_table(module.bypass_diode, temperature_c, reach)
            self._tables = self._tables.extended([bypass])
            for group in self._groups:
                group.append([len(runs)])

    def table(self) -> Floats:
        return self._tables.added(Ladder.of(self._groups), tolerance=_FINER * SUM_TOLERANCE)

    def group_voltages_v(self, voltage_v: float, current_a: float) -> Floats:
        """The voltage across each bypass group at a point of the module's curve."""
        curves = [self._tables.added(Ladder.of([group]))[::-1] for group in self._groups]
        return share_voltage([(c[:, 1], c[:, 0]) for c in curves], voltage_v, current_a)


def scale_to_cells(devices: Floats, share: Floats | float, halves: int) -> None:
    """Turn whole-module parameters into those of a share of its cells, whole or halved."""
    devices[:, device.PHOTO] /= halves
    devices[:, device.SATURATION] /= halves
    devices[:, device.THERMAL] *= share
    devices[:, device.BREAKDOWN_VOLTAGE] *= share
    devices[:, device.SERIES] *= share * halves
    devices[:, device.SHUNT_CONDUCTANCE] /= share * halves


def share_voltage(
    curves: list[tuple[Floats, Floats]], voltage_v: float, current_a: float
) -> Floats:
    """How series parts, given as (rising I, U), share a voltage near a known current.

    On a flat curve the current alone says little of the voltage, so the sum decides.
    """
    currents_a = np.unique(np.concatenate([[current_a], *(i_a for i_a, _ in curves)]))
    voltages_v = np.array([np.interp(currents_a, i_a, u_v) for i_a, u_v in curves])
    total_v = voltages_v.sum(axis=0)
    return np.array([np.interp(-voltage_v, -total_v, part_v) for part_v in voltages_v])


def _equal_cells(chain: Floats) -> list[tuple[float, int]]:
    shades, counts = np.unique(chain, return_counts=True)
    return list(zip(shades.tolist(), counts.tolist(), strict=True))
