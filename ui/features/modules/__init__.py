"""Choosing or describing the module."""
