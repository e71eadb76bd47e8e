"""The right answer to each step of the built-in lessons, found without this project's code.

Unless a comment names another source, a figure is from ngspice 39. Its netlists were written
straight from the one-diode equation and the NAPS module's parameters, not by our exporter, and
swept in 6,000 steps.
"""

from typing import NamedTuple

MODULE_W = 189.870


class Answer(NamedTuple):
    choice: str
    value: float  # Of the quantity that decides the choice.
    within: float = 0.1


def change_pct(before, after):
    return 100 * (after / before - 1)


def loss_pct(unshaded, shaded):
    return -change_pct(unshaded, shaded)


ANSWERS = {
    "One module": [
        Answer("It hardly changes", change_pct(33.100, 31.391)),
        Answer("The power falls", change_pct(MODULE_W, 157.431)),
    ],
    "Series and parallel": [
        Answer("The same", 0),  # In even light every module is at its own peak in any wiring.
        Answer("The same small current as the dim one", change_pct(7.3302, 1.4781)),
        Answer("About as much as the light that is lost", loss_pct(4 * MODULE_W, 602.923)),
    ],
    "The bypass diode": [
        Answer("A little more than a sixth", loss_pct(6 * MODULE_W, 933.736)),
        Answer("Nearly everything", loss_pct(6 * MODULE_W, 35.822)),
    ],
    "One cell and its hot spot": [
        Answer("About a third", loss_pct(MODULE_W, 122.131)),
        Answer("It more than doubles", change_pct(38.50, 138.79), 1),
    ],
    "Several peaks": [Answer("Two", 2), Answer("No: three modules make three at most", 3)],
    # The peaks are 554.92 W and 174.21 W. A tracker swings about its peak, and so gives less.
    "The stuck tracker": [
        Answer("On a much lower peak", loss_pct(554.92, 174.21), 0.5),
        Answer("Far more", change_pct(174.21, 554.92), 3),
    ],
    "SP against TCT, BL and HC": [
        Answer("The power rises", change_pct(2219.678, 2411.692)),
        Answer("Worse", change_pct(2411.692, 2219.678)),
        Answer("Nothing", 0),  # Like strings send no current through a tie.
    ],
    "The magic square": [
        Answer("Over a quarter more", change_pct(1485.403, 2110.373)),
        Answer("Nothing", change_pct(2110.373, 2110.373)),
    ],
    # From typical-28-in-series and typical-0deg in reference/passages.expected.json.
    "A cloud edge and its direction": [
        Answer("Over a tenth", 16.9005),
        Answer("Almost no loss", 0.0017),
    ],
    # The losses of SP, TCT and MS at every fifth step of the passage, each swept in 400 steps.
    "Does wiring matter under clouds?": [
        Answer("Hardly any", change_pct(3.229, 3.161), 0.5),
        Answer("Hardly any", change_pct(3.161, 3.192), 0.5),
    ],
    # Lappalainen's Table 5, from 27,210 measured edges. The lesson draws 1,000 synthetic ones.
    "What clouds cost in all": [
        Answer("A few per cent", 4.04, 0.4),
        Answer("About half of what it was, or less", 1.63, 0.2),
    ],
}
