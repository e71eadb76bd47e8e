"""New, open and save, the examples, and a scenario’s name and notes."""
