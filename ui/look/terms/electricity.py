"""The terms of circuits and their curves."""

from pvstudio.language import tr

from .term import Term, term


def terms() -> dict[str, Term]:
    return {
        "voltage": term(
            tr("Voltage", "glossary"),
            tr(
                "Voltage is the electrical push between two points. Its symbol is U or V, and "
                "it is measured in volts (V)."
            ),
            tr("voltage, voltages", "spellings, with commas"),
        ),
        "current": term(
            tr("Current", "glossary"),
            tr(
                "Current is how much electric charge flows through a wire each second. Its "
                "symbol is I, and it is measured in amperes (A)."
            ),
            tr("current, currents", "spellings, with commas"),
        ),
        "power": term(
            tr("Power", "glossary"),
            tr(
                "Power is how much energy something gives or takes each second. Its symbol is "
                "P, and it is measured in watts (W)."
            ),
            tr("power, powers", "spellings, with commas"),
        ),
        "energy": term(
            tr("Energy", "glossary"),
            tr("Energy is power added up over time. One watt for one hour is one watt-hour (Wh)."),
            tr("energy", "spellings, with commas"),
        ),
        "resistance": term(
            tr("Resistance", "glossary"),
            tr(
                "Resistance says how hard it is for current to flow through something. It is "
                "measured in ohms (Ω)."
            ),
            tr("resistance, resistances", "spellings, with commas"),
        ),
        "series": term(
            tr("Series", "glossary"),
            tr(
                "Parts are in series when they are joined one after another, like the links of "
                "a chain."
            ),
            tr("series", "spellings, with commas"),
        ),
        "parallel": term(
            tr("Parallel", "glossary"),
            tr(
                "Parts are in parallel when they are side by side, with all their plus ends "
                "joined and all their minus ends joined."
            ),
            tr("parallel", "spellings, with commas"),
        ),
        "terminals": term(
            tr("Terminals", "glossary"),
            tr(
                "The terminals are the plus end and the minus end of the array. The load is "
                "connected between them."
            ),
            tr("terminal, terminals", "spellings, with commas"),
        ),
        "curve": term(
            tr("Curve", "glossary"),
            tr(
                "A curve shows the current or the power that a module or an array gives at each "
                "voltage."
            ),
            tr("curve, curves", "spellings, with commas"),
        ),
        "open-circuit": term(
            tr("Open circuit", "glossary"),
            tr("In an open circuit, nothing joins the two terminals."),
            tr("open circuit, open circuits, circuit is open", "spellings, with commas"),
        ),
        "short-circuit": term(
            tr("Short circuit", "glossary"),
            tr("In a short circuit, a wire with no resistance joins the two terminals."),
            tr("short circuit, short circuits", "spellings, with commas"),
        ),
        "open-circuit-voltage": term(
            tr("Open-circuit voltage", "glossary"),
            tr(
                "The open-circuit voltage (Uoc or Voc) is the voltage between the terminals "
                "when nothing is connected to them."
            ),
            tr(
                "open-circuit voltage, open-circuit voltages, Uoc, Voc",
                "spellings, with commas",
            ),
        ),
        "short-circuit-current": term(
            tr("Short-circuit current", "glossary"),
            tr(
                "The short-circuit current (Isc) is the current that flows when a plain wire "
                "joins the two terminals."
            ),
            tr(
                "short-circuit current, short-circuit currents, Isc",
                "spellings, with commas",
            ),
        ),
        "fill-factor": term(
            tr("Fill factor", "glossary"),
            tr(
                "The fill factor says how close the current curve is to a rectangle. A perfect "
                "rectangle would have 1, which is 100 %."
            ),
            tr("fill factor, fill factors", "spellings, with commas"),
        ),
        "peak": term(
            tr("Peak", "glossary"),
            tr(
                "A peak is the top of a hill on the power curve. The highest peak is also "
                "called the maximum power point (MPP)."
            ),
            tr("peak, peaks, maximum power point, MPP", "spellings, with commas"),
        ),
        "global-peak": term(
            tr("Global peak", "glossary"),
            tr(
                "The global peak is the highest peak of the power curve. It is the most power "
                "that the array can give in this light."
            ),
            tr("global peak, global peaks, highest peak", "spellings, with commas"),
        ),
        "local-peak": term(
            tr("Local peak", "glossary"),
            tr(
                "A local peak is the top of a hill on the power curve that is lower than the "
                "global peak."
            ),
            tr("local peak, local peaks", "spellings, with commas"),
        ),
        "operating-point": term(
            tr("Operating point", "glossary"),
            tr(
                "The operating point is the voltage and the current at which the array works "
                "now. A ring marks it on the curve."
            ),
            tr("operating point, operating points", "spellings, with commas"),
        ),
        "load": term(
            tr("Load", "glossary"),
            tr(
                "The load is what is connected to the array’s terminals: an inverter, a "
                "resistor or a battery."
            ),
            tr("load, loads", "spellings, with commas"),
        ),
        "load-line": term(
            tr("Load line", "glossary"),
            tr("The load line shows the current that the load would take at each voltage."),
            tr("load line, load lines", "spellings, with commas"),
        ),
        "resistor": term(
            tr("Resistor", "glossary"),
            tr(
                "A resistor is a part that resists current and turns electrical power into "
                "heat. Its resistance is measured in ohms (Ω)."
            ),
            tr("resistor, resistors", "spellings, with commas"),
        ),
        "battery": term(
            tr("Battery", "glossary"),
            tr(
                "A battery stores electrical energy and has a voltage of its own. Here it has a "
                "diode that stops current from flowing back into the array."
            ),
            tr("battery, batteries", "spellings, with commas"),
        ),
        "voltmeter": term(
            tr("Voltmeter", "glossary"),
            tr("A voltmeter measures the voltage between two points."),
            tr("voltmeter, voltmeters", "spellings, with commas"),
        ),
        "ammeter": term(
            tr("Ammeter", "glossary"),
            tr("An ammeter measures the current that flows through it."),
            tr("ammeter, ammeters", "spellings, with commas"),
        ),
        "reading": term(
            tr("Reading", "glossary"),
            tr("A reading is one row of measured voltage and current."),
            tr("reading, readings", "spellings, with commas"),
        ),
        "diode": term(
            tr("Diode", "glossary"),
            tr("A diode is a part that lets current flow in only one direction."),
            tr("diode, diodes", "spellings, with commas"),
        ),
    }
