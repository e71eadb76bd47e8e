"""The plots of a measured curve, its model and the residual."""

import numpy as np

from pvstudio.language import tr

from ...shared.charts.series import Plot, Series
from .analysis import Analysis
from .figures import prefix_for

_MOST_DOTS = 600


def plots_of(analysis: Analysis, voltage_symbol: str) -> list[Plot]:
    u_v, i_a = analysis.figures.u_v, analysis.figures.i_a
    dots = slice(None, None, len(u_v) // _MOST_DOTS + 1)
    factor, prefix = prefix_for(i_a.max())
    x_title = tr("Voltage, {symbol} (V)").format(symbol=voltage_symbol)
    y_title = tr("Current, I ({unit})").format(unit=f"{prefix}A")
    x_range = (-0.02 * u_v[-1], 1.04 * max(u_v[-1], analysis.figures.u_oc_v or 0))
    measured = Series(
        tr("Measured", "a curve, beside the model"),
        u_v[dots],
        factor * i_a[dots],
        "dots",
        weight=1.5,
    )
    if analysis.fitted is None:
        return [Plot("", x_title, y_title, [measured], x_range)]
    fit, (model_v, model_a) = analysis.fitted.fit, analysis.fitted.curve
    model = Series(tr("Model", "the computed module"), model_v, factor * model_a, colour=1)
    # The solver's rounding must not be drawn as a trend.
    reach_a = 1.15 * max(np.abs(fit.residual_a).max(), 1e-3 * i_a.max())
    factor, prefix = prefix_for(reach_a)
    zero = Series("", np.array(x_range), np.zeros(2), colour=1)
    misses = Series("", fit.u_v[dots], factor * fit.residual_a[dots], "dots", weight=1.5)
    return [
        Plot("", "", y_title, [measured, model], x_range),
        Plot(
            "",
            x_title,
            tr("Residual ({unit})").format(unit=f"{prefix}A"),
            [zero, misses],
            x_range,
            y_range=(-factor * reach_a, factor * reach_a),
        ),
    ]
