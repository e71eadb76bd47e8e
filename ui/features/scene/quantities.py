"""The numbers of each thing in the scene. Fields, handles and keys all change these."""

from collections.abc import Callable
from typing import NamedTuple

from pvstudio.language import tr
from pvstudio.model.scenario import Scenario, site_of
from pvstudio.model.sun import obstacle_edits, rack_edits, roofs
from pvstudio.model.sun.obstacles import Box, House, Hull, Pole, Tree
from pvstudio.model.sun.racks import racks_of
from pvstudio.model.sun.world import Item

from .editor import Edit

POSITION_KEYS = ("x_m", "y_m", "z_m")
_LEAST_SIZE_M, _MOST_SIZE_M, _FURTHEST_M = 0.01, 1_000.0, 10_000.0


class Quantity(NamedTuple):
    title: str
    value: float
    low: float
    high: float
    unit: str
    apply: Callable[[Scenario, float], Scenario]
    tip: str = ""

    @property
    def step(self) -> float:
        return {"m": 0.1, "°": 1, "%": 5, "": 1}[self.unit]

    def edit(self, value: float) -> Edit:
        """A file's value may be beyond the usual limits, and is not forced within them."""
        low, high = min(self.low, self.value), max(self.high, self.value)
        return lambda scenario: self.apply(scenario, min(max(value, low), high))


def quantities_of(scenario: Scenario, item: Item | None) -> dict[str, Quantity]:
    """Without an item, those that all racks have in common."""
    if item is None:
        return _of_all_racks(scenario)
    return (_of_rack if item.kind == "rack" else _of_obstacle)(scenario, item.number)


def _position_titles() -> list[tuple[str, str]]:
    return [
        (tr("East", "a position"), tr("How far east it is. West is negative.")),
        (tr("North", "a position"), tr("How far north it is. South is negative.")),
        (tr("Up", "a position"), tr("How high its lowest point is above the ground.")),
    ]


def _of_obstacle(scenario: Scenario, index: int) -> dict[str, Quantity]:
    obstacle = site_of(scenario).obstacles[index]
    found: dict[str, Quantity] = {}

    def add(
        key: str,
        title: str,
        unit: str = "m",
        limits: tuple[float, float] = (_LEAST_SIZE_M, _MOST_SIZE_M),
        value: float | None = None,
        tip: str = "",
    ) -> None:
        scale = 100 if unit == "%" else 1

        def apply(old: Scenario, new: float) -> Scenario:
            return obstacle_edits.with_values(old, index, **{key: new / scale})

        now = scale * (getattr(obstacle, key) if value is None else value)
        found[key] = Quantity(title, now, *limits, unit, apply, tip)

    if isinstance(obstacle, House):
        walls = tr("The height of the walls, up to the lower edge of the roof.")
        add("eaves_height_m", tr("Walls", "their height"), limits=(0, _MOST_SIZE_M), tip=walls)
        pitch = roofs.pitch_deg(obstacle)
        add("pitch_deg", tr("Roof pitch"), "°", (0, max(roofs.MAX_PITCH_DEG, pitch)), pitch)
    elif not isinstance(obstacle, Hull):
        add("height_m", tr("Height", "of an obstacle"))
    if isinstance(obstacle, Box | House):
        add("width_m", tr("Width", "of an obstacle"))
        add("depth_m", tr("Depth", "of an obstacle"))
        turned = tr("Clockwise, as seen from above.")
        turn_deg = obstacle.rotation_deg % 360
        add("rotation_deg", tr("Turned", "by an angle"), "°", (-360, 360), turn_deg, turned)
    if isinstance(obstacle, Pole | Tree):
        add("diameter_m", tr("Diameter", "of an obstacle"))
    if isinstance(obstacle, Tree):
        limits = _LEAST_SIZE_M / 10, 0.95 * obstacle.height_m
        add("trunk_height_m", tr("Trunk", "its height"), limits=limits, tip=tr("Up to the crown."))
    add("opacity", tr("Opacity"), "%", (0, 100), tip=tr("The share of the light that it stops."))
    if isinstance(obstacle, Tree) and obstacle.bare_opacity is not None:
        bare = tr("The share of the light that the bare crown stops.")
        add("bare_opacity", tr("In winter", "a tree’s opacity"), "%", (0, 100), tip=bare)
    position = obstacle_edits.position_of(obstacle).tolist()
    for key, (title, tip), value in zip(POSITION_KEYS, _position_titles(), position, strict=True):
        add(key, title, limits=(-_FURTHEST_M, _FURTHEST_M), value=value, tip=tip)
    return found


def _of_rack(scenario: Scenario, index: int) -> dict[str, Quantity]:
    racks, seat = racks_of(scenario), rack_edits.seat_of(scenario, index)
    rack, middle = racks[index], rack_edits.middle_of(scenario, index).tolist()
    found = {
        "tilt_deg": Quantity(
            tr("Roof pitch") if seat else tr("Tilt", "of modules"),
            rack.tilt_deg,
            0,
            roofs.MAX_PITCH_DEG if seat else 90,
            "°",
            lambda old, value: rack_edits.tilted(old, index, value),
            tr("0° is flat, and 90° is upright."),
        ),
        "azimuth_deg": Quantity(
            tr("Facing", "the direction of modules"),
            rack.azimuth_deg % 360,
            0,
            360,
            "°",
            lambda old, value: rack_edits.facing(old, index, value),
            tr("The azimuth: north is 0°, east 90°, south 180° and west 270°."),
        ),
        "across": Quantity(
            tr("Across", "modules side by side"),
            min(rack.across, rack.modules),
            1,
            rack.modules,
            "",
            lambda old, value: rack_edits.arranged(old, index, across=round(value)),
            tr("How many modules lie side by side."),
        ),
    }
    if len(racks) > 1:
        found["modules"] = Quantity(
            tr("Modules", "how many are on a rack"),
            rack.modules,
            1,
            rack_edits.most_modules(scenario, index),
            "",
            lambda old, value: rack_edits.with_count(old, index, round(value)),
            tr("How many of the array’s modules are on this rack. The next rack gets the rest."),
        )
    values = middle[:2] if seat else [*middle[:2], rack.z_m]
    for key, (title, tip), now in zip(POSITION_KEYS, _position_titles(), values, strict=False):

        def apply(old: Scenario, value: float, key: str = key) -> Scenario:
            if key == "z_m":
                return rack_edits.with_rack(old, index, racks_of(old)[index].replace(z_m=value))
            point = rack_edits.middle_of(old, index)
            point[POSITION_KEYS.index(key)] = value
            return rack_edits.moved(old, index, point)

        found[key] = Quantity(title, now, -_FURTHEST_M, _FURTHEST_M, "m", apply, tip)
    return found


def _of_all_racks(scenario: Scenario) -> dict[str, Quantity]:
    racks, first = racks_of(scenario), _of_rack(scenario, 0)
    if len(racks) == 1:
        return {key: first[key] for key in ("tilt_deg", "azimuth_deg", "across")}
    found = {}
    if len({each.tilt_deg for each in racks}) == 1:
        found["tilt_deg"] = first["tilt_deg"]._replace(apply=rack_edits.all_tilted)
    if len({each.across for each in racks}) == 1:
        found["across"] = first["across"]._replace(
            apply=lambda old, value: rack_edits.arranged(old, None, across=round(value))
        )
    if (pitch_m := rack_edits.row_pitch_m(scenario)) is not None:
        found["row_pitch_m"] = Quantity(
            tr("Spacing", "of rows of modules"),
            pitch_m,
            0.1,
            100,
            "m",
            rack_edits.with_row_pitch,
            tr("From the front edge of one row to the front edge of the next."),
        )
    return found
