"""Tables of light, on each module or on each cell, and telling them from other tables."""
