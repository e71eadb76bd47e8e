"""The canvas with its title and legend."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent

from pvstudio.language import tr
from pvstudio.model.array import Array
from pvstudio.model.edits import MAGIC_SQUARE, wiring_name
from pvstudio.model.inverter import Inverter
from pvstudio.model.inverter_sizing import unused_parts

from ...look.icons import icon
from ...look.words import full_name, inverter_name, placement_words, wiring_words
from ...shared.drawing.groups import is_scattered
from ...shared.drawing.picture import Picture
from ...shared.widgets.fitting import StatusLabel, stack, use_widest_form
from ...shared.widgets.in_sight import WhenShown
from ...shared.widgets.parts import STRETCH, Card, button, column, label, row, tooltip
from ...shared.widgets.toast import Toast
from ...state.canvas_mode import CanvasMode
from ...state.document import Document
from ...state.live_solver import LiveSolver
from ...state.playback import Playback
from ...state.preferences import Preferences
from ...state.selection import Selection
from ...state.tools import Tools
from .input import CanvasInput
from .legend import Legend
from .view import ArrayView

_ZOOM_STEP = 1.5
_LEAST_TITLE_EMS = 11


class _Header(NamedTuple):
    has_buttons_below: bool = False
    names_the_sky: bool = True  # Otherwise "Clear sky" is only its icon.
    stacks_buttons: bool = False


_HEADERS = (
    _Header(),
    _Header(has_buttons_below=True),
    _Header(has_buttons_below=True, names_the_sky=False),
    _Header(has_buttons_below=True, stacks_buttons=True),
)


class CanvasPanel(Card):
    def __init__(
        self,
        document: Document,
        selection: Selection,
        playback: Playback,
        live: LiveSolver,
        canvas_mode: CanvasMode,
        tools: Tools,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self._document, self._playback = document, playback
        self._canvas_mode, self._preferences = canvas_mode, preferences
        self.view = ArrayView(document, selection, playback, live, canvas_mode, tools, preferences)
        self.toast = Toast(self.view)
        self.input = CanvasInput(self.view)
        self.legend = Legend(live, tools, preferences)
        self.title, self._meaning = StatusLabel("heading"), StatusLabel("hint")
        self.physical_button = button(
            tr("As placed", "view of the array"),
            lambda: canvas_mode.show_electrical(False),
            tip=tr("Physical view: modules where they stand on the ground."),
            checkable=True,
        )
        self.electrical_button = button(
            tr("As wired", "view of the array"),
            lambda: canvas_mode.show_electrical(True),
            tip=tr("Electrical view: modules in the rows and strings that they are wired in."),
            checkable=True,
        )
        self._clear_sky = button(
            tr("Clear sky", "button: take the cloud away"),
            playback.clear_sky,
            tip=tr("Take the cloud away."),
        )
        self.notice = label(role="notice", wrap=True)
        self.notice.hide()
        self.warning = label(role="warning", wrap=True)
        self.warning.hide()
        self._last_committed = document.committed
        self._shown_array: tuple[Array, Inverter | None] | None = None

        titles = column(self.title, self._meaning, spacing=0)
        self._buttons = row(
            STRETCH, self._clear_sky, self.physical_button, self.electrical_button, spacing=4
        )
        self._header = header = row((titles, 1), self._buttons, spacing=4)
        header.setContentsMargins(9, 4, 6, 4)
        self.zoom_buttons = {
            "minus": button(tr("Zoom out"), self.zoom_out, shows_name=False),
            "plus": button(tr("Zoom in"), self.zoom_in, shows_name=False),
            "fit": button(tr("Fit the array"), self.fit, shows_name=False),
        }
        for each in self.zoom_buttons.values():
            each.setAutoRaise(True)
            each.setFixedSize(26, 24)
        self.view.zoomed.connect(self._show_zoom)
        self.view.zoomed.connect(self._show_array)
        self.view.resized.connect(self._show_array, Qt.ConnectionType.QueuedConnection)
        canvas_mode.brush_changed.connect(self.view.setFocus)
        footer = row((self.legend, 1), *self.zoom_buttons.values(), spacing=0)
        footer.setContentsMargins(8, 1, 6, 2)
        self.setLayout(column(header, (self.view, 1), self.warning, self.notice, footer, spacing=0))

        self.input.tabbed_to.connect(self._name_the_keys)
        document.refused.connect(self.toast.say)
        tools.changed.connect(self.toast.hide)
        tools.changed.connect(self._show_array)
        document.changed.connect(WhenShown(self, self._show_array).run)
        document.replaced.connect(self._forget_inputs)
        document.committed_changed.connect(self._follow_inputs)
        live.changed.connect(self._show_warnings)
        canvas_mode.view_changed.connect(self._show_view)
        canvas_mode.view_changed.connect(self._show_array)
        playback.moved.connect(self._show_sky)
        preferences.changed.connect(self._restyle)
        for show in (self._show_array, self._show_view, self._show_zoom, self._restyle):
            show()
        self._clear_sky.hide()

    def zoom_in(self) -> None:
        self.view.zoom_by(_ZOOM_STEP)

    def zoom_out(self) -> None:
        self.view.zoom_by(1 / _ZOOM_STEP)

    def fit(self) -> None:
        self.view.fit()

    def open_module(self) -> None:
        self.input.keyboard.open_module()

    def focus_array(self) -> None:
        self.view.setFocus()

    def show_notice(self, text: str) -> None:
        self.notice.setText(text)
        self.notice.setVisible(bool(text))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_header()

    def _name_the_keys(self) -> None:
        may_type = self.view.tools.allows("light") and self._document.scenario.site is None
        if may_type and not self.view.selection.count:
            self.toast.say(tr("The arrows choose a module. Type a number to set its light."))

    def _forget_inputs(self) -> None:
        self._last_committed = self._document.committed

    def _follow_inputs(self) -> None:
        old, new = self._last_committed, self._document.committed
        self._last_committed = new
        if old.inverter and old.inverter.inputs and new.inverter and new.array.wiring != "sp":
            self.toast.say(
                tr("Only SP can share its strings among inputs, so that sharing is gone.")
            )

    def _show_warnings(self) -> None:
        snapshot = self.view.live.snapshot
        text = " ".join(snapshot.solution.warnings) if snapshot and snapshot.inverter else ""
        if text != self.warning.text():
            self.warning.setText(text)
            self.warning.setVisible(bool(text))
        if self._shown_array and self._shown_array[1] != self.view.picture.units:
            self._show_array()  # A load has come or gone.
            if snapshot and snapshot.load:
                self.toast.say(tr("The load takes the place of the inverter and of all its boxes."))

    def _fit_header(self) -> None:
        self._meaning.setMinimumWidth(_LEAST_TITLE_EMS * self._preferences.look.font_px)
        use_widest_form(self, _HEADERS, self._arrange_header)

    def _arrange_header(self, form: _Header) -> None:
        stack(self._header, is_stacked=form.has_buttons_below)
        stack(self._buttons, is_stacked=form.stacks_buttons)
        styles = Qt.ToolButtonStyle
        self._clear_sky.setToolButtonStyle(
            styles.ToolButtonTextBesideIcon if form.names_the_sky else styles.ToolButtonIconOnly
        )

    def _show_array(self) -> None:
        picture = self.view.picture
        array, meaning = self._document.scenario.array, self._meaning_of(picture)
        if (array, picture.units) == self._shown_array and meaning == self._meaning.text():
            return
        self._shown_array = array, picture.units
        placed = array.placement is not None and not picture.is_micro
        is_magic = wiring_name(array) == MAGIC_SQUARE
        title = placement_words(array) if is_magic else full_name(array)
        title = _plain_title(array) or title[:1].upper() + title[1:]
        if picture.is_micro:
            title = inverter_name("micro")
        elif picture.units:
            title = tr("{wiring}, with optimisers").format(wiring=title)
        self.title.show_text(title)
        self.title.setToolTip(tooltip(wiring_words(MAGIC_SQUARE).meaning if is_magic else ""))
        self._meaning.show_text(meaning)
        for each in self.physical_button, self.electrical_button:
            each.setVisible(placed and not self._stays_as_wired)
        self._fit_header()
        if not (placed or self._stays_as_wired) and self._canvas_mode.shows_electrical:
            self._canvas_mode.show_electrical(False)

    @property
    def _stays_as_wired(self) -> bool:
        """In a step about swaps, the picture would otherwise change under the student's hand."""
        tools = self.view.tools
        return tools.shows("swaps") and not tools.shows("wiring", "cloud")

    def reset_view(self) -> None:
        self._shown_array = None
        self._canvas_mode.show_electrical(self._stays_as_wired)

    def _meaning_of(self, picture: Picture) -> str:
        array = picture.scenario.array
        if picture.shows_cells and picture.cell_figures_px((0, 0)):
            return tr("Each cell shows its voltage in V. Red cells are heating up.")
        if picture.shows_cells:
            return tr("Red cells are heating up. Zoom in to see their voltages.")
        if picture.units:
            shown = tr("Each optimiser shows the voltage and current that it gives to its string.")
            return unused_parts(picture.scenario) or shown
        if array.shape == (1, 1):
            return tr("The number on it is the light, in W/m².")
        if picture.has_inputs and array.wiring == "sp":
            return tr("The strings of each inverter input are joined at their ends.")
        if _plain_title(array):
            return wiring_words("series").meaning
        if self._canvas_mode.shows_electrical or not is_scattered(array):
            return wiring_words(array.wiring).meaning
        if picture.groups.are_rows:
            return tr("Point at a row to see how it is wired.")
        if array.tie_mask().any():
            return tr("Point at a string to see its wires. “As wired” shows the ties.")
        return tr("Point at a string to see how it is wired.")

    def _show_view(self) -> None:
        self.physical_button.setChecked(not self._canvas_mode.shows_electrical)
        self.electrical_button.setChecked(self._canvas_mode.shows_electrical)

    def _show_sky(self) -> None:
        if self._clear_sky.isHidden() != (self._playback.t_s is None):
            self._clear_sky.setHidden(self._playback.t_s is None)
            self._fit_header()

    def _show_zoom(self) -> None:
        for name in ("minus", "fit"):
            self.zoom_buttons[name].setEnabled(self.view.zoom > 1)

    def _restyle(self) -> None:
        for name, each in self.zoom_buttons.items():
            each.setIcon(icon(name, self._preferences.look))
        self._clear_sky.setIcon(icon("sun", self._preferences.look))
        self._fit_header()


def _plain_title(array: Array) -> str:
    """For an array that is too small for its wiring's name to mean anything."""
    if array.shape == (1, 1):
        return tr("One module")
    is_one_string = array.columns == 1 and array.wiring != "parallel" and not array.placement
    return tr("One string") if is_one_string else ""
