"""Measured curves, as tracers and source meters write them. `curve_file` is the way in."""
