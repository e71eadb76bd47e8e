"""Setting a cloud edge and playing it."""
