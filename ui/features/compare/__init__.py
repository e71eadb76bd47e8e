"""Wirings or trackers side by side."""
