"""Light to and from tables."""
