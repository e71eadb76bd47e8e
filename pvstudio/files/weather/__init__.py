"""A year's weather and a site's horizon, from the files that people have."""
