"""The buttons under the plots leave room for the tracker's name."""

import pytest
from PySide6.QtWidgets import QApplication, QStyle, QStyleOptionComboBox

from ui.shared.dialogs.tracker_form import tracker_names


def room_for_text_px(box):
    option = QStyleOptionComboBox()
    box.initStyleOption(option)
    field = QStyle.SubControl.SC_ComboBoxEditField
    return box.style().subControlRect(QStyle.ComplexControl.CC_ComboBox, option, field, box).width()


@pytest.mark.parametrize("look", ["light", "projector"])
def test_every_tracker_is_named_whole_beside_a_measured_and_a_pinned_curve(user, look):
    user.window.commands.view.looks[look].trigger()
    user.start_with(1, 1, measured_curve={"name": "roof", "u_v": [0, 30, 38], "i_a": [9, 8, 0]})
    plots = user.window.pages.plots
    user.press(plots.pin)
    for kind, name in tracker_names().items():
        user.workspace.operating_point.choose_tracker(kind)
        for _ in range(3):
            QApplication.processEvents()
        assert plots.tracker.currentText() == name
        assert plots.tracker.fontMetrics().horizontalAdvance(name) < room_for_text_px(plots.tracker)

    user.workspace.operating_point.choose_tracker(None)
    user.start_with(1, 1)
    user.workspace.pins.clear()
    QApplication.processEvents()
    assert plots.pin.y() == plots.tracker.y()
