"""Plots, on the screen or on paper."""
