"""What can go wrong in an array. A fault’s key is its `Fault`."""

from pvstudio.language import tr

from .term import Term, term


def terms() -> dict[str, Term]:
    return {
        "open-diode": term(
            tr("Open diode", "glossary"),
            tr("An open diode is a bypass diode that has failed and never conducts."),
            tr("open diode, open diodes", "spellings, with commas"),
        ),
        "shorted-diode": term(
            tr("Shorted diode", "glossary"),
            tr(
                "A shorted diode is a bypass diode that has failed and become a plain wire "
                "across its group of cells."
            ),
            tr("shorted diode, shorted diodes", "spellings, with commas"),
        ),
        "connector": term(
            tr("Bad connector", "glossary"),
            tr(
                "A bad connector is a corroded or loose plug between two modules. It acts as a "
                "resistor in series with its module."
            ),
            tr("bad connector, bad connectors", "spellings, with commas"),
        ),
        "unplugged": term(
            tr("Unplugged module", "glossary"),
            tr(
                "An unplugged module stands in its place, but its plug is pulled out, so there "
                "is a gap in the circuit."
            ),
            tr("unplugged", "spellings, with commas"),
        ),
        "empty-place": term(
            tr("Empty place", "glossary"),
            tr(
                "An empty place has no module. In series, SP and multi-string the wire runs "
                "past it, so the string is shorter. In other wirings it is a gap."
            ),
            tr("empty place, empty places", "spellings, with commas"),
        ),
        "wire-loss": term(
            tr("Wire loss", "glossary"),
            tr(
                "The wire loss is the power that becomes heat in cables and bad connectors, "
                "because they have resistance."
            ),
            tr("wire loss, wire losses", "spellings, with commas"),
        ),
    }
