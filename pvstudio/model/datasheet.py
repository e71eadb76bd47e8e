"""What a maker says of a module, and a module together with where it came from."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from pydantic import Field, StrictBool, StrictInt

from ..language import tr
from .base import Number, Value, WholeNumber
from .module import Module

_Amperes = Annotated[Number, Field(gt=0, le=900)]
_Volts = Annotated[Number, Field(gt=0, le=5_000)]
_Metres = Annotated[Number, Field(ge=0.001, le=100)]

# A power coefficient is the mean slope from 25 °C to this, where modules work on a sunny day.
WARM_C = 60.0
DIM_W_M2 = 200.0
USUAL_ALPHA_PER_K, USUAL_BETA_PER_K = 5e-4, -3e-3  # Shares of Isc and Uoc.


class Datasheet(Value):
    name: str = ""
    i_sc_a: _Amperes
    u_oc_v: _Volts
    i_mpp_a: _Amperes
    u_mpp_v: _Volts
    cells_in_series: Annotated[StrictInt, Field(ge=1, le=2_000), WholeNumber]
    alpha_isc_a_per_k: Annotated[Number, Field(ge=-1, le=1)] | None = None
    beta_uoc_v_per_k: Annotated[Number, Field(ge=-100, le=100)] | None = None
    gamma_pmp_pct_per_k: Annotated[Number, Field(ge=-2, le=2)] | None = None
    relative_efficiency_200_pct: Annotated[Number, Field(ge=30, le=130)] | None = None
    p_mpp_w: Annotated[Number, Field(gt=0)] | None = None
    half_cut: StrictBool | None = None
    bypass_diodes: Annotated[StrictInt, Field(ge=0, le=2_000), WholeNumber] | None = None
    is_thin_film: StrictBool | None = None
    size_m: tuple[_Metres, _Metres] | None = None

    @property
    def rating(self) -> "Rating":
        return Rating(self.i_sc_a, self.u_oc_v, self.i_mpp_a * self.u_mpp_v)


class Rating(NamedTuple):
    i_sc_a: float
    u_oc_v: float
    p_mpp_w: float


class Performance(NamedTuple):
    """How the power follows warmth and dim light. None is what a maker does not state."""

    gamma_pmp_pct_per_k: float | None = None
    relative_efficiency_200_pct: float | None = None  # Of the efficiency at 1000 W/m².


@dataclass(frozen=True)
class ModuleRecord:
    """A module to choose, with its maker's figures and all that had to be assumed."""

    module: Module
    stated: Rating | None = None
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    stated_performance: Performance = Performance()  # noqa: RUF009 (a tuple)


def plausibility_warnings(sheet: Datasheet) -> Iterator[str]:
    """A sentence for each figure that is unlike those of real modules, or unlike the others."""
    if sheet.p_mpp_w and abs(sheet.rating.p_mpp_w / sheet.p_mpp_w - 1) > 0.015:
        yield tr(
            "The figures contradict each other: Impp × Umpp is {product_w:.4g} W, "
            "but the stated power is {stated_w:g} W. The model follows Impp and Umpp."
        ).format(product_w=sheet.rating.p_mpp_w, stated_w=sheet.p_mpp_w)
    alpha, beta, gamma = sheet.alpha_isc_a_per_k, sheet.beta_uoc_v_per_k, sheet.gamma_pmp_pct_per_k
    if alpha is not None and beta is not None and alpha < 0 < beta:
        yield tr("The temperature coefficients look swapped: that of Uoc is the negative one.")
        return
    if alpha is not None and abs(alpha / sheet.i_sc_a) > 2.2e-3:
        yield tr(
            "{stated:g} A/K is {share:.2f} %/K of Isc, where 0.05 is usual. "
            "If the figure is in %/K, that is {meant:.3g} A/K."
        ).format(stated=alpha, share=100 * alpha / sheet.i_sc_a, meant=alpha * sheet.i_sc_a / 100)
    elif alpha is not None and alpha < 0 and not sheet.is_thin_film:
        yield tr("The temperature coefficient of Isc is negative, but warming raises the current.")
    if beta is not None and beta >= 0:
        yield tr("The temperature coefficient of Uoc should be negative.")
    elif beta is not None and not 1.5e-3 < -beta / sheet.u_oc_v < 4.8e-3:
        yield tr(
            "{stated:g} V/K is {share:.2f} %/K of Uoc, where −0.3 is usual. "
            "If the figure is in %/K, that is {meant:.3g} V/K."
        ).format(stated=beta, share=100 * beta / sheet.u_oc_v, meant=beta * sheet.u_oc_v / 100)
    if gamma is not None and not -0.7 < gamma < -0.1:
        yield tr("The power coefficient is {stated:+g} %/K, where −0.2 to −0.5 is usual.").format(
            stated=gamma
        )
