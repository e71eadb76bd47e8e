"""The array, drawn as a circuit and edited with the mouse and keys."""
