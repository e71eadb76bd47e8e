"""The same year with every kind of inverter, or in every wiring."""

from typing import Literal, NamedTuple

from ..circuit.cancel import Cancel
from ..model.edits import MAGIC_SQUARE, plainly_wired, rewired, wiring_name
from ..model.electrical_layout import ElectricalLayout
from ..model.inverter import Inverter
from ..model.scenario import Scenario
from ..model.sun.weather_year import WeatherYear
from .compare_inverters import inverters_to_compare
from .progress import Progress, ignore_progress, part_of
from .variants import wirings_for
from .year import Year, run_year, years_with


class YearVariant(NamedTuple):
    name: str  # The kind of inverter, or the wiring.
    scenario: Scenario
    is_own: bool
    year: Year


def compare_years(
    scenario: Scenario,
    weather: WeatherYear,
    by: Literal["inverters", "wirings"],
    progress: Progress = ignore_progress,
    cancel: Cancel | None = None,
) -> tuple[YearVariant, ...]:
    compare = _by_inverters if by == "inverters" else _by_wirings
    return compare(scenario, weather, progress, cancel or Cancel())


def _by_inverters(
    scenario: Scenario, weather: WeatherYear, progress: Progress, cancel: Cancel
) -> tuple[YearVariant, ...]:
    """Those with the same inputs share one run."""
    inverters, years = inverters_to_compare(scenario), dict[Inverter, Year]()
    splits = list(dict.fromkeys(each.inputs for each in inverters))
    for number, inputs in enumerate(splits):
        alike = [each for each in inverters if each.inputs == inputs]
        report = part_of(progress, number, len(splits))
        found = years_with(scenario.replace(inverter=alike[0]), alike, weather, report, cancel)
        years |= zip(alike, found, strict=True)
    return tuple(
        YearVariant(one.kind, scenario.replace(inverter=one), one == scenario.inverter, years[one])
        for one in inverters
    )


def _by_wirings(
    scenario: Scenario, weather: WeatherYear, progress: Progress, cancel: Cancel
) -> tuple[YearVariant, ...]:
    """As the wirings' buttons would make them."""
    own = wiring_name(scenario.array)
    variants = {name: rewired(scenario, name) for name in wirings_for(scenario.array)}
    variants |= {MAGIC_SQUARE: plainly_wired(scenario, MAGIC_SQUARE), own: scenario}
    circuits = {_circuit_of(each): each for each in variants.values()}
    years = {
        circuit: run_year(variant, weather, part_of(progress, number, len(circuits)), cancel)
        for number, (circuit, variant) in enumerate(circuits.items())
    }
    return tuple(
        YearVariant(name, variant, name == own, years[_circuit_of(variant)])
        for name, variant in variants.items()
    )


def _circuit_of(scenario: Scenario) -> tuple[bytes, ...]:
    """The same for wirings that make one circuit of an array, as most do of a single string."""
    layout = ElectricalLayout.of(scenario)
    graph = layout.graph
    parts = graph.upper_node, graph.lower_node, graph.string, graph.input_of_string
    return tuple(each.tobytes() for each in (*parts, layout.element_at, layout.resistance_ohm))
