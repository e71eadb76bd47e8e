"""The state of the editor that a lesson looks at."""

from typing import Annotated, Literal

from pydantic import Field, StrictBool, StrictInt

from ..base import Value, WholeNumber
from ..limits import MAX_EDGES, MAX_READINGS
from ..load import Load
from ..reading import Reading
from ..scenario import Scenario
from ..tracker import Tracker

# The typical years that the program carries, and clear skies at the site's own place.
LessonWeather = Literal["clear", "greensboro", "miami", "sand-point"]


class EditorState(Value):
    scenario: Scenario
    tracker: Tracker | None = None
    load: Load | None = None  # It takes the place of the inverter and its tracker.
    weather: LessonWeather = "clear"  # Of a year.
    has_played: StrictBool = False  # Whether the cloud has got at least halfway.
    # How many synthetic edges were last sent over this array.
    population: Annotated[StrictInt, Field(ge=1, le=MAX_EDGES), WholeNumber] | None = None
    readings: Annotated[tuple[Reading, ...], Field(max_length=MAX_READINGS)] = ()


def bare(scenario: Scenario) -> Scenario:
    """Without what the solver does not read."""
    return scenario.model_copy(update={"name": "", "notes": "", "measured_curve": None})
