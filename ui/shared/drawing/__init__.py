"""Drawing the array, on the screen or on paper."""
