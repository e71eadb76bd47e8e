"""The side panel, with the light, shadows and diodes to put on the array."""
