"""The scene, plain or with each module's loss. Making a sight is slow, and is for any thread."""

import numpy as np
from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QPainter

from pvstudio.language import tr
from pvstudio.model.base import Floats
from pvstudio.model.scenario import Scenario
from pvstudio.model.sun.racks import Mounting

from ....look import numbers
from ....look.theme import PAPER, Look
from ....shared.drawing.scene.camera import Camera, Lens, Stage, rack_corners
from ....shared.drawing.scene.painting import paint_sight, sight_of
from ....shared.drawing.scene.picture import ScenePicture, Sight
from ....shared.printing.figures import Figure
from ....state.worker import run_and_wait
from ....state.year_jobs import YearResult
from .loss_colours import loss_colour, paint_scale

_KEY_EM = 1.7
_LEAST_TOP_PCT = 5.0  # A small loss must not look alarming.
_LEAST_ELEVATION_DEG, _ZOOM = 40.0, 0.8  # Little hides the modules, and what shades them is seen.
_PAPER_FINENESS = 3.0


def losses_pct(result: YearResult) -> Floats:
    whole_kwh, kept_kwh = result.year.module_unshaded_kwh, result.year.module_kwh
    return np.asarray(100 * np.maximum(whole_kwh - kept_kwh, 0) / np.maximum(whole_kwh, 1e-12))


def first_camera(scenario: Scenario) -> Camera:
    first = Camera.first(scenario)
    is_steep = max(rack.tilt_deg for rack in Mounting.of(scenario).racks) > 60  # As on a wall.
    elevation_deg = max(first.elevation_deg, 0 if is_steep else _LEAST_ELEVATION_DEG)
    return Camera(first.azimuth_deg, elevation_deg, _ZOOM)


def losses_picture(
    result: YearResult, size: QSize, look: Look, camera: Camera, *, hides_faults: bool
) -> ScenePicture:
    scenario, lost_pct, top_pct = result.scenario, losses_pct(result), _top_pct(result)
    places = [(row, string) for row, string in np.argwhere(~scenario.absent_mask()).tolist()]
    stage, corners = Stage.of(scenario), rack_corners(Mounting.of(scenario)).reshape(-1, 3)
    area = QRectF(0, 0, size.width(), size.height()).adjusted(0, _KEY_EM * look.font_px, 0, 0)
    return ScenePicture(
        scenario,
        look,
        stage,
        Lens(camera, stage, area, corners),
        colours={each: loss_colour(lost_pct[each] / top_pct) for each in places},
        labels={each: numbers.percent(lost_pct[each], int(top_pct < 10)) for each in places},
        hides_faults=hides_faults,
    )


def paint_losses(painter: QPainter, sight: Sight, result: YearResult) -> None:
    look, area = sight.picture.look, sight.picture.lens.rect
    top = f"{numbers.short(_top_pct(result))}\u00a0%"
    line = QRectF(0, 0, area.width(), area.top() - 2)
    paint_scale(painter, line, look, tr("Energy lost to shade"), top)
    paint_sight(painter, sight)


def losses_figure(
    result: YearResult, size: QSize, camera: Camera | None, *, hides_faults: bool
) -> Figure:
    seen_from = camera or first_camera(result.scenario)
    picture = losses_picture(result, size, PAPER, seen_from, hides_faults=hides_faults)
    sight = run_and_wait(lambda: sight_of(picture, _PAPER_FINENESS))
    return Figure(size, lambda painter: paint_losses(painter, sight, result))


def scene_figure(scenario: Scenario, size: QSize, *, hides_faults: bool) -> Figure:
    stage = Stage.of(scenario)
    lens = Lens(Camera.first(scenario), stage, QRectF(0, 0, size.width(), size.height()))
    picture = ScenePicture(scenario, PAPER, stage, lens, hides_faults=hides_faults)
    sight = run_and_wait(lambda: sight_of(picture, _PAPER_FINENESS))
    return Figure(size, lambda painter: paint_sight(painter, sight))


def _top_pct(result: YearResult) -> float:
    return numbers.round_up(max(losses_pct(result).max(), _LEAST_TOP_PCT))
