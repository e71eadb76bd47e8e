"""The terms of passing clouds and their studies."""

from pvstudio.language import tr

from .term import Term, term


def terms() -> dict[str, Term]:
    return {
        "cloud-edge": term(
            tr("Cloud edge", "glossary"),
            tr(
                "A cloud edge is the border of a cloud’s shadow, where the light changes "
                "between sun and shade. It moves over the ground."
            ),
            tr("cloud edge, cloud edges, edge of a cloud", "spellings, with commas"),
        ),
        "passage": term(
            tr("Passage", "glossary"),
            tr(
                "A passage is one crossing of the array by a cloud edge, from the first change "
                "of light to the last."
            ),
            tr("passage, passages", "spellings, with commas"),
        ),
        "darkness": term(
            tr("Darkness", "glossary"),
            tr(
                "The darkness is the share of the light that a cloud or a cover takes away. At "
                "100 % no light is left."
            ),
            tr("darkness, shading strength", "spellings, with commas"),
        ),
        "softness": term(
            tr("Softness, b", "glossary"),
            tr(
                "The softness says how slowly the light changes at one place as a cloud edge "
                "passes. With a softness of 1 second, the change takes about 8 seconds. A sharp "
                "edge has a small softness."
            ),
            tr("softness", "spellings, with commas"),
        ),
        "speed": term(
            tr("Speed", "glossary"),
            tr("The speed says how fast a cloud edge moves over the ground."),
            tr("speed of the edge, edge speed", "spellings, with commas"),
        ),
        "direction": term(
            tr("Direction", "glossary"),
            tr(
                "The direction says which way a cloud edge moves. At 0° it crosses from one "
                "string to the next, and at 90° it runs down the strings."
            ),
            tr("direction of the edge, edge direction", "spellings, with commas"),
        ),
        "compass-direction": term(
            tr("Compass direction", "glossary"),
            tr(
                "The compass direction says where a cloud edge moves to. North is 0°, east is "
                "90° and south is 180°."
            ),
            tr("compass direction", "spellings, with commas"),
        ),
        "total-loss": term(
            tr("Loss in all", "glossary"),
            tr(
                "This is the share of the modules’ energy that is lost to mismatch while the "
                "cloud edges pass."
            ),
            tr("loss in all", "spellings, with commas"),
        ),
        "worst-instant": term(
            tr("Worst instant", "glossary"),
            tr(
                "This is the largest share of the modules’ power that is lost to mismatch at "
                "any one moment."
            ),
            tr("worst instant", "spellings, with commas"),
        ),
        "ramp": term(
            tr("Ramp", "glossary"),
            tr(
                "A ramp is a change of power or light over time. Its figure is the fastest "
                "change, in per cent of the unshaded value each second."
            ),
            tr("ramp, ramps", "spellings, with commas"),
        ),
        "population": term(
            tr("Population", "glossary"),
            tr(
                "A population is a large set of different cloud edges. They cross the array one "
                "at a time."
            ),
            tr("population, populations", "spellings, with commas"),
        ),
        "synthetic": term(
            tr("Synthetic", "glossary"),
            tr("Synthetic edges and logs are made up by the program. They were not measured."),
            tr("synthetic", "spellings, with commas"),
        ),
        "seed": term(
            tr("Seed", "glossary"),
            tr(
                "The seed is the number from which random choices start. The same seed gives "
                "the same choices every time."
            ),
            tr("seed", "spellings, with commas"),
        ),
        "sweep": term(
            tr("Sweep", "glossary"),
            tr(
                "A sweep repeats a passage many times and changes one setting each time, to "
                "show what that setting does."
            ),
            tr("sweep, sweeps", "spellings, with commas"),
        ),
        "log": term(
            tr("Irradiance log", "glossary"),
            tr(
                "An irradiance log is a table of the light that one or more sensors measured "
                "over time."
            ),
            tr("irradiance log, irradiance logs", "spellings, with commas"),
        ),
    }
