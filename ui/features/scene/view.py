"""The widget that shows the scene, and its camera."""

import functools
import math
from collections.abc import Callable
from typing import Literal

import numpy as np
from PySide6.QtCore import QEasingCurve, QPointF, QRectF, Qt, QTimer, QVariantAnimation, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from pvstudio.language import tr
from pvstudio.model.cloud_edge import CloudEdge
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun.obstacles import Hull
from pvstudio.model.sun.racks import racks_of
from pvstudio.studies.snapshot import Snapshot

from ...shared.drawing.picture import usable
from ...shared.drawing.scene.camera import LOWEST_DEG, Camera, Lens, Stage
from ...shared.drawing.scene.painting import FINENESS, paint_sight, sight_of
from ...shared.drawing.scene.picture import ScenePicture, Sight
from ...state.live_solver import LiveSolver
from ...state.preferences import Preferences
from ...state.worker import Worker
from .editor import Editor

Viewpoint = Literal["around", "above", "sun"]

_LEAST_ZOOM, _MOST_PX_PER_M = 0.2, 600.0
_GLIDE_MS, _AT_REST_MS = 280, 60
_MOST_QUICK_FACES, _MOST_QUICK_MODULES = 350, 500
_GRACE_S = 2.0


class SceneView(QWidget):
    """A small scene is painted at once. A large one is painted by a worker while the last picture
    stays, and so is the very first, which has to load SciPy."""

    camera_changed = Signal()

    def __init__(self, editor: Editor, live: LiveSolver, preferences: Preferences) -> None:
        super().__init__()
        self.editor, self.preferences, self._live = editor, preferences, live
        self._document, self._sun = editor.document, editor.sun
        self.overlays: list[Callable[[QPainter, Sight], None]] = []
        self.sight: Sight | None = None
        self.viewpoint: Viewpoint = "around"
        self.is_in_motion = False  # Then it is painted less finely.
        self._camera, self._stage = Camera(180, 30), Stage((0, 0, 0), 10)
        self._is_aimed = self._is_south = self._has_painted = False
        self._asked_for: tuple[object, ...] = ()
        self._worker = Worker(self, _GRACE_S)
        self._worker.finished.connect(self._show)
        self._at_rest = QTimer(self, singleShot=True, interval=_AT_REST_MS)
        self._at_rest.timeout.connect(self.update)
        self._glide = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=_GLIDE_MS)
        self._glide.setEasingCurve(QEasingCurve.Type.InOutQuad)
        self._glide.valueChanged.connect(self._glide_to)
        self._glide.finished.connect(self.update)
        self._ends = (self._camera, self._stage), (self._camera, self._stage)

        self.setAccessibleName(tr("Scene", "the three-dimensional picture"))
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setMinimumSize(200, 120)
        for signal in (self._document.replaced, self._sun.switched):
            signal.connect(self._start_afresh)
        editor.started_afresh.connect(self._start_afresh)
        self._document.committed_changed.connect(self._follow_size)
        for signal in (
            *(self._document.changed, self._sun.changed, preferences.changed),
            *(editor.chosen_changed, editor.selection.changed, editor.tools.changed),
        ):
            signal.connect(self.update)
        live.changed.connect(self._follow_solver)

    @property
    def is_busy(self) -> bool:
        return self._worker.is_busy or self._is_gliding

    @property
    def _is_gliding(self) -> bool:
        return self._glide.state() == QVariantAnimation.State.Running

    @property
    def snapshot(self) -> Snapshot | None:
        return usable(self._live.snapshot, self._document.scenario)

    @property
    def camera(self) -> Camera:
        self._aim()
        if self.viewpoint == "sun" and self._sun.position and not self._is_gliding:
            azimuth_deg, elevation_deg = self._sun.position
            return Camera(azimuth_deg, max(elevation_deg, 0.5), *self._camera[2:])
        return self._camera

    @property
    def lens(self) -> Lens:
        return Lens(self.camera, self._stage, QRectF(self.rect()))

    def look_from(self, viewpoint: Viewpoint) -> None:
        goal = self.camera._replace(azimuth_deg=180.0, elevation_deg=90.0)
        if viewpoint == "around":
            goal = Camera(*Camera.first(self._document.scenario)[:2], *goal[2:])
        elif viewpoint == "sun":
            if self._sun.position is None or self._sun.position[1] <= 0:
                self._document.refused.emit(tr("The sun is not up. Choose another time first."))
                self.camera_changed.emit()
                return
            goal = Camera(*self._sun.position, *goal[2:])
        self._start_glide(goal, self._stage)
        self.viewpoint = viewpoint
        self.camera_changed.emit()

    def fit(self) -> None:
        self._start_glide(Camera(*self._goal()[:2]), Stage.of(self._document.scenario))

    def orbit(self, right_deg: float, up_deg: float) -> None:
        camera = self.camera
        elevation_deg = min(max(camera.elevation_deg + up_deg, LOWEST_DEG), 90.0)
        self.viewpoint = "around"
        self._move(Camera((camera.azimuth_deg + right_deg) % 360, elevation_deg, *camera[2:]))

    def pan(self, step: QPointF) -> None:
        lens, camera = self.lens, self.camera
        shift = camera.shift + (step.y() * lens.up - step.x() * lens.right) / lens.px_per_m
        self._move(camera._replace(shift=tuple(shift.tolist())))

    def zoom_by(self, factor: float, pixel: QPointF | None = None) -> None:
        """What is at the pixel stays there."""
        lens, camera = self.lens, self.camera
        factor = max(min(factor, _MOST_PX_PER_M / lens.px_per_m), _LEAST_ZOOM / camera.zoom)
        fixed = lens.middle if pixel is None else lens.under(pixel)
        if pixel is not None and self.sight and (met := self.sight.item_at(pixel)):
            fixed = met[1]  # It also becomes what the view turns about.
        shift = camera.shift + (fixed - lens.middle) * (1 - 1 / factor)
        self._move(camera._replace(zoom=camera.zoom * factor, shift=tuple(shift.tolist())))

    def paintEvent(self, event: QPaintEvent) -> None:
        self._at_rest.stop()
        if self._document.scenario.site:
            self._renew()
        look = self.preferences.look
        with QPainter(self) as painter:
            if self.sight is None or self.sight.picture.lens.rect != QRectF(self.rect()):
                painter.fillRect(self.rect(), QColor(look.accent_soft))
            if self.sight is None:
                painter.setPen(QColor(look.muted))
                painter.drawText(
                    self.rect(), Qt.AlignmentFlag.AlignCenter, tr("Drawing the scene…")
                )
                return
            paint_sight(painter, self.sight)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for overlay in self.overlays:
                painter.save()
                overlay(painter, self.sight)
                painter.restore()

    def _renew(self) -> None:
        scenario, snapshot, tools = self._document.scenario, self.snapshot, self.editor.tools
        # A snapshot of painted light may still be there just after the switch.
        snapshot = snapshot if snapshot and snapshot.scenario.site else None
        t_s = snapshot.t_s if snapshot and scenario.cloud else None
        fineness = max(FINENESS, self.devicePixelRatioF())
        if self.is_in_motion or self._is_gliding:
            fineness = min(self.devicePixelRatioF(), FINENESS)
        marks = snapshot and (snapshot.activities.tobytes(), snapshot.diodes_on.tobytes())
        wanted = (
            *(
                scenario,
                self.camera,
                self._stage,
                self.size(),
                fineness,
                self.viewpoint,
                marks,
                t_s,
            ),
            *(self._sun.position, id(self._sun.path), self.preferences.look, tools.hides_faults),
        )
        if wanted == self._asked_for:
            return
        self._asked_for = wanted
        picture = ScenePicture(
            scenario,
            self.preferences.look,
            self._stage,
            self.lens,
            sun=self._sun.position,
            path=self._sun.path,
            activities=snapshot.activities if snapshot else None,
            diodes_on=snapshot.diodes_on if snapshot else None,
            under_cloud=None if t_s is None else CloudEdge.of(scenario).transmission(t_s),
            hides_faults=tools.hides_faults,
            is_from_sun=self.viewpoint == "sun",
        )
        paint = functools.partial(sight_of, picture, fineness)
        if self._has_painted and _is_quick(scenario):
            self._worker.cancel()
            self.sight = paint()
        else:
            self._worker.submit(lambda cancel: paint(cancel.check))

    def _follow_solver(self) -> None:
        """In a drag, the next move shows the new marks too. A frame of their own would slow it."""
        if not self.is_in_motion:
            self.update()
        elif not self._at_rest.isActive():
            self._at_rest.start()

    def _show(self, sight: Sight) -> None:
        self.sight, self._has_painted = sight, True
        self.update()

    def _start_afresh(self) -> None:
        self._glide.stop()
        self._worker.cancel()
        self.sight, self._asked_for, self._is_aimed, self.viewpoint = None, (), False, "around"
        self.camera_changed.emit()
        self.update()

    def _aim(self) -> None:
        if not self._is_aimed and (scenario := self._document.committed).site:
            self._camera, self._stage = Camera.first(scenario), Stage.of(scenario)
            self._is_aimed, self._is_south = True, scenario.site.latitude_deg < 0

    def _follow_size(self) -> None:
        """The picture holds still, unless the scene has outgrown it or has become much smaller."""
        if not (self._is_aimed and (site := self._document.committed.site)):
            return
        was_south, self._is_south = self._is_south, site.latitude_deg < 0
        if was_south != self._is_south:  # The modules have most likely been turned round.
            self._start_afresh()
            return
        old = self._ends[1][1] if self._is_gliding else self._stage
        new, goal = Stage.of(self._document.committed), self._goal()
        reach_m = math.dist(old.centre, new.centre) + new.radius_m
        if goal == Camera(*goal[:2]) and not 0.72 < reach_m / old.radius_m < 1.18:
            self._start_glide(goal, new)

    def _goal(self) -> Camera:
        return self._ends[1][0] if self._is_gliding else self.camera

    def _move(self, camera: Camera) -> None:
        self._glide.stop()
        self._camera = camera
        self.camera_changed.emit()
        self.update()

    def _start_glide(self, camera: Camera, stage: Stage) -> None:
        self._ends = (self.camera, self._stage), (camera, stage)
        self._glide.stop()
        self._glide_to(0.0 if self.isVisible() else 1.0)
        if self.isVisible():
            self._glide.start()

    def _glide_to(self, share: float) -> None:
        start, end = (
            np.array([*camera[:3], *camera.shift, *stage.centre, stage.radius_m])
            for camera, stage in self._ends
        )
        start[0] = end[0] + (start[0] - end[0] + 180) % 360 - 180  # The shorter way round.
        now = (end + (1 - share) * (start - end)).tolist()
        self._camera = Camera(now[0], now[1], now[2], (now[3], now[4], now[5]))
        self._stage = Stage((now[6], now[7], now[8]), now[9])
        self.update()


def _is_quick(scenario: Scenario) -> bool:
    faces = 4 * len(racks_of(scenario)) + 4 * len(scenario.overrides)
    for each in scenario.site.obstacles if scenario.site else ():
        faces += (
            2 * len(each.points) if isinstance(each, Hull) else 60 if each.kind == "tree" else 12
        )
    return faces <= _MOST_QUICK_FACES and math.prod(scenario.array.shape) <= _MOST_QUICK_MODULES
