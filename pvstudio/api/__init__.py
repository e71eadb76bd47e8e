"""The functions that first read files and then run a study."""
