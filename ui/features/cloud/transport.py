"""Play, pause, step, scrub, speed and loop."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QComboBox, QSlider, QWidget

from pvstudio.language import tr

from ...look import numbers
from ...look.icons import icon, toggle_icon
from ...shared.widgets.fitting import stack
from ...shared.widgets.in_sight import WhenShown
from ...shared.widgets.parts import ElidedLabel, button, column, row
from ...state.document import Document
from ...state.playback import Playback
from ...state.preferences import Preferences

_RATES = (0.25, 0.5, 1.0, 2.0, 4.0, 10.0)
_SCRUB_STEPS = 1000


class Transport(QWidget):
    def __init__(self, document: Document, playback: Playback, preferences: Preferences) -> None:
        super().__init__()
        self._playback, self._preferences = playback, preferences
        self.play = button(
            tr("Play", "button: the cloud"),
            playback.toggle,
            tip=tr("Play or pause the cloud (F5)."),
        )
        self.play.setProperty("role", "primary")
        self.rewind = button(tr("Rewind to a clear sky"), playback.clear_sky, shows_name=False)
        self.back = button(tr("Step back 0.1 s"), lambda: playback.step(-1), shows_name=False)
        self.forward = button(tr("Step on 0.1 s"), lambda: playback.step(1), shows_name=False)
        self.back.setAutoRepeat(True)
        self.forward.setAutoRepeat(True)
        self.loop = button(tr("Repeat", "button: the cloud"), shows_name=False, checkable=True)
        self.loop.toggled.connect(playback.set_loops)
        self.rate = QComboBox()
        self.rate.addItems([f"{numbers.short(rate)}×" for rate in _RATES])
        self.rate.setCurrentIndex(_RATES.index(1.0))
        self.rate.setAccessibleName(tr("Playback speed"))
        self.rate.setToolTip(tr("Playback speed"))
        self.rate.currentIndexChanged.connect(self._set_rate)
        self.scrubber = QSlider(Qt.Orientation.Horizontal)
        self.scrubber.setMaximum(_SCRUB_STEPS)
        self.scrubber.setSingleStep(10)
        self.scrubber.setPageStep(100)
        self.scrubber.setAccessibleName(tr("Time in the passage"))
        self.scrubber.valueChanged.connect(
            lambda position: playback.seek(playback.duration_s * position / _SCRUB_STEPS)
        )
        self.clock = ElidedLabel()
        self.clock.setSizePolicy(self.scrubber.sizePolicy())
        self.scrubber.setMinimumWidth(50)

        buttons = row((self.play, 1), self.rewind, self.back, self.forward, self.loop, spacing=3)
        self._parts = column(buttons, (self.scrubber, 1), row(self.clock, self.rate))
        self.setLayout(self._parts)
        playback.moved.connect(self._show_time)
        playback.mode_changed.connect(self._restyle)
        document.changed.connect(WhenShown(self, self._show_time).run)
        preferences.changed.connect(self._restyle)
        self._restyle()
        self._show_time()

    def set_in_one_line(self, is_in_one_line: bool) -> None:
        stack(self._parts, is_stacked=not is_in_one_line)
        self._parts.setSpacing(10 if is_in_one_line else 4)
        self.updateGeometry()

    def _set_rate(self, index: int) -> None:
        self._playback.rate = _RATES[index]

    def _show_time(self) -> None:
        playback = self._playback
        t_s, duration_s = playback.t_s, playback.duration_s
        text = tr("No cloud yet")
        if t_s is not None:
            text = f"{numbers.fixed(t_s, 1)} / {numbers.fixed(duration_s, 1)} s"
        self.clock.setText(text)
        self.rewind.setEnabled(t_s is not None)
        if not self.scrubber.isSliderDown():
            self.scrubber.blockSignals(True)
            self.scrubber.setValue(round(_SCRUB_STEPS * (t_s or 0) / duration_s))
            self.scrubber.blockSignals(False)

    def _restyle(self) -> None:
        look, is_playing = self._preferences.look, self._playback.is_playing
        names = tr("Play", "button: the cloud"), tr("Pause", "button: the cloud")
        self.play.setText(names[is_playing])
        self.play.setAccessibleName(self.play.text())
        self.play.setIcon(icon("pause" if is_playing else "play", look, on_accent=True))
        width_of = QFontMetrics(look.font()).horizontalAdvance
        name_px = max(map(width_of, names))
        self.play.setFixedWidth(max(round(3.4 * look.font_px), name_px) + 36)
        for name in ("rewind", "back", "forward", "loop"):
            getattr(self, name).setIcon(toggle_icon(name, look))
        # Fixed, so that the running time moves nothing.
        self.clock.setFixedWidth(max(map(width_of, (tr("No cloud yet"), "0000.0 / 0000.0 s"))) + 2)
