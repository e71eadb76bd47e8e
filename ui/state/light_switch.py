"""Where the light comes from: it is painted, or it is the sun's."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from PySide6.QtCore import QObject

from pvstudio.errors import InputError
from pvstudio.language import tr
from pvstudio.light.sources import frozen_at
from pvstudio.model.scenario import CellShade, Scenario
from pvstudio.model.sun import site_edits
from pvstudio.model.sun.site import racks_for

from .document import Document, OpenScenario
from .playback import Playback
from .worker import run_and_wait


class _Kept(NamedTuple):
    dirt: tuple[CellShade, ...]
    with_shadows: tuple[CellShade, ...]  # What "Keep this light" made of it.


class LightSwitch(QObject):
    """A scenario keeps its painted light under the sun. Its site is kept here meanwhile."""

    def __init__(self, document: Document, playback: Playback, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._playback = document, playback
        self._last_sunlit = WeakKeyDictionary[OpenScenario, Scenario]()
        self._kept = WeakKeyDictionary[OpenScenario, _Kept]()
        document.committed_changed.connect(self._remember)

    def use_paint(self) -> None:
        painted = self._document.committed.replace(site=None)
        self._document.commit(painted, tr("switch to painted light", "undo step"))

    def use_sun(self) -> None:
        document = self._document
        if document.committed.site is None:
            try:
                document.commit(self._sunlit(), tr("switch to the sun", "undo step"))
            except InputError as error:
                document.refused.emit(str(error))

    def keep_light(self) -> None:
        """The moment as it is shown, with the cloud's shadow if that is passing."""
        document, t_s = self._document, self._playback.t_s
        sunlit = document.committed
        try:
            painted = run_and_wait(lambda: frozen_at(sunlit, t_s))
        except InputError as error:
            document.refused.emit(str(error))
            return
        if document.committed is sunlit:
            self._kept[document.current] = _Kept(sunlit.cell_shade, painted.cell_shade)
            painted = painted.replace(cloud=sunlit.cloud if t_s is None else None)
            document.commit(painted, tr("keep this light", "undo step"))

    def _remember(self) -> None:
        if self._document.committed.site:
            self._last_sunlit[self._document.current] = self._document.committed

    def _sunlit(self) -> Scenario:
        scenario, current = self._document.committed, self._document.current
        if (sunlit := self._last_sunlit.get(current)) is None:
            return site_edits.with_sun(scenario)
        if kept := self._kept.get(current):
            scenario = _without_kept_shadows(scenario, kept)
        places = scenario.array.rows * scenario.array.columns
        return site_edits.refitted(sunlit, scenario.replace(site=racks_for(places, sunlit.site)))


def _without_kept_shadows(scenario: Scenario, kept: _Kept) -> Scenario:
    """The sun would cast them a second time. Dirt that lay under them comes back."""
    shadows = set(kept.with_shadows).intersection(scenario.cell_shade)
    places = {(each.row, each.column) for each in shadows}
    dirt = [each for each in kept.dirt if (each.row, each.column) in places]
    rest = [each for each in scenario.cell_shade if each not in shadows]
    return scenario.replace(cell_shade=[*rest, *dirt])
