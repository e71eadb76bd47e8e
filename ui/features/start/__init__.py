"""The doors of the first screen."""
