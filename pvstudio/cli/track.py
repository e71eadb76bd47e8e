"""`pvstudio track`: where a tracker settles, and what it loses."""

import argparse
from typing import TYPE_CHECKING

from ..model.scenario import Scenario
from ..model.tracker import TRACKER_KINDS, Tracker
from .json_keys import TRACK
from .report import Commands, add_command, figures, for_each_scenario, progress_bar

if TYPE_CHECKING:
    from ..studies.track import Track

_SETTINGS = {
    "step_v": "1 %% of the first Uoc by default",
    "rate_hz": "steps a second; 10 by default",
    "min_v": "the lower end of the voltage window",
    "max_v": "its upper end",
    "start_v": "where a hill climber starts; open circuit by default",
    "period_s": "between scans, or looks at Uoc; 30 by default",
    "fraction": "for fraction-uoc; 0.8 by default",
}


def add_parser(commands: Commands) -> None:
    parser = add_command(commands, "track", "where a tracker settles, and what it loses", _run)
    parser.add_argument("files", nargs="+", metavar="FILE", help="scenario files")
    parser.add_argument("--tracker", choices=TRACKER_KINDS, default=TRACKER_KINDS[0])
    parser.add_argument(
        "--duration-s", type=float, metavar="X", help="the passage, or 60, by default"
    )
    parser.add_argument("--static", action="store_true", help="ignore the file's cloud")
    for key, meaning in _SETTINGS.items():
        parser.add_argument(f"--{key.replace('_', '-')}", type=float, metavar="X", help=meaning)


def _run(options: argparse.Namespace) -> int:
    from ..studies.track import run_trackers

    given = {key: value for key in _SETTINGS if (value := getattr(options, key)) is not None}
    tracker = Tracker.model_validate({"kind": options.tracker, **given})

    def work(scenario: Scenario) -> "Track":
        lit = scenario.replace(cloud=None) if options.static else scenario
        with progress_bar("steps") as progress:
            return run_trackers(lit, [tracker], options.duration_s, progress)[0]

    return for_each_scenario(options, work, _describe, TRACK)


def _describe(track: "Track") -> list[str]:
    return figures(
        (f"{track.tracker} settles at", track.final_p_w, 2, "W"),
        ("  and", track.final_u_v, 2, "V"),
        ("Duration", track.duration_s, 1, "s"),
        (
            "Out of the inverter",
            None if track.ac_energy_j == track.energy_j else track.ac_energy_j,
            0,
            "J",
        ),
        ("Tracking loss", track.tracking_loss_pct, 2, "%"),
        ("Mismatch loss", track.mismatch_loss_pct, 2, "%"),
    )
