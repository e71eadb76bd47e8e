"""The numbers that a lesson can ask about, and how its texts refer to them."""

import math
import re
from collections.abc import Callable
from typing import Annotated, NamedTuple

from pydantic import Field

from ...language import tr
from ..base import invalid
from ..limits import MAX_LESSON_TEXT
from ..wording import printable, suggestion

Formatter = Callable[[float, str], str]  # From a value and its unit.
Text = Annotated[str, Field(min_length=1, max_length=MAX_LESSON_TEXT)]
OptionalText = Annotated[str, Field(max_length=MAX_LESSON_TEXT)]

BEFORE = ("before",)
MOMENTS = ("before", "after", "change", "best")
SUN_QUANTITIES = ("sun_elevation_deg", "sun_azimuth_deg")
PLACEHOLDER = re.compile(r"\{(\w+\.\w+)\}")


class Quantity(NamedTuple):
    title: str
    unit: str


def quantities() -> dict[str, Quantity]:
    """What the solver can say about a state of the editor."""
    return {key: each for group in quantities_by_subject().values() for key, each in group.items()}


def quantities_by_subject() -> dict[str, dict[str, Quantity]]:
    return {
        tr("The curve"): {
            "p_mpp_w": Quantity(tr("Power at the highest peak"), "W"),
            "u_mpp_v": Quantity(tr("Voltage at the highest peak"), "V"),
            "i_mpp_a": Quantity(tr("Current at the highest peak"), "A"),
            "r_mpp_ohm": Quantity(tr("Resistance that draws the most power"), "Ω"),
            "u_oc_v": Quantity(tr("Open-circuit voltage"), "V"),
            "i_sc_a": Quantity(tr("Short-circuit current"), "A"),
            "fill_factor_pct": Quantity(tr("Fill factor"), "%"),
            "peaks": Quantity(tr("Number of peaks"), ""),
        },
        tr("At the load"): {
            "output_w": Quantity(tr("Power into the load"), "W"),
            "output_v": Quantity(tr("Voltage at the load"), "V"),
            "output_a": Quantity(tr("Current into the load"), "A"),
        },
        tr("Losses"): {
            "p_unshaded_w": Quantity(tr("Power without shade"), "W"),
            "p_modules_w": Quantity(tr("Power of the modules, each on its own"), "W"),
            "loss_pct": Quantity(tr("Share of the unshaded power that is lost"), "%"),
            "light_lost_pct": Quantity(tr("Share of the light that is lost"), "%"),
            "shade_loss_w": Quantity(tr("Shade loss"), "W"),
            "cell_loss_w": Quantity(tr("Cell mismatch loss"), "W"),
            "mismatch_loss_w": Quantity(tr("Mismatch loss"), "W"),
            "mismatch_loss_pct": Quantity(
                tr("Mismatch loss, as a share of the modules’ power"), "%"
            ),
            "tracking_loss_w": Quantity(tr("Tracking loss"), "W"),
            "tracking_loss_pct": Quantity(tr("Tracking loss, as a share of the highest peak"), "%"),
        },
        tr("Modules and cells"): {
            "bypassed": Quantity(tr("Number of bypassed modules"), ""),
            "bypassed_groups": Quantity(tr("Number of bypass diodes that conduct"), ""),
            "least_current_a": Quantity(tr("Smallest current in a module"), "A"),
            "most_current_a": Quantity(tr("Largest current in a module"), "A"),
            "hottest_cell_w": Quantity(tr("Heat in the hottest cell"), "W"),
            "dim_modules": Quantity(tr("Number of modules in less than full sun"), ""),
            "covered_cells": Quantity(tr("Number of covered cells"), ""),
            "least_light_w_m2": Quantity(tr("Light on the darkest module"), "W/m²"),
            "temperature_c": Quantity(tr("Mean temperature of the cells"), "°C"),
        },
        tr("Faults and wires"): {
            "faulty_modules": Quantity(tr("Number of modules with a fault"), ""),
            "empty_places": Quantity(tr("Number of empty places"), ""),
            "fault_loss_w": Quantity(tr("Fault loss"), "W"),
            "wire_loss_w": Quantity(tr("Wire loss"), "W"),
        },
        tr("The inverter"): {
            "p_ac_w": Quantity(tr("AC power"), "W"),
            "p_dc_w": Quantity(tr("DC power that the inverter takes"), "W"),
            "window_loss_w": Quantity(tr("Loss to the inverter’s voltage limits"), "W"),
            "clipping_loss_w": Quantity(tr("Clipping loss"), "W"),
            "conversion_loss_w": Quantity(tr("Conversion loss"), "W"),
            "trackers": Quantity(tr("Number of trackers"), ""),
        },
        tr("Clouds"): {
            "passage_loss_pct": Quantity(tr("Mismatch loss over the cloud’s passage"), "%"),
            "worst_instant_pct": Quantity(tr("Mismatch loss at the cloud’s worst instant"), "%"),
            "passage_least_w": Quantity(tr("Least power during the cloud’s passage"), "W"),
            "population_loss_pct": Quantity(tr("Mismatch loss over many cloud edges"), "%"),
        },
        tr("The sun"): {
            "sun_elevation_deg": Quantity(tr("Elevation of the sun"), "°"),
            "sun_azimuth_deg": Quantity(tr("Azimuth of the sun"), "°"),
        },
        tr("A year"): {
            "year_ac_kwh": Quantity(tr("AC energy in a year"), "kWh"),
            "year_unshaded_kwh": Quantity(tr("Energy in a year without shade"), "kWh"),
            "year_modules_kwh": Quantity(tr("Energy in a year, each module on its own"), "kWh"),
            "year_mpp_kwh": Quantity(tr("Energy of the array in a year"), "kWh"),
            "year_light_lost_pct": Quantity(tr("Share of a year’s light that is lost"), "%"),
            "year_modules_loss_pct": Quantity(tr("Share of a year’s energy the modules lose"), "%"),
            "year_loss_pct": Quantity(tr("Share of a year’s energy the array loses"), "%"),
            "year_mismatch_loss_kwh": Quantity(tr("Mismatch loss in a year"), "kWh"),
        },
    }


def is_yearly(quantity: str) -> bool:
    return quantity.startswith("year_")


def unit_of(name: str) -> str:
    """Of a name such as "after.u_oc_v"."""
    moment, _, quantity = name.partition(".")
    return "%" if moment == "change" else quantities()[quantity].unit


def title_of(name: str) -> str:
    moment, _, quantity = name.partition(".")
    title = quantities()[quantity].title
    return tr("{quantity}, change").format(quantity=title) if moment == "change" else title


def decimals_for(value: float, unit: str) -> int:
    """As a sentence shows it: three digits or all whole ones, and a share to a tenth."""
    if unit in ("", "°"):
        return 0
    if unit == "%":
        return 1 + (0 < abs(value) < 1)
    return max(2 - math.floor(math.log10(abs(value))), 0) if abs(value) >= 1 else 2


def plainly(value: float, unit: str) -> str:
    """A Formatter for where there is no window."""
    gap = "" if unit in ("", "°") else " "
    return f"{value:z.{decimals_for(value, unit)}f}{gap}{unit}"


def require_quantity(quantity: str) -> str:
    if quantity not in (known := quantities()):
        unknown = tr('there is no quantity "{name}".').format(name=printable(quantity[:60]))
        raise invalid(f"{unknown} {suggestion(quantity, known)}")
    return quantity


def require_known(name: str, moments: tuple[str, ...] = MOMENTS) -> str:
    moment, _, quantity = name.partition(".")
    if moment not in moments:
        if moments == MOMENTS:
            message = tr('"{name}" must start with before. or after. or change. or best.')
        else:
            message = tr('"{name}" must start with before.')
        raise invalid(message.format(name=printable(name[:60])))
    require_quantity(quantity)
    return name


def require_placeholders(text: str, moments: tuple[str, ...] = MOMENTS) -> str:
    for name in dict.fromkeys(PLACEHOLDER.findall(text)):
        require_known(name, moments)
    return text
