"""The Compare page."""

import functools

from PySide6.QtCore import Signal

from pvstudio.language import tr

from ...shared.widgets.lazy_tabs import LazyTabs
from ...state.document import Document
from ...state.operating_point import OperatingPointControl
from ...state.playback import Playback
from ...state.preferences import Preferences
from ...state.tools import Tools
from .inverters_panel import InvertersPanel
from .trackers_panel import TrackersPanel
from .wirings_panel import WiringsPanel


class ComparePage(LazyTabs):
    editor_requested = Signal()

    def __init__(
        self,
        document: Document,
        playback: Playback,
        operating_point: OperatingPointControl,
        tools: Tools,
        preferences: Preferences,
    ) -> None:
        def make_trackers() -> TrackersPanel:
            panel = TrackersPanel(document, operating_point, preferences)
            panel.tracker_chosen.connect(self.editor_requested)
            return panel

        make_wirings = functools.partial(WiringsPanel, document, playback, tools, preferences)
        make_inverters = functools.partial(InvertersPanel, document, playback, tools, preferences)
        super().__init__(
            {
                "wirings": (tr("Wirings", "of modules"), make_wirings),
                "inverters": (tr("Inverters"), make_inverters),
                "trackers": (tr("Trackers", "of maximum power"), make_trackers),
            }
        )

    @property
    def follows_playhead(self) -> bool:
        return self.current != "trackers"
