"""Frozen, validated values: what a scenario is made of."""
