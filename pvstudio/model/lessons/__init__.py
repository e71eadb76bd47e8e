"""Lessons, and a student's work on them. They are data, and nothing in them is ever run."""
