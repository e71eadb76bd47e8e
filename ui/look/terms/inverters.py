"""The kinds of inverter, and what they lose."""

from pvstudio.language import tr

from .term import Term, term


def terms() -> dict[str, Term]:
    return {
        "string-inverter": term(
            tr("String inverter", "glossary"),
            tr(
                "A string inverter is one box for whole strings. Each of its inputs has a "
                "tracker, which chooses one voltage for all the strings on that input."
            ),
            tr("string inverter, string inverters", "spellings, with commas"),
        ),
        "optimiser": term(
            tr("Optimiser", "glossary"),
            tr(
                "An optimiser is a small box on each module, with a tracker of its own. It "
                "changes the module’s voltage and current to suit the string, which leads to "
                "one inverter."
            ),
            tr("optimiser, optimisers, optimizer, optimizers", "spellings, with commas"),
        ),
        "micro-inverter": term(
            tr("Micro-inverter", "glossary"),
            tr(
                "A micro-inverter is a small inverter on each module, with a tracker of its "
                "own. It gives alternating current, so the modules are not joined in strings."
            ),
            tr(
                "micro-inverter, micro-inverters, microinverter, microinverters",
                "spellings, with commas",
            ),
        ),
        "voltage-window": term(
            tr("Voltage window", "glossary"),
            tr(
                "The voltage window is the range of voltages in which an inverter can work. A "
                "peak outside it cannot be reached."
            ),
            tr("voltage window, voltage windows", "spellings, with commas"),
        ),
        "clipping": term(
            tr("Clipping", "glossary"),
            tr(
                "Clipping happens when the modules offer more power than the inverter can "
                "handle. It then raises the voltage until the power is low enough."
            ),
            tr("clipping, clips, clipped", "spellings, with commas"),
        ),
        "conversion-loss": term(
            tr("Conversion loss", "glossary"),
            tr(
                "The conversion loss is the power that becomes heat in the inverter and in any "
                "optimisers."
            ),
            tr("conversion loss, conversion losses", "spellings, with commas"),
        ),
        "ac-power": term(
            tr("AC power", "glossary"),
            tr(
                "AC power is the power of the alternating current that the inverter gives to "
                "the grid. The modules give DC power, which is direct current."
            ),
            tr("AC power, DC power", "spellings, with commas"),
        ),
    }
