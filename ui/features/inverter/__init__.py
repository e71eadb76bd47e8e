"""Choosing the inverter."""
