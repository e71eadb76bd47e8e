"""The wiring, placement and size of the array."""
