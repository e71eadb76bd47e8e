"""Reading a table of (U, I, dI/dU) rows as a smooth, falling curve."""

import numpy as np

from ...model.base import Floats, Ints
from .jit import helper, kernel


@helper
def cubic(width: float, fall: float, left: float, right: float) -> tuple[float, float, float]:
    """The coefficients of x, x² and x³ for a segment, with slopes limited so that it falls."""
    chord = fall / width
    left, right = max(left, 3.0 * chord), max(right, 3.0 * chord)
    return left, (3.0 * chord - 2.0 * left - right) / width, (left + right - 2.0 * chord) / width**2


@helper
def cubic_of_row(rows: Floats, row: int) -> tuple[float, float, float]:
    width, fall = rows[row + 1, 0] - rows[row, 0], rows[row + 1, 1] - rows[row, 1]
    return cubic(width, fall, rows[row, 2], rows[row + 1, 2])


@helper
def _peak_in_segment(rows: Floats, row: int) -> tuple[float, float]:
    """Voltage and power where dP/dU is zero in a segment, or else at its better end."""
    c1, c2, c3 = cubic_of_row(rows, row)
    low, high = 0.0, rows[row + 1, 0] - rows[row, 0]
    x = voltage = power = 0.5 * high
    for _ in range(60):
        voltage, current = rows[row, 0] + x, rows[row, 1] + x * (c1 + x * (c2 + x * c3))
        power = voltage * current
        slope = c1 + x * (2.0 * c2 + 3.0 * x * c3)
        rise = current + voltage * slope
        low, high = (x, high) if rise > 0.0 else (low, x)
        step = -rise / (2.0 * slope + voltage * (2.0 * c2 + 6.0 * x * c3))
        if abs(step) <= 1e-9 * abs(voltage):
            break
        x = x + step if low < x + step < high else 0.5 * (low + high)
    return voltage, power


@kernel
def summarise(rows: Floats, starts: Ints) -> Floats:
    """For each table: its greatest power, the voltage there, and (nearly) its voltage at I = 0."""
    summary = np.zeros((len(starts) - 1, 3))
    for table in range(len(starts) - 1):
        for row in range(starts[table], starts[table + 1] - 1):
            u, i, next_u, next_i = rows[row, 0], rows[row, 1], rows[row + 1, 0], rows[row + 1, 1]
            if i <= 0.0:
                break
            if next_u <= 0.0:
                continue
            if next_i <= 0.0:
                summary[table, 2] = u + (next_u - u) * i / (i - next_i)
            rising = u <= 0.0 or i + u * rows[row, 2] > 0.0
            if rising and next_i + next_u * rows[row + 1, 2] <= 0.0:
                voltage, power = _peak_in_segment(rows, row)
                if power > summary[table, 0]:
                    summary[table, 0], summary[table, 1] = power, voltage
    return summary


@kernel
def resample(rows: Floats, highest: float, widest: float, smooth: bool) -> tuple[Floats, Floats]:
    """U and I from 0 to `highest`, with no step wider than `widest`; I never goes below 0."""
    room = 4 * len(rows) + int(highest / widest) + 4
    voltages, currents = np.empty(room), np.empty(room)
    count = 0
    for row in range(len(rows) - 1):
        low, high = max(rows[row, 0], 0.0), min(rows[row + 1, 0], highest)
        if high <= low:
            continue
        c1, c2, c3 = cubic_of_row(rows, row)
        if not smooth:
            c1 = (rows[row + 1, 1] - rows[row, 1]) / (rows[row + 1, 0] - rows[row, 0])
            c2 = c3 = 0.0
        pieces = int((high - low) / widest) + (3 if smooth else 1)
        for piece in range(pieces):
            voltages[count] = low + (high - low) * piece / pieces
            x = voltages[count] - rows[row, 0]
            currents[count] = max(rows[row, 1] + x * (c1 + x * (c2 + x * c3)), 0.0)
            count += 1
    voltages[count], currents[count] = highest, 0.0
    return voltages[: count + 1], currents[: count + 1]


@kernel
def prominent_peaks(powers: Floats, least_prominence: float) -> Ints:
    """Indices of the maxima that stand so far above the way to any higher ground."""
    found = np.empty(len(powers), np.int64)
    count = top = 0
    valley, climbing = powers[0], True
    for index in range(1, len(powers)):
        power = powers[index]
        if not climbing and power < valley:
            valley = power
        elif not climbing and power - valley >= least_prominence:
            top, climbing = index, True
        elif climbing and power > powers[top]:
            top = index
        elif climbing and powers[top] - power >= least_prominence:
            found[count] = top
            count += 1
            valley, climbing = power, False
    return found[:count]
