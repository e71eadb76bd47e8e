"""The side panel: things to drag onto the array, and values to type."""
