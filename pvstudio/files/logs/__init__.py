"""Irradiance logs, as loggers and measuring stations write them. `log_file` is the way in."""
