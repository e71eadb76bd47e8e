"""Looks, settings, accessibility and exports."""

import csv
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtGui import QAccessible, QColor, QGuiApplication, QImage
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSlider,
    QAbstractSpinBox,
    QComboBox,
    QScrollBar,
    QTextBrowser,
    QWidget,
)

from tests.ngspice import needs_ngspice, ngspice_peak_w
from tests.ui.user import Key
from ui.features.documents.examples import example_paths
from ui.look.theme import LIGHT, LOOKS


def pixels_of(image, colour):
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    return np.count_nonzero(np.frombuffer(image.constBits(), np.uint32) == QColor(colour).rgb())


@pytest.mark.parametrize("look", LOOKS.values(), ids=LOOKS)
def test_every_look_reaches_the_plots_and_fits_1280_by_720(user, look):
    user.window.commands.view.looks[look.name].trigger()
    user.click(user.tie_point((0, 0)))
    user.wait_until_idle()
    assert pixels_of(user.window.pages.plots.curves.grab().toImage(), look.current) > 100
    for tab in user.window.pages.tabs.values():
        tab.trigger()
        user.wait_until_idle()
        least = user.window.minimumSizeHint()
        assert (least.width() <= 1280, least.height() <= 690) == (True, True)
        assert user.window.toolbar.layout().sizeHint().width() <= 1280


def test_settings_and_recent_files_are_there_next_time(open_window):
    first = open_window()
    first.window.commands.view.looks["dark"].trigger()
    first.window.commands.view.symbols["V"].trigger()
    first.window.commands.files.open(example_paths("reddy")[0])
    opened = first.scenario
    first.window.close()

    second = open_window()
    assert second.workspace.preferences.look.name == "dark"
    assert "V (V)" in second.window.pages.plots.curves.current.item.getAxis("bottom").labelText
    second.window.commands.files.recent_menu.actions()[0].trigger()
    assert second.scenario == opened


def test_damaged_settings_are_ignored(open_window, private_data_folder):
    (private_data_folder / "settings.ini").write_bytes(
        b"[General]\nlook=neon,1\n\xff[layout]\nwindow=7"
    )
    assert open_window().workspace.preferences.look is LIGHT


def test_every_control_has_an_accessible_name(user):
    kinds = (QAbstractButton, QAbstractSlider, QAbstractSpinBox, QComboBox)
    seen = 0
    for tab in user.window.pages.tabs.values():
        tab.trigger()
        for widget in user.window.findChildren(QWidget):
            if (
                isinstance(widget, kinds)
                and widget.isVisible()
                and not isinstance(widget, QScrollBar)
            ):
                assert QAccessible.queryAccessibleInterface(widget).text(QAccessible.Text.Name), (
                    widget
                )
                seen += 1
    assert seen > 60


def test_help_opens(user):
    user.key(Key.Key_F1)
    assert "Swap two modules" in user.window.findChild(QTextBrowser).toPlainText()


@pytest.mark.parametrize("subject", ["plots", "array"])
def test_pictures_are_exported_in_the_light_look(user, tmp_path, subject):
    user.window.commands.view.looks["dark"].trigger()
    exports = user.window.commands.exports
    for name in ("figure.png", "figure.svg"):
        user.will_answer(tmp_path / name)
        getattr(exports, subject).trigger()
    image = QImage(str(tmp_path / "figure.png"))
    assert image.width() > 1500
    assert pixels_of(image, LIGHT.current if subject == "plots" else LIGHT.wire) > 3000
    words = "".join(ElementTree.parse(tmp_path / "figure.svg").getroot().itertext())
    assert ("Power, P (W)" if subject == "plots" else "Inverter") in words
    getattr(exports, f"copy_{subject}").trigger()
    assert QGuiApplication.clipboard().image().size() == image.size()
    QGuiApplication.clipboard().clear()


def test_curves_are_exported_as_csv(user, tmp_path):
    user.start_with(name="=SUM(A1)")
    user.will_answer(tmp_path / "curves")
    user.window.commands.exports.curves.trigger()
    rows = list(csv.DictReader((tmp_path / "curves.csv").read_text("utf-8-sig").splitlines()))
    assert max(float(row["p_w"]) for row in rows) == pytest.approx(16 * 189.8699, rel=1e-5)
    assert rows[0]["curve"] == "'=SUM(A1)"


@needs_ngspice
def test_the_exported_netlist_has_the_light_that_is_shown(user, tmp_path):
    user.workspace.playback.seek(4)
    user.will_answer(tmp_path / "array.cir")
    user.window.commands.exports.netlist.trigger()
    theirs_w = ngspice_peak_w((tmp_path / "array.cir").read_text("utf-8"))
    assert theirs_w == pytest.approx(user.snapshot().solution.p_mpp_w, rel=1e-3)


def test_a_map_is_imported_as_one_step(user, tmp_path):
    (tmp_path / "roof.csv").write_bytes("Dach;Süd;Nord\noben;812,5;300\n".encode("cp1252"))
    user.will_answer(tmp_path / "roof.csv")
    user.window.commands.maps.import_action.trigger()
    assert (user.light.tolist(), user.undo_steps) == ([[812.5, 300]], 1)
