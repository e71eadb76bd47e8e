"""The canvas with its title and legend."""

from pvstudio.language import tr
from pvstudio.model.edits import MAGIC_SQUARE, wiring_name

from ...look.icons import icon
from ...look.words import full_name, placement_words, wiring_words
from ...shared.drawing.groups import is_scattered
from ...shared.drawing.picture import Picture
from ...shared.widgets.parts import Card, ElidedLabel, button, column, label, row
from ...state.workspace import Workspace
from .input import CanvasInput
from .legend import Legend
from .view import ArrayView


class CanvasPanel(Card):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.view = ArrayView(workspace)
        self.input = CanvasInput(self.view)
        self.legend = Legend(workspace)
        self.title, self._meaning = ElidedLabel("heading"), ElidedLabel("hint")
        self.physical_button = button(
            tr("As placed"),
            lambda: workspace.show_electrical(False),
            tip=tr("Physical view: modules where they stand on the ground."),
            checkable=True,
        )
        self.electrical_button = button(
            tr("As wired"),
            lambda: workspace.show_electrical(True),
            tip=tr("Electrical view: modules in the rows and strings that they are wired in."),
            checkable=True,
        )
        self._clear_sky = button(
            tr("Clear sky"), workspace.playback.clear_sky, tip=tr("Take the cloud away.")
        )
        self.notice = label(role="notice", wrap=True)
        self.notice.hide()
        workspace.arranger.changed.connect(self._show_notice)
        self._shown_array: object = None

        titles = column(self.title, self._meaning, spacing=0)
        header = row(
            (titles, 1), self._clear_sky, self.physical_button, self.electrical_button, spacing=4
        )
        header.setContentsMargins(9, 4, 6, 4)
        self.zoom_buttons = {
            "minus": button(tr("Zoom out"), lambda: self.view.zoom_by(1 / 1.5), shows_name=False),
            "plus": button(tr("Zoom in"), lambda: self.view.zoom_by(1.5), shows_name=False),
            "fit": button(tr("Fit the array"), self.view.fit, shows_name=False),
        }
        for each in self.zoom_buttons.values():
            each.setAutoRaise(True)
            each.setFixedSize(26, 24)
        self.view.zoomed.connect(self._show_zoom)
        self.view.zoomed.connect(self._show_array)
        workspace.brush_changed.connect(self.view.setFocus)
        footer = row((self.legend, 1), *self.zoom_buttons.values(), spacing=0)
        footer.setContentsMargins(8, 1, 6, 2)
        self.setLayout(column(header, (self.view, 1), self.notice, footer, spacing=0))

        workspace.document.changed.connect(self._show_array)
        workspace.view_changed.connect(self._show_view)
        workspace.view_changed.connect(self._show_array)
        workspace.playback.moved.connect(self._show_sky)
        workspace.preferences.changed.connect(self._restyle)
        for show in (self._show_array, self._show_view, self._show_zoom, self._restyle):
            show()
        self._clear_sky.hide()

    def _show_notice(self) -> None:
        self.notice.setText(self._workspace.arranger.message)
        self.notice.setVisible(bool(self.notice.text()))

    def _show_array(self) -> None:
        array, meaning = self._workspace.scenario.array, self._meaning_of(self.view.picture)
        if array is self._shown_array and meaning == self._meaning.text():
            return
        self._shown_array, placed = array, array.placement is not None
        is_magic = wiring_name(array) == MAGIC_SQUARE
        title = placement_words(array).capitalize() if is_magic else full_name(array)
        self.title.show_text(title, wiring_words(wiring_name(array)).meaning if is_magic else "")
        self._meaning.show_text(meaning)
        self.physical_button.setVisible(placed)
        self.electrical_button.setVisible(placed)
        if not placed and self._workspace.shows_electrical:
            self._workspace.show_electrical(False)

    def _meaning_of(self, picture: Picture) -> str:
        array = picture.scenario.array
        if picture.shows_cells:
            return tr("Each cell shows its voltage in V. Red cells are heating up.")
        if self._workspace.shows_electrical or not is_scattered(array):
            return wiring_words(array.wiring).meaning
        if picture.groups.are_rows:
            return tr("Point at a row to see how it is wired.")
        if array.tie_mask().any():
            return tr("Point at a string to see its wires. “As wired” shows the ties.")
        return tr("Point at a string to see how it is wired.")

    def _show_view(self) -> None:
        self.physical_button.setChecked(not self._workspace.shows_electrical)
        self.electrical_button.setChecked(self._workspace.shows_electrical)

    def _show_sky(self) -> None:
        self._clear_sky.setVisible(self._workspace.playback.t_s is not None)

    def _show_zoom(self) -> None:
        for name in ("minus", "fit"):
            self.zoom_buttons[name].setEnabled(self.view.zoom > 1)

    def _restyle(self) -> None:
        for name, each in self.zoom_buttons.items():
            each.setIcon(icon(name, self._workspace.look))
        self._clear_sky.setIcon(icon("sun", self._workspace.look))
