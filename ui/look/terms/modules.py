"""The figures that describe a module."""

from pvstudio.language import tr

from .term import Term, term


def terms() -> dict[str, Term]:
    return {
        "datasheet": term(
            tr("Datasheet", "glossary"),
            tr("A datasheet is the maker’s list of a module’s figures."),
            tr("datasheet, datasheets", "spellings, with commas"),
        ),
        "stc": term(
            tr("Standard test conditions", "glossary"),
            tr(
                "The standard test conditions (STC) are a light of 1000 W/m² and a cell "
                "temperature of 25 °C. A datasheet’s figures are measured in them."
            ),
            tr("standard test conditions, STC", "spellings, with commas"),
        ),
        "fit": term(
            tr("Fit", "glossary"),
            tr(
                "A fit is a search for the module parameters whose curve comes closest to a "
                "datasheet or to a measured curve."
            ),
            tr("fitted module, fitted curve", "spellings, with commas"),
        ),
        "residual": term(
            tr("Residual", "glossary"),
            tr(
                "The residual is how far the measured current lies above or below the current "
                "of the fitted module."
            ),
            tr("residual, residuals", "spellings, with commas"),
        ),
        "peak-voltage": term(
            tr("Voltage at the peak", "glossary"),
            tr(
                "The voltage at the peak (Umpp or Vmpp) is the voltage at which a module or an "
                "array gives the most power."
            ),
            tr("voltage at the peak, Umpp, Vmpp", "spellings, with commas"),
        ),
        "peak-current": term(
            tr("Current at the peak", "glossary"),
            tr(
                "The current at the peak (Impp) is the current at which a module or an array "
                "gives the most power."
            ),
            tr("current at the peak, Impp", "spellings, with commas"),
        ),
        "cell-temperature": term(
            tr("Cell temperature", "glossary"),
            tr(
                "The cell temperature is the temperature of the cells inside a module, and not "
                "of the air around it."
            ),
            tr("cell temperature", "spellings, with commas"),
        ),
        "efficiency": term(
            tr("Efficiency", "glossary"),
            tr(
                "The efficiency is the share of the light’s power that a module turns into "
                "electrical power."
            ),
            tr("efficiency", "spellings, with commas"),
        ),
        "temperature-coefficient": term(
            tr("Temperature coefficient", "glossary"),
            tr(
                "A temperature coefficient says how much a figure changes when the cells get "
                "one degree (1 K) warmer."
            ),
            tr("temperature coefficient, temperature coefficients", "spellings, with commas"),
        ),
        "photocurrent": term(
            tr("Photocurrent", "glossary"),
            tr("The photocurrent (Iph) is the current that the light makes inside the cells."),
            tr("photocurrent, Iph", "spellings, with commas"),
        ),
        "saturation-current": term(
            tr("Saturation current", "glossary"),
            tr(
                "Every cell is also a diode. The saturation current (I0) is the tiny current "
                "that leaks backwards through that diode in the dark."
            ),
            tr("saturation current", "spellings, with commas"),
        ),
        "ideality": term(
            tr("Ideality", "glossary"),
            tr(
                "The ideality says how close a cell is to a perfect diode, which has an "
                "ideality of 1. A larger number gives the curve a rounder bend."
            ),
            tr("ideality, ideality factor", "spellings, with commas"),
        ),
        "series-resistance": term(
            tr("Series resistance", "glossary"),
            tr(
                "The series resistance (Rs) is the resistance of the cells, contacts and wires "
                "that the current must pass through inside a module."
            ),
            tr("series resistance", "spellings, with commas"),
        ),
        "shunt-resistance": term(
            tr("Shunt resistance", "glossary"),
            tr(
                "The shunt resistance (Rsh) is the resistance of unwanted paths through which "
                "current leaks inside the cells. A larger value means a smaller leak."
            ),
            tr("shunt resistance, shunt", "spellings, with commas"),
        ),
        "cells-in-series": term(
            tr("Cells in series", "glossary"),
            tr(
                "This is the number of cells that the current passes through, one after "
                "another, in one module. In a half-cut module, two half cells count as one."
            ),
            tr("number of cells in series", "spellings, with commas"),
        ),
        "cell-columns": term(
            tr("Columns of cells", "glossary"),
            tr(
                "A column of cells is a line of cells along the length of a module. Each bypass "
                "diode belongs to a group of whole columns."
            ),
            tr("column of cells, columns of cells", "spellings, with commas"),
        ),
        "half-cut": term(
            tr("Half-cut", "glossary"),
            tr(
                "In a half-cut module, every cell is cut in two. The upper half and the lower "
                "half of the module are wired in parallel."
            ),
            tr("half-cut, half cell, half cells", "spellings, with commas"),
        ),
        "breakdown": term(
            tr("Breakdown", "glossary"),
            tr(
                "A cell breaks down when a backward voltage gets so large that it forces "
                "current through the cell. For most cells this happens near −20 V, and for some "
                "near −4 V."
            ),
            tr("breakdown, breakdown voltage, break down, breaks down", "spellings, with commas"),
        ),
    }
