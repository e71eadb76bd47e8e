"""Every wiring side by side."""
