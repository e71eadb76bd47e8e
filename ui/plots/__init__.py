"""The power readout and the curves."""
