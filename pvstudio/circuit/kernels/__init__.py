"""The solver's inner loops, compiled by numba. They release the GIL and know no units."""
