"""The site in three dimensions: looking at it, and building it."""
