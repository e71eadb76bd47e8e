"""A day under the sun: its sliders, its chart and its playback."""
