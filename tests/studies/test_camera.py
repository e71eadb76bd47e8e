import numpy as np

import pvstudio
from pvstudio.circuit.cancel import Cancel
from pvstudio.studies.camera import Camera


def test_a_cancelled_request_does_not_spoil_the_next_for_the_same_scenario():
    camera, first = Camera(), Cancel()
    leaf = {"row": 1, "column": 1, "shade": np.eye(9, 6)}
    scenario = pvstudio.Scenario(array=pvstudio.Array(rows=2, columns=2), cell_shade=[leaf])
    camera.take(scenario, cancel=first)
    first.request()
    assert camera.take(scenario, None, 10.0, Cancel()).point.u_v[0] == 10.0
