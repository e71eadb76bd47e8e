"""The solver's side of a lesson: its numbers, its challenges and its verdicts."""
