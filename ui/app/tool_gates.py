"""In a lesson, the menus offer only what the step allows."""

from PySide6.QtGui import QAction

from pvstudio.model.lessons.tools import Tool

from ..state.tools import Tools
from .commands import Commands


def gate_commands(commands: Commands, tools: Tools) -> None:
    """The document's guard refuses whatever else would change the array."""
    wiring, maps, cloud = commands.wiring, commands.maps, commands.cloud
    gates: list[tuple[list[QAction], tuple[Tool, ...]]] = [
        (list(wiring.wirings.values()), ("wiring",)),
        ([wiring.wirings["series"], wiring.wirings["parallel"]], ("wiring", "series-parallel")),
        ([wiring.in_order], ("swaps",)),
        ([wiring.cables], ("faults",)),
        ([wiring.arrange], ("arrange",)),
        ([commands.modules.choose_action, commands.curves.import_action], ("module",)),
        ([commands.inverter.choose_action], ("inverter",)),
        ([maps.paste_action, maps.import_action], ("light",)),
        ([maps.cells_action], ("cells",)),
        (
            [cloud.play, cloud.step_back, cloud.step_on, cloud.clear_sky, wiring.geometry],
            ("cloud",),
        ),
        ([commands.pages["compare"]], ("compare",)),
        ([commands.pages["studies"]], ("studies",)),
    ]

    def follow() -> None:
        enabled = {entry: tools.allows(*needed) for entries, needed in gates for entry in entries}
        enabled[commands.plots.pin] = tools.shows("curves") or not tools.is_in_lesson
        for entry, is_enabled in enabled.items():
            entry.setEnabled(is_enabled)

    tools.changed.connect(follow)
