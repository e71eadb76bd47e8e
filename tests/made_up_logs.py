"""Logs whose edges are known."""

from datetime import datetime, timedelta

import numpy as np

POSITIONS_M = {"a": (0, 0), "b": (40, 5), "c": (-8, 35)}
# Mid time at the first sensor, strength, b, speed and bearing; each falls and then rises.
EDGES = [
    (100, 0.6, 1.5, 8, 30),
    (190, 0.6, 0.6, 15, 200),
    (300, 0.25, 2.5, 4, 100),
    (420, 0.25, 1.0, 10, 300),
    (520, 0.85, 5.0, 20, 355),
    (680, 0.85, 0.3, 3, 160),
]


def light_w_m2(t_s, noise_w_m2=3.0):
    places_m, shadow = np.array(list(POSITIONS_M.values())), np.zeros((len(t_s), 3))
    for index, (middle_s, strength, b_s, speed_m_s, bearing_deg) in enumerate(EDGES):
        bearing = np.radians(bearing_deg)
        delays_s = places_m @ [np.sin(bearing), np.cos(bearing)] / speed_m_s
        arrived = 0.5 + 0.5 * np.tanh((t_s[:, None] - middle_s - delays_s) / (2 * b_s))
        shadow += (-1) ** index * strength * arrived
    return 900 * (1 - shadow) + np.random.default_rng(0).normal(0, noise_w_m2, shadow.shape)


def log_lines(step_s=1.0, stamp="{:%Y-%m-%dT%H:%M:%S.%f}", start=datetime(2024, 2, 13, 23, 55)):
    t_s = np.arange(0.0, 800, step_s)
    return [
        "time,a,b,c",
        *(
            ",".join([stamp.format(start + timedelta(seconds=t), t=t), *(f"{g:.1f}" for g in row)])
            for t, row in zip(t_s, light_w_m2(t_s), strict=True)
        ),
    ]


def write(path, lines, encoding="utf-8"):
    path.write_bytes("\n".join([*lines, ""]).encode(encoding))
    return path


def write_positions(path, positions_m=POSITIONS_M):
    rows = [f"{name},{east},{north}" for name, (east, north) in positions_m.items()]
    return write(path, ["sensor,x_east_m,y_north_m", *rows])
