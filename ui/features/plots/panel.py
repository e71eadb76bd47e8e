"""The readout and the plots, following the live solver."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent

from pvstudio.language import tr
from pvstudio.studies.snapshot import Snapshot

from ...look.icons import icon
from ...shared.charts.curves import CurvePlots
from ...shared.dialogs.tracker_form import edit_tracker, tracker_names
from ...shared.widgets.explaining import explain, explain_entries
from ...shared.widgets.fitting import stack, use_widest_form
from ...shared.widgets.parts import STRETCH, Card, button, column, combo_box, row
from ...state.document import Document
from ...state.live_solver import LiveSolver
from ...state.operating_point import OperatingPointControl
from ...state.pins import Pins
from ...state.playback import Playback
from ...state.preferences import Preferences
from ...state.readings import Readings
from ...state.tools import Tools
from .figures import CurveFigures
from .readout import Readout
from .ring_input import RingInput

_AROUND_NAME_PX = 40  # The list’s arrow and margins.
# Whether the curves' buttons have a row of their own, and whether the tracker's have.
_BOTTOM_FORMS = (False, False), (True, False), (True, True)


class PlotsPanel(Card):
    measured_curve_requested = Signal()

    def __init__(
        self,
        document: Document,
        playback: Playback,
        live: LiveSolver,
        operating_point: OperatingPointControl,
        pins: Pins,
        readings: Readings,
        tools: Tools,
        preferences: Preferences,
    ) -> None:
        super().__init__()
        self._document, self._playback = document, playback
        self._live, self._operating_point = live, operating_point
        self._pins, self._preferences = pins, preferences
        self._readings, self._tools = readings, tools
        self.readout, self.curves, self.figures = Readout(), CurvePlots(), CurveFigures()
        self.curves.setMinimumHeight(160)
        self._control = RingInput(self.curves, operating_point, tools)
        titles: dict[str, str] = {"": tr("Ideal tracker")}
        self.tracker = combo_box(
            tr("Tracker", "of maximum power"), titles | dict(tracker_names().items())
        )
        explain(self.tracker, "tracker", tr("It moves the ring. You can also drag that yourself."))
        explain_entries(self.tracker, ["ideal-tracker", *tracker_names()])
        self.tracker.activated.connect(
            lambda: operating_point.choose_tracker(self.tracker.currentData() or None)
        )
        self.tracker_settings = button(
            tr("Tracker settings"),
            lambda: edit_tracker(self, operating_point, self.tracker.currentData()),
            shows_name=False,
        )
        self.restart = button(
            tr("Restart the tracker"), operating_point.restart_tracker, shows_name=False
        )
        self.to_peak = button(
            tr("To the peak"),
            lambda: operating_point.hold(None),
            tip=tr("Let the operating point follow the highest peak again."),
        )
        self.pin = button(
            tr("Pin", "button: keep a curve"),
            self.pin_curve,
            tip=tr("Keep this curve, to compare with the next."),
        )
        self.unpin = button(
            tr("Unpin", "button: remove kept curves"),
            pins.clear,
            tip=tr("Remove the pinned curves."),
        )
        self.measured = button(
            tr("Measured…", "button: the measured curve"),
            self.measured_curve_requested.emit,
            tip=tr("See the measured curve’s figures, fit a module to it, or remove it."),
        )
        self.reveal = button(
            tr("Show the curve"),
            lambda: tools.offer(tools.shown | {"curves", "figures"}),
            tip=tr("Record some readings first, and see whether you can guess it."),
        )
        flat = (self.restart, self.tracker_settings, self.measured, self.unpin, self.pin)
        for each in (self.to_peak, self.reveal, self.tracker, *flat):
            each.setFixedHeight(24)
            each.setProperty("role", "low")  # Padding would cut the accents off capitals.
        for each in flat:
            each.setAutoRaise(True)
        top = row(self.readout)
        top.setContentsMargins(8, 0, 8, 0)
        self._buttons = (self.to_peak, self.reveal, self.tracker, *flat)
        tracker_buttons = row(self.to_peak, self.restart, self.tracker_settings, STRETCH, spacing=2)
        self._tracker_row = row((self.tracker, 1), tracker_buttons, spacing=2)
        curve_buttons = row(STRETCH, self.reveal, self.measured, self.unpin, self.pin, spacing=2)
        self._bottom = row((self._tracker_row, 1), curve_buttons, spacing=2)
        self._wrapped_for: object = None
        self._bottom.setContentsMargins(6, 0, 2, 0)
        figures = row(self.figures)
        figures.setContentsMargins(8, 0, 8, 2)
        layout = column(top, (self.curves, 1), figures, self._bottom, spacing=0)
        layout.setContentsMargins(4, 4, 4, 2)
        self.setLayout(layout)
        live.changed.connect(self._show)
        operating_point.tracker_changed.connect(self._show_tracker)
        for signal in pins.changed, readings.changed, tools.changed, operating_point.load_changed:
            signal.connect(self._show)
        playback.mode_changed.connect(self._show)
        preferences.changed.connect(self._restyle)
        self._restyle()
        self._show()

    def pin_curve(self) -> None:
        if snapshot := self._live.snapshot:
            self._pins.add(snapshot)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._wrap_buttons()

    def _wrap_buttons(self) -> None:
        """The buttons take rows of their own before they cut the tracker's name."""
        name_px = self.tracker.fontMetrics().horizontalAdvance(self.tracker.currentText())
        state = self.width(), name_px, [each.isHidden() for each in self._buttons]
        if state != self._wrapped_for:  # This runs for every frame of a cloud.
            self._wrapped_for = state
            self.tracker.setMinimumWidth(name_px + _AROUND_NAME_PX)
            use_widest_form(self, _BOTTOM_FORMS, self._arrange_buttons)

    def _arrange_buttons(self, form: tuple[bool, bool]) -> None:
        for layout, is_stacked in zip((self._bottom, self._tracker_row), form, strict=True):
            stack(layout, is_stacked=is_stacked)

    def _show_tracker(self) -> None:
        tracker = self._operating_point.tracker
        self.tracker.setCurrentIndex(self.tracker.findData(tracker.kind if tracker else ""))
        self._show()

    def _note(self) -> str:
        live = self._live
        if live.error:
            return live.error
        if live.compiled_share is not None:
            note = tr("Getting the solver ready… {share} %\nThis is needed only once.")
            return note.format(share=round(100 * live.compiled_share))
        if not live.is_lagging:
            return tr("The sun is down, so there is no power.") if _is_night(live.snapshot) else ""
        if self._document.scenario.site and not live.has_sunlight:
            return tr("Getting the sun ready…\nThe very first time, this can take half a minute.")
        if live.has_solved:
            return "" if self._playback.is_playing else tr("Solving…")
        return tr("Getting the solver ready…\nThe very first time, this can take half a minute.")

    def _show(self) -> None:
        note = self._note()
        snapshot = self._live.snapshot
        self.readout.hides_faults = self._tools.hides_faults
        self.readout.show_snapshot(snapshot, is_stale=bool(note))
        tools, curves = self._tools, self.curves
        self.figures.show_snapshot(snapshot, self._preferences["voltage_symbol"])
        curves.pins, curves.backdrop = self._pins.kept, self._pins.backdrop
        curves.note_share = self._live.compiled_share
        curves.reach = self._live.in_full_sun
        curves.readings, curves.shows_curves = self._readings.rows, tools.shows("curves")
        operating_point = self._operating_point
        self.curves.trail = operating_point.trail if snapshot and snapshot.t_s is None else ()
        is_moving = self._document.is_previewing or (
            self._playback.is_playing and self.curves.fits_the_curve
        )
        is_moving &= self._document.scenario.site is None  # A rising sun would leave the axes.
        self.curves.show_snapshot(snapshot, note, holds_axes=is_moving)
        self._show_controls()

    def _show_controls(self) -> None:
        point, tools = self._operating_point, self._tools
        offers_tracker = tools.shows("tracker") and point.load is None
        for control, is_shown in (
            (self.readout, tools.shows("power")),
            (self.figures, tools.shows("figures")),
            (self.tracker, offers_tracker),
            (self.to_peak, point.held_u_v is not None and not (point.tracker or point.load)),
            (self.restart, point.tracker is not None),
            (self.tracker_settings, offers_tracker and point.tracker is not None),
            (self.reveal, not (tools.is_in_lesson or tools.shows("curves"))),
            (
                self.pin,
                tools.shows("curves") and (tools.shows("compare") or not tools.is_in_lesson),
            ),
            (self.unpin, bool(self._pins.kept)),
            (self.measured, self._document.scenario.measured_curve is not None),
        ):
            control.setVisible(is_shown)
        for control in self.tracker, self.tracker_settings:
            control.setEnabled(tools.allows("tracker"))
        self.measured.setEnabled(not tools.is_locked)
        self._wrap_buttons()

    def _restyle(self) -> None:
        preferences = self._preferences
        self.pin.setIcon(icon("pin", preferences.look))
        self.restart.setIcon(icon("rewind", preferences.look))
        self.tracker_settings.setIcon(icon("settings", preferences.look))
        self.readout.set_look(preferences.look)
        self.curves.fits_the_curve = preferences["axes"] == "fitted"
        self.curves.set_look(preferences.look, preferences["voltage_symbol"])
        self._wrap_buttons()


def _is_night(snapshot: Snapshot | None) -> bool:
    if snapshot is None or (elevation_deg := snapshot.solution.sun_elevation_deg) is None:
        return False
    return elevation_deg < 0 and not snapshot.conditions.irradiance_w_m2.any()
