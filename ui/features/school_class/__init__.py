"""The teacher's view of a class: a folder of hand-ins, marked."""
