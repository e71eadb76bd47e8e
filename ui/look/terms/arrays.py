"""The terms of arrays, their light and their losses."""

from pvstudio.language import tr

from .term import Term, term


def terms() -> dict[str, Term]:
    return {
        "cell": term(
            tr("Cell", "glossary"),
            tr(
                "A cell is a thin plate, usually of silicon, that turns light into electricity. "
                "It is the smallest part of a module."
            ),
            tr("cell, cells", "spellings, with commas"),
        ),
        "module": term(
            tr("Module", "glossary"),
            tr("A module is one solar panel: many cells that are wired together in one frame."),
            tr("module, modules", "spellings, with commas"),
        ),
        "string": term(
            tr("String", "glossary"),
            tr("A string is a chain of modules in series. It is drawn from top to bottom."),
            tr("string, strings", "spellings, with commas"),
        ),
        "row": term(
            tr("Row", "glossary"),
            tr("A row is a line of modules across the array, with one module from each string."),
            tr("row, rows", "spellings, with commas"),
        ),
        "array": term(
            tr("Array", "glossary"),
            tr("An array is a group of modules that are wired together."),
            tr("array, arrays", "spellings, with commas"),
        ),
        "wiring": term(
            tr("Wiring", "glossary"),
            tr(
                "The wiring is the way in which the modules of an array are connected to each "
                "other."
            ),
            tr("wiring, wirings", "spellings, with commas"),
        ),
        "tie": term(
            tr("Tie", "glossary"),
            tr(
                "A tie is a wire that joins two neighbouring strings, between one row and the next."
            ),
            tr("tie, ties", "spellings, with commas"),
        ),
        "placement": term(
            tr("Placement", "glossary"),
            tr(
                "The placement says where each module stands on the ground. A module that is "
                "moved keeps its place in the wiring."
            ),
            tr("placement, placements, arrangement, arrangements", "spellings, with commas"),
        ),
        "sudoku": term(
            tr("Sudoku", "glossary"),
            tr(
                "Sudoku is a placement in which the modules of each wired row stand in "
                "different rows on the ground, like the digits in the puzzle."
            ),
            tr("Sudoku", "spellings, with commas"),
        ),
        "bypass-diode": term(
            tr("Bypass diode", "glossary"),
            tr(
                "A bypass diode is a diode beside a group of cells in a module. It gives the "
                "current a second path, around those cells."
            ),
            tr("bypass diode, bypass diodes", "spellings, with commas"),
        ),
        "blocking-diode": term(
            tr("Blocking diode", "glossary"),
            tr(
                "A blocking diode is a diode at the end of a string. It lets current flow "
                "through the string in only one direction."
            ),
            tr("blocking diode, blocking diodes", "spellings, with commas"),
        ),
        "irradiance": term(
            tr("Irradiance", "glossary"),
            tr(
                "Irradiance is how strong the light on a surface is. It is measured in watts "
                "per square metre, and full sun is 1000 W/m²."
            ),
            tr("irradiance, irradiances", "spellings, with commas"),
        ),
        "generating": term(
            tr("Generating", "glossary"),
            tr("A module is generating when it gives power."),
            tr("generating", "spellings, with commas"),
        ),
        "bypassed": term(
            tr("Bypassed", "glossary"),
            tr("A module is bypassed when current flows through one or more of its bypass diodes."),
            tr("bypassed", "spellings, with commas"),
        ),
        "absorbing": term(
            tr("Absorbing", "glossary"),
            tr(
                "A module is absorbing when it takes power from the other modules and turns it "
                "into heat."
            ),
            tr("absorbing", "spellings, with commas"),
        ),
        "idle": term(
            tr("Giving nothing", "glossary"),
            tr("A module is giving nothing when it neither gives nor takes power."),
            tr("giving nothing", "spellings, with commas"),
        ),
        "hot-spot": term(
            tr("Hot spot", "glossary"),
            tr(
                "A hot spot is a cell that turns much power into heat. A cell is marked as one "
                "when it takes the power of 20 cells in full sun."
            ),
            tr("hot spot, hot spots", "spellings, with commas"),
        ),
        "shade-loss": term(
            tr("Shade", "glossary"),
            tr("This is the power that is lost because less light arrives."),
            tr("shade loss, shade losses, shading loss, shading losses", "spellings, with commas"),
        ),
        "cell-loss": term(
            tr("Cell mismatch", "glossary"),
            tr(
                "This is the power that is lost inside a module because its cells get unequal "
                "light and hold each other back."
            ),
            tr("cell mismatch", "spellings, with commas"),
        ),
        "mismatch-loss": term(
            tr("Mismatch", "glossary"),
            tr(
                "This is the power that is lost because modules that are wired together hold "
                "each other back. The array then gives less than its modules could give "
                "separately."
            ),
            tr("mismatch, mismatch loss, mismatch losses", "spellings, with commas"),
        ),
        "tracking-loss": term(
            tr("Tracking loss", "glossary"),
            tr(
                "This is the power that is lost because the array does not work at its global peak."
            ),
            tr("tracking loss, tracking losses", "spellings, with commas"),
        ),
        "tilt": term(
            tr("Tilt", "glossary"),
            tr(
                "The tilt is the angle between the modules and the ground. At 0° they lie flat, "
                "and at 90° they stand upright."
            ),
            tr("tilt", "spellings, with commas"),
        ),
        "string-gap": term(
            tr("Gap between strings", "glossary"),
            tr(
                "The gap between strings is the width of the free ground between one string and "
                "the next."
            ),
            tr("gap between strings", "spellings, with commas"),
        ),
        "facing": term(
            tr("Facing", "glossary"),
            tr(
                "This is the compass direction that the modules face. North is 0°, east is 90° "
                "and south is 180°."
            ),
            tr("facing", "spellings, with commas"),
        ),
        "solver": term(
            tr("Solver", "glossary"),
            tr(
                "The solver is the part of this program that works out the circuit. In a "
                "challenge, it also searches for the best answer."
            ),
            tr("solver", "spellings, with commas"),
        ),
        "scenario": term(
            tr("Scenario", "glossary"),
            tr(
                "A scenario is an array together with its light, its temperature and its cloud. "
                "You can save it as one file."
            ),
            tr("scenario, scenarios", "spellings, with commas"),
        ),
        "netlist": term(
            tr("SPICE netlist", "glossary"),
            tr(
                "A SPICE netlist is a text file that lists the parts of a circuit, so that "
                "another program can simulate it."
            ),
            tr("netlist, netlists, SPICE", "spellings, with commas"),
        ),
    }
