"""For each step of the course, another way that passes and a wrong way with its refusal.

The numbers in the refusals are from pvlib and ngspice, as in course_answers.py. A step without a
task has None.
"""

from typing import NamedTuple

from tests.lessons.student import (
    at,
    blocking,
    bypass,
    cloud,
    covered,
    emptied,
    harmed,
    heated,
    inverter,
    lit,
    ohms,
    play,
    racks,
    recorded,
    repaired,
    replaced,
    sized,
    studied,
    swapped,
    tied,
    tracked,
    wired,
)


class Ways(NamedTuple):
    other: list
    wrong: list
    says: str
    is_detour: bool = False  # The step's tools make only one array that passes.


def _at_least(quantity, found, wanted):
    return f"{quantity}: you have {found}, but the task asks for at least {wanted}."


def _at_most(quantity, found, wanted):
    return f"{quantity}: you have {found}, but the task asks for at most {wanted}."


_INTO_LOAD, _PEAK = "Power into the load", "Power at the highest peak"
_DARKEST, _PASSAGE = "Light on the darkest module", "Mismatch loss over the cloud’s passage"
_NOT_PARALLEL = "Each string has 4 modules in series, but the task asks for 1."
_TO_PARALLEL = [wired("parallel"), wired("series"), wired("parallel")]
_DIODES_OUT = [blocking(True), bypass(False), bypass(True), blocking(False), bypass(False)]
_NEW = "550 W half-cut"
_TO_OPTIMISERS = [inverter("micro"), inverter("optimisers")]
_NOT_OPTIMISERS = "The task asks for optimisers. Click the inverter to choose them."

WAYS = {
    "One module on the bench": [
        Ways(
            [ohms(1000)],
            [ohms(200)],
            "The load is now: a resistor of 200 Ω. The task asks for: an open circuit.",
        ),
        Ways(
            [ohms(0.01)],
            [ohms(0.1)],
            "The load is now: a resistor of 0.10 Ω. The task asks for: a short circuit.",
        ),
        Ways(
            recorded(ohms, 100, 10, 5, 4, 3, 2, 1, 0.5),
            recorded(ohms, 0, 1, 3.5, 10, None),
            "Readings at different loads: you have 5, and the task asks for 8.",
        ),
        Ways([ohms(3.8)], [ohms(3)], _at_least(_INTO_LOAD, "181 W", "187 W")),
    ],
    "Light and heat": [
        Ways([lit(390)], [lit(600)], _at_most(_DARKEST, "600 W/m²", "420 W/m²")),
        Ways(
            recorded(lit, 0, 250, 500, 1000),
            recorded(lit, 1000, 500, 500, 1000),
            "Readings in different light: you have 2, and the task asks for 4.",
        ),
        Ways(
            [heated(62)],
            [heated(40)],
            _at_least("Mean temperature of the cells", "40.0 °C", "60.0 °C"),
        ),
    ],
    "Series and parallel": [
        Ways(_TO_PARALLEL, [wired("parallel"), wired("series")], _NOT_PARALLEL, True),
        Ways(
            [lit(200, (2, 2))],
            [lit(200)],
            "Number of modules in less than full sun: you have 4, but the task asks for 1.",
        ),
        Ways(_TO_PARALLEL, [wired("parallel"), wired("series")], _NOT_PARALLEL, True),
        Ways([sized(3, 2)], [sized(4, 1)], _at_least(_INTO_LOAD, "382 W", "700 W")),
        Ways(
            [sized(3, 4), sized(12, 4), sized(6, 2)],
            [sized(4, 3)],
            _at_least(_INTO_LOAD, "1484 W", "2156 W"),
            True,
        ),
    ],
    "One dark module": [
        Ways([lit(0, (6, 1))], [lit(200, (6, 1))], _at_most(_DARKEST, "200 W/m²", "50.0 W/m²")),
        Ways(
            _DIODES_OUT,
            [bypass(False), blocking(True)],
            "The strings have blocking diodes, but the task asks for none.",
            True,
        ),
    ],
    "One covered cell": [
        Ways(
            [covered(1, (9, 4))],
            [covered(0.9, (1, 1), (2, 1))],
            "Number of covered cells: you have 2, but the task asks for 1.",
        ),
        Ways(
            [covered(0.9, (2, 2), (5, 3), (8, 6))],
            [covered(1, (1, 1), (1, 3))],
            _at_least("Share of the unshaded power that is lost", "71.5 %", "75.0 %"),
        ),
        Ways(
            _DIODES_OUT,
            [blocking(True)],
            "The modules have bypass diodes, but the task asks for none.",
            True,
        ),
    ],
    "The curve of a shaded string": [
        Ways([lit(400, (1, 1))], [lit(800, (1, 1))], _at_most(_DARKEST, "800 W/m²", "500 W/m²")),
        Ways(
            [lit(700, (1, 1)), lit(400, (2, 1)), lit(200, (3, 1))],
            [lit(400, (1, 1), (2, 1), (3, 1))],
            _at_least("Number of peaks", "2", "4"),
        ),
    ],
    "How an inverter finds the peak": [
        Ways(
            [tracked("incremental-conductance")],
            [tracked("particle-swarm")],
            "Your tracker ends at 555 W, but the one that the task asks for ends at 174 W.",
        ),
        Ways(
            [tracked("particle-swarm")],
            [tracked("incremental-conductance")],
            _at_least(_INTO_LOAD, "174 W", "500 W"),
        ),
        Ways(
            [lit(150, (2, 1))],
            [lit(200, (1, 1), (2, 1), (3, 1))],
            "You have used 3, but your budget is 2.",
        ),
    ],
    "Ties between strings": [
        Ways(
            [wired("hc"), wired("tct")],
            [wired("bl")],
            "The array has 4 ties, but the task’s wiring has 9.",
            True,
        ),
        Ways(
            [wired("magic-square"), wired("hc")],
            [wired("tct")],
            "The array has 9 ties, but the task’s wiring has 4.",
            True,
        ),
        Ways(
            [wired("magic-square"), wired("tct")],
            [wired("magic-square")],
            "The magic square moves the modules, but the task leaves them where they are.",
            True,
        ),
        Ways([tied(2, 1), tied(2, 3)], [tied(2, 1)], _at_least(_PEAK, "1906 W", "2025 W")),
    ],
    "Moving the modules": [
        Ways(
            [wired("sp"), wired("magic-square")],
            [wired("parallel")],
            "Each string has 1 module in series, but the task asks for 4.",
            True,
        ),
        Ways(
            [swapped((1, 1), (4, 1)), swapped((2, 1), (3, 3))],
            [swapped((1, 1), (1, 2))],
            _at_least(_PEAK, "1608 W", "2068 W"),
        ),
    ],
    "A cloud edge": [
        Ways(
            [cloud(direction_deg=270), play],
            [cloud(speed_m_s=20), play],
            "The cloud’s speed is 20.0 m/s, but the task asks for 7.86 m/s.",
        ),
        Ways(
            [cloud(direction_deg=173), play],
            [cloud(direction_deg=45), play],
            "The cloud’s direction is 45°, but the task asks for 0°.",
        ),
    ],
    "Wiring under clouds": [
        Ways(
            [wired("tct"), cloud(direction_deg=225), play],
            [wired("hc"), play],
            "The array has 67 ties, but the task’s wiring has 135.",
        ),
        Ways([wired("parallel")], [wired("ms")], _at_most(_PASSAGE, "3.2 %", "1.0 %")),
        Ways(
            [studied(2000)],
            [studied(300)],
            "Run the study “Thousands of edges” on this array, with at least 1000 edges, "
            "and wait until it has finished.",
        ),
        Ways(
            [sized(12, 4)],
            [sized(8, 6)],
            _at_least("Voltage at the highest peak", "207 V", "250 V"),
        ),
    ],
    "Mixing modules": [
        Ways(
            [replaced(_NEW, (4, 1))],
            [replaced(_NEW)],
            f"Modules of the kind “{_NEW}”: you have 4, but the task asks for 1.",
        ),
        Ways(
            _TO_PARALLEL,
            [wired("parallel"), wired("series")],
            "Each string has 2 modules in series, but the task asks for 1.",
            True,
        ),
        Ways(
            [emptied((1, 1), (6, 1))],
            [emptied((1, 1), (1, 2))],
            "Your strings have 5 + 5 modules, but the task asks for 6 + 4.",
        ),
        Ways(
            [
                swapped((1, 1), (1, 3)),
                swapped((1, 1), (1, 2)),
                swapped((3, 1), (3, 2)),
                swapped((3, 1), (3, 3)),
            ],
            [swapped((1, 1), (2, 1))],
            _at_least(_PEAK, "2198 W", "2896 W"),
        ),
    ],
    "Finding a hidden fault": [
        Ways(
            [harmed("shorted-diode", (4, 1), across=0.9)],
            [harmed("open-diode", (4, 1))],
            "Shorted diodes: you have 0, but the task asks for 1.",
        ),
        Ways(
            [harmed("connector", (1, 1))],
            [harmed("connector", (1, 1), (2, 1))],
            "Bad connectors: you have 2, but the task asks for 1.",
        ),
        Ways(
            [lit(200, (5, 1))],
            [lit(0, (3, 1))],
            _at_least("Share of the unshaded power that is lost", "18.0 %", "50.0 %"),
        ),
        Ways(
            [repaired((1, 1)), repaired((3, 2)), repaired((2, 3)), repaired((2, 1))],
            [repaired((2, 1), (2, 3), (1, 2))],
            _at_least(_PEAK, "2021 W", "2119 W"),
            True,
        ),
    ],
    "When optimisers help": [
        Ways(_TO_OPTIMISERS, [inverter("micro")], _NOT_OPTIMISERS, True),
        Ways(
            _TO_OPTIMISERS,
            [inverter("optimisers", efficiency=1)],
            "In this step you may choose the kind of inverter, but not change its numbers.",
            True,
        ),
        Ways(_TO_OPTIMISERS, [inverter("string")], _NOT_OPTIMISERS, True),
        # A string with four dim modules carries 4 × 43.17 W / 140 V, and so gives 468.7 W.
        Ways(
            [swapped((row, 1), (row, 2 + row % 2)) for row in (5, 6, 7, 8)],
            [swapped((7, 1), (7, 2)), swapped((8, 1), (8, 3))],
            _at_least("AC power", "3112 W", "3543 W"),
        ),
    ],
    "What a chimney costs": [
        Ways(
            [at("2027-12-18T12:10")],
            [at("2026-09-21T12:20")],
            "The date is day 21 of month 9, but the task asks for day 21 of month 12.",
        ),
        Ways(
            [at("2026-12-21T08:30")],
            [at("2026-12-21T11:00")],
            _at_least("Number of bypass diodes that conduct", "3", "5"),
        ),
        None,
        Ways([at("2026-06-21T09:00"), *_TO_OPTIMISERS], [inverter("micro")], _NOT_OPTIMISERS),
    ],
    "Portrait or landscape": [
        Ways(
            [at("2026-12-24T12:30")],
            [at("2026-12-21T09:00")],
            "The time is 09:00, but the task asks for 12:20.",
        ),
        Ways(
            [racks(portrait=False, across=4, tilt_deg=30.5)],
            [racks(2, portrait=False, across=4)],
            "Modules in landscape: you have 12, but the task asks for 24.",
        ),
        Ways(
            [at("2026-06-21T09:00"), racks(portrait=False, across=4)],
            [racks(portrait=False)],
            "Modules across a rack: you have 6, but the task asks for 4.",
        ),
    ],
    "East and west": [
        Ways(
            [at("2026-06-21T07:50")],
            [at("2026-06-21T16:40")],
            "The time is 16:40, but the task asks for 08:00.",
        ),
        Ways(
            [wired("tct"), wired("sp")],
            [wired("ms")],
            "The strings are on 2 inverter inputs, but the task asks for 1.",
            True,
        ),
        Ways(
            [at("2026-06-21T17:00"), wired("ms")],
            [wired("tct")],
            "The strings are on 1 inverter input, but the task asks for 2.",
        ),
    ],
    "Modules around a chimney": [
        Ways(
            [at("2026-12-21T12:00"), emptied((3, 1))],
            [emptied((3, 1), (4, 1))],
            "Number of empty places: you have 2, but the task asks for 1.",
        ),
        Ways(
            [at("2026-12-21T12:00"), repaired(), emptied(*((n, 1) for n in (1, 2, 3, 4, 5, 10)))],
            [repaired((14, 1))],
            "You have used 9, but your budget is 8.",
        ),
    ],
}
