"""The solver's inner loops, compiled by numba. Values are in volts, amperes and siemens."""
