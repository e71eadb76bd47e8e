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
