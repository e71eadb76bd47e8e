"""The look, the zoom and the other choices of the View menu."""
