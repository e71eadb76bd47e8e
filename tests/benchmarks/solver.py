"""How long one whole curve takes. Run: python -m tests.benchmarks.solver"""

import time

import numpy as np

import pvstudio
from pvstudio.model.wiring import WIRINGS


def median_ms(rows, columns, wiring, repeats):
    rng, taken_s = np.random.default_rng(), []
    array = pvstudio.Array(rows=rows, columns=columns, wiring=wiring)
    for _ in range(repeats):
        light = rng.uniform(100, 1000, array.shape)
        scenario = pvstudio.Scenario(array=array, irradiance_w_m2=light)
        start_s = time.perf_counter()
        pvstudio.solve(scenario)
        taken_s.append(time.perf_counter() - start_s)
    return 1000 * np.median(taken_s)


if __name__ == "__main__":
    for wiring in WIRINGS[:-1]:
        small, large = median_ms(28, 6, wiring, 201), median_ms(28, 60, wiring, 11)
        print(f"{wiring:9} 28 x 6: {small:5.1f} ms    28 x 60: {large:5.0f} ms")
