"""A measured curve, and the module that is fitted to it."""
