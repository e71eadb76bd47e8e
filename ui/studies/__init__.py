"""The Studies view: sweeps, populations and measured logs."""
