"""The array on the screen, and the gestures that edit it."""
