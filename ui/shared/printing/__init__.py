"""Figures, PDF pages and writing exports."""
