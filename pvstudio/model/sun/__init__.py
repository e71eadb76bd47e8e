"""A site under the sun: its place, racks, obstacles and weather. Metres are east, north and up."""
