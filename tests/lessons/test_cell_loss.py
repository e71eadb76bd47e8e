"""The loss inside a module, apart from the light that is lost."""

import numpy as np
import pytest

import pvstudio
from pvstudio.studies.snapshot_solver import SnapshotSolver
from tests.lessons import spice
from tests.lessons.course_answers import MODULE_W, W_IN_LIGHT
from tests.ngspice import needs_ngspice


def _string(shade, light=(1000, 1000, 1000)):
    """The first module has the shade."""
    return pvstudio.Scenario(
        array={"rows": len(light), "columns": 1},
        irradiance_w_m2=[[each] for each in light],
        cell_shade=[{"row": 1, "column": 1, "shade": shade}],
    )


@needs_ngspice
@pytest.mark.parametrize(("w_m2", "covers"), [(1000, [0.9]), (1000, [0.2]), (600, [1, 0.5, 1])])
def test_the_shares_are_those_of_ngspice(w_m2, covers):
    shade = np.zeros((9, 6))
    shade[0, : 2 * len(covers) : 2] = covers
    groups = {(1, 1, group): [each] for group, each in enumerate(covers, 1)}
    covered_w = spice.peak_w(spice.array([[w_m2]], covers=groups), 34)
    even_w = spice.peak_w(spice.array([[w_m2 * (1 - sum(covers) / 54)]]), 34)
    string_w = spice.peak_w(spice.array([[w_m2], [400], [1000]], covers=groups), 100)

    scenario = _string(shade, (w_m2, 400, 1000))
    found = SnapshotSolver().solve(scenario)
    modules_w = covered_w + W_IN_LIGHT[400] + MODULE_W
    shares = [found.losses.shade_w, found.losses.cells_w, found.solution.mismatch_loss_w]
    expected = [2 * MODULE_W - even_w - W_IN_LIGHT[400], even_w - covered_w, modules_w - string_w]
    assert shares == pytest.approx(expected, abs=0.05)
    assert sum(shares) + found.solution.p_mpp_w == pytest.approx(3 * MODULE_W, abs=0.05)
    # The public key still holds all that is lost before the modules are joined.
    shading_loss_w = pvstudio.solve(scenario).shading_loss_w
    assert shading_loss_w == pytest.approx(3 * MODULE_W - modules_w, abs=0.05)


def test_an_even_cover_loses_only_light():
    found = SnapshotSolver().solve(_string(np.full((9, 6), 0.6)))
    expected = MODULE_W - W_IN_LIGHT[400], 0
    assert (found.losses.shade_w, found.losses.cells_w) == pytest.approx(expected, abs=0.05)


def test_the_cell_loss_goes_with_the_cover():
    solver, scenario = SnapshotSolver(), _string(np.eye(9, 6))
    assert solver.solve(scenario).losses.cells_w > 100
    assert solver.solve(scenario.replace(cell_shade=[])).losses.cells_w == 0
