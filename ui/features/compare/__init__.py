"""Wirings, trackers or inverters side by side."""
