"""The names of things in the scene, and what a module's card says."""

from pvstudio.circuit.activity import Activity
from pvstudio.language import tr
from pvstudio.model.base import Place
from pvstudio.model.override_edits import faults_of
from pvstudio.model.scenario import Scenario, site_of
from pvstudio.model.sun.obstacles import Obstacle
from pvstudio.model.sun.racks import racks_of
from pvstudio.model.sun.world import Item
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.words import fault_name
from ...shared.drawing.scene.colours import is_chimney


def sort_names() -> dict[str, str]:
    return {
        "chimney": tr("Chimney", "an obstacle"),
        "tree": tr("Tree", "an obstacle"),
        "pole": tr("Pole", "an obstacle"),
        "house": tr("House", "an obstacle"),
        "dormer": tr("Dormer", "an obstacle"),
        "wall": tr("Wall", "an obstacle"),
        "box": tr("Box", "an obstacle"),
        "hull": tr("Shape", "an obstacle"),
    }


def obstacle_name(obstacle: Obstacle) -> str:
    own = " ".join(obstacle.name.split()) or ("chimney" if is_chimney(obstacle) else obstacle.kind)
    return sort_names().get(own, own)


def item_names(scenario: Scenario) -> dict[Item, str]:
    """Things with one name are numbered."""
    count = len(racks_of(scenario))
    names = {
        Item("rack", number): tr("Rack {number}", "of modules").format(number=number + 1)
        for number in range(count)
    }
    plain = [obstacle_name(each) for each in site_of(scenario).obstacles]
    for index, name in enumerate(plain):
        numbered = tr("{name} {number}", "one of several obstacles with that name")
        numbered = numbered.format(name=name, number=plain[: index + 1].count(name))
        names[Item("obstacle", index)] = numbered if plain.count(name) > 1 else name
    return names


def describe_module(snapshot: Snapshot, place: Place, *, hides_faults: bool) -> list[str]:
    activity, conditions, point = snapshot.activities[place], snapshot.conditions, snapshot.point
    if activity == Activity.ABSENT:
        return [tr("Empty place")]
    title = {
        Activity.IDLE: tr("Module {number}: giving nothing"),
        Activity.GENERATING: tr("Module {number}: generating"),
        Activity.BYPASSED: tr("Module {number}: bypassed"),
        Activity.ABSORBING: tr("Module {number}: absorbing"),
    }[Activity(activity)].format(number=snapshot.scenario.array.module_numbers()[place])
    cells_w_m2 = conditions.cell_irradiance_w_m2(place, snapshot.layout.module_at(place).cell_grid)
    figures = (
        numbers.quantity(round(float(cells_w_m2.mean())), "W/m²", 1),
        f"{numbers.fixed(conditions.temperature_c[place], 0)} °C",
        numbers.quantity(point.module_u_v[place] * point.module_i_a[place], "W"),
    )
    lines = [title, "   ".join(figures)]
    if cells_w_m2.min() < 0.9 * cells_w_m2.max():
        darkest = numbers.quantity(round(float(cells_w_m2.min())), "W/m²", 1)
        lines.append(tr("Its darkest cell gets {light}.").format(light=darkest))
    for override in () if hides_faults else snapshot.scenario.overrides:
        lines += map(fault_name, faults_of(override)) if override.place == place else ()
    return lines
