"""The panels that several features build on."""
