"""The look, the symbols and the other preferences."""
