"""The inverter and its trackers. A tracker's key is its `TrackerKind`."""

from pvstudio.language import tr

from .term import Term, term


def terms() -> dict[str, Term]:
    return {
        "inverter": term(
            tr("Inverter", "glossary"),
            tr(
                "An inverter turns the array’s direct current into alternating current for the "
                "power grid. Its tracker chooses the array’s voltage."
            ),
            tr("inverter, inverters", "spellings, with commas"),
        ),
        "tracker": term(
            tr("Tracker", "glossary"),
            tr(
                "A tracker is the part of an inverter that changes the array’s voltage to "
                "search for the most power. It does not move the modules."
            ),
            tr("tracker, trackers, MPPT", "spellings, with commas"),
        ),
        "ideal-tracker": term(
            tr("Ideal tracker", "glossary"),
            tr(
                "The ideal tracker is an imagined tracker that knows the whole curve. It is "
                "always on the global peak."
            ),
            tr("ideal tracker, ideal trackers", "spellings, with commas"),
        ),
        "perturb-observe": term(
            tr("Perturb and observe", "glossary"),
            tr(
                "This tracker changes the voltage in small steps. It goes on while the power "
                "rises, and turns back when the power falls."
            ),
            tr("perturb and observe", "spellings, with commas"),
        ),
        "incremental-conductance": term(
            tr("Incremental conductance", "glossary"),
            tr(
                "This tracker measures how the current changes with the voltage, to find which "
                "way the power rises. It steps that way, and rests where the power curve is "
                "flat."
            ),
            tr("incremental conductance", "spellings, with commas"),
        ),
        "fraction-uoc": term(
            tr("Fraction of open circuit", "glossary"),
            tr(
                "This tracker disconnects the array from time to time to measure the "
                "open-circuit voltage. It then holds a fixed share of that voltage."
            ),
            tr("fraction of open circuit", "spellings, with commas"),
        ),
        "global-scan": term(
            tr("Global scan", "glossary"),
            tr(
                "From time to time, this tracker tries voltages along the whole curve. It then "
                "climbs in small steps from the best one."
            ),
            tr("global scan, global scans", "spellings, with commas"),
        ),
        "particle-swarm": term(
            tr("Particle swarm", "glossary"),
            tr(
                "This tracker tries five voltages and moves them towards the best one until "
                "they agree. It searches again when the power changes much."
            ),
            tr("particle swarm", "spellings, with commas"),
        ),
    }
