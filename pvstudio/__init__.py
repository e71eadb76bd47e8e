"""PV Studio's engine: what shade does to a solar array.

A `Scenario` holds a `Module`, an `Array` of such modules, the light on each, and perhaps faults,
an `Inverter`, a `Cloud` and a `Site` under the sun. `load` and `save` read and write its file.
Each study takes a scenario and gives a frozen result:

solve, operating_point
    The peak power and losses, and every voltage and current, under static light.
compare, compare_inverters, arrange
    Every wiring or inverter under the same light, and the best places for the modules.
year
    The energy of a year under the sun, and what obstacles cost.
passage, sweep, population
    One cloud edge, a range of edges, and thousands of them.
edges
    The cloud edges in a measured log. Here the scenario is optional.
many_shadows, search_placement, shadow_stack
    Wirings and placements under thousands of shadows, and the best fixed placement for them.
solve_many
    Only the peak, under each of many grids of light.
track
    Where a maximum power point tracker ends up, and what it loses.

A name ends in its unit: `p_mpp_w` is in watts, and `mismatch_loss_pct` in per cent. Bad input
raises `InputError`, and a circuit that cannot be solved raises `SolveError`.

What `__all__` lists is public and is kept from release to release. The rest may change.

Examples
--------
Two modules in series, one of them in shade:

>>> import pvstudio
>>> array = pvstudio.Array(rows=2, columns=1)
>>> scenario = pvstudio.Scenario(array=array, irradiance_w_m2=[[1000], [300]])
>>> len(pvstudio.solve(scenario).peaks)
2
"""

import importlib
from typing import TYPE_CHECKING

from .errors import InputError, SolveError
from .version import VERSION as __version__  # noqa: N811

if TYPE_CHECKING:
    from .api.edges import edges
    from .api.many_shadows import many_shadows, search_placement, shadow_stack
    from .api.population import population
    from .api.year import year
    from .files.scenario_file import load, save
    from .model.array import Array
    from .model.cloud import Cloud
    from .model.inverter import Inverter
    from .model.module import Diode, Module
    from .model.scenario import Scenario
    from .model.sun.site import Site
    from .studies.arrange import arrange
    from .studies.compare import compare
    from .studies.compare_inverters import compare_inverters
    from .studies.many_lights import solve_many
    from .studies.passage import passage
    from .studies.solve import operating_point, solve
    from .studies.sweep import sweep
    from .studies.track import track

__all__ = [
    "Array",
    "Cloud",
    "Diode",
    "InputError",
    "Inverter",
    "Module",
    "Scenario",
    "Site",
    "SolveError",
    "__version__",
    "arrange",
    "compare",
    "compare_inverters",
    "edges",
    "load",
    "many_shadows",
    "operating_point",
    "passage",
    "population",
    "save",
    "search_placement",
    "shadow_stack",
    "solve",
    "solve_many",
    "sweep",
    "track",
    "year",
]

# Loaded on first use, so that the window is up before numba is imported.
_HOMES = {
    "Array": "model.array",
    "Cloud": "model.cloud",
    "Diode": "model.module",
    "Inverter": "model.inverter",
    "Module": "model.module",
    "Scenario": "model.scenario",
    "Site": "model.sun.site",
    "arrange": "studies.arrange",
    "compare": "studies.compare",
    "compare_inverters": "studies.compare_inverters",
    "edges": "api.edges",
    "load": "files.scenario_file",
    "many_shadows": "api.many_shadows",
    "operating_point": "studies.solve",
    "passage": "studies.passage",
    "population": "api.population",
    "save": "files.scenario_file",
    "search_placement": "api.many_shadows",
    "shadow_stack": "api.many_shadows",
    "solve": "studies.solve",
    "solve_many": "studies.many_lights",
    "sweep": "studies.sweep",
    "track": "studies.track",
    "year": "api.year",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'pvstudio' has no attribute '{name}'")
        globals()[name] = getattr(importlib.import_module(f".{_HOMES[name]}", __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return __all__
