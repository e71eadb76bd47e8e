"""What an installer checks before connecting an inverter, whatever the light is now."""

import functools

from ..circuit.one_module import OneModule
from ..language import tr, tr_plural
from ..model.electrical_layout import ElectricalLayout
from ..model.inverter import Inverter
from ..model.inverter_sizing import coldest_c
from ..model.limits import REFERENCE_IRRADIANCE_W_M2
from ..model.module import Module
from ..model.scenario import Scenario
from ..model.wording import signed


def inverter_warnings(scenario: Scenario) -> tuple[str, ...]:
    if (inverter := scenario.inverter) is None:
        return ()
    layout = ElectricalLayout.of(scenario)
    if inverter.kind == "optimisers":
        return _too_few(inverter, layout)
    return _too_high(inverter, layout, coldest_c(scenario))


def _too_high(inverter: Inverter, layout: ElectricalLayout, cold_c: float) -> tuple[str, ...]:
    """A fault may be repaired, so it counts for nothing here."""
    if (limit_v := inverter.max_input_v or inverter.max_v) is None:
        return ()
    open_v = layout.by_place(lambda module: _open_circuit_v(module, cold_c))
    open_v[layout.is_absent[layout.element_at]] = 0
    if inverter.kind == "micro":
        message = tr(
            "In full sun at {temperature} °C, a module reaches {voltage:.1f} V. That is above its "
            "micro-inverter’s highest voltage of {limit:g} V, and could damage it."
        )
    else:
        open_v = layout.string_sums(open_v)
        message = tr(
            "In full sun at {temperature} °C, a string reaches {voltage:.1f} V. That is above the "
            "inverter’s highest voltage of {limit:g} V, and could damage it."
        )
    values = {"temperature": signed(cold_c, 0), "voltage": open_v.max(), "limit": limit_v}
    return (message.format(**values),) if open_v.max() > limit_v else ()


def _too_few(inverter: Inverter, layout: ElectricalLayout) -> tuple[str, ...]:
    assert inverter.string_v is not None
    count = int(layout.string_lengths[layout.string_lengths > 0].min())
    if inverter.max_output_v is None or count * inverter.max_output_v >= inverter.string_v:
        return ()
    message = tr_plural(
        "A string of {count} optimiser reaches at most {reach:g} V, but the inverter needs "
        "{voltage:g} V. That string gives nothing, until it is longer or that voltage is lower.",
        "A string of {count} optimisers reaches at most {reach:g} V, but the inverter needs "
        "{voltage:g} V. That string gives nothing, until it is longer or that voltage is lower.",
        count,
    )
    reach_v = count * inverter.max_output_v
    return (message.format(count=count, reach=reach_v, voltage=inverter.string_v),)


@functools.lru_cache(maxsize=256)
def _open_circuit_v(module: Module, temperature_c: float) -> float:
    return float(OneModule(module, REFERENCE_IRRADIANCE_W_M2, temperature_c).voltages_v(0)[0])
