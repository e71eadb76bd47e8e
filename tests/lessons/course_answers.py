"""The right answers to the course, found without this project's code.

"pvlib" is its `singlediode` for the NAPS module. "ngspice" is a netlist of spice.py, swept in 6,000
steps. A choice that rests on a figure of version_1_answers.py says "version 1".
"""

from typing import NamedTuple


class StepAnswer(NamedTuple):
    """A choice is its text. A challenge is the one that a student without a name gets."""

    guess: str | float | None = None
    answer: str | float | None = None
    best: float | None = None  # The highest score that the challenge's moves can reach.
    best_within: float = 0.02
    near: float | None = None  # Another number that the step's number question accepts.
    off: float | None = None  # One that it refuses.


MODULE_W, U_OC_V, I_SC_A, I_MPP_A = 189.870, 33.100, 8.0200, 7.3302  # pvlib.
W_IN_LIGHT = {800: 151.696, 600: 112.772, 400: 73.353, 250: 43.781, 200: 34.016}  # pvlib.
OPTIMISED = 0.986 * 0.98  # What an optimiser and the inverter behind it pass on.

ANSWERS = {
    "One module on the bench": [
        StepAnswer("A voltage, but no current", U_OC_V, near=33, off=25.9),
        StepAnswer("It grows, but only up to a limit", I_SC_A, near=8, off=7.33),
        # pvlib: 7.93 A still flow at half of the open-circuit voltage.
        StepAnswer("It stays level at first, and then it drops", MODULE_W, near=180.5, off=265),
        StepAnswer(answer=100 * MODULE_W / (U_OC_V * I_SC_A), near=70.4, off=0.715),
    ],
    "Light and heat": [
        StepAnswer("It falls by about 5 %", 31.391, near=31, off=U_OC_V),  # pvlib.
        StepAnswer(4.010, 5.614, near=5.6, off=7),  # pvlib.
        # pvlib: 157.431 W at 65 °C.
        StepAnswer("It falls", 100 * (1 - 157.431 / MODULE_W), near=-17, off=83),
    ],
    "Series and parallel": [
        StepAnswer("The same power", 4 * I_MPP_A, near=29, off=I_MPP_A),
        StepAnswer("About a fifth of it"),  # Version 1: 1.478 A.
        # Version 1: 602.92 W in parallel, of the 603.63 W that the modules give each on its own.
        StepAnswer("Nearly all of it goes away", MODULE_W - W_IN_LIGHT[200], near=156, off=0.7),
        StepAnswer("More modules in series"),  # 48 V is more than one module's 33.1 V.
        # ngspice, every shape of up to 12 modules: 6 × 2 is the best, and 5 × 2 gives 1856.7 W.
        StepAnswer(best=2264.49),
    ],
    "One dark module": [
        StepAnswer("About a sixth", 7.3196, near=7.3, off=0),  # ngspice: 933.736 W.
        StepAnswer(35.822, near=0, off=190),  # Version 1.
    ],
    "One covered cell": [
        # pvlib: 186.722 W with the same light spread evenly. ngspice: 122.131 W.
        StepAnswer("About a third", 186.722 - 122.131, near=65, off=3.15),
        # ngspice, every way to share up to three black cells among the groups.
        StepAnswer(best=100 * (1 - 22.186 / MODULE_W)),
        StepAnswer("It more than doubles", 138.79, near=140, off=38.5),  # Version 1.
    ],
    "The curve of a shaded string": [
        StepAnswer("Two", "It is bypassed, and gives no power"),  # Version 1.
        # Three changes make four levels at most. ngspice: 700, 400 and 200 W/m² give four peaks.
        StepAnswer(best=4),
    ],
    # A tracker swings about its peak, and so gives up to 1 W less than it.
    "How an inverter finds the peak": [
        StepAnswer("On the right-hand peak", 554.92 - 174.21, near=380, off=174),  # Version 1.
        StepAnswer(),
        # ngspice, the highest less the right-hand peak for every pair of the six chips: one module
        # at 200 W/m² is the best. Light that is typed in can beat it.
        StepAnswer(best=664.60, best_within=1),
    ],
    "Ties between strings": [
        # Version 1. Every row has the same light, so no diode opens.
        StepAnswer("It rises", 0.0, near=0, off=1),
        StepAnswer("Less than with no ties"),  # ngspice: 1916.15 W against 2219.68 W.
        StepAnswer("Nothing"),  # Like strings send no current through a tie.
        # ngspice, all 130 ways: the ties (1, 2), (2, 1) and (2, 3). The next best gives 2155.7 W.
        StepAnswer(best=2157.33),
    ],
    "Moving the modules": [
        StepAnswer(  # Version 1.
            "Over a quarter more",
            4 * (3 * MODULE_W - W_IN_LIGHT[800] - W_IN_LIGHT[600] - W_IN_LIGHT[400]),
            near=930,
            off=625,
        ),
        # ngspice, all 51 ways to fill the rows that four swaps reach: four equal rows.
        StepAnswer(best=2183.41),
    ],
    # 16.90 % and 0.002 %, from typical-28-in-series and typical-0deg in reference/.
    "A cloud edge": [
        StepAnswer("Over 10 %", "While the edge is on the array"),
        StepAnswer("Nearly all of it goes away"),
    ],
    "Wiring under clouds": [
        StepAnswer("Hardly any of it"),  # Version 1: from 3.229 % to 3.161 %.
        StepAnswer(),
        StepAnswer("A few per cent"),  # Version 1: 4.04 % over measured edges.
        # 9000 W take 48 modules, and 250 V ten rows. ngspice and pvlib at 81 instants give 1.159 %
        # for 10 rows, 1.585 % for 12, 2.523 % for 16 and 4.528 % for 24.
        StepAnswer(best=1.159),
    ],
    "Mixing modules": [
        StepAnswer("About half of the 360 W", 7.5315, near=7.4, off=13),  # ngspice: 920.85 W.
        # ngspice: 546.32 W in series and 564.95 W in parallel, of 739.96 W.
        StepAnswer("Only a little of it", 28.215, near=28, off=42),
        StepAnswer("Over a quarter", 10 * MODULE_W - 1605.808, near=290, off=380),  # ngspice.
        # ngspice, without breakdown, every way to share the modules. The next best gives 2832.5 W.
        StepAnswer(best=2932.98, best_within=0.2),
    ],
    "Finding a hidden fault": [
        StepAnswer("The open-circuit voltage falls", U_OC_V * 11 / 3, near=121, off=132),
        StepAnswer("Both look normal", 185.45, near=190, off=215),  # ngspice: 132.4 V and 7.98 A.
        # ngspice: 102.964 W with that module dark.
        StepAnswer(
            "When that module is in shade",
            1.2501,
            best=100 * (1 - 102.964 / (6 * MODULE_W)),
            near=1.3,
            off=7.3,
        ),
        # ngspice, all ten ways. The next best gives 2020.9 W.
        StepAnswer(best=2144.05),
    ],
    "When optimisers help": [
        StepAnswer(
            "Only the mismatch loss",
            OPTIMISED * (4 * MODULE_W + W_IN_LIGHT[800] + 2 * W_IN_LIGHT[600] + W_IN_LIGHT[400]),
            near=1170,
            off=1210,
        ),
        # ngspice: a dirty module gives 114.559 W, and 179.351 W with the same light spread evenly.
        StepAnswer("None of it", 8 * (179.351 - 114.559), near=520, off=0),
        # 98.6 % of 98 % is less than the string inverter's 97 %.
        StepAnswer("A little less", 8 * MODULE_W * (1 - OPTIMISED), near=51, off=45.6),
        # Two dim modules give the last 20 V at up to 4.32 A, and their string needs only 3.18 A.
        StepAnswer(best=OPTIMISED * (18 * MODULE_W + 6 * W_IN_LIGHT[250])),
    ],
    # All of lab 5 is from sun_by_hand.py.
    "What a chimney costs": [
        StepAnswer("Further up the roof", 30.486, near=32, off=77),
        # 3 groups are bypassed at 12:20, and 5 at 15:00.
        StepAnswer("Early and late, when the shadow slants", 1019.84, near=1030, off=1199),
        # Of 3687.4 kWh, the modules keep 3440.7 and the string 3386.9. The light lost is 1.97 %.
        StepAnswer("About four times that share", 3440.7, near=3450, off=3387),
        StepAnswer("Less than a third", OPTIMISED * 3440.7, near=3320, off=3285),
    ],
    "Portrait or landscape": [
        StepAnswer("Next to nothing", 2500.94, near=2530, off=3431),
        StepAnswer("Most of it goes away", 3231.68, near=3200, off=3431),
        # In portrait, the strings give 7086.3 kWh.
        StepAnswer("A few per cent at most", 7226.6, near=7220, off=7086),
    ],
    "East and west": [
        StepAnswer("Nothing", 796.46, near=800, off=911),
        StepAnswer("Nearly all of it goes away", 909.70, near=900, off=796),
        # On one tracker, the strings give 2904.8 kWh.
        StepAnswer("Less than 1 %", 2912.7, near=2913, off=2905),
    ],
    "Modules around a chimney": [
        # All 14 give 3826.3 kWh.
        StepAnswer("It falls, but by less", 3697.4, near=3700, off=3826),
        # All 165 ways among the eleven best places. The next best gives 2409.7 kWh.
        StepAnswer(best=2411.0, best_within=1),
    ],
}
