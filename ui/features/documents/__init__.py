"""New, open and save, the examples, undo, and a scenario’s name and notes."""
