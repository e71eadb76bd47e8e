"""Real mouse events for the scene, aimed at points in metres."""

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest

from tests.ui.user import LEFT, PLAIN
from ui.features.scene.input import obstacle_data


class SceneUser:
    def __init__(self, user, scenario):
        self.user, self.document = user, user.workspace.document
        self.document.replace(scenario, None)
        self.panel = user.window.pages.place.scene
        self.view, self.palette = self.panel.view, self.panel.palette_panel
        self.inspector, self.editor = self.palette.inspector, self.panel.editor
        self.settle()
        self.view.setFocus()

    @property
    def site(self):
        return self.document.scenario.site

    def settle(self):
        """The picture that is shown once everything has been worked out."""
        workspace = self.user.workspace
        self.user.wait_until(lambda: not (workspace.live.is_busy or workspace.sun.is_busy))
        self.view.repaint()
        self.user.wait_until(lambda: not self.view.is_busy)
        self.view.repaint()
        self.user.wait_until(lambda: not self.view.is_busy)
        return self.view.sight

    def pixel(self, where):
        if isinstance(where, QPointF):
            return where
        return self.view.lens.point(np.array(where, float))

    def click(self, where, modifier=PLAIN):
        QTest.mouseClick(self.view, LEFT, modifier, self.pixel(where).toPoint())
        self.settle()

    def dragging(self, start, end, **how):
        start, end = self.pixel(start), self.pixel(end)
        return self.user.dragging(start, (start + end) / 2, end, widget=self.view, **how)

    def drag(self, start, end, **how):
        with self.dragging(start, end, **how):
            pass
        self.settle()

    def drop(self, sort, where, *, drops=True):
        is_taken = self.user.drag(self.view, obstacle_data(sort), self.pixel(where), drops=drops)
        self.settle()
        return is_taken

    def handle(self, key):
        return next(each for each in self.panel.input.handles(self.settle()) if each.key == key)

    def fill(self, key, text):
        assert self.inspector.fields[key].isVisible()
        self.user.fill(self.inspector.fields[key], text)
        self.settle()
