"""Lessons in the window and on paper."""
