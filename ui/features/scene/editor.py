"""What is chosen in the scene, what may be changed, and the commands that change it."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from pvstudio.errors import InputError
from pvstudio.language import tr
from pvstudio.model import override_edits
from pvstudio.model.base import Bools, Floats
from pvstudio.model.lessons.tools import Tool
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun import obstacle_edits, rack_edits
from pvstudio.model.sun.obstacle_edits import Sort
from pvstudio.model.sun.racks import racks_of
from pvstudio.model.sun.world import Item

from ...look.words import sentence
from ...state.document import Document
from ...state.selection import Selection
from ...state.sun import SunState
from ...state.tools import Tools

Edit = Callable[[Scenario], Scenario]


def items_of(scenario: Scenario) -> list[Item]:
    if scenario.site is None:
        return []
    racks = [Item("rack", number) for number in range(len(racks_of(scenario)))]
    return racks + [Item("obstacle", number) for number in range(len(scenario.site.obstacles))]


class Editor(QObject):
    """Edits always start from the committed scenario, whose time may be running."""

    chosen_changed = Signal()
    started_afresh = Signal()  # Another scene has taken this one's place.

    def __init__(
        self, document: Document, selection: Selection, sun: SunState, tools: Tools, parent: QObject
    ) -> None:
        super().__init__(parent)
        self.document, self.selection, self.sun, self.tools = document, selection, sun, tools
        self._chosen: Item | None = None
        self._items = items_of(document.committed)
        document.replaced.connect(lambda: self.choose(None))
        document.committed_changed.connect(self._follow_numbers)
        tools.changed.connect(lambda: self.choose(self._chosen))

    @property
    def chosen(self) -> Item | None:
        """Never one that the shown scenario lacks."""
        scenario, item = self.document.scenario, self._chosen
        if item is None or scenario.site is None:
            return None
        things = racks_of(scenario) if item.kind == "rack" else scenario.site.obstacles
        return item if item.number < len(things) else None

    def choose(self, item: Item | None) -> None:
        item = item if item and self.may_change(item) else None
        if item != self._chosen:
            self._chosen = item
            self.chosen_changed.emit()

    def _follow_numbers(self) -> None:
        """When things come or go, as by undo, the chosen number may be another thing's."""
        before, self._items = self._items, items_of(self.document.committed)
        if before != self._items:
            self.choose(None)

    def has(self, *tools: Tool) -> bool:
        return self.tools.shows(*tools) and self.tools.allows(*tools)

    def may_change(self, item: Item) -> bool:
        if item.kind == "rack":
            return self.has("racks")
        return self.has("obstacles") and (self.has("racks") or not self.carries_modules(item))

    def carries_modules(self, item: Item) -> bool:
        scenario = self.document.committed
        if item.kind == "rack" or scenario.site is None:
            return item.kind == "rack"
        return any(seat and seat.house == item.number for seat in rack_edits.seats_of(scenario))

    @property
    def clicks_move_modules(self) -> bool:
        """In a lesson about where the modules go, a click takes one away or puts one there."""
        return self.tools.is_in_lesson and self.has("places")

    def preview(self, edit: Edit) -> bool:
        if (changed := self._tried(edit)) is not None:
            self.document.preview(changed)
        return changed == self.document.scenario

    def commit(self, edit: Edit, text: str, merge_key: object = None) -> bool:
        """Whether the scenario has changed."""
        before, changed = self.document.committed, self._tried(edit)
        if changed is None:
            self.document.cancel_preview()
        else:
            self.document.commit(changed, text, merge_key)
        return self.document.committed is not before

    def _tried(self, edit: Edit) -> Scenario | None:
        try:
            return edit(self.document.committed)
        except InputError as error:
            self.document.refused.emit(sentence(str(error)))
            return None

    def add(self, sort: Sort, point: Floats | None = None) -> bool:
        """Without a point, where its shadow is likely to reach the modules."""

        def edit(scenario: Scenario) -> Scenario:
            azimuth_deg = self.sun.position[0] if self.sun.position else None
            spot = (
                obstacle_edits.usual_spot(scenario, sort, azimuth_deg) if point is None else point
            )
            return obstacle_edits.with_new(scenario, sort, spot)

        return self._commit_new(edit, tr("add an obstacle", "undo step"))

    def duplicate(self) -> None:
        if (item := self.chosen) and item.kind == "obstacle":
            self._commit_new(
                lambda scenario: obstacle_edits.duplicated(scenario, item.number),
                tr("copy an obstacle", "undo step"),
            )

    def _commit_new(self, edit: Edit, text: str) -> bool:
        if is_done := self.commit(edit, text):
            self.selection.clear()
            self.choose(self._items[-1])
        return is_done

    def remove(self) -> None:
        if (item := self.chosen) is None:
            return
        without, text = obstacle_edits.without_obstacle, tr("remove an obstacle", "undo step")
        if item.kind == "rack":
            without, text = rack_edits.without_rack, tr("remove a rack", "undo step")
        self.commit(lambda scenario: without(scenario, item.number), text)

    def split(self) -> None:
        if (item := self.chosen) and self.commit(
            lambda scenario: rack_edits.split(scenario, item.number),
            tr("split a rack", "undo step"),
        ):
            self.selection.clear()
            self.choose(Item("rack", item.number + 1))

    def toggle_modules(self, where: Bools) -> None:
        """Takes them out, or if all these places are empty, puts them back."""
        if not where.any():
            return
        edit, text = override_edits.with_empty_places, tr("take modules out", "undo step")
        if self.document.committed.absent_mask()[where].all():
            edit, text = override_edits.repaired, tr("put modules back", "undo step")
        self.commit(lambda scenario: edit(scenario, where), text)
