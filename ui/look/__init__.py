"""Colours, icons, wording and number formats."""
