"""The numbers of a measured curve and its fit, for the table and in sentences."""

from collections.abc import Sequence

from pvstudio.language import tr

from ...look import numbers
from ...shared.widgets.result_table import Entry
from .analysis import Fitted


def table_row(name: str, figures: Sequence[float | None]) -> list[Entry]:
    texts = (
        tr("unknown", "a figure") if value is None else _with_prefix(value, unit, 4)
        for value, unit in zip(figures, "AVW", strict=True)
    )
    return [Entry(name), *map(Entry, texts)]


def residual_text(fitted: Fitted) -> str:
    size = tr("Its typical size (RMS) is {current}, or {share} of Isc.")
    share_pct = fitted.fit.rms_pct
    if numbers.rounds_to_zero(share_pct):
        size, share_pct = (
            tr("Its typical size (RMS) is {current}, or less than {share} of Isc."),
            0.01,
        )
    size = size.format(current=_with_prefix(fitted.fit.rms_a), share=numbers.percent(share_pct, 2))
    return f"{tr('The residual is the measured current minus the model’s.')} {size}"


def module_text(fitted: Fitted) -> str:
    module = fitted.fit.record.module
    return tr(
        "At 1000 W/m² and 25 °C the fitted module gives {power}. Its ideality is {ideality}, "
        "its series resistance {series} and its shunt resistance {shunt}."
    ).format(
        power=_with_prefix(fitted.standard.p_mpp_w, "W", 4),
        ideality=numbers.fixed(module.ideality, 2),
        series=numbers.quantity(module.series_resistance_ohm, "Ω"),
        shunt=numbers.quantity(module.shunt_resistance_ohm or 0, "Ω"),
    )


def _with_prefix(value: float, unit: str = "A", digits: int = 3) -> str:
    factor, prefix = prefix_for(value)
    return numbers.quantity(value * factor, prefix + unit, digits)


def prefix_for(value: float) -> tuple[float, str]:
    """The factor and the unit's prefix that suit a value of this size."""
    return (1.0, "") if abs(value) >= 0.5 else (1e3, "m") if abs(value) >= 5e-4 else (1e6, "µ")
