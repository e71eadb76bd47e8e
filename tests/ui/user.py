"""Real mouse and key events for a real window."""

import contextlib

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox

import pvstudio
from pvstudio.light.sources import conditions_at
from pvstudio.studies.instant import Instant
from ui.app.driver import Driver
from ui.shared.drawing.ties import tie_line

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
CTRL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier
Key = Qt.Key


class User(Driver):
    @property
    def scenario(self):
        return self.workspace.document.scenario

    @property
    def light(self):
        return self.scenario.irradiance_grid()

    @property
    def undo_steps(self):
        return self.workspace.document.history.index()

    def start_with(self, rows=4, columns=4, wiring="sp", **keys):
        array = pvstudio.Array(rows=rows, columns=columns, wiring=wiring)
        self.start_from(pvstudio.Scenario(array=array, **keys))

    def start_from(self, scenario):
        self.workspace.document.replace(scenario, None)
        self.snapshot()
        self.view.setFocus()

    def point(self, where):
        self.wait_until(lambda: not self.view.is_animating)
        return (where if isinstance(where, QPointF) else self.centre_of(where)).toPoint()

    def press(self, widget):
        QApplication.processEvents()
        assert widget.isVisible()
        QTest.mouseClick(widget, LEFT)

    def open_drawer(self, name):
        """The day, the bench or the cloud panel."""
        if self.window.pages.drawers.opened != name:
            self.press(self.window.pages.drawers.buttons[name])
        QApplication.processEvents()

    def wait_for_the_day(self):
        workspace = self.workspace
        self.snapshot()
        self.wait_until(lambda: not (workspace.sun.is_busy or workspace.day_solver.is_busy))

    def unfold_module(self):
        fold = self.window.pages.side.fold
        if not (fold.isChecked() or self.scenario.site):  # Under the sun there is room for all.
            self.press(fold)

    def click(self, where, modifier=PLAIN):
        QTest.mouseClick(self.view, LEFT, modifier, self.point(where))

    def hover(self, where, widget=None):
        QTest.mouseMove(widget or self.view, self.point(where))

    @contextlib.contextmanager
    def dragging(self, *path, widget=None, button=LEFT, modifier=PLAIN):
        widget, points = widget or self.view, [self.point(where) for where in path]
        QTest.mousePress(widget, button, modifier, points[0])
        for point in points[1:]:
            QTest.mouseMove(widget, point)
        yield
        QTest.mouseRelease(widget, button, modifier, points[-1])

    def drag_along(self, *path, **how):
        with self.dragging(*path, **how):
            pass

    def wheel(self, where, notches, modifier=PLAIN):
        point, no_button = QPointF(self.point(where)), Qt.MouseButton.NoButton
        turn, phase = QPoint(0, 120 * notches), Qt.ScrollPhase.NoScrollPhase
        event = QWheelEvent(point, point, QPoint(), turn, no_button, modifier, phase, False)
        QApplication.sendEvent(self.view, event)

    def tie_point(self, tie):
        return tie_line(self.view.picture.grid, tie).center()

    def plot_point(self, u_v):
        chart = self.window.pages.plots.curves.power
        return chart.item.vb.mapToScene(chart.to_pixels(u_v, chart.y_range[1] / 2))

    def key(self, key, modifier=PLAIN):
        QTest.keyClick(QApplication.focusWidget() or self.window, key, modifier)

    def type(self, text):
        for letter in text:
            self.key(Key.Key_Return if letter == "\n" else letter)

    def fill(self, field, text):
        field.setFocus()
        field.selectAll()
        self.type(text + "\n")

    def message(self):
        """The text of the message box that is open, which is then dismissed."""
        (box,) = [box for box in self.window.findChildren(QMessageBox) if box.isVisible()]
        text = box.text()
        box.accept()
        self.window.activateWindow()
        QApplication.processEvents()
        return text

    def will_answer(self, *answers):
        """For the next modal dialogs: a button's text, a path, or a function of the dialog."""

        def answer():
            dialog = QApplication.activeModalWidget()
            if dialog is None:
                QTimer.singleShot(5, self.window, answer)
                return
            dialog.finished.connect(lambda: self.window.activateWindow())
            if answers[1:]:
                self.will_answer(*answers[1:])
            if callable(answers[0]):
                answers[0](dialog)
            elif isinstance(dialog, QFileDialog):
                dialog.findChild(QLineEdit).setText(str(answers[0]))
                dialog.accept()
            else:
                named = {button.text().replace("&", ""): button for button in dialog.buttons()}
                QTest.mouseClick(named.get(answers[0], dialog.escapeButton()), LEFT)
                assert answers[0] in named

        QTimer.singleShot(0, self.window, answer)

    def plotted_peak_w(self):
        """The top of the lines that are really drawn; for multi-string, their sum."""
        self.snapshot()
        lines = [line for line in self.window.pages.plots.curves.power.lines if line.isVisible()]
        return sum(np.nanmax(line.yData) for line in lines[1 + len(self.workspace.pins.kept) :])

    def assert_plots_are_fresh(self):
        t_s = self.workspace.playback.t_s
        light = conditions_at(self.scenario, t_s).irradiance_w_m2
        if self.scenario.site:
            fresh = Instant(self.scenario, t_s).solution
        else:
            fresh = pvstudio.solve(self.scenario.replace(irradiance_w_m2=light))
        assert self.snapshot().solution.p_mpp_w == pytest.approx(fresh.p_mpp_w, rel=1e-6)
        assert np.array_equal(self.view.picture.light_w_m2, light)
        if fresh.curve is not None and not self.snapshot().has_units:
            assert self.plotted_peak_w() == pytest.approx(fresh.p_mpp_w, rel=0.01, abs=1e-6)
