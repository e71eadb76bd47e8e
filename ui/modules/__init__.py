"""The dialog in which a module is chosen, fitted or edited."""
