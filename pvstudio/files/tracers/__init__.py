"""The layouts in which curve tracers, source meters and home-made loggers write curves."""
