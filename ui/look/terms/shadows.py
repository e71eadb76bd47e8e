"""The terms of the study of many shadows."""

from pvstudio.language import tr

from .term import Term, term


def terms() -> dict[str, Term]:
    return {
        "family": term(
            tr("Family of shadows", "glossary"),
            tr(
                "A family of shadows is a rule by which the computer makes up many shadows of one "
                "kind, each with its own size, place and darkness."
            ),
            tr("family of shadows, families of shadows", "spellings, with commas"),
        ),
        "stack": term(
            tr("Stack of shadows", "glossary"),
            tr(
                "A stack of shadows is a file with many shadows. For each of them, it gives the "
                "light on every module."
            ),
            tr("stack of shadows, stacks of shadows", "spellings, with commas"),
        ),
        "spread": term(
            tr("Spread of loss", "glossary"),
            tr(
                "The spread shows how much the loss differs from one shadow to the next. The box "
                "holds the middle half of the shadows, and the line holds nine in ten."
            ),
            tr("spread of loss, box plot, box plots", "spellings, with commas"),
        ),
        "median": term(
            tr("Median", "glossary"),
            tr("The median is the value in the middle. Half of all values lie below it."),
            tr("median, medians", "spellings, with commas"),
        ),
        "win": term(
            tr("Wins", "glossary"),
            tr(
                "A wiring and placement wins a shadow if it beats all the others there by more "
                "than 0.2 % of the power. Anything closer is a draw."
            ),
            tr("wins a shadow", "spellings, with commas"),
        ),
        "draw": term(
            tr("Draws", "glossary"),
            tr(
                "A shadow is a draw between the best wirings and placements if their powers are "
                "within 0.2 %, which is too close to tell apart."
            ),
            tr("is a draw", "spellings, with commas"),
        ),
        "worst-shadow": term(
            tr("Worst shadow", "glossary"),
            tr(
                "The worst shadow is the one in which a wiring and placement loses the largest "
                "share of its power to mismatch."
            ),
            tr("worst shadow, worst shadows", "spellings, with commas"),
        ),
        "extra-cable": term(
            tr("Extra cable", "glossary"),
            tr(
                "This is how much more cable a placement needs than modules in order, in the "
                "same wiring. It counts straight lines between the modules that are joined."
            ),
            tr("extra cable", "spellings, with commas"),
        ),
        "unseen-shadows": term(
            tr("Unseen shadows", "glossary"),
            tr(
                "Unseen shadows are kept hidden from a search. They are the fair test of the "
                "placement that it finds, like exam questions that nobody has practised."
            ),
            tr("unseen shadow, unseen shadows", "spellings, with commas"),
        ),
    }
