"""The menus offer only what suits the light, and in a lesson only what the step allows."""

from PySide6.QtGui import QAction

from pvstudio.model.lessons.tools import Tool

from ..state.sun import SunState
from ..state.tools import Tools
from .commands import Commands


def gate_commands(commands: Commands, tools: Tools, sun: SunState) -> None:
    """The document's guard refuses whatever else would change the array."""
    wiring, maps, cloud = commands.wiring, commands.maps, commands.cloud
    site, day = commands.site, commands.day
    gates: list[tuple[list[QAction], tuple[Tool, ...]]] = [
        (list(wiring.wirings.values()), ("wiring",)),
        ([wiring.wirings["series"], wiring.wirings["parallel"]], ("wiring", "series-parallel")),
        ([wiring.in_order, wiring.paste], ("swaps",)),
        ([wiring.cables], ("faults",)),
        ([wiring.arrange], ("arrange",)),
        ([commands.modules.choose_action, commands.curves.import_action], ("module",)),
        ([commands.inverter.choose_action], ("inverter",)),
        ([maps.paste_action, maps.import_action], ("light",)),
        ([maps.cells_action], ("cells",)),
        ([cloud.play, cloud.step_back, cloud.step_on, cloud.clear_sky], ("cloud",)),
        ([wiring.geometry], ("cloud",)),
        ([site.paint, site.sun, site.place, site.keep], ("place",)),
        ([day.play, day.earlier, day.later, site.weather], ("day",)),
        ([commands.year], ("year",)),
        ([commands.pages["compare"]], ("compare",)),
        ([commands.pages["studies"]], ("studies", "year")),
    ]
    painted = [maps.copy_action, maps.paste_action, maps.import_action, maps.cells_action]
    painted.append(wiring.geometry)  # Under the sun, the scene says how the racks stand.
    sunlit = [day.play, day.earlier, day.later, site.place, site.weather, site.keep]
    views = [commands.scene, commands.circuit]

    def follow() -> None:
        enabled = {entry: tools.allows(*needed) for entries, needed in gates for entry in entries}
        enabled[commands.plots.pin] = tools.shows("curves") or not tools.is_in_lesson
        enabled |= dict.fromkeys(views, sun.is_on and tools.shows("scene"))
        enabled[maps.copy_action] = True
        enabled |= dict.fromkeys(painted if sun.is_on else sunlit, False)
        for entry, is_enabled in enabled.items():
            entry.setEnabled(is_enabled)

    tools.changed.connect(follow)
    sun.switched.connect(follow)
    follow()
