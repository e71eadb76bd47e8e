"""The parts of the search for one placement under many shadows.

A placement is `places` here: for modules 1, 2, …, the index of their place, read row by row.
"""
