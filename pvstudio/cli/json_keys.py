"""The keys that each command prints with --json, in their order.

Programs rely on them. A new field of a result is printed only once it is listed here.
"""

from typing import Any, TypeAlias

# A key is the name of a field. Where the field holds a list of results, their keys come with it.
Keys: TypeAlias = tuple["str | tuple[str, Keys]", ...]

_PEAK = ("u_v", "i_a", "p_w")
_CURVE_POINTS = ("p_mpp_w", "u_mpp_v", "i_mpp_a", "u_oc_v", "i_sc_a", "fill_factor")
_PASSAGE_TOTALS = ("duration_s", "energy_j", "mismatch_loss_pct", "max_mismatch_loss_pct")

SOLUTION: Keys = (
    *("name", "wiring", *_CURVE_POINTS),
    *("p_modules_w", "p_unshaded_w", "shading_loss_w", "mismatch_loss_w", "mismatch_loss_pct"),
    ("peaks", _PEAK),
    ("strings", (*_CURVE_POINTS, ("peaks", _PEAK))),
    *("p_dc_w", "p_ac_w", "warnings"),
)
SOLUTION_WITH_SUN: Keys = (*SOLUTION, "sun_azimuth_deg", "sun_elevation_deg", "light_w_m2")
YEAR_SUMS = (
    "in_plane_kwh_m2",
    "light_lost_pct",
    "unshaded_kwh",
    "modules_kwh",
    "mpp_kwh",
    "ac_kwh",
)
_YEAR_RESULTS: Keys = (*YEAR_SUMS, ("months", ("month", *YEAR_SUMS)), "warnings")
YEAR: Keys = ("name", "weather", *_YEAR_RESULTS)
YEAR_COMPARISON: Keys = ("name", "weather", ("rows", ("name", "is_own", *_YEAR_RESULTS)))
COMPARISON: Keys = ("name", ("rows", SOLUTION))
INVERTER_ROW = (
    *("kind", "trackers", "is_own", "p_dc_w", "p_ac_w", "mismatch_loss_w", "fault_loss_w"),
    *("wire_loss_w", "window_loss_w", "clipping_loss_w", "conversion_loss_w"),
    *("warnings", "inverter"),
)
INVERTER_COMPARISON: Keys = ("name", "p_modules_w", ("rows", INVERTER_ROW))
PASSAGE = ("name", *_PASSAGE_TOTALS, "ac_energy_j")
SWEEP_ROW = (
    *("value", "wiring", "rows", "columns"),
    *("shading_strength", "b_s", "speed_m_s", "direction_deg"),
    *(*_PASSAGE_TOTALS, "power_ramp_pct_per_s", "irradiance_ramp_pct_per_s", "ac_energy_j"),
)
SWEEP: Keys = ("name", "parameter", ("rows", SWEEP_ROW))
POPULATION = (
    *("name", "wiring", "rows", "columns", "edges", "assumptions", "mean_duration_s"),
    *("mismatch_loss_pct", "max_edge_loss_pct", "max_mismatch_loss_pct"),
)
LOG_EDGES: Keys = (
    *("name", "sensors", "duration_s", "step_s", "warnings"),
    ("edges", ("t_s", "kind", "shading_strength", "b_s", "speed_m_s", "bearing_deg")),
    ("losses", ("min_strength", "edges", "production_lost_pct")),
)
TRACK = (
    *("name", "tracker", "duration_s", "final_u_v", "final_p_w", "energy_j"),
    *("tracking_loss_pct", "mismatch_loss_pct", "ac_energy_j"),
)
ARRANGEMENT = (
    *("name", "placement", "moves"),
    *("p_mpp_w", "p_before_w", "p_modules_w", "mismatch_loss_pct", "p_ac_w", "p_ac_before_w"),
)
_PLACEMENT = ("placement_name", "is_pasted", "reading")
CANDIDATE = (
    *("wiring", *_PLACEMENT, "mean_loss_pct", "p5_loss_pct", "p25_loss_pct", "median_loss_pct"),
    *("p75_loss_pct", "p95_loss_pct", "max_loss_pct", "worst_shadow", "wins_pct", "draws_pct"),
    *("behind_pct", "behind_margin_pct", "is_leader", "extra_cable_m", "placement"),
)
MANY_SHADOWS: Keys = ("name", "family", "seed", "shadows", ("rows", CANDIDATE))
JUDGED = (
    *(*_PLACEMENT, "seen_loss_pct", "unseen_loss_pct", "gain_pct", "gain_margin_pct"),
    *("found_is", "extra_cable_m"),
)
PLACEMENT_SEARCH: Keys = (
    *("name", "wiring", "family", "seed", "seen_shadows", "unseen_shadows", "placement"),
    ("rows", JUDGED),
)

# `curve` and `module` each put several results into one object.
CURVE_FIGURES = (*_CURVE_POINTS, "has_steps")
CURVE_FIT = ("irradiance_w_m2", "temperature_c", "modules_in_series", "rms_a", "rms_pct")
RATING = ("i_sc_a", "u_oc_v", "p_mpp_w")
PERFORMANCE = ("gamma_pmp_pct_per_k", "relative_efficiency_200_pct")

# The other keys of `class`, and those of `lesson`, are spelled out where they are printed.
TALLY = (
    *("steps_finished", "steps", "guesses_right", "guesses", "tasks_done", "tasks"),
    *("answers_right", "answers", "attempts", "shown"),
)


def pick(result: object, keys: Keys) -> dict[str, Any]:
    picked = {}
    for key in keys:
        if isinstance(key, str):
            picked[key] = getattr(result, key)
        else:
            name, inner_keys = key
            items = getattr(result, name)
            picked[name] = None if items is None else [pick(item, inner_keys) for item in items]
    return picked
