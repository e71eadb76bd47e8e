"""The peak, Isc and Uoc of a measured curve, which may be noisy, stepped or incomplete."""

from dataclasses import dataclass, field

import numpy as np
from numpy.polynomial import Polynomial
from scipy.interpolate import PchipInterpolator
from scipy.ndimage import median_filter
from scipy.optimize import isotonic_regression
from scipy.spatial import ConvexHull

from ..errors import InputError
from ..language import tr
from ..model.base import Floats
from ..model.measured_curve import FEWEST_POINTS, MeasuredCurve
from .diode_fit import FEWEST_TO_FIT, fit_diode

_FEWEST_TO_SMOOTH = 8
_FAR = 0.15  # Of Uoc or Isc: a longer extrapolation is reported.
_LEAST_STEP = 0.01


@dataclass(frozen=True, eq=False)
class CurveFigures:
    """A figure that the points cannot tell is None, and a warning says why."""

    p_mpp_w: float | None
    u_mpp_v: float | None
    i_mpp_a: float | None
    u_oc_v: float | None
    i_sc_a: float | None
    fill_factor: float | None
    has_steps: bool
    warnings: tuple[str, ...]
    step_depth: float = field(repr=False)  # As a share of Isc or Uoc; 0 without steps.
    u_v: Floats = field(repr=False)  # The points that count.
    i_a: Floats = field(repr=False)


def figures_of(curve: MeasuredCurve) -> CurveFigures:
    """An InputError says why the points are no curve of a lit module."""
    u_v, i_a = curve.points()
    require_lit_curve(u_v, i_a)
    u_v, i_a, warnings = _without_spikes(*_near_first_quadrant(u_v, i_a))
    noise_a = _noise(u_v, i_a)
    u_v, i_a, zero_v = _without_zero_tail(u_v, i_a, noise_a)
    depth = _step_depth(u_v, i_a, noise_a)
    if depth:
        warnings.append(
            tr(
                "The curve has steps or dents that an evenly lit module’s does not. "
                "A part may be shaded or faulty."
            )
        )
    peak = _peak(u_v, i_a, noise_a, warnings)
    i_sc_a = _short_circuit_a(u_v, i_a, warnings)
    u_oc_v = _open_circuit_v(u_v, i_a, zero_v, bool(depth), warnings)
    u_mpp_v, i_mpp_a = peak or (None, None)
    p_mpp_w = peak and peak[0] * peak[1]
    fill_factor = p_mpp_w / (u_oc_v * i_sc_a) if p_mpp_w and u_oc_v and i_sc_a else None
    return CurveFigures(
        *(p_mpp_w, u_mpp_v, i_mpp_a, u_oc_v, i_sc_a, fill_factor),
        *(bool(depth), tuple(warnings), depth, u_v, i_a),
    )


def _falling(i_a: Floats) -> Floats:
    """The nearest currents that never rise."""
    return np.asarray(isotonic_regression(i_a, increasing=False).x)


def require_lit_curve(u_v: Floats, i_a: Floats) -> None:
    """For points in the order of their voltage."""
    if np.ptp(u_v) <= 0.1 * np.abs(u_v).max():
        message = tr("this is no I–U curve: the voltage stays between {low_v:g} and {high_v:g} V")
        raise InputError(message.format(low_v=u_v[0], high_v=u_v[-1]))
    smooth_a = _falling(i_a)
    if np.abs(i_a - smooth_a).mean() >= 0.5 * np.abs(i_a - i_a.mean()).mean():
        raise InputError(tr("this is no I–U curve: the current does not fall as the voltage rises"))
    is_giving = (u_v >= 0) & (smooth_a > 0)
    if not (u_v * smooth_a)[is_giving].sum() > 1e-18 or smooth_a[is_giving].max() < 1e-15:
        raise InputError(
            tr("the curve gives no power at any voltage. Was it measured in the dark?")
        )
    if len(np.unique(_near_first_quadrant(u_v, i_a)[0])) < FEWEST_POINTS:
        raise InputError(tr("too few points lie between short circuit and open circuit"))


def _near_first_quadrant(u_v: Floats, i_a: Floats) -> tuple[Floats, Floats]:
    """With the first point beyond each axis. Further out, diodes and breakdown take over."""
    smooth_a = _falling(i_a)
    start = int(np.searchsorted(u_v, 0.0))
    end = int(np.searchsorted(-smooth_a, 0.1 * smooth_a[start], side="right")) + 1
    if start and u_v[start] > 0 and i_a[start - 1] < 1.05 * smooth_a[start]:
        start -= 1
    return u_v[start:end], i_a[start:end]


def _noise(x: Floats, y: Floats) -> float:
    """The standard deviation of y, by how far points lie from the line between their neighbours."""
    if len(x) < FEWEST_TO_FIT:
        return 0.0
    widths = x[2:] - x[:-2]
    share = np.divide(x[1:-1] - x[:-2], widths, out=np.full(len(widths), 0.5), where=widths != 0)
    residuals = (y[1:-1] - (1 - share) * y[:-2] - share * y[2:]) / np.hypot(
        1, np.hypot(share, 1 - share)
    )
    return float(1.48 * np.median(np.abs(residuals)))


def _without_spikes(u_v: Floats, i_a: Floats) -> tuple[Floats, Floats, list[str]]:
    """A falling curve is its own running median, so only a wrong point can differ from that."""
    if len(u_v) < 2 * _FEWEST_TO_SMOOTH:
        return u_v, i_a, []
    median_a = median_filter(i_a, 5, mode="nearest")
    # The ends have neighbours on one side only. Short circuit is where the current is highest.
    median_a[:2] = np.maximum(i_a[:2], np.median(i_a[:5]))
    limit_a = 0.05 * median_a.max() + 6 * _noise(u_v, i_a)
    # Where the curve is steep, a little noise in the voltage is a large one in the current.
    near_v = 0.02 * u_v[-1]
    slack_a = np.interp(u_v - near_v, u_v, median_a) - np.interp(u_v + near_v, u_v, median_a)
    is_kept = np.abs(i_a - median_a) <= limit_a + np.where(u_v > 0.5 * u_v[-1], slack_a, 0).clip(0)
    is_kept[1:] |= (is_close := np.abs(np.diff(i_a)) <= limit_a)  # A spike stands alone.
    is_kept[:-1] |= is_close
    count = int((~is_kept).sum())
    if not count or count > len(u_v) / 4:
        return u_v, i_a, []
    warning = tr("Points that lie far from their neighbours were left out: {count}.")
    return u_v[is_kept], i_a[is_kept], [warning.format(count=count)]


def _without_zero_tail(u_v: Floats, i_a: Floats, noise_a: float) -> tuple[Floats, Floats, float]:
    """A load that cannot push current reads 0 A at any voltage beyond Uoc. Also gives the first
    such voltage, or infinity."""
    smooth_a = _falling(i_a)
    floor_a = 0.002 * smooth_a[0] + min(2 * noise_a, 0.02 * smooth_a[0])
    start = int(np.searchsorted(-smooth_a, -floor_a))
    is_tail = len(u_v) - start > 1 and u_v[-1] - u_v[start] > 0.01 * u_v[-1]
    if is_tail and smooth_a[-1] >= -floor_a and len(np.unique(u_v[:start])) >= FEWEST_POINTS:
        return u_v[:start], i_a[:start], float(u_v[start])
    return u_v, i_a, np.inf


def _step_depth(u_v: Floats, i_a: Floats, noise_a: float) -> float:
    """An evenly lit module's curve bulges outwards everywhere; a step is a dent in it."""
    smooth_a = _falling(i_a)
    points = np.column_stack([u_v / u_v[-1], smooth_a / smooth_a[0]])[smooth_a >= 0]
    if len(points) < FEWEST_TO_FIT:
        return 0.0
    # Means of neighbours, so that thousands of points do not add up their extremes.
    points = np.array([part.mean(axis=0) for part in np.array_split(points, min(len(points), 120))])
    sides = ConvexHull(np.vstack([points, (-1, -1), (-1, points[0, 1]), (points[-1, 0], -1)]))
    depth = float((-(points @ sides.equations[:, :2].T + sides.equations[:, 2])).min(axis=1).max())
    return depth if depth > _LEAST_STEP + 2.5 * noise_a / smooth_a[0] else 0.0


def _smoothed(x: Floats, y: Floats, degree: int, noise: float | None = None) -> Polynomial | None:
    """None if there are too few points, or if the polynomial misses them by more than noise."""
    if len(x) < max(FEWEST_TO_FIT, 2 * degree) or len(np.unique(x)) <= degree + 1:
        return None
    polynomial, _ = Polynomial.fit(x, y, degree, full=True)
    residuals = polynomial(x) - y
    allowed = 2 * (_noise(x, residuals) if noise is None else noise) + 2e-4 * np.abs(y).max()
    return polynomial if np.sqrt(np.mean(np.square(residuals))) <= allowed else None


def _peak(
    u_v: Floats, i_a: Floats, noise_a: float, warnings: list[str]
) -> tuple[float, float] | None:
    """The highest point, unless there are enough around it to average their noise out."""
    smooth_w = u_v * _falling(i_a)
    top = int(smooth_w.argmax())
    is_cut_short = smooth_w[-1] > 0.995 * smooth_w[top]
    if is_cut_short or smooth_w[0] > 0.995 * smooth_w[top]:
        warnings.append(
            tr("The sweep stops before the peak, so the peak power is unknown.")
            if is_cut_short
            else tr("The sweep starts after the peak, so the peak power is unknown.")
        )
        return None
    for share in (0.85, 0.92, 0.97):
        lower = np.flatnonzero(smooth_w < share * smooth_w[top])
        near = slice(
            lower[lower < top].max(initial=-1) + 1, lower[lower > top].min(initial=len(u_v))
        )
        x, p_w = u_v[near], (u_v * i_a)[near]
        # A few points cannot show their own noise beside five coefficients.
        noise_w = noise_a * u_v[top] if len(x) < 2 * _FEWEST_TO_SMOOTH else None
        if smooth := _smoothed(x, p_w, 4, noise_w):
            fine_v = np.linspace(x[0], x[-1], 2_001)
            u_mpp_v = float(fine_v[smooth(fine_v).argmax()])
            return u_mpp_v, float(smooth(u_mpp_v)) / u_mpp_v
    if u_v[top + 1] - u_v[top - 1] > _FAR * u_v[-1]:
        warnings.append(
            tr("Few points lie near the peak. The true peak may lie between them and be higher.")
        )
    highest = int((u_v * i_a).argmax())
    if u_v[highest] * (i_a[highest] - 4 * noise_a) > smooth_w[top]:  # The light flickered.
        return float(u_v[highest]), float(i_a[highest])
    return float(u_v[top]), float(smooth_w[top] / u_v[top])


def _at_zero(x: Floats, y: Floats, reach: float, degree: int) -> float | None:
    """y at x = 0, from the most points within `reach` that one polynomial describes, if any."""
    order, nearest = np.argsort(x), np.abs(x).min()
    for share in (1, 0.5, 0.25):
        near = order[np.abs(x[order]) <= nearest + share * reach]
        if nearest < 0.001 * reach and (np.diff(y[near]) <= 0).all():
            break  # There is a point on the axis, and no noise to average out.
        if smooth := _smoothed(x[near], y[near], degree):
            return float(smooth(0.0))
    return None


def _through_nearest(x: Floats, y: Floats) -> float:
    """y at x = 0, between the points on both sides of it, or else on a line through the nearest."""
    x, groups = np.unique(x, return_inverse=True)
    y = np.bincount(groups, y) / np.bincount(groups)
    if x[0] <= 0 or len(x) == 1:
        return float(PchipInterpolator(x, y)(0.0) if x[0] < 0 < x[-1] else y[0])
    other = min(int(np.searchsorted(x, 1.3 * x[0])), len(x) - 1)  # Near twins give a wild slope.
    return float(y[0] + max((y[0] - y[other]) / (x[other] - x[0]), 0) * x[0])


def _short_circuit_a(u_v: Floats, i_a: Floats, warnings: list[str]) -> float | None:
    level = slice(0, max(int((u_v * _falling(i_a)).argmax()), 2))
    gap = u_v[0] / u_v[-1]
    if gap > 0.6:
        warnings.append(
            tr("The sweep starts at {u_v:.3g} V, too far from 0 V to tell Isc.").format(u_v=u_v[0])
        )
        return None
    if gap > _FAR:
        warnings.append(
            tr("The sweep starts at {u_v:.3g} V, so Isc is extrapolated a long way.").format(
                u_v=u_v[0]
            )
        )
    found_a = _at_zero(u_v[level], i_a[level], 0.25 * u_v[-1], 1)
    return found_a or _through_nearest(u_v[level], i_a[level])


def _open_circuit_v(
    u_v: Floats, i_a: Floats, at_most_v: float, has_steps: bool, warnings: list[str]
) -> float | None:
    smooth_a = _falling(i_a)
    gap = smooth_a[-1] / smooth_a[0]
    found_v = _diode_uoc_v(u_v, i_a) if 0.03 < gap < 0.9 and not has_steps else None
    if found_v is None and gap < 0.9:
        steep = slice(min(int((u_v * smooth_a).argmax()), len(u_v) - 2), None)
        found_v = _at_zero(i_a[steep], u_v[steep], 0.3 * smooth_a[0], 2) if gap < _FAR else None
        found_v = found_v or _through_nearest(smooth_a[steep], u_v[steep])
    if np.isfinite(at_most_v):
        return min(found_v or at_most_v, at_most_v)
    if found_v is None or found_v > 1.25 * u_v[-1]:
        warnings.append(
            tr("The sweep stops at {i_a:.3g} A, too far from 0 A to tell Uoc.").format(i_a=i_a[-1])
        )
        return None
    if gap > _FAR:
        warnings.append(
            tr("The sweep stops at {i_a:.3g} A, so Uoc is extrapolated a long way.").format(
                i_a=i_a[-1]
            )
        )
    return found_v


def _diode_uoc_v(u_v: Floats, i_a: Floats) -> float | None:
    """The curve still bends beyond its last point, and the one-diode equation knows how."""
    if len(u_v) < FEWEST_TO_FIT:
        return None
    diode = fit_diode(u_v, i_a)
    residuals_a = diode.currents_a(u_v) - i_a
    if np.sqrt(np.mean(np.square(residuals_a))) > 0.005 * i_a.max() + 2 * _noise(u_v, i_a):
        return None
    beyond_v = u_v[-1] * np.linspace(0.95, 1.3, 701)
    return float(np.interp(0.0, -diode.currents_a(beyond_v), beyond_v))
