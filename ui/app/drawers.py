"""The day, the bench and the cloud, which fold away below the array. One is open at a time."""

import functools

from PySide6.QtWidgets import QWidget

from pvstudio.language import tr
from pvstudio.model.lessons.tools import Tool

from ..shared.widgets.folding import FoldButton
from ..shared.widgets.parts import STRETCH, column, container, row, tooltip
from .workspace import Workspace

_TOOLS: dict[str, tuple[Tool, ...]] = {
    "day": ("day",),
    "bench": ("meters", "load", "readings"),
    "cloud": ("cloud",),
}


class Drawers(QWidget):
    """Each opens by itself when it is needed."""

    def __init__(self, day: QWidget, bench: QWidget, cloud: QWidget, workspace: Workspace) -> None:
        super().__init__()
        self._panels = {"day": day, "bench": bench, "cloud": cloud}
        self._tools, self._sun = workspace.tools, workspace.sun
        self._document, self._playback = workspace.document, workspace.playback
        self._point = workspace.operating_point
        self.opened, self._is_cloudy = "", False
        self._fit_the_page: tuple[str, ...] = tuple(self._panels)
        self.buttons: dict[str, FoldButton] = {}
        for name, title, tip in (
            ("day", tr("A day"), tr("Move the sun through a day, and choose the place.")),
            (
                "bench",
                tr("Bench"),
                tr("Join a load to the array, read the meters and take readings."),
            ),
            (
                "cloud",
                tr("Passing cloud"),
                tr("Send the edge of a cloud’s shadow across the array."),
            ),
        ):
            self.buttons[name] = each = FoldButton(title, workspace.preferences)
            each.setToolTip(tooltip(tip))
            each.clicked.connect(functools.partial(self._toggle, name))
        self._bar = container(row(*self.buttons.values(), STRETCH, spacing=10))
        self.setLayout(column(self._bar, day, bench, cloud, spacing=2))
        workspace.readings.recorded.connect(lambda: self.open("bench"))
        self._point.load_changed.connect(self._follow_load)
        self._playback.moved.connect(self._follow_cloud)
        self._sun.switched.connect(self._follow_sun)
        self._tools.changed.connect(self._show)
        self._show()

    def open(self, name: str) -> None:
        """Or with "", folds all."""
        if name != self.opened:
            self.opened = name
            self._show()

    def fit_page(self, names: tuple[str, ...]) -> None:
        """Those that mean something on the page above."""
        self._fit_the_page = names
        self._show()

    def _toggle(self, name: str) -> None:
        self.open("" if name == self.opened else name)

    def _follow_sun(self) -> None:
        if self._sun.is_on or self.opened == "day":
            self.opened = "day" if self._sun.is_on else ""
        self._show()

    def _follow_load(self) -> None:
        if self._point.load:
            self.open("bench")

    def _follow_cloud(self) -> None:
        """Only as the cloud arrives, so that the bench can be used while it passes."""
        was_cloudy, self._is_cloudy = self._is_cloudy, self._playback.t_s is not None
        if self._is_cloudy and not was_cloudy:
            self.open("cloud")

    def _show(self) -> None:
        tools = self._tools
        offered = [
            name
            for name in self._fit_the_page
            if tools.shows(*_TOOLS[name]) or (name == self.opened and not tools.is_in_lesson)
            if name != "day" or self._sun.is_on
        ]
        for name in sorted(self._panels, key=lambda name: name == self.opened):  # Hide, then show.
            self.buttons[name].setVisible(name in offered)
            self.buttons[name].setChecked(name == self.opened)
            self._panels[name].setVisible(name in offered and name == self.opened)
        # A lesson that needs one panel simply shows it.
        self._bar.setVisible(not (tools.is_in_lesson and offered == [self.opened]))
        self._panels["cloud"].setEnabled(tools.allows("cloud"))
        if self.parent():
            self.setVisible(bool(offered))
