"""What a student can do to the editor's state, and what Check then says.

A move takes a state and gives a new one. Places count from 1.
"""

import functools
from pathlib import Path

import numpy as np

from pvstudio.api.lessons import lesson_memory
from pvstudio.files.lesson_file import read_lesson
from pvstudio.model import edits, override_edits
from pvstudio.model.builtin_modules import BUILTIN_MODULES
from pvstudio.model.cell_shadows import shade_at, with_shades
from pvstudio.model.cloud import TYPICAL_EDGE
from pvstudio.model.inverter_sizing import usual_inverter
from pvstudio.model.lessons.lesson import Lesson
from pvstudio.model.lessons.quantities import plainly
from pvstudio.model.load import battery, resistor
from pvstudio.model.module import SILICON_DIODE
from pvstudio.model.tracker import Tracker
from pvstudio.studies.lessons.marks import judge_of
from pvstudio.studies.snapshot_solver import SnapshotSolver

MEMORY = lesson_memory()  # Shared, since a thousand edges take seconds.
_ROOT = Path(__file__).parents[2]


def _lessons_in(folder):
    return {each.title: each for each in map(read_lesson, sorted(folder.glob("*.pvlesson")))}


COURSE = _lessons_in(_ROOT / "resources" / "lessons")
VERSION_1 = _lessons_in(_ROOT / "tests" / "samples" / "course-1")


def steps_of(lessons):
    """The title and number of each."""
    return [(title, n) for title, each in lessons.items() for n in range(1, len(each.steps) + 1)]


def judge_for(lesson, number=1, name=""):
    return judge_of(lesson.steps[number - 1], lesson.states(name)[number - 1], MEMORY)


def one_step(scenario, *, task=None, **parts):
    """A lesson of one step."""
    step = {"scenario": scenario, "task": task and {"instruction": "Try.", **task}, **parts}
    return Lesson(title="Rules", steps=[step])


def after(judge, *moves):
    return functools.reduce(lambda state, move: move(state), moves, judge.start)


def refusal(judge, *moves):
    return judge.refusal(after(judge, *moves), MEMORY, plainly)


def kind_refused(judge, *moves):
    found = refusal(judge, *moves)
    return found and found.kind


def solved(judge, *moves):
    return MEMORY.of(after(judge, *moves))


def edited(edit):
    return lambda state: state.replace(scenario=edit(state.scenario))


def changed(**changes):
    return edited(lambda scenario: scenario.replace(**changes))


def lit(w_m2, *places):
    """With no places, every module."""

    return _at(places, lambda scenario, where: edits.with_light(scenario, where, w_m2))


def _at(places, change):
    def edit(scenario):
        where = np.full(scenario.array.shape, not places)
        for row, column in places:
            where[row - 1, column - 1] = True
        return change(scenario, where)

    return edited(edit)


def harmed(fault, *places, **how):
    return _at(places, lambda old, where: override_edits.with_fault(old, where, fault, **how))


def repaired(*places):
    return _at(places, override_edits.repaired)


def emptied(*places):
    return _at(places, override_edits.with_empty_places)


def replaced(name, *places):
    module = BUILTIN_MODULES[name]
    return _at(places, lambda old, where: override_edits.with_module(old, module, where))


def inverter(kind, **typed):
    return edited(lambda old: old.replace(inverter=usual_inverter(kind, old).replace(**typed)))


def covered(darkness, *cells):
    """Of the first module."""

    def edit(scenario):
        shade = shade_at(scenario, (0, 0)).copy()
        for row, column in cells:
            shade[row - 1, column - 1] = darkness
        return with_shades(scenario, {(0, 0): shade})

    return edited(edit)


def heated(temperature_c):
    return changed(temperature_c=temperature_c)


def wired(name):
    return edited(lambda scenario: edits.rewired(scenario, name))


def tied(row, string, is_present=True):
    return edited(lambda scenario: edits.with_tie(scenario, (row - 1, string - 1), is_present))


def swapped(first, second):
    places = [(row - 1, column - 1) for row, column in (first, second)]
    return edited(lambda scenario: edits.swapped(scenario, *places))


def sized(rows, columns):
    return edited(lambda scenario: edits.resized(scenario, rows, columns))


def bypass(is_on):
    return edited(lambda scenario: edits.with_bypass_switched(scenario, is_on))


def blocking(is_on):
    diode = SILICON_DIODE if is_on else None
    return edited(lambda scenario: edits.with_array(scenario, blocking_diode=diode))


def cloud(**changes):
    return edited(lambda old: old.replace(cloud=(old.cloud or TYPICAL_EDGE).replace(**changes)))


def sited(**changes):
    return edited(lambda old: old.replace(site=old.site.replace(**changes)))


def at(time):
    return sited(time=time, weather=None)


def racks(*numbers, **changes):
    """With no numbers, every rack."""

    def move(state):
        own = enumerate(state.scenario.site.racks, 1)
        new = [each.replace(**changes) if n in (numbers or [n]) else each for n, each in own]
        return sited(racks=new)(state)

    return move


def ohms(resistance_ohm):
    return lambda state: state.replace(load=resistor(resistance_ohm), tracker=None)


def volts(voltage_v):
    return lambda state: state.replace(load=battery(voltage_v), tracker=None)


def tracked(kind):
    return lambda state: state.replace(tracker=kind and Tracker(kind=kind), load=None)


def play(state):
    return state.replace(has_played=True)


def studied(edges):
    return lambda state: state.replace(population=edges)


def record(state):
    shown = SnapshotSolver().solve(state.scenario, None, state.load).readings()
    return state.replace(readings=(*state.readings, *shown))


def recorded(move, *values):
    """The moves that take a reading at each of the values."""
    return [each for value in values for each in (move(value), record)]
