"""The scene as a figure, with its place and moment below it."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter

from pvstudio.model.cloud_edge import CloudEdge
from pvstudio.studies.snapshot import Snapshot

from ...look.sun_words import location_name, moment_name
from ...look.theme import PAPER
from ...shared.drawing.scene.camera import Camera, Lens, Stage
from ...shared.drawing.scene.painting import paint_sight, sight_of
from ...shared.drawing.scene.picture import ScenePicture, Sight
from ...shared.printing.figures import Figure
from ...state.worker import run_and_wait

if TYPE_CHECKING:
    from pvstudio.studies.day import SunPath

_SIZE = QSize(720, 480)
_CAPTION_PX = 22
_FINENESS = 3.0


def scene_figure(
    snapshot: Snapshot, path: "SunPath | None", camera: Camera | None, *, hides_faults: bool
) -> Figure:
    scenario, site, t_s = snapshot.scenario, snapshot.scenario.site, snapshot.t_s
    assert site is not None
    assert site.moment is not None
    caption = f"{location_name(site.location)} · {moment_name(site.moment)}"
    area = QRectF(0, 0, _SIZE.width(), _SIZE.height())

    def draw() -> Sight:
        stage = Stage.of(scenario)
        picture = ScenePicture(
            scenario,
            PAPER,
            stage,
            Lens(camera or Camera.first(scenario), stage, area),
            sun=snapshot.conditions.sun_deg,
            path=path,
            activities=snapshot.activities,
            diodes_on=snapshot.diodes_on,
            under_cloud=None if t_s is None else CloudEdge.of(scenario).transmission(t_s),
            hides_faults=hides_faults,
        )
        return sight_of(picture, _FINENESS)

    sight = run_and_wait(draw)

    def paint(painter: QPainter) -> None:
        paint_sight(painter, sight)
        painter.setFont(PAPER.font(0.85))
        painter.setPen(QColor(PAPER.muted))
        below = QRectF(0, area.bottom(), area.width(), _CAPTION_PX)
        painter.drawText(below, Qt.AlignmentFlag.AlignCenter, caption)

    return Figure(_SIZE + QSize(0, _CAPTION_PX), paint)
