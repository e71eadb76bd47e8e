"""The changes that an editor makes. Each takes a scenario and gives a new one."""

import numpy as np

from . import placement
from .array import NAMED_PLACEMENTS, Array
from .base import Bools, Floats, Ints
from .module import Module
from .override_edits import with_each_kind
from .scenario import Scenario, inverter_for
from .sun.site import racks_for
from .wiring import wiring_with

MAGIC_SQUARE = "magic-square"


def with_light(scenario: Scenario, where: Bools, irradiance_w_m2: Floats | float) -> Scenario:
    grid = np.where(where, irradiance_w_m2, scenario.irradiance_grid())
    return scenario.replace(irradiance_w_m2=_compact(grid))


def with_temperature(scenario: Scenario, where: Bools, temperature_c: Floats | float) -> Scenario:
    grid = np.where(where, temperature_c, scenario.temperature_grid())
    return scenario.replace(temperature_c=_compact(grid))


def with_array(scenario: Scenario, **changes: object) -> Scenario:
    array = scenario.array.changed(**changes)
    return scenario.replace(array=array, inverter=inverter_for(array, scenario.inverter))


def with_cables(scenario: Scenario, strings: Ints, cable_ohm: float) -> Scenario:
    """For some of the strings as they are wired, counted from 0."""
    cables_ohm = scenario.array.cables_ohm()
    cables_ohm[strings] = cable_ohm
    return with_array(scenario, cable_ohm=_compact(cables_ohm))


def with_placement(scenario: Scenario, numbers: Ints) -> Scenario:
    is_in_order = np.array_equal(numbers, placement.in_order(*numbers.shape))
    return with_array(scenario, placement=None if is_in_order else numbers)


def rewired(scenario: Scenario, name: str) -> Scenario:
    """As a wiring's button does it. MAGIC_SQUARE counts as a wiring, so any other one puts its
    modules back in order. Every other placement is the user's own, and stays."""
    if name == MAGIC_SQUARE or placement_name(scenario.array) == MAGIC_SQUARE:
        return plainly_wired(scenario, name)
    return scenario.with_wiring(name)


def plainly_wired(scenario: Scenario, name: str) -> Scenario:
    """In a wiring with the modules in order, or total-cross-tied as the MAGIC_SQUARE."""
    if name == MAGIC_SQUARE:
        return with_array(scenario.with_wiring("tct"), placement=name)
    return with_array(scenario.with_wiring(name), placement=None)


def wiring_name(array: Array) -> str:
    """The name that `rewired` knows this array by."""
    is_magic = array.wiring == "tct" and placement_name(array) == MAGIC_SQUARE
    return MAGIC_SQUARE if is_magic else array.wiring


def has_own_placement(array: Array) -> bool:
    """Whether the modules stand otherwise than `plainly_wired` would put them."""
    return array.placement is not None and wiring_name(array) != MAGIC_SQUARE


def with_tie(scenario: Scenario, tie: tuple[int, int], is_present: bool) -> Scenario:
    """The wiring's name follows. `tie` counts from 0."""
    ties = scenario.array.tie_mask()
    if ties[tie] == is_present:
        return scenario
    ties[tie] = is_present
    wiring = wiring_with(ties)
    return with_array(
        scenario, wiring=wiring, ties=np.argwhere(ties) + 1 if wiring == "custom" else ()
    )


def swapped(scenario: Scenario, first: tuple[int, int], second: tuple[int, int]) -> Scenario:
    """Two modules change places and keep their wires. The light stays where it falls, and so
    does all else that belongs to a place: its kind of module and its faults."""
    numbers = scenario.array.module_numbers()
    numbers[first], numbers[second] = numbers[second], numbers[first]
    return with_placement(scenario, numbers)


def with_bypass_diodes(
    scenario: Scenario, count: int, bypass_columns: tuple[int, ...] | None = None
) -> Scenario:
    return with_each_kind(
        scenario, lambda module: _with_diodes(module, count, bypass_columns, scenario)
    )


def with_bypass_switched(scenario: Scenario, is_on: bool, *like: Module | None) -> Scenario:
    """On gives each kind the groups of the same kind in `like`, or of the first there, or three;
    or fewer, if those do not fit."""
    if not is_on:
        return with_bypass_diodes(scenario, 0)
    models = [each for each in like if each and each.bypass_diodes]

    def switched(module: Module) -> Module:
        same = (each for each in models if each.name == module.name)
        model = next(same, models[0] if models else None)
        if model and model.bypass_columns and model.cell_columns == module.cell_columns:
            return _with_diodes(module, model.bypass_diodes, model.bypass_columns, scenario)
        columns = _with_grid_kept(module, scenario).cell_columns or module.cells_in_series
        counts = range(model.bypass_diodes if model else 3, 0, -1)
        return _with_diodes(module, next(n for n in counts if columns % n == 0), None, scenario)

    return with_each_kind(scenario, switched)


def _with_diodes(
    module: Module, count: int, bypass_columns: tuple[int, ...] | None, scenario: Scenario
) -> Module:
    kept = _with_grid_kept(module, scenario)
    return kept.replace(bypass_diodes=count, bypass_columns=bypass_columns)


def _with_grid_kept(module: Module, scenario: Scenario) -> Module:
    """An unstated grid follows the diode count, but the shade cannot."""
    if scenario.cell_shade and module.has_whole_grid:
        return module.replace(cell_rows=module.cell_grid[0], cell_columns=module.cell_grid[1])
    return module


def with_map(scenario: Scenario, irradiance_w_m2: Floats) -> Scenario:
    """The array takes the map's size."""
    rows, columns = irradiance_w_m2.shape
    fitted = (
        scenario if scenario.array.shape == (rows, columns) else resized(scenario, rows, columns)
    )
    return fitted.replace(irradiance_w_m2=_compact(irradiance_w_m2))


def with_block(scenario: Scenario, corner: tuple[int, int], irradiance_w_m2: Floats) -> Scenario:
    """A map laid with its top left at `corner`. The array grows if it must."""
    (top, left), (height, width) = corner, irradiance_w_m2.shape
    shape = max(scenario.array.rows, top + height), max(scenario.array.columns, left + width)
    grid = _padded(scenario.irradiance_grid(), shape, scenario.irradiance_grid().max())
    grid[top : top + height, left : left + width] = irradiance_w_m2
    return with_map(scenario, grid)


def placement_name(array: Array) -> str | None:
    """The generator that gives this placement, if it has one and is not simply in order."""
    if array.placement is None:
        return None
    numbers = array.module_numbers()
    for name, generate in NAMED_PLACEMENTS.items():
        if _fits(name, *array.shape) and np.array_equal(numbers, generate(*array.shape)):
            return name
    return None


def resized(scenario: Scenario, rows: int, columns: int) -> Scenario:
    """Keeps all that still fits. New modules get the brightest light and the usual temperature."""
    array = scenario.array
    bare = array.changed(
        rows=rows,
        columns=columns,
        ties=[tie for tie in array.ties if tie[0] < rows and tie[1] < columns],
        placement=None,
    )
    light, temperature = scenario.irradiance_grid(), scenario.temperature_grid()
    temperatures, counts = np.unique(temperature, return_counts=True)
    overrides = [each for each in scenario.overrides if each.row <= rows and each.column <= columns]
    if sum(each.state == "absent" for each in overrides) == rows * columns:
        overrides[0] = overrides[0].replace(state=None)  # An array needs a module.
    changed = scenario.replace(
        array=bare,
        overrides=overrides,
        inverter=inverter_for(bare, scenario.inverter),
        site=racks_for(rows * columns, scenario.site),
        irradiance_w_m2=_compact(_padded(light, bare.shape, light.max())),
        temperature_c=_compact(_padded(temperature, bare.shape, temperatures[counts.argmax()])),
        cell_shade=[s for s in scenario.cell_shade if s.row <= rows and s.column <= columns],
    )
    if name := placement_name(array):
        return with_array(changed, placement=name if _fits(name, rows, columns) else None)
    return with_placement(changed, _kept_numbers(array, rows, columns))


def _fits(name: str, rows: int, columns: int) -> bool:
    return name != "sudoku" or placement.sudoku_box(rows, columns) is not None


def _kept_numbers(array: Array, rows: int, columns: int) -> Ints:
    """A module stays where it stood if that place and its own place in the circuit remain."""
    string, row = np.divmod(array.module_numbers() - 1, array.rows)
    renumbered = np.where((row < rows) & (string < columns), string * rows + row + 1, 0)
    numbers = _padded(renumbered.astype(float), (rows, columns), 0).astype(np.int64)
    home = placement.in_order(rows, columns)
    goes_home = (numbers == 0) & ~np.isin(home, numbers)
    numbers[goes_home] = home[goes_home]
    numbers[numbers == 0] = np.setdiff1d(home, numbers)
    return numbers


def _padded(grid: Floats, shape: tuple[int, int], fill: float) -> Floats:
    padded = np.full(shape, float(fill))
    kept = grid[: shape[0], : shape[1]]
    padded[: kept.shape[0], : kept.shape[1]] = kept
    return padded


def _compact(grid: Floats) -> Floats | float:
    """One number where all are equal, so that the file stays short."""
    return float(grid.flat[0]) if np.ptp(grid) == 0 else grid
