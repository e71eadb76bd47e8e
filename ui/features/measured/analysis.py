"""What the dialog shows of one curve. It is worked out on a worker."""

from typing import TYPE_CHECKING, NamedTuple

from pvstudio.circuit.cancel import Cancel
from pvstudio.errors import InputError
from pvstudio.model.base import Floats
from pvstudio.model.datasheet import Rating
from pvstudio.model.measured_curve import MeasuredCurve
from pvstudio.model.module import Module

if TYPE_CHECKING:
    from pvstudio.studies.curve_figures import CurveFigures
    from pvstudio.studies.curve_fit import CurveFit


class Fitted(NamedTuple):
    fit: "CurveFit"
    curve: tuple[Floats, Floats]  # Of the whole string, as it was measured.
    rating: Rating
    standard: Rating  # Of one module, at 1000 W/m² and 25 °C.


class Analysis(NamedTuple):
    curve: MeasuredCurve
    figures: "CurveFigures"
    fitted: Fitted | None
    why_no_fit: str = ""


def analysed(curve: MeasuredCurve, present: Module, cancel: Cancel) -> Analysis:
    from pvstudio.circuit.one_module import OneModule
    from pvstudio.studies.curve_figures import figures_of
    from pvstudio.studies.curve_fit import as_measured, fit_curve

    figures = figures_of(curve)
    try:
        fit = fit_curve(curve, present)
    except InputError as error:
        return Analysis(curve, figures, None, str(error))
    return Analysis(
        curve, figures, Fitted(fit, *as_measured(fit), OneModule(fit.record.module).rating())
    )
