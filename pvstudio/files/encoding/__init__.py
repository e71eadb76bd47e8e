"""Telling the encoding of a text file that does not state it."""
