"""What the probe's card says about each thing: a title, its figures and some remarks."""

from pvstudio.circuit.activity import LOWEST_REAL_CELL_V, Activity
from pvstudio.language import tr, tr_plural
from pvstudio.model.cell_shadows import shade_at
from pvstudio.studies.snapshot import Snapshot

from ...look import numbers
from ...look.words import fault_name, inverter_name, module_name
from ...shared.drawing.picture import Picture
from ...state.selection import Place


def figures(u_v: float, i_a: float) -> str:
    pairs = ((u_v, "V"), (i_a, "A"), (u_v * i_a, "W"))
    return "   ".join(numbers.quantity(value, unit) for value, unit in pairs)


def describe_module(picture: Picture, snapshot: Snapshot, place: Place) -> list[str]:
    point, activity = snapshot.point, Activity(snapshot.activities[place])
    if activity == Activity.ABSENT:
        is_closed = picture.is_closed[place] or picture.units
        what = tr("The wire runs past it.") if is_closed else tr("It is a gap in the circuit.")
        return [tr("Empty place"), what]
    title = {
        Activity.IDLE: tr("Module {number}: giving nothing"),
        Activity.GENERATING: tr("Module {number}: generating"),
        Activity.BYPASSED: tr("Module {number}: bypassed"),
        Activity.ABSORBING: tr("Module {number}: absorbing"),
    }[activity].format(number=picture.numbers[place])
    best = numbers.quantity(snapshot.module_p_mpp_w[place], "W")
    light = numbers.quantity(picture.stated_w_m2[place], "W/m²")
    lines = [
        title,
        figures(point.module_u_v[place], point.module_i_a[place]),
        light
        if picture.hides_faults
        else tr("{light}; at best {power}").format(light=light, power=best),
    ]
    if len(picture.electrical_layout.modules) > 1:
        lines.append(" ".join(module_name(picture.module_at(place)).split())[:60])
    for fault in picture.faults.get(place, ()):
        lines.append(fault_name(fault))
        if fault == "connector" and point.module_i_a[place]:
            drop = figures(abs(point.connector_u_v[place]), abs(point.module_i_a[place]))
            lines[-1] = tr("Bad connector: {figures}").format(figures=drop)
    return list(filter(None, lines))


def describe_cell(snapshot: Snapshot, place: Place, cell: Place) -> list[str]:
    u_v, i_a = (values[cell] for values in snapshot.cells_of(*place))
    darkness = shade_at(snapshot.scenario, place)[cell]
    title = tr("Cell: heating up") if u_v * i_a < 0 else tr("Cell: generating")
    remark = tr("{share} covered").format(share=numbers.percent(100 * darkness, 0))
    if snapshot.scenario.site:
        grid = snapshot.layout.module_at(place).cell_grid
        light = numbers.quantity(
            snapshot.conditions.cell_irradiance_w_m2(place, grid)[cell], "W/m²"
        )
        remark = f"{light}, {remark}" if darkness else light
    if u_v < LOWEST_REAL_CELL_V:
        remark = tr("A real cell would break down long before this.")
    return [title, figures(u_v, i_a), remark]


def describe_unit(picture: Picture, snapshot: Snapshot, place: Place) -> list[str]:
    number, point = picture.numbers[place], snapshot.point
    taken = figures(point.u_v[number - 1], point.i_a[number - 1])
    taken = tr("In: {figures}", "what goes into a box").format(figures=taken)
    if picture.is_micro:
        title = tr("Micro-inverter of module {number}").format(number=number)
        return [title, taken, tr("It gives alternating current to the grid.")]
    given = figures(*(each[place] for each in snapshot.at_units()))
    return [
        tr("Optimiser of module {number}").format(number=number),
        tr("Out: {figures}", "what comes out of a box").format(figures=given),
        taken,
    ]


def describe_inverter(snapshot: Snapshot, *, can_be_chosen: bool) -> list[str]:
    inverter, conversion = snapshot.inverter, snapshot.conversion
    lines = [
        inverter_name(inverter.kind) if inverter else tr("Ideal inverter"),
        tr("{dc} DC in, {ac} AC out").format(
            dc=numbers.quantity(conversion.p_dc_w, "W"), ac=numbers.quantity(conversion.p_ac_w, "W")
        ),
        " ".join(inverter.name.split())[:60] if inverter else "",
        tr("Click to choose another inverter.") if can_be_chosen else "",
    ]
    return list(filter(None, lines))


def describe_group(picture: Picture, snapshot: Snapshot, index: int) -> list[str]:
    groups, point = picture.groups, snapshot.point
    members = (groups.at_place == index) & ~picture.is_absent
    count = int(members.sum())
    if groups.are_rows:
        title = tr_plural(
            "{name}: {count} module in parallel", "{name}: {count} modules in parallel", count
        )
    elif picture.scenario.array.tie_mask().any() and not picture.units:
        title = tr_plural(
            "{name}: {count} module, with ties", "{name}: {count} modules, with ties", count
        )
    else:
        title = tr_plural(
            "{name}: {count} module in series", "{name}: {count} modules in series", count
        )
    power = numbers.quantity((point.module_u_v * point.module_i_a)[members].sum(), "W")
    light = numbers.quantity(picture.stated_w_m2[members].sum() / max(count, 1), "W/m²")
    return [
        title.format(name=groups.name(index), count=count),
        tr("Together they give {power}.").format(power=power),
        tr("Their mean light is {light}.").format(light=light),
    ]
