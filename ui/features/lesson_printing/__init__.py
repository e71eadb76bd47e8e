"""Worksheets, answer keys and hand-ins on paper."""
