"""Studies → Many shadows: wirings and placements under thousands of shadows."""
