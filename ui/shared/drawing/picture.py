"""All that is needed to draw the array once, on the screen or in a file."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from pvstudio.light.sources import conditions_at
from pvstudio.model.base import Bools, Floats, Ints
from pvstudio.model.cell_shadows import ArrayPoint
from pvstudio.model.conditions import Conditions
from pvstudio.model.electrical_layout import ElectricalLayout
from pvstudio.model.inverter import Inverter
from pvstudio.model.load import Load
from pvstudio.model.module import Module
from pvstudio.model.override import DiodeState
from pvstudio.model.override_edits import Fault, faults_of
from pvstudio.model.scenario import Scenario
from pvstudio.model.wiring import StringPattern
from pvstudio.studies.snapshot import Snapshot

from ...look.theme import Look
from ...state.selection import Place
from .grid import Grid, Slot
from .groups import Groups, groups_of, row_colour
from .wires import Wires, wires_of

_FAINTEST_SHADE = 0.04


@dataclass(frozen=True, eq=False)
class Move:
    """Modules on their way to a new placement."""

    old_places: Ints  # By module number.
    share: float


@dataclass(frozen=True, eq=False)
class Picture:
    scenario: Scenario
    t_s: float | None
    snapshot: Snapshot | None  # Of the same circuit; its light may be a moment older.
    grid: Grid
    look: Look
    bounds: QRectF
    electrical: float = 0.0  # From 0, where modules stand, to 1, where they are wired.
    move: Move | None = None
    load: Load | None = None  # For a picture without a snapshot.
    offers_ties: bool = True
    urges_ties: bool = False  # They are what the task is about.
    may_open_modules: bool = True
    hides_faults: bool = False  # They are for a student to find.
    last_solved: Snapshot | None = None  # Of any circuit. Its sunlight serves until the next.

    @functools.cached_property
    def electrical_layout(self) -> ElectricalLayout:
        return ElectricalLayout.of(self.scenario)

    @functools.cached_property
    def conditions(self) -> Conditions:
        """The sun's light is too slow to work out here, so it is the solver's."""
        if self.scenario.site is None:
            return conditions_at(self.scenario, self.t_s)
        dark = np.zeros(self.scenario.array.shape)
        return self._sunlight or Conditions(dark, dark)

    @functools.cached_property
    def _sunlight(self) -> Conditions | None:
        solved, scenario = self.snapshot or self.last_solved, self.scenario
        if solved is None or solved.scenario.site is None:
            return None
        light = solved.conditions
        fits = solved is self.snapshot or (
            light.irradiance_w_m2.shape == scenario.array.shape
            and all(self.module_at(at).cell_grid == on.shape for at, on in light.cell_shade.items())
        )
        return light if fits else None

    @property
    def knows_light(self) -> bool:
        return self.scenario.site is None or self._sunlight is not None

    @property
    def light_w_m2(self) -> Floats:
        """On each module's brightest cell."""
        return self.conditions.irradiance_w_m2

    @functools.cached_property
    def stated_w_m2(self) -> Floats:
        """The figure for each module: what was painted on it, or the mean of the sun's light."""
        return self.conditions.evened().irradiance_w_m2 if self.scenario.site else self.light_w_m2

    @functools.cached_property
    def cell_shade(self) -> Mapping[Place, Floats]:
        """That which can be seen. Under the sun, no two cells get quite the same light."""
        shades = self.conditions.cell_shade
        if self.scenario.site is None:
            return shades
        return {
            place: np.where(shade > _FAINTEST_SHADE, shade, 0.0)
            for place, shade in shades.items()
            if shade.max() > _FAINTEST_SHADE
        }

    @functools.cached_property
    def numbers(self) -> Ints:
        return self.scenario.array.module_numbers()

    @property
    def has_rails(self) -> bool:
        """Whether each module is a string of its own, between two rails beside its column."""
        return self.electrical_layout.string_pattern is StringPattern.EACH_MODULE

    def module_at(self, place: Place) -> Module:
        return self.electrical_layout.module_at(place)

    @functools.cached_property
    def is_absent(self) -> Bools:
        return np.asarray(self.electrical_layout.is_absent[self.numbers - 1])

    @functools.cached_property
    def is_closed(self) -> Bools:
        """The empty places that the wire runs past."""
        return np.asarray(self.electrical_layout.graph.is_closed[self.numbers - 1])

    @functools.cached_property
    def shown_modules(self) -> Bools:
        return self.visible & ~self.is_absent

    @functools.cached_property
    def kind_numbers(self) -> Ints:
        """For each place, its kind's index in the layout's `modules`."""
        numbers = {module: index for index, module in enumerate(self.electrical_layout.modules)}
        return self.electrical_layout.by_place(lambda module: numbers.get(module, 0)).astype(int)

    @functools.cached_property
    def faults(self) -> dict[Place, list[Fault]]:
        """Those that are to be seen."""
        overrides = () if self.hides_faults else self.scenario.overrides
        return {each.place: faults_of(each) for each in overrides if each.has_fault}

    def failed_diodes_at(self, place: Place) -> tuple[DiodeState, ...]:
        return self.electrical_layout.failed_diodes_at(place) if place in self.faults else ()

    @property
    def drawn_load(self) -> Load | None:
        return self.snapshot.load if self.snapshot else self.load

    @functools.cached_property
    def units(self) -> Inverter | None:
        """The inverter, if it has a unit on each module and no load has taken its place."""
        is_drawn = self.grid.has_units and not self.drawn_load
        return self.scenario.inverter if is_drawn else None

    @property
    def is_micro(self) -> bool:
        return self.units is not None and self.units.kind == "micro"

    @property
    def has_inputs(self) -> bool:
        """Whether each of the inverter's inputs has terminals of its own."""
        return self.electrical_layout.is_multi_string and not self.units

    @property
    def inputs_x(self) -> Floats:
        """An input's terminals are at its first string."""
        firsts = np.unique(self.electrical_layout.graph.input_of_string, return_index=True)[1]
        return self.grid.string_x()[firsts]

    @property
    def inverter_box(self) -> QRectF | None:
        """None where the blocks of several inputs have their figures in its place."""
        return None if self.has_inputs and self.shows_blocks else self.grid.inverter_box

    @property
    def shows_tags(self) -> bool:
        """Whether each module says which row or string it is wired in."""
        return self.scenario.array.placement is not None and not self.is_micro

    def plug_rect(self, place: Place) -> QRectF:
        """What the string's wires are plugged into: the module, or its unit."""
        x, y = self.centres
        return (self.grid.unit_rect if self.units else self.grid.module_rect)(x[place], y[place])

    def unit_at(self, point: QPointF) -> Place | None:
        place = self.place_near(point) if self.units and not self.grid.is_tiny else None
        is_hit = place and not self.is_absent[place] and self.plug_rect(place).contains(point)
        return place if is_hit else None

    def is_on_inverter(self, point: QPointF) -> bool:
        box = None if self.drawn_load else self.inverter_box
        return bool(box and box.contains(point)) or self.unit_at(point) is not None

    @functools.cached_property
    def wired_slots(self) -> tuple[Ints, Ints]:
        """For each place, the row and string in which its module is wired."""
        string, row = np.divmod(self.numbers - 1, self.grid.rows)
        return row, string

    @functools.cached_property
    def centres(self) -> tuple[Floats, Floats]:
        """For each place, the x and y at which its module is drawn."""
        x, y = self.grid.string_x(), self.grid.row_y()
        row, string = self.wired_slots
        share, stands_x, stands_y = self.electrical, x[None, :], y[:, None]
        if self.move and self.move.old_places.size == self.numbers.size:
            old_row, old_column = np.divmod(self.move.old_places[self.numbers - 1], len(x))
            stands_x = x[old_column] + self.move.share * (stands_x - x[old_column])
            stands_y = y[old_row] + self.move.share * (stands_y - y[old_row])
        return (
            np.round((1 - share) * stands_x + share * x[string]),
            np.round((1 - share) * stands_y + share * y[row]),
        )

    @functools.cached_property
    def displaced(self) -> Bools:
        """The places whose module is drawn away from where it is wired."""
        row, string = self.wired_slots
        x, y = self.centres
        is_away = (x != self.grid.string_x()[string]) | (y != self.grid.row_y()[row])
        return np.asarray(is_away & (not self.is_micro))

    @functools.cached_property
    def visible(self) -> Bools:
        x, y = self.centres
        reach_x, reach_y = self.grid.pitch_x, self.grid.pitch_y
        seen = self.bounds.adjusted(-reach_x, -reach_y, reach_x, reach_y)
        return (x > seen.left()) & (x < seen.right()) & (y > seen.top()) & (y < seen.bottom())

    @functools.cached_property
    def places_in_slots(self) -> Ints:
        """For each slot, the flat index of the place that is drawn in it."""
        if self.shows_places:
            return np.arange(self.numbers.size).reshape(self.numbers.shape)
        return np.argsort(self.numbers, axis=None).reshape(self.numbers.shape[::-1]).T

    @property
    def shows_places(self) -> bool:
        return self.electrical < 0.5 or self.scenario.array.placement is None

    @functools.cached_property
    def shows_blocks(self) -> bool:
        """Whether the circuit is drawn as blocks beside the modules, and not between them."""
        return self.shows_places and self.grid.blocks_room > 0

    @property
    def wire_opacity(self) -> float:
        """One drawing of the circuit fades out before the other fades in."""
        return abs(1 - 2 * self.electrical) if self.grid.blocks_room else 1.0

    @functools.cached_property
    def wires(self) -> Wires:
        return wires_of(self.electrical_layout, self.grid, self.units, to_blocks=self.shows_blocks)

    @functools.cached_property
    def groups(self) -> Groups:
        return groups_of(self.electrical_layout, has_units=self.units is not None)

    def group_colour(self, index: int) -> str:
        """Strings have their curves' colours."""
        if self.has_inputs:
            return self.look.series_colour(int(self.electrical_layout.graph.input_of_string[index]))
        if self.groups.are_rows:
            return row_colour(self.look, index)
        return self.look.series_colour(index)

    def block_at(self, point: QPointF) -> int | None:
        """The row or string, from 0, whose block is under the point."""
        if not self.shows_blocks:
            return None
        total = self.groups.total
        stack = self.grid.block_stack(total)
        index = min(int((point.y() - stack.top()) / stack.height() * total), total - 1)
        return index if stack.contains(point) else None

    @property
    def shows_cloud(self) -> bool:
        """Under the sun, the circuit is no map of the ground."""
        return self.t_s is not None and self.shows_places and self.scenario.site is None

    def place_in(self, slot: Slot) -> Place:
        return divmod(int(self.places_in_slots[slot]), self.grid.columns)

    def places_of(self, slots: Bools) -> Bools:
        mask = np.zeros(slots.size, bool)
        mask[self.places_in_slots[slots]] = True
        return mask.reshape(slots.shape)

    def place_near(self, point: QPointF) -> Place | None:
        slot = self.grid.slot_near(point)
        return None if slot is None else self.place_in(slot)

    def place_at(self, point: QPointF) -> Place | None:
        slot = self.grid.slot_at(point)
        return None if slot is None else self.place_in(slot)

    @functools.cached_property
    def shows_cells(self) -> bool:
        """Whether modules are large enough to be drawn opened."""
        modules = self.electrical_layout.modules
        return self.may_open_modules and all(map(self._has_room_for_cells, modules))

    def _has_room_for_cells(self, module: Module) -> bool:
        grid = self.grid
        rows, columns = module.cell_grid
        fits = (
            grid.module_width >= max(12 * columns, 6.5 * grid.unit)
            and grid.module_height >= 4 * rows + 4 * grid.unit
        )
        return module.has_whole_grid and fits and grid.module_height >= 11 * grid.unit

    def cell_area(self, place: Place) -> QRectF:
        unit = self.grid.unit
        if not self.shows_cells:
            return self.rect_of(place).adjusted(1, 1, -1, -1)
        top_px = 1.7 * unit if self.module_at(place).bypass_diodes else 4
        return self.rect_of(place).adjusted(4, top_px, -3, -1.5 * unit)

    def cell_figures_px(self, place: Place) -> int:
        """The size of the figures on a module's cells, or 0 if they would be too small to read."""
        area, (rows, columns) = self.cell_area(place), self.module_at(place).cell_grid
        size_px = int(min(area.height() / rows - 3, area.width() / columns / 3.6, self.grid.unit))
        return size_px if size_px >= 8 else 0

    def aim_at(self, point: QPointF) -> ArrayPoint | None:
        """A point between modules is taken for the nearest one's border."""
        place = self.place_near(point)
        if place is None:
            return None
        area = self.cell_area(place)
        down = (point.y() - area.top()) / max(area.height(), 1)
        across = (point.x() - area.left()) / max(area.width(), 1)
        return ArrayPoint(place, min(max(down, 0), 1), min(max(across, 0), 1))

    def cell_rect(self, place: Place, cell: Place) -> QRectF:
        area, (rows, columns) = self.cell_area(place), self.module_at(place).cell_grid
        width, height = area.width() / columns, area.height() / rows
        return QRectF(area.left() + cell[1] * width, area.top() + cell[0] * height, width, height)

    def rect_of(self, place: Place) -> QRectF:
        x, y = self.centres
        return self.grid.module_rect(x[place], y[place])


def usable(snapshot: Snapshot | None, scenario: Scenario) -> Snapshot | None:
    """The snapshot, unless it is of another circuit."""
    if snapshot is None:
        return None
    return snapshot if _circuit_of(snapshot.scenario) == _circuit_of(scenario) else None


def _circuit_of(scenario: Scenario) -> tuple[object, ...]:
    return scenario.array, scenario.module, scenario.overrides, scenario.inverter, not scenario.site
