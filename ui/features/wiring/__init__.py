"""The wiring, placement, size and geometry of the array."""
