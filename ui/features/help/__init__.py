"""The built-in help and the About box."""
