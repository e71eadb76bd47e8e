"""Maps of the light on modules and cells: import, copy and paste."""
