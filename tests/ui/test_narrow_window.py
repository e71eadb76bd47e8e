"""A narrow window gives up no more than it must, and takes the room back afterwards."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from tests.ui.painted_text import painted_texts
from ui.features.cloud.strip_chart import StripLegend


def resize(user, width_px):
    user.window.resize(width_px, 720)
    for _ in range(3):  # Layouts that depend on their own size take a few rounds.
        QApplication.processEvents()
    user.wait_until_idle()


def test_the_wirings_lose_their_names_only_after_all_else(open_window):
    user = open_window()
    toolbar, states = user.window.toolbar, []
    for width_px in range(1280, 900, -10):
        resize(user, width_px)
        has_name = (
            toolbar.buttons["series"].toolButtonStyle() != Qt.ToolButtonStyle.ToolButtonIconOnly
        )
        states.append((has_name, any(s.isVisible() for s in toolbar.size_fields.steppers.values())))
    assert states == sorted(states, reverse=True)
    assert (True, False) in states


def test_the_array_has_its_room_again_after_a_cloud(open_window):
    user = open_window()
    user.workspace.document.commit(user.scenario.replace(irradiance_w_m2=1000), "")
    user.wait_until_idle()
    legend, playback = user.window.pages.canvas.legend, user.workspace.playback
    legend.setFixedWidth(legend.fontMetrics().horizontalAdvance("36 generating") + 40)
    QApplication.processEvents()
    heights_px = [legend.height()]
    for t_s in np.linspace(0, 9, 10):
        playback.seek(t_s)
        user.wait_until_idle()
        heights_px.append(legend.height())
    playback.clear_sky()
    user.wait_until_idle()
    assert heights_px == sorted(heights_px)
    assert heights_px[-1] > heights_px[0] == legend.height()


def test_the_strip_charts_legend_is_shortened_before_it_takes_a_second_line(open_window):
    user = open_window()
    user.open_drawer("cloud")
    legend = user.window.findChild(StripLegend)
    user.workspace.operating_point.choose_tracker("perturb-observe")
    user.wait_until(lambda: user.workspace.operating_point.track)
    one_line_px = legend.height()
    widest = painted_texts(legend)[0].metrics.horizontalAdvance
    legend.setFixedWidth(round(widest("lightpowertrackermismatch") + 4 * 29 + 110))
    QApplication.processEvents()
    assert [each.text.split()[0] for each in painted_texts(legend)] == [
        "light",
        "power",
        "tracker",
        "mismatch",
    ]
    assert legend.height() == one_line_px
