"""The built-in modules. docs/model.md says where their parameters come from."""

from ..language import tr
from .base import invalid
from .module import SILICON_DIODE, USUAL_BREAKDOWN, Module
from .wording import printable, suggestion

NAPS = Module(
    name="NAPS NP190GKg",
    model="villalva",
    cells_in_series=54,
    photocurrent_a=8.034035,
    saturation_current_a=8.416706e-08,
    ideality=1.3,
    series_resistance_ohm=0.329,
    shunt_resistance_ohm=188.0,
    alpha_isc_a_per_k=0.0047,
    bypass_diodes=3,
    length_m=1.475,
    width_m=0.986,
    cell_rows=9,
    cell_columns=6,
)
SONI_50_W = Module(
    name="50 W module (fitted to Soni et al.)",
    model="villalva",
    cells_in_series=72,
    photocurrent_a=3.184865,
    saturation_current_a=2.982165e-05,
    ideality=1.014905,
    series_resistance_ohm=0.108433,
    shunt_resistance_ohm=297.14,
    bypass_diodes=1,
    bypass_diode=SILICON_DIODE,
    length_m=0.84,
    width_m=0.54,
)
REDDY_83_W = Module(
    name="83 W module (fitted to Reddy et al.)",
    model="cec",
    cells_in_series=20,
    photocurrent_a=8.630283,
    saturation_current_a=1.442287e-10,
    ideality=0.991997,
    series_resistance_ohm=0.098535,
    shunt_resistance_ohm=82.595,
    alpha_isc_a_per_k=0.005491,
    bypass_diodes=1,
    bypass_diode=SILICON_DIODE,
    length_m=1.65,
    width_m=0.33,
)

HALF_CUT_550_W = Module(
    name="550 W half-cut",
    model="cec",
    cells_in_series=72,
    photocurrent_a=14.0191,
    saturation_current_a=6.99175e-12,
    ideality=0.95321,
    series_resistance_ohm=0.178613,
    shunt_resistance_ohm=130.625,
    alpha_isc_a_per_k=0.00728,
    adjust_pct=8.0,
    bypass_diodes=3,
    length_m=2.278,
    width_m=1.134,
    cell_rows=24,
    cell_columns=6,
    half_cut=True,
    breakdown=USUAL_BREAKDOWN.replace(voltage_v=-15.0),
)

BUILTIN_MODULES = {module.name: module for module in (NAPS, HALF_CUT_550_W, SONI_50_W, REDDY_83_W)}


def module_by_name(name: str) -> Module:
    """For a validator, in which a module may be given by its name."""
    if name not in BUILTIN_MODULES:
        message = tr('no built-in module is called "{name}". {hint}')
        hint = suggestion(name, BUILTIN_MODULES)
        raise invalid(message.format(name=printable(name[:80]), hint=hint))
    return BUILTIN_MODULES[name]
