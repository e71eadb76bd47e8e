"""The bench: a load, two meters and the table of readings."""
